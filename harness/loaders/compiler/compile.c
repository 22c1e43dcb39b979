#include "harness/loaders/compiler/compile.h"

#include "flags.h"
#include "harness/base/file.h"
#include "harness/base/home.h"
#include "harness/base/memory.h"
#include "harness/base/path.h"
#include "harness/base/resource-limits.h"
#include "harness/base/words.h"
#include "harness/loaders/compiler/dependencies.h"
#include "harness/loaders/compiler/objects.h"
#include "harness/loaders/compiler/recipes.h"
#include "harness/loaders/compiler/source-files.h"
#include "harness/loaders/compiler/tools.h"

static bool export_only_roots(const nb_compilation *self, nb_strings *argv, nb_error *error) {
    char *const script = nb_format("%s/roots", self->folder);
    nb_strings_add(argv, "-Xlinker"); /* -Wl would split the path at a comma */
    nb_strings_printf(argv, "--version-script=%s", script);
    char *const text = nb_format("{ global: %s; local: *; };\n", self->root);
    const bool ok = nb_file_write(script, nb_bytes_of(text), error);
    free(text);
    free(script);
    return ok;
}

static bool has_cxx(const nb_compilation *self) {
    for (size_t i = 0; i < self->sources.count; i++)
        if (nb_is_cxx_name(self->sources.items[i]))
            return true;
    return false;
}

static bool link_objects(nb_compilation *self, const nb_strings *objects, nb_error *error) {
    nb_strings argv = {0};
    nb_strings_split(&argv, has_cxx(self) ? NB_CXX : NB_CC, " ");
    nb_strings_split(&argv, "-shared -Wl,-Bsymbolic", " ");
    /* Only a project can have objects for optimisation at link time. */
    nb_strings_split(&argv, self->trusted || NB_IS_CLANG ? "" : "-fno-use-linker-plugin", " ");
    nb_words_append(&argv, objects);
    /* A project's libraries call the probes, so they come first. */
    nb_words_append(&argv, &self->link_flags);
    nb_recipe_add_link_flags(nb_recipe_of(self), &argv);
    nb_strings_add(&argv, "-lm");
    nb_strings_printf(&argv, "-o%s/plugin.so", self->folder);
    char *const rules = nb_format("%s/plugin.d", self->folder);
    if (self->trusted) {
        nb_strings_add(&argv, "-Xlinker");
        nb_strings_printf(&argv, "--dependency-file=%s", rules);
    }
    const bool ok = (!self->only_reachable || export_only_roots(self, &argv, error)) &&
                    nb_run_compiler(self, &argv, error);
    if (self->trusted)
        nb_dependencies_read(&self->dependencies, self->directory, rules);
    free(rules);
    nb_strings_free(&argv);
    return ok;
}

static bool compile_and_link(nb_compilation *self, nb_error *error) {
    nb_strings objects = {0};
    const bool ok = nb_compile_objects(self, &objects, error) &&
                    (self->outcome->status != NB_STATUS_OK || link_objects(self, &objects, error));
    nb_strings_free(&objects);
    return ok;
}

/* A failure that names no line may be the source's, as when a function is defined twice, or the
 * toolchain's, as when a sanitizer's library is missing. Building a correct file tells which. */
static bool check_toolchain(const nb_compilation *failed, nb_error *error) {
    nb_outcome outcome = {.status = NB_STATUS_OK};
    nb_compilation control = {.build = failed->build,
                              .confined = failed->confined,
                              .folder = failed->folder,
                              .outcome = &outcome};
    nb_strings_printf(&control.sources, "%s/control.%s", control.folder,
                      has_cxx(failed) ? "cc" : "c");
    const char *const source = "int first(const int *list) { return *list; }\n";
    bool ok = nb_file_write(control.sources.items[0], nb_bytes_of(source), error) &&
              compile_and_link(&control, error);
    nb_strings_free(&control.sources);
    nb_strings_free(&control.dependencies);
    if (ok && outcome.status != NB_STATUS_OK) {
        ok = nb_fail(error, "the compiler cannot make the %s build even of a correct file: %.500s",
                     nb_build_name(failed->build), outcome.reason);
        nb_limits_explain(error);
    }
    return ok;
}

static bool build_sources(nb_compilation *self, nb_error *error) {
    return compile_and_link(self, error) &&
           (self->outcome->status == NB_STATUS_OK || nb_has_located_error(self) ||
            check_toolchain(self, error));
}

static bool is_copy(const nb_compilation *job, const char *path) {
    bool found = false;
    for (size_t i = 0; !found && i <= job->readable.count; i++) {
        char *const folder = realpath(i == 0 ? job->folder : job->readable.items[i - 1], NULL);
        found = folder && nb_path_is_within(path, folder);
        free(folder);
    }
    return found;
}

void nb_compilation_free(nb_compilation *job) {
    nb_strings_free(&job->dependencies);
    nb_strings_free(&job->sources);
    nb_strings_free(&job->c_flags);
    nb_strings_free(&job->cxx_flags);
    nb_strings_free(&job->flags);
    nb_strings_free(&job->assembly_flags);
    nb_strings_free(&job->link_flags);
    nb_strings_free(&job->readable);
    free(job->folder);
}

/* `*path` is NULL if the source does not compile. */
static bool make_object(const nb_subject *subject, nb_gatherer *gather, nb_compilation *job,
                        char **path, nb_strings *dependencies, nb_error *error) {
    job->confined = subject->confined;
    job->folder = nb_scratch_folder(error);
    const nb_outcome *const outcome = job->outcome;
    const bool ok = job->folder && gather(subject, job, error) &&
                    (outcome->status != NB_STATUS_OK || build_sources(job, error));
    *path = ok && outcome->status == NB_STATUS_OK ? nb_format("%s/plugin.so", job->folder) : NULL;
    for (size_t i = 0; dependencies && i < job->dependencies.count; i++)
        if (!is_copy(job, job->dependencies.items[i]))
            nb_dependency_add(dependencies, NULL, job->dependencies.items[i]);
    nb_compilation_free(job);
    return ok;
}

bool nb_compile(nb_subject *subject, nb_build build, nb_gatherer *gather, char **object,
                nb_outcome *outcome, nb_error_places *places, nb_error *error) {
    *outcome = (nb_outcome){.status = NB_STATUS_OK};
    nb_compilation job = {.build = build, .outcome = outcome};
    const bool ok = make_object(subject, gather, &job, object, &subject->dependencies, error);
    if (places)
        *places = job.places;
    return ok;
}

bool nb_compile_reachable(const nb_subject *subject, nb_gatherer *gather, char **path,
                          nb_error *error) {
    nb_outcome outcome = {.status = NB_STATUS_OK};
    nb_compilation job = {.only_reachable = true, .outcome = &outcome};
    return make_object(subject, gather, &job, path, NULL, error);
}
