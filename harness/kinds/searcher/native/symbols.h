/* Serves a search whose text and pattern are arrays or vectors of int, as in a course that times it
 * on random numbers. The setup gives it one int for each byte. The meter watches the bytes and not
 * those, so what it reads and compares is not observed. */
#pragma once

#include "harness/loaders/native/functions.h"

/* The setup's variables, and the macro that fills them. */
#define NB_TEXT_SYMBOLS "text_symbols"
#define NB_PATTERN_SYMBOLS "pattern_symbols"
#define NB_WIDEN "nb_widen"

/* Whether its name says that it searches, and it takes two such strings and otherwise numbers. */
bool nb_could_search_symbols(const nb_functions *functions, const nb_function *function);

/* Appends the statements that make the two strings. Returns the function as if it took bytes, which
 * borrows from the original. */
nb_function nb_symbols_write(nb_buffer *setup, const nb_function *function);
