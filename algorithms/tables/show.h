/* Describes the two usual shapes of table. */
#pragma once

#include "plugin.h"

/* An entry for each position of the pattern, labelled with its character. */
static inline void show_by_position(nb_view *view, const char *name, const size_t *values,
                                    const uint8_t *pattern, size_t m) {
    view->table(view, name);
    for (size_t j = 0; j < m; j++)
        view->cell(view, &pattern[j], 1, (int64_t)values[j]);
}

/* The entries of the pattern's characters, and last, unlabelled, that of any other byte. */
static inline void show_by_character(nb_view *view, const char *name,
                                     const ptrdiff_t values[NB_ALPHABET], ptrdiff_t other) {
    view->table(view, name);
    for (size_t c = 0; c < NB_ALPHABET; c++)
        if (values[c] != other)
            view->cell(view, &(uint8_t){(uint8_t)c}, 1, values[c]);
    view->cell(view, (const uint8_t *)"", 0, other);
}
