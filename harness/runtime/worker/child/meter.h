/* Reads the counters of a counted plugin, and follows its use of the heap. In the other builds,
 * and for a prebuilt plugin, what cannot be seen comes out as NB_UNOBSERVED. */
#pragma once

#include "algorithms/plugin.h"
#include "harness/base/bytes.h"
#include "harness/runtime/probes/probes.h"
#include "harness/runtime/worker/exchange.h"

/* Kept by the counted worker's malloc, in the sizes that were asked for. */
typedef struct {
    bool followed; /* this worker has that malloc */
    /* The plugin is running. It is volatile because a compiler takes malloc to read no variable of
     * ours, and would drop a store that lasts only for that call. */
    volatile bool metering;
    uint64_t held;
    uint64_t peak;
    uint64_t allocations;
    uint64_t failing_allocation; /* the value of `allocations` at which one fails, or 0 */
} nb_heap_use;

extern nb_heap_use nb_heap;

typedef struct {
    uint64_t comparisons;
    uint64_t preprocess_comparisons; /* made by foreign code, and not among `comparisons` */
    uint64_t reads;
    uint64_t distinct;
    uint64_t steps;
    uint64_t backups;
    uint64_t delay;
    uint64_t preprocess_steps; /* told by a runner, and also among `steps` */
} nb_meter_counts;

/* `library` is the plugin's handle from dlopen. */
void nb_meter_attach(void *library, const nb_plugin *plugin);

/* For a subject that a runner holds, in place of that. The meter then adds up the counts that are
 * reported while it runs, by nb_counter, if the runner `counts` at all. The heap is not followed.
 */
void nb_meter_attach_runner(bool counts);
void nb_meter_report(const uint64_t counts[NB_COUNTER_COUNT]);

/* Bracket a call into the plugin. Reads are counted of the `watched` bytes. */
void nb_meter_start(nb_bytes watched);
nb_meter_counts nb_meter_stop(void);

/* Makes the counts unobserved if fewer positions were read than any correct answer needs. */
void nb_meter_require_reads(nb_meter_counts *reading, uint64_t least);

/* Since the meter started. */
uint64_t nb_meter_steps(void);

/* These last until the meter stops. The pattern is needed to count foreign code. */
void nb_meter_follow(nb_bytes pattern);
void nb_meter_observe(const nb_probe_observer *observer);

/* This lasts until it is called with NULL, whether or not the meter runs. */
void nb_meter_observe_visits(nb_visit_observer *observer);

/* Fills the stack below the caller, with junk. So too what malloc gives out from now on, unless
 * that is to be zeros. */
void nb_leave_junk(void);
