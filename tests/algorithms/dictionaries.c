#include "harness/base/memory.h"
#include "tests/support/program.h"

#include <string.h>

static void assert_nodes(const char *dictionary, const char *keys, double nodes) {
    const char *const file = nb_test_file("keys", keys);
    cr_expect_eq(nb_row_number(ROW(0, "show", dictionary, "--keys", file), "nodes"), nodes);
    cr_expect_eq(nb_row_number(ROW(0, "count", dictionary, "--keys", file), "nodes"), nodes);
}

Test(algorithms_dictionaries, the_node_counts_are_the_textbooks) {
    const char *const eight = "bear\nbell\nbid\nbull\nbuy\nsell\nstock\nstop\n";
    const char *const six = "bear\nbell\nbe\nso\nsoul\nsoup\n";
    assert_nodes("trie", eight, 22);
    assert_nodes("compressed-trie", eight, 14);
    assert_nodes("trie", six, 12);
    assert_nodes("compressed-trie", six, 8);
}

/* she, sells, sea, shells and the, then .he; and tester, test, aa and aa NUL. */
Test(algorithms_dictionaries, the_textbooks_examples_are_answered_by_every_trie) {
    const char *const examples =
        "put:736865:1,put:73656c6c73:2,put:736561:3,put:7368656c6c73:4,put:746865:5,"
        "wildcard:2e6865:46,put:746573746572:6,put:74657374:7,put:6161:8,put:616100:9,walk:";
    const json_t *const rows =
        ROWS(0, "verify", "[!h]*trie*,trie,patricia", "--operations", examples);
    size_t tries = 0;
    for (size_t i = 0; i < json_array_size(rows); i++)
        tries += nb_row_number(json_array_get(rows, i), "cases") == 11;
    cr_assert_eq(tries, 8);
}

Test(algorithms_dictionaries, a_key_of_a_million_bytes_is_answered_and_not_declined) {
    const json_t *const rows =
        ROWS(0, "verify", "[!h]*trie*,trie,patricia,balanced-tree", "--group", "huge-key");
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const json_t *const row = json_array_get(rows, i);
        if (nb_row_is(row, "kind", "dictionary"))
            cr_expect_eq(nb_row_number(row, "cases"), 12, "%s", nb_row_text(row, "algorithm"));
    }
}

Test(algorithms_dictionaries, all_of_words_passes_the_memory_limit_in_trie_only) {
    const json_t *const rows =
        ROWS(1, "count", "trie", "adaptive-trie", "--dataset", "words", "--memory-limit", "128M");
    cr_expect_str_eq(nb_row_text(json_array_get(rows, 0), "status"), "out-of-memory");
    cr_expect_eq(nb_row_number(json_array_get(rows, 1), "n"), 663473);
    cr_expect_lt(nb_row_number(json_array_get(rows, 1), "bytes_per_key"), 30);
}

Test(algorithms_dictionaries, a_trie_inspects_each_character_of_a_hit_and_fewer_of_a_miss) {
    const json_t *const row =
        ROW(0, "count", "trie", "--dataset", "random-keys", "-n", "500", "-m", "12");
    cr_expect_eq(nb_row_number(row, "hit_distinct"), 12);
    cr_expect_lt(nb_row_number(row, "miss_distinct"), 8);
    cr_expect_eq(nb_row_number(row, "hit_comparisons"), 0);
}

Test(algorithms_dictionaries, every_stage_is_timed_and_a_missing_walk_is_unsupported) {
    const json_t *const rows = ROWS(0, "bench", "patricia", "hash-table", "--dataset",
                                    "dna-kmers,prefix-keys", "-n", "200", "--repetitions", "2");
    cr_assert_eq(json_array_size(rows), 4);
    const char *const keys[] = {"put_ns", "hit_ns", "miss_ns", "delete_ns", "walk_ns"};
    for (size_t i = 0; i < NB_COUNT(keys); i++)
        cr_expect_gt(nb_row_number(json_array_get(rows, 0), keys[i]), 0);
    const json_t *const hashed = json_array_get(rows, 1);
    cr_expect(json_is_null(json_object_get(hashed, "walk_ns")));
    cr_expect(json_equal(json_object_get(hashed, "unsupported"), json_pack("[s]", "walk")));
}
