/* Scores each way of reading a call's responses to the probes: which result it is, whether it is
 * printed and by what expression, and where its offsets start. */
#pragma once

#include "harness/kinds/searcher/native/intent.h"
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
    long score;       /* among choices with the same grounds */
    long right;       /* the score of its right answers, or 0 if most are wrong */
    bool certain;     /* its answers leave no doubt that this reading is meant */
    bool from_source; /* its answers suggested no reading, or a weaker one */
    bool near; /* its offsets are wrong, but lie near the matches, as the number of a line does not
                */
} nb_choice;

bool nb_is_tallied(size_t form);

/* Whether the call's value is a list, or the length of one that it stores. */
bool nb_yields_offsets(const nb_candidate *candidate);

/* Whether it is a program that is given a replacement for the matches. */
bool nb_replaces(const nb_candidate *candidate);

/* Of two that explain as much, the one that tells every offset wins even if those are wrong: a
 * right count must not excuse them. */
bool nb_is_better_choice(const nb_choice *tried, const nb_choice *best);

/* Replaces `best` by any reading of the candidate at `index` that is better. */
void nb_try_readings(size_t index, const nb_candidate *candidate, const nb_calling *calling,
                     const nb_probing *results, nb_choice *best);

/* The score of the answers that are right under the choice's reading. */
long nb_score_of(const nb_choice *choice, const nb_probing *results);

/* Whether the form asks for more than the other does: all offsets, one, a count, a yes or no. */
bool nb_asks_more(size_t form, size_t other);

/* A faulty search may show nothing, or be right only about whether there is a match. Its reading is
 * then the one that its source intends. The choice keeps its grounds and its score. */
void nb_follow_intent(const nb_intent *intent, const nb_probing *results, nb_choice *choice);
