#include "harness/engines/verify/examination.h"

#include "harness/base/memory.h"
#include "harness/kinds/kind.h"
#include "harness/runtime/worker/spent.h"

#include <math.h>
#include <string.h>

/* A case of such a group gets this many times the usual limit. */
enum {
    HUGE_TIME_FACTOR = 15,
    LONG_TIME_FACTOR = 5
};

nb_signature nb_signature_of(const nb_judgement *judgement) {
    nb_signature signature = {.fault = judgement->outcome.fault};
    memcpy(signature.place, judgement->outcome.place, sizeof signature.place);
    signature.too_many = signature.fault == NB_FAULT_WRONG_ANSWER &&
                         judgement->got.count > judgement->expected.count;
    return signature;
}

bool nb_signatures_equal(const nb_signature *a, const nb_signature *b) {
    return a->fault == b->fault && a->too_many == b->too_many && strcmp(a->place, b->place) == 0;
}

bool nb_is_found(const nb_finding *finding) {
    return finding->judgement.outcome.status != NB_STATUS_OK;
}

void nb_case_pair_free(const nb_examination *examination, nb_case_pair *cases) {
    if (cases->last)
        examination->checking->free(cases->last);
    if (cases->earlier)
        examination->checking->free(cases->earlier);
    *cases = (nb_case_pair){0};
}

bool nb_case_is_left_out(const nb_examination *examination, const void *item) {
    const nb_verify_options *const options = examination->options;
    return options->left_out.holds && options->left_out.holds(item, options->left_out.context);
}

bool nb_case_pair_is_inside(const nb_examination *examination, nb_case_pair cases) {
    const nb_domain *const domain = &examination->options->domain;
    return examination->checking->is_inside(cases.last, domain) &&
           !nb_case_is_left_out(examination, cases.last) &&
           (!cases.earlier || examination->checking->is_inside(cases.earlier, domain));
}

nb_case_pair nb_case_pair_copy(const nb_examination *examination, nb_case_pair cases) {
    const nb_checking *const checking = examination->checking;
    return (nb_case_pair){.last = checking->copy(cases.last),
                          .earlier = cases.earlier ? checking->copy(cases.earlier) : NULL};
}

void nb_finding_free(const nb_examination *examination, nb_finding *finding) {
    nb_case_pair_free(examination, &finding->cases);
    nb_judgement_free(&finding->judgement);
    *finding = (nb_finding){0};
}

nb_examination nb_examination_open(nb_subject *subject, const nb_verify_options *options) {
    nb_examination examination = {
        .subject = subject, .checking = nb_kind_of(subject)->checking, .options = options};
    for (nb_build build = 0; build < NB_BUILD_COUNT; build++)
        examination.examiners[build] = (nb_examiner){
            .worker = nb_worker_new(subject, build, options->conditions),
            .second_worker = nb_worker_new(subject, build, options->conditions),
            .build = build,
            .fail_allocations = options->fail_allocations && build == NB_BUILD_COUNTED,
            .overlooked = options->allowed,
            .pads_every_kind = !options->first_fault_only};
    return examination;
}

double nb_examination_spent(const nb_examination *examination) {
    double spent = 0;
    for (nb_build build = 0; build < NB_BUILD_COUNT; build++)
        spent += nb_worker_spent_seconds(examination->examiners[build].worker) +
                 nb_worker_spent_seconds(examination->examiners[build].second_worker);
    return spent;
}

double nb_examination_time_left(const nb_examination *examination) {
    const nb_allowance *const allowance = examination->options->allowance;
    return allowance ? fmax(allowance->left - nb_examination_spent(examination), allowance->least)
                     : HUGE_VAL;
}

void nb_examination_close(nb_examination *examination) {
    if (examination->options->allowance)
        examination->options->allowance->left -= nb_examination_spent(examination);
    for (nb_build build = 0; build < NB_BUILD_COUNT; build++) {
        nb_worker_free(examination->examiners[build].worker);
        nb_worker_free(examination->examiners[build].second_worker);
    }
}

void nb_examiner_reset(const nb_examiner *examiner) {
    nb_worker_reset(examiner->worker);
    nb_worker_reset(examiner->second_worker);
}

void nb_examiner_set_seconds(const nb_examiner *examiner, double seconds) {
    nb_worker_set_seconds(examiner->worker, seconds);
    nb_worker_set_seconds(examiner->second_worker, seconds);
}

static double whole_seconds(const nb_examination *examination, nb_group_traits group) {
    return examination->options->conditions.seconds * (group.huge           ? HUGE_TIME_FACTOR
                                                       : group.long_running ? LONG_TIME_FACTOR
                                                                            : 1);
}

double nb_examination_seconds(const nb_examination *examination, nb_group_traits group) {
    const double whole = whole_seconds(examination, group);
    return examination->has_hung
               ? fmin(whole, NB_SHORT_SECONDS * (group.huge ? HUGE_TIME_FACTOR : 1))
               : whole;
}

/* A dictionary can answer wrongly and then die, and that place is not the wrong answer's. */
static void locate(const nb_examiner *examiner, nb_finding *finding) {
    nb_outcome *const outcome = &finding->judgement.outcome;
    if (!finding->judgement.died || outcome->fault == NB_FAULT_WRONG_ANSWER)
        return;
    nb_worker *const dead =
        nb_worker_last_place(examiner->worker) != 0 ? examiner->worker : examiner->second_worker;
    finding->instruction = nb_worker_last_place(dead);
    nb_worker_locate(dead, outcome);
}

/* The case before the failing one is kept too, since the fault may be in state that it left. */
bool nb_examine_batch(const nb_examination *examination, nb_batch batch, nb_finding *finding,
                      nb_error *error) {
    const nb_checking *const checking = examination->checking;
    nb_examiner examiner = examination->examiners[finding->build];
    examiner.overlooked = finding->tolerance.overlooked;
    nb_worker_pass_reports(examiner.worker, &finding->tolerance.passed);
    nb_worker_pass_reports(examiner.second_worker, &finding->tolerance.passed);
    if (!checking->judge(&examiner, batch, &finding->judgement, error))
        return false;
    if (nb_is_found(finding)) {
        const size_t failed = finding->judgement.failed;
        finding->cases.last = checking->copy(batch.cases[failed]);
        finding->cases.earlier = failed > 0 ? checking->copy(batch.cases[failed - 1]) : NULL;
        locate(&examiner, finding);
    }
    return true;
}

nb_batch nb_batch_of_pair(nb_case_pair cases, const void *room[2]) {
    room[0] = cases.earlier;
    room[1] = cases.last;
    return cases.earlier ? (nb_batch){room, 2} : (nb_batch){room + 1, 1};
}

bool nb_examine_afresh(const nb_examination *examination, nb_case_pair cases, nb_finding *finding,
                       nb_error *error) {
    const nb_examiner *const examiner = &examination->examiners[finding->build];
    const void *room[2];
    nb_examiner_reset(examiner);
    nb_examiner_set_seconds(examiner, whole_seconds(examination, finding->group));
    const bool ok = nb_examine_batch(examination, nb_batch_of_pair(cases, room), finding, error);
    finding->stands_alone = nb_is_found(finding);
    /* What ran here must not change how later cases go. */
    nb_examiner_reset(examiner);
    return ok;
}
