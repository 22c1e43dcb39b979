/* With this in its environment, a worker's malloc gives zeros. glibc fills a block with the
 * complement of `perturb`, unless the block comes from its cache for the thread. */
#pragma once

#define NB_HEAP_VARIABLE "GLIBC_TUNABLES"
#define NB_HEAP_OF_ZEROS "glibc.malloc.perturb=255:glibc.malloc.tcache_count=0"
