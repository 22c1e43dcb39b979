/* Foreign code is C or C++ that was written for no harness. The native loader makes a subject of it
 * in these steps:
 *
 *   submission -> functions -> candidates -> adapter -> the chosen call
 *   (a copy)      (DWARF)      (calls)       (a .so)    (and how to read its answer)
 *
 * A recogniser proposes the candidates, writes their source and chooses among them. The adapter
 * only makes the call; the recogniser's kind does the rest in the worker, helped by worker/. */
#pragma once

#include "harness/loaders/native/candidates.h"
#include "harness/loaders/project/project.h"
#include "harness/runtime/worker/subject.h"

/* The `loader_data` of such a subject. */
typedef struct {
    nb_project *project;         /* NULL if the code is confined */
    const char *instruction_set; /* the flag that its intrinsics were found to need, or NULL */
    const char *cxx_standard;    /* the flag of another standard that its C++ needs, or NULL */
    nb_submission submission;
    nb_functions functions;
    nb_candidates candidates;
    size_t chosen;           /* the timed build has all candidates, and the others only this one */
    const char *example;     /* the recogniser's */
    size_t replaced_headers; /* how often an #include has been changed; see stand-ins.h */
    nb_strings absent_headers; /* it includes these, and is compiled without them */
    nb_buffer absences; /* the compiler's line on each, since any later error may follow from it */
    nb_strings hidden_names;    /* the library's, which it has for its own; see clashes.h */
    bool has_lasting_clash;     /* one such name could not be hidden */
    bool usual_headers;         /* it needs those that an online judge supplies */
    bool short_library;         /* it compiles as short-library.h says */
    bool may_lack_value;        /* a function may end without one; see missing-returns.h */
    bool optimised_regardless;  /* of such a function, since it may be timed */
    bool lacks_unlisted_return; /* one such is not among `functions`, as a lambda is not */
} nb_foreign;
