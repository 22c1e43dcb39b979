#include "datasets/key-family.h"
#include "harness/base/memory.h"
#include "harness/engines/catalog/catalog.h"
#include "harness/engines/explore/colliding-keys.h"
#include "harness/engines/explore/worst.h"
#include "tests/support/program.h"

#include <math.h>
#include <string.h>

static const nb_conditions conditions = {60, NB_DEFAULT_MEMORY, .seed = 1};

static nb_subject *subject_named(const char *name) {
    static nb_subjects subjects;
    nb_error error;
    cr_assert(nb_catalog_select(&subjects, name, (nb_kind_filter){NB_ALL_KINDS, 0}, &error), "%s",
              error.message);
    return &subjects.items[subjects.count - 1];
}

/* A made-up cost: the bytes that each key shares with the one before, if that is greater. It checks
 * that every set keeps to the options. */
static bool shared_bytes(const char *dataset, size_t n, size_t m, double *cost, nb_outcome *outcome,
                         void *context, nb_error *error) {
    const nb_worst_options *const options = context;
    nb_key_family family;
    nb_keys keys = {0};
    cr_assert(nb_key_family_parse(dataset, &family, error), "%s", dataset);
    cr_assert_eq(nb_key_family_write(&family, n, m, 1, &keys), m);
    cr_assert(keys.count == n && n <= options->n && m <= options->m);
    cr_assert(nb_domain_has_sizes(&options->domain, n, m));
    cr_assert(nb_domain_has_bytes(&options->domain, nb_buffer_bytes(&keys.bytes)), "%s", dataset);
    cr_assert(!options->any_size || keys.bytes.length == n * m);
    *cost = 0;
    for (size_t i = 1; i < n; i++) {
        const nb_bytes before = nb_keys_at(&keys, i - 1);
        const nb_bytes key = nb_keys_at(&keys, i);
        for (size_t j = 0;
             nb_bytes_order(before, key) > 0 && j < key.length && before.data[j] == key.data[j];
             j++)
            ++*cost;
    }
    if (n == 13)
        nb_outcome_set(outcome, NB_STATUS_CRASH, "crashed");
    nb_keys_free(&keys);
    nb_key_family_free(&family);
    return true;
}

static nb_worst_case search(nb_worst_options options, const char *alphabet, const char *where) {
    options.dataset_cost = shared_bytes;
    options.context = &options;
    options.conditions = conditions;
    nb_worst_case found;
    nb_error error;
    cr_assert(nb_domain_parse(alphabet, where, &options.domain, &error) &&
                  nb_find_worst_case(subject_named("list-trie"), &options, &found, &error),
              "%s", error.message);
    return found;
}

Test(explore_costly_keys, it_finds_shape_and_order_and_scales_them_up) {
    const nb_worst_case found = search((nb_worst_options){400, 30, .goal = INFINITY}, "dna", NULL);
    cr_assert_gt(found.count, 1);
    cr_expect(found.families[0].n == 400 && found.families[0].m == 30);
    cr_expect_gt(found.families[0].cost, 399 * 28);
    cr_expect_geq(found.families[0].cost, found.families[1].cost);
    nb_assert_contains(found.families[0].dataset, "# over ACGT descending");
}

Test(explore_costly_keys, at_any_size_it_keeps_to_the_domain_and_ends_at_the_goal) {
    nb_worst_options options = {200, 40, .any_size = true, .goal = INFINITY, .few_letters = true};
    const nb_worst_case all = search(options, NULL, "n <= 2*m and m >= 12");
    options.goal = 10;
    const nb_worst_case first = search(options, NULL, "n <= 2*m and m >= 12");
    cr_expect_gt(first.families[0].cost, 10);
    cr_expect_gt(all.families[0].cost, first.families[0].cost);
    cr_expect_gt(all.tried, first.tried);
    for (size_t i = 0; i < all.count; i++)
        nb_assert_contains(all.families[i].dataset, " over ab");
}

Test(explore_costly_keys, a_failure_ends_it_and_too_few_letters_are_declined) {
    const nb_worst_case crashed = search((nb_worst_options){13, 4, .goal = INFINITY}, NULL, NULL);
    cr_expect_eq(crashed.outcome.status, NB_STATUS_CRASH);
    cr_expect(crashed.tried == 1 && crashed.count == 1);
    const nb_worst_case none = search((nb_worst_options){21, 2, .goal = INFINITY}, "dna", NULL);
    cr_expect_eq(none.count, 0);
    nb_assert_contains(none.declined.reason, "not 21 different keys");
}

Test(explore_costly_keys, worst_gives_a_trie_all_the_nodes_that_it_can_have) {
    const json_t *const row =
        ROW(0, "worst", "trie", "-n", "20", "-m", "24", "--counter", "nodes", "--budget", "2000");
    cr_expect_eq(nb_row_number(row, "cost"), 20 * 24 + 1);
}

Test(explore_costly_keys, keys_collide_in_a_chain_and_in_a_run_of_probes) {
    const char *const tables[] = {"hash-table", "tests/explore/fixtures/probing-table.c"};
    for (size_t i = 0; i < NB_COUNT(tables); i++) {
        const json_t *const row =
            ROW(0, "worst", tables[i], "-n", "200", "-m", "8", "--budget", "6000");
        nb_assert_contains(nb_row_text(row, "input_family"), "keys:[");
        cr_expect_gt(nb_row_number(row, "cost"), 200, "%s", tables[i]);
    }
}

Test(explore_costly_keys, no_keys_collide_in_a_tree) {
    const nb_colliding_keys_options options = {
        100, 100, nb_bytes_of("abcdefghijklmnopqrstuvwxyz"), 5, 5, 100000, conditions};
    nb_keys found = {0};
    cr_assert(
        nb_find_colliding_keys(subject_named("balanced-tree"), &options, &found, &(nb_error){0}));
    cr_expect_eq(found.count, 0);
}
