#include "harness/measure/count.h"
#include "harness/cli/output.h"
#include "harness/cli/selection.h"

static nb_exit run(const nb_arguments *arguments, nb_error *error) {
    nb_selection selection;
    nb_exit status = NB_EXIT_ERROR;
    if (nb_selection_read(arguments, NB_SEARCHERS, NULL, &selection, error)) {
        const nb_count_options options = {selection.conditions, nb_has_flag(arguments, "first"),
                                          nb_progress_bar("counting")};
        nb_results results = nb_results_new(selection.conditions.seed);
        if (nb_count(&selection.algorithms, &selection.input, &options, &results, error))
            status = nb_output_results(arguments, &results, nb_count_columns, error);
        nb_results_free(&results);
    }
    nb_selection_free(&selection);
    return status;
}

static const nb_flag flags[] = {
    {"first", NULL, "stop at the first match"},
    {0},
};

const nb_command nb_count_command = {
    .name = "count",
    .rank = 30,
    .operands = "ALGO... INPUT",
    .summary = "count comparisons, reads, steps and memory",
    .details = "Counts are the same on every run, and every answer is checked. Where patterns are "
               "cut from the text, a count is the mean over them. A search gets --timeout (default "
               "10 s) for each 128M of text.",
    .flags = {nb_dataset_flags, nb_given_flags, flags, nb_condition_flags, nb_output_flags},
    .examples = {"count kmp boyer-moore --text whereiswaldo --pattern aldo",
                 "count brute-force kmp --dataset worst-tail -n 10000 -m 16",
                 "count 'boyer-moore*' --dataset english -m 2,5,32 --csv"},
    .run = run,
};
