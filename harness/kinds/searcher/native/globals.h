/* Serves a search that finds its text, its pattern or both in globals. The setup puts them there,
 * as the program's main would have. */
#pragma once

#include "harness/loaders/native/functions.h"

typedef struct {
    const nb_parameter *text;
    const nb_parameter *pattern;
} nb_global_strings;

/* The first two global strings that the function uses, itself or through one that it calls. Their
 * names suggest which is which, unless they are `swapped`. Both are NULL if there are fewer. A
 * function that takes one string needs only the other, and the one that it takes is NULL. */
nb_global_strings nb_global_strings_of(const nb_functions *functions, const nb_function *function,
                                       bool swapped);

/* Appends statements that set the strings and any globals that hold their lengths. Other numbers
 * that the function uses get their first values back, since it was written to run once. */
void nb_globals_write(nb_buffer *setup, const nb_functions *functions, const nb_function *function,
                      nb_global_strings strings);

/* For a function that takes both strings: appends statements that set the globals in which main
 * leaves their lengths. The names suggest which is which, unless they are `crossed`. */
void nb_global_lengths_write(nb_buffer *setup, const nb_functions *functions,
                             const nb_function *function, bool crossed);

/* Whether the body assigns the string's length to the variable `number`. */
bool nb_gives_length(const char *body, const char *number, const char *string);
