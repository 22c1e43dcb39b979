/* The one path that runs a subject: a process of its own, under limits, serving many calls.
 *
 * Whatever the subject does there (crash, hang, exhaust memory, print without end, exit) comes back
 * as an outcome, and the next call gets a fresh process. The process is given inputs only; answers
 * are judged on this side. A process that fails before it loads the subject is an error instead. */
#pragma once

#include "harness/base/region.h"
#include "harness/runtime/worker/protocol.h"
#include "harness/runtime/worker/subject.h"

typedef struct {
    double seconds;   /* processor time for one case; wall time may be a few times that */
    size_t memory;    /* bytes, not counting a shared text */
    uint64_t seed;    /* for the plugin's nb_setup */
    bool zeroed_heap; /* malloc and new give zeros, and never junk */
} nb_conditions;

#define NB_DEFAULT_SECONDS 10.0
#define NB_DEFAULT_MEMORY ((size_t)2 << 30)

typedef struct nb_worker nb_worker;

/* Nothing is compiled or started before the first call. `subject` must outlive the worker. */
nb_worker *nb_worker_new(nb_subject *subject, nb_build build, nb_conditions conditions);
void nb_worker_free(nb_worker *worker);

/* Makes the next call start a fresh process, with no state left from earlier ones. */
void nb_worker_reset(nb_worker *worker);
void nb_worker_set_seconds(nb_worker *worker, double seconds);
/* Holds from the next call on. A sanitizer reports an instruction only once in a process, so a
 * report that was passed comes again only after a reset. */
void nb_worker_pass_reports(nb_worker *worker, const nb_passed_reports *passed);
const nb_subject *nb_worker_subject(const nb_worker *worker);

typedef struct {
    unsigned request; /* one of protocol.h, or of the records.h of the subject's kind */
    nb_bytes payload;
    const nb_region *shared; /* mapped read-only for the call, or NULL */
    /* Receives the reply, up to the worker's death if it dies. */
    nb_buffer *reply;
    /* Optional: called whenever `reply` has grown, and may empty it. */
    bool (*drain)(nb_buffer *reply, void *context, nb_error *error);
    void *context;
} nb_call;

/* The limits on time and output apply to each case, which the worker marks with nb_begin_case.
 * A confined worker also has wider ones on the whole call. */
bool nb_worker_call(nb_worker *worker, const nb_call *call, nb_outcome *outcome, nb_error *error);

/* For a reply that makes no sense: sets the outcome, unless it has a cause already. */
void nb_worker_reject_reply(nb_worker *worker, nb_outcome *outcome);

/* What an nb_result from a worker stands for, where only NB_OK is right. */
nb_status nb_status_of(uint64_t result);
nb_outcome nb_outcome_of(uint64_t result);

/* After a call that ended in a crash or a memory error: adds "at FILE:LINE" to the reason, if the
 * plugin's debugging information tells. It runs addr2line once for each new place. */
void nb_worker_locate(nb_worker *worker, nb_outcome *outcome);

/* The offset in the plugin of the instruction at which the last call died, or 0. */
uint64_t nb_worker_last_place(const nb_worker *worker);

/* The processor time that its present process has used; 0 if it has none. */
double nb_worker_processor_seconds(const nb_worker *worker);
