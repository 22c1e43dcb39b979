/* Learns from the probes' output which words a program puts around its answer, in whatever
 * language. What is learnt is an expression for --print-regex. */
#pragma once

#include "harness/kinds/searcher/native/probing.h"

/* Adds expressions for its offsets: a number after some words, a list after a heading, or the
 * pattern under the text. */
void nb_learn_offsets(const nb_probing *results, nb_strings *regexes);

/* Adds one for all its numbers but a table of the pattern, if that is a line with no label. */
void nb_learn_table(const nb_probing *results, nb_strings *regexes);

/* Adds one for the words before its text, if it prints that with the matches replaced. */
void nb_learn_replaced(const nb_probing *results, nb_strings *regexes);

/* The same for code that never shows a replacement. False if its source has no such words. */
bool nb_learn_replaced_from_source(const char *source, nb_strings *regexes);

/* Adds one for the lines that report a match, if its only number is that of the text's line. */
void nb_learn_numbered_lines(const nb_probing *results, nb_strings *regexes);

/* Adds one for words that it prints only if there is a match, on a line with no number. */
void nb_learn_verdict(const nb_probing *results, nb_strings *regexes);

/* Adds one for a number that is printed after these words, unless there are none. */
void nb_learn_from_words(const char *words, nb_strings *regexes);
