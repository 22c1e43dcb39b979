/* Makes up a call of a function from the types and names of its parameters. */
#pragma once

#include "harness/kinds/searcher/native/signatures.h"

/* The variable in which a setup keeps the object whose member searches. */
#define NB_OBJECT "nb_object"

/* What a signature leaves open. */
typedef struct {
    size_t member;   /* which of those that result-records.h counts is the answer, from 1; or 0 */
    size_t reporter; /* likewise, of those that reporters.h counts */
    bool strings_swapped; /* they come in the other order than their names suggest */
    bool lengths_crossed; /* so do the lengths, or a string that an object gets again */
    bool with_builders;   /* the file's table builders are called first */
    bool keeps_offsets;   /* they lie in a global or static array, or a global counts them */
    bool verbose;         /* it gives its answer only if it is asked to print */
    bool from_1;          /* the strings start at index 1, and index 0 may hold the length */
    bool from_0;          /* a place to start from is 0, although the code seems to count from 1 */
} nb_guess;

/* For a function that could search in any of these ways: appends the call, and any statements that
 * must come first. */
void nb_guess_call(const nb_functions *functions, const nb_function *function, nb_guess guess,
                   nb_buffer *setup, nb_buffer *call);
