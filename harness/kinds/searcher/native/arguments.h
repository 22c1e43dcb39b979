/* Tells from the source of main what its arguments are for. Beside the text and the pattern, it may
 * want a file to write, a number or the name of an algorithm, and give up if one is missing. */
#pragma once

#include "harness/loaders/native/functions.h"

enum {
    NB_MOST_ARGUMENTS = 6
};

typedef struct {
    char words[NB_MOST_ARGUMENTS][32]; /* what each is given; empty if it may bring a string */
    size_t count;
    size_t open;       /* how many are empty */
    int pattern_signs; /* 1 if a name says that the pattern is first, -1 if it is not, or 0 */
    bool names_algorithm;
} nb_main_arguments;

/* `assignment` chooses among the algorithms that an argument may name. It may be NULL. */
nb_main_arguments nb_arguments_of(const nb_function *entry, const char *assignment);

/* A form for --arguments, to be freed. These two take the places of the empty words, or else
 * follow. The form ends at an empty word for which nothing is left. `second` may be NULL. */
char *nb_arguments_form(const nb_main_arguments *arguments, const char *first, const char *second);
