#include "harness/loaders/native/reading.h"
#include "harness/base/memory.h"
#include "harness/loaders/native/templates/nb-job.h"
#include "tests/support/program.h"

enum {
    TEXT_LENGTH = 10
};

static bool says_none(nb_reading_rule rule, nb_return returns, int64_t value) {
    nb_buffer offsets = {0};
    const size_t matches =
        nb_read_response(&rule, &(nb_response){returns, .value = value}, TEXT_LENGTH, &offsets);
    nb_buffer_free(&offsets);
    return matches == 0;
}

Test(reading, only_the_usual_numbers_mean_no_match) {
    const nb_reading_rule first = {.extent = NB_TELLS_FIRST};
    const int64_t usual[] = {-1, -2, TEXT_LENGTH, INT32_MAX, UINT32_MAX, (int64_t)SIZE_MAX};
    for (size_t i = 0; i < NB_COUNT(usual); i++)
        cr_expect(says_none(first, NB_RETURNS_NUMBER, usual[i]), "%zu", i);
    cr_expect_not(says_none(first, NB_RETURNS_NUMBER, TEXT_LENGTH + 1));
    const nb_reading_rule from_1 = {.extent = NB_TELLS_FIRST, .base = 1};
    cr_expect(says_none(from_1, NB_RETURNS_NUMBER, 0));
    cr_expect(says_none(from_1, NB_RETURNS_NUMBER, TEXT_LENGTH + 1));
    cr_expect_not(says_none(from_1, NB_RETURNS_NUMBER, TEXT_LENGTH));
}

Test(reading, a_count_below_minus_1_is_not_0) {
    const nb_extent extents[] = {NB_TELLS_COUNT, NB_TELLS_ALL};
    for (size_t i = 0; i < NB_COUNT(extents); i++) {
        cr_expect(says_none((nb_reading_rule){.extent = extents[i]}, NB_RETURNS_NUMBER, -1));
        cr_expect_not(says_none((nb_reading_rule){.extent = extents[i]}, NB_RETURNS_NUMBER, -2));
    }
}

Test(reading, a_pointer_to_the_end_means_no_match_unless_a_convention_says_null) {
    const nb_reading_rule first = {.extent = NB_TELLS_FIRST};
    cr_expect(says_none(first, NB_RETURNS_POINTER, NB_NULL_OFFSET));
    cr_expect(says_none(first, NB_RETURNS_POINTER, TEXT_LENGTH));
    cr_expect_not(says_none(first, NB_RETURNS_POINTER, -1));
    const char *const file =
        nb_test_file("end.c", "#include <string.h>\n"
                              "const char *seek(const char *t, int n, const char *p, int m) {\n"
                              "  for (int i = 0; i + m <= n; i++)\n"
                              "    if (!memcmp(t + i, p, m)) return t + i;\n"
                              "  return t + n;\n}\n");
    ROWS(0, "verify", file, "--group", "examples");
    const json_t *const row =
        ROW(1, "verify", file, "--group", "examples", "--convention", "memmem");
    cr_expect_str_eq(nb_row_text(row, "status"), "wrong");
}

Test(reading, the_end_of_the_text_is_wrong_where_it_is_announced_as_a_match) {
    const nb_reading_rule rule = {NB_TELLS_FIRST, true,
                                  .lines = nb_line_reader_new("-?[0-9]+", &(nb_error){""})};
    const char *const outputs[] = {"Found at10", "10", "Word to be found: 10", "found at -1",
                                   "not found at 10"};
    nb_buffer offsets = {0};
    for (size_t i = 0; i < NB_COUNT(outputs); i++) {
        const nb_response response = {.printed = nb_bytes_of(outputs[i])};
        cr_expect_eq(nb_read_response(&rule, &response, TEXT_LENGTH, &offsets), i == 0, "%s",
                     outputs[i]);
    }
    nb_buffer_free(&offsets);
    nb_line_reader_free(rule.lines);
}
