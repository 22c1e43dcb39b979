#include "harness/engines/verify/cause.h"

#include "harness/engines/verify/finding.h"
#include "harness/runtime/worker/language.h"

#include <string.h>

/* `checked` is overwritten, and is the caller's to free. */
static bool run_checked(const nb_examination *examination, const nb_finding *finding,
                        nb_faults passed, nb_finding *checked, nb_error *error) {
    nb_finding_free(examination, checked);
    if (!nb_has_build(examination->subject, NB_BUILD_CHECKED))
        return true;
    checked->build = NB_BUILD_CHECKED;
    checked->tolerance = finding->tolerance;
    checked->tolerance.passed.faults |= passed;
    if (finding->fault == NB_FAULT_WRONG_ANSWER)
        checked->tolerance.passed.place_count = 0;
    return nb_examine_afresh(examination, finding->cases, checked, error);
}

bool nb_finding_classify(const nb_examination *examination, const nb_finding *finding,
                         nb_fault *fault, nb_error *error) {
    const nb_outcome *const outcome = &finding->judgement.outcome;
    *fault = outcome->fault;
    if (*fault != NB_FAULT_STRAY_INDEX || examination->options->first_fault_only)
        return true;
    const nb_finding strict = {.cases = finding->cases};
    nb_finding access = {0};
    const bool ok = run_checked(
        examination, &strict, NB_FAULT_BIT(NB_FAULT_STRAY_INDEX) | NB_FAULT_BIT(NB_FAULT_UNDEFINED),
        &access, error);
    const nb_outcome *const next = &access.judgement.outcome;
    if (nb_faults_have(NB_STRAY_FAULTS, next->fault) && strcmp(next->place, outcome->place) == 0)
        *fault = next->fault;
    nb_finding_free(examination, &access);
    return ok;
}

/* A crash that is still there once a stray read on another line is passed is a fault of its own. */
static bool crashes_anyway(const nb_examination *examination, const nb_finding *finding,
                           const nb_finding *checked, bool *crashes, nb_error *error) {
    const nb_outcome *const read = &checked->judgement.outcome;
    *crashes = false;
    if (finding->fault != NB_FAULT_CRASH || read->fault != NB_FAULT_STRAY_READ ||
        examination->options->first_fault_only ||
        strcmp(read->place, finding->judgement.outcome.place) == 0)
        return true;
    nb_finding beyond = {0};
    const bool ok =
        run_checked(examination, checked, NB_FAULT_BIT(NB_FAULT_STRAY_READ), &beyond, error);
    *crashes = beyond.judgement.outcome.fault == NB_FAULT_CRASH;
    nb_finding_free(examination, &beyond);
    return ok;
}

static void blame(nb_finding *finding, const nb_finding *checked, nb_fault fault) {
    nb_outcome *const outcome = &finding->judgement.outcome;
    nb_outcome cause = checked->judgement.outcome;
    nb_outcome_reword(&cause, "%s; without the sanitizers: %s", cause.reason, outcome->reason);
    *outcome = cause;
    finding->cause = nb_signature_of(&checked->judgement);
    finding->cause.fault = fault;
    if (finding->fault != NB_FAULT_WRONG_ANSWER)
        finding->fault = fault;
}

/* Undefined behaviour is often harmless, so it is only mentioned beside the failure. */
static bool mention_undefined(const nb_examination *examination, nb_finding *finding,
                              nb_faults excused, nb_error *error) {
    nb_finding checked = {0};
    const bool ok = run_checked(examination, finding, excused, &checked, error);
    nb_outcome *const outcome = &finding->judgement.outcome;
    if (checked.judgement.outcome.fault == NB_FAULT_UNDEFINED)
        nb_outcome_reword(outcome, "%s; with the sanitizers: %s", outcome->reason,
                          checked.judgement.outcome.reason);
    nb_finding_free(examination, &checked);
    return ok;
}

bool nb_finding_seek_cause(const nb_examination *examination, nb_finding *finding,
                           nb_faults excused, nb_error *error) {
    const nb_status status = finding->judgement.outcome.status;
    if (!nb_finding_classify(examination, finding, &finding->fault, error))
        return false;
    if (finding->build != NB_BUILD_TIMED || finding->group.huge ||
        status == NB_STATUS_MEMORY_ERROR || status == NB_STATUS_TIMEOUT)
        return true;
    const nb_faults passed =
        excused | (examination->options->first_fault_only ? 0 : NB_FAULT_BIT(NB_FAULT_UNDEFINED));
    nb_finding checked = {0};
    nb_fault fault = NB_FAULT_NONE;
    bool independent = false;
    bool ok = run_checked(examination, finding, passed, &checked, error) &&
              nb_finding_classify(examination, &checked, &fault, error) &&
              crashes_anyway(examination, finding, &checked, &independent, error);
    /* An index outside a table is a likely cause, even if it was seen to read without harm. */
    const nb_faults no_cause = checked.judgement.outcome.fault == NB_FAULT_STRAY_INDEX
                                   ? excused & examination->options->allowed
                                   : excused;
    if (nb_fault_status(fault) == NB_STATUS_MEMORY_ERROR && !nb_faults_have(no_cause, fault) &&
        !independent)
        blame(finding, &checked, fault);
    else if (fault == NB_FAULT_CRASH && finding->fault == NB_FAULT_CRASH)
        finding->cause = nb_signature_of(&checked.judgement);
    else if (ok && passed != excused)
        ok = mention_undefined(examination, finding, excused, error);
    nb_finding_free(examination, &checked);
    return ok;
}

bool nb_finding_seek_line(const nb_examination *examination, nb_finding *finding,
                          nb_case_pair unshrunk, nb_faults excused, nb_error *error) {
    const nb_outcome *const crash = &finding->judgement.outcome;
    if (crash->fault != NB_FAULT_CRASH || crash->place[0] || finding->build != NB_BUILD_TIMED)
        return true;
    const nb_finding original = {.cases = unshrunk, .tolerance = finding->tolerance};
    nb_finding checked = {0};
    bool ok = run_checked(examination, &original, excused, &checked, error);
    checked.group = finding->group;
    if (ok && checked.judgement.outcome.status == NB_STATUS_MEMORY_ERROR)
        ok = nb_finding_reduce(examination, &checked, error) &&
             nb_finding_classify(examination, &checked, &checked.fault, error);
    const bool named = ok && nb_fault_status(checked.fault) == NB_STATUS_MEMORY_ERROR;
    nb_finding_free(examination, named ? finding : &checked);
    if (named) {
        *finding = checked;
        finding->cause = nb_signature_of(&checked.judgement);
        finding->cause.fault = checked.fault;
    }
    return ok;
}
