/* The failure function. A border of a string is a proper prefix that is also a suffix. */
#pragma once

#include "plugin.h"

#include <stdlib.h>

/* failure[j] is the length of the longest border of pattern[0..j]. At most 2m comparisons: each
 * either advances j or shortens the border, which grows only when j advances. */
static inline void build_failure(const uint8_t *pattern, size_t m, size_t *failure) {
    failure[0] = 0;
    size_t border = 0;
    for (size_t j = 1; j < m;) {
        if (nb_equal(pattern, j, pattern, border))
            failure[j++] = ++border;
        else if (border > 0)
            border = failure[border - 1];
        else
            failure[j++] = 0;
    }
}

typedef struct {
    const uint8_t *pattern;
    size_t m;
    size_t failure[];
} border_matcher;

static inline border_matcher *new_border_matcher(const uint8_t *pattern, size_t m) {
    border_matcher *const self = malloc(sizeof *self + m * sizeof *self->failure);
    if (self) {
        self->pattern = pattern;
        self->m = m;
        build_failure(pattern, m, self->failure);
    }
    return self;
}
