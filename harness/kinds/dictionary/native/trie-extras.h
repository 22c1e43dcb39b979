/* Spells the calls that a trie may have beyond inserting and searching: those that delete, test for
 * a prefix, list the words with a prefix, and free. */
#pragma once

#include "harness/kinds/dictionary/native/trie-roots.h"

/* Whether a function whose name does not say so is worth probing in the role. */
bool nb_may_play_unnamed(const nb_functions *functions, const nb_function *function,
                         nb_trie_pair pair, nb_trie_role role);

/* For --delete, --has-prefix or --walk. Free it. NULL if the function cannot be called so. */
char *nb_extra_call(const nb_functions *functions, const nb_function *function,
                    const nb_trie_start *start, nb_trie_role role);

/* For --destroy, to be compiled with the source `file`. Free it. Code with nothing that frees gets
 * a call too, so that what it keeps is seen to leak. */
char *nb_destroying_call(const nb_submission *submission, const nb_functions *functions,
                         const nb_trie_start *start, size_t file);
