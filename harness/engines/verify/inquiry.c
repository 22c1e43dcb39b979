#include "harness/engines/verify/inquiry.h"

#include "harness/base/memory.h"
#include "harness/engines/verify/predecessor.h"
#include "harness/runtime/worker/language.h"

/* What a setback costs, by the time that it takes. The cases skipped after one double with each
 * COST_OF_DOUBLING. */
enum {
    COST_OF_A_FAILURE = 1,
    COST_OF_A_TIMEOUT = 9,
    COST_OF_ANOTHER_LIMIT = 45,
    COST_OF_DOUBLING = 3,
    MOST_DOUBLINGS = 30,
    INHERITED_PER_SKIP = 64 /* one more case is skipped for each so many cheap failures */
};

#define WRONG_ANSWERS NB_FAULT_BIT(NB_FAULT_WRONG_ANSWER)
#define STRAY_READS NB_FAULT_BIT(NB_FAULT_STRAY_READ)
#define STRAY_WRITES NB_FAULT_BIT(NB_FAULT_STRAY_WRITE)

static const struct {
    nb_build build;
    nb_faults shows; /* a grader leaves out a pass that shows only what is allowed */
} passes[NB_PASS_COUNT] = {
    [NB_PASS_TIMED] = {NB_BUILD_TIMED, WRONG_ANSWERS | NB_SANITIZER_FAULTS},
    [NB_PASS_GUARDED] = {NB_BUILD_TIMED, 0},
    [NB_PASS_ANSWERS] = {NB_BUILD_TIMED, 0},
    [NB_PASS_CHECKED] = {NB_BUILD_CHECKED, NB_SANITIZER_FAULTS},
    [NB_PASS_COUNTED] = {NB_BUILD_COUNTED, NB_FAULT_BIT(NB_FAULT_LEAK)},
};

static nb_faults overlooked_by(const nb_inquiry *inquiry, nb_pass pass) {
    const nb_verify_options *const options = inquiry->examination.options;
    const nb_faults seen = inquiry->known.seen;
    if (options->first_fault_only)
        return options->allowed;
    if (pass == NB_PASS_GUARDED)
        return seen & ~STRAY_WRITES & (options->allowed | ~STRAY_READS);
    return pass == NB_PASS_ANSWERS ? seen & ~WRONG_ANSWERS : seen;
}

/* After one finding only a wrong answer is still looked for, unless all findings are wanted. */
static bool is_needed(const nb_inquiry *inquiry, nb_pass pass) {
    const nb_verify_options *const options = inquiry->examination.options;
    const nb_faults seen = inquiry->known.seen;
    const bool any_class = options->all_findings || inquiry->known.count == 0;
    /* The other passes look only for faults of memory. */
    if (!nb_has_build(inquiry->examination.subject, NB_BUILD_CHECKED) && pass != NB_PASS_TIMED &&
        pass != NB_PASS_ANSWERS)
        return false;
    if (options->first_fault_only)
        return passes[pass].shows & ~options->allowed;
    switch (pass) {
    case NB_PASS_GUARDED:
        return any_class && overlooked_by(inquiry, pass) != seen &&
               (~options->allowed & (STRAY_READS | STRAY_WRITES));
    case NB_PASS_ANSWERS:
        return seen & WRONG_ANSWERS;
    case NB_PASS_CHECKED:
        return any_class;
    case NB_PASS_COUNTED:
        return options->fail_allocations || (any_class && !nb_faults_have(seen, NB_FAULT_LEAK));
    default:
        return true;
    }
}

static nb_tolerance tolerance_of(const nb_inquiry *inquiry, nb_pass pass) {
    return (nb_tolerance){overlooked_by(inquiry, pass), inquiry->known.passed};
}

static bool tolerates_more(const nb_tolerance *now, const nb_tolerance *before) {
    const nb_faults avoidable =
        WRONG_ANSWERS | STRAY_READS | STRAY_WRITES | NB_FAULT_BIT(NB_FAULT_LEAK);
    return (now->overlooked & ~before->overlooked & avoidable) ||
           now->passed.faults != before->passed.faults ||
           now->passed.place_count > before->passed.place_count;
}

static void note_setback(nb_setbacks *setbacks, nb_status status) {
    setbacks->cost += status == NB_STATUS_TIMEOUT ? COST_OF_A_TIMEOUT
                      : status == NB_STATUS_OUT_OF_MEMORY || status == NB_STATUS_OUTPUT_LIMIT
                          ? COST_OF_ANOTHER_LIMIT
                          : COST_OF_A_FAILURE;
    setbacks->to_skip =
        ((size_t)1 << nb_min(setbacks->cost / COST_OF_DOUBLING, MOST_DOUBLINGS)) - 1;
}

/* Returns how many of the cases that are left are skipped. The user's own never are. */
static size_t skip(nb_inquiry *inquiry, nb_pass pass, size_t left) {
    const char *const group = inquiry->group.name;
    const size_t skipped = group ? nb_min(inquiry->setbacks[pass].to_skip, left) : 0;
    inquiry->setbacks[pass].to_skip -= skipped;
    inquiry->skipped += skipped;
    if (skipped > 0 && !nb_strings_contain(&inquiry->cut_groups, group))
        nb_strings_add(&inquiry->cut_groups, group);
    return skipped;
}

/* One pass over one batch. */
typedef struct {
    nb_pass pass;
    nb_batch batch;
    size_t next;
    size_t passed;
    size_t declined;
} progress;

/* Runs cases up to the next failure, which is the caller's to settle. */
static bool run_to_failure(nb_inquiry *inquiry, progress *at, nb_finding *failure,
                           nb_error *error) {
    const nb_examination *const examination = &inquiry->examination;
    *failure = (nb_finding){.build = passes[at->pass].build,
                            .tolerance = tolerance_of(inquiry, at->pass),
                            .group = inquiry->group};
    at->next += skip(inquiry, at->pass, at->batch.count - at->next);
    nb_batch rest = {at->batch.cases + at->next, at->batch.count - at->next};
    nb_pace *const pace = &inquiry->paces[at->pass];
    if (inquiry->group.name)
        rest.count = nb_pace_portion(pace, examination, rest.count);
    if (rest.count == 0) {
        at->next = at->batch.count;
        return true;
    }
    size_t *const most = &inquiry->setbacks[at->pass].most_at_once;
    if (*most > 0 && *most < rest.count) {
        rest.count = *most;
        *most *= 2;
    }
    nb_examiner_set_seconds(&examination->examiners[failure->build],
                            nb_examination_seconds(examination, inquiry->group));
    const double before = nb_examination_spent(examination);
    if (!nb_examine_batch(examination, rest, failure, error))
        return false;
    pace->spent += nb_examination_spent(examination) - before;
    pace->cases += rest.count;
    /* The case before a portion's first ran in the same process. */
    if (examination->options->allowance && nb_is_found(failure) && !failure->cases.earlier &&
        at->next > 0)
        failure->cases.earlier = examination->checking->copy(at->batch.cases[at->next - 1]);
    at->passed += failure->judgement.passed;
    at->declined += failure->judgement.declined;
    if (inquiry->group.huge && failure->judgement.outcome.status == NB_STATUS_OUT_OF_MEMORY)
        nb_finding_free(examination, failure);
    at->next += nb_is_found(failure) ? failure->judgement.failed : rest.count;
    return true;
}

/* Passes over a failure that the predecessor shares, or that is only slowness. It is not
 * remembered, so that it cannot hide a new fault with the same signature. */
static bool excuse(nb_inquiry *inquiry, progress *at, const nb_finding *failure, bool *excused,
                   nb_error *error) {
    nb_examination *const examination = &inquiry->examination;
    const nb_outcome *const outcome = &failure->judgement.outcome;
    bool shared = false;
    bool slow = false;
    if (outcome->status != NB_STATUS_COMPILE_ERROR && !nb_is_known(&inquiry->known, failure) &&
        !(nb_predecessor_fails_too(examination, failure, &shared, error) &&
          (shared || nb_is_only_slow(examination, failure, &slow, error))))
        return false;
    *excused = shared || slow;
    if (!*excused)
        return true;
    inquiry->inherited |= shared ? NB_FAULT_BIT(outcome->fault) : 0;
    examination->has_hung = examination->has_hung || outcome->status == NB_STATUS_TIMEOUT;
    /* Wrong answers are left to the pass that is for them, so that the others get through. */
    if (outcome->fault == NB_FAULT_WRONG_ANSWER &&
        !nb_faults_have(inquiry->known.seen, outcome->fault)) {
        inquiry->known.seen |= WRONG_ANSWERS;
        return true;
    }
    nb_setbacks *const setbacks = &inquiry->setbacks[at->pass];
    at->next++;
    if (failure->judgement.died || outcome->status == NB_STATUS_TIMEOUT) {
        note_setback(setbacks, outcome->status);
    } else {
        setbacks->inherited += 1 + failure->judgement.extra_tries;
        setbacks->to_skip = setbacks->inherited / INHERITED_PER_SKIP;
        setbacks->most_at_once = 1;
    }
    return true;
}

/* The case that failed is tried again if more is now tolerated. */
static bool settle(nb_inquiry *inquiry, progress *at, nb_finding *failure, nb_error *error) {
    nb_examination *const examination = &inquiry->examination;
    if (!nb_is_found(failure)) {
        nb_finding_free(examination, failure);
        return true;
    }
    bool excused = false;
    if (!excuse(inquiry, at, failure, &excused, error))
        return false;
    if (excused)
        return true;
    const nb_tolerance before = failure->tolerance;
    const nb_status status = failure->judgement.outcome.status;
    const bool ok = nb_known_faults_add(&inquiry->known, examination, failure, error);
    examination->has_hung = examination->has_hung || status == NB_STATUS_TIMEOUT;
    const nb_tolerance now = tolerance_of(inquiry, at->pass);
    if (inquiry->known.is_complete || !tolerates_more(&now, &before)) {
        at->next++;
        note_setback(&inquiry->setbacks[at->pass], status);
    } else if (!inquiry->group.name || at->batch.count == 1) {
        /* A given case needs the one before it, and a sequence's answers must not count twice. */
        *at = (progress){.pass = at->pass, .batch = at->batch};
    }
    return ok;
}

static bool goes_on(const nb_inquiry *inquiry, const progress *at) {
    return at->next < at->batch.count && !nb_inquiry_is_over(inquiry);
}

/* A memory error that the checked build shows on cases with right answers is a fault of its own,
 * and must be known before a wrong answer's cause is sought. */
static bool check_earlier_cases(nb_inquiry *inquiry, const progress *timed,
                                const nb_finding *failure, nb_error *error) {
    if (timed->pass != NB_PASS_TIMED || inquiry->examination.options->first_fault_only ||
        !nb_has_build(inquiry->examination.subject, NB_BUILD_CHECKED) || inquiry->group.huge ||
        failure->judgement.outcome.fault != NB_FAULT_WRONG_ANSWER ||
        nb_is_known(&inquiry->known, failure))
        return true;
    progress at = {.pass = NB_PASS_CHECKED, .batch = {timed->batch.cases, timed->next}};
    bool ok = true;
    while (ok && goes_on(inquiry, &at)) {
        nb_finding earlier;
        ok = run_to_failure(inquiry, &at, &earlier, error) && settle(inquiry, &at, &earlier, error);
        nb_finding_free(&inquiry->examination, &earlier);
    }
    return ok;
}

static bool run_pass(nb_inquiry *inquiry, progress *at, nb_error *error) {
    bool ok = true;
    while (ok && goes_on(inquiry, at) && is_needed(inquiry, at->pass)) {
        nb_finding failure;
        ok = run_to_failure(inquiry, at, &failure, error) &&
             check_earlier_cases(inquiry, at, &failure, error) &&
             (nb_inquiry_is_over(inquiry) || settle(inquiry, at, &failure, error));
        nb_finding_free(&inquiry->examination, &failure);
    }
    return ok;
}

static size_t share_of(nb_build build, nb_group_traits group, nb_batch batch, size_t counted) {
    if (group.huge && build != NB_BUILD_TIMED)
        return 0;
    return build == NB_BUILD_COUNTED ? nb_min(counted, batch.count) : batch.count;
}

bool nb_inquiry_take(nb_inquiry *inquiry, nb_batch batch, size_t counted, nb_error *error) {
    nb_examination *const examination = &inquiry->examination;
    const bool by_last_build =
        !inquiry->group.name && examination->checking->given.counted_by_last_build;
    bool first = true;
    for (nb_pass pass = 0; pass < NB_PASS_COUNT && !nb_inquiry_is_over(inquiry); pass++) {
        progress at = {
            .pass = pass,
            .batch = {batch.cases, share_of(passes[pass].build, inquiry->group, batch, counted)}};
        if (at.batch.count == 0 || !is_needed(inquiry, pass))
            continue;
        if (!run_pass(inquiry, &at, error))
            return false;
        if (by_last_build) {
            examination->passed = at.passed;
        } else if (first) {
            examination->passed += at.passed;
            examination->declined += at.declined;
        }
        first = false;
    }
    return true;
}

bool nb_inquiry_take_given(nb_inquiry *inquiry, nb_case_pair cases, nb_error *error) {
    const void *room[2];
    const nb_batch batch = nb_batch_of_pair(cases, room);
    return nb_inquiry_take(inquiry, batch, batch.count, error);
}

void nb_inquiry_begin_group(nb_inquiry *inquiry, nb_group_traits group) {
    inquiry->group = group;
    for (nb_pass pass = 0; pass < NB_PASS_COUNT; pass++) {
        inquiry->setbacks[pass] = (nb_setbacks){0};
        inquiry->paces[pass] = (nb_pace){0};
    }
    for (nb_build build = 0; build < NB_BUILD_COUNT; build++) {
        nb_examiner *const examiner = &inquiry->examination.examiners[build];
        /* This is for a source that runs a build itself, as the guided search does. */
        examiner->overlooked =
            overlooked_by(inquiry, NB_PASS_TIMED) | inquiry->examination.options->allowed;
        nb_examiner_reset(examiner);
        nb_examiner_set_seconds(examiner, nb_examination_seconds(&inquiry->examination, group));
    }
}

bool nb_inquiry_is_over(const nb_inquiry *inquiry) {
    return inquiry->known.is_complete;
}

void nb_inquiry_close(nb_inquiry *inquiry) {
    nb_known_faults_free(&inquiry->known, &inquiry->examination);
    nb_strings_free(&inquiry->cut_groups);
    nb_examination_close(&inquiry->examination);
}
