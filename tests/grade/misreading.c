/* Code is not charged with confidence for the way in which it is compiled, run or read. */
#include "harness/base/memory.h"
#include "tests/support/grades.h"
#include "tests/support/program.h"

#define CHECK(name, type, groups) "[" name "]\ntype = " type "\ngroups = " groups "\nweight = 1\n"
#define PLAIN CHECK("Plain", "answers", "plain")
#define HEADERS "#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n"
#define EACH_MATCH "for (int i = 0; t[i]; i++) if (!strncmp(t + i, p, strlen(p))) "
#define PRINTS "call = find(text, pattern)\nresult = printed\nprint-regex = ^([0-9]+)$\n"
#define FIND(body) HEADERS "void find(char *t, char *p) { " body " }\n"

Test(grade_misreading, older_cxx_in_a_file_named_as_c_compiles) {
    const char *const said = nb_expect_grade(
        PRINTS "[Compiles]\ntype = compiles\nweight = 1\n", "a.c",
        "#include <string>\nusing namespace std;\nint size;\n" FIND("size = 1;"), 1, 0);
    nb_assert_contains(said, "gnu++14");
    nb_assert_contains(said, "as C++");
}

Test(grade_misreading, a_file_named_as_c_is_taken_as_cxx_only_if_it_then_compiles) {
    const char *const rubric = PRINTS "[Compiles]\ntype = compiles\nweight = 1\n";
    nb_assert_contains(nb_expect_grade(rubric, "a.c", "struct n { n *to; };\n" FIND(""), 1, 0),
                       "as C++");
    nb_assert_contains(nb_expect_grade(rubric, "a.c", "struct n { n *to; };\n" FIND("+;"), 0, 0),
                       "unknown type name");
}

Test(grade_misreading, cxx_may_call_the_console_functions_without_their_header) {
    nb_expect_grade(PRINTS "[Compiles]\ntype = compiles\nweight = 1\n", "A.C",
                    FIND("clrscr(); getch();"), 1, 0);
}

#define DENIES_IF(condition)                                                                       \
    FIND("int last = -1; " EACH_MATCH "printf(\"%d\\n\", last = i);\n"                             \
         "if (" condition ") puts(\"It doesn't exist\");")

Test(grade_misreading, a_match_that_is_printed_and_then_denied_needs_review) {
    const char *const rubric = PRINTS CHECK("Ends", "answers", "ends");
    nb_assert_contains(nb_expect_grade(rubric, "a.c", DENIES_IF("last <= 0"), 0, 1),
                       "and then prints");
    nb_expect_grade(rubric, "a.c", DENIES_IF("last < 0"), 1, 0);
}

#define PROGRAM "convention = program\nresult = printed\nprint-regex = ^([0-9]+)$\n"
#define ABORTS_IF(condition)                                                                       \
    HEADERS "char t[9999], p[9999]; int q;\nint main(void) { scanf(\"%s%s%d\", t, p, &q);\n"       \
            "if (" condition ") abort();\n" EACH_MATCH "printf(\"%d\\n\", i); }\n"

Test(grade_misreading, a_failure_for_want_of_input_is_doubted_and_another_is_not) {
    const char *const rubric =
        PROGRAM "stdin = {text}\\n{pattern}\\n\n" CHECK("Small", "answers", "exhaustive");
    nb_expect_grade(rubric, "a.c", ABORTS_IF("!q && !p[1]"), 0, 1);
    nb_expect_grade(rubric, "b.c", ABORTS_IF("!p[1]"), 0, 0);
}

Test(grade_misreading, offsets_that_are_joined_are_doubted) {
    nb_expect_grade(PRINTS PLAIN, "a.c", FIND(EACH_MATCH "printf(\"%d\", i);"), 0, 1);
}

Test(grade_misreading, a_second_number_beside_the_first_offset_is_doubted) {
    nb_expect_grade("call = find(text, pattern)\nresult = first\nprint-regex = ^([0-9]+)$\n" PLAIN,
                    "a.c", FIND(EACH_MATCH "{ printf(\"0\\n%d\\n\", i); return; }"), 0, 1);
}

Test(grade_misreading, counts_are_doubted_if_the_text_is_printed) {
    const char *const rubric = PRINTS "[Skips]\ntype = bound\nformula = reads <= n/2\n"
                                      "datasets = no-match\nn = 96\nm = 8\nweight = 1\n";
    nb_expect_grade(rubric, "a.c", FIND("puts(t); " EACH_MATCH "printf(\"%d\\n\", i);"), 0, 1);
    nb_expect_grade(rubric, "b.c", FIND(EACH_MATCH "printf(\"%d\\n\", i);"), 0, 0);
}

Test(grade_misreading, a_ban_through_a_guessed_call_puts_all_at_stake) {
    nb_expect_grade("banned = strstr\n" PLAIN, "a.c",
                    HEADERS
                    "int search(char *text, char *pattern) { return strstr(text, pattern) ? 77 : "
                    "78; }\n",
                    0, 1);
}

Test(grade_misreading, a_ban_on_a_program_that_replaces_puts_all_at_stake) {
    nb_expect_grade("banned = strstr\n" PLAIN, "a.c",
                    HEADERS
                    "int main() { char t[99], p[99], rep[9]; scanf(\"%s%s%s\", t, p, rep);\n"
                    "char *at = strstr(t, p); if (at) *at = *rep; puts(t); }\n",
                    0, 1);
}

#define EXAMPLES CHECK("Examples", "answers", "examples")

Test(grade_misreading, under_a_guess_the_input_shown_is_wrong_however_it_is_read) {
    nb_assert_contains(
        nb_expect_grade(EXAMPLES, "a.c", "int search(char *t, char *p) { return 0; }", 0, 1),
        ", which has no match");
    nb_assert_contains(
        nb_expect_grade(EXAMPLES, "c.c", "int search(char *t, char *p) { return 1; }", 0, 1),
        ", which has a match");
    const char *const said =
        nb_expect_grade(EXAMPLES, "b.c",
                        HEADERS "int search(char *t, char *p) { char *at = strstr(t, p);\n"
                                "if (at == t) abort(); return at ? 77 : 78; }",
                        0, 1);
    nb_assert_contains(said, "crash: ");
    nb_assert_contains(said, "abccccc");
}

Test(grade_misreading, a_memory_error_is_charged_once) {
    nb_expect_grade(PRINTS CHECK("Safety", "memory-safety", "plain") PLAIN, "a.c",
                    FIND("volatile char *b = malloc(20); b[20] = 1; free((char *)b);"), 0, 1);
}

Test(grade_misreading, two_answers_for_absent_words_are_doubted) {
    const char *const source = HEADERS
        "typedef struct node { struct node *next[256]; int value; } node;\n"
        "void insert(node *at, char *w) { for (; *w; at = at->next[*w++ & 255])\n"
        "if (!at->next[*w & 255]) at->next[*w & 255] = calloc(1, sizeof *at); at->value = 1; }\n"
        "int find(node *at, char *w) { while (at && *w) at = at->next[*w++ & 255];\n"
        "return at ? at->value : -1; }\n";
    const json_t *const row =
        ROW(0, "grade", "--rubric",
            nb_test_file("r.ini", "[rubric]\nkind = dictionary\nconvention = word-trie\n"
                                  "[Compiles]\ntype = compiles\nweight = 1\n"),
            nb_test_file("a.c", source));
    cr_expect(json_is_true(json_object_get(row, "needs_review")));
    nb_assert_contains(json_dumps(row, 0), "-1 for some absent words");
}

Test(grade_misreading, a_global_may_have_been_made_for_the_strings_that_were_replaced) {
    nb_assert_contains(
        nb_expect_grade(
            PLAIN, "a.c",
            HEADERS "char text[99] = \"a text of twenty-six bytes\", pattern[99]; int last = 25;\n"
                    "void search(void) { for (int i = 0; i <= last && text[i]; i++)\n"
                    "if (!strncmp(text + i, pattern, strlen(pattern))) printf(\"%d\\n\", i); }",
            0, 1),
        "global strings were replaced");
}

Test(grade_misreading, a_trace_that_outgrows_the_limit_on_output_needs_review) {
    const char *const code = FIND("for (char *at = t; *at; at++) fputs(t, stderr);\n" EACH_MATCH
                                  "printf(\"%d\\n\", i);");
    nb_assert_contains(
        nb_expect_grade(PRINTS CHECK("Long", "answers", "plain-long"), "a.c", code, 0, 1),
        "draws each of its steps");
}
