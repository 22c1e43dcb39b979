#include "harness/runtime/worker/watchdog.h"

#include "harness/base/process.h"
#include "harness/base/sizes.h"
#include "harness/runtime/worker/language.h"
#include "harness/runtime/worker/usage.h"

#include <math.h>

static const size_t output_limit = 4 * NB_MIB;

/* A runtime starts a few threads for each processor. No other limit counts them. */
enum {
    MOST_RUNNER_THREADS = 256
};

/* A plugin can forge the heartbeat and the reply, so a confined one also has limits on the whole
 * call. An honest reply has at most an offset of eight bytes for each byte of input. */
enum {
    CALL_TIME_FACTOR = 20,
    CALL_SPARE_SECONDS = 2,
    CALL_OUTPUT = 1024 * NB_MIB,
    REPLY_FACTOR = 16,
    REPLY_SPARE = 64 * NB_MIB
};

/* The limit is on processor time, which a busy machine does not inflate. Wall time only has to
 * catch a plugin that sleeps or blocks. */
static const double wall_factor = 5;

static double wall_limit(double seconds) {
    return wall_factor * seconds + 3;
}

/* A busy machine can keep any call waiting for so many seconds. */
static const double ordinary_wait = 0.1;

static double processor_seconds(const nb_link *link) {
    return (nb_processor_seconds_of(link->process) +
            nb_processor_seconds_of(link->runner.process)) /
           (double)link->processors;
}

/* A backstop for the limit that the kernel enforces, and the only one under ASan, whose shadow and
 * red zones need room. */
static size_t resident_limit(const nb_watchdog *watchdog) {
    const size_t memory = watchdog->limits.memory;
    return memory + (watchdog->build == NB_BUILD_CHECKED ? memory / 4 : 0) + 64 * NB_MIB +
           watchdog->link->runner.own_memory;
}

nb_watchdog nb_watchdog_start(nb_link *link, const nb_call *call, nb_conditions limits,
                              nb_build build) {
    /* The first look starts the clocks, and most calls end before it. A confined worker must not
     * be able to grow unseen through many short calls. */
    if (!link->confined)
        link->next_look = nb_seconds_now() + NB_WATCHDOG_MILLISECONDS * 1e-3;
    limits.seconds *= nb_slowness_of(link->subject);
    const size_t input = call->payload.length + (call->shared ? call->shared->length : 0);
    return (nb_watchdog){.link = link,
                         .limits = limits,
                         .build = build,
                         .reply_limit = REPLY_SPARE + REPLY_FACTOR * input,
                         .start = {nb_seconds_now(), processor_seconds(link), 0}};
}

/* A runtime's compiler and collector work beside the subject, so their time is counted only as far
 * as the clock has moved. */
static nb_usage since(const nb_link *link, nb_usage start, nb_usage now) {
    const double wall = now.wall - start.wall;
    const double processor = now.processor - start.processor;
    return (nb_usage){wall, link->runner.process ? fmin(processor, wall) : processor,
                      now.printed - start.printed};
}

static bool check_case(const nb_watchdog *watchdog, nb_usage used, nb_outcome *outcome) {
    const double seconds = watchdog->limits.seconds;
    const nb_link *const link = watchdog->link;
    const nb_footprint runner = nb_footprint_of(link->runner.process);
    const size_t resident =
        nb_footprint_of(link->process).bytes + nb_loans_bytes(&link->loans) + runner.bytes;
    if (used.printed > output_limit)
        nb_outcome_set(outcome, NB_STATUS_OUTPUT_LIMIT, "printed more than %zu MiB in one case",
                       output_limit / NB_MIB);
    else if (resident > resident_limit(watchdog))
        nb_outcome_set(outcome, NB_STATUS_OUT_OF_MEMORY, "went past the memory limit of %zu MiB",
                       watchdog->limits.memory / NB_MIB);
    else if (link->confined && runner.threads > MOST_RUNNER_THREADS)
        nb_outcome_set(outcome, NB_STATUS_CRASH,
                       "started more than %d threads, which is not allowed", MOST_RUNNER_THREADS);
    else if (used.processor > seconds)
        nb_outcome_set(outcome, NB_STATUS_TIMEOUT, "did not finish in %g s", seconds);
    else if (used.wall > wall_limit(seconds))
        nb_outcome_set(outcome, NB_STATUS_TIMEOUT, "was still waiting after %g s",
                       wall_limit(seconds));
    else
        return true;
    return false;
}

static bool check_call(const nb_watchdog *watchdog, nb_usage used, nb_outcome *outcome) {
    const double seconds = CALL_TIME_FACTOR * watchdog->limits.seconds + CALL_SPARE_SECONDS;
    if (used.printed > CALL_OUTPUT)
        nb_outcome_set(outcome, NB_STATUS_OUTPUT_LIMIT,
                       "printed more than %zu MiB in one batch of cases", CALL_OUTPUT / NB_MIB);
    else if (watchdog->replied > watchdog->reply_limit)
        nb_outcome_set(outcome, NB_STATUS_OUTPUT_LIMIT, "reported far more than any answer holds");
    else if (used.processor > seconds || used.wall > wall_limit(seconds))
        nb_outcome_set(outcome, NB_STATUS_TIMEOUT, "did not finish a batch of cases in %g s",
                       seconds);
    else
        return true;
    return false;
}

bool nb_watchdog_check(nb_watchdog *watchdog, nb_outcome *outcome) {
    nb_link *const link = watchdog->link;
    const double wall = nb_seconds_now();
    if (wall < link->next_look)
        return true;
    link->next_look = wall + NB_WATCHDOG_MILLISECONDS * 0.9e-3;
    const nb_usage now = {wall - watchdog->excused, processor_seconds(link), watchdog->printed};
    const uint64_t heartbeat = link->mailbox->cases_begun;
    if (!watchdog->looked)
        watchdog->call_start = now;
    if (!watchdog->looked || heartbeat != watchdog->heartbeat)
        watchdog->case_start = now;
    watchdog->looked = true;
    watchdog->heartbeat = heartbeat;
    return check_case(watchdog, since(link, watchdog->case_start, now), outcome) &&
           (!link->confined ||
            check_call(watchdog, since(link, watchdog->call_start, now), outcome));
}

double nb_watchdog_spent_seconds(const nb_watchdog *watchdog) {
    const nb_link *const link = watchdog->link;
    const nb_usage now = {nb_seconds_now() - watchdog->excused, processor_seconds(link), 0};
    const nb_usage used = since(link, watchdog->start, now);
    return fmax(0, fmax(used.processor, (used.wall - ordinary_wait) / wall_factor)) /
           nb_slowness_of(link->subject);
}
