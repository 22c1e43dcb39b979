/* Some tries take no word, but an item that has one: a `Game *` with its title, or a structure of
 * letters and their number. The call then makes such an item of the key. */
#pragma once

#include "harness/loaders/native/functions.h"

/* If no insert takes a word, each parameter that is an item becomes one. Its `argument`, whose text
 * `texts` owns, allocates the item, and nothing frees that. It changes the list in place. */
void nb_mark_items(nb_functions *functions, const nb_submission *submission, nb_strings *texts);
