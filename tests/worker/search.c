#include "harness/kinds/searcher/search.h"
#include "harness/base/memory.h"
#include "harness/engines/catalog/catalog.h"
#include "tests/support/program.h"

static nb_error error;
static nb_answers answers;

static nb_worker *moody(nb_build build) {
    static nb_subjects selected;
    cr_assert(nb_catalog_select(&selected, "tests/worker/fixtures/moody.c",
                                (nb_kind_filter){.taken = NB_ALL_KINDS}, &error));
    return nb_worker_new(selected.items, build, (nb_conditions){0.5, 32 * NB_MIB, .seed = 1});
}

/* Runs the pattern between two harmless cases. */
static nb_outcome provoke(nb_worker *worker, const char *pattern, nb_placement placement) {
    const nb_case harmless = {nb_bytes_of("abab"), nb_bytes_of("ab"), {.keep = 9}};
    const nb_case cases[] = {
        harmless, {harmless.text, nb_bytes_of(pattern), {.placement = placement}}, harmless};
    cr_assert(nb_worker_search(worker, cases, 3, NULL, &answers, &error), "%s", error.message);
    cr_assert_geq(answers.count, 1, "the answer before the fault is lost: %s",
                  answers.ending.reason);
    cr_assert_eq(answers.items[0].kept, 2);
    cr_assert_eq(answers.items[0].offsets[1], 2);
    nb_outcome outcome = nb_answers_outcome(&answers, 1, nb_worker_subject(worker));
    nb_worker_locate(worker, &outcome);
    return outcome;
}

Test(worker_search, each_fault_gets_its_status_in_every_build_and_the_worker_goes_on) {
    static const struct {
        const char *pattern;
        nb_placement placement;
        nb_status status;
        const char *reason;
    } faults[] = {
        {"N", NB_PLACE_AT_END, NB_STATUS_CRASH, "null"},
        {"R", NB_PLACE_AT_END, NB_STATUS_CRASH, "overflowed the stack"},
        {"X", NB_PLACE_AT_END, NB_STATUS_CRASH, "exited with status 0"},
        {"L", NB_PLACE_AT_END, NB_STATUS_TIMEOUT, "0.5 s"},
        {"P", NB_PLACE_AT_END, NB_STATUS_OUTPUT_LIMIT, "printed"},
        {"M", NB_PLACE_AT_END, NB_STATUS_OUT_OF_MEMORY, ""},
        {"A", NB_PLACE_AT_END, NB_STATUS_MEMORY_ERROR,
         "text[4], where the length is 4, at moody.c:39"},
        {"B", NB_PLACE_AT_START, NB_STATUS_MEMORY_ERROR, "before the start: text[-1]"},
        {"W", NB_PLACE_BAITED, NB_STATUS_MEMORY_ERROR, "read-only"},
        {"far too long", NB_PLACE_AT_END, NB_STATUS_UNSUPPORTED, "m <= 8"},
        {"harmless", NB_PLACE_AT_END, NB_STATUS_OK, ""},
    };
    for (nb_build build = 0; build < NB_BUILD_COUNT; build++) {
        nb_worker *const worker = moody(build);
        for (size_t i = 0; i < NB_COUNT(faults); i++) {
            const nb_outcome outcome = provoke(worker, faults[i].pattern, faults[i].placement);
            cr_expect_eq(outcome.status, faults[i].status, "%s in the %s build: %s",
                         faults[i].pattern, nb_build_name(build), outcome.reason);
            nb_assert_contains(outcome.reason, faults[i].reason);
        }
        nb_worker_free(worker);
    }
}

Test(worker_search, a_plugin_that_sleeps_meets_the_wall_clock) {
    cr_assert_eq(provoke(moody(NB_BUILD_TIMED), "S", NB_PLACE_AT_END).status, NB_STATUS_TIMEOUT);
}

Test(worker_search, a_sanitizer_report_names_the_fault_and_the_line) {
    const nb_outcome outcome = provoke(moody(NB_BUILD_CHECKED), "H", NB_PLACE_AT_END);
    cr_assert_eq(outcome.status, NB_STATUS_MEMORY_ERROR);
    nb_assert_contains(outcome.reason, "moody.c:42");
}

Test(worker_search, a_leak_is_charged_to_its_own_case) {
    provoke(moody(NB_BUILD_COUNTED), "K", NB_PLACE_AT_END);
    cr_assert_eq(answers.items[0].report.leaked_bytes, 0);
    cr_assert_eq(answers.items[1].report.leaked_bytes, 24);
    cr_assert_eq(answers.items[2].report.leaked_bytes, 0);
}

Test(worker_search, a_chosen_allocation_fails) {
    const nb_case asked = {nb_bytes_of("a"), nb_bytes_of("a"), {.failing_allocation = 1}};
    cr_assert(nb_worker_search(moody(NB_BUILD_COUNTED), &asked, 1, NULL, &answers, &error));
    cr_assert_eq(answers.items[0].status, NB_STATUS_OUT_OF_MEMORY);
}

Test(worker_search, a_reply_may_be_longer_than_the_mailbox) {
    nb_region text = {0};
    cr_assert(nb_region_resize(&text, NB_MIB, &error));
    const nb_case asked = {nb_region_bytes(&text),
                           {(const uint8_t *)"", 1},
                           {.placement = NB_PLACE_SHARED, .keep = SIZE_MAX}};
    cr_assert(nb_worker_search(moody(NB_BUILD_TIMED), &asked, 1, &text, &answers, &error));
    cr_assert_eq(answers.items[0].kept, NB_MIB);
    size_t right = 0;
    for (size_t i = 0; i < NB_MIB; i++)
        right += answers.items[0].offsets[i] == i;
    cr_assert_eq(right, NB_MIB);
}
