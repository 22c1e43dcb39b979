#include "harness/loaders/compiler/tools.h"

#include "harness/base/interrupt.h"
#include "harness/base/resource-limits.h"
#include "harness/base/sizes.h"
#include "harness/runtime/sandbox/sandbox.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/statvfs.h>

enum {
    COMPILER_SECONDS = 60,
    PROJECT_SECONDS = 1800,
    KILLED = 128 + SIGKILL,
    /* A compiler removes what it had half written, so a disk that it filled is not quite full. */
    LEAST_FREE_BYTES = 16 * NB_MIB,
    LEAST_FREE_FILES = 8,
    /* A compiler's libraries, and the data that the sandbox allows it. */
    COMPILER_MEMORY = 1000 * NB_MIB
};

/* Diagnostics are read in English. Half of a link's time is page faults on its heap, which huge
 * pages spare it; a C library before glibc 2.35 ignores that setting. */
static bool set_environment(const void *context) {
    (void)context;
    return setenv("LC_ALL", "C", 1) == 0 &&
           setenv("GLIBC_TUNABLES", "glibc.malloc.hugetlb=1:glibc.malloc.top_pad=16777216", 0) == 0;
}

bool nb_has_located_error(const nb_compilation *job) {
    for (size_t i = 0; i < job->places.count; i++)
        if (job->places.items[i].line > 0)
            return true;
    return false;
}

static bool is_nearly_full(const char *folder) {
    struct statvfs disk;
    return statvfs(folder, &disk) == 0 &&
           ((disk.f_blocks > 0 && disk.f_bavail * disk.f_frsize < LEAST_FREE_BYTES) ||
            (disk.f_files > 0 && disk.f_favail < LEAST_FREE_FILES));
}

/* A driver has no exit status for a stage that was killed. It says so in its first line, before
 * any line of the source can have been quoted. */
static bool was_killed(const nb_compilation *job, const nb_finished *finished) {
    const char *const printed = nb_buffer_string(&finished->errors);
    const char *const said = strstr(printed, ": Killed");
    const char *const of_linker = strstr(printed, "signal 9 [Killed]");
    const char *const first_line_end = printed + strcspn(printed, "\n");
    return finished->exit_code == KILLED ||
           (!nb_has_located_error(job) &&
            ((said && said < first_line_end) || (of_linker && of_linker < first_line_end)));
}

/* False if the failure is due to the machine. */
static bool check_machine(const nb_compilation *job, const nb_finished *finished, nb_error *error) {
    if (is_nearly_full(job->folder))
        return nb_fail(error,
                       "the compiler failed, and the disk that holds %s is full; make room, or set "
                       "TMPDIR to another folder",
                       job->folder);
    if (was_killed(job, finished))
        nb_error_set(error, "the compiler was killed, as happens when memory runs out");
    else if (job->places.count == 0 && nb_limits_deny_memory(COMPILER_MEMORY))
        nb_error_set(error, "the compiler failed with too little memory: %.300s",
                     job->outcome->reason + strspn(job->outcome->reason, "\n"));
    else
        return true;
    nb_limits_explain(error);
    return false;
}

bool nb_run_compiler(nb_compilation *job, nb_strings *argv, nb_error *error) {
    const nb_program program = {.argv = argv->items,
                                .folder = job->directory,
                                .before = set_environment,
                                .interruptible = job->trusted};
    const int seconds = job->trusted ? PROJECT_SECONDS : COMPILER_SECONDS;
    nb_finished finished = {0};
    bool ok = job->confined
                  ? nb_sandbox_run(&program, &job->readable, job->folder, seconds, &finished, error)
                  : nb_process_run(&program, seconds, &finished, error);
    ok = ok && (!job->trusted || nb_go_on(error));
    if (ok && finished.timed_out) {
        nb_outcome_set(job->outcome, NB_STATUS_COMPILE_ERROR, "the compiler did not finish in %d s",
                       seconds);
    } else if (ok && finished.exit_code != 0) {
        nb_read_diagnostics(nb_buffer_string(&finished.errors), job->outcome, &job->places);
        ok = check_machine(job, &finished, error);
    } else if (ok && job->warnings) {
        nb_buffer_add_string(job->warnings, nb_buffer_string(&finished.errors));
    }
    nb_finished_free(&finished);
    nb_strings_free(argv);
    return ok;
}
