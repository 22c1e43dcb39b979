/* Runs cases on one of the three builds of a subject, and keeps a failure as a finding. Private to
 * this folder. */
#pragma once

#include "harness/engines/verify/options.h"

typedef struct nb_examination {
    nb_subject *subject;
    const nb_checking *checking;
    const nb_verify_options *options;
    nb_examiner examiners[NB_BUILD_COUNT];
    const struct nb_examination *predecessor; /* that of the options' predecessor, or NULL */
    bool has_hung; /* so cases get the short limit, except to confirm a finding */
    size_t passed;
    size_t declined;
} nb_examination;

/* The limit on a case once the subject is known to hang, when waiting is most of the cost. */
#define NB_SHORT_SECONDS 0.05

/* The faults that should not end a batch. Zeroed, it tolerates none. */
typedef struct {
    nb_faults overlooked;     /* by the kind's judge */
    nb_passed_reports passed; /* by the sanitizers */
} nb_tolerance;

/* What tells one fault from another. */
typedef struct {
    nb_fault fault;
    char place[NB_PLACE_SIZE];
    /* A wrong answer has no place. One with too many matches is taken for a fault of its own. */
    bool too_many;
} nb_signature;

nb_signature nb_signature_of(const nb_judgement *judgement);
bool nb_signatures_equal(const nb_signature *a, const nb_signature *b);

/* A failure with all that is needed to show it again. It owns its cases, so it outlives the batch
 * that it came from. A zeroed one stands for no failure. */
typedef struct {
    nb_case_pair cases;
    nb_judgement judgement;
    nb_build build;
    nb_tolerance tolerance; /* under which it failed */
    uint64_t instruction;   /* the offset in the plugin at which it died, or 0 */
    nb_group_traits group;  /* its name is NULL if the user gave the case */
    bool stands_alone;      /* it failed in a fresh process, and not only after many other cases */
    /* These two are set once it has been investigated. The class of a wrong answer stays that, even
     * where the outcome has become the memory error that caused it. */
    nb_fault fault;
    nb_signature cause; /* what the checked build makes of a failure in the timed one, if any */
} nb_finding;

bool nb_is_found(const nb_finding *finding);
void nb_finding_free(const nb_examination *examination, nb_finding *finding);
nb_case_pair nb_case_pair_copy(const nb_examination *examination, nb_case_pair cases);
bool nb_case_is_left_out(const nb_examination *examination, const void *item);
bool nb_case_pair_is_inside(const nb_examination *examination, nb_case_pair cases);
void nb_case_pair_free(const nb_examination *examination, nb_case_pair *cases);

nb_examination nb_examination_open(nb_subject *subject, const nb_verify_options *options);
void nb_examination_close(nb_examination *examination);

/* What its calls of the subject have taken so far. */
double nb_examination_spent(const nb_examination *examination);

/* What the options' allowance leaves for a piece of work that starts now; infinite without one. */
double nb_examination_time_left(const nb_examination *examination);

/* Makes the build's next case start fresh processes, or sets their limit on one case. */
void nb_examiner_reset(const nb_examiner *examiner);
void nb_examiner_set_seconds(const nb_examiner *examiner, double seconds);

/* The limit on one of the group's cases, while looking for failures. */
double nb_examination_seconds(const nb_examination *examination, nb_group_traits group);

/* Each of these takes a finding of which only the build, the tolerance and the group are set. They
 * set its judgement, and the rest if a case fails. */

/* Runs the batch in the build's processes as they are, under their present limit on time. */
bool nb_examine_batch(const nb_examination *examination, nb_batch batch, nb_finding *finding,
                      nb_error *error);

/* Runs the cases in fresh processes, with the whole limit on time. */
bool nb_examine_afresh(const nb_examination *examination, nb_case_pair cases, nb_finding *finding,
                       nb_error *error);

/* The cases as a batch, which points into `room`. */
nb_batch nb_batch_of_pair(nb_case_pair cases, const void *room[2]);
