/* Holds a worker and its runner to their limits while the harness waits. Private to this folder. */
#pragma once

#include "harness/runtime/worker/link.h"

typedef struct {
    double wall;
    double processor;
    size_t printed; /* bytes */
} nb_usage;

typedef struct {
    nb_link *link;
    nb_conditions limits;
    nb_build build;
    /* The caller adds to these three. */
    size_t printed;
    size_t replied;
    double excused; /* seconds for which the harness kept the worker waiting */

    size_t reply_limit;
    nb_usage start;
    bool looked;
    uint64_t heartbeat;
    nb_usage case_start; /* when that heartbeat was first noticed */
    nb_usage call_start;
} nb_watchdog;

/* How long the caller may wait between two checks. */
enum {
    NB_WATCHDOG_MILLISECONDS = 10
};

/* The limit on time is multiplied by the subject's slowness. */
nb_watchdog nb_watchdog_start(nb_link *link, const nb_call *call, nb_conditions limits,
                              nb_build build);

/* False, with the outcome set, once the worker is past a limit. */
bool nb_watchdog_check(nb_watchdog *watchdog, nb_outcome *outcome);

/* Since the start, as spent.h measures it. The worker must not have been reaped. */
double nb_watchdog_spent_seconds(const nb_watchdog *watchdog);
