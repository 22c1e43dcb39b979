/* Serves a search that returns a pair or a structure, or fills one that it is given. Such a record
 * usually has the answer beside figures of its own, such as a number of comparisons. Each member
 * that could be the answer is tried as a call of its own, and the responses decide. */
#pragma once

#include "harness/kinds/searcher/native/setup.h"

/* How many members of the function's record could be its answer. */
size_t nb_answering_members(const nb_functions *functions, const nb_function *function);

/* What a parameter that is left to fill is given. The setup has one record of each type. */
const char *nb_empty_record(nb_call_setup *made, const nb_parameter *parameter);

/* The call, made to give the member that the guess names; or nothing, if it names none and a record
 * is returned. To be freed; NULL if the call serves as it is. */
char *nb_taking_member(nb_call_setup *made, const nb_function *function, const char *call);
