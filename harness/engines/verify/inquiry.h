/* Verifying one subject, as a source of cases sees it. Private to this folder.
 *
 * A source begins a group, and then gives batches for as long as they are wanted. The inquiry runs
 * each batch in several passes, and hands what fails to the known faults. Those are tolerated from
 * then on, so that the pass can try the same case again and see what lay behind.
 *
 * Some faults end the process whatever is tolerated. A pass that keeps meeting them skips ever more
 * of the group's cases, so a subject that crashes on every case costs a few dozen processes in each
 * group, and not a process for each case. */
#pragma once

#include "harness/engines/verify/known-faults.h"
#include "harness/engines/verify/pace.h"

/* In the order in which they run. */
typedef enum {
    NB_PASS_TIMED,   /* the fastest build, and the one whose answers users get */
    NB_PASS_GUARDED, /* the same, beside guard pages, once the first pass has had to leave them */
    NB_PASS_ANSWERS, /* the same, for other wrong answers, once the first pass overlooks them */
    NB_PASS_CHECKED, /* with the sanitizers */
    NB_PASS_COUNTED, /* for leaks */
    NB_PASS_COUNT,
} nb_pass;

/* How often a pass has met faults in the present group that it could not get past. */
typedef struct {
    size_t cost;
    size_t to_skip; /* cases, before it runs another */
    /* Failures that the predecessor shares and that the process survives are cheap, and are counted
     * apart. After one, the cases go in small batches, since a batch is run to its end. */
    size_t inherited;
    size_t most_at_once; /* or 0 for no limit */
} nb_setbacks;

/* It starts zeroed, but for the examination. */
typedef struct {
    nb_examination examination;
    nb_known_faults known;
    nb_group_traits group;
    nb_setbacks setbacks[NB_PASS_COUNT];
    nb_pace paces[NB_PASS_COUNT];
    size_t skipped;        /* runs of a case */
    nb_strings cut_groups; /* in which they were skipped */
    nb_faults inherited;   /* those that the predecessor has too */
} nb_inquiry;

void nb_inquiry_close(nb_inquiry *inquiry);

/* Runs a case that the user gave, in place of any group. */
bool nb_inquiry_take_given(nb_inquiry *inquiry, nb_case_pair cases, nb_error *error);

/* Gives the group fresh processes, so that it can be replayed alone. */
void nb_inquiry_begin_group(nb_inquiry *inquiry, nb_group_traits group);

/* The counted build gets only the first `counted` cases. */
bool nb_inquiry_take(nb_inquiry *inquiry, nb_batch batch, size_t counted, nb_error *error);

/* Whether no more cases are wanted, of any group. */
bool nb_inquiry_is_over(const nb_inquiry *inquiry);
