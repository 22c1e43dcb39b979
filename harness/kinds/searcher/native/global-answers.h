/* Serves a search that leaves its answer in a global. Each function here wraps a call so that it
 * empties the global first and then gives it. The result is to be freed, and is NULL if the body
 * shows no such global. */
#pragma once

#include "harness/loaders/native/functions.h"

/* For an array or a vector of offsets that the function appends to. */
char *nb_taking_global(const nb_function *function, const char *call);

/* For a number that it adds to. */
char *nb_taking_counter(const nb_functions *functions, const nb_function *function,
                        const char *call);
