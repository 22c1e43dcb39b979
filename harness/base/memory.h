/* Allocation for the harness's own bookkeeping. These never return NULL: with no memory left for
 * that, the program says so and exits with status 2. Texts, whose size the user chooses, live in
 * regions (region.h), which report failure. */
#pragma once

#include "harness/base/error.h"

#include <stdlib.h>

#define NB_COUNT(array) (sizeof(array) / sizeof *(array))

/* Zeroed. */
void *nb_allocate(size_t count, size_t size) __attribute__((returns_nonnull));
void *nb_resize(void *block, size_t count, size_t size) __attribute__((returns_nonnull));
char *nb_copy_string(const char *string) __attribute__((returns_nonnull));
char *nb_format(const char *format, ...) NB_PRINTF(1) __attribute__((returns_nonnull));

static inline size_t nb_min(size_t a, size_t b) {
    return a < b ? a : b;
}

static inline size_t nb_max(size_t a, size_t b) {
    return a > b ? a : b;
}
