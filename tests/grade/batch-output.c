#include "harness/jobs/grade/batch-output.h"

#include "harness/base/memory.h"
#include "tests/support/program.h"

/* The patterns occur at 0 and 2, nowhere, and at 1 and 3. */
static nb_batch_verdict judge(nb_reading_rule rule, const char *regex, const char *const alone[3],
                              const char *together) {
    static const char *const patterns[] = {"ab", "c", "b"};
    rule.printed = true;
    rule.lines = regex ? nb_line_reader_new(regex, &(nb_error){""}) : NULL;
    nb_lone_run runs[NB_COUNT(patterns)];
    for (size_t i = 0; i < NB_COUNT(runs); i++) {
        runs[i] =
            (nb_lone_run){nb_bytes_of("abab"), nb_bytes_of(patterns[i]), nb_bytes_of(alone[i])};
        cr_assert(nb_lone_run_is_right(&rule, runs[i]), "%s", alone[i]);
    }
    nb_output_form *const form = nb_output_form_learn(&rule, runs, NB_COUNT(runs));
    const nb_batch_verdict verdict =
        nb_output_form_judge(form, runs, NB_COUNT(runs), nb_bytes_of(together));
    nb_output_form_free(form);
    nb_line_reader_free(rule.lines);
    return verdict;
}

static nb_batch_verdict judge_offsets(const char *together) {
    return judge((nb_reading_rule){.extent = NB_TELLS_ALL}, "[0-9]+",
                 (const char *[]){"0 2\n", "", "1 3\n"}, together);
}

Test(grade_batch_output, offsets_must_be_those_of_each_search) {
    cr_expect_eq(judge_offsets("0 2\n\n\n1 3\n"), NB_BATCH_RIGHT);
    cr_expect_eq(judge_offsets("0 2\n"), NB_BATCH_WRONG);
    cr_expect_eq(judge_offsets("0 2\n0 2\n0 2 1 3\n"), NB_BATCH_WRONG);
    cr_expect_eq(judge_offsets("0 21 3"), NB_BATCH_WRONG);
}

Test(grade_batch_output, another_order_or_new_words_are_no_fault) {
    cr_expect_eq(judge_offsets("0\n1\n2\n3\n"), NB_BATCH_UNCLEAR);
    cr_expect_eq(judge_offsets("0 2\n#2\n#3\n1 3\n"), NB_BATCH_UNCLEAR);
}

static nb_batch_verdict judge_counts(const char *together) {
    return judge(
        (nb_reading_rule){.extent = NB_TELLS_COUNT}, "[0-9]+",
        (const char *[]){"Up to 50? Case 1: 2", "Up to 50? Case 1: 0", "Up to 50? Case 1: 2"},
        together);
}

Test(grade_batch_output, the_numbers_of_prompts_and_headings_are_no_answers) {
    cr_expect_eq(judge_counts("Up to 50? Case 1: 2\nCase 2: 0\nCase 3: 2\n"), NB_BATCH_RIGHT);
    cr_expect_eq(judge_counts("Up to 50? Case 1: 2\nCase 2: 0\nCase 3: 4\n"), NB_BATCH_WRONG);
    cr_expect_neq(judge_counts("Up to 50? Case 1: 2\nCase 2: 2\nCase 3: 2\n"), NB_BATCH_RIGHT);
}

static nb_batch_verdict judge_words(const char *together) {
    return judge((nb_reading_rule){.extent = NB_TELLS_FOUND}, NULL,
                 (const char *[]){"Found\n", "Not Found\n", "Found\n"}, together);
}

Test(grade_batch_output, an_answer_may_be_in_words) {
    cr_expect_eq(judge_words("Found\nNot Found\nFound\n"), NB_BATCH_RIGHT);
    cr_expect_eq(judge_words("Found\nFound\nFound\n"), NB_BATCH_WRONG);
    cr_expect_neq(judge_words("Found\nNot Found\nNot Found\n"), NB_BATCH_RIGHT);
}
