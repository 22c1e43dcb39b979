#include "harness/jobs/grade/misreading.h"

#include "harness/base/escape.h"
#include "harness/base/memory.h"
#include "harness/jobs/grade/one-input.h"
#include "harness/kinds/searcher/native/probing.h"
#include "harness/kinds/searcher/native/whole-program.h"
#include "harness/kinds/searcher/search.h"
#include "harness/loaders/printed.h"

#include <ctype.h>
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

/* Until the options that this returns are restored, a call's answer is its raw response. */
static nb_strings ask_for_raw(nb_subject *subject) {
    char *const plan = nb_format("%u", nb_raw_plan(plan_of(subject)));
    const nb_strings before = nb_change_option(subject, "plan=", plan);
    free(plan);
    return before;
}

/* It appends nothing if the call ends in a fault. */
static bool add_printed(const nb_marking *marking, nb_bytes text, nb_bytes pattern,
                        nb_buffer *printed, nb_error *error) {
    nb_subject *const subject = marking->submission;
    const nb_strings before = ask_for_raw(subject);
    nb_outcome ignored;
    nb_worker *const worker = nb_worker_new(subject, NB_BUILD_TIMED, marking->conditions);
    const bool ok = nb_run_for_output(worker, text, pattern, printed, &ignored, error);
    nb_worker_free(worker);
    nb_restore_options(subject, before);
    return ok;
}

/* `digest` is of all that it printed, and of what it returned and stored unless its answer is read
 * from its output. It is 0 if the call ends in a fault. */
static bool digest_response(const nb_marking *marking, const nb_question *question,
                            uint64_t *digest, nb_error *error) {
    nb_subject *const subject = marking->submission;
    const size_t first = plan_of(subject) & NB_PLAN_PRINTED ? NB_RAW_OUTPUT : 0;
    const nb_strings before = ask_for_raw(subject);
    const nb_case asked = {
        nb_buffer_bytes(&question->text),
        nb_buffer_bytes(&question->pattern),
        {NB_PLACE_LENIENT, .stop_after = NB_RAW_LONGEST, .keep = NB_RAW_LONGEST}};
    nb_answers answers = {0};
    nb_worker *const worker = nb_worker_new(subject, NB_BUILD_TIMED, marking->conditions);
    const bool ok = nb_worker_search(worker, &asked, 1, NULL, &answers, error);
    const bool answered = ok && answers.count == 1 && answers.items[0].kept >= NB_RAW_OUTPUT;
    uint64_t mixed = 0;
    for (size_t i = first; answered && i < answers.items[0].kept; i++)
        mixed = nb_mix(mixed + answers.items[0].offsets[i] + 1);
    *digest = answered ? mixed | 1 : 0;
    nb_answers_free(&answers);
    nb_worker_free(worker);
    nb_restore_options(subject, before);
    return ok;
}

/* Replaces the verification, unless that has a counterexample already. */
static bool verify_one(const nb_marking *marking, nb_verify_options options,
                       const nb_question *question, nb_verification *verification,
                       nb_error *error) {
    return verification->has_counterexample ||
           nb_verify_one_input(marking, options, nb_buffer_bytes(&question->text),
                               nb_buffer_bytes(&question->pattern), verification, error);
}

static void tell_of_twin(nb_buffer *remark, const nb_subject *subject, const nb_question *twin,
                         bool has_match) {
    nb_buffer_printf(remark, "It %s the same for the text ",
                     plan_of(subject) & NB_PLAN_PRINTED ? "prints" : "gives");
    nb_quote_briefly(remark, nb_buffer_bytes(&twin->text));
    nb_buffer_printf(remark,
                     ", which has %s match. So one of the two is wrong, whatever it means.\n",
                     has_match ? "a" : "no");
}

bool nb_seek_plainer_fault(const nb_marking *marking, nb_verify_options options,
                           nb_verification *plainer, nb_buffer *remark, nb_error *error) {
    static const char *const texts[] = {"cccabcc", "ccabccc", "abccccc", "cccccab"};
    const nb_subject *const subject = marking->submission;
    if (!is_foreign_matcher(subject) || options.domain.alphabet.count < 2 ||
        !nb_domain_has_sizes(&options.domain, strlen(texts[0]), 2))
        return true;
    nb_question without = {0};
    nb_question with = {0};
    nb_spell_probe(subject, "ccccccc", "ab", &without);
    uint64_t denial = 0;
    bool ok = digest_response(marking, &without, &denial, error) &&
              (denial != 0 || verify_one(marking, options, &without, plainer, error));
    for (size_t i = 0; ok && denial != 0 && !plainer->has_counterexample && i < NB_COUNT(texts);
         i++) {
        nb_spell_probe(subject, texts[i], "ab", &with);
        uint64_t response = 0;
        ok = digest_response(marking, &with, &response, error);
        if (ok && (response == 0 || response == denial))
            ok = verify_one(marking, options, &with, plainer, error);
        if (!ok || response != denial)
            continue;
        const bool misses = plainer->has_counterexample;
        ok = verify_one(marking, options, &without, plainer, error);
        if (ok && plainer->has_counterexample && plainer->head.outcome.status == NB_STATUS_WRONG)
            tell_of_twin(remark, subject, misses ? &without : &with, !misses);
    }
    nb_question_free(&with);
    nb_question_free(&without);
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

/* What it printed, without the space at its end. */
static bool add_trimmed(const nb_marking *marking, const nb_question *question, nb_buffer *printed,
                        nb_error *error) {
    const bool ok = add_printed(marking, nb_buffer_bytes(&question->text),
                                nb_buffer_bytes(&question->pattern), printed, error);
    while (printed->length > 0 && isspace(printed->data[printed->length - 1]))
        nb_buffer_truncate(printed, printed->length - 1);
    return ok;
}

/* Its last words, if they say that there is no match; else NULL. Words that it has printed before
 * are a trace of the alignments. */
static const char *denial_in(const char *printed) {
    const char *words = printed + strlen(printed);
    while (words > printed && !strchr("\n:?0123456789", words[-1]))
        words--;
    words += strspn(words, " \t");
    return nb_says_not_found(nb_bytes_of(words)) && strstr(printed, words) == words ? words : NULL;
}

bool nb_doubt_denied_match(const nb_marking *marking, const nb_criterion *check, nb_mark *mark,
                           nb_error *error) {
    static const char *const texts[] = {"abccccc", "cccccab"};
    const nb_subject *const subject = marking->submission;
    const nb_domain *const domain = &marking->rubric->domain;
    if (check->type != NB_CHECK_ANSWERS || !nb_strings_contain(&check->groups, "ends") ||
        !(plan_of(subject) & NB_PLAN_PRINTED) || domain->alphabet.count < 3 ||
        !nb_domain_has_sizes(domain, strlen(texts[0]), 2))
        return true;
    nb_question question = {0};
    nb_buffer without = {0};
    nb_spell_probe(subject, "ccccccc", "ab", &question);
    bool ok = add_trimmed(marking, &question, &without, error);
    const char *const denial = denial_in(nb_buffer_string(&without));
    for (size_t i = 0; ok && denial && mark->passed && i < NB_COUNT(texts); i++) {
        nb_buffer with = {0};
        nb_spell_probe(subject, texts[i], "ab", &question);
        ok = add_trimmed(marking, &question, &with, error);
        mark->passed = !nb_ends_with(nb_buffer_string(&with), denial);
        nb_buffer_free(&with);
    }
    if (!mark->passed) {
        mark->needs_review = true;
        nb_buffer_add_string(&mark->feedback, "For the text ");
        nb_quote_briefly(&mark->feedback, nb_buffer_bytes(&question.text));
        nb_buffer_add_string(&mark->feedback, " and the pattern ");
        nb_quote_briefly(&mark->feedback, nb_buffer_bytes(&question.pattern));
        nb_buffer_add_string(&mark->feedback, " it reports the match, and then prints ");
        nb_quote_briefly(&mark->feedback, nb_bytes_of(denial));
        nb_buffer_add_string(&mark->feedback, ", as it does if there is none.\n");
    }
    nb_buffer_free(&without);
    nb_question_free(&question);
    return ok;
}

/* Some code prints the text only if there is a match, which it may set apart. */
bool nb_doubt_counts(const nb_marking *marking, nb_mark *mark, nb_error *error) {
    const nb_subject *const subject = marking->submission;
    if (!is_foreign_matcher(subject))
        return true;
    nb_question question = {0};
    nb_buffer printed = {0};
    nb_spell_probe(subject, "bdbcadcabbdaceedb", "ee", &question);
    const nb_bytes text = nb_buffer_bytes(&question.text);
    const bool ok = add_printed(marking, text, nb_buffer_bytes(&question.pattern), &printed, error);
    if (ok && memmem(nb_buffer_string(&printed), printed.length, text.data, ECHOED_BYTES)) {
        mark->needs_review = true;
        nb_buffer_add_string(&mark->feedback, "It prints the text, and that work could not be told "
                                              "from the search's.\n");
    }
    nb_question_free(&question);
    nb_buffer_free(&printed);
    return ok;
}
