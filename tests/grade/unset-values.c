#include "harness/base/memory.h"
#include "tests/support/grades.h"
#include "tests/support/program.h"

#define WORDS "kind = dictionary\nconvention = word-trie\nalphabet = lowercase\nwhere = m >= 1\n"
#define FIRST "[first]\ntype = answers\ngroups = few-words\nweight = 1\nessential = yes\n"
#define MEMORY "[memory]\ntype = memory-safety\ngroups = few-words\nweight = 2\n"
#define PREFIXES "[prefixes]\ntype = answers\ngroups = lookups\nweight = 4\n"

static const char *trie_with(const char *new_node, const char *answer) {
    return nb_format("#include <stdlib.h>\n#include <string.h>\n"
                     "typedef struct node { struct node *to[26]; int last; } node;\n"
                     "node *make(void) { node *t = malloc(sizeof *t); %s return t; }\n"
                     "void insert(node *t, char *w) { for (; *w; t = t->to[*w++ - 'a'])\n"
                     "if (!t->to[*w - 'a']) t->to[*w - 'a'] = make();\n"
                     "t->last = 1; }\n"
                     "int search(node *t, char *w) { while (t && *w) t = t->to[*w++ - 'a'];\n"
                     "return %s; }\n",
                     new_node, answer);
}

Test(grade_unset_values, unset_children_cost_memory_safety_and_do_not_end_the_grading) {
    nb_assert_contains(
        nb_expect_grade(WORDS FIRST MEMORY PREFIXES, "a.c", trie_with("", "t && t->last"), 5, 0),
        "never given a value");
}

Test(grade_unset_values, a_mark_that_no_sanitizer_sees_costs_the_same) {
    const char *const source = trie_with("memset(t->to, 0, sizeof t->to);", "t && t->last");
    nb_expect_grade(WORDS FIRST MEMORY PREFIXES, "a.c", source, 5, 0);
}

Test(grade_unset_values, another_fault_is_still_charged_and_is_replayed_with_zeros) {
    nb_assert_contains(
        nb_expect_grade(WORDS FIRST MEMORY PREFIXES, "a.c", trie_with("", "t != 0"), 1, 0),
        " --zeroed-heap");
}

Test(grade_unset_values, without_a_check_of_memory_the_first_that_fails_pays) {
    const char *const source = trie_with("memset(t->to, 0, sizeof t->to);", "t && t->last");
    nb_expect_grade(WORDS PREFIXES "[again]\ntype = answers\ngroups = lookups\nweight = 8\n", "a.c",
                    source, 8, 0);
}

Test(grade_unset_values, verify_gives_zeros_in_every_build_only_on_request) {
    const char *const file = nb_test_file("a.c", trie_with("", "t && t->last"));
    for (int zeroed = 0; zeroed <= 1; zeroed++)
        ROWS(!zeroed, "verify", file, "--convention", "word-trie", "--alphabet", "lowercase",
             "--group", "few-words", zeroed ? "--zeroed-heap" : "--seed=1");
}
