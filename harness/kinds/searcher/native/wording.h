/* Learns from the probes' output which words a program puts around its answer, in whatever
 * language. What is learnt is an expression for --print-regex. */
#pragma once

#include "harness/kinds/searcher/native/probing.h"

/* Adds expressions for its offsets: a number after some words, or a list after a heading. */
void nb_learn_offsets(const nb_probing *results, nb_strings *regexes);

/* Adds one for the words before its text, if it prints that with the matches replaced. */
void nb_learn_replaced(const nb_probing *results, nb_strings *regexes);

/* Adds one for words that it prints only if there is a match, on a line with no number. */
void nb_learn_verdict(const nb_probing *results, nb_strings *regexes);

/* Adds one for a number that is printed after these words, unless there are none. */
void nb_learn_from_words(const char *words, nb_strings *regexes);
