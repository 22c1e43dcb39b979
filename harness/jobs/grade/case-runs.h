/* Runs the verifier on a check's groups of cases, overlooking the faults that belong to other
 * checks. What a failure costs is decided in case-checks.c. Private to this folder. */
#pragma once

#include "harness/jobs/grade/marking.h"

nb_verify_options nb_options_of_check(const nb_marking *marking, const nb_criterion *check);

/* Each of these two replaces the verification. */
bool nb_verify_again(const nb_marking *marking, const nb_verify_options *options,
                     nb_verification *verification, nb_error *error);
bool nb_run_groups(nb_marking *marking, const nb_criterion *check, nb_verification *verification,
                   nb_error *error);

bool nb_has_failed(const nb_verification *verification);

/* A timeout or a call of exit is not a fault of memory, so only the checks of answers take points
 * for it. A build that does not compile shows no input, and is nobody's. */
bool nb_is_fault_of_check(nb_check_type type, const nb_verification *verification);

/* A search that errs on plain inputs errs on those of any group, whatever else they have. */
bool nb_is_wrong_match(const nb_marking *marking, const nb_verification *verification);
