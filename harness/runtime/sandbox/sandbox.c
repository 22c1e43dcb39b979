#include "harness/runtime/sandbox/sandbox.h"

#include "harness/base/home.h"
#include "harness/base/memory.h"
#include "harness/base/sizes.h"
#include "harness/runtime/sandbox/layers.h"

#include <fcntl.h>
#include <malloc.h>
#include <math.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <unistd.h>

enum {
    TOOL_MEMORY = 600 * NB_MIB,
    TOOL_FILE_SIZE = 64 * NB_MIB,
    TOOL_OUTPUT = 8 * NB_MIB,
    RUNNER_DESCRIPTORS = 256,
    RANGE_CLOSE_ON_EXEC = 4 /* a flag of close_range, from Linux 5.11 */
};

/* Not all of /usr: containers often keep their work in /usr/src. From the last folder, the C
 * library learns whether it can have huge pages. */
static const char toolchain[] = "/bin /usr/bin /usr/libexec /usr/include "
                                "/usr/local/bin /usr/local/libexec /usr/local/include "
                                "/sys/kernel/mm/transparent_hugepage";

/* From these a runtime learns the bounds of its stack and the size of the machine. */
static const char runtime_files[] =
    "/proc/self/maps /proc/self/stat /proc/cpuinfo /proc/meminfo /proc/stat "
    "/sys/devices/system/cpu /dev/random /dev/urandom";

typedef struct {
    const nb_program *program;
    const nb_strings *readable;
    const char *scratch;
    double seconds;
    bool is_runtime;
} confinement;

static void close_on_exec_from(int first) {
    if (syscall(SYS_close_range, first, ~0U, RANGE_CLOSE_ON_EXEC) == 0)
        return;
    const long end = sysconf(_SC_OPEN_MAX);
    for (int descriptor = first; descriptor < end; descriptor++)
        fcntl(descriptor, F_SETFD, FD_CLOEXEC);
}

void nb_sandbox_drop_files_and_environment(int first_closed) {
    close_on_exec_from(first_closed);
    static const char *const names[] = {"PATH", "LD_LIBRARY_PATH", NB_WITHOUT_VARIABLE,
                                        NB_USER_VARIABLE};
    const char *values[NB_COUNT(names)];
    for (size_t i = 0; i < NB_COUNT(names); i++)
        values[i] = getenv(names[i]);
    clearenv(); /* which leaves the strings where they are */
    for (size_t i = 0; i < NB_COUNT(names); i++)
        if (values[i])
            setenv(names[i], values[i], 1);
}

/* This copy of the harness may be past the limit on data already. The filters forbid setting it,
 * so they are built after it, and need memory that was taken before. */
static void limit_data(size_t memory) {
    mallopt(M_MMAP_MAX, 0);
    mallopt(M_TRIM_THRESHOLD, -1);
    void *volatile const reserve = malloc(4 * NB_MIB);
    free(reserve);
    nb_process_limit(RLIMIT_DATA, memory);
}

/* Runs in the new process. */
static bool restrict_files(const nb_strings *given, const char *scratch, bool is_runtime) {
    nb_strings readable = {0};
    nb_strings_split(&readable, toolchain, " ");
    if (is_runtime)
        nb_strings_split(&readable, runtime_files, " ");
    char *const home = nb_home_path("");
    nb_strings_add(&readable, home);
    free(home);
    for (size_t i = 0; given && i < given->count; i++)
        nb_strings_add(&readable, given->items[i]);
    const bool ok = nb_user_enter(&readable, scratch) && nb_landlock_enter(&readable, scratch);
    nb_strings_free(&readable);
    return ok;
}

/* Runs in the new process. */
static bool confine(const void *context) {
    const confinement *const self = context;
    nb_sandbox_drop_files_and_environment(STDERR_FILENO + 1);
    if ((self->scratch && setenv("TMPDIR", self->scratch, 1) != 0) ||
        (self->program->before && !self->program->before(self->program->context)) ||
        !restrict_files(self->readable, self->scratch, self->is_runtime))
        return false;
    nb_process_limit(RLIMIT_CORE, 0);
    nb_process_limit(RLIMIT_CPU, (size_t)ceil(self->seconds) + 1);
    nb_process_limit(RLIMIT_FSIZE, TOOL_FILE_SIZE);
    limit_data(TOOL_MEMORY);
    return self->is_runtime ? nb_seccomp_enter_as_runtime(true) : nb_seccomp_enter_as_tool();
}

static bool run_confined(const confinement *wanted, nb_finished *finished, nb_error *error) {
    nb_program confined = *wanted->program;
    confined.before = confine;
    confined.context = wanted;
    confined.kept_output = TOOL_OUTPUT;
    return nb_process_run(&confined, wanted->seconds, finished, error);
}

bool nb_sandbox_run(const nb_program *program, const nb_strings *readable, const char *scratch,
                    double seconds, nb_finished *finished, nb_error *error) {
    return run_confined(&(confinement){program, readable, scratch, seconds, false}, finished,
                        error);
}

bool nb_sandbox_run_runtime(const nb_program *program, const nb_strings *readable,
                            const char *scratch, double seconds, nb_finished *finished,
                            nb_error *error) {
    return run_confined(&(confinement){program, readable, scratch, seconds, true}, finished, error);
}

bool nb_sandbox_enter_as_runner(const nb_strings *readable, size_t memory) {
    if (!restrict_files(readable, NULL, true))
        return false;
    nb_process_limit(RLIMIT_NOFILE, RUNNER_DESCRIPTORS);
    limit_data(memory);
    return nb_seccomp_enter_as_runtime(false);
}

bool nb_sandbox_is_whole(nb_error *missing) {
    static const char files[] = "Landlock (Linux 5.13), which keeps submissions away from files";
    static const char calls[] =
        "seccomp filters, which keep submissions away from the network and other processes";
    const bool landlock = nb_landlock_is_present();
    const bool seccomp = nb_seccomp_is_present();
    return (landlock && seccomp) ||
           nb_fail(missing, "this kernel lacks %s%s%s", landlock ? "" : files,
                   landlock || seccomp ? "" : ", and ", seccomp ? "" : calls);
}
