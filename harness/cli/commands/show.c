#include "harness/show/show.h"
#include "datasets/given.h"
#include "harness/cli/output.h"
#include "harness/cli/selection.h"

static bool describe(const nb_selection *selection, nb_results *results, nb_error *error) {
    if (selection->algorithms.count != 1)
        return nb_fail(error, "show takes one algorithm");
    nb_algorithm *const algorithm = selection->algorithms.items;
    const nb_input *const input = &selection->input;
    const bool index = algorithm->kind == NB_INDEX;
    if (nb_given_ways(index ? &input->text : &input->pattern) != 1)
        return nb_fail(error, "%s is built from one %s", algorithm->name,
                       index ? "text: give --text" : "pattern: give --pattern");
    nb_region text = {0};
    nb_buffer pattern = {0};
    const bool ok = (index ? nb_given_text(&input->text, &text, error)
                           : nb_given_pattern(&input->pattern, input->notes, &pattern, error)) &&
                    nb_show(algorithm, index ? nb_region_bytes(&text) : nb_buffer_bytes(&pattern),
                            selection->conditions, results, error);
    nb_region_free(&text);
    nb_buffer_free(&pattern);
    return ok;
}

static nb_exit print(const nb_arguments *arguments, const nb_results *results, nb_error *error) {
    const json_t *const row = json_array_get(results->rows, 0);
    const bool dot = nb_has_flag(arguments, "dot") && nb_row_is(row, "status", "ok");
    if (dot && !json_object_get(row, "nodes")) {
        nb_error_set(error, "%s has no tree for --dot to draw", nb_row_text(row, "algorithm"));
        return NB_EXIT_ERROR;
    }
    nb_buffer text = {0};
    (dot ? nb_show_dot : nb_show_text)(&text, row);
    const nb_exit status = nb_output_results_as(arguments, results, nb_buffer_bytes(&text), error);
    nb_buffer_free(&text);
    return status;
}

static nb_exit run(const nb_arguments *arguments, nb_error *error) {
    nb_selection selection;
    nb_exit status = NB_EXIT_ERROR;
    if (nb_selection_read(arguments, NB_SEARCHERS, NULL, &selection, error)) {
        nb_results results = nb_results_new(selection.conditions.seed);
        if (describe(&selection, &results, error))
            status = print(arguments, &results, error);
        nb_results_free(&results);
    }
    nb_selection_free(&selection);
    return status;
}

static const nb_flag flags[] = {
    {"dot", NULL, "print the tree for Graphviz"},
    {0},
};

const nb_command nb_show_command = {
    .name = "show",
    .rank = 50,
    .operands = "ALGO (--pattern STRING | --text STRING)",
    .summary = "print a matcher's tables or an index's tree",
    .flags = {nb_given_flags, flags, nb_condition_flags, nb_output_flags},
    .examples = {"show kmp --pattern abacaba", "show suffix-tree --text bananaban --dot"},
    .run = run,
};
