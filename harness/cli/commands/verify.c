#include "harness/engines/verify/verify.h"
#include "datasets/given.h"
#include "harness/base/escape.h"
#include "harness/base/interrupt.h"
#include "harness/cli/domain-flags.h"
#include "harness/cli/outcomes.h"
#include "harness/cli/output.h"
#include "harness/cli/selection.h"
#include "harness/cli/sharding.h"
#include "harness/engines/explore/guided.h"
#include "harness/kinds/kind.h"
#include "harness/results/allowed.h"

typedef struct {
    nb_selection selection;
    nb_verify_options options;
    nb_results results;
    nb_shard shard;
} request;

/* A group is refused unless some plugin has it, so a share that lacks one cannot go alone. */
static bool share_has_groups(const request *self) {
    const nb_subjects *const all = &self->selection.subjects;
    unsigned kinds = 0;
    for (size_t i = 0; i < all->count; i++)
        if (nb_shard_has(self->shard, i))
            kinds |= NB_KIND_BIT(nb_kind_of(&all->items[i])->kind);
    nb_error ignored;
    for (size_t i = 0; i < self->options.groups.count; i++)
        if (!nb_verify_has_group(kinds, self->options.groups.items[i], &ignored))
            return false;
    return true;
}

static void keep_share(nb_subjects *subjects, nb_shard shard) {
    size_t kept = 0;
    for (size_t i = 0; i < subjects->count; i++) {
        if (nb_shard_has(shard, i))
            subjects->items[kept++] = subjects->items[i];
        else
            nb_subject_free(&subjects->items[i]);
    }
    subjects->count = kept;
}

static bool verify_input(const nb_workload *workload, void *context, nb_error *error) {
    request *const self = context;
    self->options.given.workload = workload;
    return nb_verify(&self->selection.subjects, &self->options, &self->results, error);
}

static bool read_hex(const nb_arguments *arguments, const char *name, nb_buffer *out,
                     nb_error *error) {
    const char *const hex = nb_flag_value(arguments, name);
    return !hex || nb_hex_decode(out, hex, error) ||
           nb_fail(error, "--%s: %s", name, error->message);
}

static bool read_budget(const nb_arguments *arguments, nb_verify_options *options,
                        nb_error *error) {
    options->budget = NB_GUIDED_BUDGET;
    return nb_flag_size(arguments, "budget", 0, &options->budget, error) &&
           (options->budget > 0 || !nb_strings_contain(&options->groups, NB_GUIDED_GROUP) ||
            nb_fail(error, "--budget 0 turns off the group '" NB_GUIDED_GROUP "'"));
}

/* One input can stand in for the groups, if every plugin takes its kind. */
static bool check_given(const nb_selection *selection, const char *operations, nb_error *error) {
    const unsigned parts = (nb_given_ways(&selection->input.text) > 0 ? NB_GIVEN_TEXT : 0U) |
                           (selection->input.text_only ? 0U : NB_GIVEN_PATTERN) |
                           (operations ? NB_GIVEN_OPERATIONS : 0U);
    for (size_t i = 0; parts != 0 && i < selection->subjects.count; i++)
        if (!nb_verify_accepts_given(&selection->subjects.items[i], parts, error))
            return false;
    return true;
}

static bool read_allowed(const nb_arguments *arguments, nb_faults *allowed, nb_error *error) {
    nb_strings words = {0};
    nb_flag_list(arguments, "allow", &words);
    const bool ok = nb_allowed_parse(&words, allowed, error);
    nb_strings_free(&words);
    return ok;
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
                            .all_findings = nb_has_flag(arguments, "all-findings"),
                            .fail_allocations = nb_has_flag(arguments, "fail-allocations"),
                            .given = {.operations = nb_flag_value(arguments, "operations"),
                                      .earlier_text = nb_buffer_bytes(&earlier[0]),
                                      .earlier_pattern = nb_buffer_bytes(&earlier[1])}};
    ok = ok && read_allowed(arguments, &self->options.allowed, error);
    nb_flag_list(arguments, "group", &self->options.groups);
    ok = ok && read_budget(arguments, &self->options, error);
    const size_t texts = nb_given_ways(&selection->input.text);
    selection->input.text_only = nb_given_ways(&selection->input.pattern) == 0;
    ok = ok && nb_domain_read(arguments, &self->options.domain, error);
    ok = ok && check_given(selection, self->options.given.operations, error);
    const bool alone = share_has_groups(self);
    if (alone)
        keep_share(&selection->subjects, self->shard);
    ok = ok && (texts > 0 ? nb_input_each(&selection->input, verify_input, self, error)
                          : verify_input(NULL, self, error));
    if (alone)
        nb_shard_mark_rows(self->shard, &self->results);
    else
        nb_shard_keep_rows(self->shard, &self->results);
    nb_strings_free(&self->options.groups);
    nb_buffer_free(&earlier[0]);
    nb_buffer_free(&earlier[1]);
    return ok;
}

static nb_exit run(const nb_arguments *arguments, nb_error *error) {
    request self = {0};
    nb_exit status = NB_EXIT_ERROR;
    const bool has_flags = nb_selection_read_flags(arguments, &self.selection, error);
    self.selection.subjects.untimed = true;
    if (has_flags &&
        nb_selection_add_operands(arguments, NB_ALL_KINDS, "*", &self.selection, error)) {
        self.results = nb_results_new(self.selection.conditions.seed);
        nb_interrupt_defer();
        if (nb_shard_read(arguments, "verify", &self.shard, &self.results, error) &&
            nb_has_results(verify(arguments, &self, error), &self.results))
            status = nb_output_verified(arguments, &self.results, error);
        nb_results_free(&self.results);
    }
    nb_selection_free(&self.selection);
    return status;
}

static const nb_flag flags[] = {
    {"group", "LIST", "only these groups of cases, such as exhaustive,high-bytes"},
    {"all-findings", NULL, "go on after a fault, and give each distinct one"},
    {"allow", "LIST",
     "only mention these faults: leaks, undefined, stray-reads, stray-writes, stray-indexes, "
     "bad-frees"},
    {"budget", "TRIES", "for the search that the code guides (default 30000; 0 for none)"},
    {"fail-allocations", NULL,
     "also make allocations fail, which must be reported and leak nothing"},
    {"operations", "LIST", "for a dictionary: just these, as in put:6162:7,get:6162,walk:61"},
    {"earlier-text-hex", "HEX", "for a replay: a text that is searched first"},
    {"earlier-pattern-hex", "HEX", "and the pattern that it is searched for"},
    {0},
};

const nb_command nb_verify_command = {
    .name = "verify",
    .rank = 25,
    .operands = "[ALGO...] [--text STRING --pattern STRING]",
    .summary = "check plugins against the oracle, and shrink any failure",
    .details = "Each plugin is tried against guard pages, with and without sanitizers, and gets 2 "
               "s for a case: a matcher on over 200,000 inputs, a dictionary on sequences of "
               "operations, a codec on round trips. Given one input, it gets just that one.",
    .flags = {flags, nb_domain_flags, nb_given_flags, nb_calling_flags, nb_building_flags,
              nb_condition_flags, nb_jobs_flags, nb_shard_flags, nb_output_flags},
    .examples = {"verify", "verify my-matcher.c", "verify kmp --text aaaa --pattern aa"},
    .run = run,
};
