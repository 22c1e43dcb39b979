#include "harness/base/sizes.h"
#include "tests/support/program.h"

Test(base_sizes, suffixes_are_powers_of_1024) {
    nb_sizes sizes = {0};
    nb_error error;
    cr_assert(nb_sizes_parse("0,1000,64k, 4M,5G,2K", &sizes, &error));
    const size_t expected[] = {0, 1000, 65536, 4194304, 5368709120, 2048};
    cr_assert_eq(sizes.count, 6);
    cr_assert_arr_eq(sizes.items, expected, sizeof expected);
}

Test(base_sizes, anything_else_is_refused) {
    const char *const bad[] = {"",           "k",    "-1", "+1",   "1.5M", "4MB",
                               "1e6",        "1,,2", "1,", "0x10", "1 2",  "9999999999999999999999",
                               "9999999999G"};
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
        nb_sizes sizes = {0};
        nb_error error;
        cr_expect_not(nb_sizes_parse(bad[i], &sizes, &error), "%s", bad[i]);
        nb_sizes_free(&sizes);
    }
}

Test(base_sizes, formatting_is_exact) {
    nb_buffer text = {0};
    nb_size_format(&text, 4 * NB_MIB);
    nb_size_format(&text, 1025);
    cr_assert_str_eq(nb_buffer_string(&text), "4M1025");
}
