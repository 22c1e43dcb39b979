/* Searches that get their strings in some other way than as arguments or as two lines. */
#include "harness/base/memory.h"
#include "tests/support/program.h"

#include <string.h>

#define INPUT "--text", "abaabab", "--pattern", "ab"

static const char *source(const char *name, const char *code) {
    return nb_test_file(
        name,
        nb_format("#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n%s\n", code));
}

static void expect_offsets(const char *file) {
    const nb_run run = NEEDLEBENCH("find", file, INPUT);
    cr_expect_str_eq(run.output, "0\n3\n5\n", "%s", run.errors);
}

static const char *const on_globals =
    "char pattern[30], text[30]; int size, m, at, last;\n"
    "void prepare(void) { last = size - m; }\n"
    "void search(void) { for (; at <= last; at++) { int j = 0;\n"
    "  while (j < m && text[at + j] == pattern[j]) j++;\n"
    "  if (j == m) printf(\"%d\\n\", at); } }\n"
    "int main() { size = strlen(text); m = strlen(pattern); prepare(); search(); }";

Test(foreign_indirect, globals_are_set_and_their_reads_are_counted) {
    const json_t *const row = ROW(0, "count", source("a.c", on_globals), INPUT);
    cr_expect_eq(json_integer_value(json_object_get(row, "matches")), 3);
    cr_expect_eq(json_integer_value(json_object_get(row, "reads")), 10);
}

Test(foreign_indirect, a_builder_may_measure_the_global_text) {
    expect_offsets(source(
        "a.c", "char text[30], pattern[30]; int last;\n"
               "void prepare(void) { last = strlen(text) - 1; }\n"
               "void search(void) { for (int i = 0; i <= last; i++)\n"
               "  if (!strncmp(text + i, pattern, strlen(pattern))) printf(\"%d\\n\", i); }"));
}

Test(foreign_indirect, a_global_that_is_too_small_is_reported) {
    const nb_run run = NEEDLEBENCH("find", source("a.c", on_globals), "--text",
                                   "012345678901234567890123456789", "--pattern", "1");
    cr_expect_str_empty(run.output);
    nb_assert_contains(run.errors, "the text overflows its buffer of 30 bytes");
}

Test(foreign_indirect, an_object_builds_its_table_before_it_searches) {
    expect_offsets(source("a.cpp", "class Finder { const char *t, *p; int m = 99; public:\n"
                                   "Finder(const char *a, const char *b) : t(a), p(b) {}\n"
                                   "void measure() { m = strlen(p); }\n"
                                   "void search() { for (int i = 0; t[i]; i++)\n"
                                   "  if (!strncmp(t + i, p, m)) printf(\"%d\\n\", i); } };"));
}

Test(foreign_indirect, a_record_is_initialised_and_a_failed_match_is_a_no) {
    const char *const file = source(
        "a.c", "struct s { char *at; };\n"
               "struct s *empty(void) { struct s *s = malloc(8); s->at = malloc(99); return s; }\n"
               "void assign(struct s *s, char *from) { strcpy(s->at, from); }\n"
               "void kmp(struct s *t, struct s *p) {\n"
               "  puts(strstr(t->at, p->at) ? \"match success\" : \"match fail\"); }");
    const nb_run run = NEEDLEBENCH("find", file, "--text", "abc", "--pattern", "x");
    nb_assert_contains(run.errors, "record_1 = empty(); assign(record_1, text)");
    nb_assert_contains(run.errors, "--result found");
    cr_expect_null(strstr(run.errors, "wrong"), "%s", run.errors);
}

Test(foreign_indirect, a_program_is_given_its_modulus_and_base) {
    expect_offsets(source("a.c", "int main() { char t[99], p[99]; int q = 0, base = 0;\n"
                                 "scanf(\"%s %s\", t, p); scanf(\"%d %d\", &base, &q);\n"
                                 "for (int i = 0; q == 101 && base == 256 && t[i]; i++)\n"
                                 "  if (!strncmp(t + i, p, strlen(p))) printf(\"%d\\n\", i); }"));
}

Test(foreign_indirect, a_program_reads_each_string_from_its_own_file) {
    expect_offsets(source(
        "a.c",
        "int main() { char t[99] = {0}, p[99] = {0};\n"
        "FILE *a = fopen(\"p\", \"r\"), *b = fopen(\"t\", \"r\"), *c = fopen(\"o\", \"w\");\n"
        "fseek(a, 0, SEEK_END); int m = ftell(a); rewind(a);\n"
        "fread(p, 1, m, a); fread(t, 1, 98, b); fclose(a); fclose(b);\n"
        "for (int i = 0; t[i]; i++) if (!strncmp(t + i, p, m)) fprintf(c, \"%d \", i); }"));
}

Test(foreign_indirect, a_program_may_use_file_streams) {
    expect_offsets(source(
        "a.cpp", "#include <fstream>\n#include <sstream>\n"
                 "int main() { std::ifstream in(\"t\"); std::ofstream out(\"o\"); std::string p;\n"
                 "if (!in.is_open()) return 1; std::stringstream t; t << in.rdbuf(); in.close();\n"
                 "in.open(std::string(\"p\")); in >> p;\n"
                 "for (int i = -1; (i = t.str().find(p, i + 1)) >= 0;) out << i << ' '; }"));
}

Test(foreign_indirect, a_loop_that_measures_the_text_is_free_once) {
    const char *const code =
        "static int length(const char *s) { int k = 0; while (s[k]) k++; return k; }\n"
        "int search(const char *text, const char *pattern) { int n = 0, count = 0;\n"
        "  for (volatile int pass = 0; pass < PASSES; pass++) n = length(text + (pass > 9));\n"
        "  for (int i = 0; i < n; i++) count += text[i] == pattern[0];\n"
        "  return count; }";
    for (int passes = 1; passes <= 2; passes++) {
        const json_t *const row = ROW(
            0, "count", source("a.c", nb_format("#define PASSES %d\n%s", passes, code)), "--call",
            "search(text, pattern)", "--result", "count", "--text", "abaabab", "--pattern", "a");
        cr_expect_eq(json_integer_value(json_object_get(row, "reads")), 7 * passes);
        cr_expect_eq(json_integer_value(json_object_get(row, "backups")), 6 * (passes - 1));
    }
}

Test(foreign_indirect, a_number_that_divides_is_a_modulus_whatever_its_name) {
    const char *const code =
        "void search(char *text, char *pattern, int x) { int m = strlen(pattern);\n"
        "  for (int i = 0; text[i]; i++) if (text[i] % x == pattern[0] % x &&\n"
        "    !strncmp(text + i, pattern, m)) printf(\"%d\\n\", i); }";
    nb_assert_contains(NEEDLEBENCH("find", source("a.c", code), INPUT).errors,
                       "search(text, pattern, 101)");
}

Test(foreign_indirect, a_read_is_counted_although_a_pure_function_is_called_before_its_use) {
    const char *const code =
        "__attribute__((noinline, const)) static int twice(int x) { return 2 * x; }\n"
        "int search(const char *t, int n, const char *p) { int count = 0;\n"
        "  for (int i = 0; i < n; i++) count += (t[i] - 1) * twice(i + 1) == (*p - 1) * (2 * i + "
        "2);\n"
        "  return count; }";
    const json_t *const row =
        ROW(0, "count", source("a.c", code), "--call", "search(text, n, pattern)", "--result",
            "count", "--text", "abaabab", "--pattern", "a");
    cr_expect_eq(json_integer_value(json_object_get(row, "reads")), 7);
}

#define STRING(member) "typedef struct { " member "; int length; } S;\n"
#define PRINTS_FROM(first)                                                                         \
    "{ for (int i = pos; i + p.length <= t.length + " first "; i++) { int j = 0;\n"                \
    "  while (j < p.length && t.ch[i + j] == p.ch[" first " + j]) j++;\n"                          \
    "  if (j == p.length) printf(\"%d\\n\", i); } }"

Test(foreign_indirect, a_structure_is_filled_by_its_members_from_index_0_or_1) {
    expect_offsets(
        source("a.c", STRING("char *ch") "void kmp(S t, S p, int pos) " PRINTS_FROM("0")));
    const char *const file =
        source("b.c", STRING("char ch[99]") "void kmp(S t, S p, int pos) " PRINTS_FROM("1"));
    const json_t *const row = ROW(0, "count", file, INPUT);
    cr_expect_eq(json_integer_value(json_object_get(row, "matches")), 3);
    cr_expect_eq(json_integer_value(json_object_get(row, "reads")), 10);
}

Test(foreign_indirect, a_string_may_have_its_length_at_index_0) {
    const char *const code = "void kmp(unsigned char *t, unsigned char *p, int pos) {\n"
                             "  for (int i = pos; i + p[0] - 1 <= t[0]; i++)\n"
                             "    if (!memcmp(t + i, p + 1, p[0])) printf(\"%d\\n\", i); }";
    const json_t *const row = ROW(0, "count", source("a.c", code), INPUT);
    cr_expect_eq(json_integer_value(json_object_get(row, "matches")), 3);
    cr_expect_eq(json_integer_value(json_object_get(row, "reads")), 10);
}

#ifndef __clang__ /* whose build reports no stores */
Test(foreign_indirect, a_text_that_is_read_byte_by_byte_is_followed) {
    const char *const code =
        "char t[99], p[99];\n"
        "int line(char *s) { int k = 0; for (int c; (c = getchar()) > 10;) s[k++] = c; return k; "
        "}\n"
        "int main() { int n = line(t), m = line(p);\n"
        "  for (int i = 0; i + m <= n; i++) { int j = 0; while (j < m && t[i + j] == p[j]) j++;\n"
        "    if (j == m) printf(\"%d\\n\", i); } }";
    const json_t *const row = ROW(0, "count", source("a.c", code), INPUT);
    cr_expect_eq(json_integer_value(json_object_get(row, "reads")), 10);
}
#endif

#define OF_NUMBERS(parameters, lengths)                                                            \
    "void search(" parameters ") { " lengths "for (int i = 0; i + m <= n; i++) { int j = 0;\n"     \
    "  while (j < m && t[i + j] == p[j]) j++;\n  if (j == m) printf(\"%d\\n\", i); } }"

Test(foreign_indirect, numbers_may_be_searched_and_their_reads_are_not_made_up) {
    const json_t *const row =
        ROW(0, "count", source("a.c", OF_NUMBERS("int t[], int p[], int n, int m", "")), INPUT);
    cr_expect_eq(json_integer_value(json_object_get(row, "matches")), 3);
    cr_expect_not(json_is_number(json_object_get(row, "reads")), "%s", json_dumps(row, 0));
    nb_assert_contains(json_dumps(row, 0), "numbers that were made of the bytes");
    expect_offsets(source(
        "a.cpp", "#include <vector>\n" OF_NUMBERS("std::vector<int> &p, const std::vector<int> &t",
                                                  "int n = t.size(), m = p.size(); ")));
}

Test(foreign_indirect, one_string_may_be_global_and_the_other_an_argument) {
    expect_offsets(source("a.c",
                          "const char *book = \"call me\"; int skip[1];\n"
                          "void find(char *word) { for (int i = *skip; book[i]; i++)\n"
                          "if (!strncmp(book + i, word, strlen(word))) printf(\"%d \", i); }"));
    expect_offsets(source("b.c", "char word[30] = \"me\";\n"
                                 "void find(char *s) { for (int i = 0; s[i]; i++)\n"
                                 "if (!strncmp(s + i, word, strlen(word))) printf(\"%d \", i); }"));
}

#define FROM_1(main_body)                                                                          \
    "void find(char *t, int n, char *p, int m) { for (int i = 1; i + m - 1 <= n; i++)\n"           \
    "  if (!memcmp(t + i, p + 1, m)) printf(\"%d\\n\", i); }\nint main() { " main_body " }"

Test(foreign_indirect, strings_start_at_1_only_if_main_gives_them_so) {
    expect_offsets(source("a.c", FROM_1("char t[] = \" abc\", p[] = \" b\"; find(t, 3, p, 1);")));
    expect_offsets(source("b.c", FROM_1("static char t[9], p[9];\n"
                                        "find(t, strlen(t + 1), p, strlen(p + 1));")));
    const char *const faulty =
        source("c.c", FROM_1("char t[] = \"abc\", p[] = \"b\"; find(t, 3, p, 1);"));
    cr_expect_not(strstr(NEEDLEBENCH("find", faulty, INPUT).errors, "nb_from_1"));
}

Test(foreign_indirect, the_strings_may_be_vectors_and_of_two_types) {
    expect_offsets(source("a.cpp", "#include <vector>\n"
                                   "void kmp(std::vector<char> &t, char *p) { for (int i = 0; i + "
                                   "strlen(p) <= t.size(); i++)\n"
                                   "if (!memcmp(&t[i], p, strlen(p))) printf(\"%d \", i); }"));
    expect_offsets(source("b.cpp", "#include <string>\n"
                                   "void kmp(std::string t, char *p) { for (int i = -1; (i = "
                                   "t.find(p, i + 1)) >= 0;) printf(\"%d \", i); }"));
}

#define EACH_IN_T "for (int i = 0; t[i]; i++) if (!strncmp(t + i, p, strlen(p))) "

Test(foreign_indirect, a_function_may_write_its_answer_to_a_file) {
    expect_offsets(source("a.c",
                          "void kmp(char *t, char *p) { FILE *f = fopen(\"o\", \"a\");\n" EACH_IN_T
                          "fprintf(f, \"%d \", i); fclose(f); }"));
}

Test(foreign_indirect, a_function_may_be_given_its_files) {
    expect_offsets(source("a.c",
                          "void kmp(char *p, FILE *to, char *name) { char t[99] = {0};\n"
                          "FILE *f = fopen(name, \"r\"); fgets(t, 99, f); fclose(f);\n" EACH_IN_T
                          "fprintf(to, \"%d \", i); }"));
    expect_offsets(source("a.cpp", "#include <fstream>\n"
                                   "void kmp(std::ifstream &in, char *p, std::ostream &to) { char "
                                   "t[99]; in.getline(t, 99);\n" EACH_IN_T "to << i << ' '; }"));
}
