/* The checks of answers, of memory safety and of leaks. */
#include "harness/base/memory.h"
#include "harness/jobs/grade/capacity.h"
#include "harness/jobs/grade/case-runs.h"
#include "harness/jobs/grade/checks.h"
#include "harness/jobs/grade/misreading.h"
#include "harness/jobs/grade/repeats.h"
#include "harness/jobs/grade/special-operations.h"
#include "harness/jobs/grade/traits.h"
#include "harness/jobs/grade/unset-values.h"

#include <string.h>

static const char smallest[] = "The smallest input found that shows it";

static bool is_about_size(const nb_criterion *check) {
    static const char *const groups[] = {"plain-long", "long-texts", "long-patterns"};
    for (size_t i = 0; check->type == NB_CHECK_ANSWERS && i < NB_COUNT(groups); i++)
        if (nb_strings_contain(&check->groups, groups[i]))
            return true;
    return false;
}

/* The next check that is about size, from this one on; or else this one. */
static const nb_criterion *payer_from(const nb_rubric *rubric, const nb_criterion *check) {
    for (const nb_criterion *next = check; next < rubric->checks + rubric->check_count; next++)
        if (is_about_size(next))
            return next;
    return check;
}

static bool exceeds_capacity(const nb_marking *self, const nb_verification *verification) {
    const nb_buffer *const strings = verification->counterexample.strings;
    return nb_capacity_is_exceeded(&self->capacity, strings[NB_SHOWN_TEXT].length,
                                   strings[NB_SHOWN_PATTERN].length);
}

/* If a fixed buffer may be behind the failure, this finds its size and the check that pays for it.
 * Any other check is then run again within that size. */
static bool allow_for_capacity(nb_marking *self, const nb_criterion *check,
                               nb_verification *verification, nb_error *error) {
    if (self->capacity.n > 0 || !verification->has_counterexample ||
        !(is_about_size(check) || nb_capacity_may_explain(verification)))
        return true;
    const nb_criterion answers = {.type = NB_CHECK_ANSWERS};
    if (!nb_capacity_find(self, nb_options_of_check(self, &answers), error))
        return false;
    if (self->capacity.n == 0)
        return true;
    const nb_criterion *const payer = payer_from(self->rubric, check);
    const bool exceeds = exceeds_capacity(self, verification);
    if (!is_about_size(payer) && !(exceeds && nb_is_fault_of_check(check->type, verification))) {
        /* No check is about size, and this one has failed for another reason. */
        nb_buffer_free(&self->capacity.shown);
        self->capacity = (nb_capacity){0};
        return true;
    }
    self->capacity.payer = payer;
    if (payer == check && exceeds) {
        self->capacity.status = verification->head.outcome.status;
        nb_buffer_truncate(&self->capacity.shown, 0);
        nb_feedback_add_fault(&self->capacity.shown, verification, smallest);
    }
    return payer == check || nb_run_groups(self, check, verification, error);
}

static void note_slowness(nb_marking *self, const nb_criterion *check, nb_status status) {
    if (status == NB_STATUS_TIMEOUT || status == NB_STATUS_OUTPUT_LIMIT)
        self->too_slow = check;
}

static void charge_for_capacity(nb_marking *self, nb_mark *mark) {
    const nb_capacity *const capacity = &self->capacity;
    nb_marking_note_fault(self, capacity->status);
    note_slowness(self, capacity->payer, capacity->status);
    mark->needs_review = self->fails_plain && capacity->status == NB_STATUS_WRONG;
    if (mark->needs_review)
        nb_buffer_add_string(&mark->feedback,
                             "It is wrong on plain inputs too, perhaps by the same fault.\n");
    if (capacity->status == NB_STATUS_OUTPUT_LIMIT) {
        mark->needs_review = true;
        nb_buffer_add_string(&mark->feedback, "It was stopped for printing too much. That is no "
                                              "fault if it only draws each of its steps.\n");
    }
    nb_buffer_add_string(&mark->feedback, nb_buffer_string(&capacity->shown));
    nb_buffer_add_string(&mark->feedback, "Only this check is lost to that. The others keep to");
    if (capacity->n < SIZE_MAX)
        nb_buffer_printf(&mark->feedback, " n <= %zu", capacity->n);
    if (capacity->m < SIZE_MAX)
        nb_buffer_printf(&mark->feedback, "%s m <= %zu", capacity->n < SIZE_MAX ? " and" : "",
                         capacity->m);
    nb_buffer_add_string(&mark->feedback, ", where it works.\n");
}

static bool charge(nb_marking *self, const nb_criterion *check, const nb_verification *verification,
                   const char *lead, nb_mark *mark, nb_error *error) {
    const nb_status status = verification->head.outcome.status;
    nb_marking_note_fault(self, status);
    if (is_about_size(check) && nb_capacity_may_explain(verification))
        note_slowness(self, check, status);
    const bool of_answers = check->type == NB_CHECK_ANSWERS;
    if (of_answers && strcmp(verification->group, "plain") == 0)
        self->fails_plain = true;
    if (of_answers && nb_is_mixed_group(verification->group) &&
        nb_is_wrong_match(self, verification))
        self->wrong_on_mixed = true;
    if (of_answers && (self->rubric->kind->input_parts & NB_PART_PATTERN))
        self->charged |= nb_trait_of_group(verification->group);
    if (check->type == NB_CHECK_MEMORY_SAFETY ||
        (of_answers && self->memory_unjudged && status == NB_STATUS_MEMORY_ERROR))
        self->lenient = true;
    nb_doubt_globals(self, mark);
    if (self->guessed)
        nb_buffer_add_string(&mark->feedback,
                             "How to call this code and read its answer is a guess. "
                             "What follows holds only if the guess is right.\n");
    nb_repeats_note(self, verification, mark);
    const bool ok = nb_doubt_stray_cause(self, verification, mark, error) &&
                    nb_doubt_printed_answer(self, verification, mark, error);
    nb_feedback_add_fault(&mark->feedback, verification, lead);
    return ok && nb_charge_special_operations(self, check, verification, mark, error);
}

/* The first examples are there to show that it searches at all, so any plain input serves. */
static bool charge_under_guess(nb_marking *self, const nb_criterion *check,
                               const nb_verification *verification, nb_mark *mark,
                               nb_error *error) {
    nb_verification plainer = {0};
    nb_buffer remark = {0};
    const bool ok =
        nb_seek_plainer_fault(self, nb_options_of_check(self, check), &plainer, &remark, error) &&
        (plainer.has_counterexample
             ? charge(self, check, &plainer, "An input that shows it", mark, error)
             : charge(self, check, verification, smallest, mark, error));
    nb_buffer_add_string(&mark->feedback, nb_buffer_string(&remark));
    nb_buffer_free(&remark);
    nb_verification_free(&plainer);
    return ok;
}

static bool hangs_again(const nb_marking *self, const nb_verification *verification) {
    return self->has_hung && verification->head.outcome.status == NB_STATUS_TIMEOUT;
}

static void doubt(const nb_verification *verification, const char *why, nb_mark *mark) {
    mark->needs_review = true;
    nb_buffer_printf(&mark->feedback, "%s, probably by a fault that has already cost points.\n",
                     why);
    nb_feedback_add_fault(&mark->feedback, verification, smallest);
}

static bool excuse_high_bytes(const nb_marking *self, const nb_criterion *check,
                              const nb_verification *verification, nb_mark *mark) {
    mark->passed = check->groups.count == 1 && nb_repeats_low_bytes(self, verification);
    if (mark->passed)
        nb_buffer_add_string(&mark->feedback,
                             "It fails here as it does on the low bytes of ASCII, since a char "
                             "over 127 is negative. That has already cost points.\n");
    return mark->passed;
}

/* The smallest input has lost what the check is about. If an earlier fault explains that, the check
 * cannot be judged. Otherwise the group's own input is shown, since that has the trait. */
static bool judge_without_trait(nb_marking *self, const nb_criterion *check,
                                const nb_verification *verification, nb_mark *mark,
                                nb_error *error) {
    const nb_status status = verification->head.outcome.status;
    if (self->fails_plain || hangs_again(self, verification)) {
        doubt(verification, "It also fails without what this check is about", mark);
        return true;
    }
    nb_marking_note_timeout(self, status);
    nb_verify_options options = nb_options_of_check(self, check);
    options.unshrunk = true;
    nb_verification whole = {0};
    const bool ok = nb_verify_again(self, &options, &whole, error) &&
                    (whole.has_counterexample
                         ? excuse_high_bytes(self, check, &whole, mark) ||
                               charge(self, check, &whole, "An input that shows it", mark, error)
                         : charge(self, check, verification, smallest, mark, error));
    nb_verification_free(&whole);
    return ok;
}

/* A mixed group has every trait, so a fault that has cost the check of one would cost this too. The
 * check is run again without the inputs that have such a trait, and is lost only on another. */
static bool judge_without_charged(nb_marking *self, const nb_criterion *check,
                                  const nb_verification *verification, nb_mark *mark,
                                  nb_error *error) {
    nb_marking_note_timeout(self, verification->head.outcome.status);
    nb_verify_options options = nb_options_of_check(self, check);
    nb_traits_leave_out(&self->charged, &options);
    nb_verification rest = {0};
    bool ok = nb_verify_again(self, &options, &rest, error);
    if (ok && nb_is_fault_of_check(check->type, &rest) && !hangs_again(self, &rest)) {
        ok = charge(self, check, &rest, smallest, mark, error);
    } else if (ok && (nb_has_failed(&rest) || rest.cases == 0)) {
        doubt(verification, "It fails", mark);
    } else if (ok) {
        mark->passed = true;
        nb_buffer_add_string(&mark->feedback, "It fails only on inputs of a kind that has already "
                                              "cost points, and those were left out.\n");
    }
    nb_verification_free(&rest);
    return ok;
}

/* A check with no input inside the rubric's promises asks for nothing, and passes. That must not
 * happen only because of the code's own buffers. */
static bool is_crowded_out(const nb_marking *self, const nb_criterion *check, bool *crowded_out,
                           nb_error *error) {
    nb_marking unlimited = *self;
    unlimited.capacity = (nb_capacity){0};
    nb_verify_options options = nb_options_of_check(&unlimited, check);
    options.unshrunk = true;
    nb_verification verification = {0};
    const bool ok = nb_verify_again(self, &options, &verification, error);
    *crowded_out = nb_has_failed(&verification);
    nb_verification_free(&verification);
    return ok;
}

/* Nothing has failed. Even a kind that may decline some inputs must answer at least half. */
static bool judge_tried(const nb_marking *self, const nb_criterion *check,
                        const nb_verification *verification, nb_mark *mark, nb_error *error) {
    const size_t declined = verification->declined;
    const size_t allowed = self->rubric->kind->may_decline ? verification->cases : 0;
    if (check->type == NB_CHECK_ANSWERS && declined > allowed) {
        nb_buffer_printf(&mark->feedback, "It declined %zu of %zu cases, or lacks the operation.\n",
                         declined, declined + verification->cases);
        return true;
    }
    if (verification->cases == 0 && self->capacity.n > 0 &&
        !is_crowded_out(self, check, &mark->needs_review, error))
        return false;
    if (mark->needs_review)
        nb_buffer_add_string(&mark->feedback, "No input of this check fits its buffers.\n");
    mark->passed = !mark->needs_review;
    return true;
}

static bool judge(nb_marking *self, const nb_criterion *check, const nb_verification *verification,
                  nb_mark *mark, nb_error *error) {
    if (!nb_has_failed(verification))
        return judge_tried(self, check, verification, mark, error);
    const bool mixed = check->type == NB_CHECK_ANSWERS && nb_is_mixed_group(verification->group);
    if (!nb_is_fault_of_check(check->type, verification)) {
        mark->needs_review = true;
        self->memory_unjudged = self->memory_unjudged || check->type == NB_CHECK_MEMORY_SAFETY;
        nb_buffer_add_string(&mark->feedback, "Another fault kept this check from finishing.\n");
        nb_feedback_add_fault(&mark->feedback, verification, smallest);
    } else if (check->type == NB_CHECK_ANSWERS && nb_trait_is_lost(verification)) {
        return judge_without_trait(self, check, verification, mark, error);
    } else if (self->fails_plain && (mixed || nb_is_wrong_match(self, verification))) {
        doubt(verification, "It fails here as well as on plain inputs", mark);
    } else if (excuse_high_bytes(self, check, verification, mark)) {
        return true;
    } else if (mixed && nb_traits_may_explain(self->charged, verification)) {
        return judge_without_charged(self, check, verification, mark, error);
    } else if (mixed && hangs_again(self, verification)) {
        doubt(verification, "It hangs again", mark);
    } else if (self->guessed && nb_is_wrong_match(self, verification) &&
               strcmp(verification->group, "examples") == 0) {
        return charge_under_guess(self, check, verification, mark, error);
    } else {
        return charge(self, check, verification, smallest, mark, error);
    }
    return true;
}

/* The options are taken first, since a charge can make the later ones lenient. */
static bool judge_with_input(nb_marking *self, const nb_criterion *check,
                             const nb_verification *verification, nb_mark *mark, nb_error *error) {
    nb_verify_options options = nb_options_of_check(self, check);
    if (!judge(self, check, verification, mark, error))
        return false;
    options.conditions = self->conditions;
    return mark->passed || mark->needs_review || !verification->has_counterexample ||
           nb_doubt_program_input(self, &options, &verification->head.outcome, mark, error);
}

bool nb_check_cases(nb_marking *marking, const nb_criterion *check, nb_mark *mark,
                    nb_error *error) {
    const size_t skipped = marking->allowance->skipped;
    nb_verification verification = {0};
    bool ok = marking->capacity.payer == check ||
              (nb_run_groups(marking, check, &verification, error) &&
               nb_allow_for_special_operations(marking, check, &verification, error) &&
               nb_allow_for_unset_values(marking, check, &verification, error) &&
               allow_for_capacity(marking, check, &verification, error));
    if (ok && marking->capacity.payer == check)
        charge_for_capacity(marking, mark);
    else if (ok)
        ok = judge_with_input(marking, check, &verification, mark, error);
    ok = ok && (!mark->passed || nb_doubt_denied_match(marking, check, mark, error));
    if (mark->passed && marking->allowance->skipped > skipped) {
        mark->passed = false;
        mark->needs_review = true;
        nb_buffer_add_string(
            &mark->feedback,
            "It is so slow that only some of this check's inputs were tried. Those "
            "showed no fault.\n");
    }
    nb_verification_free(&verification);
    return ok;
}
