/* Tells which of a function's parameters is the text, which the pattern, and which length is whose.
 * Answers settle that for right code. For faulty code, all orders may do equally badly, and the one
 * that its names and its caller suggest is taken. The caller also shows what else to pass. */
#pragma once

#include "harness/loaders/native/functions.h"

bool nb_takes_pattern_first(const nb_functions *functions, const nb_function *function);

/* Whether the caller passes the length of the function's second string for this number. */
bool nb_gets_second_length(const nb_functions *functions, const nb_function *function,
                           const nb_parameter *number);

/* The constant such as '0' that the caller passes for the parameter. To be freed; NULL if none. */
char *nb_character_passed(const nb_functions *functions, const nb_function *function,
                          const nb_parameter *parameter);

/* Whether a caller gives the search a table that it has had the builder fill or make. */
bool nb_gets_table_of(const nb_functions *functions, const nb_function *search,
                      const nb_function *builder);
