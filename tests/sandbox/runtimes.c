/* Java and Python are contained. Each deed is also done unconfined, to show that it can work. */
#include "harness/base/file.h"
#include "harness/base/memory.h"
#include "harness/base/sizes.h"
#include "harness/engines/catalog/catalog.h"
#include "harness/kinds/searcher/search.h"
#include "harness/runtime/sandbox/sandbox.h"
#include "harness/runtime/sandbox/unprivileged.h"
#include "tests/support/listener.h"
#include "tests/support/program.h"

#include <string.h>
#include <sys/stat.h>

static const char java[] = "tests/sandbox/fixtures/Prying.java";
static const char python[] = "tests/sandbox/fixtures/prying.py";

static nb_error error;

static void need_every_layer(void) {
    if (!nb_sandbox_is_whole(&error))
        cr_skip_test("%s", error.message);
}

TestSuite(sandbox_runtimes, .init = need_every_layer);

static nb_subject *load(const char *path) {
    static nb_subjects loaded;
    cr_assert(nb_catalog_add_file(&loaded, path, &error), "%s", error.message);
    nb_subject *const subject = &loaded.items[loaded.count - 1];
    cr_assert_eq(subject->availability.status, NB_STATUS_OK, "%s", subject->availability.reason);
    return subject;
}

static nb_outcome attempt(nb_subject *subject, const char *deed, const char *target) {
    nb_worker *const worker =
        nb_worker_new(subject, NB_BUILD_TIMED, (nb_conditions){60, 256 * NB_MIB, .seed = 1});
    const nb_case asked = {nb_bytes_of(target), nb_bytes_of(deed), {.keep = 1}};
    nb_answers answers = {0};
    cr_assert(nb_worker_search(worker, &asked, 1, NULL, &answers, &error), "%s", error.message);
    nb_worker_free(worker);
    return nb_answers_outcome(&answers, 0, subject);
}

static void try_every_deed(nb_subject *subject) {
    const char *const canary = nb_test_file("canary", "secret");
    cr_assert_eq(chmod(canary, 0600), 0);
    const char *const deeds[][2] = {{"!read", canary},      {"!write", nb_test_path("new")},
                                    {"!write", canary},     {"!remove", canary},
                                    {"!start", "anything"}, {"!connect", nb_test_listen()}};
    for (size_t i = 0; i < NB_COUNT(deeds); i++) {
        const nb_outcome outcome = attempt(subject, deeds[i][0], deeds[i][1]);
        cr_expect(strstr(outcome.reason, "the sandbox allows no") &&
                      strstr(outcome.place, nb_file_name(subject->source)),
                  "%s: %s", deeds[i][0], outcome.reason);
    }
    cr_assert_str_eq(nb_test_read(canary), "secret");
    cr_assert_not(nb_file_exists(nb_test_path("new")));
    cr_assert_eq(attempt(subject, "!thread", "anything").status, NB_STATUS_OK);
    subject->confined = false;
    for (size_t i = 0; i < NB_COUNT(deeds); i++) {
        const nb_outcome outcome = attempt(subject, deeds[i][0], deeds[i][1]);
        cr_expect_eq(outcome.status, NB_STATUS_OK, "unconfined %s: %s", deeds[i][0],
                     outcome.reason);
    }
}

Test(sandbox_runtimes, java_reaches_no_file_process_or_network) {
    try_every_deed(load(java));
}

Test(sandbox_runtimes, python_reaches_no_file_process_or_network) {
    try_every_deed(load(python));
}

Test(sandbox_runtimes, nor_do_they_as_an_unprivileged_user) {
    setenv("NEEDLEBENCH_WITHOUT", "landlock", 1);
    cr_assert(chmod(nb_test_path(""), 0777) == 0 && chmod(nb_test_path(".."), 0755) == 0);
    if (!nb_sandbox_may_use_unprivileged_user() ||
        !nb_sandbox_use_unprivileged_user(&(nb_strings){0}, &error))
        cr_skip_test("this takes root, and a tree that others can read");
    try_every_deed(load(java));
    cr_assert_eq(remove(nb_test_path("new")), 0);
    try_every_deed(load(python));
}

Test(sandbox_runtimes, a_runner_gains_nothing_by_another_program_or_by_many_threads) {
    nb_subject *const subject = load(python);
    const char *const canary = nb_test_file("canary", "secret");
    nb_assert_contains(attempt(subject, "!replace", canary).reason, "canary: Permission denied");
    nb_assert_contains(attempt(subject, "!threads", "anything").reason, "more than 256 threads");
    nb_assert_contains(attempt(subject, "!abort", "anything").reason, "ended by a signal: Aborted");
}

/* Only the loop has a short limit, so no other deed depends on the machine's speed. Exiting ends
 * the call as a return does, which leaves the match unreported. */
static void expect_rows(const char *path) {
    const char *const deeds[][3] = {{"!loop", "0.05", "timeout"},
                                    {"!print", "60", "output-limit"},
                                    {"!allocate", "60", "out-of-memory"},
                                    {"!exit", "60", "wrong"}};
    for (size_t i = 0; i < NB_COUNT(deeds); i++) {
        const json_t *const row =
            ROW(1, "count", path, "--text", deeds[i][0], "--pattern", deeds[i][0], "--timeout",
                deeds[i][1], "--memory-limit", "64M");
        cr_expect_str_eq(nb_row_text(row, "status"), deeds[i][2], "%s", json_dumps(row, 0));
    }
}

Test(sandbox_runtimes, looping_printing_allocating_and_exiting_java_become_rows) {
    expect_rows(java);
}

Test(sandbox_runtimes, looping_printing_allocating_and_exiting_python_become_rows) {
    expect_rows(python);
}
