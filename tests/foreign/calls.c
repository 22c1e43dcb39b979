#include "harness/base/file.h"
#include "harness/engines/catalog/catalog.h"
#include "tests/support/program.h"

#include <string.h>

#define INPUT "--text", "abaabab", "--pattern", "ab"

static const char first_c[] = "#define n 5\n#define text 7\n#define max(a, b) a\n"
                              "static int at(char *p, char *t) {\n"
                              "  for (int i = 0; t[i]; i++) {\n"
                              "    int j = 0; printf(\"trying %d\\n\", i);\n"
                              "    while (p[j] && t[i + j] == p[j]) j++;\n"
                              "    if (!p[j]) return i + 1;\n"
                              "  }\n  return 0;\n}\n"
                              "void main() { char s[9]; gets(s); getch(); missing(); }\n";

/* It loses matches that overlap. */
static const char count_c[] = "#include <string.h>\n"
                              "int tally(const char *t, int n, const char *p, int m) {\n"
                              "  int c = 0;\n  for (int i = 0; i + m <= n; i++)\n"
                              "    if (!memcmp(t + i, p, m)) c++, i += m - 1;\n  return c;\n}\n";

static const char program_c[] = "#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n"
                                "int i;\nint main(int argc, char **argv) {\n"
                                "  char *p = strcpy(malloc(strlen(argv[1]) + 1), argv[1]);\n"
                                "  for (; argv[2][i]; i++)\n"
                                "    if (!strncmp(argv[2] + i, p, strlen(p)))\n"
                                "      printf(\"match at %d\\n\", i);\n  exit(3);\n}\n";

Test(foreign_calls, a_given_call_is_judged_on_its_first_match_by_every_command) {
    const char *const file = nb_test_file("-a [1].c", first_c);
#define CALL "--call", "at(pattern, text)", "--result", "first", "--base", "1"
    const nb_run found = NEEDLEBENCH("find", file, CALL, "--text", "babab", "--pattern", "ab");
    cr_assert_str_eq(found.output, "1\n");
    cr_assert_str_empty(found.errors);
    cr_assert_eq(nb_row_number(ROW(0, "count", file, CALL, INPUT), "matches"), 1);
    cr_assert_eq(nb_row_number(ROW(0, "bench", file, CALL, INPUT, "--repetitions", "1"), "matches"),
                 1);
    ROWS(0, "worst", file, CALL, "-n", "20", "-m", "3");
    ROWS(0, "claims", "--algorithm", file, CALL, "--bound", "matches <= 1", INPUT);
    cr_assert_eq(NEEDLEBENCH("find", file, CALL, "--text-hex", "6100", "--pattern", "a").exit_code,
                 2);
}

Test(foreign_calls, order_and_base_are_recognised_and_said) {
    const nb_run run = NEEDLEBENCH("find", nb_test_file("a.c", first_c), INPUT);
    cr_assert_str_eq(run.output, "0\n");
    nb_assert_contains(run.errors, "assumed --call 'at(pattern, text)' --result first --base 1");
}

Test(foreign_calls, a_wrong_count_gives_counts_in_its_counterexample_and_the_call_in_its_replay) {
    const json_t *const row = ROW(1, "verify", nb_test_file("a.c", count_c), "--result", "count");
    const json_t *const example = json_object_get(row, "counterexample");
    cr_assert_eq(nb_row_number(example, "expected"), 2);
    cr_assert_eq(nb_row_number(example, "got"), 1);
    nb_assert_contains(nb_row_text(row, "replay"), "--result count");
    cr_assert_str_eq(nb_row_text(nb_test_replay(row), "status"), "wrong");
}

Test(foreign_calls, a_yes_or_no_is_judged_on_that_alone) {
    const char *const file = nb_test_file("a.c", count_c);
    ROWS(0, "verify", file, "--call", "tally(text, n, pattern, m) > 0", "--result", "found",
         "--text", "aaa", "--pattern", "aa");
    const json_t *const row = ROW(1, "verify", file, "--call", "tally(text, n, pattern, m) > 1",
                                  "--result", "found", "--text", "aaa", "--pattern", "aa");
    cr_assert(json_is_true(json_object_get(json_object_get(row, "counterexample"), "expected")));
}

Test(foreign_calls, a_missing_function_is_named_as_it_is_written) {
    const char *const file =
        nb_test_file("a.cpp", "namespace course { int look(char *t, char *p); }\n"
                              "int find(char *t, char *p) { return course::look(t, p); }\n");
    nb_assert_contains(NEEDLEBENCH("find", file, INPUT).errors, "undefined symbol: course::look\n");
}

Test(foreign_calls, a_c_string_ends_at_the_guard_page) {
    const char *const file = nb_test_file("a.c", "int f(char *t) { return t[strlen(t) + 1]; }");
    const json_t *const row =
        ROW(1, "verify", file, "--call", "f(text)", "--result", "first", INPUT);
    /* What it returns is no offset either, and a wrong answer comes first. */
    const json_t *const stray = json_array_get(json_object_get(row, "findings"), 1);
    nb_assert_contains(nb_row_text(stray, "reason"), "went past the end: text[8]");
}

Test(foreign_calls, a_table_from_the_setup_is_no_leak_but_one_from_the_call_is) {
    const char *const file =
        nb_test_file("a.c", "int *build(char *p) { return calloc(1, 40); }\n"
                            "char *find(char *t, char *p, int *table) { return strstr(t, p); }\n");
    ROWS(0, "verify", file, INPUT);
    const json_t *const row =
        ROW(1, "verify", file, "--call", "find(text, pattern, build(pattern))", INPUT);
    nb_assert_contains(nb_row_text(row, "reason"), "leaked 40 bytes");
}

Test(foreign_calls, exit_ends_a_program_but_crashes_a_call) {
    const char *const file = nb_test_file("a.c", program_c);
    cr_assert_str_eq(NEEDLEBENCH("find", file, INPUT).output, "0\n3\n5\n");
    ROWS(0, "verify", file, "--convention", "program", INPUT);
    const json_t *const row =
        ROW(1, "count", file, "--call", "exit(0)", "--result", "first", INPUT);
    cr_assert_str_eq(nb_row_text(row, "status"), "crash");
}

Test(foreign_calls, a_program_that_reads_words_is_given_no_spaces) {
    const char *const file = nb_test_file(
        "a.c", "#include <stdio.h>\nmain() { char t[99], p[99]; scanf(\"%s %s\", t, p);\n"
               "puts(strstr(t, p) ? \"Found\" : \"Not found\"); }");
    cr_assert_eq(NEEDLEBENCH("find", file, INPUT).exit_code, 0);
    cr_assert_eq(NEEDLEBENCH("find", file, "--text", "ab", "--pattern", "c").exit_code, 1);
    nb_assert_contains(NEEDLEBENCH("find", file, "--text", "a b", "--pattern", "b").errors,
                       "unsupported");
}

Test(foreign_calls, a_line_too_long_for_gets_is_blamed_on_that_call) {
    const char *const file =
        nb_test_file("a.c", "main() { char t[32], p[32];\ngets(t); gets(p);\n"
                            "puts(strstr(t, p) ? \"Found\" : \"Not found\"); }");
    const json_t *const row =
        ROW(1, "verify", file, "--text", "abcdefghijklmnopqrstuvwxyz0123456789", "--pattern", "a");
    nb_assert_contains(nb_row_text(row, "reason"), "on a write, at a.c:2");
}

Test(foreign_calls, smart_files_get_an_aligned_writable_text_and_may_decline_a_length) {
    const char *const file = nb_test_file(
        "a.c", "#include \"include/define.h\"\n#include \"include/main.h\"\n"
               "int search(unsigned char *x, int m, unsigned char *y, int n) {\n"
               "  int count = 0; if (m < 2) return -1; if ((long)y % 32) return 99;\n"
               "  BEGIN_SEARCHING y[n + 2 * m + 1] = 1;\n"
               "  for (int i = 0; i + m <= n; i++) if (!memcmp(x, y + i, m)) OUTPUT(i);\n"
               "  END_SEARCHING return count;\n}\n");
    ROWS(0, "verify", file, "--convention", "smart", INPUT);
    cr_assert_eq(nb_row_number(ROW(0, "bench", file, INPUT, "--repetitions", "1"), "matches"), 3);
    nb_assert_contains(NEEDLEBENCH("find", file, "--text", "a", "--pattern", "a").errors,
                       "unsupported");
}

Test(foreign_calls, strstr_and_memmem_take_the_text_first_whatever_their_names_say) {
    const char *const file = nb_test_file(
        "a.c", "#include <stddef.h>\n"
               "void *memmem(const void *x, size_t max, const void *y, size_t from) {\n"
               "  for (size_t i = 0; i + from <= max; i++)\n"
               "    if (!memcmp(x + i, y, from)) return (char *)x + i;\n  return NULL;\n}\n"
               "int last(char *pat, char *s) {\n  int at = strlen(pat);\n"
               "  while (at >= 0 && strncmp(pat + at, s, strlen(s))) at--;\n  return at;\n}\n");
    const nb_run run = NEEDLEBENCH("find", file, "--convention", "memmem", "--text-hex", "00616161",
                                   "--pattern", "aa");
    cr_assert_str_eq(run.output, "1\n");
    nb_assert_contains(run.errors, "--call 'memmem(text, n, pattern, m)' --result first");
    const json_t *const row = ROW(1, "verify", file, "--convention", "strstr", INPUT);
    cr_assert_str_eq(nb_row_text(row, "status"), "wrong");
    nb_assert_contains(nb_row_text(row, "replay"), "--convention strstr");
    cr_assert_str_eq(
        NEEDLEBENCH("find", file, "--convention", "strstr", "--text", "aab", "--pattern", "b")
            .output,
        "2\n");
}

#define HELPER_C                                                                                   \
    "#include <stdio.h>\n#include <string.h>\n"                                                    \
    "int begins(char *s, char *p) { return !strncmp(s, p, strlen(p)); }\n"

Test(foreign_calls, a_helper_is_not_taken_for_a_search_that_cannot_be_called) {
    const char *const file =
        nb_test_file("a.c", HELPER_C
                     "struct plan { char *p; };\nint search(char *t, struct plan p) { return 0; }");
    const nb_run run = NEEDLEBENCH("find", file, INPUT);
    nb_assert_contains(run.errors, "found: begins, search. Say how");
    cr_assert_null(strstr(run.errors, "assumed"));
}

Test(foreign_calls, a_helper_is_not_taken_for_the_program_that_uses_it) {
    const char *const file =
        nb_test_file("a.c", HELPER_C "int main(int c, char **v) { for (int i = 0; v[1][i]; i++)\n"
                                     "  if (begins(v[1] + i, v[2])) printf(\"%d\\n\", i); }");
    cr_assert_str_eq(NEEDLEBENCH("find", file, INPUT).output, "0\n3\n5\n");
}

Test(foreign_calls, a_search_is_found_in_a_later_source_and_in_a_header) {
    nb_test_file("a.c", HELPER_C);
    nb_test_file("b.c", "#include \"b.h\"\n");
    nb_test_file("b.h", "static char *at(char *t, char *p) { return strstr(t, p); }");
    const nb_run run = NEEDLEBENCH("find", nb_test_path(""), "--text", "aab", "--pattern", "b");
    cr_assert_str_eq(run.output, "2\n", "%s", run.errors);
}

Test(foreign_calls, string_is_a_pointer_in_c) {
    const char *const file = nb_test_file(
        "a.c", "typedef char *string;\nchar *at(string t, string p) { return strstr(t, p); }");
    cr_assert_str_eq(NEEDLEBENCH("find", file, INPUT).output, "0\n");
}

Test(foreign_calls, a_nul_ends_no_source_and_control_z_only_at_its_end) {
    static const char source[] =
        "/* \0 \x1a */ char *at(char *t, char *p) { return strstr(t, p); }\r\n\x1a";
    const nb_bytes bytes = {(const uint8_t *)source, sizeof source - 1};
    cr_assert(nb_file_write(nb_test_path("A.c"), bytes, &(nb_error){""}));
    cr_assert_str_eq(NEEDLEBENCH("find", nb_test_path("A.c"), INPUT).output, "0\n");
}

Test(foreign_calls, room_for_offsets_counts_as_memory_only_where_it_is_used) {
    ROWS(0, "count", nb_test_file("a.c", "int none(void) { return -1; }"), "--call", "none()",
         "--result", "first", "--dataset", "no-match", "-n", "32M", "--memory-limit", "100M");
}

Test(foreign_calls, a_scratch_folder_that_cannot_be_made_is_no_fault_of_the_file) {
    const char *const file = nb_test_file("a.c", count_c);
    setenv("TMPDIR", nb_test_path("gone"), 1);
    nb_assert_refused(NEEDLEBENCH("verify", file, INPUT), "scratch folder");
}

Test(foreign_calls, what_cannot_be_called_lists_its_functions) {
    const char *const file = nb_test_file("a.c", "int twice(int x) { return 2 * x; }");
    nb_assert_contains(nb_row_text(ROW(1, "count", file, INPUT), "reason"),
                       "found: twice. Say how");
    nb_assert_contains(nb_row_text(ROW(1, "count", file, "--call", "kmp(text)", INPUT), "reason"),
                       "found: twice");
    nb_assert_refused(NEEDLEBENCH("list", file, "--result", "middle"), "not one of");
    nb_assert_refused(NEEDLEBENCH("list", file, "--print-regex", "(["), "--print-regex");
}

Test(foreign_calls, a_missing_layer_of_the_sandbox_is_said_once) {
    setenv("NEEDLEBENCH_WITHOUT", "landlock", 1);
    const char *const file = nb_test_file("a.c", count_c);
    const nb_run run = NEEDLEBENCH("list", file, nb_test_file("b.c", count_c));
    const char *const said = strstr(run.errors, "lacks Landlock");
    cr_assert(said && !strstr(said + 1, "lacks Landlock"), "%s", run.errors);
    cr_assert_str_empty(NEEDLEBENCH("list", "kmp").errors);
}

static nb_strings uses_of(const char *path) {
    nb_subjects subjects = {0};
    nb_strings names = {0};
    nb_error error;
    cr_assert(nb_catalog_add_file(&subjects, path, &error), "%s", error.message);
    cr_assert(nb_subject_uses(subjects.items, &names, &error), "%s", error.message);
    nb_subjects_free(&subjects);
    return names;
}

Test(foreign_calls, uses_are_what_the_call_can_reach) {
    const nb_strings names = uses_of(nb_test_file(
        "a,b:c=*.c", "#include <string.h>\nchar *f(char *t, char *p) { return strstr(t, p); }\n"
                     "int main(int c, char **v) { return strcmp(v[0], v[1]); }"));
    cr_assert_eq(names.count, 1);
    cr_assert_str_eq(names.items[0], "strstr");
}

Test(foreign_calls, uses_are_found_in_code_that_only_compiles_optimised) {
    const nb_strings names =
        uses_of(nb_test_file("a.c", "#ifndef __OPTIMIZE__\n#error too slow\n#endif\n"
                                    "char *f(char *t, char *p) { return strstr(t, p); }\n"));
    cr_assert(nb_strings_contain(&names, "strstr"));
}

Test(foreign_calls, cxx_strings_and_vectors_work) {
    const char *const file = nb_test_file(
        "a.cpp", "\xef\xbb\xbf#include <algorithm>\r\n#include <vector>\r\nusing namespace std;\r\n"
                 "struct Solution { vector<size_t> all(string t, const string &p) {\r\n"
                 "  vector<size_t> r; search(t.begin(), t.end(), p.begin(), p.end());\r\n"
                 "  for (size_t i = 0; (i = t.find(p, i)) != t.npos;) r.push_back(i++);\r\n"
                 "  return r; } };\r\nvoid main() { return; }\r\n");
    cr_assert_str_eq(NEEDLEBENCH("find", file, INPUT).output, "0\n3\n5\n");
    const nb_strings names = uses_of(file);
    cr_assert(nb_strings_contain(&names, "std::search"));
    cr_assert(nb_strings_contain(&names, "std::string::find"));
}

Test(foreign_calls, a_folder_is_compiled_whole) {
    nb_test_file("table.c", "int length(char *s) { int i = 0; while (s[i]) i++; return i; }");
    nb_test_file("z.c",
                 "int f(char *t, char *p, int *out) { int c = 0;\n"
                 "for (int i = 0; t[i]; i++) if (!strncmp(t + i, p, length(p))) out[c++] = i;\n"
                 "return c; }");
    cr_assert_str_eq(NEEDLEBENCH("find", nb_test_path(""), INPUT).output, "0\n3\n5\n");
    cr_assert_eq(nb_row_number(ROW(0, "count", nb_test_path(""), INPUT), "peak_bytes"), 0);
}

Test(foreign_calls, a_reverse_search_is_judged_on_the_last_match) {
    const char *const file =
        nb_test_file("a.c", "#include <string.h>\n"
                            "int back(char *t, int n, char *p, int m) {\n  int i = n - m;\n"
                            "  while (i >= 0 && memcmp(t + i, p, m)) i--;\n  return i;\n}\n");
#define LAST "--call", "back(text, n, pattern, m)", "--result", "last"
    cr_assert_str_eq(NEEDLEBENCH("find", file, LAST, INPUT, "--first").output, "5\n");
    ROWS(0, "verify", file, LAST, "--group", "overlaps");
    ROWS(0, "bench", file, LAST, INPUT, "--repetitions", "1");
    const json_t *const row =
        ROW(1, "verify", file, "--call", "strstr(text, pattern)", "--result", "last", INPUT);
    const json_t *const example = json_object_get(row, "counterexample");
    cr_assert_gt(json_integer_value(json_array_get(json_object_get(example, "expected"), 0)),
                 json_integer_value(json_array_get(json_object_get(example, "got"), 0)));
}
