/* Makes up candidates for a trie: each way to start one, with each function whose types let it
 * insert, and each that could search. Names only put them in order, and trie-probing.h decides. */
#pragma once

#include "harness/loaders/native/candidates.h"

/* A candidate's `weight`. It is 0 if the search is named like a test for a prefix, and another
 * function may be the search. */
enum {
    NB_WEIGHT_INTERPRETED = 50, /* the answer is not simply what the search returns for the word */
    NB_WEIGHT_PLAIN = 100
};

/* The bits of a candidate's `plan`. */
enum {
    NB_TRIE_MEANT_AS_SEARCH = 1 << 0, /* see nb_is_meant_as_search */
    NB_TRIE_LOOKS_LIKE_ONE = 1 << 1   /* see nb_looks_like_trie */
};

/* A candidate is `credible` if both names say what the functions do. Its `returns` is the search's
 * type, and the bits of its `unconfirmed` are numbered by nb_verb. */
void nb_guess_tries(nb_candidates *candidates, const nb_submission *submission,
                    const nb_functions *functions, bool only_put_and_get, size_t round);
