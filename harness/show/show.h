/* A plugin's tables and tree, as it describes them. */
#pragma once

#include "harness/results/results.h"
#include "harness/worker/worker.h"

/* Adds a "show" row. `prepared` is a matcher's pattern or an index's text. */
bool nb_show(nb_algorithm *algorithm, nb_bytes prepared, nb_conditions conditions,
             nb_results *results, nb_error *error);

/* The row for people, and its tree for Graphviz. */
void nb_show_text(nb_buffer *out, const json_t *row);
void nb_show_dot(nb_buffer *out, const json_t *row);
