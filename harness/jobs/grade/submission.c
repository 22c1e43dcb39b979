#include "harness/jobs/grade/submission.h"

#include "harness/base/interrupt.h"
#include "harness/base/memory.h"
#include "harness/jobs/grade/banned.h"
#include "harness/jobs/grade/checks.h"
#include "harness/jobs/grade/languages.h"
#include "harness/jobs/grade/repeats.h"
#include "harness/jobs/grade/scaling.h"
#include "harness/jobs/grade/unset-values.h"
#include "harness/loaders/compiler/diagnostics.h"
#include "harness/loaders/input-form.h"

#include <math.h>
#include <string.h>

/* The time for all the cases of a submission, and for a pass over a group after that, in limits on
 * one case. */
static const double allowed_limits = 30;
static const double least_limits = 0.5;

static bool find_banned(const nb_marking *marking, nb_buffer *refusal, nb_error *error) {
    const nb_rubric *const rubric = marking->rubric;
    if (rubric->unbanned)
        return true;
    const char *const language = marking->submission->language;
    nb_strings own = {0};
    if (language &&
        !nb_languages_banned(nb_ini_find_section(&rubric->ini, "rubric"), language, &own) &&
        rubric->banned.count > 0)
        nb_strings_printf(
            marking->notes,
            "The rubric bans functions of C, and none of %s: it has no key banned-%s.",
            nb_language_title(language), language);
    const nb_strings *const banned = language ? &own : &rubric->banned;
    nb_strings used = {0};
    const bool ok = banned->count == 0 || nb_subject_uses(marking->submission, &used, error);
    const char *const name = nb_banned_among(banned, &used);
    if (name)
        nb_buffer_printf(refusal, "It uses %s, which this assignment bans.",
                         strcmp(name, "in") == 0 ? "`in` on the text" : name);
    nb_strings_free(&own);
    nb_strings_free(&used);
    return ok;
}

/* The two texts spell the call as flags, and a plugin has neither. */
static bool is_called_as_function(const nb_subject *submission) {
    static const char *const of_programs[] = {"--convention program", "--stdin", "--arguments",
                                              "nb_main_until_input"};
    if (submission->availability.status != NB_STATUS_OK || !submission->calling_flags)
        return false;
    for (size_t i = 0; i < NB_COUNT(of_programs); i++)
        if (strstr(submission->calling_flags, of_programs[i]) ||
            (submission->assumed && strstr(submission->assumed, of_programs[i])))
            return false;
    return true;
}

static bool runs_examples(const nb_rubric *rubric) {
    for (size_t i = 0; i < rubric->check_count; i++)
        if (rubric->checks[i].type == NB_CHECK_EXAMPLES)
            return true;
    return false;
}

/* A rubric of a text alone is about prefix codes, and a plugin's stream shows none. */
static bool is_of_prefix_codes(const nb_rubric *rubric) {
    return rubric->kind->input_parts == NB_PART_TEXT;
}

/* Code that is meant to give every match and never gives two cannot be told from a search for the
 * first, so the reader must learn what was asked. */
static void note_extent(const nb_marking *marking) {
    static const char *const asked[] = {
        [NB_TELLS_FIRST] = "Only the first match was asked for",
        [NB_TELLS_COUNT] = "Only the number of matches was asked for",
        [NB_TELLS_FOUND] = "Only whether there is a match was asked"};
    const nb_subject *const submission = marking->submission;
    if (marking->rubric->kind->built_from == NB_PART_PATTERN && submission->assumed &&
        !submission->guessed && !marking->rubric->calling.result && asked[submission->extent])
        nb_strings_printf(marking->notes,
                          "%s, since it told no more on easy inputs. If the assignment wants every "
                          "match, give --result.",
                          asked[submission->extent]);
}

/* Appends to `refusal` why no check can be run, if so. */
static bool admit(nb_marking *marking, nb_buffer *refusal, nb_error *error) {
    nb_subject *const submission = marking->submission;
    const nb_kind_table *const kind = marking->rubric->kind;
    if (submission->assumed)
        nb_strings_add(marking->notes, submission->assumed);
    note_extent(marking);
    if (is_called_as_function(submission) && !runs_examples(marking->rubric))
        nb_strings_add(marking->notes, "Only what is called was graded. If there is a main, it was "
                                       "not run.");
    marking->guessed = submission->guessed;
    marking->first_fault = submission->availability.status;
    if (marking->first_fault != NB_STATUS_OK) {
        nb_buffer_printf(refusal, "%s: %s", nb_status_name(marking->first_fault),
                         submission->availability.reason);
    } else if (submission->kind != kind->kind || !nb_subject_has_source(submission)) {
        marking->first_fault = NB_STATUS_COMPILE_ERROR;
        nb_buffer_printf(refusal, "This assignment takes the source of a %s", kind->name);
        if (kind->template)
            nb_buffer_printf(refusal, "; `needlebench new NAME --kind %s` writes one to start from",
                             kind->name);
        nb_buffer_add_byte(refusal, '.');
    } else if (is_of_prefix_codes(marking->rubric) && !submission->calling_flags) {
        marking->first_fault = NB_STATUS_COMPILE_ERROR;
        nb_buffer_add_string(refusal, "This assignment takes a Huffman coder, and no plugin.");
    } else if (!nb_languages_admit(&marking->rubric->languages, submission, refusal)) {
        marking->first_fault = NB_STATUS_COMPILE_ERROR;
    } else if (!find_banned(marking, refusal, error)) {
        return false;
    } else if (refusal->length > 0) {
        marking->first_fault = NB_STATUS_WRONG;
        if (submission->assumed && strstr(submission->assumed, NB_FORM_REPLACEMENT)) {
            marking->guessed = true;
            nb_buffer_add_string(refusal, " It may do so only to replace, and not to search.");
        }
    }
    return true;
}

/* The source compiles, but nothing in it could be called as the rubric's kind; or it needs a file
 * or a compiler that the student may have had. */
static bool is_call_unknown(const nb_marking *marking) {
    const nb_subject *const submission = marking->submission;
    if (submission->availability.status == NB_STATUS_OK)
        return submission->kind != marking->rubric->kind->kind ||
               (is_of_prefix_codes(marking->rubric) && !submission->calling_flags);
    return submission->availability.status == NB_STATUS_UNSUPPORTED ||
           nb_lacks_header(&submission->availability) ||
           nb_lacks_definition(&submission->availability) ||
           nb_may_compile_elsewhere(&submission->availability) ||
           submission->objects[NB_BUILD_TIMED] != NULL;
}

static bool check_examples(nb_marking *marking, const nb_criterion *check, nb_mark *mark,
                           nb_error *error) {
    nb_status status = NB_STATUS_OK;
    const bool ok = nb_examples_run(&check->examples, marking->submission->source,
                                    marking->rubric->calling.with, marking->rubric->conditions,
                                    &status, &mark->feedback, error);
    mark->passed = ok && status == NB_STATUS_OK;
    nb_marking_note_fault(marking, status);
    return ok;
}

static bool try_check(nb_marking *marking, const nb_criterion *check, nb_mark *mark,
                      nb_error *error) {
    nb_buffer_free(&mark->feedback);
    *mark = (nb_mark){.passed = check->type == NB_CHECK_COMPILES};
    if (check->type == NB_CHECK_EXAMPLES)
        return check_examples(marking, check, mark, error);
    if (check->type == NB_CHECK_BATCHES)
        return nb_check_batches(marking, mark, error);
    return mark->passed || (nb_check_is_of_counts(check->type) ? nb_check_counts : nb_check_cases)(
                               marking, check, mark, error);
}

/* A failure of the harness is not the student's. Most often the sanitizers cannot start, and then
 * answers can still be judged without them. Only an interruption is an error. */
static bool run_check(nb_marking *marking, const nb_criterion *check, nb_mark *mark,
                      nb_error *error) {
    bool finished = try_check(marking, check, mark, error);
    if (!finished && nb_interrupted())
        return false;
    if (!finished && !marking->harness_failed)
        nb_strings_printf(marking->notes, "needlebench itself failed: %s.", error->message);
    marking->harness_failed = marking->harness_failed || !finished;
    if (!finished && check->type == NB_CHECK_ANSWERS && !marking->lenient) {
        marking->lenient = true;
        nb_strings_add(marking->notes, "So answers were judged without the sanitizers.");
        finished = try_check(marking, check, mark, error);
    }
    if (!finished) {
        nb_buffer_free(&mark->feedback);
        *mark = (nb_mark){.needs_review = true};
        nb_buffer_printf(&mark->feedback, "This check could not be run: %s.\n", error->message);
    } else if (!mark->passed && !mark->needs_review && check->hint) {
        nb_buffer_printf(&mark->feedback, "Hint: %s\n", check->hint);
    }
    return finished || !nb_interrupted();
}

static void add_check(nb_grade *grade, const nb_criterion *check, const nb_mark *mark,
                      double weight) {
    nb_buffer feedback = {0};
    if (mark->needs_review)
        nb_buffer_printf(&feedback, "Needs review; points at stake: %g.\n", weight);
    nb_buffer_add_string(&feedback, nb_buffer_string(&mark->feedback));
    const char *const kept = nb_grade_keep(grade, nb_buffer_string(&feedback));
    nb_grade_add_check(grade, (nb_graded_check){.name = check->name,
                                                .score = mark->passed ? weight : 0,
                                                .max_score = weight,
                                                .passed = mark->passed,
                                                .skipped = mark->moot,
                                                .needs_review = mark->needs_review,
                                                .not_run = mark->not_run,
                                                .visibility = check->visibility,
                                                .feedback = kept});
    nb_buffer_free(&feedback);
}

/* A check's points are known only once it is known which checks apply. */
static void add_checks(const nb_marking *marking, const nb_mark *marks, nb_grade *grade) {
    const nb_rubric *const rubric = marking->rubric;
    double *const weights = nb_allocate(rubric->check_count, sizeof *weights);
    nb_share_weights(marking, marks, weights);
    for (size_t i = 0; i < rubric->check_count; i++)
        add_check(grade, &rubric->checks[i], &marks[i], weights[i]);
    free(weights);
}

static bool mark_all(nb_marking *marking, nb_grade *grade, nb_error *error) {
    const nb_rubric *const rubric = marking->rubric;
    nb_buffer refusal = {0};
    bool ok = admit(marking, &refusal, error);
    const char *stopped_by = NULL;
    bool stop_is_doubted = false;
    nb_mark *const marks = nb_allocate(rubric->check_count, sizeof *marks);
    for (const nb_criterion *check = rubric->checks;
         ok && check < rubric->checks + rubric->check_count; check++) {
        nb_mark mark = {0};
        if (nb_check_is_moot(marking->submission, check, &mark.feedback)) {
            mark.passed = mark.moot = true;
        } else if (stopped_by) {
            nb_buffer_printf(&mark.feedback, "Not run, since \"%s\" failed.\n", stopped_by);
            mark.not_run = true;
            mark.needs_review = stop_is_doubted;
        } else if (refusal.length > 0) {
            nb_buffer_printf(&mark.feedback, "%s\n", nb_buffer_string(&refusal));
            mark.needs_review = is_call_unknown(marking) || marking->guessed;
        } else {
            ok = run_check(marking, check, &mark, error);
            mark.needs_review = mark.needs_review || (marking->guessed && !mark.passed);
        }
        if (!stopped_by && !mark.passed && !mark.lets_grading_go_on &&
            (check->essential || refusal.length > 0)) {
            stopped_by = check->name;
            /* Right code that is called in the wrong way fails just so. */
            stop_is_doubted =
                mark.needs_review || (refusal.length == 0 && marking->submission->assumed);
        }
        marks[check - rubric->checks] = mark;
    }
    nb_charge_for_unset_values(marking, marks);
    nb_doubt_undersized(marks, rubric->check_count);
    nb_doubt_slowness(marking, marks);
    ok = ok && nb_doubt_rare_failures(marking, marks, error);
    nb_doubt_mixed_misses(marks, rubric->check_count);
    add_checks(marking, marks, grade);
    for (size_t i = 0; i < rubric->check_count; i++)
        nb_buffer_free(&marks[i].feedback);
    free(marks);
    if (marking->submission->language)
        grade->language = nb_grade_keep(grade, marking->submission->language);
    grade->status = marking->first_fault;
    grade->needs_review = grade->needs_review || marking->guessed;
    grade->longest_text = marking->capacity.n;
    grade->longest_pattern = marking->capacity.m;
    grade->provisional = marking->harness_failed;
    grade->reason = nb_grade_keep(grade, nb_buffer_string(&refusal));
    nb_buffer_free(&refusal);
    return ok;
}

bool nb_submission_select(const nb_rubric *rubric, const char *path, nb_subjects *selected,
                          nb_error *error) {
    *selected = (nb_subjects){.calling = rubric->calling,
                              .alphabet = rubric->domain.alphabet_text,
                              .confined = true,
                              .untimed = true};
    selected->calling.rubric_name = rubric->name;
    if (is_of_prefix_codes(rubric))
        selected->calling.convention = "huffman";
    return nb_catalog_add_file(selected, path, error);
}

bool nb_grade_submission(const nb_rubric *rubric, const char *path, nb_results *results,
                         nb_grade *grade, nb_error *error) {
    nb_subjects selected;
    *grade = nb_grade_new(path, rubric->name);
    bool ok = nb_submission_select(rubric, path, &selected, error);
    /* A short limit is meant for hangs, and does not make ordinary cases any quicker. */
    const double limit = fmax(rubric->conditions.seconds, 1);
    nb_allowance allowance = {.left = allowed_limits * limit, .least = least_limits * limit};
    nb_marking marking = {rubric,
                          selected.items,
                          results,
                          .notes = &grade->notes,
                          .conditions = rubric->conditions,
                          .allowance = &allowance};
    ok = ok && mark_all(&marking, grade, error);
    nb_buffer_free(&marking.capacity.shown);
    nb_buffer_free(&marking.unset_values);
    nb_strings_free(&marking.charged_places);
    nb_subjects_free(&selected);
    return ok;
}
