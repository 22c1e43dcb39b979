/* Runs a call on a few easy inputs, and measures how well a reading explains its responses. */
#pragma once

#include "harness/kinds/searcher/question.h"
#include "harness/loaders/native/reading.h"
#include "harness/runtime/worker/subject.h"

enum {
    NB_PROBE_COUNT = 10,
    NB_SORTING_PROBES = 6,
    NB_LEAST_FIT = 6,   /* one match is found, and none where there is none */
    NB_LUCKY_SCORE = 7, /* a wrong call can get this much by chance */
    NB_FULL_SCORE = 34,
    NB_PROBE_ROOM = 32 /* for any of their strings, and a NUL */
};

typedef enum {
    NB_PROBES_EASY,
    NB_PROBES_ONE_BYTE,    /* most faulty searches get them right */
    NB_PROBES_NEAR_MISSES, /* they have partial matches, and windows with the pattern's hash */
} nb_probe_set;

typedef struct {
    nb_probe_set set; /* that of the first result says which probes are asked */
    bool answered;
    bool was_endless; /* it ran out of time, or printed too much */
    nb_response response;
    int out[NB_RAW_ITEMS];
    char spelt[2][NB_PROBE_ROOM]; /* the text and the pattern, in the subject's alphabet */
    nb_buffer printed;
} nb_probing;

/* The text and the pattern that a result is for. */
const char *const *nb_probe_of(const nb_probing *results, size_t index);

/* The plan that asks for raw responses. Those travel as offsets, so it must tell them all. */
static inline unsigned nb_raw_plan(unsigned plan) {
    return plan % (1U << NB_PLAN_EXTENT_SHIFT) | NB_PLAN_RAW |
           (unsigned)NB_TELLS_ALL << NB_PLAN_EXTENT_SHIFT;
}

/* Sets the question, respelt if the subject's alphabet lacks one of its letters. */
void nb_spell_probe(const nb_subject *subject, const char *text, const char *pattern,
                    nb_question *question);

/* The subject's options must ask for raw responses. `results` has NB_PROBE_COUNT items, here and
 * below, and the caller frees what each has `printed`. */
bool nb_probes_run(nb_subject *subject, nb_probing *results, nb_error *error);

/* For the answers that are right under the rule. */
long nb_probes_score(const nb_reading_rule *rule, const nb_probing *results);

/* Whether the rule finds a number for each match that is meant as its offset, right or wrong.
 * `worded` says that the rule's expression takes only lines that call their number a place. */
bool nb_probes_show_offsets(nb_reading_rule rule, bool worded, const nb_probing *results);

/* Whether the rule finds nothing but matches, and more than one in some text. Such code is meant to
 * give them all, however many it loses. */
bool nb_probes_show_several(const nb_reading_rule *rule, const nb_probing *results);

/* Whether it returns 1 at times, and otherwise only 0 or -1. */
bool nb_probes_return_verdicts(const nb_probing *results);

/* Whether it returns a positive number just where there is a match, and otherwise a negative one
 * that varies, as code does that puts its answer in the sign of its count of comparisons. */
bool nb_probes_return_signs(const nb_probing *results);

/* Whether it says in words if there is a match, and prints no number. */
bool nb_probes_print_verdicts(const nb_probing *results);

/* Whether the rule may be assumed for the search of a suffix array. It must find that some pattern
 * is absent. And what prints one match at most prints whichever it meets, and is only a yes or no.
 */
bool nb_probes_suit_query(const nb_reading_rule *rule, const nb_probing *results);

/* For a subject whose call fills a suffix array: how many of a few easy texts it sorts rightly. */
bool nb_probe_sorting(nb_subject *subject, size_t *right, nb_error *error);
