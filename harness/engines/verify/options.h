/* What the caller of the verifying engine can choose. */
#pragma once

#include "harness/base/progress.h"
#include "harness/kinds/checking.h"

/* The limit on one case, unless the user sets another. */
#define NB_VERIFY_SECONDS 2.0

#define NB_GUIDED_GROUP "guided"

/* Time that several verifications of one subject share, in the seconds of spent.h. When it is used
 * up, each pass over a group and each shrinking gets only `least`. */
typedef struct {
    double left;
    double least;
    size_t skipped; /* runs of a case for which there was no time */
} nb_allowance;

typedef struct {
    nb_conditions conditions;
    size_t jobs;
    nb_progress *progress;
    nb_strings groups;     /* only these; none means all */
    bool fail_allocations; /* also require that a failed allocation is reported */
    nb_faults allowed;     /* these are mentioned if they are seen, but are no findings */
    bool all_findings;     /* give each distinct fault, not just the first and a wrong answer */
    /* End at the first fault of any class, and do not look for those that are allowed. A grader
     * judges each class apart in this way. */
    bool first_fault_only;
    bool unshrunk;    /* a failing case is confirmed, and shown as its group has it */
    nb_domain domain; /* this and `density` go to the kind, as nb_case_sink says */
    size_t density;
    /* If `holds` is set, the cases of which it holds are left out, in groups and in shrinking.
     * If `trim` is set too, it first takes the unwanted parts out of each case of a group. */
    struct {
        bool (*holds)(const void *item, const void *context);
        void (*trim)(void *item, const void *context);
        const void *context;
    } left_out;
    nb_allowance *allowance; /* or NULL, to run every case however long that takes */
    size_t budget;       /* the tries of the guided search, which is the last group; 0 for none */
    nb_given_case given; /* if it has a workload or operations, it takes the place of the groups */
    /* An earlier version of the subject, or NULL. The faults that it has too are no findings, and
     * neither is a timeout that some more time makes go away. */
    nb_subject *predecessor;
} nb_verify_options;
