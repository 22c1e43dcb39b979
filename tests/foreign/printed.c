#include "harness/loaders/printed.h"

#include <criterion/criterion.h>

static void assert_reads(const char *regex, const char *printed, int64_t first, int64_t second) {
    nb_line_reader *const reader = nb_line_reader_new(regex, &(nb_error){""});
    nb_buffer numbers = {0};
    cr_assert_eq(nb_read_lines(reader, nb_bytes_of(printed), &numbers), 2);
    cr_assert_arr_eq(numbers.data, ((int64_t[]){first, second}), 2 * sizeof first);
    nb_buffer_free(&numbers);
    nb_line_reader_free(reader);
}

Test(foreign_printed, lines_of_one_shape_give_their_own_numbers) {
    assert_reads("(index|at) ([0-9]+)", "step 1\nindex 12\nstep 2\nindex 34", 12, 34);
    assert_reads("-?[0-9]+", "7 -1\n", 7, -1);
}

Test(foreign_printed, an_expression_may_tell_digits_apart) {
    assert_reads("way 1: ([0-9]+)", "way 1: 5\nway 2: 6\nway 1: 7\n", 5, 7);
}

Test(foreign_printed, a_1_is_a_yes_only_if_no_other_number_is_on_its_line) {
    cr_expect(nb_says_yes(nb_bytes_of("table: 0 0\nanswer: 1\n")));
    cr_expect_not(nb_says_yes(nb_bytes_of("table: 0 1\nanswer: 0\n")));
}
