#include "harness/worker/watchdog.h"

#include "harness/base/file.h"
#include "harness/base/process.h"
#include "harness/base/sizes.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

static const size_t output_limit = 4 * NB_MIB;

/* The limit is on processor time, which a busy machine does not inflate. Wall time only has to
 * catch a plugin that sleeps or blocks. */
static double wall_limit(double seconds) {
    return 5 * seconds + 3;
}

/* A backstop for the limit that the kernel enforces, and the only one under ASan, whose shadow and
 * red zones need room. */
static size_t resident_limit(const nb_watchdog *watchdog) {
    const size_t memory = watchdog->limits.memory;
    return memory + (watchdog->build == NB_BUILD_CHECKED ? memory / 4 : 0) + 64 * NB_MIB;
}

static double processor_seconds(pid_t process) {
    clockid_t clock = 0;
    struct timespec used = {0};
    if (clock_getcpuclockid(process, &clock) == 0)
        clock_gettime(clock, &used);
    return (double)used.tv_sec + (double)used.tv_nsec * 1e-9;
}

/* Without shared pages, such as the text's. */
static size_t resident_bytes(pid_t process) {
    char path[64];
    snprintf(path, sizeof path, "/proc/%d/statm", process);
    nb_buffer line = {0};
    nb_error ignored;
    size_t pages = 0;
    if (nb_file_read(path, 256, &line, &ignored)) {
        char *rest = NULL;
        strtoul(nb_buffer_string(&line), &rest, 10);
        const size_t resident = strtoul(rest, &rest, 10);
        const size_t shared = strtoul(rest, NULL, 10);
        pages = resident > shared ? resident - shared : 0;
    }
    nb_buffer_free(&line);
    return pages * (size_t)sysconf(_SC_PAGESIZE);
}

nb_watchdog nb_watchdog_start(const nb_link *link, nb_conditions limits, nb_build build) {
    /* The heartbeat differs, so the first look starts the clocks; most calls end before it. */
    return (nb_watchdog){.link = link,
                         .limits = limits,
                         .build = build,
                         .heartbeat = link->mailbox->cases_begun - 1,
                         .next_look = nb_seconds_now() + NB_WATCHDOG_MILLISECONDS * 1e-3};
}

bool nb_watchdog_check(nb_watchdog *watchdog, nb_outcome *outcome) {
    const double now = nb_seconds_now();
    if (now < watchdog->next_look)
        return true;
    watchdog->next_look = now + NB_WATCHDOG_MILLISECONDS * 0.9e-3;
    const pid_t process = watchdog->link->process;
    const double processor = processor_seconds(process);
    const uint64_t heartbeat = watchdog->link->mailbox->cases_begun;
    if (heartbeat != watchdog->heartbeat) {
        watchdog->heartbeat = heartbeat;
        watchdog->wall_start = now;
        watchdog->processor_start = processor;
        watchdog->printed = 0;
    }
    const double seconds = watchdog->limits.seconds;
    if (watchdog->printed > output_limit)
        nb_outcome_set(outcome, NB_STATUS_OUTPUT_LIMIT, "printed more than %zu MiB in one case",
                       output_limit / NB_MIB);
    else if (resident_bytes(process) > resident_limit(watchdog))
        nb_outcome_set(outcome, NB_STATUS_OUT_OF_MEMORY, "went past the memory limit of %zu MiB",
                       watchdog->limits.memory / NB_MIB);
    else if (processor - watchdog->processor_start > seconds)
        nb_outcome_set(outcome, NB_STATUS_TIMEOUT, "did not finish in %g s", seconds);
    else if (now - watchdog->wall_start > wall_limit(seconds))
        nb_outcome_set(outcome, NB_STATUS_TIMEOUT, "was still waiting after %g s",
                       wall_limit(seconds));
    else
        return true;
    return false;
}
