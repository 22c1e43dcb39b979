/* Verifies one matcher or index. */
#pragma once

#include "harness/verify/verify.h"

/* Fills in the row: the number of cases and, for a failure, the counterexample and its replay. */
bool nb_verify_searcher(nb_algorithm *algorithm, const nb_verify_options *options, json_t *row,
                        nb_error *error);
