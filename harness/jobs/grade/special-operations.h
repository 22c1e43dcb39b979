/* The operations that a dictionary's code often forgets: a query before the first put, and a put of
 * a key that is there. Private to this folder.
 *
 * Every group has them, so one such fault would cost every check. Once a check is lost on an input
 * that has one, the later checks run without it. */
#pragma once

#include "harness/jobs/grade/marking.h"

/* If a fault that is another check's, such as a call of `exit`, cut the verification short on such
 * an operation, it is made again without. */
bool nb_allow_for_special_operations(const nb_marking *marking, const nb_criterion *check,
                                     nb_verification *verification, nb_error *error);

/* For a failure that costs the check. Says in the mark what is left out from now on. */
bool nb_charge_special_operations(nb_marking *marking, const nb_criterion *check,
                                  const nb_verification *failure, nb_mark *mark, nb_error *error);

/* The options borrow from the marking. */
void nb_leave_out_special_operations(const nb_marking *marking, nb_verify_options *options);
