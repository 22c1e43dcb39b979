/* What the harness adds to what it measures, as ratios of interleaved samples from one run:
 *   - the search time that `bench` reports, over that of a bare loop around the same search;
 *   - the time of a counted search, in the worker and here, over that of a timed one.
 * It reads processor time, as `bench` does when it is interrupted. */
#include "benchmarks/race/match-counter.h"
#include "harness/base/memory.h"
#include "harness/base/statistics.h"
#include "harness/engines/measure/measure.h"
#include "harness/kinds/searcher/answers.h"
#include "harness/kinds/searcher/sampler.h"
#include "harness/results/table.h"

#include <dlfcn.h>
#include <sched.h>
#include <stdio.h>
#include <time.h>

enum {
    ROUNDS = 31
};

static const nb_conditions conditions = {NB_DEFAULT_SECONDS, NB_DEFAULT_MEMORY,
                                         .seed = NB_DEFAULT_SEED};

static double own_seconds(void) {
    return (double)clock() / CLOCKS_PER_SEC;
}

/* Nanoseconds for one search, with nothing of the harness in the way. */
static double bare_loop(const nb_subject *subject, const nb_workload *workload,
                        uint64_t iterations) {
    const nb_plugin *const plugin =
        dlsym(dlopen(subject->objects[NB_BUILD_TIMED], RTLD_NOW), "nb_descriptor");
    const size_t count = workload->pattern_count;
    void **const states = nb_allocate(count, sizeof *states);
    for (size_t i = 0; i < count; i++)
        plugin->matcher.prepare(workload->patterns[i].data, workload->m,
                                &(nb_setup){.seed = conditions.seed}, &states[i]);
    nb_match_counter found = {{nb_count_match}, 0};
    const double start = own_seconds();
    for (uint64_t iteration = 0; iteration < iterations; iteration++)
        for (size_t i = 0; i < count; i++)
            plugin->matcher.search(states[i], workload->text->data, workload->text->length,
                                   &found.sink);
    const double seconds = own_seconds() - start;
    for (size_t i = 0; i < count; i++)
        plugin->matcher.release(states[i]);
    free(states);
    return seconds * 1e9 / (double)(iterations * count);
}

static bool time_counted(nb_worker *worker, const nb_workload *workload, const nb_tally *expected,
                         double *nanoseconds, nb_error *error) {
    nb_answers answers = {0};
    nb_outcome outcome;
    const double start = own_seconds() + nb_worker_processor_seconds(worker);
    const bool ok = nb_search_workload(worker, workload, (nb_search_mode){0}, expected, &answers,
                                       &outcome, error);
    *nanoseconds = (own_seconds() + nb_worker_processor_seconds(worker) - start) * 1e9 /
                   (double)workload->pattern_count;
    nb_answers_free(&answers);
    return ok && (outcome.status == NB_STATUS_OK || nb_fail(error, "%s", outcome.reason));
}

typedef struct {
    nb_subject *subject;
    nb_results *results;
} comparison;

static bool compare(const nb_workload *workload, void *context, nb_error *error) {
    const comparison *const self = context;
    nb_tally *const expected = nb_expect_workload(workload, 0);
    nb_worker *const counted = nb_worker_new(self->subject, NB_BUILD_COUNTED, conditions);
    nb_sampler sampler = {nb_worker_new(self->subject, NB_BUILD_TIMED, conditions), workload,
                          conditions.seconds, .min_seconds = NB_DEFAULT_MIN_SECONDS};
    double over_bare[ROUNDS] = {0};
    double over_timed[ROUNDS] = {0};
    bool ok = true;
    for (size_t round = 0; ok && round < ROUNDS; round++) {
        nb_sample sample = {0};
        ok = nb_sampler_take(&sampler, NB_PHASE_SEARCH, expected, &sample, error) &&
             (sampler.outcome.status == NB_STATUS_OK ||
              nb_fail(error, "%s", sampler.outcome.reason));
        over_bare[round] = sample.real_ns / bare_loop(self->subject, workload, sample.iterations);
        ok = ok && time_counted(counted, workload, expected, &over_timed[round], error);
        over_timed[round] /= sample.real_ns;
    }
    const nb_row_head head = nb_row_head_new(NB_ROW_BENCH, self->subject->name, workload);
    json_t *const row = nb_results_add_row(self->results, &head);
    nb_row_set_number(row, "over_bare", nb_quantile(over_bare, ROUNDS, 0.5));
    if (workload->text->length >= NB_MIB) /* on a short text, the time is the round trip's */
        nb_row_set_number(row, "over_timed", nb_quantile(over_timed, ROUNDS, 0.5));
    nb_worker_free(sampler.worker);
    nb_worker_free(counted);
    free(expected);
    return ok;
}

int main(void) {
    static const nb_column columns[] = {{"algorithm", "algorithm", NB_SHOW_TEXT},
                                        {"dataset", "dataset", NB_SHOW_TEXT},
                                        {"n", "n", NB_SHOW_SIZE},
                                        {"over_bare", "bench/bare", NB_SHOW_RATIO},
                                        {"over_timed", "counted/timed", NB_SHOW_RATIO},
                                        {0}};
    cpu_set_t here; /* the workers inherit it, so both sides of a ratio run on one processor */
    CPU_ZERO(&here);
    CPU_SET((size_t)sched_getcpu(), &here);
    sched_setaffinity(0, sizeof here, &here);

    nb_error error;
    nb_subjects subjects = {0};
    nb_input input = {.seed = NB_DEFAULT_SEED};
    nb_results results = nb_results_new(input.seed);
    nb_strings_split(&input.datasets, "english dna worst-tail", " ");
    bool ok = nb_sizes_parse("256,1M", &input.n, &error) &&
              nb_catalog_select(&subjects, "kmp,boyer-moore",
                                (nb_kind_filter){.taken = NB_ALL_KINDS}, &error);
    for (size_t i = 0; ok && i < subjects.count; i++)
        ok = nb_input_each(&input, compare, &(comparison){&subjects.items[i], &results}, &error);
    nb_buffer table = {0};
    nb_table_text(&table, results.rows, columns);
    fprintf(ok ? stdout : stderr, "%s", ok ? nb_buffer_string(&table) : error.message);
    nb_buffer_free(&table);
    return ok ? 0 : 2;
}
