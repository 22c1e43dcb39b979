/* Code that uses memory from malloc or new without giving it a value often works for its author,
 * since a short program's new memory is zeros. The harness fills it with junk, and then that one
 * mistake may fail every check. So it is charged once, as a fault of memory safety, and the other
 * checks get zeros. Private to this folder. */
#pragma once

#include "harness/jobs/grade/marking.h"

/* If a check of answers has failed, and passes with zeros, zeros are given from now on. The
 * verification then becomes the one that passed, unless no check of memory safety can pay. */
bool nb_allow_for_unset_values(nb_marking *marking, const nb_criterion *check,
                               nb_verification *verification, nb_error *error);

/* Comes after all checks, as the one that pays may precede the one that found the fault. */
void nb_charge_for_unset_values(const nb_marking *marking, nb_mark *marks);
