/* Reads a listing that a dictionary prints. A word is a run of letters, digits and apostrophes. */
#pragma once

#include "harness/base/bytes.h"

/* It passes over each label, and over each line that has a message. Both are lists of phrases, with
 * a newline between two. It allocates nothing, so that it adds nothing to the code's counts. */
void nb_each_printed_word(nb_bytes printed, const char *labels, const char *messages,
                          void (*take)(nb_bytes word));
