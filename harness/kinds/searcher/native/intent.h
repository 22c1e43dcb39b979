/* Tells from a search's source how it means to report a match. A faulty search may give no right
 * answer, and still its `printf("found at %d", i)` or its `return count` says how to read it. Only
 * plain forms are known, and right answers always count for more. */
#pragma once

#include "harness/loaders/native/functions.h"
#include "harness/runtime/worker/extent.h"

typedef struct {
    nb_extent extent;
    int base;
    bool printed;
    bool names_place;   /* its words call the number that it prints a match's place */
    nb_strings wording; /* the expression for --print-regex, or none; the caller frees it */
} nb_intent;

/* False unless the function prints the place of a match, itself or through one that it calls, or
 * prints only a yes or no, or returns what is plainly an offset, a count, or a yes or no. */
bool nb_intent_of(const nb_functions *functions, const nb_function *function, nb_intent *intent);

/* How many statements in the code's loops print a number. */
size_t nb_numbers_printed_in_loops(const nb_functions *functions);

/* Whether it means to give offsets or a count, and is no part of another search. */
bool nb_shows_search(const nb_functions *functions, const nb_function *function);
