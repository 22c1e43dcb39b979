/* Spells the call of a function that prints the words with a prefix. Such a function finds the
 * prefix's node, and leaves the words to a recursion. So what the recursion prints beside a word is
 * a label, as in "Suggestion: cart", and what the others print is a message, as in "No such word".
 */
#pragma once

#include "harness/kinds/dictionary/native/trie-calls.h"

/* Whether it is no recursion itself, but leads to one that prints. */
bool nb_may_print_listing(const nb_functions *functions, const nb_function *function);

/* For --walk, from `call`, a call of the function. Free it. */
char *nb_printed_listing(const nb_functions *functions, const nb_function *function,
                         const char *call);
