/* An empty allowance stands for a slow submission, so that the machine's speed decides nothing. */
#include "harness/jobs/grade/checks.h"
#include "harness/jobs/grade/submission.h"
#include "tests/support/program.h"

static nb_mark marked(const nb_rubric *rubric, nb_subject *submission, nb_allowance allowance) {
    nb_strings notes = {0};
    nb_marking marking = {.rubric = rubric,
                          .submission = submission,
                          .notes = &notes,
                          .conditions = rubric->conditions,
                          .allowance = &allowance};
    nb_mark mark = {0};
    nb_error error;
    cr_assert(nb_check_cases(&marking, rubric->checks, &mark, &error), "%s", error.message);
    return mark;
}

Test(grade_case_checks, a_check_that_is_cut_short_is_not_passed) {
    const char *const path = nb_test_file(
        "rubric.ini", "[rubric]\n[Overlaps]\ntype = answers\ngroups = overlaps\nweight = 1\n");
    nb_rubric rubric;
    nb_subjects selected;
    nb_error error;
    cr_assert(nb_rubric_load(path, (nb_terms){0}, &rubric, &error), "%s", error.message);
    cr_assert(nb_submission_select(&rubric, "tests/grade/fixtures/brute-force/good-base-1.c",
                                   &selected, &error),
              "%s", error.message);
    cr_expect(marked(&rubric, selected.items, (nb_allowance){.left = 1000}).passed);
    const nb_mark cut = marked(&rubric, selected.items, (nb_allowance){0});
    cr_expect(!cut.passed && cut.needs_review);
}
