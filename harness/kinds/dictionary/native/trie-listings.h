/* Spells the call of a function that lists the words with a prefix. One that prints them finds the
 * prefix's node, and leaves the words to a recursion. So what the recursion prints beside a word is
 * a label, as in "Suggestion: cart", and what the others print is a message, as in "No such word".
 */
#pragma once

#include "harness/kinds/dictionary/native/trie-calls.h"

/* Whether it returns strings, or is no recursion itself but leads to one that prints. */
bool nb_may_list(const nb_functions *functions, const nb_function *function);

/* For --walk, from `call`, a call of the function. Free it. */
char *nb_listing(const nb_functions *functions, const nb_function *function, const char *call);

/* Whether the code reports keys, as that of --walk does. */
bool nb_reports_entries(const char *code);

/* The function as a listing calls it. One that prints gets a copy of the key from
 * nb_prints_entries, with room to extend it, and so needs no other. */
nb_function nb_as_listing(const nb_function *function);

/* Marks the functions that `caller` calls, and those that they call. */
void nb_mark_called(const nb_functions *functions, const nb_function *caller, bool *called);
