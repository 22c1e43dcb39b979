/* What a program's main, or another caller, does for a function that is to be called without it:
 * the numbers that it passes, and the tables that it makes. Only the plainest forms are read, since
 * a wrong reading would show a fault that the code does not have. */
#pragma once

#include "harness/loaders/native/functions.h"

/* The number that main always passes for this one of the function's parameters, in digits or in a
 * variable that it sets just once. Negative if there is none. */
long nb_number_from_main(const nb_functions *functions, const nb_function *function,
                         const nb_parameter *parameter);

/* Appends a statement for each global table that the search indexes by a string's bytes, and that
 * main does nothing to but fill with a number or with the pattern's length. */
void nb_fills_from_main(nb_buffer *setup, const nb_functions *functions, const nb_function *search);

/* For an array that a builder takes: the value that its caller puts in every item first. To be
 * freed; NULL if there is none. */
char *nb_items_from_caller(const nb_functions *functions, const nb_function *builder,
                           const nb_parameter *parameter);

/* For a vector that a builder takes: its caller's declaration, as one of `variable` in a setup. To
 * be freed; NULL if there is none that depends on nothing but the pattern's length. */
char *nb_vector_from_caller(const nb_functions *functions, const nb_function *builder,
                            const nb_parameter *parameter, const char *variable);
