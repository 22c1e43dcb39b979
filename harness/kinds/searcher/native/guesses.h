/* Makes up a call of a function from the types and names of its parameters. */
#pragma once

#include "harness/loaders/native/functions.h"

/* The variable in which a setup keeps the object whose member searches. */
#define NB_OBJECT "nb_object"

static inline bool nb_is_text_type(nb_type type) {
    return type == NB_TYPE_CHARS || type == NB_TYPE_STRING || type == NB_TYPE_VIEW;
}

static inline bool nb_is_table_type(nb_type type) {
    return type == NB_TYPE_INTS || type == NB_TYPE_VECTOR;
}

/* What a signature leaves open. */
typedef struct {
    bool strings_swapped; /* they come in the other order than their names suggest */
    bool lengths_crossed; /* the lengths come in the other order than the strings */
    bool with_builders;   /* the file's table builders are called first */
    bool keeps_offsets;   /* they lie in a global or static array, or a global counts them */
    bool from_1;          /* the strings start at index 1, and index 0 may hold the length */
    bool from_0;          /* a place to start from is 0, although the code seems to count from 1 */
} nb_guess;

/* Whether it takes two strings, and nothing of an unknown type. */
bool nb_could_search(const nb_function *function);

/* Whether it does not, but gets two through its class's constructor, or as records that can be
 * made of strings. */
bool nb_could_search_records(const nb_functions *functions, const nb_function *function);

/* Whether it takes one string or none, and uses global ones that make two. */
bool nb_could_search_globals(const nb_functions *functions, const nb_function *function);

/* Whether the name has one of the parts, which are separated by spaces, in any case of letters. */
bool nb_name_has_any(const char *name, const char *parts);

/* Whether a string of this name is likelier the pattern than the text. */
bool nb_names_pattern(const char *name);

bool nb_names_global_table(const nb_functions *functions, const nb_function *function);

/* What a hash's modulus or base is given, if the name is that of one; or NULL. */
const char *nb_hash_constant_for(const char *name);

/* Whether it looks like a part of another function, or like a reference to test one against. */
bool nb_looks_secondary(const nb_functions *functions, const nb_function *function);

/* Whether its name says that it searches, or the file has nothing else that could. */
bool nb_is_meant_to_search(const nb_functions *functions, const nb_function *function);

/* For a function that could search in any of these ways: appends the call, and any statements that
 * must come first. */
void nb_guess_call(const nb_functions *functions, const nb_function *function, nb_guess guess,
                   nb_buffer *setup, nb_buffer *call);
