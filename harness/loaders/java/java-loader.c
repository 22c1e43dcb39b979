/* Loads Java code that was written for no harness. One Java machine compiles a copy of it into an
 * archive, in the sandbox. Others then hold that archive as runners. Both programs are in
 * runners/java. */
#include "harness/base/file.h"
#include "harness/base/home.h"
#include "harness/base/memory.h"
#include "harness/base/resource-limits.h"
#include "harness/base/sizes.h"
#include "harness/base/words.h"
#include "harness/loaders/compiler/diagnostics.h"
#include "harness/loaders/compiler/source-files.h"
#include "harness/loaders/java/java-files.h"
#include "harness/loaders/java/jdk.h"
#include "harness/loaders/runner/runner.h"
#include "harness/runtime/sandbox/sandbox.h"
#include "harness/runtime/worker/runner-command.h"

#include <string.h>

enum {
    SLOWNESS = 3,
    OWN_MEMORY = 192 * NB_MIB, /* stacks, classes, compiled code and the compilers' own */
    TOOL_HEAP = 256 * NB_MIB,
    TOOL_SECONDS = 120,
    DOES_NOT_COMPILE = 3 /* an exit status of needlebench.compiler.Main */
};

typedef struct {
    const nb_jdk *jdk;
    char *folder;         /* of the copy and the archive */
    nb_strings arguments; /* what is sought, and the user's calls */
    nb_strings readable;
} java_subject;

/* Frees `argv`. */
static bool run_tool(const java_subject *self, nb_strings *argv, nb_finished *finished,
                     nb_error *error) {
    nb_words_append(argv, &self->arguments);
    const bool ok = nb_sandbox_run_runtime(&(nb_program){.argv = argv->items}, &self->readable,
                                           self->folder, TOOL_SECONDS, finished, error);
    nb_strings_free(argv);
    return ok;
}

static bool fail_with(const nb_finished *finished, const char *task, nb_error *error) {
    nb_error_set(error, "Java ended with status %d while %s: %.500s", finished->exit_code, task,
                 nb_buffer_string(finished->errors.length ? &finished->errors : &finished->output));
    nb_limits_explain(error);
    return false;
}

/* Adds a note for each thing that the compiler had to make up for. */
static bool compile(const java_subject *self, nb_outcome *outcome, nb_strings *notes,
                    nb_error *error) {
    nb_strings argv = {0};
    nb_jdk_add_command(self->jdk, NB_JVM_BRIEF, TOOL_HEAP, "needlebench.compiler.Main", &argv);
    nb_strings_add(&argv, self->folder);
    nb_finished finished = {0};
    bool ok = run_tool(self, &argv, &finished, error);
    const char *const printed = nb_buffer_string(&finished.output);
    if (ok && finished.timed_out)
        nb_outcome_set(outcome, NB_STATUS_COMPILE_ERROR, "the compiler did not finish in %d s",
                       TOOL_SECONDS);
    else if (ok && finished.exit_code == DOES_NOT_COMPILE)
        nb_outcome_set(outcome, NB_STATUS_COMPILE_ERROR, "%s", printed);
    else if (ok && finished.exit_code != 0)
        ok = fail_with(&finished, "compiling", error);
    else
        nb_strings_split(notes, printed, "\n");
    if (nb_lacks_definition(outcome))
        nb_outcome_reword(outcome,
                          "%.700s\nIf the course supplies the class that is missing, give its "
                          "source or its jar with --with FILE",
                          outcome->reason);
    nb_finished_free(&finished);
    return ok;
}

static void add_notes(nb_subject *subject, const nb_strings *notes) {
    enum {
        MOST_NOTES = 6
    };
    for (size_t i = 0; i < nb_min(notes->count, MOST_NOTES); i++) {
        char *const before = subject->assumed;
        subject->assumed =
            nb_format("%s%s%.200s", before ? before : "", before ? "; " : "", notes->items[i]);
        free(before);
    }
}

static bool load(nb_subject *subject, const nb_load_settings *settings, nb_error *error) {
    const nb_calling *const calling = settings->calling;
    if (calling->longest_prefix || calling->size || calling->destroy)
        return nb_fail(error, "--longest-prefix, --size and --destroy are for C and C++");
    java_subject *const self = subject->loader_data = nb_allocate(1, sizeof *self);
    if (!(self->jdk = nb_find_jdk(error)) || !(self->folder = nb_scratch_folder(error)))
        return false;
    subject->source = nb_copy_string(subject->name);
    subject->language = nb_copy_string("java");
    subject->slowness = SLOWNESS;
    subject->confined = true;
    nb_runner_add_arguments(&self->arguments, calling);
    nb_words_append(&self->readable, &self->jdk->readable);
    nb_strings_add(&self->readable, self->folder);
    nb_outcome *const outcome = &subject->availability;
    nb_strings notes = {0};
    const bool ok =
        nb_copy_java_files(subject->source, calling->with, self->folder, outcome, error) &&
        (outcome->status != NB_STATUS_OK || compile(self, outcome, &notes, error)) &&
        nb_runner_load(subject, settings, error);
    if (nb_assignment_of(calling) && nb_strings_contain(&notes, "it has several algorithms"))
        nb_runner_pin_call(subject);
    add_notes(subject, &notes);
    nb_strings_free(&notes);
    return ok;
}

static const char runner_class[] = "needlebench.runner.Main";

static void give_command(const nb_subject *subject, nb_runner_command *command) {
    const java_subject *const self = subject->loader_data;
    nb_jdk_add_command(self->jdk, NB_JVM_LASTING, command->memory, runner_class, &command->argv);
    nb_strings_printf(&command->argv, "%s/subject.jar", self->folder);
    nb_words_append(&command->argv, &self->arguments);
    nb_words_append(&command->readable, &self->readable);
    command->own_memory = OWN_MEMORY;
}

static bool list_uses(const nb_subject *subject, nb_strings *names, nb_error *error) {
    const java_subject *const self = subject->loader_data;
    nb_strings argv = {0};
    nb_jdk_add_command(self->jdk, NB_JVM_BRIEF, TOOL_HEAP, runner_class, &argv);
    nb_strings_add(&argv, "--uses");
    nb_strings_add(&argv, nb_runner_chosen_call(subject));
    nb_strings_printf(&argv, "%s/subject.jar", self->folder);
    nb_finished finished = {0};
    const bool ok = run_tool(self, &argv, &finished, error) &&
                    (finished.exit_code == 0 || fail_with(&finished, "listing calls", error));
    nb_strings_split(names, nb_buffer_string(&finished.output), "\n");
    nb_strings_sort(names);
    nb_finished_free(&finished);
    return ok;
}

static void free_java(void *loader_data) {
    java_subject *const self = loader_data;
    if (!self)
        return;
    free(self->folder);
    nb_strings_free(&self->arguments);
    nb_strings_free(&self->readable);
    free(self);
}

/* A folder that also has C or C++ is that language's. */
static bool is_java_folder(const char *folder) {
    nb_strings java = {0};
    nb_strings native = {0};
    nb_list_java_folder(folder, &java);
    if (java.count > 0)
        nb_list_source_files(folder, &native);
    const bool is_java = java.count > 0 && native.count == 0;
    nb_strings_free(&java);
    nb_strings_free(&native);
    return is_java;
}

static nb_acceptance takes(nb_target target) {
    return (nb_is_folder(target.text) ? is_java_folder : nb_is_java_name)(target.text)
               ? NB_TAKES
               : NB_DECLINES;
}

const nb_loader nb_java_loader = {
    .rank = 50,
    .takes = takes,
    .load = load,
    .hooks = {.runner = give_command, .uses = list_uses, .free = free_java},
};
