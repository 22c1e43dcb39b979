/* Loads Python 3 code that was written for no harness. It copies the files and says how to start
 * runners/python on them. That runner parses them, so it is what reports a syntax error. */
#include "harness/base/file.h"
#include "harness/base/home.h"
#include "harness/base/memory.h"
#include "harness/base/sizes.h"
#include "harness/base/words.h"
#include "harness/loaders/compiler/source-files.h"
#include "harness/loaders/python/interpreter.h"
#include "harness/loaders/python/modules.h"
#include "harness/loaders/runner/runner.h"
#include "harness/runtime/sandbox/sandbox.h"
#include "harness/runtime/worker/runner-command.h"

enum {
    SLOWNESS = 5,
    OWN_MEMORY = 48 * NB_MIB,
    SECONDS_FOR_USES = 60
};

/* How to start the runner. */
typedef struct {
    nb_strings argv, readable;
} python_subject;

static bool copy_file(const char *path, const char *copy, const char *name, nb_outcome *outcome,
                      nb_error *error) {
    char *const target = nb_format("%s/%s", copy, name);
    char *const parent = nb_path_beside(target, ".");
    nb_buffer text = {0};
    nb_error fault;
    if (!(nb_is_regular_file(path) ? nb_source_file_read(path, &text, &(bool){false}, &fault)
                                   : nb_fail(&fault, "%s is not a Python source file", path)))
        nb_outcome_set(outcome, NB_STATUS_COMPILE_ERROR, "%s", fault.message);
    const bool ok =
        nb_folder_create(parent, error) && nb_file_write(target, nb_buffer_bytes(&text), error);
    nb_buffer_free(&text);
    free(parent);
    free(target);
    return ok;
}

/* Adds the names under which the course's files are copied. */
static bool copy_course(const char *with, const char *copy, nb_strings *names, nb_error *error) {
    nb_strings paths = {0};
    nb_strings_split_list(&paths, with ? with : "");
    bool ok = true;
    for (size_t i = 0; ok && i < paths.count; i++) {
        const char *const path = paths.items[i];
        const char *const name = nb_file_name(path);
        /* A rubric that serves several languages names the files of them all. */
        if (nb_is_regular_file(path) && !nb_is_python_name(name))
            continue;
        nb_outcome outcome = {0};
        ok = (!nb_strings_contain(names, name) ||
              nb_fail(error, "--with: two files are called %s", name)) &&
             copy_file(path, copy, name, &outcome, error) &&
             (outcome.status == NB_STATUS_OK || nb_fail(error, "--with: %.900s", outcome.reason));
        nb_strings_add(names, name);
    }
    nb_strings_free(&paths);
    return ok;
}

/* Names each file to the runner, but for those that the course replaces. */
static bool copy_own(nb_subject *subject, const char *copy, const nb_strings *course,
                     nb_error *error) {
    python_subject *const self = subject->loader_data;
    nb_outcome *const outcome = &subject->availability;
    nb_strings names = {0};
    char *const folder = nb_list_python_files(subject->source, &names);
    if (names.count > NB_MOST_SOURCE_FILES)
        nb_outcome_set(outcome, NB_STATUS_COMPILE_ERROR, "it has more than %d Python files",
                       NB_MOST_SOURCE_FILES);
    const size_t before = self->argv.count;
    bool ok = true;
    for (size_t i = 0; ok && outcome->status == NB_STATUS_OK && i < names.count; i++) {
        if (nb_strings_contain(course, nb_file_name(names.items[i])))
            continue;
        char *const path = nb_format("%s/%s", folder, names.items[i]);
        ok = copy_file(path, copy, names.items[i], outcome, error);
        nb_strings_add(&self->argv, "--own");
        nb_strings_add(&self->argv, names.items[i]);
        free(path);
    }
    if (outcome->status == NB_STATUS_OK && self->argv.count == before)
        nb_outcome_set(outcome, NB_STATUS_COMPILE_ERROR,
                       "it has no source but those that the course supplies, which replace it");
    if (!nb_is_folder(subject->source)) {
        nb_strings_add(&self->argv, "--named");
        nb_strings_add(&self->argv, names.items[0]);
    }
    free(folder);
    nb_strings_free(&names);
    return ok;
}

static void start_command(python_subject *self, const nb_python *python, const char *copy,
                          const nb_calling *calling) {
    char *const runner = nb_home_path("runners/python/main.py");
    nb_strings_add(&self->argv, python->program);
    /* It writes no byte code, and runs none of the site's start-up code. */
    nb_strings_split(&self->argv, "-B -S", " ");
    nb_strings_add(&self->argv, runner);
    nb_strings_add(&self->argv, copy);
    nb_runner_add_arguments(&self->argv, calling);
    for (size_t i = 0; i < python->packages.count; i++) {
        nb_strings_add(&self->argv, "--packages");
        nb_strings_add(&self->argv, python->packages.items[i]);
    }
    nb_strings_add(&self->readable, copy);
    nb_strings_add(&self->readable, python->program);
    nb_strings_printf(&self->readable, "%s/lib", python->prefix);
    nb_words_append(&self->readable, &python->packages);
    free(runner);
}

static bool load(nb_subject *subject, const nb_load_settings *settings, nb_error *error) {
    const nb_python *const python = nb_find_python(error);
    char *const copy = python ? nb_scratch_folder(error) : NULL;
    if (!copy)
        return false;
    subject->loader_data = nb_allocate(1, sizeof(python_subject));
    subject->source = nb_copy_string(subject->name);
    subject->language = nb_copy_string("python");
    subject->slowness = SLOWNESS;
    subject->confined = true;
    start_command(subject->loader_data, python, copy, settings->calling);
    nb_strings course = {0};
    const bool ok = copy_course(settings->calling->with, copy, &course, error) &&
                    copy_own(subject, copy, &course, error);
    nb_strings_free(&course);
    free(copy);
    return ok && nb_runner_load(subject, settings, error);
}

static void give_command(const nb_subject *subject, nb_runner_command *command) {
    const python_subject *const self = subject->loader_data;
    nb_words_append(&command->argv, &self->argv);
    nb_words_append(&command->readable, &self->readable);
    /* The order of a set of strings, and so an answer or a count, is then the same on every run. */
    nb_strings_add(&command->environment, "PYTHONHASHSEED=0");
    command->own_memory = OWN_MEMORY;
}

/* The runner prints each name as soon as it sees it, so how it ends does not matter. */
static bool list_uses(const nb_subject *subject, nb_strings *names, nb_error *error) {
    const python_subject *const self = subject->loader_data;
    nb_strings argv = {0};
    nb_words_append(&argv, &self->argv);
    nb_strings_add(&argv, "--uses");
    nb_strings_add(&argv, nb_runner_chosen_call(subject));
    nb_finished finished = {0};
    const bool ok = nb_sandbox_run_runtime(&(nb_program){.argv = argv.items}, &self->readable, NULL,
                                           SECONDS_FOR_USES, &finished, error);
    nb_strings_split(names, nb_buffer_string(&finished.output), "\n");
    nb_strings_sort(names);
    nb_finished_free(&finished);
    nb_strings_free(&argv);
    return ok;
}

static void free_python(void *loader_data) {
    python_subject *const self = loader_data;
    if (!self)
        return;
    nb_strings_free(&self->argv);
    nb_strings_free(&self->readable);
    free(self);
}

static bool holds_any(const char *folder, bool (*wanted)(const char *name)) {
    nb_strings names = {0};
    nb_list_files(folder, wanted, &names);
    const bool any = names.count > 0;
    nb_strings_free(&names);
    return any;
}

/* In a folder of C, or of Java, whose loader is asked first, a script is only an aid. */
static nb_acceptance takes(nb_target target) {
    const bool is_python = nb_is_folder(target.text)
                               ? holds_any(target.text, nb_is_python_name) &&
                                     !holds_any(target.text, nb_is_source_name)
                               : nb_is_python_name(target.text);
    return is_python ? NB_TAKES : NB_DECLINES;
}

const nb_loader nb_python_loader = {
    .rank = 60,
    .takes = takes,
    .load = load,
    .hooks = {.runner = give_command, .uses = list_uses, .free = free_python},
};
