/* Serves a search that reads a string from a file, or writes its answer to one. The files lie in
 * the worker's memory, as those of a whole program do, and what is written counts as printed. */
#pragma once

#include "harness/kinds/searcher/native/setup.h"
#include "harness/loaders/compiler/tokens.h"

/* Whether it takes a stream or the name of a file that it opens, and two strings in all. */
bool nb_could_search_files(const nb_functions *functions, const nb_function *function);

/* What such a parameter is given, or NULL if it is another. `pattern_next` says which string a file
 * that is read holds, and is then turned over. */
const char *nb_file_argument(nb_call_setup *made, const nb_function *function,
                             const nb_parameter *parameter, bool *pattern_next);

/* The bits of a plan that a call of the function needs after this setup, which may be NULL. */
unsigned nb_plan_for_files(const nb_function *function, const char *setup);

/* `open` is the parenthesis of a call of fopen or freopen. */
bool nb_has_writing_mode(nb_token open);
