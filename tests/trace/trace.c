#include "harness/base/memory.h"
#include "harness/jobs/trace/draw.h"
#include "tests/support/program.h"

#define TRACE(exit_code, subject, text, pattern)                                                   \
    ROW(exit_code, "trace", subject, "--text", text, "--pattern", pattern)

static const char *const examples[][2] = {
    {"abbbababbab", "abba"},        {"abacaabaccabacabaabb", "abacab"},
    {"whereiswaldo", "aldo"},       {"GCATCGCAGAGAGTATACAGTACG", "GCAGAGAG"},
    {"bacbabababacaab", "ababaca"}, {"ABC ABCDAB ABCDABCDABDE", "ABCDABD"},
    {"AABAACAADAABAABA", "AABA"},
};

static double sum_of_checks(const json_t *row) {
    const json_t *const alignments = json_object_get(row, "alignments");
    double sum = 0;
    for (size_t k = 0; k < json_array_size(alignments); k++) {
        const json_t *const checks = json_object_get(json_array_get(alignments, k), "checks");
        for (size_t j = 0; j < json_array_size(checks); j++)
            sum += json_number_value(json_array_get(checks, j));
    }
    return sum;
}

/* As "OFFSET:MARKS ...". */
static const char *marks(const json_t *row) {
    static nb_buffer out;
    nb_buffer_truncate(&out, 0);
    const json_t *const alignments = json_object_get(row, "alignments");
    for (size_t k = 0; k < json_array_size(alignments); k++) {
        const json_t *const item = json_array_get(alignments, k);
        nb_buffer_printf(&out, "%s%.0f:%s", k > 0 ? " " : "", nb_row_number(item, "offset"),
                         nb_row_text(item, "marks"));
    }
    return nb_buffer_string(&out);
}

static void expect_sum(const json_t *traced, const json_t *counted) {
    const char *const name = nb_row_text(traced, "algorithm");
    cr_assert_str_eq(name, nb_row_text(counted, "algorithm"));
    if (!json_is_number(json_object_get(counted, "comparisons"))) {
        cr_expect(nb_row_is(traced, "status", "unsupported"), "%s", name);
        return;
    }
    const double comparisons = nb_row_number(counted, "comparisons");
    cr_expect_eq(nb_row_number(traced, "comparisons"), comparisons, "%s", name);
    if (nb_row_is(traced, "status", "ok"))
        cr_expect_eq(sum_of_checks(traced) + nb_row_number(traced, "unlocated"), comparisons, "%s",
                     name);
    else
        nb_assert_contains(nb_row_text(traced, "reason"), "none is made through");
}

Test(trace, every_matchers_marks_add_up_to_its_count) {
    for (size_t e = 0; e < NB_COUNT(examples); e++) {
        const char *const *const example = examples[e];
        const char *const flag = e % 2 ? "--first" : "--seed=1";
        const json_t *const rows =
            ROWS(0, "trace", "*", "--text", example[0], "--pattern", example[1], flag);
        cr_assert_geq(json_array_size(rows), 12);
        nb_buffer names = {0};
        for (size_t k = 0; k < json_array_size(rows); k++)
            nb_buffer_printf(&names, "%s%s", k > 0 ? "," : "",
                             nb_row_text(json_array_get(rows, k), "algorithm"));
        const json_t *const counts = ROWS(0, "count", nb_buffer_string(&names), "--text",
                                          example[0], "--pattern", example[1], flag);
        cr_assert_eq(json_array_size(counts), json_array_size(rows));
        for (size_t k = 0; k < json_array_size(rows); k++)
            expect_sum(json_array_get(rows, k), json_array_get(counts, k));
    }
}

Test(trace, kmp_is_drawn_as_in_the_textbook) {
    const json_t *const row =
        ROW(0, "trace", "kmp", "--text", examples[1][0], "--pattern", examples[1][1], "--first");
    cr_expect_str_eq(marks(row), "0:=====! 4:~!.... 5:====!. 9:!..... 10:======");
    cr_expect_eq(sum_of_checks(row), 19);
}

Test(trace, only_what_was_skipped_is_known) {
    cr_expect_str_eq(marks(TRACE(0, "boyer-moore-galil", "aaaab", "aaa")), "0:=== 1:~~= 2:..!");
    cr_expect_str_eq(marks(TRACE(0, "boyer-moore", "aaaab", "aaa")), "0:=== 1:=== 2:..!");
    cr_expect_str_eq(marks(TRACE(0, "brute-force", "abaab", "aba")), "0:=== 1:!.. 2:=!.");
    cr_expect_str_eq(marks(TRACE(0, "brute-force", "abbb", "abb")), "0:=== 1:!..");
}

Test(trace, memcmp_is_located_and_a_cell_can_be_compared_twice) {
    const char *const plugin = "tests/trace/fixtures/twice.c";
    const json_t *const row = TRACE(0, plugin, "abcbbc", "abc");
    cr_expect_str_eq(marks(row), "0:=== 1:..! 2:..! 3:!.=");
    cr_expect_eq(sum_of_checks(row), 8);
    cr_expect_eq(nb_row_number(row, "comparisons"), 8);
    nb_buffer text = {0};
    nb_trace trace = nb_trace_of(row);
    nb_trace_text(&text, &trace, false);
    nb_trace_free(&trace);
    nb_assert_contains(nb_buffer_string(&text), "a=  b=  c=2");
    nb_buffer_free(&text);
}

Test(trace, wide_compares_are_counted_but_have_no_place) {
    const json_t *const row = TRACE(0, "tests/trace/fixtures/wide.c", "abcbbc", "abc");
    cr_expect_eq(sum_of_checks(row), 4);
    cr_expect_eq(nb_row_number(row, "unlocated"), 2);
    cr_expect_eq(nb_row_number(row, "comparisons"), 6);
    const json_t *const blind = TRACE(0, "tests/trace/fixtures/only-wide.c", "abcbbc", "abc");
    cr_expect(nb_row_is(blind, "status", "unsupported"));
    nb_assert_contains(nb_row_text(blind, "reason"), "cannot be located");
}

Test(trace, a_matcher_without_comparisons_says_so) {
    const char *const names[] = {"kmp-dfa", "rabin-karp-monte-carlo"};
    for (size_t k = 0; k < NB_COUNT(names); k++) {
        const nb_run run = NEEDLEBENCH("trace", names[k], "--text", "abab", "--pattern", "ab");
        nb_assert_contains(run.output, "0 comparisons, so there is nothing to mark");
        nb_assert_contains(run.output, "Matches at 0, 2.");
    }
}

Test(trace, a_wrong_answer_is_a_finding_and_keeps_its_matrix) {
    const json_t *const row = TRACE(1, "tests/trace/fixtures/hasty.c", "aab", "ab");
    cr_expect(nb_row_is(row, "status", "wrong"));
    cr_expect_str_eq(marks(row), "0:=. 1:=.");
}

Test(trace, any_bytes_stay_text_and_colour_is_asked_for) {
    const nb_run run =
        NEEDLEBENCH("trace", "kmp", "--text-hex", "1b009b0a20ff", "--pattern-hex", "1b00");
    nb_assert_contains(run.output, "1b= 00=");
    for (size_t i = 0; i < run.output_length; i++)
        cr_assert(run.output[i] == '\n' || (run.output[i] >= ' ' && run.output[i] <= '~'));
    nb_assert_contains(
        NEEDLEBENCH("trace", "kmp", "--text", "a", "--pattern", "a", "--color", "always").output,
        "\033[32ma=\033[0m");
}

Test(trace, long_input_is_wrapped_and_longer_is_refused) {
    const nb_run run =
        NEEDLEBENCH("trace", "brute-force", "--dataset", "all-match", "-n", "512", "-m", "256");
    nb_assert_contains(run.output, "65792 comparisons, 257 alignments.");
    nb_assert_contains(run.output, "\n      500 501");
    nb_assert_refused(NEEDLEBENCH("trace", "kmp", "--dataset", "all-match", "-n", "513"),
                      "at most 512 bytes");
}

static void expect_on_page(const json_t *row, const char *part) {
    nb_buffer page = {0};
    nb_trace trace = nb_trace_of(row);
    nb_trace_html(&page, &trace);
    nb_trace_free(&trace);
    nb_assert_contains(nb_buffer_string(&page), part);
    nb_buffer_free(&page);
}

Test(trace, the_page_has_the_classes_and_is_escaped) {
    json_t *const row = json_deep_copy(TRACE(0, "kmp", "<<<b", "<<b"));
    expect_on_page(row, "<td class=\"match\">&lt;");
    expect_on_page(row, "<td class=\"known\">&lt;");
    expect_on_page(row, "<td class=\"mismatch\">b");
    nb_row_set_text(row, "status", "<b>");
    expect_on_page(row, "&lt;b&gt;");
    json_decref(row);
}

Test(trace, a_damaged_row_is_not_drawn) {
    const char *const changes[][2] = {
        {"text_hex", "\"6\""}, {"text_hex", "\"61\""}, {"pattern_hex", "\"\""},
        {"alignments", "7"},   {"alignments", "[7]"},  {"comparisons", "99"},
        {"offset", "-1"},      {"offset", "3"},        {"offset", "1e300"},
        {"marks", "\"=\""},    {"marks", "\"<b>\""},   {"checks", "[4294967297,1,1]"},
    };
    const json_t *const sound = TRACE(0, "kmp", "aaab", "aab");
    for (size_t k = 0; k < NB_COUNT(changes); k++) {
        json_t *const row = json_deep_copy(sound);
        json_t *const holder = json_object_get(row, changes[k][0])
                                   ? row
                                   : json_array_get(json_object_get(row, "alignments"), 0);
        json_object_set_new(holder, changes[k][0],
                            json_loads(changes[k][1], JSON_DECODE_ANY, NULL));
        expect_on_page(row, "damaged");
        nb_buffer text = {0};
        nb_trace trace = nb_trace_of(row);
        nb_trace_text(&text, &trace, true);
        nb_trace_free(&trace);
        cr_expect_str_eq(nb_buffer_string(&text), "This trace is damaged.\n");
        nb_buffer_free(&text);
        json_decref(row);
    }
    expect_on_page(NULL, "damaged");
}

Test(trace, code_that_only_counts_is_not_said_to_find_nothing) {
    nb_assert_contains(NEEDLEBENCH("trace", "tests/probes/fixtures/styles.c", "--call",
                                   "kmp_strings(text, pattern)", "--result", "count", "--text",
                                   "abab", "--pattern", "ab")
                           .output,
                       "It found 2 matches");
}

Test(trace, markdown_has_the_matrix) {
    nb_assert_contains(NEEDLEBENCH("trace", "kmp", "--text", "ab", "--pattern", "ab", "--markdown",
                                   "--color", "always")
                           .output,
                       "a= b=");
}
