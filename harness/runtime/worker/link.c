#include "harness/runtime/worker/link.h"

#include "harness/base/home.h"
#include "harness/base/memory.h"
#include "harness/base/process.h"
#include "harness/base/sizes.h"
#include "harness/runtime/sandbox/sandbox.h"
#include "harness/runtime/worker/idle-runners.h"
#include "harness/runtime/worker/threads.h"
#include "harness/runtime/worker/usage.h"
#include "harness/runtime/worker/zeroed-heap.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/personality.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <unistd.h>

enum {
    KEPT_OUTPUT = 1 << 15,
    SEND_SECONDS = 30,
    OUT_OF_THE_WAY = 32,
    CONFINED_DESCRIPTORS = 256,
    LARGEST_IDLE_RUNNER = 192 * NB_MIB
};

size_t nb_link_memory(size_t subject_memory) {
    const size_t own_memory = 32 * NB_MIB;
    return subject_memory + own_memory;
}

typedef struct {
    int channels[4]; /* what it gets from NB_SOCKET_DESCRIPTOR on */
    int channel_count;
    nb_build build;
    size_t memory;
    bool confined;
    bool no_threads;
    bool zeroed_heap;
} worker_setup;

static void configure_sanitizers(const worker_setup *given) {
    /* The worker's own hooks decide whether a report ends the process. Leaks are found
     * by the counted build, case by case. */
    const char *const common =
        "halt_on_error=0:abort_on_error=1:symbolize=0:color=never:handle_segv=0:"
        "handle_sigbus=0:handle_sigfpe=0:use_sigaltstack=0";
    setenv("UBSAN_OPTIONS", common, 1);
    setenv("ASAN_OPTIONS",
           nb_format("%s:detect_leaks=0:print_legend=0:malloc_context_size=0:quarantine_size_mb=8:"
                     "max_malloc_fill_size=65536:allocator_may_return_null=1:"
                     "max_allocation_size_mb=%zu%s",
                     common, given->memory / NB_MIB + 1,
                     given->zeroed_heap ? ":malloc_fill_byte=0" : ""),
           1);
    /* Older runtimes fail at random to start under the wide address randomisation of new kernels.
     * Where this call is refused, worker.c tries again until one starts. */
    personality(ADDR_NO_RANDOMIZE);
}

/* Google Benchmark takes each of its flags from a variable too, as it loads. They could make it
 * time nothing, warm up on a dictionary that can be filled only once, or overwrite a file. */
static void drop_benchmark_variables(void) {
    char **kept = environ;
    for (char **variable = environ; *variable; variable++)
        if (!nb_bytes_start_with(nb_bytes_of(*variable), nb_bytes_of("BENCHMARK_")))
            *kept++ = *variable;
    *kept = NULL;
}

/* The counters and the guided search follow one thread. Threads that spin while they wait would
 * slow the harness, and the other side of a comparison. */
static void configure_threads(const worker_setup *given) {
    if (given->no_threads)
        setenv(NB_NO_THREADS_VARIABLE, "1", 1);
    if (given->build == NB_BUILD_COUNTED || given->build == NB_BUILD_GUIDED) {
        setenv("OMP_NUM_THREADS", "1", 1);
        setenv("OMP_THREAD_LIMIT", "1", 1);
    }
    setenv("OMP_WAIT_POLICY", "passive", 0);
}

/* They are moved away first, as one may have the number that another is to get. */
static bool place_channels(const worker_setup *given) {
    _Static_assert(NB_MAILBOX_DESCRIPTOR == NB_SOCKET_DESCRIPTOR + 1 &&
                       NB_RUNNER_REQUESTS == NB_SOCKET_DESCRIPTOR + 2 &&
                       NB_RUNNER_REPLIES == NB_SOCKET_DESCRIPTOR + 3,
                   "the channels are numbered in a row");
    int moved[NB_COUNT(given->channels)];
    for (int i = 0; i < given->channel_count; i++) {
        moved[i] = fcntl(given->channels[i], F_DUPFD_CLOEXEC, OUT_OF_THE_WAY);
        if (moved[i] < 0) {
            errno = EMFILE;
            return false;
        }
    }
    for (int i = 0; i < given->channel_count; i++)
        if (dup2(moved[i], NB_SOCKET_DESCRIPTOR + i) < 0)
            return false;
    return true;
}

/* Runs in the new process. */
static bool become_worker(const void *context) {
    const worker_setup *const given = context;
    if (!place_channels(given))
        return false;
    drop_benchmark_variables();
    if (given->confined) {
        nb_sandbox_drop_files_and_environment(NB_SOCKET_DESCRIPTOR + given->channel_count);
        nb_process_limit(RLIMIT_NOFILE, CONFINED_DESCRIPTORS);
    }
    configure_threads(given);
    if (given->zeroed_heap)
        setenv(NB_HEAP_VARIABLE, NB_HEAP_OF_ZEROS, 1);
    nb_process_limit(RLIMIT_CORE, 0);
    nb_process_limit(RLIMIT_STACK, 8 * NB_MIB);
    /* ASan reserves terabytes, so there the harness's watch on resident memory is the only limit.
     */
    if (given->build == NB_BUILD_CHECKED)
        configure_sanitizers(given);
    else
        nb_process_limit(RLIMIT_DATA, nb_link_memory(given->memory));
    return true;
}

/* Returns its descriptor, or -1. It is sealed, since shrinking it would crash the harness. */
static int create_mailbox(nb_link *link) {
    const int descriptor = memfd_create("mailbox", MFD_CLOEXEC | MFD_ALLOW_SEALING);
    void *mailbox = MAP_FAILED;
    if (descriptor >= 0 && ftruncate(descriptor, sizeof(nb_mailbox)) == 0 &&
        fcntl(descriptor, F_ADD_SEALS, F_SEAL_SHRINK | F_SEAL_GROW) == 0)
        mailbox = mmap(NULL, sizeof(nb_mailbox), PROT_READ | PROT_WRITE, MAP_SHARED, descriptor, 0);
    if (mailbox == MAP_FAILED) {
        close(descriptor);
        return -1;
    }
    link->mailbox = mailbox;
    return descriptor;
}

static nb_strings worker_arguments(const nb_subject *subject, nb_build build, uint64_t seed) {
    nb_strings argv = {0};
    char *const stem = nb_home_path("worker");
    nb_strings_printf(&argv, "%s-%s", stem, nb_build_name(build));
    free(stem);
    if (subject->confined)
        nb_strings_add(&argv, NB_CONFINED_FLAG);
    if (nb_faults_have(subject->allowed, NB_FAULT_STRAY_READ))
        nb_strings_add(&argv, NB_STRAY_READS_FLAG);
    nb_strings_add(&argv, subject->objects[build]);
    nb_strings_printf(&argv, "%" PRIu64, seed);
    for (size_t i = 0; i < subject->options.count; i++)
        nb_strings_add(&argv, subject->options.items[i]);
    return argv;
}

static bool attach_runner(nb_link *link, size_t memory, nb_error *error) {
    if (!link->subject->hooks.runner)
        return true;
    if (!nb_idle_runners_take(link->subject, memory, &link->runner))
        return nb_runner_process_start(&link->runner, link->subject, memory, error);
    /* What it printed for an earlier worker explains nothing about this one. */
    nb_link_read_output(link);
    nb_buffer_truncate(&link->printed, 0);
    return true;
}

bool nb_link_open(nb_link *link, nb_subject *subject, nb_build build,
                  const nb_conditions *conditions, nb_error *error) {
    *link = (nb_link){.subject = subject,
                      .confined = subject->confined,
                      .processors = subject->threads ? nb_processor_count() : 1};
    /* A plugin that is neither confined nor part of a project has always been free to start
     * threads. */
    const bool no_threads = subject->confined || (subject->building_flags && !subject->threads);
    int sockets[2] = {-1, -1};
    int output[2] = {-1, -1};
    const int mailbox = create_mailbox(link);
    if (mailbox < 0)
        return nb_fail(error, "cannot start a worker: %s", strerror(errno));
    bool ok = (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, sockets) == 0 &&
               pipe2(output, O_CLOEXEC) == 0 && fcntl(output[0], F_SETFL, O_NONBLOCK) == 0) ||
              nb_fail(error, "cannot start a worker: %s", strerror(errno));
    link->socket = sockets[0];
    link->output = output[0];
    ok = ok && attach_runner(link, conditions->memory, error);
    if (ok) {
        const struct timeval send_timeout = {.tv_sec = SEND_SECONDS};
        setsockopt(link->socket, SOL_SOCKET, SO_SNDTIMEO, &send_timeout, sizeof send_timeout);
        nb_strings argv = worker_arguments(subject, build, conditions->seed);
        const worker_setup given = {
            .channels = {sockets[1], mailbox, link->runner.requests, link->runner.replies},
            .channel_count = link->runner.process ? 4 : 2,
            .build = build,
            .memory = conditions->memory,
            .confined = link->confined,
            .no_threads = no_threads,
            .zeroed_heap = conditions->zeroed_heap};
        const nb_program program = {.argv = argv.items, .before = become_worker, .context = &given};
        pid_t process = 0;
        ok = nb_process_start(&program, output[1], output[1], &process, error);
        link->process = ok ? process : 0;
        nb_strings_free(&argv);
    }
    close(mailbox);
    close(sockets[1]);
    close(output[1]);
    if (!ok)
        nb_link_close(link);
    return ok;
}

/* A descriptor through which the worker cannot change the region. */
static int reopen_read_only(const nb_region *region) {
    char path[64];
    snprintf(path, sizeof path, "/proc/self/fd/%d", region->descriptor);
    return open(path, O_RDONLY | O_CLOEXEC);
}

static int send_flags(const nb_link *link) {
    return MSG_NOSIGNAL | (link->confined ? MSG_DONTWAIT : 0);
}

/* Closes `descriptor`, which may be -1 for none. */
static bool send_with_descriptor(const nb_link *link, struct iovec part, int descriptor) {
    struct msghdr message = {.msg_iov = &part, .msg_iovlen = 1};
    _Alignas(struct cmsghdr) uint8_t control[CMSG_SPACE(sizeof(int))] = {0};
    if (descriptor >= 0) {
        message.msg_control = control;
        message.msg_controllen = sizeof control;
        struct cmsghdr *const attached = (struct cmsghdr *)control;
        *attached = (struct cmsghdr){.cmsg_len = CMSG_LEN(sizeof descriptor),
                                     .cmsg_level = SOL_SOCKET,
                                     .cmsg_type = SCM_RIGHTS};
        memcpy(CMSG_DATA(attached), &descriptor, sizeof descriptor);
    }
    const bool sent = sendmsg(link->socket, &message, send_flags(link)) == (ssize_t)part.iov_len;
    if (descriptor >= 0)
        close(descriptor);
    return sent;
}

static void stop_sending(nb_link *link) {
    link->unsent.length = 0;
    shutdown(link->socket, SHUT_WR);
}

static bool send_header(nb_link *link, const nb_call *call) {
    nb_header header = {call->request, call->payload.length, 0};
    int region = -1;
    if (call->shared && call->shared->serial != link->shared_serial) {
        link->shared_serial = call->shared->serial;
        header.shared_length = call->shared->length;
        region = reopen_read_only(call->shared);
        if (region < 0) {
            link->shortage = errno;
            return false;
        }
    }
    return send_with_descriptor(link, (struct iovec){&header, sizeof header}, region);
}

void nb_link_send(nb_link *link, const nb_call *call) {
    nb_buffer_truncate(&link->printed, 0);
    link->unsent = call->payload;
    if (!send_header(link, call))
        stop_sending(link);
    nb_link_send_more(link);
    nb_runner_process_wake(&link->runner);
    if (link->confined)
        kill(link->process, SIGCONT);
}

void nb_link_send_more(nb_link *link) {
    nb_bytes *const rest = &link->unsent;
    while (rest->length > 0) {
        const ssize_t sent = send(link->socket, rest->data, rest->length, send_flags(link));
        if (sent > 0)
            *rest = (nb_bytes){rest->data + sent, rest->length - (size_t)sent};
        else if (link->confined && errno == EAGAIN)
            return;
        else if (errno != EINTR)
            stop_sending(link);
    }
}

void nb_link_lend_file(nb_link *link) {
    const struct iovec answer = {&(char){NB_SIGNAL_BORROW}, 1};
    const int file = nb_loans_add(&link->loans);
    if (file < 0 && link->loans.count < NB_MOST_LOANS)
        link->shortage = errno;
    if (!send_with_descriptor(link, answer, file))
        stop_sending(link);
}

void nb_link_rest(const nb_link *link) {
    if (link->confined && link->process > 0)
        kill(link->process, SIGSTOP);
    nb_runner_process_rest(&link->runner);
}

static size_t read_printed(int *from, nb_buffer *printed) {
    uint8_t block[1 << 16];
    const ssize_t got = read(*from, block, sizeof block);
    if (got == 0) {
        close(*from);
        *from = -1;
    }
    if (got <= 0)
        return 0;
    nb_buffer_add(printed, block, (size_t)got);
    if (printed->length > KEPT_OUTPUT) {
        memmove(printed->data, printed->data + printed->length - KEPT_OUTPUT, KEPT_OUTPUT);
        nb_buffer_truncate(printed, KEPT_OUTPUT);
    }
    return (size_t)got;
}

size_t nb_link_read_output(nb_link *link) {
    const size_t by_worker = read_printed(&link->output, &link->printed);
    return by_worker +
           (link->runner.parent ? read_printed(&link->runner.errors, &link->printed) : 0);
}

void nb_link_empty_mailbox(nb_link *link, nb_buffer *reply) {
    nb_buffer_add(reply, link->mailbox->reply, nb_min(link->mailbox->used, NB_MAILBOX_CAPACITY));
    link->mailbox->used = 0;
}

int nb_link_kill(nb_link *link) {
    const int status = link->process > 0 ? nb_process_end(link->process) : 0;
    link->process = 0;
    return status;
}

void nb_link_close(nb_link *link) {
    if (!link->mailbox)
        return;
    nb_link_kill(link);
    if (link->mailbox->runner_idle && link->runner.process > 0 &&
        nb_footprint_of(link->runner.process).bytes <= LARGEST_IDLE_RUNNER)
        nb_idle_runners_add(link->subject, &link->runner);
    nb_runner_process_close(&link->runner);
    munmap(link->mailbox, sizeof *link->mailbox);
    close(link->socket);
    close(link->output);
    nb_loans_free(&link->loans);
    nb_buffer_free(&link->printed);
    *link = (nb_link){0};
}
