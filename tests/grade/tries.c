#include "harness/base/memory.h"
#include "tests/support/program.h"

#include <string.h>

#define FIXTURES "tests/grade/fixtures/word-trie/"

static const char stores[] = FIXTURES "stores.c";

/* The settings of the built-in rubric, and its checks from `first` to just before `end`. */
static const char *part_of_rubric(const char *first, const char *end) {
    const char *const text = nb_test_read("harness/jobs/grade/templates/word-trie.ini");
    const char *const from = strstr(text, first);
    const size_t length = end ? (size_t)(strstr(text, end) - from) : strlen(from);
    return nb_test_file("part.ini", nb_format("%.*s%.*s", (int)(strstr(text, "[Compiles]") - text),
                                              text, (int)length, from));
}

static double points_for_counts(const char *create, const char *place) {
    const json_t *const row =
        ROW(0, "grade", "--rubric", part_of_rubric("[Stores", NULL), stores, "--create", create,
            "--put", nb_format("keep(%s, key)", place), "--get", nb_format("*%s", place));
    cr_expect_null(strstr(json_dumps(row, 0), "\"needs_review\": true"));
    return nb_row_number(row, "score");
}

Test(grade_tries, counts_tell_a_list_a_search_tree_and_a_hash_table_from_a_trie) {
    cr_expect_eq(points_for_counts("entry *dict = NULL", "in_list(&dict, key)"), 0);
    cr_expect_eq(points_for_counts("entry *dict = NULL", "in_tree(&dict, key)"), 10);
    cr_expect_eq(points_for_counts("entry *dict[1021]", "in_table(dict, key)"), 25);
}

Test(grade_tries, a_trie_that_adds_nodes_only_until_two_words_differ_is_left_to_a_person) {
    const char *const file = nb_test_file(
        "lazy.c", "#include <stdlib.h>\n#include <string.h>\n"
                  "typedef struct node { char *word; struct node *to[32]; } node;\nnode *top;\n"
                  "void add(node **at, char *w, int i) { node *t = *at;\n"
                  "if (t && t->word && !strcmp(t->word, w)) return;\n"
                  "if (!t || t->word) *at = calloc(1, sizeof *t);\n"
                  "if (!t) { (*at)->word = strdup(w); return; }\n"
                  "if (t->word) (*at)->to[t->word[i] & 31] = t;\n"
                  "add((*at)->to + (w[i] & 31), w, i + 1); }\n"
                  "int has(char *w) { node *t = top;\n"
                  "for (int i = 0; t && !t->word; i++) t = t->to[w[i] & 31];\n"
                  "return t && !strcmp(t->word, w); }\n");
    const json_t *const row = ROW(0, "grade", "--rubric", part_of_rubric("[Stores", "[Cost"), file,
                                  "--put", "add(&top, key, 0)", "--get", "has(key)");
    cr_expect_eq(nb_row_number(row, "points_at_stake"), 30, "%s", json_dumps(row, 0));
}

Test(grade_tries, a_trie_may_clear_wide_nodes_but_not_go_through_all_its_words) {
    const char *const file = nb_test_file(
        "wide.c", "#include <stdlib.h>\n#include <string.h>\n"
                  "typedef struct node { struct node *to[256]; int last; } node;\n"
                  "node top; volatile int words, sum;\n"
                  "int at(char *w, int adding) { node *t = &top;\n"
                  "for (; t && *w; t = t->to[*w++ & 255]) if (adding && !t->to[*w & 255])\n"
                  "t->to[*w & 255] = memset(malloc(sizeof *t), 0, sizeof *t);\n"
                  "return t && (t->last |= adding); }\n"
                  "void recount(void) { for (int i = 2 * words; i > 0; i--) sum++; }\n");
    const char *const rubric = part_of_rubric("[Cost", NULL);
    const char *const searches[] = {"recount(); at(key, 0)", "at(key, 0)"};
    for (size_t i = 0; i < NB_COUNT(searches); i++) {
        const json_t *const row = ROW(0, "grade", "--rubric", rubric, file, "--put",
                                      "words++; at(key, 1)", "--get", searches[i]);
        cr_expect_eq(nb_row_number(row, "score"), i ? 10 : 0, "%s", json_dumps(row, 0));
    }
}

Test(grade_tries, a_trie_in_arrays_gets_full_marks_without_delete_or_other_bytes) {
    const json_t *const row = ROW(0, "grade", "--rubric", "word-trie", stores, "--put",
                                  "in_pool(key, 1)", "--get", "in_pool(key, 0)");
    cr_expect_eq(nb_row_number(row, "score"), 100);
}

Test(grade_tries, counts_are_taken_on_words_of_the_rubrics_alphabet) {
    const char *const file = nb_test_file(
        "digits.c",
        "short to[20000][10], used; char last[20000];\n"
        "int at(char *w, int adding) { int t = 0;\n"
        "for (; *w; t = to[t][*w++ - '0']) { if (*w > '9') return 0;\n"
        "if (!to[t][*w - '0'] && (!adding || !(to[t][*w - '0'] = ++used))) return 0; }\n"
        "return last[t] |= adding; }\n");
    const json_t *const row =
        ROW(0, "grade", "--rubric", part_of_rubric("[Stores", NULL), file, "--alphabet", "digits",
            "--put", "at(key, 1)", "--get", "at(key, 0)");
    cr_expect_eq(nb_row_number(row, "score"), 40);
}

Test(grade_tries, a_limit_on_the_length_of_words_costs_one_check) {
    const json_t *const row =
        ROW(0, "grade", "--rubric", part_of_rubric("[Many", NULL), stores, "--put",
            "__builtin_strlen(key) < 20 && in_pool(key, 1)", "--get", "in_pool(key, 0)");
    cr_expect_eq(nb_row_number(row, "score"), 40);
}

Test(grade_tries, counts_keep_within_the_limits_on_words) {
    const json_t *const row = ROW(
        0, "grade", "--rubric", part_of_rubric("[Stores", NULL), stores, "--longest-pattern", "10",
        "--longest-text", "50", "--create", "int dict[1]", "--put",
        "__builtin_strlen(key) <= 10 && dict[0]++ < 50 ? in_pool(key, 1) : (__builtin_abort(), 0)",
        "--get", "in_pool(key, 0)");
    cr_expect_eq(nb_row_number(row, "score"), 40, "%s", json_dumps(row, 0));
}

Test(grade_tries, a_check_that_cannot_keep_within_the_limits_is_failed_only_with_review) {
    const json_t *const row =
        ROW(0, "grade", "--rubric", part_of_rubric("[Stores", "[Reads"), stores,
            "--longest-pattern", "9", "--create", "int dict[1]", "--put",
            "__builtin_strlen(key) <= 9 ? in_pool(key, 1) : (__builtin_abort(), 0)", "--get",
            "in_pool(key, 0)");
    cr_expect_eq(nb_row_number(row, "points_at_stake"), 15, "%s", json_dumps(row, 0));
    cr_expect(strstr(json_dumps(row, 0), "beyond the assignment's limits"));
}

Test(grade_tries, a_prefix_that_is_found_costs_one_check_and_is_not_shown_by_the_empty_word) {
    const json_t *const row = ROW(0, "grade", "--rubric", part_of_rubric("[Insert", "[Stores"),
                                  stores, "--create", "__builtin_memset(ends, 1, sizeof ends)",
                                  "--put", "in_pool(key, 1)", "--get", "in_pool(key, 0)");
    cr_expect_eq(nb_row_number(row, "score"), 40);
    const char *const text = json_dumps(row, 0);
    nb_assert_contains(text, "wrong answer to get");
    cr_expect_null(strstr(text, "get \\\"\\\""));
}

static void expect_answers_to_earn(double points, const char *put, const char *get) {
    const json_t *const row = ROW(0, "grade", "--rubric", part_of_rubric("[Insert", "[Many"),
                                  stores, "--put", put, "--get", get);
    cr_expect_eq(nb_row_number(row, "score"), points, "%s", json_dumps(row, 0));
    cr_expect_null(strstr(json_dumps(row, 0), "\"needs_review\": true"));
}

Test(grade_tries, a_crash_on_the_empty_trie_costs_one_check_and_hides_no_other_fault) {
    expect_answers_to_earn(38, "in_pool(key, 1)", "if (!used) __builtin_abort(); in_pool(key, 0)");
    expect_answers_to_earn(20, "in_pool(key, 1); __builtin_memset(ends, 1, used)",
                           "if (!used) __builtin_abort(); in_pool(key, 0)");
}

Test(grade_tries, an_exit_on_the_empty_trie_does_not_keep_memory_safety_from_being_judged) {
    expect_answers_to_earn(30, "in_pool(key, 1)", "if (!used) exit(1); in_pool(key, 0)");
}

Test(grade_tries, a_fault_on_a_repeated_word_ends_the_grading_only_beside_another) {
    const char *const put = "if (in_pool(key, 0)) __builtin_abort(); in_pool(key, 1)";
    expect_answers_to_earn(28, put, "in_pool(key, 0)");
    expect_answers_to_earn(0, put, "used < 9 && in_pool(key, 0)");
}
