/* Finds the functions that build a search's tables and are left to its caller, and adds their calls
 * to a setup. */
#pragma once

#include "harness/kinds/searcher/native/globals.h"
#include "harness/kinds/searcher/native/setup.h"

/* Adds those that take the pattern. */
void nb_add_builders(nb_call_setup *made, const nb_function *search);

/* Adds those that find it in a global. */
void nb_add_global_builders(nb_call_setup *made, const nb_function *search,
                            nb_global_strings strings);

/* Moves the construction that `call` holds to the setup, where the object's builders follow it.
 * An object that has none, and is asked for nothing after the search, stays in the call. */
void nb_keep_object(nb_call_setup *made, const nb_function *search, nb_buffer *call);

/* The table that a builder knows by this name, or else the next one; NULL if there is none. */
const char *nb_table_for(nb_call_setup *made, const char *name);
