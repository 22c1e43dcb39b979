/* Says what a function could be for, from its name, its parameters and the words of its body. */
#pragma once

#include "harness/loaders/native/functions.h"

static inline bool nb_is_text_type(nb_type type) {
    return type == NB_TYPE_CHARS || type == NB_TYPE_STRING || type == NB_TYPE_VIEW ||
           type == NB_TYPE_CHAR_VECTOR;
}

static inline bool nb_is_table_type(nb_type type) {
    return type == NB_TYPE_INTS || type == NB_TYPE_VECTOR;
}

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

/* Whether a number of this name measures work, and so is no answer. */
bool nb_names_work(const char *name);

bool nb_names_global_table(const nb_functions *functions, const nb_function *function);

/* What a hash's modulus or base is given, if the name is that of one; or NULL. */
const char *nb_hash_constant_for(const char *name);

/* Whether it looks like a part of another function, or like a reference to test one against. */
bool nb_looks_secondary(const nb_functions *functions, const nb_function *function);

/* Whether its name says that it searches, or the file has nothing else that could. */
bool nb_is_meant_to_search(const nb_functions *functions, const nb_function *function);

/* Whether it prints, itself or through a function that it calls. */
bool nb_prints(const nb_functions *functions, const nb_function *function);

size_t nb_texts_among(const nb_function *function);

/* Whether a parameter is a std::string. */
bool nb_takes_string(const nb_function *function);

/* How many of its parameters could be a text or a pattern; 0 if no call of it can be made up. */
size_t nb_texts_of(const nb_function *function);

/* A record beside two plain strings is no string. It is a table that another function makes of the
 * pattern, or else, if it has only numbers, a place for results. */
bool nb_is_made_of_pattern(const nb_functions *functions, const nb_function *function,
                           const nb_parameter *parameter);
bool nb_is_left_to_fill(const nb_functions *functions, const nb_function *function,
                        const nb_parameter *parameter);

/* As nb_texts_of, but any other record that can be made of a string counts as one. SIZE_MAX if no
 * call can be made up. */
size_t nb_strings_of(const nb_functions *functions, const nb_function *function);

bool nb_stands_for_string(const nb_parameter *parameter);

bool nb_names_modulus(const char *name);

bool nb_measures(const nb_function *function, const char *string);

/* Whether the body adds to the variable, and never uses it as an index. */
bool nb_is_counter(const char *body, const char *name);

bool nb_is_used_by_searcher(const nb_functions *functions, const nb_function *function);

/* The constructor that takes the strings which a member does not, or else both; or NULL. */
const nb_function *nb_constructor_for(const nb_functions *functions, const nb_function *member);
