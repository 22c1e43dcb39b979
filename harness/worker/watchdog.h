/* Holds a worker to its limits while the harness waits for it. Private to this folder. */
#pragma once

#include "harness/worker/link.h"

typedef struct {
    const nb_link *link;
    nb_conditions limits;
    nb_build build;
    size_t printed;     /* bytes during the present case; the caller adds to it */
    uint64_t heartbeat; /* as it stood when that case was first noticed, with the two clocks */
    double wall_start;
    double processor_start;
    double next_look;
} nb_watchdog;

/* How long the caller may wait between two checks. */
enum {
    NB_WATCHDOG_MILLISECONDS = 10
};

nb_watchdog nb_watchdog_start(const nb_link *link, nb_conditions limits, nb_build build);

/* False, with the outcome set, once the worker is past a limit. */
bool nb_watchdog_check(nb_watchdog *watchdog, nb_outcome *outcome);
