#include "harness/measure/bench.h"

#include "harness/base/memory.h"
#include "harness/base/statistics.h"
#include "harness/measure/answers.h"
#include "harness/measure/sampler.h"
#include "harness/results/replay.h"

#include <math.h>

const nb_column nb_bench_columns[] = {
    {"algorithm", "algorithm", NB_SHOW_TEXT},
    {"dataset", "dataset", NB_SHOW_TEXT},
    {"n", "n", NB_SHOW_SIZE},
    {"m", "m", NB_SHOW_COUNT},
    {"time_ns", "time", NB_SHOW_DURATION},
    {"spread", "spread", NB_SHOW_PERCENT},
    {"prepare_ns", "prepare", NB_SHOW_DURATION},
    {"search_ns", "search", NB_SHOW_DURATION},
    {"gigabytes_per_second", "GB/s", NB_SHOW_RATIO},
    {"status", "status", NB_SHOW_TEXT},
    {0},
};

static const struct {
    const char *name;
    const char *median;
} phases[NB_PHASE_COUNT] = {
    [NB_PHASE_BOTH] = {"both", "time_ns"},
    [NB_PHASE_PREPARE] = {"prepare", "prepare_ns"},
    [NB_PHASE_SEARCH] = {"search", "search_ns"},
};

/* One algorithm on the present workload. */
typedef struct {
    nb_sampler sampler;
    nb_sample (*samples)[NB_PHASE_COUNT];
    size_t repetitions;
} cell;

typedef struct {
    const nb_algorithms *algorithms;
    const nb_bench_options *options;
    nb_results *results;
    const nb_workload *workload;
    nb_tally *expected; /* NULL until a cell needs it */
    cell *cells;
} benchmark;

static void show_progress(const benchmark *self, size_t round, size_t index) {
    const size_t rounds = self->options->repetitions + 1;
    nb_progress_update(self->options->progress, self->workload->index * rounds + round,
                       self->workload->total * rounds, self->algorithms->items[index].name);
}

/* The pilot, and a check of every offset that is too thorough to go inside a timer. */
static bool open_cell(benchmark *self, size_t index, nb_error *error) {
    const nb_bench_options *const options = self->options;
    nb_algorithm *const algorithm = &self->algorithms->items[index];
    nb_sampler *const sampler = &self->cells[index].sampler;
    self->cells[index].samples = nb_allocate(options->repetitions, sizeof *self->cells->samples);
    *sampler = (nb_sampler){nb_worker_new(algorithm, NB_BUILD_TIMED, options->conditions),
                            self->workload, options->conditions.seconds, options->min_seconds,
                            .count_only = algorithm->counts_alone && !options->deliver_offsets};
    show_progress(self, 0, index);
    if (!nb_sampler_pilot(sampler, error))
        return false;
    if (sampler->outcome.status != NB_STATUS_OK)
        return true;
    if (!self->expected)
        self->expected = nb_expect_workload(self->workload, 0);
    nb_answers answers = {0};
    const bool ok = nb_search_workload(sampler->worker, self->workload, (nb_manner){0},
                                       self->expected, &answers, &sampler->outcome, error);
    nb_answers_free(&answers);
    return ok;
}

/* A slow cell gets fewer repetitions, so that it takes about as long as the limit on a search. */
static bool repeat(const benchmark *self, cell *one, nb_error *error) {
    nb_sampler *const sampler = &one->sampler;
    if (sampler->outcome.status != NB_STATUS_OK || sampler->spent > sampler->seconds)
        return true;
    for (nb_phase phase = 0; phase < NB_PHASE_COUNT; phase++) {
        nb_sample *const sample = &one->samples[one->repetitions][phase];
        if (!nb_sampler_take(sampler, phase, self->expected, sample, error))
            return false;
    }
    one->repetitions++;
    return true;
}

/* Every round takes the algorithms in a new order, so that drift falls on all of them alike. */
static bool take_rounds(const benchmark *self, nb_error *error) {
    const size_t count = self->algorithms->count;
    size_t *const order = nb_allocate(count, sizeof *order);
    nb_random random = nb_random_stream(self->options->conditions.seed, self->workload->index);
    bool ok = true;
    for (size_t round = 1; ok && round <= self->options->repetitions; round++) {
        nb_random_order(&random, order, count);
        for (size_t i = 0; ok && i < count; i++) {
            show_progress(self, round, order[i]);
            ok = repeat(self, &self->cells[order[i]], error);
        }
    }
    free(order);
    return ok;
}

/* To a picosecond, which is far below the clock's noise and keeps files short. */
static double rounded(double nanoseconds) {
    return round(nanoseconds * 1000) / 1000;
}

static json_t *summarise_phase(json_t *row, const cell *one, nb_phase phase) {
    const size_t count = one->repetitions;
    double *const times = nb_allocate(count, sizeof *times);
    json_t *const real = json_array();
    json_t *const cpu = json_array();
    for (size_t i = 0; i < count; i++) {
        times[i] = rounded(one->samples[i][phase].real_ns);
        json_array_append_new(real, nb_json_number(times[i]));
        json_array_append_new(cpu, nb_json_number(rounded(one->samples[i][phase].cpu_ns)));
    }
    const double median = nb_quantile(times, count, 0.5);
    nb_row_set_number(row, phases[phase].median, median);
    if (phase == NB_PHASE_BOTH) {
        const double low = count > 1 ? nb_quantile(times, count, 0.25) : NAN;
        const double high = count > 1 ? nb_quantile(times, count, 0.75) : NAN;
        nb_row_set_number(row, "time_low_ns", low);
        nb_row_set_number(row, "time_high_ns", high);
        nb_row_set_number(row, "spread", (high - low) / median);
        nb_row_set_number(row, "gigabytes_per_second", nb_row_number(row, "n") / median);
    }
    free(times);
    return json_pack("{sIsoso}", "iterations", (json_int_t)one->sampler.iterations[phase],
                     "real_ns", real, "cpu_ns", cpu);
}

static void add_row(const benchmark *self, const cell *one) {
    const nb_algorithm *const algorithm = nb_worker_algorithm(one->sampler.worker);
    const nb_workload *const workload = self->workload;
    const bool offsets = self->options->deliver_offsets;
    json_t *const row = nb_results_add_cell(self->results, "bench", algorithm->name, workload);
    nb_row_set_outcome(row, &one->sampler.outcome);
    nb_row_set_count(row, "patterns", workload->pattern_count);
    nb_row_set_text(row, "deliver", offsets ? "offsets" : "count");
    if (one->sampler.skipped)
        nb_row_set_flag(row, "skipped", true);
    nb_row_set_replay(row, algorithm, workload, self->options->conditions,
                      offsets ? " --deliver offsets" : "");
    if (one->sampler.outcome.status != NB_STATUS_OK)
        return;
    double matches = 0;
    for (size_t i = 0; i < workload->pattern_count; i++)
        matches += (double)self->expected[i].matches;
    nb_row_set_number(row, "matches", matches / (double)workload->pattern_count);
    nb_row_set_count(row, "repetitions", one->repetitions);
    json_t *const samples = json_object();
    for (nb_phase phase = 0; phase < NB_PHASE_COUNT; phase++)
        json_object_set_new(samples, phases[phase].name, summarise_phase(row, one, phase));
    json_object_set_new(row, "samples", samples);
}

static bool bench_workload(const nb_workload *workload, void *context, nb_error *error) {
    benchmark *const self = context;
    const size_t count = self->algorithms->count;
    self->workload = workload;
    self->expected = NULL;
    self->cells = nb_allocate(count, sizeof *self->cells);
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++)
        ok = open_cell(self, i, error);
    ok = ok && take_rounds(self, error);
    for (size_t i = 0; i < count; i++) {
        if (ok)
            add_row(self, &self->cells[i]);
        nb_worker_free(self->cells[i].sampler.worker);
        free(self->cells[i].samples);
    }
    free(self->cells);
    free(self->expected);
    return ok;
}

bool nb_bench(const nb_algorithms *algorithms, const nb_input *input,
              const nb_bench_options *options, nb_results *results, nb_error *error) {
    benchmark self = {.algorithms = algorithms, .options = options, .results = results};
    return nb_input_each(input, bench_workload, &self, error);
}
