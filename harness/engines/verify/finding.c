#include "harness/engines/verify/finding.h"

#include "harness/base/memory.h"
#include "harness/engines/verify/predecessor.h"
#include "harness/runtime/worker/language.h"

#include <math.h>

/* In tries. One that needs a new process costs more, and one that reaches a limit more still. */
enum {
    SHRINKING_BUDGET = 6000,
    COST_OF_A_PROCESS = 40,
    COST_OF_A_LIMIT = 300,
    COST_OF_ENDING_A_RUNNER = 450 /* beside that, since the next try starts another */
};

/* A try that ends just inside the limit costs no more of that budget than a quick one. So shrinking
 * also ends after so many seconds of the subject's time, which only slow code reaches. */
static const double shrinking_seconds = 5;

typedef struct {
    nb_shrinker shrinker;
    const nb_examination *examination;
    const nb_finding *original;
    nb_case_pair cases;
    bool always_fresh;
    double deadline; /* for nb_examination_spent */
} reduction;

/* One that has yet to run, in the same way as the original did. */
static nb_finding trial_like(const nb_finding *original) {
    return (nb_finding){
        .build = original->build, .tolerance = original->tolerance, .group = original->group};
}

static bool is_same_fault(const nb_finding *a, const nb_finding *b) {
    const nb_signature first = nb_signature_of(&a->judgement);
    const nb_signature second = nb_signature_of(&b->judgement);
    return nb_is_found(a) && nb_signatures_equal(&first, &second);
}

/* A timeout is shrunk under the short limit, and the result is confirmed under the whole one. */
static void shorten_limit(const nb_examination *examination, nb_build build) {
    nb_examiner_set_seconds(&examination->examiners[build],
                            fmin(examination->options->conditions.seconds, NB_SHORT_SECONDS));
}

static size_t extra_cost_of(const nb_judgement *judgement, const reduction *self) {
    const nb_status status = judgement->outcome.status;
    if (status == NB_STATUS_TIMEOUT || status == NB_STATUS_OUT_OF_MEMORY)
        return judgement->extra_tries + COST_OF_A_LIMIT +
               (nb_is_in_runner(self->examination->subject) ? COST_OF_ENDING_A_RUNNER : 0);
    return judgement->extra_tries + (judgement->died || self->always_fresh ? COST_OF_A_PROCESS : 0);
}

static bool still_fails(nb_shrinker *shrinker) {
    const reduction *const self = (reduction *)shrinker;
    if (!nb_case_pair_is_inside(self->examination, self->cases))
        return false;
    const nb_build build = self->original->build;
    if (self->always_fresh)
        nb_examiner_reset(&self->examination->examiners[build]);
    nb_finding trial = trial_like(self->original);
    const void *room[2];
    nb_error ignored;       /* the run that confirms the result will meet it again */
    bool inherited = false; /* a new fault must not shrink into an old one */
    const bool fails = nb_examine_batch(self->examination, nb_batch_of_pair(self->cases, room),
                                        &trial, &ignored) &&
                       is_same_fault(&trial, self->original) &&
                       trial.judgement.failed == (self->cases.earlier ? 1 : 0) &&
                       nb_predecessor_fails_too(self->examination, &trial, &inherited, &ignored) &&
                       !inherited;
    if (trial.judgement.outcome.status == NB_STATUS_TIMEOUT)
        shorten_limit(self->examination, build);
    shrinker->budget -= nb_min(shrinker->budget, extra_cost_of(&trial.judgement, self));
    if (nb_examination_spent(self->examination) >= self->deadline)
        shrinker->budget = 0;
    nb_finding_free(self->examination, &trial);
    return fails;
}

static nb_case_pair shrunk(const nb_examination *examination, const nb_finding *finding,
                           bool always_fresh, double deadline) {
    const nb_checking *const checking = examination->checking;
    const nb_case_pair cases = nb_case_pair_copy(examination, finding->cases);
    reduction self = {{still_fails, SHRINKING_BUDGET, &examination->options->domain},
                      examination,
                      finding,
                      cases,
                      always_fresh,
                      deadline};
    if (examination->has_hung || finding->judgement.outcome.status == NB_STATUS_TIMEOUT)
        shorten_limit(examination, finding->build);
    checking->shrink(cases.last, &self.shrinker);
    if (cases.earlier)
        checking->shrink(cases.earlier, &self.shrinker);
    return cases;
}

/* If the cases fail in a fresh process, that failure takes the finding's place. Unless `any_fault`
 * will do, it must be the same fault. */
static bool confirm(const nb_examination *examination, nb_finding *finding, nb_case_pair cases,
                    bool any_fault, bool *confirmed, nb_error *error) {
    nb_finding fresh = trial_like(finding);
    const bool ok = nb_examine_afresh(examination, cases, &fresh, error);
    *confirmed = ok && (any_fault ? nb_is_found(&fresh) : is_same_fault(&fresh, finding));
    nb_finding_free(examination, *confirmed ? finding : &fresh);
    if (*confirmed)
        *finding = fresh;
    return ok;
}

static bool reduce(const nb_examination *examination, nb_finding *finding, nb_error *error) {
    /* A fault that damaged memory may show in another way when it is alone. A wrong answer must
     * stay one, or the other fault would hide it. */
    const bool any_fault = examination->options->first_fault_only ||
                           finding->judgement.outcome.fault != NB_FAULT_WRONG_ANSWER;
    bool confirmed = false;
    bool ok = confirm(examination, finding, (nb_case_pair){.last = finding->cases.last}, any_fault,
                      &confirmed, error);
    if (ok && !confirmed && finding->cases.earlier)
        ok = confirm(examination, finding, finding->cases, any_fault, &confirmed, error);
    if (!confirmed || finding->group.huge || examination->options->unshrunk)
        return ok;
    /* Trying candidates in one process is fast, but state left there can mislead it. If the result
     * is not confirmed, or state is known to matter, every candidate gets a fresh process. */
    confirmed = false;
    const double deadline = nb_examination_spent(examination) +
                            fmin(shrinking_seconds, nb_examination_time_left(examination));
    for (int fresh = finding->cases.earlier ? 1 : 0;
         ok && fresh <= 1 && !confirmed && nb_examination_spent(examination) < deadline; fresh++) {
        nb_case_pair smaller = shrunk(examination, finding, fresh, deadline);
        ok = confirm(examination, finding, smaller, false, &confirmed, error);
        nb_case_pair_free(examination, &smaller);
    }
    return ok;
}

/* A runner's limit is several times that of C, and a grader has already waited for all of it once.
 * So it confirms a timeout, and the smaller input, under the limit of C. */
bool nb_finding_reduce(const nb_examination *examination, nb_finding *finding, nb_error *error) {
    nb_verify_options options = *examination->options;
    nb_examination own = *examination;
    own.options = &options;
    if (options.first_fault_only && !examination->has_hung &&
        finding->judgement.outcome.status == NB_STATUS_TIMEOUT)
        options.conditions.seconds /= nb_slowness_of(examination->subject);
    return reduce(&own, finding, error);
}
