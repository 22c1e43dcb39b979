#include "harness/plugins/compile.h"

#include "flags.h"
#include "harness/base/home.h"
#include "harness/base/memory.h"
#include "harness/base/process.h"

#include <string.h>

enum {
    COMPILER_SECONDS = 60,
    QUOTED_ERRORS = 3
};

static const struct {
    const char *compile;
    const char *link;
    const char *library; /* of the program's own, or NULL */
} recipes[NB_BUILD_COUNT] = {
    [NB_BUILD_TIMED] = {NB_COMPILE_timed, NB_LINK_timed, NULL},
    [NB_BUILD_COUNTED] = {NB_COMPILE_counted, NB_LINK_counted, "libprobes.a"},
    [NB_BUILD_CHECKED] = {NB_COMPILE_checked, NB_LINK_checked, NULL},
};

static void add_home_path(nb_strings *argv, const char *relative) {
    char *const path = nb_home_path(relative);
    nb_strings_add(argv, path);
    free(path);
}

static void quote_errors(const char *diagnostics, nb_outcome *outcome) {
    nb_strings lines = {0};
    nb_strings_split(&lines, diagnostics, "\n");
    nb_buffer quoted = {0};
    for (size_t i = 0, count = 0; i < lines.count && count < QUOTED_ERRORS; i++)
        if (strstr(lines.items[i], "error") || strstr(lines.items[i], "multiple definition"))
            nb_buffer_printf(&quoted, "%s%s", count++ ? "\n" : "", lines.items[i]);
    nb_outcome_set(outcome, NB_STATUS_COMPILE_ERROR, "%s",
                   quoted.length ? nb_buffer_string(&quoted) : diagnostics);
    nb_buffer_free(&quoted);
    nb_strings_free(&lines);
}

static bool speak_plainly(const void *context) {
    (void)context;
    return setenv("LC_ALL", "C", 1) == 0;
}

/* Frees `argv`. */
static bool run_compiler(nb_strings *argv, nb_outcome *outcome, nb_error *error) {
    const nb_program program = {.argv = argv->items, .before = speak_plainly};
    nb_finished finished;
    const bool started = nb_process_run(&program, COMPILER_SECONDS, &finished, error);
    if (started && finished.timed_out)
        nb_outcome_set(outcome, NB_STATUS_COMPILE_ERROR, "the compiler did not finish in %d s",
                       COMPILER_SECONDS);
    else if (started && finished.exit_code != 0)
        quote_errors(nb_buffer_string(&finished.errors), outcome);
    nb_finished_free(&finished);
    nb_strings_free(argv);
    return started;
}

static bool compile(const char *source, nb_build build, const char *folder, nb_outcome *outcome,
                    nb_error *error) {
    nb_strings argv = {0};
    nb_strings_split(&argv, NB_CC " -std=gnu11 -w " NB_PLUGIN_FLAGS, " ");
    nb_strings_split(&argv, recipes[build].compile, " ");
    nb_strings_add(&argv, "-I");
    add_home_path(&argv, "include");
    nb_strings_add(&argv, "-c");
    nb_strings_printf(&argv, "%s%s", source[0] == '-' || source[0] == '@' ? "./" : "", source);
    nb_strings_printf(&argv, "-o%s/plugin.o", folder);
    return run_compiler(&argv, outcome, error);
}

static bool link_object(nb_build build, const char *folder, nb_outcome *outcome, nb_error *error) {
    nb_strings argv = {0};
    nb_strings_split(&argv, NB_CC " -shared -Wl,-Bsymbolic", " ");
    nb_strings_printf(&argv, "%s/plugin.o", folder);
    if (recipes[build].library)
        add_home_path(&argv, recipes[build].library);
    nb_strings_split(&argv, recipes[build].link, " ");
    nb_strings_add(&argv, "-lm");
    nb_strings_printf(&argv, "-o%s/plugin.so", folder);
    return run_compiler(&argv, outcome, error);
}

bool nb_compile(nb_algorithm *algorithm, nb_build build, nb_outcome *outcome, nb_error *error) {
    *outcome = (nb_outcome){.status = NB_STATUS_OK};
    if (algorithm->objects[build])
        return true;
    char *const folder = nb_scratch_folder(error);
    const bool ok = folder && compile(algorithm->source, build, folder, outcome, error) &&
                    (outcome->status != NB_STATUS_OK || link_object(build, folder, outcome, error));
    if (ok && outcome->status == NB_STATUS_OK)
        algorithm->objects[build] = nb_format("%s/plugin.so", folder);
    free(folder);
    return ok;
}
