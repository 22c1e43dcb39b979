#include "harness/base/file.h"
#include "harness/base/memory.h"
#include "tests/support/program.h"

static const char *const judged = "tests/grade/fixtures/terms/judged.c";

static const char *rubric(void) {
    nb_error error;
    cr_assert(nb_folder_create(nb_test_path("given"), &error));
    return nb_test_file("a.ini", "[rubric]\nstdin = 1 {text} 1 {pattern}\n"
                                 "[Given]\ntype = examples\nfolder = given\nweight = 1\n");
}

Test(grade_examples, a_program_must_print_each_output_and_is_graded_again_if_one_changes) {
    const char *const path = rubric();
    nb_test_file("given/1.in", "2\r\nabab 2 ab b\r\nxy 1 y\r\n");
    nb_test_file("given/1.out", "1 3\r\n2 4\r\n2\r\n\r\n");
    nb_test_file("given/2.in", "1\naaa 1 aa");
    const char *const outputs[] = {"1 2", "1 2\n3\n"};
    for (size_t wrong = 0; wrong < NB_COUNT(outputs); wrong++) {
        nb_test_file("given/2.out", outputs[wrong]);
        const json_t *const row =
            ROW(0, "grade", "--rubric", path, judged, "--out", nb_test_path("out"));
        cr_expect_eq(nb_row_number(row, "score"), !wrong);
        if (wrong)
            nb_assert_contains(json_dumps(row, 0), "on 2.in, line 2 of its output differs");
    }
}

Test(grade_examples, a_program_is_compiled_with_the_courses_files) {
    const char *const path = rubric();
    nb_test_file("given/1.in", "1 abab 1 b");
    nb_test_file("given/1.out", "2 4");
    const char *const header = nb_test_file("given/course.h", "#include <stdio.h>\n");
    const char *const program =
        nb_test_file("ada.c", nb_format("#include \"course.h\"\n%s", nb_test_read(judged)));
    cr_expect_eq(
        nb_row_number(ROW(0, "grade", "--rubric", path, "--with", header, program), "score"), 1);
}

Test(grade_examples, a_program_in_a_runner_gets_the_input_and_nothing_more) {
    const char *const path = rubric();
    nb_test_file("given/1.in", "1 abab\n1 b\n");
    nb_test_file("given/1.out", "1");
    const char *const program =
        nb_test_file("a.py", "import sys\nw = sys.stdin.read().split()\nprint(w[1].find(w[-1]))\n");
    cr_expect_eq(nb_row_number(ROW(0, "grade", "--rubric", path, program), "score"), 1);
}

Test(grade_examples, examples_that_cannot_be_used_are_refused) {
    const char *const path = rubric();
    nb_assert_refused(NEEDLEBENCH("grade", "--rubric", path, judged), "no file NAME.in");
    nb_test_file("given/1.in", "0\n");
    nb_assert_refused(NEEDLEBENCH("grade", "--rubric", path, judged), "1.out");
}

Test(grade_examples, an_autograder_holds_the_examples_wherever_they_lay) {
    rubric();
    nb_test_file("given/1.in", "1 abab 1 b");
    nb_test_file("given/1.out", "2 4");
    nb_test_file("b.ini", nb_format("[rubric]\r\nstdin = 1 {text} 1 {pattern}\r\n[Given]\r\n"
                                    "type = examples\r\nfolder = %s\r\nweight = 3",
                                    nb_test_path("given")));
    const nb_run run = nb_run_shell("needlebench grade --rubric b.ini --autograder a.zip &&"
                                    "unzip -q a.zip -d source && rm -r given");
    cr_assert_eq(run.exit_code, 0, "%s", run.errors);
    const json_t *const row =
        ROW(0, "grade", "--rubric", nb_test_path("source/rubric.ini"), judged);
    cr_expect_eq(nb_row_number(row, "score"), 3);
}
