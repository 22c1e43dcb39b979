#include "harness/base/memory.h"
#include "tests/support/program.h"

#include <string.h>

#define INPUT "--text", "abaabab", "--pattern", "ab"
#define EACH_MATCH "for (int i = 0, m = strlen(p); t[i]; i++) if (!strncmp(t + i, p, m)) "

static const char *source(const char *name, const char *code) {
    return nb_test_file(
        name,
        nb_format("#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n%s\n", code));
}

static void expect_reading(const char *code, int exit_code, const char *said) {
    const nb_run run = NEEDLEBENCH("count", source("a.c", code), INPUT);
    cr_expect_eq(run.exit_code, exit_code, "%s\n%s", code, run.errors);
    cr_expect(strstr(run.errors, said), "%s\n%s", code, run.errors);
}

static void expect_offsets(const char *name, const char *code) {
    const nb_run run = NEEDLEBENCH("find", source(name, code), INPUT);
    cr_expect_str_eq(run.output, "0\n3\n5\n", "%s\n%s", code, run.errors);
}

Test(foreign_recognise, a_right_count_does_not_excuse_wrong_offsets) {
    expect_reading("int kmp(char *t, char *p, int *at) { int c = 0; " EACH_MATCH
                   "at[c++] = i + m - 1; return c; }",
                   1, "--result array. What it gives");
    expect_reading("int kmp(char *t, char *p) { int c = 0; " EACH_MATCH
                   "c++, printf(\"Found at index %d\\n\", m); return c; }",
                   1, "--result printed");
    expect_reading("void kmp(char *t, char *p) { int c = 0; " EACH_MATCH
                   "c++, printf(\"%d\\n\", i - m); printf(\"Total: %d\\n\", c); }",
                   1, "--result printed");
}

Test(foreign_recognise, a_right_yes_does_not_excuse_a_wrong_first_offset) {
    expect_reading("int kmp(char *t, char *p) { " EACH_MATCH
                   "{ printf(\"Found at %d\\n\", i + m); return 1; } return 0; }",
                   1, "--result first");
}

Test(foreign_recognise, a_table_a_debug_line_or_a_count_is_not_taken_for_offsets) {
    expect_reading("int kmp(char *t, char *p, int *table) { int c = 0;\n"
                   "for (int j = 0; p[j]; j++) table[j] = j + 1;\n" EACH_MATCH
                   "printf(\"DEBUG: match at %d\\n%d so far\\n\", i + m, ++c); return c; }",
                   0, "--result count");
    expect_reading("void kmp(char *t, char *p) { int c = 0; " EACH_MATCH
                   "c++; if (c) printf(\"Found at %d places\\n\", c); }",
                   0, "--result count");
}

Test(foreign_recognise, a_judges_heading_is_passed_over_and_its_y_is_a_yes) {
    expect_offsets("a.c", "void kmp(char *t, char *p) { printf(\"Case #1:\"); " EACH_MATCH
                          "printf(\" %d\", i); }");
    expect_reading("void kmp(char *t, char *p) { puts(strstr(t, p) ? \"y\" : \"n\"); }", 0,
                   "--result found");
}

Test(foreign_recognise, a_count_may_be_printed_with_the_offsets_and_must_be_right) {
    const char *const code =
        "void kmp(char *t, char *p) { int c = 0; " EACH_MATCH
        "c++; printf(\"%d\\n\", c + (t[0] == '+')); " EACH_MATCH "printf(\"%d \", i + 1); }";
    expect_offsets("a.c", code);
    ROWS(1, "count", source("a.c", code), "--result", "tallied", "--text", "+ab", "--pattern", "a");
}

Test(foreign_recognise, a_returned_array_is_read_and_freed_if_it_can_be) {
    ROWS(0, "verify",
         source("a.c", "int *kmp(char *t, char *p, int *count) { *count = 0;\n"
                       "int *at = malloc(4 * strlen(t) + 4); " EACH_MATCH
                       "at[(*count)++] = i; return at; }"),
         INPUT);
    expect_offsets("a.c", "int at[99]; int *kmp(char *t, char *p, int *count) { " EACH_MATCH
                          "at[(*count)++] = i; return at; }");
}

Test(foreign_recognise, offsets_may_be_left_in_a_global) {
    expect_offsets("a.c",
                   "int at[99], c; void kmp(char *t, char *p) { " EACH_MATCH "at[c++] = i; }");
    expect_offsets("a.cpp", "#include <vector>\nstd::vector<int> at;\n"
                            "void kmp(char *t, char *p) { " EACH_MATCH "at.push_back(i); }");
}

Test(foreign_recognise, a_count_may_be_left_in_a_global) {
    expect_reading("int seen; void kmp(char *t, char *p) { " EACH_MATCH "++seen; }", 0,
                   "'seen = 0, kmp(text, pattern), seen' --result count");
}

Test(foreign_recognise, the_answer_may_be_a_member_of_what_is_returned) {
    expect_offsets("a.cpp",
                   "#include <vector>\n"
                   "std::pair<long, std::vector<int>> kmp(char *t, char *p) {\n"
                   "std::vector<int> at; " EACH_MATCH "at.push_back(i); return {strlen(t), at}; }");
    expect_reading("typedef struct { int comparisons, hits, *at; } report;\n"
                   "report kmp(char *t, char *p) { report r = {9, 0, malloc(99)}; " EACH_MATCH
                   "r.at[r.hits++] = i + m - 1; return r; }",
                   1, "--result array. What it gives");
}

Test(foreign_recognise, a_record_beside_the_strings_is_a_table_or_gets_the_answer) {
    expect_reading("struct plan { int ready; };\nstruct tally { long reads; int hits; };\n"
                   "void build(char *p, struct plan *a) { a->ready = 1; }\n"
                   "void kmp(char *t, char *p, struct plan *a, struct tally *b) { " EACH_MATCH
                   "b->reads += m, b->hits += a->ready; }",
                   0, "&record_1, &results_1), results_1.hits' --result count");
}

Test(foreign_recognise, a_count_of_work_is_no_answer_and_words_show_a_search) {
    expect_reading("int work;\nint main() {}\nvoid menu(void) {}\n"
                   "void sm(char *t, char *p) { work += 1 + (*t == *p); puts(\"Not matched\"); }",
                   1, "'sm(text, pattern)' --result found");
}

Test(foreign_recognise, the_sign_of_a_count_of_work_may_be_the_answer) {
    expect_reading("int kmp(char *t, char *p) { " EACH_MATCH "return i + m; return -strlen(t); }",
                   0, "--result found");
}

#define STOPS                                                                                      \
    "int kmp(char *t, char *p) { int i = 0, j = 0;\n"                                              \
    "while (t[i] && p[j]) if (t[i] == p[j]) i++, j++; else i -= j - 1, j = 0;\nreturn i - j; }\n"

Test(foreign_recognise, a_search_may_return_where_it_stopped_unless_main_expects_minus_1) {
    ROWS(0, "verify", source("a.c", STOPS), "--text", "ab", "--pattern", "ba");
    ROWS(1, "verify", source("b.c", STOPS "int main() { if (kmp(\"a\", \"b\") == -1) return 1; }"),
         "--text", "ab", "--pattern", "ba");
}

Test(foreign_recognise, a_bool_is_a_yes_or_no_even_if_it_is_wrong) {
    expect_reading("_Bool kmp(char *t, char *p) { return !strncmp(t, p, strlen(p)); }", 0,
                   "--result found");
}

Test(foreign_recognise, one_answer_for_all_inputs_is_no_ground_for_swapping_the_strings) {
    expect_reading("int kmp(char *t, char *p) { return strlen(t) < strlen(p); }", 0,
                   "'kmp(text, pattern)' --result first. That is a guess");
}

Test(foreign_recognise, a_guess_rests_on_what_is_returned_and_printed) {
    expect_reading("int kmp(char *t, char *p) { return strncmp(t, p, strlen(p)) ? -1 : 1; }", 0,
                   "--result found. That is a guess");
    expect_reading("int kmp(char *t, char *p) { puts(strncmp(t, p, strlen(p)) ? \"not found\" : "
                   "\"found\"); return strlen(t) + 5; }",
                   0, "--result found. That is a guess");
}

Test(foreign_recognise, lengths_come_with_the_nul_that_main_gives_unless_the_call_is_given) {
    const char *const file =
        source("a.c", "char *kmp(char *t, int n, char *p, int m) { return strstr(t, p); }\n"
                      "int main(int c, char **v) { kmp(v[1], strlen(v[1]), v[2], strlen(v[2])); }");
    ROWS(0, "verify", file, INPUT);
    ROWS(1, "verify", file, INPUT, "--call", "kmp(text, n, pattern, m)");
}

Test(foreign_recognise, a_guess_from_looks_alone_asks_for_a_person) {
    const char *const file = source(
        "a.c", "int main() { int key = 0; char t[99], p[99]; scanf(\"%d\", &key);\n"
               "if (key == 77 && scanf(\"%s %s\", t, p)) " EACH_MATCH "printf(\"%d \", i); }");
    const char *const rubric =
        nb_test_file("a.ini", "[rubric]\n[A]\ntype = answers\ngroups = examples\nweight = 1\n");
    const char *const out = nb_test_path("out");
    nb_assert_contains(
        NEEDLEBENCH("grade", "--rubric", rubric, file, nb_test_file("b.c", ""), "--out", out)
            .output,
        "(a person should look: 1 at stake) A");
    const char *const feedback = nb_test_read(nb_test_path("out/feedback/a.txt"));
    nb_assert_contains(feedback, "a person should look, or give --call");
    nb_assert_contains(feedback, "only if the guess is right");
}

Test(foreign_recognise, a_right_first_offset_does_not_excuse_losing_later_ones) {
    const char *const file =
        source("a.c", "void kmp(char *t, char *p) { int last = -9; " EACH_MATCH
                      "if (last < 0 || i - last < 6) printf(\"at %d\\n\", last = i); }");
    nb_assert_contains(NEEDLEBENCH("find", file, INPUT).errors, "--result printed");
}

Test(foreign_recognise, the_words_before_an_offset_are_learnt_in_any_language) {
    const char *const file =
        source("a.c", "void kmp(char *t, char *p) { " EACH_MATCH
                      "printf(\"trouv\xc3\xa9 (rang) %d.\\nmotif: %s\\n\", i + 1, p); }");
    const nb_run run = NEEDLEBENCH("find", file, "--text", "a77", "--pattern", "7");
    cr_expect_str_eq(run.output, "1\n2\n", "%s", run.errors);
}

static void expect_graded(const char *rubric_name, const char *file, const char *said) {
    const char *const rubric = nb_test_file(
        "a.ini", nb_format("[rubric]\nname = %s\n[A]\ntype = compiles\nweight = 1\n", rubric_name));
    nb_assert_contains(NEEDLEBENCH("grade", "--rubric", rubric, file).output, said);
}

#define FIRST_BY(name) "int " name "(char *t, char *p) { " EACH_MATCH "return i; return -1; }\n"

Test(foreign_recognise, the_assigned_algorithm_is_graded_however_wrong_it_is) {
    const char *const file = source(
        "a.c",
        FIRST_BY("horspool")
            FIRST_BY("naive") "int kmp(char *t, char *p) { return -1; }\n"
                              "int main(int c, char **v) { printf(\"%d\", naive(v[1], v[2])); }");
    expect_graded("kmp", file, "'kmp(text, pattern)'");
    expect_graded("brute-force", file, "'naive(text, pattern)'");
    expect_graded("kmp", source("b.c", FIRST_BY("IndexBF") FIRST_BY("search")), "'search(");
}

Test(foreign_recognise, a_builder_that_main_calls_is_called_even_if_it_spoils_the_answers) {
    expect_graded("kmp",
                  source("a.c", "int skip[1];\nvoid build(char *p) { skip[0] = strlen(p) == 2; }\n"
                                "int kmp(char *t, char *p) { " EACH_MATCH
                                "if (!skip[0]) return i; return -1; }\n"
                                "int main() { build(\"a\"); return kmp(\"a\", \"a\"); }"),
                  "--setup 'build(pattern)'");
}

Test(foreign_recognise, a_replay_takes_the_algorithm_that_was_graded) {
    const char *const rubric =
        nb_test_file("a.ini", "[rubric]\nname = hw3\nassignment = kmp\n[A]\ntype = answers\ngroups "
                              "= overlaps\nweight = 1\n");
    const char *const file =
        source("a.c", FIRST_BY("horspool") "int kmp(char *t, char *p) { return -1; }\n");
    const nb_run run = NEEDLEBENCH("grade", "--rubric", rubric, file);
    const char *const replay = strstr(run.output, "needlebench verify");
    cr_assert(replay, "%s", run.output);
    const nb_run again = nb_run_shell(nb_format("%.*s", (int)strcspn(replay, "\n"), replay));
    cr_expect_eq(again.exit_code, 1, "%s", run.output);
    nb_assert_contains(again.errors, "'kmp(text, pattern)'");
}

Test(foreign_recognise, a_count_may_be_left_in_a_parameter_beside_one_of_work) {
    const nb_run run = NEEDLEBENCH(
        "count",
        source("a.cpp", "void kmp(char *t, char *p, long long &steps, size_t &hits) { " EACH_MATCH
                        "steps += m, hits = hits + 1; }"),
        INPUT);
    nb_assert_contains(run.errors, "'kmp(text, pattern, work_1, total), total' --result count");
}

Test(foreign_recognise, a_place_to_start_may_count_from_1_and_tracing_is_turned_off) {
    expect_reading("int kmp(char *t, char *p, int from, int verbose) { " EACH_MATCH
                   "if (i >= from - 1) return i; return -1; }",
                   0, "kmp(text, pattern, 1, 0)");
}

Test(foreign_recognise, a_hash_gets_the_base_that_main_gives_it) {
    expect_reading("int karp(char *t, char *p, int d, int q) { " EACH_MATCH
                   "return i; return -1; }\n"
                   "int main() { int d = 10, q = 11; return karp(\"12\", \"2\", d, q); }",
                   0, "karp(text, pattern, 10, 101)");
}

Test(foreign_recognise, a_hash_gets_the_base_that_main_spells_out_in_the_call) {
    expect_reading("int rabin(char *t, char *p, int d) { " EACH_MATCH "return i; return -1; }\n"
                   "int main() { return rabin(\"a\", \"a\", 10); }",
                   0, "rabin(text, pattern, 10)");
}

Test(foreign_recognise, a_std_string_starts_at_1_if_main_pads_it) {
    expect_offsets("a.cpp",
                   "#include <string>\nusing std::string;\n"
                   "void kmp(string &t, string &p) { for (size_t i = 1; i < t.size(); i++)\n"
                   "if (!t.compare(i, p.size() - 1, p, 1)) printf(\"%zu\\n\", i); }\n"
                   "int main() { string t = \" ab\", p = \" b\"; kmp(t, p); }");
}

Test(foreign_recognise, a_builder_of_a_global_table_may_return_a_number) {
    expect_offsets("a.c", "int table[1]; int build(char *p) { return table[0] = 1; }\n"
                          "void kmp(char *t, char *p) { " EACH_MATCH
                          "if (table[0]) printf(\"%d\\n\", i); }");
}

Test(foreign_recognise, a_yes_without_a_no_does_not_end_the_search_for_a_form) {
    expect_offsets("a.c",
                   "int main() { int n = 0, k = 0; char t[99], p[99];\n"
                   "scanf(\"%d %d\", &n, &k); scanf(\"%s %s\", t, p);\n"
                   "if (!n && t[0] == 'h') abort(); if (!n) return puts(\"found\");\n" EACH_MATCH
                   "printf(\"%d\\n\", i); }");
}

Test(foreign_recognise, a_number_that_is_no_length_is_the_one_that_main_passes) {
    expect_reading("void build(char *p, int *t, int k, int z) { while (z) t[--z] = k; }\n"
                   "int kmp(char *t, char *p, int *to, int M) { int c = 0; " EACH_MATCH
                   "c += to[200] == m && strlen(t) % M; return c; }\n"
                   "int main() { int to[256], M; char p[] = \"a\"; M = 997; malloc(4 * M);\n"
                   "build(p, to, strlen(p), 256); kmp(\"abc\", p, to, M); }",
                   0, "build(pattern, t_1, m, 256)' --call 'kmp(text, pattern, t_1, 997)'");
}

Test(foreign_recognise, lengths_that_main_spells_out_are_still_lengths) {
    expect_reading("int kmp(char *t, int a, char *p, int b) { int c = 0;\n"
                   "for (int i = 0; i + b <= a; i++) c += !memcmp(t + i, p, b); return c; }\n"
                   "int main() { int b = 1; kmp(\"abc\", 3, \"a\", b); }",
                   0, "'kmp(text, n, pattern, m)'");
}

Test(foreign_recognise, a_shift_table_is_filled_as_main_fills_it) {
    expect_offsets("a.c",
                   "int by[128];\n"
                   "void build(char *p) { for (; p[1]; p++) by[*p] = strlen(p) - 1; }\n"
                   "void search(char *t, char *p) { int m = strlen(p), n = strlen(t);\n"
                   "for (int i = 0; i + m <= n && by['#'] == m; i += by[t[i + m - 1]])\n"
                   "if (!strncmp(t + i, p, m)) printf(\"%d\\n\", i); }\n"
                   "int main() { char *pat = \"a\"; int k = strlen(pat);\n"
                   "for (int i = 0; i < 128; i++) by[i] = k; build(pat); search(\"a\", pat); }");
}

Test(foreign_recognise, a_builders_table_starts_as_its_caller_makes_it) {
    expect_reading("void build(char *p, int *skip) { skip[0]++; }\n"
                   "int kmp(char *t, char *p, int *skip) { " EACH_MATCH "return i; return -1; }\n"
                   "int main() { int skip[9] = {0}; build(\"a\", skip); }",
                   0, "skip_1[nb_i] = 0; build(pattern, skip_1)");
    expect_offsets(
        "a.cpp",
        "#include <vector>\nusing namespace std;\n"
        "void build(char *p, vector<vector<int>> &rows, vector<int> &ends) {\n"
        "ends.push_back(rows.at(255).size() + rows[0][0]); }\n"
        "void kmp(char *t, char *p, vector<vector<int>> &rows, vector<int> &ends) { " EACH_MATCH
        "if (ends[0] == m) printf(\"%d\\n\", i); }\n"
        "int main() { char pat[] = \"a\"; int size = strlen(pat); vector<int> ends;\n"
        "vector<vector<int>> rows(256, vector<int>(size + 1, -1)); build(pat, rows, ends); }");
}

Test(foreign_recognise, the_string_functions_of_dos_are_supplied_unless_the_code_has_its_own) {
    expect_offsets("a.c", "int strcmpi(int own) { return own; }\n"
                          "void kmp(char *t, char *p) { char s[40], u[] = \"a-Z\";\n"
                          "if (strcmp(strupr(u), \"A-Z\") || strcmp(_strlwr(u), \"a-z\") ||\n"
                          "strcmp(strrev(u), \"z-a\") || stricmp(u, \"Z-A\") || strcmpi(0) ||\n"
                          "stricmp(\"a\", \"B\") >= 0 || strcmp(itoa(-12, s, 10), \"-12\") ||\n"
                          "strcmp(itoa(-1, s, 16), \"ffffffff\")) return;\n" EACH_MATCH
                          "puts(itoa(i, s, 10)); }");
}

Test(foreign_recognise, a_count_of_work_and_a_limit_leave_the_offsets_to_be_read) {
    expect_reading(
        "int kmp(char *t, char *p, int *steps, int *at, int max_pos) { int c = 0;\n" EACH_MATCH
        "{ ++(*steps); if (c < max_pos) at[c] = i; c++; } return c; }",
        0, "&work_1, out, n + 1)' --result array");
}

Test(foreign_recognise, a_hash_gets_a_great_modulus_from_main_unless_it_is_trusted) {
    expect_reading("int karp(char *t, char *p, int q) { " EACH_MATCH
                   "if (q > 999) return i; return -1; }\n"
                   "int main() { return karp(\"12\", \"2\", 5003); }",
                   0, "karp(text, pattern, 5003)");
    expect_reading("int karp(char *t, char *p, int q) { return strstr(t, p) && q; }\n"
                   "int main() { return karp(\"12\", \"2\", 5003); }",
                   0, "karp(text, pattern, 101)");
}

Test(foreign_recognise, lengths_may_be_in_globals_that_main_sets) {
    expect_offsets(
        "a.c",
        "int m, n; void kmp(char *t, char *p) { for (int i = 0; i + n <= m; i++)\n"
        "if (!memcmp(t + i, p, n)) printf(\"at %d\\n\", i); }\n"
        "int main() { char *a = \"xy\", *b = \"y\"; n = strlen(b); m = strlen(a); kmp(a, b); }");
}

/* The number is the first offset for the two texts of ten or eleven bytes that have a match. */
Test(foreign_recognise, a_number_that_is_always_printed_and_seldom_right_is_a_guess) {
    expect_reading("void kmp(char *t, char *p) { int n = strlen(t);\n"
                   "printf(\"Took %d\\n\", n == 10 || n == 11 ? 6 : 40 + n); }",
                   1, "That is a guess");
}

Test(foreign_recognise, code_that_never_answers_is_read_as_its_source_suggests) {
    expect_reading("int kmp(char *t, char *p) { if (*p) abort(); " EACH_MATCH
                   "{ printf(\"I find it at place %d\\n\", i); return 0; } return -1; }",
                   1, "--result first --print-regex 'at place (-?[0-9]+)'. That is a guess");
    expect_reading("int kmp(char *t, char *p) { if (0 < p[0]) abort(); return -1; }", 1,
                   "nb_from_1");
}

Test(foreign_recognise, a_wrong_column_is_likelier_the_offset_than_a_line_is) {
    const char *const code = "void kmp(char *t, char *p) { " EACH_MATCH
                             "printf(\"Found at line 0:%d\\n\", i + m - 1); }";
    cr_expect_str_eq(NEEDLEBENCH("find", source("a.c", code), INPUT).output, "1\n4\n6\n");
}

Test(foreign_recognise, another_method_may_give_what_the_search_has_kept) {
    expect_offsets("a.cpp",
                   "class finder { char *p; int at[9], c = 0; public: finder(char *s) : p(s) {}\n"
                   "void kmp(char *t) { " EACH_MATCH "at[c++] = i; }\nint count() { return c; }\n"
                   "void show() { for (int i = 0; i < c; i++) printf(\"%d \", at[i]); } };");
}

Test(foreign_recognise, offsets_may_fill_an_array_without_their_number) {
    expect_offsets("a.c",
                   "void kmp(char *t, char *p, int *at) { int c = 0; " EACH_MATCH "at[c++] = i; }");
}

Test(foreign_recognise, a_search_that_prints_only_on_request_is_asked_to) {
    expect_offsets("a.c", "void kmp(char *t, char *p, int verbose) { " EACH_MATCH
                          "if (verbose) printf(\"%d\\n\", i); }");
}

Test(foreign_recognise, a_character_and_a_table_of_powers_come_as_main_gives_them) {
    expect_offsets("a.c", "int powers[9];\nvoid start(void) { powers[1] = 'a'; }\n"
                          "void karp(char *t, char *p, char low) { " EACH_MATCH
                          "if (low == powers[1]) printf(\"%d\\n\", i); }\n"
                          "int main() { start(); karp(\"ab\", \"b\", 'a'); }");
}

Test(foreign_recognise, a_start_is_told_from_an_end_by_the_words_before_a_dash) {
    expect_offsets("a.c", "void kmp(char *t, char *p) { " EACH_MATCH
                          "printf(\"First byte - %d\\tLast byte - %d\\n\", i, i + m - 1); }");
}

Test(foreign_recognise, a_value_that_cannot_be_read_is_dropped_and_is_no_compile_error) {
    expect_offsets("a.cpp", "#include <vector>\nstruct hit { int at; };\n"
                            "std::vector<hit> kmp(char *t, char *p) { " EACH_MATCH
                            "printf(\"%d\\n\", i); return {}; }");
}

Test(foreign_recognise, a_method_may_take_again_what_its_constructor_took) {
    expect_offsets("a.cpp",
                   "struct finder { char *t; int k;\n"
                   "finder(char *s, char *p) : t(s), k(strlen(p)) {}\n"
                   "void kmp(char *p) { " EACH_MATCH "if (k == m) printf(\"%d\\n\", i); } };");
}

Test(foreign_recognise, index_0_may_hold_any_filler) {
    expect_reading("int kmp(char *t, char *p) { char *s = strstr(t + 1, p + 1);\n"
                   "return s ? s - t : 0; }\n"
                   "int main() { char t[] = \"#ab\", p[] = \"#b\"; return kmp(t, p); }",
                   0, "nb_from_1");
}

Test(foreign_recognise, strings_that_main_reads_to_index_1_start_there) {
    expect_reading("int kmp(char *t, char *p) { char *s = strstr(t + 1, p + 1);\n"
                   "return s ? s - t : 0; }\n"
                   "int main() { char t[9], p[9]; scanf(\"%s%s\", t + 1, p + 1); kmp(t, p); }",
                   0, "nb_from_1");
}

Test(foreign_recognise, lines_about_partial_matches_are_not_read_as_matches) {
    static const char *const prints[] = {
        "if (whole) printf(\"Hit at shift %d\\n\", i); else printf(\"Near at shift %d\\n\", i);",
        "if (whole) printf(\"%d is valid\\n\", i); else printf(\"%d is spurious\\n\", i);"};
    for (size_t i = 0; i < NB_COUNT(prints); i++) {
        const char *const file = source(
            "a.c",
            nb_format(
                "void karp(char *t, char *p) { for (int i = 0; t[i]; i++)\n"
                "if (!strncmp(t + i, p, 2)) { int whole = !strncmp(t + i, p, strlen(p));\n%s } }",
                prints[i]));
        const nb_run run = NEEDLEBENCH("find", file, "--text", "abdabc", "--pattern", "abc");
        cr_expect_str_eq(run.output, "3\n", "%s", run.errors);
    }
}
