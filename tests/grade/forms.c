#include "harness/base/memory.h"
#include "tests/support/program.h"

static const char *const judged = "tests/grade/fixtures/terms/judged.c";

Test(grade_forms, a_program_is_given_its_input_in_the_form_of_the_rubric) {
    const char *const rubric = nb_test_file(
        "a.ini", "[rubric]\nstdin = 1\\n{text}\\n1\\n{pattern}\\n\n"
                 "[Overlaps]\ntype = answers\ngroups = overlaps\nweight = 1\nessential = yes\n");
    const json_t *const row = ROW(0, "grade", "--rubric", rubric, judged);
    cr_expect_eq(nb_row_number(row, "score"), 1);
    nb_assert_contains(json_dumps(row, 0), "--base 1");
}

Test(grade_forms, a_number_of_tests_and_of_patterns_is_recognised) {
    const nb_run run = NEEDLEBENCH("find", judged, "--text", "abab", "--pattern", "b");
    cr_expect_str_eq(run.output, "1\n3\n");
    nb_assert_contains(run.errors, "--stdin '1\\n{text}\\n1\\n{pattern}\\n'");
}

Test(grade_forms, arguments_are_split_before_they_are_filled) {
    const char *const program = nb_test_file(
        "a.c", "#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n"
               "int main(int c, char **v) { char t[99] = \"\"; fgets(t, 99, stdin);\n"
               "if (c != 4 || strcmp(v[1], \"-p\") || atoi(v[3]) != strlen(v[2])) return 1;\n"
               "char *at = strstr(t, v[2]); printf(\"%d\\n\", at ? (int)(at - t) : -1); }");
    const nb_run run = NEEDLEBENCH("find", program, "--arguments=-p {pattern} {m}", "--stdin",
                                   "{text}", "--text", "to be or", "--pattern", "e o");
    cr_expect_str_eq(run.output, "4\n");
}

Test(grade_forms, named_files_are_the_standard_streams) {
    const char *const program =
        nb_test_file("a.c", "#include <stdio.h>\n#include <string.h>\n"
                            "int main() { char t[99], p[99]; FILE *in = fopen(\"in.txt\", \"r\");\n"
                            "if (!in || !freopen(\"p.txt\", \"r\", stdin)) return 1;\n"
                            "fscanf(in, \"%s\", t); fclose(in); scanf(\"%s\", p);\n"
                            "FILE *out = fopen(\"out.txt\", \"w\"); char *at = strstr(t, p);\n"
                            "fprintf(out, \"%d\", at ? (int)(at - t) : -1); fclose(out); }");
    cr_expect_str_eq(NEEDLEBENCH("find", program, "--text", "abc", "--pattern", "c").output, "2\n");
}

Test(grade_forms, a_run_does_not_see_the_stack_of_the_last) {
    const char *const program = nb_test_file(
        "a.c", "#include <stdio.h>\n#include <string.h>\n"
               "static int was_run(void) { volatile unsigned char marks[200000]; int seen = 0;\n"
               "for (int i = 0; i < 200000; i += 1000) seen += marks[i] == 7, marks[i] = 7;\n"
               "return seen > 50; }\n"
               "int main() { char t[99], p[99]; if (was_run()) return 0; scanf(\"%s%s\", t, p);\n"
               "char *at = strstr(t, p); printf(\"%d\", at ? (int)(at - t) : -1); }");
    const char *const rubric =
        nb_test_file("a.ini", "[rubric]\n[Plain]\ntype = answers\ngroups = plain\nweight = 1\n");
    cr_expect_eq(nb_row_number(ROW(0, "grade", "--rubric", rubric, program), "score"), 1);
}

Test(grade_forms, a_form_that_cannot_work_is_refused) {
    nb_assert_refused(NEEDLEBENCH("verify", judged, "--stdin", "{txt} {pattern}"),
                      "its fields are");
    nb_assert_refused(NEEDLEBENCH("verify", judged, "--stdin", "{text}"), "{text} and {pattern}");
    nb_assert_refused(NEEDLEBENCH("verify", judged, "--stdin", "{text} {pattern}", "--call", "f()"),
                      "a whole program");
}
