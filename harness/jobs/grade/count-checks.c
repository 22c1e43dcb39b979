/* The checks of a bound, a growth or a rate. */
#include "harness/base/memory.h"
#include "harness/jobs/claims/claims.h"
#include "harness/jobs/grade/capacity.h"
#include "harness/jobs/grade/checks.h"
#include "harness/jobs/grade/misreading.h"
#include "harness/jobs/grade/scaling.h"
#include "harness/runtime/worker/language.h"

/* A text that is hardly longer than its pattern shows nothing of a search. */
enum {
    LEAST_TEXT_PER_PATTERN = 4,
    SHORTEST_TELLING_TEXT = 18 /* from here up, a built-in rubric refuses the other algorithms */
};

/* Counts below the least work of the kind mean that the work was hidden from the probes. */
static bool examine_counts(nb_marking *self, nb_error *error) {
    nb_evidence evidence;
    const bool ok = nb_test_claim(&self->rubric->least_work, self->submission, NULL,
                                  self->conditions, self->results, &evidence, error);
    self->counts_examined = ok;
    self->counts_doubted =
        ok && (evidence.verdict == NB_REFUTED || evidence.outcome.status == NB_STATUS_UNSUPPORTED);
    const char *const why = self->submission->why_missed;
    if (self->counts_doubted)
        nb_strings_printf(self->notes,
                          "Its counts are too low to be possible, or cannot be observed, so they "
                          "earn nothing; a person should look. %s%s",
                          why ? "On a text with no match, " : "", why ? why : evidence.summary);
    nb_evidence_free(&evidence);
    return ok;
}

static void explain_growth(nb_buffer *feedback, const nb_rubric *rubric, const nb_test *test,
                           const nb_evidence *evidence) {
    nb_formula claim;
    nb_error ignored;
    nb_expression_parse(test->formula, &claim, &ignored);
    nb_buffer_printf(feedback, "Its %.*s grow like %s; %s's grow like %.*s.\nAt %s.\n",
                     (int)claim.spelled[0].length, claim.spelled[0].data,
                     evidence->model_count > 0 ? evidence->models[0].model : "", rubric->title,
                     (int)claim.spelled[1].length, claim.spelled[1].data,
                     evidence->counterexample.description);
}

static bool run_test(nb_marking *self, nb_test test, nb_evidence *evidence, nb_error *error) {
    test.lenient = self->lenient;
    test.coarse = true;
    return nb_test_claim(&test, self->submission, NULL, self->conditions, self->results, evidence,
                         error);
}

/* A program with a small fixed buffer fails on the long texts that measure efficiency, in any way
 * but for lack of time or memory. If it has already lost points for a fault, its efficiency is
 * measured again on a short text. */
static bool may_be_too_long(const nb_marking *self, const nb_evidence *evidence) {
    const nb_status status = evidence->outcome.status;
    return self->first_fault != NB_STATUS_OK && status != NB_STATUS_OK &&
           status != NB_STATUS_TIMEOUT && status != NB_STATUS_OUT_OF_MEMORY;
}

/* Figures that leave doubt pass. An experiment that the code did not finish is lost if that is its
 * first fault. Otherwise the earlier fault may be the cause, and the check cannot be judged. */
static void judge_counts(nb_marking *self, const nb_test *test, const nb_evidence *evidence,
                         nb_mark *mark) {
    const nb_status status = evidence->outcome.status;
    const bool refuted = evidence->verdict == NB_REFUTED;
    const bool tried = evidence->points > 0 || evidence->cell_count > 0;
    /* A growth has no exponents if it declined so many sizes that there was nothing to fit. */
    const bool fitted = test->sort != NB_GROWTH || evidence->exponent_count > 0;
    mark->passed = tried && fitted && !refuted && status == NB_STATUS_OK;
    if (mark->passed)
        return;
    const bool is_first_fault = status > NB_STATUS_UNSUPPORTED &&
                                status != NB_STATUS_COMPILE_ERROR &&
                                self->first_fault == NB_STATUS_OK;
    mark->needs_review = mark->needs_review || !(refuted || is_first_fault);
    self->counts_refuted = self->counts_refuted || refuted;
    nb_marking_note_timeout(self, status);
    if (is_first_fault)
        nb_marking_note_fault(self, status);
    if (refuted && test->sort == NB_GROWTH)
        explain_growth(&mark->feedback, self->rubric, test, evidence);
    else
        nb_buffer_printf(&mark->feedback, "Wanted: %s.\n%s\n", test->formula, evidence->summary);
    nb_feedback_add_replay(&mark->feedback, evidence->replay);
}

/* The rubric may know of a sign that code which fails the check is what was asked for. */
static bool try_review_formula(nb_marking *self, const nb_criterion *check, nb_test test,
                               nb_mark *mark, nb_error *error) {
    if (mark->passed || mark->needs_review || !check->review_formula)
        return true;
    test.or_formula = check->review_formula;
    nb_evidence evidence;
    if (!run_test(self, nb_other_test(&test), &evidence, error))
        return false;
    mark->needs_review = evidence.verdict == NB_CONFIRMED;
    if (mark->needs_review)
        nb_buffer_printf(&mark->feedback, "But %s holds, so the check may not suit this code.\n",
                         check->review_formula);
    nb_evidence_free(&evidence);
    return true;
}

/* The list has been checked with the rubric. It is 0 for none. */
static size_t greatest(const char *list) {
    nb_sizes sizes = {0};
    nb_error ignored;
    size_t most = 0;
    if (list && nb_sizes_parse(list, &sizes, &ignored))
        for (size_t i = 0; i < sizes.count; i++)
            most = nb_max(most, sizes.items[i]);
    nb_sizes_free(&sizes);
    return most;
}

static bool exceeds_capacity(const nb_marking *self, const nb_test *test) {
    return nb_capacity_is_exceeded(&self->capacity, greatest(test->n), greatest(test->m));
}

/* Buffers may be too small even for the short sizes. The rubric's bounds were not chosen for
 * smaller ones, so a person should confirm what those show unless all is well there. */
static bool check_short(nb_marking *self, const nb_criterion *check, nb_mark *mark,
                        nb_error *error) {
    nb_test test = check->short_test;
    const size_t fitting_n = nb_min(greatest(test.n), self->capacity.n);
    char *const n = nb_format("%zu", fitting_n);
    char *const m = nb_format("%zu", nb_min(nb_min(greatest(test.m), self->capacity.m),
                                            fitting_n / LEAST_TEXT_PER_PATTERN));
    if (exceeds_capacity(self, &test)) {
        mark->undersized = true;
        mark->needs_review = fitting_n < SHORTEST_TELLING_TEXT;
        test.n = n;
        test.m = m;
    }
    nb_buffer_printf(&mark->feedback,
                     "It fails on this check's inputs, so it was judged at n = %s and m = %s%s.\n",
                     test.n, test.m,
                     mark->undersized ? ", which is less than the rubric asks for" : "");
    nb_evidence evidence;
    bool ok = run_test(self, test, &evidence, error);
    if (ok)
        judge_counts(self, &test, &evidence, mark);
    mark->needs_review = mark->needs_review || (mark->undersized && !mark->passed);
    ok = ok && try_review_formula(self, check, test, mark, error);
    nb_evidence_free(&evidence);
    free(n);
    free(m);
    return ok;
}

static bool lacks_bytes(const nb_marking *self, const nb_test *test, const nb_evidence *evidence) {
    return nb_is_in_runner(self->submission) && nb_is_about_memory(test->formula) &&
           evidence->outcome.status == NB_STATUS_UNSUPPORTED;
}

/* The other formula decides alone, if there is one that needs no bytes. */
static bool check_without_bytes(nb_marking *self, nb_test test, nb_mark *mark, nb_error *error) {
    if (!test.or_formula || nb_is_about_memory(test.or_formula)) {
        mark->passed = mark->moot = true;
        nb_say_memory_is_unseen(self->submission, &mark->feedback);
        return true;
    }
    test = nb_other_test(&test);
    nb_evidence evidence;
    const bool ok = run_test(self, test, &evidence, error);
    if (ok)
        judge_counts(self, &test, &evidence, mark);
    nb_evidence_free(&evidence);
    return ok;
}

static bool check_counts(nb_marking *marking, const nb_criterion *check, nb_mark *mark,
                         nb_error *error) {
    if (!marking->counts_examined && !examine_counts(marking, error))
        return false;
    if (marking->counts_doubted) {
        mark->needs_review = true;
        nb_buffer_add_string(&mark->feedback,
                             "Its counts are too low to be possible, or cannot be observed.\n");
        return true;
    }
    const bool has_short = check->short_test.formula != NULL;
    if (has_short && exceeds_capacity(marking, &check->test))
        return check_short(marking, check, mark, error);
    nb_evidence evidence;
    bool ok = run_test(marking, check->test, &evidence, error);
    if (ok && lacks_bytes(marking, &check->test, &evidence)) {
        ok = check_without_bytes(marking, check->test, mark, error);
    } else if (ok && has_short && may_be_too_long(marking, &evidence)) {
        ok = check_short(marking, check, mark, error);
    } else if (ok) {
        judge_counts(marking, &check->test, &evidence, mark);
        ok = try_review_formula(marking, check, check->test, mark, error);
    }
    nb_evidence_free(&evidence);
    return ok;
}

bool nb_check_counts(nb_marking *marking, const nb_criterion *check, nb_mark *mark,
                     nb_error *error) {
    if (!check_counts(marking, check, mark, error))
        return false;
    if (!mark->passed && check->beyond_limits) {
        mark->needs_review = true;
        nb_buffer_add_string(&mark->feedback,
                             "This could only be measured beyond the assignment's limits.\n");
    }
    return mark->passed || mark->needs_review || nb_doubt_counts(marking, mark, error);
}

void nb_doubt_undersized(nb_mark *marks, size_t count) {
    bool failed = false;
    for (size_t i = 0; i < count; i++)
        failed = failed || (marks[i].undersized && !marks[i].passed);
    for (size_t i = 0; i < count; i++)
        marks[i].needs_review = marks[i].needs_review || (failed && marks[i].undersized);
}
