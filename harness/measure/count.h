/* Counts what matchers and indexes do, and checks each answer against the oracle. */
#pragma once

#include "harness/plugins/catalog.h"
#include "harness/results/table.h"
#include "harness/worker/search.h"

typedef struct {
    nb_conditions conditions;
    bool first; /* stop at the first match */
    nb_progress *progress;
} nb_count_options;

/* Adds a "count" row for each algorithm on each workload. */
bool nb_count(const nb_algorithms *algorithms, const nb_input *input,
              const nb_count_options *options, nb_results *results, nb_error *error);

extern const nb_column nb_count_columns[];
