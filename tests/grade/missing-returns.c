/* A missing return costs nothing if its value is not used, and memory safety if it is. No test here
 * depends on what an unoptimised function leaves in a register. */
#include "harness/base/memory.h"
#include "tests/support/grades.h"
#include "tests/support/program.h"

#define SAFETY "[Safety]\ntype = memory-safety\ngroups = plain\nweight = 1\n"
#define PLAIN "[Plain]\ntype = answers\ngroups = plain\nweight = 2\n"
#define READS                                                                                      \
    "[Reads]\ntype = bound\nformula = reads <= 9*n*m\ndatasets = english\nn = 200\nm = 4\n"        \
    "weight = 4\n"
#define FIRST "call = find(text, pattern)\nresult = first\n"
#define STARTS                                                                                     \
    "static int starts(const char *t, const char *p) { return !*p || (*t == *p && starts(t + 1, "  \
    "p + 1)); }\n"
#define LOOP "for (int i = 0; t[i]; i++) if (starts(t + i, p))"
#define MISSING "without returning a value, at "

#ifndef __clang__ /* under which missing returns are not looked for */
static const char *expect(const char *rubric, const char *name, const char *source, double score) {
    return nb_expect_grade(rubric, name, source, score, 0);
}

Test(grade_missing_returns, cxx_loses_nothing_for_values_that_are_not_used) {
    const char *const said =
        expect(FIRST SAFETY PLAIN, "a.cpp",
               STARTS "int calls;\nint count() { for (int i = 0; i < 3; i++) calls++; }\n"
                      "std::string name() { calls++; }\nint both() { name(); return count(); }\n"
                      "int find(char *t, char *p) { both(); " LOOP " return i; return -1; }\n",
               3);
    cr_expect_null(strstr(said, "-O0"), "%s", said);
}

Test(grade_missing_returns, nor_does_a_search_that_prints_or_an_end_that_is_not_reached) {
    expect("call = find(text, pattern)\nresult = printed\n" SAFETY, "a.c",
           "#include <stdio.h>\n" STARTS "int same(int i) { if (i >= 0) return i; }\n"
           "int find(char *t, char *p) { " LOOP " printf(\"%d\\n\", same(i)); }\n"
           "int main() { if (find(\"a\", \"a\")) return; }\n",
           1);
}

/* The answers are right whatever the value is. */
Test(grade_missing_returns, a_value_that_is_used_costs_memory_safety_alone) {
    const char *const said = expect(
        FIRST SAFETY PLAIN READS, "a.c",
        STARTS "int total;\r\nint weight(char c) {\r\n\tif (!c) return 1;\r\n\t/* \xc3\xa9 */ }\r\n"
               "int find(char *t, char *p) { total ^= weight(*p); " LOOP
               " return i; return -1; }\n",
        6);
    nb_assert_contains(said, MISSING "a.c:5");
    nb_assert_contains(said, "compiled with -O0");
}

Test(grade_missing_returns, code_that_is_timed_is_optimised_all_the_same) {
    const char *const path =
        nb_test_file("a.c", STARTS "int same(int i) { if (i >= 0) return i; }\n"
                                   "int find(char *t, char *p) {\n#ifdef __OPTIMIZE__\n" LOOP
                                   " return same(i);\n#endif\n"
                                   "return same(0) - 1; }\n");
    const json_t *const row = ROW(0, "bench", path, "--call", "find(text, pattern)", "--result",
                                  "first", "--text", "abc", "--pattern", "bc");
    cr_expect_str_eq(nb_row_text(row, "status"), "ok");
}

Test(grade_missing_returns, a_bare_return_is_found_in_a_header) {
    nb_test_file("b.h", STARTS "int find(char *t, char *p) {\n" LOOP
                               " return i;\nif (*p) return; else return 'a' - 'b';\n}\n");
    nb_assert_contains(expect(FIRST SAFETY, "a.c", "#include \"b.h\"\n", 0), MISSING "b.h:4");
}

Test(grade_missing_returns, counts_get_the_new_node_and_the_answer_of_a_recursive_call) {
    expect("kind = dictionary\nalphabet = lowercase\ncreate = struct node *dict = make()\n"
           "put = add(dict, key)\nget = has(dict, key)\n"
           "[Steps]\ntype = bound\nformula = hit_steps <= 99*m\ndatasets = random-keys\nn = 20\n"
           "m = 8\nweight = 1\n",
           "a.c",
           "#include <stdlib.h>\nstruct node { struct node *next[256]; int ends; };\n"
           "struct node *make() { struct node *t = calloc(1, sizeof *t); t->ends = 0; }\n"
           "int add(struct node *t, char *k) { if (!*k) return t->ends = 1;\n"
           "  if (!t->next[*k & 255]) t->next[*k & 255] = make();\n"
           "  add(t->next[*k & 255], k + 1); }\n"
           "int has(struct node *t, char *k) { if (!t) return 0; if (!*k) return t->ends;\n"
           "  else has(t->next[*k & 255], k + 1); }\n",
           1);
}
#endif
