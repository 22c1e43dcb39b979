/* Tells by a few easy sequences of words whether a candidate's calls are a trie's. */
#pragma once

#include "harness/loaders/native/recogniser.h"

typedef struct {
    nb_grounds grounds;
    unsigned score;  /* among those with the same grounds, more is better */
    bool is_right;   /* it passed every probe */
    bool is_certain; /* whatever it got wrong is the code's fault, and not that of the choice */
    bool capitals;   /* the words had to be in capitals */
    bool hung;
} nb_trie_probing;

/* Whether the first is the likelier choice. */
static inline bool nb_probing_beats(const nb_trie_probing *a, const nb_trie_probing *b) {
    return a->grounds == b->grounds ? a->score > b->score : a->grounds > b->grounds;
}

/* What follows the calls in the note on a choice that is not certain. */
#define NB_TRIE_IS_A_GUESS                                                                         \
    ". That is a guess, since these calls did not get all the easy words right: a person should "  \
    "look, or give --create, --put and --get"

/* The subject's options select the candidate. */
bool nb_probe_trie(nb_subject *subject, const nb_candidate *candidate, nb_trie_probing *probing,
                   nb_error *error);

/* Sets the bits, among those of `verbs`, of the operations that do what their names say. Both are
 * numbered by nb_verb. */
bool nb_probe_operations(nb_subject *subject, const nb_trie_probing *probing, size_t verbs,
                         unsigned *confirmed, nb_error *error);

/* Whether its search gives -1 for some absent words and 0 for others. The candidate has passed
 * every probe, and the subject's options now select it with NB_KEYS_ZERO_IS_FOUND. */
bool nb_probe_absent_words(nb_subject *subject, const nb_trie_probing *probing, bool *differ,
                           nb_error *error);
