/* Small random batches of searches for one run of a whole program. Private to this folder.
 *
 * They have two or three letters, so that what one search leaves behind, such as a table or a
 * partial match, changes the answer of the next. The shortest come first, so the first that fails
 * is small enough to show. */
#pragma once

#include "harness/kinds/domain.h"
#include "harness/loaders/repeated-form.h"

enum {
    NB_MOST_BATCHES = 120
};

/* Fills zeroed `batches`, of which there are NB_MOST_BATCHES, and returns how many the domain
 * allowed. Each has at least two searches, and repeats only what the form does. */
size_t nb_batches_make(const char *form, const nb_domain *domain, uint64_t seed,
                       nb_search_batch *batches);
void nb_batches_free(nb_search_batch *batches);
