/* What sets the inputs of a single-purpose group apart from plain ones, such as a byte over 127.
 * Private to this folder.
 *
 * Shrinking keeps only that an answer is wrong, so in code with two faults it can slide from one to
 * the other, and show "a" under the heading "Bytes over 127". The trait tells when it has. */
#pragma once

#include "harness/engines/verify/options.h"
#include "harness/engines/verify/verification.h"

/* A set of traits, one to a bit. */
typedef unsigned nb_traits;

/* The empty set for a group that has no single purpose. */
nb_traits nb_trait_of_group(const char *group);

/* Whether its inputs have any of the traits, by chance. */
bool nb_is_mixed_group(const char *group);

/* Whether the failing case has one of the traits, or nearly so. */
bool nb_traits_may_explain(nb_traits charged, const nb_verification *verification);

/* Leaves out every such case. The traits are borrowed. The subject must be a
 * matcher or an index. */
void nb_traits_leave_out(const nb_traits *unwanted, nb_verify_options *options);

enum {
    NB_SAMPLES = 4
};

/* Keeps one of so many samples into which a matcher's cases fall, whatever their traits. Its number
 * is borrowed. */
void nb_keep_sample(const size_t *sample, nb_verify_options *options);

/* Whether the failing case came from such a group, and no longer has its trait. */
bool nb_trait_is_lost(const nb_verification *verification);
