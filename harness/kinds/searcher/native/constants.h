/* Chooses what a guessed call passes for a number that is no length, such as a modulus. */
#pragma once

#include "harness/kinds/searcher/native/setup.h"

/* The number up to `most` that main passes for the parameter, or NULL. Main may spell out the
 * lengths of its example, so the function must have every length from elsewhere. */
const char *nb_passed_by_main(nb_call_setup *made, const nb_function *function,
                              const nb_parameter *parameter, long most);

/* What the function's number is given, or NULL for a length. */
const char *nb_constant_for(nb_call_setup *made, const nb_function *function,
                            const nb_parameter *parameter);
