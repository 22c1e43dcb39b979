#include "harness/loaders/compiler/objects.h"

#include "flags.h"
#include "harness/base/interrupt.h"
#include "harness/base/memory.h"
#include "harness/base/process.h"
#include "harness/base/words.h"
#include "harness/loaders/compiler/assemble.h"
#include "harness/loaders/compiler/dependencies.h"
#include "harness/loaders/compiler/recipes.h"
#include "harness/loaders/compiler/source-files.h"
#include "harness/loaders/compiler/tools.h"

#include <errno.h>
#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

/* ---- One source ---- */

/* A project's own optimisation holds for its timed build, and the other builds need theirs. */
void nb_add_compiler_and_flags(const nb_compilation *job, bool cxx, nb_strings *argv) {
    const bool recipe_last = job->trusted && (job->build != NB_BUILD_TIMED || job->only_reachable);
    nb_strings_split(argv, cxx ? NB_CXX " -std=gnu++17" : NB_CC " -std=gnu11", " ");
    nb_strings_split(argv, job->trusted || job->warnings ? NB_PLUGIN_FLAGS : "-w " NB_PLUGIN_FLAGS,
                     " ");
    nb_strings_split(argv, recipe_last ? "" : nb_recipe_of(job)->compile, " ");
    nb_words_append(argv, cxx ? &job->cxx_flags : &job->c_flags);
    nb_words_append(argv, &job->flags);
    if (recipe_last) {
        nb_strings_split(argv, nb_recipe_of(job)->compile, " ");
        nb_strings_add(argv, "-fno-lto");
    }
    nb_strings_split(argv, job->trusted ? "-fPIC" : "", " ");
    nb_strings_split(argv, cxx ? NB_CXX_CHECKS : "", " ");
}

/* All but where its output goes. */
static nb_strings command_for(const nb_compilation *job, size_t index) {
    const char *const source = job->sources.items[index];
    nb_strings argv = {0};
    if (nb_is_assembly_name(source)) {
        nb_strings_split(&argv, NB_CC " -fPIC -gdwarf-4 -Wa,--noexecstack", " ");
        nb_words_append(&argv, &job->assembly_flags);
    } else {
        nb_add_compiler_and_flags(job, nb_is_cxx_name(source), &argv);
    }
    /* A glob of a project's sources often takes in several tests and examples. */
    if (job->trusted && index > 0 && nb_file_defines_main(source))
        nb_strings_printf(&argv, "-Dmain=nb_unused_main_%zu", index);
    nb_strings_printf(&argv, "%s%s", source[0] == '-' || source[0] == '@' ? "./" : "", source);
    return argv;
}

static bool compile(nb_compilation *job, size_t index, nb_error *error) {
    const bool checks = NB_CHECKS_LOADS && job->build == NB_BUILD_COUNTED && !job->only_reachable &&
                        !nb_is_assembly_name(job->sources.items[index]);
    nb_strings argv = command_for(job, index);
    nb_strings_add(&argv, checks ? "-S" : "-c");
    nb_strings_printf(&argv, "-o%s/%zu.%s", job->folder, index, checks ? "s" : "o");
    nb_strings_add(&argv, "-MD");
    nb_strings_printf(&argv, "-MF%s/%zu.d", job->folder, index);
    return nb_run_compiler(job, &argv, error) && (!checks || job->outcome->status != NB_STATUS_OK ||
                                                  nb_assemble_with_checks(job, index, error));
}

/* ---- Many at once ---- */

typedef struct {
    bool wanted;
    bool finished;
    bool ok;
    nb_outcome outcome;
    nb_error_places places;
    nb_error error;
} task;

/* It lies in memory that the compiling processes share. */
typedef struct {
    atomic_size_t next;
    atomic_bool failed;
    task tasks[];
} task_list;

static void take_tasks(const nb_compilation *job, task_list *list) {
    while (!list->failed && !nb_interrupted()) {
        const size_t index = list->next++;
        if (index >= job->sources.count)
            return;
        task *const one = &list->tasks[index];
        if (!one->wanted)
            continue;
        nb_compilation own = *job;
        own.outcome = &one->outcome;
        one->ok = compile(&own, index, &one->error);
        one->places = own.places;
        one->finished = true;
        if (!one->ok || one->outcome.status != NB_STATUS_OK)
            list->failed = true;
    }
}

/* This process takes tasks too, so a fork that fails only costs time. */
static void run_tasks(const nb_compilation *job, task_list *list, size_t helper_count) {
    pid_t *const helpers = nb_allocate(helper_count + 1, sizeof *helpers);
    for (size_t i = 0; i < helper_count; i++) {
        if ((helpers[i] = fork()) == 0) {
            prctl(PR_SET_PDEATHSIG, SIGKILL);
            take_tasks(job, list);
            _exit(0);
        }
    }
    take_tasks(job, list);
    for (size_t i = 0; i < helper_count; i++)
        while (helpers[i] > 0 && waitpid(helpers[i], NULL, 0) < 0 && errno == EINTR)
            continue;
    free(helpers);
}

static bool take_result(nb_compilation *job, const task *one, size_t index, nb_error *error) {
    if (!one->finished)
        return nb_go_on(error) &&
               nb_fail(error, "the process that compiled %s was killed", job->sources.items[index]);
    char *const rules = nb_format("%s/%zu.d", job->folder, index);
    nb_dependencies_read(&job->dependencies, job->directory, rules);
    free(rules);
    *job->outcome = one->outcome;
    job->places = one->places;
    return one->ok || nb_fail(error, "%s", one->error.message);
}

/* ---- Objects that were made before ---- */

static char *key_of(const nb_compilation *job, size_t index) {
    nb_strings argv = command_for(job, index);
    nb_buffer key = {0};
    for (size_t i = 0; i < argv.count; i++)
        nb_buffer_printf(&key, "%s\n", argv.items[i]);
    nb_strings_free(&argv);
    return (char *)key.data;
}

static const char *earlier_object(const nb_made_objects *made, const char *key) {
    for (size_t i = 0; i < made->commands.count; i++)
        if (strcmp(made->commands.items[i], key) == 0)
            return made->paths.items[i];
    return NULL;
}

bool nb_compile_objects(nb_compilation *job, nb_strings *objects, nb_error *error) {
    const size_t count = job->sources.count;
    const size_t size = sizeof(task_list) + count * sizeof(task);
    task_list *const list =
        mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (list == MAP_FAILED)
        return nb_fail(error, "there is no room to compile: %s", strerror(errno));
    char **const keys = nb_allocate(count + 1, sizeof *keys);
    size_t wanted = 0;
    for (size_t i = 0; i < count; i++) {
        keys[i] = job->made && i > 0 ? key_of(job, i) : NULL;
        const char *const earlier = keys[i] ? earlier_object(job->made, keys[i]) : NULL;
        wanted += list->tasks[i].wanted = !earlier;
        if (earlier)
            nb_strings_add(objects, earlier);
        else
            nb_strings_printf(objects, "%s/%zu.o", job->folder, i);
    }
    run_tasks(job, list, job->trusted && wanted > 1 ? nb_min(wanted, nb_processor_count()) - 1 : 0);
    bool ok = true;
    for (size_t i = 0; i < count; i++) {
        if (ok && job->outcome->status == NB_STATUS_OK && list->tasks[i].wanted) {
            ok = take_result(job, &list->tasks[i], i, error);
            if (ok && job->outcome->status == NB_STATUS_OK && keys[i]) {
                nb_strings_add(&job->made->commands, keys[i]);
                nb_strings_add(&job->made->paths, objects->items[i]);
            }
        }
        free(keys[i]);
    }
    free((void *)keys);
    munmap(list, size);
    return ok;
}
