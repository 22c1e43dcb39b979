#include "harness/loaders/compiler/precompiled.h"

#include "harness/base/file.h"
#include "harness/base/home.h"
#include "harness/base/memory.h"
#include "harness/loaders/compiler/objects.h"
#include "harness/loaders/compiler/recipes.h"
#include "harness/loaders/native/short-library.h"
#include "harness/runtime/sandbox/sandbox.h"
#include "harness/runtime/sandbox/unprivileged.h"
#include "tests/support/program.h"

static nb_error error;
static nb_outcome outcome;

/* A sandbox can read this header. It is not on the include path of the jobs below, so they compile
 * only if they get it precompiled. */
static nb_compilation job_with(const char *flags) {
    outcome = (nb_outcome){.status = NB_STATUS_OK};
    nb_compilation job = {
        .confined = true, .folder = nb_scratch_folder(&error), .outcome = &outcome};
    nb_strings_printf(&job.sources, "%s/a.cc", job.folder);
    cr_assert(nb_file_write(job.sources.items[0], nb_bytes_of("#include <nb-job.h>\nnb_job one;\n"),
                            &error));
    nb_strings_split(&job.flags, flags, " ");
    nb_offer_precompiled(&job, nb_home_path("share/harness/loaders/native/templates"), "nb-job.h");
    return job;
}

static bool compiles(nb_compilation job) {
    cr_assert(nb_compile_objects(&job, &(nb_strings){0}, &error), "%s", error.message);
    return outcome.status == NB_STATUS_OK;
}

static nb_compilation first_job_that_gets_it(void) {
    if (NB_IS_CLANG || !nb_has_room_to_precompile(nb_test_path("")))
        cr_skip_test("this takes gcc, and a disk with room");
    for (int i = 1; i < NB_USES_BEFORE_PRECOMPILING; i++)
        cr_assert_eq(job_with(nb_format("-iquote/student-%d", i)).readable.count, 0);
    const nb_compilation job = job_with("");
    cr_assert_eq(job.readable.count, 1);
    return job;
}

Test(loaders_precompiled, a_header_is_precompiled_once_it_is_often_used_with_the_same_flags) {
    cr_assert(compiles(first_job_that_gets_it()), "%s", outcome.reason);
    cr_assert(compiles(job_with("-I/another")), "%s", outcome.reason);
    cr_assert_not(compiles(job_with("-fwrapv")));
    cr_assert_eq(job_with("-include stddef.h").readable.count, 0);
}

static int exit_code_of(const nb_compilation *job, const char *script) {
    char *const argv[] = {"sh", "-c", (char *)script, job->readable.items[0], NULL};
    nb_finished finished;
    cr_assert(nb_sandbox_run(&(nb_program){.argv = argv}, &job->readable, job->folder, 60,
                             &finished, &error),
              "%s", error.message);
    return finished.exit_code;
}

static void assert_read_only(void) {
    const nb_compilation job = first_job_that_gets_it();
    cr_assert(compiles(job), "%s", outcome.reason);
    cr_assert_eq(exit_code_of(&job, "echo >\"$TMPDIR/own\""), 0);
    cr_assert_neq(exit_code_of(&job, "echo >>\"$0/nb-job.h.gch\""), 0);
    cr_assert_neq(exit_code_of(&job, "echo >\"$0/vector\""), 0);
}

Test(loaders_precompiled, a_sandbox_cannot_change_it) {
    if (!nb_sandbox_is_whole(&error))
        cr_skip_test("%s", error.message);
    assert_read_only();
}

Test(loaders_precompiled, nor_can_an_unprivileged_user) {
    setenv("NEEDLEBENCH_WITHOUT", "landlock", 1);
    if (!nb_sandbox_may_use_unprivileged_user() ||
        !nb_sandbox_use_unprivileged_user(&(nb_strings){0}, &error))
        cr_skip_test("this takes root, seccomp and a build that every user can read");
    assert_read_only();
}

Test(loaders_precompiled, the_library_joins_the_prelude_only_where_nothing_could_tell) {
    static const struct {
        const char *before;
        bool joins;
    } cases[] = {{"", true},
                 {"/* Mine. */\n# include<stdio.h>\n", true},
                 {"// ", false},
                 {"/*\n", false},
                 {"int early;\n", false},
                 {"#ifdef LOCAL\n", false},
                 {"#pragma GCC optimize(3)\n", false},
                 {"#include \"own.h\"\n", false}};
    for (size_t i = 0; i < NB_COUNT(cases); i++)
        cr_expect_eq(nb_starts_with_whole_library(nb_format(
                         "#line 1 \"a.cc\"\n%s#include <bits/stdc++.h>\n", cases[i].before)),
                     cases[i].joins, "%s", cases[i].before);
}
