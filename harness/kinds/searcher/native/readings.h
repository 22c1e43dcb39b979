/* Scores each way of reading a call's responses to the probes: which result it is, whether it is
 * printed and by what expression, and where its offsets start. */
#pragma once

#include "harness/kinds/searcher/native/probing.h"
#include "harness/loaders/native/recogniser.h"

typedef struct {
    const char *result; /* the word of --result */
    nb_extent extent;
    bool printed;
    unsigned weight;
} nb_result_form;

/* In the order of preference. */
extern const nb_result_form nb_result_forms[];

/* A call with a reading, and how well they did. */
typedef struct {
    size_t candidate;
    size_t form;
    int base;
    const char *regex;
    nb_strings *learnt; /* it owns the expressions that are learnt; NULL if none may be */
    bool worded;
    nb_grounds grounds;
    long score; /* among choices with the same grounds */
    long right; /* the score of its right answers, or 0 if most are wrong */
    bool near;  /* its offsets are wrong, but lie near the matches, as the number of a line does not
                 */
} nb_choice;

bool nb_is_tallied(size_t form);

/* Of two that explain as much, the one that tells every offset wins even if those are wrong: a
 * right count must not excuse them. */
bool nb_is_better_choice(const nb_choice *tried, const nb_choice *best);

/* Replaces `best` by any reading of the candidate at `index` that is better. */
void nb_try_readings(size_t index, const nb_candidate *candidate, const nb_calling *calling,
                     const nb_probing *results, nb_choice *best);

/* Code that crashes or hangs on every probe has shown nothing, so its reading follows its source.
 */
void nb_follow_source(const char *source, const nb_probing *results, nb_choice *guess);
