/* The ways in which a trie's search may say that it found a word, likeliest first. Most return a
 * truth value. Others print a message, or return a node, a meaning or a code. What to look for in
 * those is taken from the code's own text, so the language of its messages does not matter. */
#pragma once

#include "harness/kinds/dictionary/native/trie-calls.h"

bool nb_may_print(const nb_function *function);
bool nb_can_answer(const nb_function *function);

/* Adds a plain part of each string literal in the body, until there are `most` phrases. */
void nb_add_phrases(nb_strings *phrases, const char *body, size_t most);

/* Adds expressions for --get that are made of `call`, a call of `search`. The first is the call
 * itself if its result may be taken as it is. */
void nb_add_trie_answers(nb_strings *answers, const char *call, nb_trie_pair pair,
                         const nb_functions *functions);

/* A search that leaves its message to a helper gains that one's body, and `texts` owns the result.
 * It changes the list in place. */
void nb_mark_printing_helpers(nb_functions *functions, nb_strings *texts);
