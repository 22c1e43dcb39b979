#include "harness/jobs/grade/misreading.h"

#include "harness/base/memory.h"
#include "harness/kinds/respell.h"
#include "harness/kinds/searcher/native/whole-program.h"

#include <string.h>

enum {
    ECHOED_BYTES = 12
};

static bool is_foreign_matcher(const nb_subject *subject) {
    return subject->calling_flags && nb_kind_of(subject)->built_from == NB_PART_PATTERN &&
           nb_subject_option(subject, "plan=");
}

static unsigned plan_of(const nb_subject *subject) {
    return is_foreign_matcher(subject) ? nb_plan_of(subject) : 0;
}

/* It appends nothing if the call ends in a fault. */
static bool add_printed(const nb_marking *marking, nb_bytes text, nb_bytes pattern,
                        nb_buffer *printed, nb_error *error) {
    nb_subject *const subject = marking->submission;
    char *const plan = nb_format("%u", plan_of(subject) | NB_PLAN_RAW);
    const nb_strings before = nb_change_option(subject, "plan=", plan);
    nb_outcome ignored;
    nb_worker *const worker = nb_worker_new(subject, NB_BUILD_TIMED, marking->conditions);
    const bool ok = nb_run_for_output(worker, text, pattern, printed, &ignored, error);
    nb_worker_free(worker);
    nb_restore_options(subject, before);
    free(plan);
    return ok;
}

static bool has_missed_one(const nb_sizes *expected, const nb_sizes *got) {
    size_t found = 0;
    for (size_t i = 0; i < got->count && found < expected->count; i++)
        found += got->items[i] == expected->items[found];
    return found < expected->count;
}

/* Whether their digits appear in order. Those of a negative number, as for "none", do not count. */
static bool has_offsets(const char *printed, const nb_sizes *offsets, size_t base) {
    const char *at = printed;
    for (size_t i = 0; at && i < offsets->count; i++) {
        char *const digits = nb_format("%zu", offsets->items[i] + base);
        while ((at = strstr(at, digits)) && at > printed && at[-1] == '-')
            at++;
        at = at ? at + strlen(digits) : NULL;
        free(digits);
    }
    return at != NULL;
}

bool nb_doubt_printed_answer(const nb_marking *marking, const nb_verification *failure,
                             nb_mark *mark, nb_error *error) {
    const nb_counterexample *const example = &failure->counterexample;
    const unsigned plan = plan_of(marking->submission);
    if (!(plan & NB_PLAN_PRINTED) || failure->head.outcome.status != NB_STATUS_WRONG ||
        example->has_string[NB_SHOWN_EARLIER_TEXT])
        return true;
    if (!has_missed_one(&example->expected.offsets, &example->got.offsets)) {
        if (nb_tells_one_offset(marking->submission->extent) && example->got.offsets.count > 1) {
            mark->needs_review = true;
            nb_buffer_add_string(&mark->feedback,
                                 "It prints one offset on easy inputs, so another number that it "
                                 "prints here may be no part of its answer.\n");
        }
        return true;
    }
    nb_buffer printed = {0};
    const bool ok =
        add_printed(marking, nb_buffer_bytes(&example->strings[NB_SHOWN_TEXT]),
                    nb_buffer_bytes(&example->strings[NB_SHOWN_PATTERN]), &printed, error);
    if (ok && has_offsets(nb_buffer_string(&printed), &example->expected.offsets,
                          (plan & NB_PLAN_BASE_1) != 0)) {
        mark->needs_review = true;
        nb_buffer_add_string(&mark->feedback, "The expected offsets are in what it printed, but "
                                              "could not be told from the other output.\n");
    }
    nb_buffer_free(&printed);
    return ok;
}

bool nb_doubt_program_input(const nb_marking *marking, const nb_verify_options *options,
                            const nb_outcome *failure, nb_mark *mark, nb_error *error) {
    nb_subject *const subject = marking->submission;
    const unsigned plan = plan_of(subject);
    /* One that is ended where it waits has read nothing that it was not given. */
    if (!(plan & NB_PLAN_LINES) || (plan & NB_PLAN_WAITS))
        return true;
    const char *const given = nb_subject_option(subject, "forms=");
    /* A small prime serves as a modulus, a radix or a size. */
    char *const forms = nb_format("%s\n101\n101\n", given ? given : nb_usual_forms(plan));
    const nb_strings before = nb_change_option(subject, "forms=", forms);
    nb_verification again = {0};
    const bool ok = nb_verify_subject(subject, options, &again, error);
    nb_restore_options(subject, before);
    const nb_outcome *const outcome = &again.head.outcome;
    /* A program that reads to the end takes the numbers for a further case, and so is wrong. */
    if (ok && outcome->status != NB_STATUS_WRONG &&
        (outcome->status != failure->status || strcmp(outcome->place, failure->place) != 0)) {
        mark->needs_review = true;
        nb_buffer_add_string(&mark->feedback,
                             "It does not fail so when more numbers follow its input, so it may "
                             "read a value that it was not given. Give that with --stdin.\n");
    }
    nb_verification_free(&again);
    free(forms);
    return ok;
}

void nb_doubt_globals(nb_marking *marking, nb_mark *mark) {
    const nb_subject *const subject = marking->submission;
    if (!marking->fails_plain || marking->guessed || marking->rubric->calling.call ||
        !is_foreign_matcher(subject) || !subject->assumed ||
        !strstr(subject->assumed, "nb_global("))
        return;
    marking->guessed = true;
    nb_buffer_add_string(&mark->feedback, "Its global strings were replaced. Another global may "
                                          "still hold what was computed from its own.\n");
}

/* Some code prints the text only if there is a match, which it may set apart. */
bool nb_doubt_counts(const nb_marking *marking, nb_mark *mark, nb_error *error) {
    const nb_subject *const subject = marking->submission;
    if (!is_foreign_matcher(subject))
        return true;
    nb_buffer text = {0};
    nb_buffer pattern = {0};
    nb_buffer printed = {0};
    nb_buffer_add_string(&text, "bdbcadcabbdaceedb");
    nb_buffer_add_string(&pattern, "ee");
    nb_alphabet alphabet;
    if (subject->alphabet && nb_alphabet_parse(subject->alphabet, &alphabet, &(nb_error){""}))
        nb_respell(&alphabet, (nb_buffer *[]){&pattern, &text}, 2);
    const bool ok =
        add_printed(marking, nb_buffer_bytes(&text), nb_buffer_bytes(&pattern), &printed, error);
    if (ok && memmem(nb_buffer_string(&printed), printed.length, text.data, ECHOED_BYTES)) {
        mark->needs_review = true;
        nb_buffer_add_string(&mark->feedback, "It prints the text, and that work could not be told "
                                              "from the search's.\n");
    }
    nb_buffer_free(&text);
    nb_buffer_free(&pattern);
    nb_buffer_free(&printed);
    return ok;
}
