#include "harness/verify/verify.h"
#include "datasets/given.h"
#include "harness/base/escape.h"
#include "harness/cli/output.h"
#include "harness/cli/selection.h"

typedef struct {
    nb_selection selection;
    nb_verify_options options;
    nb_results results;
} request;

static bool verify_input(const nb_workload *workload, void *context, nb_error *error) {
    request *const self = context;
    self->options.input = workload;
    return nb_verify(&self->selection.algorithms, &self->options, &self->results, error);
}

static bool read_hex(const nb_arguments *arguments, const char *name, nb_buffer *out,
                     nb_error *error) {
    const char *const hex = nb_flag_value(arguments, name);
    return !hex || nb_hex_decode(out, hex, error) ||
           nb_fail(error, "--%s: %s", name, error->message);
}

static bool verify(const nb_arguments *arguments, request *self, nb_error *error) {
    nb_selection *const selection = &self->selection;
    if (!nb_has_flag(arguments, "timeout"))
        selection->conditions.seconds = NB_VERIFY_SECONDS;
    nb_buffer earlier[2] = {0};
    bool ok = read_hex(arguments, "earlier-text-hex", &earlier[0], error) &&
              read_hex(arguments, "earlier-pattern-hex", &earlier[1], error);
    self->options =
        (nb_verify_options){.conditions = selection->conditions,
                            .jobs = selection->jobs,
                            .progress = nb_progress_bar("verifying"),
                            .fail_allocations = nb_has_flag(arguments, "fail-allocations"),
                            .earlier_text = nb_buffer_bytes(&earlier[0]),
                            .earlier_pattern = nb_buffer_bytes(&earlier[1])};
    nb_flag_list(arguments, "group", &self->options.groups);
    const size_t texts = nb_given_ways(&selection->input.text);
    if ((texts > 0) != (nb_given_ways(&selection->input.pattern) > 0))
        ok = nb_fail(error, "to verify one input, give both its text and its pattern");
    ok = ok && (texts > 0 ? nb_input_each(&selection->input, verify_input, self, error)
                          : verify_input(NULL, self, error));
    nb_strings_free(&self->options.groups);
    nb_buffer_free(&earlier[0]);
    nb_buffer_free(&earlier[1]);
    return ok;
}

static nb_exit print(const nb_arguments *arguments, const nb_results *results, nb_error *error) {
    nb_buffer text = {0};
    nb_table_grid(&text, results->rows, nb_verify_columns);
    bool any_ran = false;
    for (size_t i = 0; i < json_array_size(results->rows); i++) {
        const json_t *const row = json_array_get(results->rows, i);
        any_ran = any_ran || !nb_row_is(row, "status", "unsupported");
        if (!nb_row_is(row, "status", "ok")) {
            nb_buffer_add_byte(&text, '\n');
            nb_explain_row(&text, row);
        }
    }
    const nb_exit status = nb_output_results_as(arguments, results, nb_buffer_bytes(&text), error);
    nb_buffer_free(&text);
    if (any_ran || status == NB_EXIT_ERROR)
        return status;
    nb_error_set(error, "no case could be run, so nothing was verified");
    return NB_EXIT_ERROR;
}

static nb_exit run(const nb_arguments *arguments, nb_error *error) {
    request self = {0};
    nb_exit status = NB_EXIT_ERROR;
    if (nb_selection_read(arguments, NB_SEARCHERS, "*", &self.selection, error)) {
        self.results = nb_results_new(self.selection.conditions.seed);
        if (verify(arguments, &self, error))
            status = print(arguments, &self.results, error);
        nb_results_free(&self.results);
    }
    nb_selection_free(&self.selection);
    return status;
}

static const nb_flag flags[] = {
    {"group", "LIST", "only these groups of cases, such as exhaustive,high-bytes"},
    {"fail-allocations", NULL,
     "also make allocations fail, which must be reported and leak nothing"},
    {"earlier-text-hex", "HEX", "for a replay: a text that is searched first"},
    {"earlier-pattern-hex", "HEX", "and the pattern that it is searched for"},
    {0},
};

const nb_command nb_verify_command = {
    .name = "verify",
    .rank = 25,
    .operands = "[ALGO...] [--text STRING --pattern STRING]",
    .summary = "check plugins against the oracle, and shrink any failure",
    .details = "Each plugin gets over 200,000 cases against guard pages, with and without "
               "sanitizers, and 2 s for each. Given a text and a pattern, it gets just that one.",
    .flags = {flags, nb_given_flags, nb_condition_flags, nb_jobs_flags, nb_output_flags},
    .examples = {"verify", "verify my-matcher.c", "verify kmp --text aaaa --pattern aa"},
    .run = run,
};
