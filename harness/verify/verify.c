#include "harness/verify/verify.h"

#include "harness/base/escape.h"
#include "harness/results/parallel.h"
#include "harness/verify/counterexample.h"
#include "harness/verify/groups.h"
#include "harness/verify/searchers.h"

const nb_column nb_verify_columns[] = {
    {"algorithm", "algorithm", NB_SHOW_TEXT},
    {"cases", "cases", NB_SHOW_COUNT},
    {"status", "status", NB_SHOW_TEXT},
    {0},
};

typedef struct {
    nb_algorithms *algorithms;
    const nb_verify_options *options;
} verification;

static bool verify_one(size_t index, void *context, nb_results *results, nb_error *error) {
    const verification *const self = context;
    nb_algorithm *const algorithm = &self->algorithms->items[index];
    json_t *const row =
        nb_results_add_cell(results, "verify", algorithm->name, self->options->input);
    nb_row_set_outcome(row, &algorithm->availability);
    nb_row_set_count(row, "cases", 0);
    return algorithm->availability.status != NB_STATUS_OK ||
           nb_verify_searcher(algorithm, self->options, row, error);
}

static const char *name_of(size_t index, void *context) {
    return ((verification *)context)->algorithms->items[index].name;
}

static bool check_group(const char *name, nb_error *error) {
    nb_error_set(error, "there is no group '%s'; there are", name);
    for (const nb_group *group = nb_groups; group->name; group++) {
        if (nb_bytes_equal(nb_bytes_of(group->name), nb_bytes_of(name)))
            return true;
        nb_error_set(error, "%s%s %s", error->message, group == nb_groups ? "" : ",", group->name);
    }
    return false;
}

bool nb_verify(nb_algorithms *algorithms, const nb_verify_options *options, nb_results *results,
               nb_error *error) {
    for (size_t i = 0; i < options->groups.count; i++)
        if (!check_group(options->groups.items[i], error))
            return false;
    verification self = {algorithms, options};
    const nb_tasks tasks = {algorithms->count, options->jobs, verify_one,
                            name_of,           &self,         options->progress};
    return nb_tasks_run(&tasks, results, error);
}

void nb_explain_row(nb_buffer *out, const json_t *row) {
    nb_buffer text = {0};
    nb_buffer_printf(&text, "%s: %s: %s\n", nb_row_text(row, "algorithm"),
                     nb_row_text(row, "status"), nb_row_text(row, "reason"));
    nb_counterexample_print(&text, json_object_get(row, "counterexample"));
    if (nb_row_text(row, "replay")[0])
        nb_buffer_printf(&text, "  replay   %s\n", nb_row_text(row, "replay"));
    nb_escape_lines(out, nb_buffer_bytes(&text));
    nb_buffer_free(&text);
}
