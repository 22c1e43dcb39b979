#include "harness/jobs/grade/unset-values.h"

#include "harness/jobs/grade/case-runs.h"
#include "harness/runtime/worker/language.h"

/* The number of checks if there is none. */
static size_t memory_check_of(const nb_rubric *rubric) {
    size_t i = 0;
    while (i < rubric->check_count && rubric->checks[i].type != NB_CHECK_MEMORY_SAFETY)
        i++;
    return i;
}

static bool junk_may_explain(const nb_marking *marking, const nb_verification *verification) {
    const nb_status status = verification->head.outcome.status;
    return !marking->conditions.zeroed_heap && !nb_is_in_runner(marking->submission) &&
           verification->has_counterexample &&
           (status == NB_STATUS_WRONG || status == NB_STATUS_MEMORY_ERROR ||
            status == NB_STATUS_CRASH || status == NB_STATUS_TIMEOUT);
}

static bool run_with_zeros(const nb_marking *marking, const nb_criterion *check, nb_status failure,
                           nb_verification *verification, nb_error *error) {
    nb_marking with_zeros = *marking;
    with_zeros.conditions.zeroed_heap = true;
    nb_marking_note_timeout(&with_zeros, failure);
    nb_verify_options options = nb_options_of_check(&with_zeros, check);
    options.unshrunk = true;
    return nb_verify_again(&with_zeros, &options, verification, error);
}

bool nb_allow_for_unset_values(nb_marking *marking, const nb_criterion *check,
                               nb_verification *verification, nb_error *error) {
    if (check->type != NB_CHECK_ANSWERS || !junk_may_explain(marking, verification))
        return true;
    const size_t skipped = marking->allowance->skipped;
    nb_verification other = {0};
    const bool ok =
        run_with_zeros(marking, check, verification->head.outcome.status, &other, error);
    const bool cured = ok && !nb_has_failed(&other) && marking->allowance->skipped == skipped;
    marking->conditions.zeroed_heap = cured;
    if (!cured || memory_check_of(marking->rubric) == marking->rubric->check_count) {
        nb_verification_free(&other);
        return ok;
    }
    nb_buffer_printf(&marking->unset_values,
                     "It uses memory from malloc or new that was never given a value: \"%s\" fails "
                     "if that holds junk, and passes if it holds zeros. Only this check is lost to "
                     "that.\n",
                     check->name);
    nb_feedback_add_fault(&marking->unset_values, verification,
                          "The smallest input found that shows it");
    nb_marking_note_fault(marking, NB_STATUS_MEMORY_ERROR);
    marking->lenient = true;
    nb_verification_free(verification);
    *verification = other;
    return true;
}

void nb_charge_for_unset_values(const nb_marking *marking, nb_mark *marks) {
    if (marking->unset_values.length == 0)
        return;
    nb_mark *const mark = &marks[memory_check_of(marking->rubric)];
    if (mark->passed) {
        nb_buffer_truncate(&mark->feedback, 0);
        mark->passed = false;
        mark->needs_review = marking->guessed;
    }
    nb_buffer_add_string(&mark->feedback, nb_buffer_string(&marking->unset_values));
}
