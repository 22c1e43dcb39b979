/* Times matchers and indexes. docs/method.md gives the method and its biases. */
#pragma once

#include "harness/plugins/catalog.h"
#include "harness/results/table.h"
#include "harness/worker/worker.h"

#define NB_DEFAULT_REPETITIONS 9
#define NB_DEFAULT_MIN_SECONDS 0.005

typedef struct {
    nb_conditions conditions;
    size_t repetitions;
    double min_seconds;   /* of one sample */
    bool deliver_offsets; /* even where the plugin has a count-only path */
    nb_progress *progress;
} nb_bench_options;

/* Adds a "bench" row for each algorithm on each workload. */
bool nb_bench(const nb_algorithms *algorithms, const nb_input *input,
              const nb_bench_options *options, nb_results *results, nb_error *error);

extern const nb_column nb_bench_columns[];
