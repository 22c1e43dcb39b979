#include "harness/measure/bench.h"
#include "harness/cli/output.h"
#include "harness/cli/selection.h"
#include "harness/results/google-benchmark.h"

static bool read_options(const nb_arguments *arguments, nb_bench_options *options,
                         nb_error *error) {
    enum {
        MOST_REPETITIONS = 100000
    };
    static const char *const deliveries[] = {"count", "offsets", NULL};
    size_t delivery = 0;
    const bool ok = nb_flag_size(arguments, "repetitions", 1, &options->repetitions, error) &&
                    nb_flag_positive(arguments, "min-time", &options->min_seconds, error) &&
                    nb_flag_choice(arguments, "deliver", deliveries, &delivery, error);
    options->deliver_offsets = delivery == 1;
    return ok && (options->repetitions <= MOST_REPETITIONS ||
                  nb_fail(error, "--repetitions must be at most %d", MOST_REPETITIONS));
}

static nb_exit bench(const nb_arguments *arguments, const nb_selection *selection,
                     nb_error *error) {
    nb_bench_options options = {selection->conditions, NB_DEFAULT_REPETITIONS,
                                NB_DEFAULT_MIN_SECONDS, .progress = nb_progress_bar("timing")};
    nb_results results = nb_results_new(selection->conditions.seed);
    nb_exit status = NB_EXIT_ERROR;
    if (read_options(arguments, &options, error) &&
        nb_bench(&selection->algorithms, &selection->input, &options, &results, error)) {
        status = nb_output_results(arguments, &results, nb_bench_columns, error);
        const char *const path = nb_flag_value(arguments, "benchmark-json");
        if (path && !nb_google_benchmark_save(&results, path, error))
            status = NB_EXIT_ERROR;
    }
    nb_results_free(&results);
    return status;
}

static nb_exit run(const nb_arguments *arguments, nb_error *error) {
    nb_selection selection;
    const nb_exit status = nb_selection_read(arguments, NB_SEARCHERS, NULL, &selection, error)
                               ? bench(arguments, &selection, error)
                               : NB_EXIT_ERROR;
    nb_selection_free(&selection);
    return status;
}

static const nb_flag flags[] = {
    {"repetitions", "N", "samples of each cell (default 9)"},
    {"min-time", "SECONDS", "how long a sample lasts at least (default 0.005)"},
    {"deliver", "WHAT", "count (the default) allows a count-only path; offsets does not"},
    {"benchmark-json", "FILE", "also save the timings as Google Benchmark's JSON"},
    {0},
};

const nb_command nb_bench_command = {
    .name = "bench",
    .rank = 40,
    .operands = "ALGO... INPUT",
    .summary = "time prepare, search and both together",
    .details = "Times are medians for one pattern; the spread is the interquartile range over the "
               "median. Every answer is checked. A search predicted to take longer than --timeout "
               "(default 10 s) is skipped.",
    .flags = {nb_dataset_flags, nb_given_flags, flags, nb_condition_flags, nb_output_flags},
    .examples = {"bench kmp boyer-moore --dataset english -m 4,16,64",
                 "bench 'kmp*' --dataset worst-tail -n 64k,1M --output times.json"},
    .run = run,
};
