/* What a function's body, and not its type, says about how it takes its word. These functions
 * change the list in place, so they are given a copy. */
#pragma once

#include "harness/loaders/native/functions.h"

/* Sets `is_written` on each C string that its function may change, itself or through another. */
void nb_mark_written_words(nb_functions *functions);

/* Sets the `argument` of a word that its function expects to end in a newline, if every caller
 * hands it a line just as fgets has read it. */
void nb_mark_lines(nb_functions *functions);

/* Code for an online judge often reads a word into a global, and calls a function that takes none.
 * Such a function gains a parameter with `is_global`, whose name is the place of the word, as `s`
 * or `s + 1`. It gains another for a global that holds the word's length. Returns whether any did.
 */
bool nb_add_global_words(nb_functions *functions);
