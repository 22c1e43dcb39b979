/* The ways in which a submission might be called, likeliest first. */
#pragma once

#include "harness/loaders/calling.h"
#include "harness/loaders/native/functions.h"

typedef struct {
    nb_calling described; /* the calls of a dictionary or an index */
    nb_strings texts;     /* it owns the strings of `described` */
    size_t unconfirmed;   /* a bit for each operation that only a probe can show it to have */

    /* The rest is for a search. */
    char *call;        /* NULL for a whole program */
    char *setup;       /* or NULL */
    unsigned plan;     /* the bits of nb_call_plan that say how it takes its input */
    unsigned weight;   /* in percent; less for what looks like a helper or a reference */
    bool credible;     /* it is worth judging even if it gets nothing right */
    nb_type returns;   /* the called function's */
    bool yes_or_no;    /* the call gives its function's bool, or the program may print 1 for yes */
    bool strings;      /* `text` and `pattern` are std::string */
    bool moves;        /* and the text is taken by value */
    bool only_strings; /* it is to compile only if nothing else would do; see nb_only_string */
} nb_candidate;

enum {
    NB_MOST_CANDIDATES = 32
};

/* Appends source that defines `nb_call_NUMBER`, an nb_adapted_call. The user's own words in it are
 * given a file name that starts with "<call NUMBER", so that their errors can be told apart. */
typedef bool nb_candidate_writer(nb_buffer *out, const nb_candidate *candidate, size_t number,
                                 nb_error *error);

/* Those that one compilation can try. */
typedef struct {
    nb_candidate items[NB_MOST_CANDIDATES];
    size_t count;
    size_t file; /* the source that they are compiled with */
    nb_candidate_writer *write;
    bool counted_as_plugin; /* there is no text and pattern whose copies are to be followed */
    bool tentative; /* they pass a given call's input in a way that may not suit it, so a compile
                       error is not the one to report */
} nb_candidates;

/* Copies the calls. There must be room for one more candidate. */
void nb_candidates_add_described(nb_candidates *candidates, const nb_calling *calling);

/* The source that defines a function which the call names, or else one that mentions it, or else
 * the first. `call` may be NULL. */
size_t nb_file_that_is_called(const nb_submission *submission, const nb_functions *functions,
                              const char *call);

void nb_candidates_remove(nb_candidates *candidates, size_t index);
void nb_candidates_clear(nb_candidates *candidates);
