/* An assignment's terms are what it promises of its inputs: an alphabet, and limits on the sizes.
 * No check may ask for more. The verifier keeps its cases to the domain that is made of them. A
 * check of counts names its own datasets and sizes, so it is fitted to that domain here. */
#pragma once

#include "harness/base/ini.h"
#include "harness/jobs/claims/claim.h"
#include "harness/kinds/domain.h"

/* Each is as it was typed, or NULL if it was not given. The strings are borrowed. */
typedef struct {
    const char *alphabet, *where, *longest_text, *longest_pattern;
} nb_terms;

/* Takes what `given` lacks from the keys of the same names. The domain borrows their texts. Unless
 * an alphabet is stated, a text has no NUL, but a key may have any byte. */
bool nb_terms_read(const nb_ini_section *section, nb_terms given, bool of_texts, nb_domain *domain,
                   nb_error *error);

typedef enum {
    NB_SIZES_KEPT,    /* or a single n or m was lowered, which leaves a growth as it was */
    NB_SIZES_REDUCED, /* the test has other points than it had */
    NB_SIZES_NONE, /* no point lies in the domain, or none at which its keys can share prefixes */
} nb_fitted_sizes;

/* Gives the test the domain's alphabet and conditions, and lowers each size that is too long to the
 * longest allowed. `texts` owns the new lists. The test's own lists must be well formed. */
nb_fitted_sizes nb_terms_fit_test(const nb_domain *domain, nb_test *test, nb_strings *texts);
