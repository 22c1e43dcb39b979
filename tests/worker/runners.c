#include "harness/base/memory.h"
#include "harness/base/sizes.h"
#include "harness/kinds/searcher/search.h"
#include "harness/runtime/worker/runner-command.h"
#include "tests/support/program.h"

#include <signal.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

static nb_error error;
static nb_answers answers;
static nb_subject subject;
static nb_conditions conditions = {60, 64 * NB_MIB, .seed = 1};

static void command(const nb_subject *self, nb_runner_command *runner) {
    (void)self;
    char *const script = realpath("tests/worker/fixtures/runner.sh", NULL);
    nb_strings_split(&runner->argv, "/bin/bash --norc", " ");
    nb_strings_add(&runner->argv, script);
    nb_strings_add(&runner->readable, script);
    free(script);
}

static nb_subject new_subject(void) {
    return (nb_subject){
        .objects = {nb_copy_string(NB_RUNNER_OBJECT), nb_copy_string(NB_RUNNER_OBJECT)},
        .confined = true,
        .hooks.runner = command,
        .kind = NB_MATCHER};
}

static void set_up(void) {
    subject = new_subject();
}

TestSuite(worker_runners, .init = set_up);

/* One case for each letter, in a new worker. Returns the runner's process, if it answered one. */
static pid_t ask_of(nb_subject *asked, nb_build build, const char *deeds) {
    nb_case cases[64];
    const size_t count = strlen(deeds);
    for (size_t i = 0; i < count; i++)
        cases[i] = (nb_case){nb_bytes_of("text"), {(const uint8_t *)deeds + i, 1}, {.keep = 1}};
    nb_worker *const worker = nb_worker_new(asked, build, conditions);
    cr_assert(nb_worker_search(worker, cases, count, NULL, &answers, &error), "%s", error.message);
    nb_worker_locate(worker, &answers.ending);
    nb_worker_free(worker);
    return answers.count > 0 && answers.items[0].kept > 0 ? (pid_t)answers.items[0].offsets[0] : 0;
}

static pid_t ask(const char *deeds) {
    const pid_t runner = ask_of(&subject, NB_BUILD_TIMED, deeds);
    cr_assert_gt(runner, 0, "%s", answers.ending.reason);
    return runner;
}

static bool exists(pid_t process) {
    return kill(process, 0) == 0;
}

Test(worker_runners, an_exception_has_its_line_and_costs_no_new_runner) {
    const pid_t first = ask("at");
    cr_assert_str_eq(answers.ending.reason, "IllegalStateException: no, at Mine.java:12");
    cr_assert_str_eq(answers.ending.place, "Mine.java:12");
    cr_assert_eq(ask("a"), first);
    nb_subject_free(&subject);
    cr_assert_not(exists(first));
}

Test(worker_runners, a_confined_runner_is_stopped_while_it_is_idle) {
    const pid_t runner = ask("a");
    int status = 0;
    cr_assert(waitpid(runner, &status, WUNTRACED) == runner && WIFSTOPPED(status));
}

Test(worker_runners, a_runner_is_not_taken_if_it_died_while_idle_or_has_another_limit) {
    const pid_t first = ask("a");
    kill(first, SIGKILL);
    cr_assert_eq(waitid(P_PID, (id_t)first, &(siginfo_t){0}, WEXITED | WNOWAIT), 0);
    const pid_t second = ask("a");
    cr_assert_neq(second, first);
    conditions.memory *= 2;
    cr_assert_neq(ask("a"), second);
    conditions.memory /= 2;
    cr_assert_eq(ask("a"), second);
}

Test(worker_runners, only_the_latest_subjects_keep_their_runners) {
    const pid_t first = ask("a");
    nb_subject others[] = {new_subject(), new_subject()};
    cr_assert_neq(ask_of(&others[0], NB_BUILD_TIMED, "a"), first);
    cr_assert(exists(first));
    ask_of(&others[1], NB_BUILD_TIMED, "a");
    cr_assert_not(exists(first));
}

Test(worker_runners, a_forked_job_has_its_own_runner_which_dies_with_it) {
    cr_assert_eq(prctl(PR_SET_CHILD_SUBREAPER, 1L), 0);
    const pid_t own = ask("a");
    const pid_t job = fork();
    if (job == 0)
        _exit(ask_of(&subject, NB_BUILD_TIMED, "a") == own || answers.count != 1);
    int status = 0;
    cr_assert(waitpid(job, &status, 0) == job && status == 0);
    const pid_t orphan = wait(&status);
    cr_assert(orphan > 0 && orphan != own && WIFSIGNALED(status));
    cr_assert_eq(ask("a"), own);
}

Test(worker_runners, the_children_of_an_unconfined_runner_die_when_the_harness_is_killed) {
    cr_assert_eq(prctl(PR_SET_CHILD_SUBREAPER, 1L), 0);
    subject.confined = false;
    if (fork() == 0) {
        if (ask_of(&subject, NB_BUILD_TIMED, "c") > 0)
            raise(SIGKILL);
        _exit(1);
    }
    size_t killed = 0;
    for (int status = 0; wait(&status) > 0;)
        killed += WIFSIGNALED(status);
    cr_assert_geq(killed, 3);
}

Test(worker_runners, the_end_of_a_runner_is_explained_on_the_case_that_caused_it) {
    ask("aaaaaaaaaaaaea");
    cr_assert_eq(answers.count, 12);
    cr_assert_str_eq(
        answers.ending.reason,
        "its runner exited with status 7 instead of returning; it printed \"first last ? words\"");
    ask("ak");
    cr_assert_str_eq(answers.ending.reason, "its runner ended by a signal: Terminated");
}

Test(worker_runners, slowness_multiplies_the_limit_on_the_runners_time) {
    conditions.seconds = 0.01;
    subject.slowness = 30;
    const pid_t runner = ask("aaaaaaaaaaaala");
    cr_assert_eq(answers.count, 12);
    cr_assert_eq(answers.ending.status, NB_STATUS_TIMEOUT);
    /* On a crowded machine the limit on waiting, which is derived from it, may come first. */
    cr_assert(strstr(answers.ending.reason, "in 0.3 s") ||
                  strstr(answers.ending.reason, "after 4.5 s"),
              "%s", answers.ending.reason);
    cr_assert_not(exists(runner));
}

Test(worker_runners, its_standard_error_counts_as_printing) {
    const pid_t runner = ask("ap");
    cr_assert_eq(answers.ending.status, NB_STATUS_OUTPUT_LIMIT, "%s", answers.ending.reason);
    cr_assert_not(exists(runner));
}

Test(worker_runners, the_reason_for_an_unseen_count_reaches_the_subject) {
    ask_of(&subject, NB_BUILD_COUNTED, "u");
    cr_assert_not_null(subject.why_unseen[NB_READS], "%s", answers.ending.reason);
    cr_assert_str_eq(subject.why_unseen[NB_READS], "it searches a copy");
}
