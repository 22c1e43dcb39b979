#include "harness/base/memory.h"
#include "tests/support/program.h"

#include <string.h>

static const char *const nested =
    "{tests}\\n{each test}{text}\\n{patterns}\\n{each pattern}{pattern}\\n{end}{end}";

static const char *program_with(const char *fault) {
    return nb_test_file("a.c", nb_format("#define FAULT %s\n%s", fault,
                                         nb_test_read("tests/grade/fixtures/terms/cases.c")));
}

static const char *only_batches(void) {
    return nb_test_file("a.ini", "[rubric]\nalphabet = dna\n[Many]\ntype = batches\nweight = 1\n");
}

static const json_t *grade(const char *program, const char *form) {
    return ROW(0, "grade", "--rubric", only_batches(), "--stdin", form, program);
}

static void expect_lost(const json_t *row, const char *words) {
    cr_expect_eq(nb_row_number(row, "score"), 0);
    cr_expect_null(strstr(json_dumps(row, 0), "Needs review"));
    nb_assert_contains(json_dumps(row, 0), words);
}

Test(grade_batches, a_fault_between_tests_or_patterns_is_shown_with_its_input) {
    const char *const faults[] = {"KEEPS_TABLE", "FIRST_PATTERN"};
    for (size_t i = 0; i < NB_COUNT(faults); i++)
        expect_lost(grade(program_with(faults[i]), nested), "alone, it rightly prints");
    const json_t *const row = grade(program_with("ABORTS"), nested);
    expect_lost(row, "crash: aborted");
    nb_assert_contains(json_dumps(row, 0), "On the input:\\n  2\\n");
}

Test(grade_batches, a_repeated_form_adds_a_check_that_charges_no_fault_twice) {
    const char *const rubric = nb_test_file(
        "a.ini",
        "[rubric]\nlongest-text = 99\n[Plain]\ntype = answers\ngroups = plain\nweight = 7\n"
        "[Overlaps]\ntype = answers\ngroups = overlaps\nweight = 3\n");
    const json_t *const row =
        ROW(0, "grade", "--rubric", rubric, "--stdin", nested, program_with("SKIPS_OVERLAPS"));
    cr_expect_eq(nb_row_number(row, "max_score"), 10);
    cr_expect_eq(nb_row_number(row, "score"), 7.3);
    nb_assert_contains(json_dumps(row, 0), "Several tests in one run");
}

Test(grade_batches, output_that_cannot_be_read_needs_review) {
    cr_expect_eq(nb_row_number(grade(program_with("SUMS_UP"), nested), "points_at_stake"), 1);
}

Test(grade_batches, a_python_program_gets_tests_until_a_marker) {
    const char *const program = nb_test_file(
        "a.py", "hits = []\nwhile (text := input()) != '#':\n    word = input()\n"
                "    hits += [i for i in range(len(text)) if text[i:i + len(word)] == word]\n"
                "    print(*hits)\n");
    expect_lost(grade(program, "{each test}{text}\\n{pattern}\\n{end}#\\n"), "\\n  #\\nit printed");
}

Test(grade_batches, a_java_program_gets_the_patterns_of_one_text) {
    const char *const program = nb_test_file(
        "Main.java", "public class Main { public static void main(String[] x) {\n"
                     "var in = new java.util.Scanner(System.in); String text = in.next();\n"
                     "while (in.hasNext()) System.out.println(text.indexOf(in.next())); } }\n");
    cr_expect_eq(nb_row_number(grade(program, "{text} {each pattern}{pattern} {end}"), "score"), 1);
}

Test(grade_batches, a_form_that_cannot_be_repeated_is_refused) {
    const char *const refused[][2] = {
        {"{text} {pattern}", "[Many] needs a stdin with {each test}"},
        {"{each test}{text} {pattern}", "needs its {end}"},
        {"{text} {pattern}{end}", "needs its {end}"},
        {"{each test}{text}{end}{each pattern}{pattern}{end}", "the second inside the first"},
        {"{each pattern}{each test}{text} {pattern}{end}{end}", "the second inside the first"},
        {"{pattern} {each test}{text}{end}", "{pattern} belongs between {each test}"},
        {"{text} {m} {each pattern}{pattern}{end}", "{m} belongs between {each pattern}"},
        {"{each pattern}{text} {pattern}{end}", "share one {text}"},
        {"{tests} {text} {pattern}", "{tests} needs a part"},
        {"{each test}{text} {patterns} {pattern}{end}", "{patterns} needs a part"},
    };
    for (size_t i = 0; i < NB_COUNT(refused); i++)
        nb_assert_refused(
            NEEDLEBENCH("grade", "--rubric", only_batches(), "--stdin", refused[i][0], "a.c"),
            refused[i][1]);
    nb_assert_refused(NEEDLEBENCH("verify", "a.c", "--stdin", nested, "--arguments", "{m}"),
                      "has no fields");
}
