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

/* Sets the counts of a row that has its `n`. Over several answers they are means, `first` is the
 * first answer's, and `per_pattern` has each answer's own. */
void nb_row_set_counts(json_t *row, const nb_algorithm *algorithm, const nb_answer *answers,
                       size_t count);

/* The reason for a count that is NB_UNOBSERVED. */
const char *nb_why_unobserved(const nb_algorithm *algorithm, bool steps_seen);

/* The counter's key in a row. */
const char *nb_counter_name(nb_counter counter);

extern const nb_column nb_count_columns[];
