/* Result files. */
#pragma once

#include "harness/results/results.h"

/* `{"format": 1, "context": {...}, "rows": [...]}`, with a row a line. */
void nb_results_to_json(const nb_results *results, nb_buffer *out);

/* `name` is what errors call the bytes. */
bool nb_results_from_json(nb_bytes json, const char *name, nb_results *results, nb_error *error);

bool nb_results_save(const nb_results *results, const char *path, nb_error *error);

/* Refuses, naming the cause, a file that is damaged, is no result file or is of a newer format. */
bool nb_results_load(const char *path, nb_results *results, nb_error *error);
