/* Finds plugins: the built-in ones by looking in their folder, others by their path. */
#pragma once

#include "harness/plugins/algorithm.h"

typedef struct {
    nb_algorithm *items;
    size_t count;
} nb_algorithms;

/* Adds what `selection` names, if it is not there yet: a name, a glob, a .c file or a .so, each
 * with optional `:name=value` options, or a comma-separated list of these. A glob passes over
 * plugins that are not of `kinds`. It is an error to match nothing, or to name a plugin of another
 * kind. A file that does not compile or load is added, with that as its `availability`. */
bool nb_catalog_select(nb_algorithms *algorithms, const char *selection, unsigned kinds,
                       nb_error *error);

void nb_algorithms_free(nb_algorithms *algorithms);
