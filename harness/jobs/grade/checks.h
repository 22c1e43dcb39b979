/* Runs a rubric's checks on one submission. Private to this folder.
 *
 * Checks of cases use the verifier, and checks of counts use the tests of claims. Each overlooks
 * the faults that belong to another; marking.h has what they share for that. */
#pragma once

#include "harness/jobs/grade/marking.h"

/* An error is a failure of the harness, and says nothing of the submission. */
bool nb_check_cases(nb_marking *marking, const nb_criterion *check, nb_mark *mark, nb_error *error);
bool nb_check_counts(nb_marking *marking, const nb_criterion *check, nb_mark *mark,
                     nb_error *error);
bool nb_check_batches(nb_marking *marking, nb_mark *mark, nb_error *error);

/* Another algorithm passes some checks at small sizes only. So if one that was judged there has
 * failed, those that passed need review too. */
void nb_doubt_undersized(nb_mark *marks, size_t count);
