/* Checks claims by experiment. docs/claims.md gives the method.
 *
 *     a test -> an observer -> points -> a judge -> evidence -> a claim's result -> its row
 *     claim.h   observe.h                judge.h    evidence.h  result.h
 *
 * An experiment can refute a claim but never prove one. So a verdict comes with what was tried, and
 * is inconclusive whenever the subject failed or the data cannot tell. */
#pragma once

#include "harness/engines/catalog/catalog.h"
#include "harness/jobs/claims/claims-file.h"
#include "harness/jobs/claims/result.h"
#include "harness/results/shard/shard.h"
#include "harness/runtime/worker/worker.h"

typedef struct {
    nb_conditions conditions;
    size_t jobs; /* for counting; races run alone */
    nb_progress *progress;
    /* If not NULL, only the claims that are about one of these. */
    const nb_subjects *subjects;
    /* If not NULL, its claims take the place of the built-in ones. It has been loaded. */
    const nb_claims_file *file;
} nb_claim_options;

/* Adds a "claim" row for each claim that one of the ids or globs names, or for all. */
bool nb_check_claims(const nb_strings *ids, const nb_claim_options *options, nb_results *results,
                     nb_error *error);

/* The same for a shard's part of all the claims, which are the units from `first_unit` on. */
bool nb_check_shard_of_claims(nb_shard shard, size_t first_unit, const nb_claim_options *options,
                              nb_results *results, nb_error *error);

size_t nb_built_in_claim_count(void);

/* Adds the built-in claims' rows, with no verdicts. */
void nb_list_claims(nb_results *results);

/* Whether its formulas parse and suit its sort. */
bool nb_test_check(const nb_test *test, nb_error *error);
/* The same for its `where` and its alphabet alone. */
bool nb_test_check_domain(const nb_test *test, nb_error *error);
/* Whether the test can be about a subject of this kind. It runs nothing. */
bool nb_test_check_subject(const nb_test *test, nb_subject *subject, nb_error *error);

/* Adds the one subject that `name` must stand for. */
bool nb_select_rival(const char *name, nb_subjects *rivals, nb_error *error);

/* The test of the `or_formula`, which it must have. That may be a growth beside a bound. */
nb_test nb_other_test(const nb_test *test);

/* Runs one test on one subject. `given` is the user's own text or keys, or NULL. `results` gets no
 * rows; its context notes the corpora. Free the evidence, which is empty after an error. */
bool nb_test_claim(const nb_test *test, nb_subject *subject, const nb_input *given,
                   nb_conditions conditions, nb_results *results, nb_evidence *evidence,
                   nb_error *error);
