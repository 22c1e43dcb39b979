/* Says which functions are worth trying in each role. A helper is left out where the function that
 * calls it can be tried, since calling the helper would pass over a fault in that one. */
#pragma once

#include "harness/kinds/dictionary/native/trie-calls.h"

bool nb_can_play(const nb_submission *submission, const nb_functions *functions,
                 const nb_function *function, nb_trie_role role);

/* Whether some class passes its words to the pair, as a trie does to the methods of its node. */
bool nb_is_wrapped(const nb_functions *functions, nb_trie_pair pair);

/* Whether it is simply called `search`, or the like, gives a number for a word alone, and is no
 * helper of another search. Its author meant it as the search, however faulty it is. */
bool nb_is_meant_as_search(const nb_functions *functions, const nb_function *function);

/* Whether the code has no search beside the pair's, not even one that cannot be called. A test for
 * a prefix or a listing may then stand for it. */
bool nb_is_only_query(const nb_functions *functions, nb_trie_pair pair);

/* Whether the bodies look like those of a trie, whatever their names and answers: the insert makes
 * nodes, and the search follows links and makes none, or else is plainly named. */
bool nb_looks_like_trie(const nb_functions *functions, nb_trie_pair pair);
