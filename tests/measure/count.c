#include "tests/support/program.h"

static const char moody[] = "tests/worker/fixtures/moody.c";

Test(measure_count, reads_and_distinct_positions_are_observed) {
    const json_t *const row =
        ROW(0, "count", "horspool", "--dataset", "no-match", "-n", "1000", "-m", "10");
    cr_assert_eq(nb_row_number(row, "comparisons"), 100);
    cr_assert_eq(nb_row_number(row, "distinct"), 100);
    cr_assert_geq(nb_row_number(row, "reads"), 100);
    cr_assert_eq(nb_row_number(row, "probe_rate"), 0.1);
    cr_assert_gt(nb_row_number(row, "steps"), nb_row_number(row, "preprocess_steps"));
    cr_assert_geq(nb_row_number(row, "peak_bytes"), 256);
}

Test(measure_count, counts_are_the_same_on_every_run) {
    const json_t *runs[2];
    for (size_t i = 0; i < 2; i++)
        runs[i] = ROWS(0, "count", "*", "--dataset", "random-4", "-n", "5000", "-m", "3,40");
    cr_assert(json_equal(runs[0], runs[1]));
}

Test(measure_count, a_count_over_several_patterns_is_their_mean) {
    const json_t *const row =
        ROW(0, "count", "kmp", "--dataset", "random-2", "-n", "999", "--patterns", "2");
    const json_t *const each = json_object_get(row, "per_pattern");
    cr_assert_eq(2 * nb_row_number(row, "steps"),
                 nb_row_number(json_array_get(each, 0), "steps") +
                     nb_row_number(json_array_get(each, 1), "steps"));
}

Test(measure_count, what_a_library_does_is_null_with_a_reason) {
    const json_t *const row = ROW(0, "count", "libc-memmem", "--text", "abc", "--pattern", "c");
    cr_assert(json_is_null(json_object_get(row, "reads")));
    cr_assert_str_not_empty(nb_row_text(json_object_get(row, "unobserved"), "reads"));
    cr_assert_eq(nb_row_number(row, "first"), 2);
}

Test(measure_count, comparisons_made_without_the_helper_are_null_not_zero) {
    const json_t *const row = ROW(0, "count", moody, "--text", "abc", "--pattern", "c");
    cr_assert(json_is_null(json_object_get(row, "comparisons")));
    cr_assert_eq(nb_row_number(row, "reads"), 3);
}

Test(measure_count, a_wrong_answer_gets_no_counts_and_the_run_goes_on) {
    const json_t *const rows = ROWS(1, "count", moody, "kmp", "--text", "abc", "--pattern", "F");
    const json_t *const wrong = json_array_get(rows, 0);
    cr_assert_str_eq(nb_row_text(wrong, "status"), "wrong");
    cr_assert_null(json_object_get(wrong, "steps"));
    nb_assert_contains(nb_row_text(wrong, "replay"), "count tests/worker/fixtures/moody.c");
    cr_assert_str_eq(nb_row_text(json_array_get(rows, 1), "status"), "ok");
}
