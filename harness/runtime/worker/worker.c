#include "harness/runtime/worker/worker.h"

#include "harness/base/interrupt.h"
#include "harness/base/memory.h"
#include "harness/base/process.h"
#include "harness/base/resource-limits.h"
#include "harness/base/sizes.h"
#include "harness/runtime/worker/language.h"
#include "harness/runtime/worker/postmortem.h"
#include "harness/runtime/worker/source-line.h"
#include "harness/runtime/worker/spent.h"
#include "harness/runtime/worker/start-failure.h"
#include "harness/runtime/worker/usage.h"
#include "harness/runtime/worker/watchdog.h"

#include <math.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>

/* Loading gets at least this long, however short the limit on a case. */
static const double loading_seconds = 2;

/* The same for a runner, which has a runtime to start, whatever its slowness. */
static const double runner_loading_seconds = 10;

/* Under wide address randomisation, the AddressSanitizer of gcc 12 fails some starts at random.
 * Even if that were every second one, all of these attempts would fail once in a billion. */
enum {
    START_ATTEMPTS = 30,
    MOST_HUNG_STARTS = 3
};

struct nb_worker {
    nb_subject *subject;
    nb_build build;
    nb_conditions conditions;
    nb_link link;
    nb_outcome compiled;
    nb_passed_reports passed;
    nb_call_stack last_stack;
    nb_source_lines lines;
    double spent_seconds;
};

nb_worker *nb_worker_new(nb_subject *subject, nb_build build, nb_conditions conditions) {
    nb_worker *const worker = nb_allocate(1, sizeof *worker);
    *worker = (nb_worker){.subject = subject, .build = build, .conditions = conditions};
    if (conditions.seconds <= 0)
        worker->conditions.seconds = NB_DEFAULT_SECONDS;
    if (conditions.memory == 0)
        worker->conditions.memory = NB_DEFAULT_MEMORY;
    return worker;
}

void nb_worker_free(nb_worker *worker) {
    if (worker)
        nb_worker_reset(worker);
    free(worker);
}

void nb_worker_reset(nb_worker *worker) {
    nb_link_close(&worker->link);
}

void nb_worker_set_seconds(nb_worker *worker, double seconds) {
    worker->conditions.seconds = seconds;
}

void nb_worker_pass_reports(nb_worker *worker, const nb_passed_reports *passed) {
    worker->passed = *passed;
}

const nb_subject *nb_worker_subject(const nb_worker *worker) {
    return worker->subject;
}

/* Returns the worker's signal, or 0 if we were interrupted, or it has hung up or, as the outcome
 * then says, gone past a limit. */
static char await_signal(nb_link *link, nb_watchdog *watchdog, nb_outcome *outcome) {
    while (!nb_interrupted() && nb_watchdog_check(watchdog, outcome)) {
        const short wanted = link->unsent.length > 0 ? POLLIN | POLLOUT : POLLIN;
        struct pollfd channels[] = {
            {.fd = link->socket, .events = wanted},
            {.fd = link->output, .events = POLLIN},
            {.fd = link->runner.process ? link->runner.errors : -1, .events = POLLIN}};
        if (poll(channels, NB_COUNT(channels), NB_WATCHDOG_MILLISECONDS) <= 0)
            continue;
        if (channels[1].revents || channels[2].revents)
            watchdog->printed += nb_link_read_output(link);
        if (channels[0].revents & POLLOUT)
            nb_link_send_more(link);
        if (channels[0].revents & ~POLLOUT) {
            char signal = 0;
            recv(link->socket, &signal, 1, 0);
            if (signal != NB_SIGNAL_BORROW)
                return signal;
            nb_link_lend_file(link);
        }
    }
    return 0;
}

/* Collects what the process left behind, and says why it died unless the outcome already does.
 * `passed_limit` is ok, or the reason for which its runner was killed. */
static void close_dead_worker(nb_worker *worker, const nb_outcome *passed_limit, nb_buffer *reply,
                              nb_outcome *outcome) {
    nb_link *const link = &worker->link;
    const int wait_status = nb_link_kill(link);
    nb_link_read_output(link);
    nb_link_empty_mailbox(link, reply);
    worker->last_stack.offsets[0] = link->mailbox->last_place;
    memcpy(worker->last_stack.offsets + 1, link->mailbox->last_callers,
           sizeof link->mailbox->last_callers);
    if (passed_limit->status != NB_STATUS_OK && nb_died_of_its_runner(link))
        *outcome = *passed_limit;
    else if (outcome->status == NB_STATUS_OK)
        *outcome = nb_died_of_its_runner(link) ? nb_cause_of_runners_end(link)
                                               : nb_cause_of_death(link, wait_status);
    nb_link_close(link);
}

/* Running out of memory says nothing of a subject that could not have what it was promised. */
static bool check_memory_was_there(nb_conditions limits, const nb_outcome *outcome,
                                   nb_error *error) {
    if (outcome->status != NB_STATUS_OUT_OF_MEMORY ||
        !nb_limits_deny_memory(nb_link_memory(limits.memory)))
        return true;
    nb_error_set(error,
                 "a worker ran out of memory, and cannot have the %zu MiB that it is allowed",
                 limits.memory / NB_MIB);
    nb_limits_explain(error);
    return false;
}

static bool check_shortage(const nb_link *link, nb_error *error) {
    if (link->shortage == 0)
        return true;
    nb_error_set(error, "cannot pass a file to a worker: %s", strerror(link->shortage));
    nb_limits_explain(error);
    return false;
}

static void note_missed_work(nb_subject *subject, uint64_t missed) {
    static const char *const reasons[NB_MISSED_COUNT] = {
        [NB_MISSED_VECTOR_COMPARISONS] = "it compares vectors, which is not instrumented",
        [NB_MISSED_LOAD] = "it reads its input with an instruction that is not instrumented, such "
                           "as a masked load, a gather or inline assembly",
        [NB_MISSED_LIBRARY_CALL] = "it passes its input to a library that is not instrumented",
        [NB_MISSED_ASSEMBLY] = "it has inline assembly whose loads cannot be checked",
        [NB_MISSED_TOO_FEW_READS] = "it was seen to read less than one byte of every m, so it "
                                    "gives up too soon or some of its work is hidden",
    };
    /* The loader may know what made the loads that were not seen. */
    if (missed == NB_MISSED_LOAD && subject->why_missed)
        return;
    if (missed < NB_MISSED_COUNT && reasons[missed])
        subject->why_missed = reasons[missed];
}

static void note_unseen_counts(nb_subject *subject, const nb_mailbox *mailbox) {
    for (size_t i = 0; subject->hooks.runner && i < NB_COUNTER_COUNT; i++)
        if (mailbox->why_unseen[i][0] && !subject->why_unseen[i])
            subject->why_unseen[i] =
                nb_format("%.*s", (int)sizeof mailbox->why_unseen[i], mailbox->why_unseen[i]);
}

/* As await_signal. A runner can be some cases ahead of its worker, so at a limit only the runner is
 * killed, and `passed_limit` says why. The worker reads the replies that are left, and so dies on
 * the case that was at fault. */
static char await_signal_or_kill_runner(nb_link *link, nb_watchdog *watchdog,
                                        nb_outcome *passed_limit, nb_outcome *outcome) {
    char signal = await_signal(link, watchdog, outcome);
    if (outcome->status != NB_STATUS_OK && link->runner.process > 0) {
        *passed_limit = *outcome;
        *outcome = (nb_outcome){.status = NB_STATUS_OK};
        nb_runner_process_kill(&link->runner);
        watchdog->looked = false;
        signal = await_signal(link, watchdog, outcome);
    }
    if (signal == NB_SIGNAL_DONE && passed_limit->status != NB_STATUS_OK)
        return 0;
    return signal;
}

static bool await_reply(nb_worker *worker, const nb_call *call, nb_conditions limits,
                        nb_outcome *outcome, nb_error *error) {
    nb_link *const link = &worker->link;
    nb_watchdog watchdog = nb_watchdog_start(link, call, limits, worker->build);
    nb_outcome passed_limit = {.status = NB_STATUS_OK};
    for (;;) {
        const char signal = await_signal_or_kill_runner(link, &watchdog, &passed_limit, outcome);
        if (!nb_go_on(error) || !check_shortage(link, error)) {
            nb_worker_reset(worker);
            return false;
        }
        note_missed_work(worker->subject, link->mailbox->missed);
        note_unseen_counts(worker->subject, link->mailbox);
        if (signal != NB_SIGNAL_FULL && call->request >= NB_REQUEST_OF_KIND)
            worker->spent_seconds += nb_watchdog_spent_seconds(&watchdog);
        if (signal == NB_SIGNAL_DONE)
            nb_link_rest(link);
        const size_t held = call->reply->length;
        if (signal == NB_SIGNAL_FULL || signal == NB_SIGNAL_DONE)
            nb_link_empty_mailbox(link, call->reply);
        else
            close_dead_worker(worker, &passed_limit, call->reply, outcome);
        watchdog.replied += call->reply->length - held;
        const double before = nb_seconds_now();
        if (call->drain && !call->drain(call->reply, call->context, error)) {
            nb_worker_reset(worker);
            return false;
        }
        watchdog.excused += nb_seconds_now() - before;
        if (signal != NB_SIGNAL_FULL)
            return check_memory_was_there(limits, outcome, error);
        send(link->socket, &(char){NB_SIGNAL_EMPTIED}, 1, MSG_NOSIGNAL | MSG_DONTWAIT);
    }
}

/* Before the watchdog multiplies it. */
static double least_loading_seconds(const nb_subject *subject) {
    return subject->hooks.runner ? runner_loading_seconds / nb_slowness_of(subject)
                                 : loading_seconds;
}

/* The limits are the harness's own, since the subject is not loaded yet. If there is no handshake,
 * the process is ended and `death` says how. */
static bool await_handshake(nb_worker *worker, nb_outcome *death) {
    nb_link *const link = &worker->link;
    const nb_conditions limits = {.seconds = least_loading_seconds(worker->subject),
                                  .memory = NB_DEFAULT_MEMORY};
    nb_watchdog watchdog = nb_watchdog_start(link, &(nb_call){0}, limits, worker->build);
    *death = (nb_outcome){.status = NB_STATUS_OK};
    if (await_signal(link, &watchdog, death) == NB_SIGNAL_STARTED)
        return true;
    const int wait_status = nb_link_kill(link);
    nb_link_read_output(link);
    if (death->status == NB_STATUS_OK)
        *death = nb_cause_of_death(link, wait_status);
    return false;
}

/* Leaves a process that is about to load the subject. Failing that is an error, not an outcome. */
static bool launch(nb_worker *worker, nb_error *error) {
    size_t hung = 0;
    for (size_t attempt = 1;; attempt++) {
        nb_outcome death;
        if (!nb_link_open(&worker->link, worker->subject, worker->build, &worker->conditions,
                          error))
            return false;
        if (await_handshake(worker, &death))
            return true;
        hung += death.status == NB_STATUS_TIMEOUT;
        const bool last = attempt == START_ATTEMPTS || hung == MOST_HUNG_STARTS;
        if (last)
            nb_explain_start_failure(&worker->link, worker->build, &death, attempt, error);
        nb_worker_reset(worker);
        if (!nb_go_on(error) || last)
            return false;
    }
}

/* Leaves a process ready for a request, unless the outcome says why not. */
static bool start(nb_worker *worker, nb_outcome *outcome, nb_error *error) {
    nb_subject *const subject = worker->subject;
    *outcome = subject->availability;
    if (outcome->status != NB_STATUS_OK)
        return true;
    if (worker->compiled.status == NB_STATUS_OK &&
        !nb_subject_build(subject, worker->build, &worker->compiled, error))
        return false;
    *outcome = worker->compiled;
    if (outcome->status != NB_STATUS_OK)
        return true;
    nb_conditions limits = worker->conditions;
    limits.seconds = fmax(limits.seconds, least_loading_seconds(subject));
    nb_buffer nothing = {0};
    const bool ok = launch(worker, error) &&
                    await_reply(worker, &(nb_call){.reply = &nothing}, limits, outcome, error);
    nb_buffer_free(&nothing);
    return ok;
}

bool nb_worker_call(nb_worker *worker, const nb_call *call, nb_outcome *outcome, nb_error *error) {
    outcome->status = NB_STATUS_OK;
    outcome->fault = NB_FAULT_NONE;
    outcome->place[0] = '\0';
    outcome->reason[0] = '\0';
    worker->last_stack.offsets[0] = 0;
    if (worker->link.process != 0 && worker->link.mailbox->spent &&
        call->request >= NB_REQUEST_OF_KIND)
        nb_worker_reset(worker);
    if (worker->link.process == 0 && !start(worker, outcome, error))
        return false;
    if (outcome->status != NB_STATUS_OK)
        return true;
    worker->link.mailbox->passed = worker->passed;
    nb_link_send(&worker->link, call);
    return await_reply(worker, call, worker->conditions, outcome, error);
}

void nb_worker_reject_reply(nb_worker *worker, nb_outcome *outcome) {
    if (outcome->status != NB_STATUS_OK)
        return;
    nb_outcome_set(outcome, NB_STATUS_CRASH, "overwrote the worker's own memory");
    nb_worker_reset(worker);
}

nb_status nb_status_of(uint64_t result) {
    switch (result) {
    case NB_OK:
        return NB_STATUS_OK;
    case NB_UNSUPPORTED:
        return NB_STATUS_UNSUPPORTED;
    case NB_NO_MEMORY:
        return NB_STATUS_OUT_OF_MEMORY;
    default:
        return NB_STATUS_WRONG;
    }
}

nb_outcome nb_outcome_of(uint64_t result) {
    static const char *const reasons[NB_STATUS_COUNT] = {
        [NB_STATUS_OK] = "",
        [NB_STATUS_UNSUPPORTED] = "does not support this input",
        [NB_STATUS_OUT_OF_MEMORY] = "needs more than the memory limit allows",
        [NB_STATUS_WRONG] = "returned a result that this operation cannot have",
    };
    nb_outcome outcome;
    nb_outcome_set(&outcome, nb_status_of(result), "%s", reasons[nb_status_of(result)]);
    return outcome;
}

uint64_t nb_worker_last_place(const nb_worker *worker) {
    return worker->last_stack.offsets[0];
}

void nb_worker_locate(nb_worker *worker, nb_outcome *outcome) {
    if (outcome->place[0])
        return;
    snprintf(outcome->place, sizeof outcome->place, "%s",
             nb_source_line(&worker->lines, worker->subject, worker->build, &worker->last_stack));
    if (outcome->place[0])
        nb_outcome_reword(outcome, "%s, at %s", outcome->reason, outcome->place);
}

double nb_worker_processor_seconds(const nb_worker *worker) {
    return nb_processor_seconds_of(worker->link.process);
}

double nb_worker_spent_seconds(const nb_worker *worker) {
    return worker->spent_seconds;
}
