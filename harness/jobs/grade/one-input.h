/* Verifies a matcher on an input that the grader has made up. Private to this folder. */
#pragma once

#include "harness/jobs/grade/marking.h"

/* The input takes the place of the groups in `options`. It replaces the verification, which must
 * be zeroed or in use. */
bool nb_verify_one_input(const nb_marking *marking, nb_verify_options options, nb_bytes text,
                         nb_bytes pattern, nb_verification *verification, nb_error *error);
