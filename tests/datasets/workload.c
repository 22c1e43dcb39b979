#include "harness/base/memory.h"
#include "tests/support/program.h"

#include <string.h>
#include <zlib.h>

Test(datasets_workload, the_structured_texts_and_patterns_have_their_shapes) {
    const char *const shapes[][3] = {
        {"worst-tail", "aaaaaaaaaaaaa", "aaaab"},   {"worst-head", "aaaaaaaaaaaaa", "baaaa"},
        {"worst-middle", "aaaaaaaaaaaaa", "aabaa"}, {"all-match", "aaaaaaaaaaaaa", "aaaaa"},
        {"no-match", "aaaaaaaaaaaaa", "bbbbb"},     {"cole", "aaabaaabaaaba", "aabaa"},
        {"fibonacci", "abaababaabaab", NULL},       {"thue-morse", "abbabaabbaaba", NULL}};
    for (size_t i = 0; i < NB_COUNT(shapes); i++) {
        cr_expect_str_eq(NEEDLEBENCH("gen", shapes[i][0], "-n", "13", "-m", "5").output,
                         shapes[i][1]);
        const char *const pattern =
            NEEDLEBENCH("gen", shapes[i][0], "-n", "13", "-m", "5", "--write-pattern").output;
        nb_assert_contains(shapes[i][2] ? shapes[i][2] : shapes[i][1], pattern);
        cr_expect_eq(strlen(pattern), 5);
    }
}

Test(datasets_workload, the_bytes_never_drift) {
    static const struct {
        const char *name;
        const char *n;
        uint32_t crc;
    } pinned[] = {{"periodic", "64k", 0xbdcb569e},      {"random-4", "64k", 0x3d1d573b},
                  {"random-256", "64k", 0xb1baf17c},    {"english-synthetic", "64k", 0x92fd4f1e},
                  {"dna-synthetic", "64k", 0xb527c217}, {"english", "4137850", 0xdd06d0f1},
                  {"dna", "4938920", 0x6e9b36bb}};
    for (size_t i = 0; i < NB_COUNT(pinned); i++) {
        const nb_run run = NEEDLEBENCH("gen", pinned[i].name, "-n", pinned[i].n);
        cr_expect_eq(crc32_z(0, (const Bytef *)run.output, run.output_length), pinned[i].crc, "%s",
                     pinned[i].name);
    }
    cr_expect_str_neq(NEEDLEBENCH("gen", "random-4", "-n", "99", "--seed", "2").output,
                      NEEDLEBENCH("gen", "random-4", "-n", "99").output);
}

/* 2q-1 = 9, and n = q-1 + (q+1)e for e = 100. */
Test(datasets_workload, coles_text_takes_boyer_moore_3q_minus_2_comparisons_a_block) {
    const json_t *const row =
        ROW(0, "count", "boyer-moore", "--dataset", "cole", "-n", "604", "-m", "9");
    cr_assert_eq(nb_row_number(row, "comparisons"), 13 * 100);
}

Test(datasets_workload, absent_patterns_do_not_occur) {
    const json_t *const rows = ROWS(0, "count", "kmp", "--dataset", "random-2,all-match", "-n",
                                    "0,5000", "-m", "1,20", "--absent");
    cr_assert_eq(json_array_size(rows), 8);
    for (size_t i = 0; i < 8; i++)
        cr_expect_eq(nb_row_number(json_array_get(rows, i), "matches"), 0);
    nb_assert_refused(NEEDLEBENCH("gen", "random-256", "-m", "1", "--absent"), "no pattern");
}

Test(datasets_workload, real_data_is_never_swapped_or_repeated) {
    nb_assert_refused(NEEDLEBENCH("gen", "english", "-n", "4M"), "4137850");
    setenv("NEEDLEBENCH_CORPORA", nb_test_path(""), 1);
    nb_assert_refused(NEEDLEBENCH("gen", "dna"), "bowtie-examples");
    nb_test_file("kjv.txt", "Ge1:1 Too short.\n");
    nb_assert_refused(NEEDLEBENCH("gen", "english"), "11 bytes instead of");
}

Test(datasets_workload, a_text_file_is_exact_and_a_pattern_file_loses_its_line_end) {
    const nb_run run =
        NEEDLEBENCH("find", "kmp", "--text-file", nb_test_file("t", "ab\r\nab"), "--pattern-file",
                    nb_test_file("p", "\xef\xbb\xbf"
                                      "ab\r\n"));
    cr_assert_str_eq(run.output, "0\n4\n");
    nb_assert_contains(run.errors, "final newline");
}

Test(datasets_workload, bad_input_is_refused_by_name) {
    nb_assert_refused(NEEDLEBENCH("count", "kmp"), "give an input");
    nb_assert_refused(NEEDLEBENCH("gen", "random-257"), "random-256");
    nb_assert_refused(NEEDLEBENCH("gen", "all-match", "-m", "0"), "-m must be");
    nb_assert_refused(NEEDLEBENCH("gen", "all-match", "-n", "999999G"), "memory");
    nb_assert_refused(NEEDLEBENCH("count", "kmp", "--text", "a", "--dataset", "dna"), "only one");
    nb_assert_refused(NEEDLEBENCH("count", "kmp", "--text-file", "tests"), "Is a directory");
}
