/* Texts and patterns that the user gives: as an argument, in hex or in a file. */
#pragma once

#include "datasets/workload.h"

/* In how many of the three ways it is given. */
size_t nb_given_ways(const nb_given *given);

/* Exact bytes. */
bool nb_given_text(const nb_given *given, nb_region *text, nb_error *error);

/* Never empty. A file loses its byte-order mark and one final line end, with a note. */
bool nb_given_pattern(const nb_given *given, nb_progress *notes, nb_buffer *pattern,
                      nb_error *error);

/* Appends the flag that gives it, quoted for a shell. `role` is "text" or "pattern". */
void nb_given_flag(nb_buffer *out, const nb_given *given, const char *role);
