/* A search that gets little or nothing right must still be called and read as it was meant. */
#include "harness/base/memory.h"
#include "tests/support/program.h"

#include <string.h>

#define EACH_START "for (int i = 0, m = strlen(p); t[i]; i++) "
/* The first finds only patterns of one byte, and the second nothing. */
#define FOR_ONE_BYTE EACH_START "if (m == 1 && t[i] == *p) "
#define NEVER EACH_START "if (m == 99) "

static void expect_assumed(const char *name, const char *code, const char *said) {
    const char *const file = nb_test_file(
        name,
        nb_format("#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n%s\n", code));
    const nb_run run = NEEDLEBENCH("find", file, "--text", "abab", "--pattern", "ab");
    cr_expect(strstr(run.errors, said), "%s\n%s", code, run.errors);
}

Test(foreign_faulty, patterns_of_one_byte_show_the_call_and_the_reading) {
    expect_assumed("a.c",
                   "void f(char *t, char *p) { " FOR_ONE_BYTE "putchar('1' + i), puts(\"\"); }",
                   "'f(text, pattern)' --result printed --base 1");
    expect_assumed("a.c",
                   "int f(char *p, char *t) { char *s = p; p = t, t = s; int c = 0; " FOR_ONE_BYTE
                   "c = c + 1; return c; }",
                   "'f(text, pattern)' --result count. That is a guess");
}

Test(foreign_faulty, what_it_would_print_shows_the_reading) {
    expect_assumed("a.c",
                   "void show(int at) { printf(\"Match at index %d\\n\", at); }\n"
                   "void f(char *t, char *p) { " NEVER "show(i); puts(\"not found\"); }",
                   "--result printed --print-regex 'at index (-?[0-9]+)'");
    expect_assumed("a.c",
                   "void f(char *t, char *p) { " NEVER
                   "{ printf(\"\\nTreffer bei %d\\n\", i + 1); break; } }",
                   "--result first --base 1 --print-regex 'Treffer bei (-?[0-9]+)'");
}

Test(foreign_faulty, what_it_would_return_shows_the_reading) {
    expect_assumed("a.c", "int f(char *t, char *p) { int c = 0; " NEVER "c++; return c; }",
                   "--result count");
    expect_assumed("a.c",
                   "int f(char *t, char *p) { int c = 1; " EACH_START
                   "c += !strncmp(t + i, p, m); return c; }",
                   "--result count");
    expect_assumed("a.c", "int f(char *t, char *p) { " NEVER "return i + 1; return 0; }",
                   "--result first --base 1");
    expect_assumed("a.c",
                   "int kmp(char *t, char *p) { int c = 0; " NEVER "c++; return c; }\n"
                   "int main() { if (kmp(\"ab\", \"b\")) puts(\"yes\"); }",
                   "--result found");
}

Test(foreign_faulty, a_search_that_prints_nothing_is_read_by_what_it_keeps) {
    expect_assumed("a.c", "int at[9], c; void kmp(char *t, char *p) { " NEVER "at[c++] = i; }",
                   "nb_store(at, c)' --result array");
    expect_assumed("a.c", "int hits; void kmp(char *t, char *p) { " NEVER "hits++; }",
                   "hits' --result count");
}

Test(foreign_faulty, a_search_of_globals_is_called_though_it_finds_nothing) {
    expect_assumed("a.c", "char t[40], p[9]; int f(void) { " NEVER "return i; return -1; }",
                   "'f()' --result first");
}

Test(foreign_faulty, words_that_are_never_printed_do_not_overrule_right_answers) {
    expect_assumed(
        "a.c",
        "int loud; int kmp(char *t, char *p) { " EACH_START
        "if (!strncmp(t + i, p, m)) { if (loud) printf(\"found at %d\", i); return 1; }\n"
        "return 0; }",
        "--result found\n");
}

Test(foreign_faulty, a_program_that_is_right_by_chance_does_not_displace_its_function) {
    expect_assumed("a.c",
                   "int f(char *t, char *p) { " NEVER "return i; return -1; }\n"
                   "int main() { char t[99], p[99]; scanf(\"%s %s\", t, p); f(t, p);\n"
                   "puts(strlen(t) > 10 ? \"yes\" : \"no\"); }",
                   "'f(text, pattern)' --result first");
}

Test(foreign_faulty, code_that_never_answers_is_read_by_the_words_in_its_source) {
    expect_assumed("a.c",
                   "void kmp(char *t, char *p) { if (*p) abort(); " NEVER
                   "puts(\"Found\"); puts(\"Not found\"); }",
                   "--result found. That is a guess");
    expect_assumed("a.c",
                   "void kmp(char *t, char *p) { int c = 0; " NEVER
                   "printf(\"Match %d: shift %d\\n\", ++c, i); }",
                   "shift (-?[0-9]+)'");
}

Test(foreign_faulty, its_caller_shows_which_string_and_which_length_is_which) {
    expect_assumed("a.c",
                   "int kmp(char *a, char *b, int k) { return -1; }\n"
                   "int main() { char u[] = \"ab\", *v = \"abab\"; return kmp(u, v, strlen(v)); }",
                   "'kmp(pattern, text, n)'");
}

Test(foreign_faulty, a_builder_is_called_if_the_search_is_passed_its_table) {
    expect_assumed("a.c",
                   "void build(char *p, int *to) { to[0] = 1; }\n"
                   "int kmp(char *t, char *p, int *to) { " EACH_START
                   "if (to[0] != 1 && !strncmp(t + i, p, m)) return i; return -1; }\n"
                   "int main() { int to[9]; build(\"a\", to); return kmp(\"a\", \"a\", to); }",
                   "build(pattern, to_1)");
}

Test(foreign_faulty, the_librarys_search_does_not_displace_the_authors_own) {
    const char *const file = nb_test_file(
        "a.c", "#include <string.h>\nint find(char *t, char *p) { " NEVER "return i; return -1; }\n"
               "char *locate(char *t, char *p) { return strstr(t, p); }\n");
    nb_assert_contains(
        NEEDLEBENCH("find", file, "--assignment", "kmp", "--text", "a", "--pattern", "a").errors,
        "'find(text, pattern)'");
}
