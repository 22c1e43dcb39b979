#include "tests/support/program.h"

#define STYLES "tests/probes/fixtures/styles.c"
#define INPUT "--text", "abacaabaccabacabaabb", "--pattern", "abacab"

/* The textbook's counts for that input. */
enum {
    BRUTE_FORCE = 36,
    KMP = 26,
    KMP_TABLE = 6
};

static const json_t *count(const char *file, const char *call) {
    return ROW(0, "count", file, "--call", call, "--result", "count", INPUT);
}

static void expect(const json_t *row, const char *key, json_int_t expected) {
    const json_t *const got = json_object_get(row, key);
    cr_expect(json_is_integer(got) && json_integer_value(got) == expected, "%s is not %lld in %s",
              key, expected, json_dumps(row, 0));
}

static void expect_null(const json_t *row, const char *key) {
    cr_expect(json_is_null(json_object_get(row, key)), "%s in %s", key, json_dumps(row, 0));
}

static void expect_brute_force(const json_t *row) {
    expect(row, "comparisons", BRUTE_FORCE);
    expect(row, "reads", BRUTE_FORCE);
    expect(row, "preprocess_comparisons", 0);
}

Test(probes, brute_force_has_the_textbook_counts_in_every_style) {
    static const char *const calls[] = {
        "brute_force(text, n, pattern, m)", "brute_force_strings(text, pattern)",
        "until_nul(text, pattern)",         "mixed_signs(text, n, pattern, m)",
        "by_strncmp(text, n, pattern, m)",  "by_strncasecmp(text, n, pattern, m)",
        "duplicated(text, pattern)",        "joined(text, pattern)",
    };
    for (size_t i = 0; i < sizeof calls / sizeof *calls; i++)
        expect_brute_force(count(STYLES, calls[i]));
}

Test(probes, kmp_has_the_textbook_counts_with_its_table_apart) {
    static const char *const calls[] = {"kmp(text, n, pattern, m)", "kmp_strings(text, pattern)"};
    for (size_t i = 0; i < sizeof calls / sizeof *calls; i++) {
        const json_t *const row = count(STYLES, calls[i]);
        expect(row, "comparisons", KMP);
        expect(row, "reads", KMP);
        expect(row, "preprocess_comparisons", KMP_TABLE);
        expect(row, "backups", 0);
    }
}

Test(probes, a_std_string_is_followed_and_new_is_seen) {
    const json_t *const row = count(STYLES "pp", "brute_force(text, pattern)");
    expect_brute_force(row);
    cr_expect_geq(json_integer_value(json_object_get(row, "peak_bytes")), 5000);
}

Test(probes, a_program_is_followed_through_its_input) {
    expect_brute_force(ROW(0, "count", "tests/grade/fixtures/brute-force/good-program.c",
                           "--convention", "program", INPUT));
    const json_t *const row = ROW(0, "count", "tests/grade/fixtures/kmp/good-program.cpp",
                                  "--convention", "program", INPUT);
    expect(row, "distinct", 20);
    expect(row, "backups", 0);
}

Test(probes, a_program_is_followed_through_its_arguments) {
    const char *const file =
        nb_test_file("a.c", "#include <stdio.h>\nint main(int argc, char **argv) {\n"
                            "for (int i = 0, j; argv[2][i]; i++) {\n"
                            "for (j = 0; argv[1][j] && argv[2][i + j] == argv[1][j]; j++) {}\n"
                            "if (!argv[1][j]) printf(\"%d\\n\", i); } }\n");
    expect(ROW(0, "count", file, "--convention", "program", INPUT), "distinct", 20);
}

#ifndef __clang__ /* whose build reports no stores */
Test(probes, a_copy_by_a_loop_is_followed_and_is_free) {
    const json_t *const row = count(STYLES, "copied_to_structures(text, pattern)");
    expect(row, "comparisons", KMP);
    expect(row, "reads", KMP);
    expect(row, "backups", 0);
}

/* With no match, brute force reads one byte at each alignment. */
Test(probes, a_copy_that_grows_or_is_made_in_place_is_followed) {
    const json_t *const rows =
        ROWS(0, "count", (STYLES "pp"), "--call", "on_copy(text, pattern)", "--result", "count",
             "--dataset", "no-match", "-n", "100", "-m", "1,2,3,4");
    for (int m = 1; m <= 4; m++) {
        const json_t *const row = json_array_get(rows, (size_t)m - 1);
        const int second_copy = m == 4 ? 100 : 0;
        expect(row, "reads", 101 - m + second_copy);
        expect(row, "distinct", 101 - m);
        expect(row, "backups", 0);
    }
}

/* At 16 bytes, the last one makes the string move. */
Test(probes, a_string_that_grows_from_the_input_is_followed) {
    const char *const file = nb_test_file(
        "a.cpp",
        "#include <iostream>\n"
        "int main() { std::string t, p; for (char c; std::cin.get(c) && c > 10;) t += c;\n"
        "std::cin >> p; t = std::string(t); for (size_t i = 0; i < t.size(); i++)\n"
        "  if (t[i] == p[0] && t.compare(i, p.size(), p) == 0) std::cout << i << ' '; }\n");
    const json_t *const rows = ROWS(0, "count", file, "--convention", "program", "--dataset",
                                    "no-match", "-n", "16,100", "-m", "2");
    expect(json_array_get(rows, 0), "reads", 16);
    expect(json_array_get(rows, 1), "reads", 100);
}
#endif

Test(probes, strlen_in_a_loop_is_quadratic_but_never_backs_up) {
    const json_t *const row =
        ROW(0, "count", STYLES, "--call", "strlen_in_loop(text, pattern)", "--result", "count",
            "--dataset", "no-match", "-n", "8k", "-m", "1");
    expect(row, "reads", 8192 + 8192 * 8192);
    expect(row, "comparisons", 8192);
    expect(row, "backups", 0);
}

Test(probes, what_cannot_be_followed_is_null) {
    const json_t *const row = count(STYLES, "copied_by_hand(text, n, pattern, m)");
    expect_null(row, "reads");
    expect_null(row, "distinct");
    expect(row, "comparisons", BRUTE_FORCE);
    expect_null(count(STYLES, "by_strcasestr(text, pattern)"), "reads");
}

Test(probes, a_search_of_copies_in_ints_is_null) {
    const char *const file = nb_test_file(
        "a.c", "int find(char *text, int n, char *pattern, int m) { int t[99], p[99], hits = 0;\n"
               "for (int i = 0; i < n; i++) t[i] = text[i];\n"
               "for (int j = 0; j < m; j++) p[j] = pattern[j];\n"
               "for (int i = 0, j; i + m <= n; i++) {\n"
               "for (j = 0; j < m && t[i + j] == p[j];) j++;\nhits += j == m; }\nreturn hits; }");
    const json_t *const row = count(file, "find(text, n, pattern, m)");
    expect_null(row, "reads");
    expect_null(row, "comparisons");
}

Test(probes, a_trace_is_that_of_the_plugin) {
    const json_t *const native = ROW(0, "trace", "kmp", INPUT);
    const json_t *const foreign =
        ROW(0, "trace", STYLES, "--call", "kmp_strings(text, pattern)", "--result", "count", INPUT);
    const json_t *const expected = json_object_get(native, "alignments");
    const json_t *const got = json_object_get(foreign, "alignments");
    cr_assert_eq(json_array_size(got), 9);
    for (size_t i = 0; i < json_array_size(got); i++)
        cr_expect(json_equal(json_object_get(json_array_get(expected, i), "marks"),
                             json_object_get(json_array_get(got, i), "marks")));
}
