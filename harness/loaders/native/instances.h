/* The compiler describes only the methods of a class template that the code uses. A trie that is
 * handed in without a program uses none, and many a program only inserts. So such a template is
 * instantiated whole, for the description alone. The calls instantiate what they need. */
#pragma once

#include "harness/loaders/native/foreign.h"

/* Compiles the submission as it now is. It replaces the functions only if that succeeds. */
typedef bool nb_describer(nb_foreign *foreign, void *context, nb_error *error);

/* It compiles nothing unless a template that is named like a trie lacks two public methods that
 * take a word. */
bool nb_describe_trie_template(nb_foreign *foreign, nb_describer *describe, void *context,
                               nb_error *error);
