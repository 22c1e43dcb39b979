#include "harness/jobs/grade/repeats.h"

#include "harness/base/memory.h"
#include "harness/jobs/grade/case-runs.h"
#include "harness/jobs/grade/one-input.h"
#include "harness/jobs/grade/traits.h"
#include "harness/loaders/compiler/tokens.h"
#include "harness/runtime/worker/language.h"

#include <string.h>

/* A memory error that occurs on every call is named beside any failure, whatever its cause. */
static bool has_place(const nb_outcome *outcome) {
    return outcome->place[0] && outcome->fault != NB_FAULT_LEAK &&
           (outcome->status == NB_STATUS_MEMORY_ERROR || outcome->status == NB_STATUS_CRASH);
}

static bool is_past_the_end(const nb_outcome *outcome) {
    return strstr(outcome->reason, " out of bounds for type '") &&
           !strstr(outcome->reason, "index -");
}

/* In words, from the sanitizer's "index 4 out of bounds for type 'int [4]'", which has no more
 * about the array. To be freed; NULL for any other reason. */
static char *overrun_of(const nb_outcome *outcome) {
    const char *const bounds = strstr(outcome->reason, " out of bounds for type '");
    const char *const type = bounds ? strchr(bounds, '\'') + 1 : NULL;
    return type ? nb_format("an index %s an array of type '%.*s'",
                            is_past_the_end(outcome) ? "past" : "before", (int)strcspn(type, "'"),
                            type)
                : NULL;
}

static bool is_charged(const nb_marking *marking, const nb_outcome *outcome) {
    char *const overrun = overrun_of(outcome);
    const bool charged = nb_strings_contain(&marking->charged_places, outcome->place) ||
                         (overrun && nb_strings_contain(&marking->charged_places, overrun));
    free(overrun);
    return has_place(outcome) && charged;
}

static bool misses_a_match(const nb_verification *failure) {
    return failure->head.outcome.status == NB_STATUS_WRONG &&
           failure->counterexample.got.count < failure->counterexample.expected.count;
}

/* Shrinking has made letters of all the bytes that the failure does not need. */
static bool has_low_byte(const nb_verification *failure) {
    const nb_buffer *const strings = failure->counterexample.strings;
    for (size_t shown = NB_SHOWN_TEXT; shown <= NB_SHOWN_PATTERN; shown++)
        for (size_t i = 0; i < strings[shown].length; i++)
            if (strings[shown].data[i] < 'a')
                return true;
    return false;
}

static void note_place(nb_marking *marking, const nb_outcome *outcome, nb_mark *mark) {
    if (!has_place(outcome))
        return;
    char *const overrun = overrun_of(outcome);
    if (is_charged(marking, outcome)) {
        const bool same_line = nb_strings_contain(&marking->charged_places, outcome->place);
        mark->needs_review = true;
        nb_buffer_printf(&mark->feedback,
                         "The fault %s %s has already cost points. This check may fail by that "
                         "one, or by another.\n",
                         same_line ? "at" : "of", same_line ? outcome->place : overrun);
    }
    nb_strings_add(&marking->charged_places, outcome->place);
    if (overrun)
        nb_strings_add(&marking->charged_places, overrun);
    free(overrun);
}

/* A stray read brings in any value, with which the code may then fail on another line. */
static void note_input(nb_marking *marking, const nb_verification *failure, nb_mark *mark) {
    const nb_status status = failure->head.outcome.status;
    if (!(marking->rubric->kind->input_parts & NB_PART_PATTERN) || !failure->has_counterexample ||
        (status != NB_STATUS_MEMORY_ERROR && status != NB_STATUS_CRASH))
        return;
    nb_buffer input = {0};
    for (size_t shown = NB_SHOWN_TEXT; shown <= NB_SHOWN_PATTERN; shown++) {
        const nb_buffer *const string = &failure->counterexample.strings[shown];
        for (size_t i = 0; i < string->length; i++)
            nb_buffer_printf(&input, "%02x", string->data[i]);
        nb_buffer_add_string(&input, ",");
    }
    if (!mark->needs_review &&
        nb_strings_contain(&marking->charged_places, nb_buffer_string(&input))) {
        mark->needs_review = true;
        nb_buffer_add_string(&mark->feedback,
                             "A fault on this input has already cost points. This check may fail "
                             "by that one, or by another.\n");
    }
    nb_strings_add(&marking->charged_places, nb_buffer_string(&input));
    nb_buffer_free(&input);
}

/* The way of failing, in words, if one fault of a search often fails so in several checks; or NULL.
 * An index that was never set crashes on whichever line uses it first. And a test for a match that
 * is too lax is passed by inputs of any sort. One wrong table misses the matches that start inside
 * whole ones and inside partial ones. */
static const char *symptom_of(const nb_verification *failure) {
    const nb_outcome *const outcome = &failure->head.outcome;
    if (outcome->status == NB_STATUS_CRASH && strstr(outcome->reason, "segmentation fault"))
        return "A segmentation fault";
    if (strstr(outcome->reason, "signed integer overflow"))
        return "An overflow";
    if (misses_a_match(failure) && nb_mentions_any(failure->group, "overlaps restarts"))
        return "A match that is missed inside another, whole or partial,";
    return outcome->status == NB_STATUS_WRONG && failure->has_counterexample &&
                   failure->counterexample.got.count > failure->counterexample.expected.count
               ? "A false match"
               : NULL;
}

static void doubt(const char *symptom, nb_mark *mark) {
    if (!mark->needs_review)
        nb_buffer_printf(
            &mark->feedback,
            "%s has already cost points. This check may fail by the same fault, or by another.\n",
            symptom);
    mark->needs_review = true;
}

static void note_symptom(nb_marking *marking, const nb_verification *failure, nb_mark *mark) {
    const char *const symptom = symptom_of(failure);
    if (!symptom || !(marking->rubric->kind->input_parts & NB_PART_PATTERN))
        return;
    if (nb_strings_contain(&marking->charged_places, symptom))
        doubt(symptom, mark);
    nb_strings_add(&marking->charged_places, symptom);
}

void nb_repeats_note(nb_marking *marking, const nb_verification *failure, nb_mark *mark) {
    const nb_outcome *const outcome = &failure->head.outcome;
    if (strcmp(failure->group, "plain-ascii") == 0 && has_low_byte(failure)) {
        marking->misses_low_bytes = misses_a_match(failure);
        marking->strays_on_low_bytes = has_place(outcome) && !is_past_the_end(outcome);
    }
    note_place(marking, outcome, mark);
    note_input(marking, failure, mark);
    note_symptom(marking, failure, mark);
    mark->missed_in = misses_a_match(failure) ? failure->group : NULL;
}

bool nb_doubt_stray_cause(const nb_marking *marking, const nb_verification *failure, nb_mark *mark,
                          nb_error *error) {
    if (!marking->lenient || mark->needs_review || !failure->has_counterexample ||
        !nb_is_wrong_match(marking, failure))
        return true;
    const nb_buffer *const strings = failure->counterexample.strings;
    const nb_criterion safety = {.type = NB_CHECK_MEMORY_SAFETY};
    nb_verification strict = {0};
    const bool ok = nb_verify_one_input(
        marking, nb_options_of_check(marking, &safety), nb_buffer_bytes(&strings[NB_SHOWN_TEXT]),
        nb_buffer_bytes(&strings[NB_SHOWN_PATTERN]), &strict, error);
    if (ok && is_charged(marking, &strict.head.outcome))
        doubt("A memory error that this input also causes", mark);
    nb_verification_free(&strict);
    return ok;
}

bool nb_repeats_low_bytes(const nb_marking *marking, const nb_verification *failure) {
    return strcmp(failure->group, "plain-high") == 0 &&
           marking->rubric->kind->built_from == NB_PART_PATTERN &&
           !nb_is_in_runner(marking->submission) &&
           ((marking->misses_low_bytes && misses_a_match(failure)) ||
            (marking->strays_on_low_bytes && is_charged(marking, &failure->head.outcome)));
}

void nb_doubt_slowness(const nb_marking *marking, nb_mark *marks) {
    if (!marking->too_slow || !marking->counts_refuted)
        return;
    nb_mark *const mark = &marks[marking->too_slow - marking->rubric->checks];
    mark->needs_review = true;
    nb_buffer_add_string(
        &mark->feedback,
        "The extra work that costs a check of counts may be the cause of this too.\n");
}

/* The fault that a group is made for shows in every sample of it. */
static bool is_rarely_wrong(const nb_marking *marking, const nb_criterion *check, bool *rarely,
                            nb_error *error) {
    nb_verify_options options = nb_options_of_check(marking, check);
    options.unshrunk = true;
    nb_verification verification = {0};
    bool ok = true;
    bool right = false;
    bool wrong = false;
    for (size_t sample = 0; ok && !(right && wrong) && sample < NB_SAMPLES; sample++) {
        nb_keep_sample(&sample, &options);
        ok = nb_verify_again(marking, &options, &verification, error);
        right = right || (!nb_has_failed(&verification) && verification.cases > 0);
        wrong = wrong || nb_is_wrong_match(marking, &verification);
    }
    nb_verification_free(&verification);
    *rarely = ok && right && wrong;
    return ok;
}

bool nb_doubt_rare_failures(const nb_marking *marking, nb_mark *marks, nb_error *error) {
    for (size_t i = 0; marking->wrong_on_mixed && i < marking->rubric->check_count; i++) {
        const nb_criterion *const check = &marking->rubric->checks[i];
        nb_mark *const mark = &marks[i];
        if (mark->passed || mark->needs_review || mark->not_run ||
            check->type != NB_CHECK_ANSWERS || check == marking->capacity.payer ||
            check->groups.count != 1 || !nb_trait_of_group(check->groups.items[0]))
            continue;
        if (!is_rarely_wrong(marking, check, &mark->needs_review, error))
            return false;
        if (mark->needs_review)
            nb_buffer_add_string(&mark->feedback,
                                 "It is wrong on few of these inputs, and on others too, so the "
                                 "fault may be one that costs another check.\n");
    }
    return true;
}

void nb_doubt_mixed_misses(nb_mark *marks, size_t count) {
    bool charged = false;
    for (nb_mark *mark = marks; mark < marks + count; mark++) {
        if (!mark->missed_in)
            continue;
        if (charged && nb_is_mixed_group(mark->missed_in))
            doubt("A missed match", mark);
        charged = charged || (!mark->needs_review &&
                              nb_mentions_any(mark->missed_in, "ends overlaps restarts"));
    }
}
