/* Memory that a worker process can map, so that a large text exists once however many plugins
 * read it. A zeroed region is an empty one. */
#pragma once

#include "harness/base/bytes.h"

typedef struct {
    uint8_t *data;
    size_t length;
    int descriptor;
    uint64_t serial; /* differs between any two regions, and after a resize */
} nb_region;

/* Creates the region or changes its length, keeping its bytes; new bytes are zero. `data` may
 * move. A length that the machine's memory cannot hold is an error. */
bool nb_region_resize(nb_region *region, size_t length, nb_error *error);
/* Makes the region a copy of `bytes`. */
bool nb_region_fill(nb_region *region, nb_bytes bytes, nb_error *error);
nb_bytes nb_region_bytes(const nb_region *region);
void nb_region_free(nb_region *region);
