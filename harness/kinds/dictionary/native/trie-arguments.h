/* Finds arguments for the parameters that are neither the root nor the word: the size of the
 * alphabet, a callback, the stream for the answer, a value to store. What the code's own callers
 * pass is taken if it means the same anywhere, as `sizeof(int)` and `ALPHABET_SIZE` do. */
#pragma once

#include "harness/loaders/native/functions.h"

/* Sets the `argument` of such parameters, whose text `texts` then owns. One that could be mistaken
 * for the root or the word also loses its type. It changes the list in place.
 *
 * Nothing says who is to free a value that is made for the trie. So one is allocated only if
 * `may_leak` is set. */
void nb_mark_arguments(nb_functions *functions, const nb_submission *submission, bool may_leak,
                       nb_strings *texts);
