#include "harness/run/run.h"

#include "datasets/dataset.h"
#include "harness/base/memory.h"
#include "harness/measure/bench.h"
#include "harness/measure/count.h"
#include "harness/plugins/compile.h"
#include "harness/results/parallel.h"
#include "harness/verify/verify.h"

#include <math.h>

typedef struct {
    const char *dataset;
    const char *n;
    const char *m;
} experiment;

/* A corpus is swept over m at one n, and over n at one m; the two sweeps meet at 1M and 16. */
#define ALL_M "2,4,8,16,32,64,128,256,512,1024"
#define WORST_N "4k,16k,64k,256k,1M"

static const experiment counted[] = {
    {"english", "1M", ALL_M},      {"dna", "1M", ALL_M},         {"worst-tail", WORST_N, "16"},
    {"worst-head", WORST_N, "16"}, {"all-match", WORST_N, "16"},
};

static const experiment timed[] = {
    {"english", "1M", ALL_M},
    {"dna", "1M", ALL_M},
    {"english", "4k,16k,64k,256k,3M", "16"},
    {"dna", "4k,16k,64k,256k,3M", "16"},
    {"worst-tail", WORST_N, "16"},
    {"worst-head", WORST_N, "16"},
    {"all-match", WORST_N, "16"},
};

enum {
    QUICK_DIVISOR = 16,
    TIMED_PATTERNS = 5,
    REPETITIONS = 5,
    QUICK_REPETITIONS = 3
};

typedef struct {
    const nb_run_options *options;
    nb_algorithms passed; /* borrows its items' contents */
} plan;

/* The dataset itself, or the synthetic one that stands in for a missing corpus. */
static const char *usable_dataset(const char *name) {
    size_t letters = 0;
    nb_error ignored;
    const nb_dataset *const dataset = nb_dataset_find(name, &letters, &ignored);
    return !dataset || nb_dataset_is_available(dataset) ? name : dataset->corpus->stand_in;
}

static void note_missing_corpora(nb_results *results, nb_progress *progress) {
    json_t *const notes = json_array();
    for (size_t i = 0; i < nb_dataset_count(); i++) {
        const nb_dataset *const dataset = nb_dataset_at(i);
        if (nb_dataset_is_available(dataset))
            continue;
        char *const note =
            nb_format("The corpus %s is missing (install %s), so %s stands in.", dataset->name,
                      dataset->corpus->packages, dataset->corpus->stand_in);
        nb_progress_note(progress, note);
        json_array_append_new(notes, nb_json_text(note));
        free(note);
    }
    if (json_array_size(notes) > 0)
        json_object_set(results->context, "notes", notes);
    json_decref(notes);
}

static bool input_of(const plan *self, const experiment *wanted, nb_input *input, nb_error *error) {
    input->seed = self->options->conditions.seed;
    nb_strings_add(&input->datasets, usable_dataset(wanted->dataset));
    const bool ok =
        nb_sizes_parse(wanted->n, &input->n, error) && nb_sizes_parse(wanted->m, &input->m, error);
    for (size_t i = 0; self->options->quick && i < input->n.count; i++)
        input->n.items[i] /= QUICK_DIVISOR;
    return ok;
}

static bool count_one(size_t index, void *context, nb_results *results, nb_error *error) {
    const plan *const self = context;
    nb_input input = {0};
    const nb_count_options options = {.conditions = self->options->conditions};
    const bool ok = input_of(self, &counted[index], &input, error) &&
                    nb_count(&self->passed, &input, &options, results, error);
    nb_input_free(&input);
    return ok;
}

static const char *name_of_count(size_t index, void *context) {
    (void)context;
    return usable_dataset(counted[index].dataset);
}

static bool time_one(const plan *self, size_t index, nb_results *results, nb_error *error) {
    const bool quick = self->options->quick;
    char *const stage = nb_format("timing %zu/%zu, %s", index + 1, NB_COUNT(timed),
                                  usable_dataset(timed[index].dataset));
    const nb_bench_options options = {
        self->options->conditions, quick ? QUICK_REPETITIONS : REPETITIONS, quick ? 0.0002 : 0.002,
        .progress = self->options->stage(stage)};
    nb_input input = {.patterns = TIMED_PATTERNS};
    const bool ok = input_of(self, &timed[index], &input, error) &&
                    nb_bench(&self->passed, &input, &options, results, error);
    nb_input_free(&input);
    self->options->stage("timing");
    free(stage);
    return ok;
}

bool nb_run_plan(nb_algorithms *algorithms, const nb_run_options *options, nb_results *results,
                 nb_error *error) {
    nb_verify_options checks = {options->conditions, options->jobs,
                                .progress = options->stage("verifying")};
    checks.conditions.seconds = fmin(checks.conditions.seconds, NB_VERIFY_SECONDS);
    note_missing_corpora(results, checks.progress);
    const size_t first_row = json_array_size(results->rows);
    if (!nb_verify(algorithms, &checks, results, error))
        return false;
    plan self = {options, {nb_allocate(algorithms->count, sizeof *algorithms->items), 0}};
    bool ok = true;
    for (size_t i = 0; ok && i < algorithms->count; i++) {
        if (!nb_row_is(json_array_get(results->rows, first_row + i), "status", "ok"))
            continue;
        /* Now, or else each forked job would compile an outside file again. */
        nb_outcome compiled;
        ok = nb_compile(&algorithms->items[i], NB_BUILD_COUNTED, &compiled, error);
        self.passed.items[self.passed.count++] = algorithms->items[i];
    }
    const nb_tasks counts = {NB_COUNT(counted), options->jobs, count_one,
                             name_of_count,     &self,         options->stage("counting")};
    ok = ok && (self.passed.count == 0 || nb_tasks_run(&counts, results, error));
    for (size_t i = 0; ok && self.passed.count > 0 && i < NB_COUNT(timed); i++)
        ok = time_one(&self, i, results, error);
    free(self.passed.items);
    return ok;
}
