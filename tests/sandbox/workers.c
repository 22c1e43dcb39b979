#include "harness/base/home.h"
#include "harness/base/memory.h"
#include "harness/engines/catalog/catalog.h"
#include "harness/kinds/searcher/search.h"
#include "harness/loaders/loader.h"
#include "harness/runtime/sandbox/sandbox.h"
#include "tests/support/listener.h"
#include "tests/support/program.h"

#include <fcntl.h>
#include <sys/prctl.h>
#include <unistd.h>

static nb_error error;
static nb_answers answers;
static nb_subject prying = {.source = "tests/sandbox/fixtures/prying.c"};
static nb_conditions conditions = {5, 32 * NB_MIB, .seed = 1};

static void need_every_layer(void) {
    if (!nb_sandbox_is_whole(&error))
        cr_skip_test("%s", error.message);
}

static void set_up(void) {
    need_every_layer();
    prying.hooks = nb_loader_for((nb_target){prying.source, .is_path = true})->hooks;
}

TestSuite(sandbox_workers, .init = set_up);

/* "worked", "failed", or why the worker died. */
static const char *ask(nb_subject *subject, nb_build build, const char *pattern, const char *text) {
    nb_worker *const worker = nb_worker_new(subject, build, conditions);
    const nb_case asked = {nb_bytes_of(text), nb_bytes_of(pattern), {.keep = 1}};
    cr_assert(nb_worker_search(worker, &asked, 1, NULL, &answers, &error), "%s", error.message);
    nb_worker_locate(worker, &answers.ending);
    nb_worker_free(worker);
    return answers.count == 0 ? answers.ending.reason : answers.items[0].kept ? "worked" : "failed";
}

static void expect(nb_build build, const char *deed, const char *target, const char *wanted) {
    const char *got = ask(&prying, build, deed, target);
    cr_expect(strstr(got, wanted), "%s %s, %s: %s", deed, target, nb_build_name(build), got);
    nb_strings_printf(&prying.options, "deed=%s", deed);
    nb_strings_printf(&prying.options, "target=%s", target);
    got = ask(&prying, build, "early", "");
    cr_expect(strstr(got, wanted), "early %s %s, %s: %s", deed, target, nb_build_name(build), got);
    nb_strings_free(&prying.options);
}

static void try_every_deed(void) {
    const char *const canary = nb_test_file("canary", "secret");
    const char *const harness = nb_format("%d", getpid());
    setenv("CANARY", "secret", 1);
    const char *const deeds[][3] = {
        {"read", canary, "failed"},
        {"read", nb_format("/proc/%s/environ", harness), "failed"},
        {"write", canary, "failed"},
        {"write", "/proc/self/fd/1", "failed"},
        {"empty", canary, "failed"},
        {"chmod", canary, "tried to change a file"},
        {"rename", canary, "tried to change a file"},
        {"connect", nb_test_listen(), "tried to use the network"},
        {"fork", "", "tried to start a process"},
        {"system", "", "tried to start a process"},
        {"signal", harness, "tried to reach another process"},
        {"peek", harness, "tried to reach another process"},
        {"limit", "", "failed"},
        {"nice", "", "failed"},
        {"segment", "", "failed"},
        {"descriptor", nb_format("%d", fcntl(open(canary, O_RDONLY), F_DUPFD, 100)), "failed"},
        {"variable", "CANARY", "failed"},
        {"share", "", "failed"},
        {"memfd", "", "failed"},
        {"redirect", "", "worked"},
    };
    for (size_t i = 0; i < NB_COUNT(deeds); i++) {
        prying.confined = false;
        expect(NB_BUILD_TIMED, deeds[i][0], deeds[i][1], "worked");
        prying.confined = true;
        for (nb_build build = 0; build < NB_BUILD_COUNT; build++)
            expect(build, deeds[i][0], deeds[i][1], deeds[i][2]);
    }
}

Test(sandbox_workers, what_works_unconfined_is_stopped_in_every_build_even_in_a_constructor) {
    try_every_deed();
}

Test(sandbox_workers, it_needs_no_privilege) {
    const unsigned nobody = 65534;
    if (setgid(nobody) != 0 || setuid(nobody) != 0 ||
        access(nb_home_path("worker-timed"), X_OK) != 0 || access(prying.source, R_OK) != 0)
        cr_skip_test("this takes root, and a tree that others can read");
    prctl(PR_SET_DUMPABLE, 1L);
    try_every_deed();
}

Test(sandbox_workers, a_missing_layer_leaves_the_other) {
    setenv("NEEDLEBENCH_WITHOUT", "landlock", 1);
    prying.confined = true;
    expect(NB_BUILD_TIMED, "read", nb_test_file("canary", ""), "worked");
    expect(NB_BUILD_TIMED, "fork", "", "which is not allowed, at prying.c:");
    setenv("NEEDLEBENCH_WITHOUT", "seccomp", 1);
    expect(NB_BUILD_TIMED, "read", nb_test_path("canary"), "failed");
    expect(NB_BUILD_TIMED, "fork", "", "worked");
}

Test(sandbox_workers, memory_files_count_towards_the_limit) {
    cr_assert_str_eq(ask(&prying, NB_BUILD_TIMED, "hoard", ""), "worked");
    prying.confined = true;
    expect(NB_BUILD_TIMED, "hoard", "", "memory limit");
}

/* The fixture cannot include the protocol, and with a stale offset it would run for minutes. */
_Static_assert(offsetof(nb_mailbox, used) == 5 * 8 + 512, "prying.c forges the wrong word");

Test(sandbox_workers, a_forged_heartbeat_or_reply_meets_the_limits_on_the_call) {
    prying.confined = true;
    nb_assert_contains(ask(&prying, NB_BUILD_TIMED, "forge", "1"), "reported far more");
    conditions.seconds = 0.1;
    /* A virtual processor that stalls is charged for the time, and so may meet the limit on a case.
     */
    const char *reason = "did not finish in";
    for (int tries = 0; tries < 10 && strstr(reason, "did not finish in"); tries++)
        reason = ask(&prying, NB_BUILD_TIMED, "forge", "0");
    nb_assert_contains(reason, "batch of cases in 4 s");
}

static nb_subject *confined(const char *name) {
    static nb_subjects selected;
    cr_assert(nb_catalog_select(&selected, name, (nb_kind_filter){.taken = NB_ALL_KINDS}, &error),
              "%s", error.message);
    selected.items->confined = true;
    return selected.items;
}

Test(sandbox_workers, faults_keep_their_explanations) {
    nb_subject *const moody = confined("tests/worker/fixtures/moody.c");
    nb_assert_contains(ask(moody, NB_BUILD_CHECKED, "H", "abab"), "heap-buffer-overflow");
    nb_assert_contains(answers.ending.reason, "moody.c:");
    for (nb_build build = 0; build < NB_BUILD_COUNT; build++) {
        nb_assert_contains(ask(moody, build, "R", "abab"), "overflowed the stack");
        nb_assert_contains(ask(moody, build, "P", "abab"), "printed");
    }
}

static bool count_offsets(const uint64_t *offsets, size_t count, void *total, nb_error *unused) {
    (void)offsets, (void)unused;
    *(size_t *)total += count;
    return true;
}

Test(sandbox_workers, large_honest_calls_pass) {
    enum {
        CASES = 20000,
        LENGTH = 12 << 20
    };
    nb_worker *const worker = nb_worker_new(confined("kmp"), NB_BUILD_TIMED, conditions);
    nb_case *const cases = nb_allocate(CASES, sizeof *cases);
    for (size_t i = 0; i < CASES; i++)
        cases[i] = (nb_case){nb_bytes_of("abab"), nb_bytes_of("ab"), {.keep = 9}};
    cr_assert(nb_worker_search(worker, cases, CASES, NULL, &answers, &error));
    cr_assert_eq(answers.count, CASES, "%s", answers.ending.reason);
    const nb_case everywhere = {
        {nb_allocate(LENGTH, 1), LENGTH}, {(const uint8_t *)"", 1}, {.keep = LENGTH}};
    size_t total = 0;
    cr_assert(nb_worker_stream(worker, &everywhere, NULL, count_offsets, &total, &answers, &error));
    cr_assert_eq(total, LENGTH, "%s", answers.ending.reason);
}

Test(sandbox_workers, a_confined_plugin_can_be_timed) {
    nb_region text = {0};
    cr_assert(nb_region_fill(&text, nb_bytes_of("abab"), &error));
    nb_buffer payload = {0};
    nb_buffer_add(&payload, &(nb_time_request){.n = 4, .iterations = 1}, sizeof(nb_time_request));
    nb_put_number(&payload, 1);
    nb_put_bytes(&payload, nb_bytes_of("ab"));
    nb_buffer reply = {0};
    const nb_call call = {NB_REQUEST_TIME, nb_buffer_bytes(&payload), &text, .reply = &reply};
    nb_worker *const worker = nb_worker_new(confined("kmp"), NB_BUILD_TIMED, conditions);
    nb_outcome outcome;
    cr_assert(nb_worker_call(worker, &call, &outcome, &error));
    cr_assert_eq(outcome.status, NB_STATUS_OK, "%s", outcome.reason);
    cr_assert_eq(((const nb_time_report *)reply.data)->matches, 2);
}

Test(sandbox_workers, the_cpp_and_maths_libraries_load) {
    prying.objects[NB_BUILD_COUNTED] = nb_copy_string(nb_test_path("prying.so"));
    nb_strings argv = {0};
    nb_strings_split(&argv,
                     "cc -shared -fPIC -Ialgorithms tests/sandbox/fixtures/prying.c "
                     "-Wl,--no-as-needed -lstdc++ -lm -o",
                     " ");
    nb_strings_add(&argv, prying.objects[NB_BUILD_COUNTED]);
    nb_finished finished;
    cr_assert(nb_process_run(&(nb_program){.argv = argv.items}, 60, &finished, &error));
    prying.confined = true;
    expect(NB_BUILD_COUNTED, "redirect", "", "worked");
}
