/* A point is lost only to a fault that is shown with its input, and once. What could not be judged
 * goes to a person. */
#include "harness/base/memory.h"
#include "tests/support/program.h"

#include <string.h>

#define CHECK(name, type, groups, weight)                                                          \
    "[" name "]\ntype = " type "\ngroups = " groups "\nweight = " #weight "\n"
#define SAFETY CHECK("Safety", "memory-safety", "plain, exhaustive", 1)
#define PLAIN CHECK("Plain", "answers", "plain", 2)
#define HIGH CHECK("High", "answers", "plain-high", 4)
#define LONG CHECK("Long", "answers", "plain-long", 8)
#define COUNTS                                                                                     \
    "[Counts]\ntype = bound\nformula = reads <= 30*n\ndatasets = no-match\nn = 960\nm = 20\n"      \
    "weight = 16\n"

/* A brute force that runs `statements` first, and skips an alignment at which `skips` holds. */
static const json_t *grade(const char *checks, const char *statements, const char *skips) {
    const char *const rubric = nb_test_file(
        "rubric.ini",
        nb_format("[rubric]\ncall = find(text, n, pattern, m)\nresult = first\ntimeout = 0.25\n"
                  "cases = 20\nshort-n = 96\nshort-m = 18\n%s",
                  checks));
    const char *const file = nb_test_file(
        "ada.c", nb_format("#include <stdlib.h>\n#include <string.h>\n"
                           "int find(const char *t, int n, const char *p, int m) {\n%s\n"
                           "for (int i = 0; i + m <= n; i++)\n"
                           "if (!(%s) && !memcmp(t + i, p, m)) return i;\nreturn -1; }\n",
                           statements, skips));
    return ROW(0, "grade", "--rubric", rubric, file);
}

static const char *feedback(const json_t *row, size_t check) {
    return nb_row_text(json_array_get(json_object_get(row, "tests"), check), "feedback");
}

static void expect(const json_t *row, double score, double at_stake) {
    const char *const all = json_dumps(row, 0);
    cr_expect_eq(nb_row_number(row, "score"), score, "%s", all);
    cr_expect_eq(json_number_value(json_object_get(row, "points_at_stake")), at_stake, "%s", all);
    cr_expect_eq(json_is_true(json_object_get(row, "needs_review")), at_stake > 0, "%s", all);
}

Test(grade_fairness, shifts_that_are_kept_in_chars_cost_long_inputs) {
    static const char *const types[] = {"char", "unsigned char", "int"};
    for (size_t i = 0; i < NB_COUNT(types); i++) {
        const char *const horspool =
            nb_format("%s by[256]; for (int c = 0; c < 256; c++) by[c] = m;\n"
                      "for (int j = 0; j < m - 1; j++) by[p[j] & 255] = m - 1 - j;\n"
                      "for (int i = 0; i + m <= n; i += by[t[i + m - 1] & 255])\n"
                      "if (!memcmp(t + i, p, m)) return i;\nreturn -1;",
                      types[i]);
        expect(grade(PLAIN LONG, horspool, "0"), i < 2 ? 2 : 10, 0);
    }
}

#define HANGS_IF(condition) "for (volatile int stuck = " condition "; stuck;) {}"

Test(grade_fairness, a_hang_does_not_hide_an_overflow) {
    const json_t *const row =
        grade(SAFETY PLAIN,
              HANGS_IF("m == 1") "volatile char *b = malloc(20); b[20] = 1; free((char *)b);", "0");
    expect(row, 2, 0);
    nb_assert_contains(feedback(row, 0), "ada.c:4");
}

Test(grade_fairness, a_check_that_could_not_finish_is_not_passed) {
    expect(grade(SAFETY, HANGS_IF("m == 1"), "0"), 0, 1);
}

#define SHORT_TEXTS                                                                                \
    CHECK("Safety", "memory-safety", "short-texts", 1) CHECK("Short", "answers", "short-texts", 2)

Test(grade_fairness, a_call_of_exit_is_no_fault_of_memory) {
    expect(grade(SHORT_TEXTS, "if (m > n) exit(1);", "0"), 0, 1);
}

Test(grade_fairness, a_second_crash_on_the_same_input_is_doubted) {
    expect(grade(SHORT_TEXTS, "int raise(int); if (m > n) raise(15);", "0"), 0, 2);
}

Test(grade_fairness, a_second_segmentation_fault_is_doubted_on_any_line) {
    expect(grade(SAFETY HIGH,
                 "int raise(int);\nif (m > n) raise(11);\n"
                 "for (int i = 0; i < n; i++) if (t[i] & 128) raise(11);",
                 "0"),
           0, 4);
}

Test(grade_fairness, a_wrong_answer_is_doubted_only_on_an_input_that_strays_too) {
    expect(grade(SAFETY PLAIN, "if (m > 1) ((char *)p)[1] = '?';", "0"), 0, 2);
    expect(grade(SAFETY PLAIN, "if (n < m) ((char *)p)[0] = '?';", "i > 0"), 0, 0);
}

Test(grade_fairness, a_second_false_match_is_doubted) {
    expect(grade(CHECK("Short", "answers", "short-texts", 1)
                     CHECK("Mixed", "answers", "exhaustive", 2),
                 "if (n < m || (n == m && memcmp(t, p, m))) return n + 1;", "0"),
           0, 2);
}

Test(grade_fairness, an_example_keeps_the_trait_of_its_check) {
    const json_t *const row = grade(HIGH, "", "i + m == n || t[i] < 0");
    expect(row, 0, 0);
    nb_assert_contains(feedback(row, 0), "text     \"\\x");
}

Test(grade_fairness, a_fault_on_plain_input_is_not_charged_under_another_heading) {
    expect(grade(PLAIN HIGH, "", "i % 2"), 0, 4);
}

#define ASCII CHECK("Ascii", "answers", "plain-ascii", 1)

Test(grade_fairness, a_fault_on_low_bytes_costs_the_check_of_ascii_alone) {
    expect(grade(ASCII HIGH, "", "(signed char)t[i] < '0'"), 4, 0);
}

Test(grade_fairness, that_holds_when_shrinking_ends_at_another_fault) {
    expect(grade(ASCII HIGH, "if (m == 1) return -1;", "(signed char)t[i] < '0'"), 4, 0);
}

Test(grade_fairness, a_marker_and_a_signed_char_are_two_faults) {
    expect(grade(ASCII HIGH, "if (memchr(t, '#', n)) return n - 1;", "(signed char)t[i] < 0"), 0,
           0);
}

Test(grade_fairness, an_array_that_is_overrun_on_two_lines_is_not_charged_twice) {
    const json_t *const row =
        grade(ASCII HIGH,
              "static struct { char t[100], spare[156]; } s; int c = (unsigned char)*p;\n"
              "if (c < 128) s.t[c] = 1;\nif (c >= 128) s.t[c] = 2;",
              "0");
    expect(row, 0, 4);
    nb_assert_contains(feedback(row, 1), "an index past an array of type 'char");
}

Test(grade_fairness, misses_inside_whole_and_partial_matches_may_be_one_fault) {
    expect(grade(CHECK("Overlaps", "answers", "overlaps", 1)
                     CHECK("Restarts", "answers", "restarts", 2),
                 "", "m > 2"),
           0, 2);
}

#define ENDS CHECK("Ends", "answers", "ends", 1)
#define MIXED CHECK("Mixed", "answers", "exhaustive, random", 8)

Test(grade_fairness, a_mixed_check_is_not_lost_to_a_fault_that_has_cost_its_own) {
    expect(grade(ENDS MIXED, "", "i + m == n"), 8, 0);
    expect(grade(MIXED, "", "i + m == n"), 0, 0);
}

Test(grade_fairness, stepping_too_far_after_a_match_costs_only_the_overlaps) {
    const char *const file = nb_test_file(
        "a.c", "#include <string.h>\nint count(char *t, int n, char *p, int m) { int k = 0;\n"
               "for (int i = 0; i + m <= n; i++) if (!memcmp(t + i, p, m)) k++, i += m;\n"
               "return k; }");
    const char *const rubric =
        nb_test_file("r.ini", "[rubric]\ncall = count(text, n, pattern, m)\nresult = count\n"
                              "cases = 20\n" CHECK("Overlaps", "answers", "overlaps", 1) MIXED);
    expect(ROW(0, "grade", "--rubric", rubric, file), 8, 0);
}

Test(grade_fairness, a_mixed_check_is_lost_to_a_second_fault_and_shows_that) {
    const json_t *const row = grade(ENDS MIXED, "if (n == 2 && m == 2) return 0;", "i + m == n");
    expect(row, 0, 0);
    nb_assert_contains(feedback(row, 1), "expected no match");
}

Test(grade_fairness, a_second_miss_on_mixed_inputs_is_doubted) {
    expect(grade(ENDS MIXED, "", "i == 0 || (i == 1 && m == 1)"), 0, 8);
}

Test(grade_fairness, a_search_that_gives_up_is_told_why_it_has_no_counts) {
    const json_t *const row = grade(COUNTS, "if (t[0] != p[0]) return -1;", "0");
    expect(row, 0, 16);
    nb_assert_contains(json_dumps(row, 0), "it gives up too soon");
}

Test(grade_fairness, a_mixed_check_cannot_be_judged_after_a_fault_on_plain_input) {
    expect(grade(PLAIN MIXED, "", "i % 2"), 0, 8);
}

Test(grade_fairness, a_wrong_answer_after_one_on_plain_input_is_doubted_whatever_its_trait) {
    expect(grade(PLAIN ENDS, "", "i > 0"), 0, 1);
}

Test(grade_fairness, so_is_a_wrong_answer_on_long_input) {
    expect(grade(PLAIN LONG, "", "i == 7 || i > 20"), 0, 8);
}

Test(grade_fairness, a_small_buffer_costs_one_check) {
    const json_t *const row = grade(CHECK("Safety", "memory-safety", "short-texts", 1) LONG COUNTS,
                                    "char copy[10]; memcpy(copy, p, m); p = copy;", "0");
    expect(row, 17, 0);
    nb_assert_contains(feedback(row, 1), "m <= 8");
}

Test(grade_fairness, so_does_one_for_four_letters) {
    const json_t *const row =
        grade(SAFETY PLAIN LONG, "char copy[5]; memcpy(copy, p, m); copy[m] = 0; p = copy;", "0");
    expect(row, 3, 0);
    nb_assert_contains(feedback(row, 2), "m <= 4");
}

Test(grade_fairness, counts_at_small_sizes_need_review_if_one_fails) {
    expect(grade(LONG COUNTS "[Skips]\ntype = bound\nformula = reads <= n/2\ndatasets = no-match\n"
                             "n = 960\nm = 20\nweight = 1\n",
                 "if (m > 9) abort();", "0"),
           16, 17);
}

Test(grade_fairness, counts_are_judged_at_the_short_size_after_a_hang_on_long_input) {
    expect(grade(LONG COUNTS, HANGS_IF("n > 300"), "0"), 16, 0);
}

Test(grade_fairness, a_timeout_on_long_input_is_doubted_if_the_counts_are_too_high) {
    expect(grade(LONG COUNTS,
                 HANGS_IF("n > 300") "for (int i = 0; i < 40 * n; i++) if (!t[i % n]) return -1;",
                 "0"),
           0, 8);
}

Test(grade_fairness, an_unknown_call_is_in_every_output_and_a_syntax_error_is_not) {
    nb_test_file("r.ini", "[rubric]\n" PLAIN);
    nb_test_file("ada.c", "double half(double x) { return x / 2; }\n");
    nb_test_file("bob.c", "int find(\n");
    const nb_run run = nb_run_shell(
        "needlebench grade --rubric r.ini ada.c bob.c --out o --junit junit --tap tap &&"
        "needlebench grade --rubric r.ini ada.c --out o2 --gradescope gradescope --classroom c"
        " >/dev/null && base64 -d c >classroom");
    cr_assert_eq(run.exit_code, 0, "%s", run.errors);
    nb_assert_contains(run.output, "a person should look: 2 at stake");
    const char *const said[][2] = {{"o/results.json", "\"points_at_stake\": 2"},
                                   {"o/grades.csv", ",true,2\nbob"},
                                   {"o/grades.csv", ",false,0\n"},
                                   {"o/feedback/ada.txt", "at stake: 2"},
                                   {"junit", "failures=\"1\" errors=\"1\""},
                                   {"tap", "needs_review: true"},
                                   {"gradescope", "by a person; points at"},
                                   {"classroom", "at stake: 2"}};
    for (size_t i = 0; i < NB_COUNT(said); i++)
        nb_assert_contains(nb_test_read(nb_test_path(said[i][0])), said[i][1]);
}

Test(grade_fairness, a_student_is_told_that_main_was_not_run) {
    const json_t *const row = grade("[Compiles]\ntype = compiles\nweight = 1\n", "", "0");
    nb_assert_contains(json_dumps(json_object_get(row, "notes"), 0), "main, it was not run");
}

Test(grade_fairness, a_note_says_that_only_the_first_match_was_asked_for) {
    const char *const file = nb_test_file(
        "a.c", "#include <stdio.h>\n#include <string.h>\nvoid search(char *text, char *pattern) {\n"
               "for (int i = 0; text[i]; i++) if (!strncmp(text + i, pattern, strlen(pattern)))\n"
               "{ printf(\"Found at %d\\n\", i); break; } }\n");
    const char *const rubric =
        nb_test_file("r.ini", "[rubric]\n[Compiles]\ntype = compiles\nweight = 1\n");
    nb_assert_contains(
        json_dumps(json_object_get(ROW(0, "grade", "--rubric", rubric, file), "notes"), 0),
        "Only the first match was asked for");
}

Test(grade_fairness, a_fault_that_shows_now_and_then_in_any_group_is_charged_once) {
    const char *const sums = "unsigned sum = 0; for (int i = 0; i < n; i++) sum += t[i] & 255;";
    expect(grade(ENDS MIXED, sums, "sum % 23 == 16"), 0, 1);
    expect(grade(ENDS MIXED, sums, "sum % 23 == 16 || i == 0 || i + m == n"), 0, 8);
}

Test(grade_fairness, a_miss_at_one_distance_from_the_start_is_no_limit_of_size) {
    const json_t *const row = grade(LONG, "", "i == 13 || n > 60");
    nb_assert_contains(feedback(row, 0), "n <= 48");
}

Test(grade_fairness, a_trace_that_costs_a_count_puts_long_inputs_at_stake) {
    expect(grade(LONG COUNTS,
                 "int printf(const char *, ...); volatile char c; if (n > 1000) for (;;) "
                 "printf(\"%9999d\", n); for (int i = 0; i < 40 * n; i++) c = t[i % n];",
                 "0"),
           0, 8);
}
