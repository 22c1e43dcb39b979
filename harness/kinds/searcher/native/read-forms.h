/* Makes forms of standard input from what a program seems to read. Its source leaves open which
 * string is the text and what some numbers are for, so there are several. */
#pragma once

#include "harness/kinds/searcher/native/reads.h"

/* Adds the forms, likeliest first; none if it does not read two strings. `entry` is the one to
 * choose from the menu, counted from 1, or 0 if there is no menu. */
void nb_add_forms_of_reads(nb_strings *forms, const nb_reads *reads, size_t entry,
                           bool speaks_of_replacing, bool pattern_first);

/* How many more signs there are that it reads the pattern first than that it reads the text first.
 */
int nb_signs_of_pattern_first(const nb_reads *reads, size_t entry);
