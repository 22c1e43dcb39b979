/* Lets foreign code run again and again in one process, each time as if it had just started. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* Takes a copy of the globals of the library that holds `address`, and returns their size. */
size_t nb_fresh_remember(const void *address);

/* Arrays of megabytes that started as zeros are restored by giving their pages back to the kernel.
 * That costs only as much as was used of them, but their next use is slower. */
void nb_fresh_restore(void);

/* Leaves junk on the stack just below the caller, and zeros below that. A new process finds much
 * the same, since only the top of its stack was used before main. */
void nb_fresh_reset_stack(void);
/* Only the junk, which is enough after a few small calls. */
void nb_fresh_renew_junk(void);

bool nb_fresh_has_changed(void);

/* Whether the copy seems to hold an address in the heap, which restoring would leave dangling. */
bool nb_fresh_points_to_heap(void);

/* Whether each global that held such an address holds something else now. */
bool nb_fresh_has_left_heap(void);

/* A sweep frees the blocks that are held and were not dropped. */
void nb_fresh_hold(void *block);
void nb_fresh_drop(void *block);
void nb_fresh_sweep(void);
void nb_fresh_drop_all(void);
