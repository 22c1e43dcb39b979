/* Finds the sizes up to which a matcher with fixed buffers works. Private to this folder.
 *
 * `char pattern[10]` fails in every group that has a long pattern, whatever that group is about. So
 * the code is given the plainest input, one match among other bytes, at growing sizes. If it is
 * right up to some size and fails beyond, one check pays for that, and the others keep within it.
 */
#pragma once

#include "harness/jobs/grade/marking.h"

/* Sets all of the marking's capacity but its payer, or leaves it zeroed if size is no cause of
 * failure. `options` are those of a check of answers. */
bool nb_capacity_find(nb_marking *marking, nb_verify_options options, nb_error *error);

/* Whether the failing input is longer than any capacity can be small. If not, its size cannot be
 * the cause. */
bool nb_capacity_may_explain(const nb_verification *verification);

/* False while no limit is known. */
bool nb_capacity_is_exceeded(const nb_capacity *capacity, size_t n, size_t m);

/* The rubric's domain, within the marking's capacity. */
nb_domain nb_capacity_domain(const nb_marking *marking);
