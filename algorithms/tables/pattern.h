/* The state of a matcher that builds no table. */
#pragma once

#include "plugin.h"

#include <stdlib.h>

typedef struct {
    const uint8_t *pattern;
    size_t m;
} bare_pattern;

static inline nb_result keep_pattern(const uint8_t *pattern, size_t m, const nb_setup *setup,
                                     void **state) {
    (void)setup;
    bare_pattern *const self = malloc(sizeof *self);
    if (!self)
        return NB_NO_MEMORY;
    *self = (bare_pattern){pattern, m};
    *state = self;
    return NB_OK;
}

/* Whether the window at i is the pattern, comparing from the left up to the first mismatch. */
static inline bool window_matches(const uint8_t *text, size_t i, const uint8_t *pattern, size_t m) {
    size_t j = 0;
    while (j < m && nb_equal(text, i + j, pattern, j))
        j++;
    return j == m;
}
