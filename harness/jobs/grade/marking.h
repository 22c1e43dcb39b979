/* What the checks of one submission share. Private to this folder.
 *
 * A point is lost only to a fault that is shown with its input, and one mistake should cost points
 * once. So each check must know what the earlier ones have charged for. A check that could not be
 * finished, or whose failure may be an earlier fault again, earns nothing and goes to a person. */
#pragma once

#include "harness/jobs/grade/rubric.h"
#include "harness/jobs/grade/traits.h"

/* The sizes up to which code with fixed buffers works; see capacity.h. */
typedef struct {
    size_t n; /* 0 while no limit is known */
    size_t m;
    const nb_criterion *payer; /* the one check that is lost to the limit */
    nb_buffer shown;           /* what that check says: an input beyond the limit, and its fault */
    nb_status status;          /* of that fault */
} nb_capacity;

typedef struct {
    const nb_rubric *rubric;
    nb_subject *submission; /* which compiles */
    nb_results *results;    /* its context notes the corpora */
    nb_strings *notes;      /* the grade's */
    nb_conditions conditions;
    nb_allowance *allowance;
    nb_capacity capacity;
    const nb_criterion *too_slow; /* a check lost to time or output on long inputs, or NULL */
    nb_status first_fault;        /* ok until there is one */
    nb_traits charged;            /* those of the groups on which a check has been lost */
    unsigned charged_operations;  /* likewise for a dictionary; see special-operations.h */
    nb_strings charged_places;    /* the lines, arrays and inputs of faults that cost points */
    nb_buffer unset_values;       /* what shows that it uses them, if it does; see unset-values.h */
    /* Guard pages and sanitizers are off, since a memory error has been charged for or they do not
     * work here. */
    bool lenient;
    bool memory_unjudged; /* a check of memory safety could not be finished */
    bool has_hung;        /* a check has been lost to a timeout */
    bool fails_plain;     /* a check has been lost on the group "plain" */
    bool wrong_on_mixed;  /* one has been lost to a wrong match in a group that has every trait */
    /* How a check was lost on the group "plain-ascii", if to a byte below the letters. */
    bool misses_low_bytes;
    bool strays_on_low_bytes;
    bool counts_refuted;
    bool counts_doubted;
    bool counts_examined;
    bool guessed; /* how to call it was guessed from its source, and not confirmed */
    bool harness_failed;
} nb_marking;

/* How one check went. It starts zeroed. */
typedef struct {
    nb_buffer feedback;
    const char *missed_in; /* the group in which it was lost to a missed match, or NULL */
    bool passed;
    bool needs_review;
    bool not_run;
    bool lets_grading_go_on; /* though the check is essential, and has failed */
    bool undersized;         /* its counts were judged below even the rubric's short sizes */
    bool moot;               /* it means nothing in the submission's language; see scaling.h */
} nb_mark;

/* Code that has timed out once will again, and waiting is then most of the cost of grading it. */
static inline void nb_marking_note_timeout(nb_marking *marking, nb_status status) {
    if (status == NB_STATUS_TIMEOUT)
        marking->conditions.seconds = marking->rubric->conditions.seconds / 5;
}

/* For a fault that costs points. */
static inline void nb_marking_note_fault(nb_marking *marking, nb_status status) {
    nb_marking_note_timeout(marking, status);
    marking->has_hung = marking->has_hung || status == NB_STATUS_TIMEOUT;
    if (marking->first_fault == NB_STATUS_OK && status != NB_STATUS_UNSUPPORTED)
        marking->first_fault = status;
}

static inline void nb_feedback_add_replay(nb_buffer *feedback, const char *replay) {
    if (replay[0])
        nb_buffer_printf(feedback, "To see it again: %s\n", replay);
}

/* `lead` introduces the input. */
static inline void nb_feedback_add_fault(nb_buffer *feedback, const nb_verification *verification,
                                         const char *lead) {
    const nb_outcome *const outcome = &verification->head.outcome;
    nb_buffer_printf(feedback, "%s: %s.\n", nb_status_name(outcome->status), outcome->reason);
    if (verification->has_counterexample) {
        nb_buffer_printf(feedback, "%s:\n", lead);
        nb_counterexample_print(feedback, &verification->counterexample);
    }
    nb_feedback_add_replay(feedback, verification->head.replay);
}
