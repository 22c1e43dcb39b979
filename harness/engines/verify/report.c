#include "harness/engines/verify/report.h"

#include "harness/engines/explore/guided.h"
#include "harness/loaders/replay.h"
#include "harness/results/allowed.h"
#include "harness/runtime/worker/language.h"

#include <inttypes.h>
#include <string.h>

/* Linux refuses an argument of more than 128 KiB. */
enum {
    LONGEST_FLAGS = 120000
};

/* A case that needs those before it, or is too long for a command, is replayed with its group. */
static void add_replay(nb_buffer *out, const nb_examination *examination, const nb_finding *finding,
                       const nb_buffer *flags) {
    const nb_verify_options *const options = examination->options;
    nb_start_replay(out, "verify", examination->subject);
    if (finding->group.name && (!finding->stands_alone || flags->length > LONGEST_FLAGS)) {
        nb_buffer_printf(out, " --group %s", finding->group.name);
        if (strcmp(finding->group.name, NB_GUIDED_GROUP) == 0 &&
            options->budget != NB_GUIDED_BUDGET)
            nb_buffer_printf(out, " --budget %zu", options->budget);
    } else {
        nb_buffer_add_string(out, nb_buffer_string(flags));
    }
    if (!options->given.workload && options->conditions.seed != NB_DEFAULT_SEED)
        nb_buffer_printf(out, " --seed %" PRIu64, options->conditions.seed);
    nb_domain_add_flags(out, &options->domain);
    nb_add_limit_flags(out, options->conditions, NB_VERIFY_SECONDS);
    nb_buffer_add_string(out, options->fail_allocations ? " --fail-allocations" : "");
}

/* A replay should give its own finding first, so it allows the other classes that could come before
 * it on the same case. A wrong answer comes first anyway, but needs the same padding as it had. */
static void add_tolerance(nb_buffer *out, const nb_inquiry *inquiry, const nb_finding *finding) {
    const nb_verify_options *const options = inquiry->examination.options;
    const nb_known_faults *const known = &inquiry->known;
    if (options->first_fault_only)
        return;
    nb_faults others = 0;
    bool has_rival = false;
    for (size_t i = 0; i < known->count; i++) {
        const nb_finding *const other = &known->findings[i];
        others |= NB_FAULT_BIT(other->fault);
        has_rival =
            has_rival || (other != finding && (other->fault == finding->fault ||
                                               !nb_faults_have(NB_ALLOWABLE_FAULTS, other->fault)));
    }
    const bool wrong = finding->fault == NB_FAULT_WRONG_ANSWER;
    const nb_faults before = (finding->tolerance.overlooked | (wrong ? 0 : others)) &
                             NB_SANITIZER_FAULTS & ~NB_FAULT_BIT(finding->fault);
    nb_add_allow_flag(out, options->allowed | before);
    if (has_rival && options->all_findings && finding != known->findings)
        nb_buffer_add_string(out, " --all-findings");
}

/* The user's own flags replay the failure, unless it was the earlier case that failed. */
static const char *arguments_of(const nb_given_case *given, const nb_finding *finding) {
    return given->workload && (given->earlier_pattern.length == 0 || finding->cases.earlier)
               ? given->workload->arguments
               : NULL;
}

/* `description` comes with the row's n and m. */
static void describe(const nb_examination *examination, const nb_finding *finding,
                     nb_case_description *description) {
    examination->checking->describe(
        finding->cases, arguments_of(&examination->options->given, finding), description);
    description->counterexample.expected = nb_shown_answer_copy(&finding->judgement.expected);
    description->counterexample.got = nb_shown_answer_copy(&finding->judgement.got);
}

static void show(const nb_inquiry *inquiry, const nb_finding *finding, nb_shown_finding *shown) {
    const bool has_case = finding->judgement.outcome.status != NB_STATUS_COMPILE_ERROR;
    *shown = (nb_shown_finding){
        .fault = finding->fault,
        .cause = finding->fault == NB_FAULT_WRONG_ANSWER ? finding->cause.fault : NB_FAULT_NONE,
        .outcome = finding->judgement.outcome,
        .build = nb_build_name(finding->build),
        .group = has_case && finding->group.name ? finding->group.name : "",
        .has_counterexample = has_case};
    if (!has_case)
        return;
    nb_case_description description = {0};
    describe(&inquiry->examination, finding, &description);
    shown->counterexample = description.counterexample;
    add_replay(&shown->replay, &inquiry->examination, finding, &description.flags);
    add_tolerance(&shown->replay, inquiry, finding);
    nb_buffer_free(&description.flags);
}

static void repeat_first_finding(const nb_inquiry *inquiry, nb_verification *verification) {
    const nb_shown_finding *const first = verification->findings;
    nb_row_head *const head = &verification->head;
    head->outcome = first->outcome;
    verification->build = first->build;
    if (!first->has_counterexample)
        return;
    nb_case_description description = {.n = head->n, .m = head->m};
    describe(&inquiry->examination, inquiry->known.findings, &description);
    head->n = description.n;
    head->m = description.m;
    head->replay = nb_buffer_string(&first->replay);
    verification->group = first->group;
    verification->has_counterexample = true;
    verification->counterexample = description.counterexample;
    nb_buffer_free(&description.flags);
}

static void say_what_was_cut(const nb_inquiry *inquiry, nb_buffer *out) {
    const nb_strings *const groups = &inquiry->cut_groups;
    if (inquiry->skipped > 0)
        nb_buffer_printf(out, "known faults kept recurring, so %zu runs of a case were skipped, in",
                         inquiry->skipped);
    for (size_t i = 0; i < groups->count; i++)
        nb_buffer_printf(out, "%s %s", i > 0 ? "," : "", groups->items[i]);
    if (inquiry->examination.has_hung && inquiry->group.name &&
        !inquiry->examination.options->first_fault_only)
        nb_buffer_printf(out, "%safter the first timeout, a case had at most %g s",
                         out->length > 0 ? "; " : "",
                         NB_SHORT_SECONDS * nb_slowness_of(inquiry->examination.subject));
    if (inquiry->known.has_more)
        nb_buffer_printf(out, "%sthere are more faults than these", out->length > 0 ? "; " : "");
}

void nb_report_inquiry(const nb_inquiry *inquiry, nb_verification *verification) {
    const nb_known_faults *const known = &inquiry->known;
    verification->cases = inquiry->examination.passed;
    verification->inherited = inquiry->inherited;
    verification->declined = inquiry->examination.declined;
    for (size_t i = 0; i < known->count; i++)
        show(inquiry, &known->findings[i], nb_verification_add_finding(verification));
    for (nb_fault fault = 0; fault < NB_FAULT_COUNT; fault++)
        nb_buffer_add_string(&verification->allowed[fault], known->allowed[fault].reason);
    say_what_was_cut(inquiry, &verification->cut_short);
    if (!nb_has_build(inquiry->examination.subject, NB_BUILD_CHECKED))
        nb_buffer_add_string(&verification->not_checked,
                             "memory errors, leaks, failed allocations and the guided search, "
                             "which need a build of C or C++");
    else if (inquiry->examination.subject->why_unchecked)
        nb_buffer_add_string(&verification->not_checked,
                             inquiry->examination.subject->why_unchecked);
    if (known->count > 0)
        repeat_first_finding(inquiry, verification);
    else if (verification->cases + verification->declined == 0 &&
             nb_domain_is_stated(&inquiry->examination.options->domain))
        nb_outcome_set(&verification->head.outcome, NB_STATUS_UNSUPPORTED,
                       "no case lies inside the domain: %s", verification->domain);
    else if (verification->cases == 0)
        nb_outcome_set(&verification->head.outcome, NB_STATUS_UNSUPPORTED,
                       "it declined every case, or has none in these groups");
}
