#include "harness/measure/count.h"

#include "harness/base/memory.h"
#include "harness/measure/answers.h"
#include "harness/results/replay.h"

#include <math.h>

/* Counting is slow, so a longer text gets a limit on time that is longer in proportion. */
static const size_t text_for_one_limit = 128 * NB_MIB;

const nb_column nb_count_columns[] = {
    {"algorithm", "algorithm", NB_SHOW_TEXT},
    {"dataset", "dataset", NB_SHOW_TEXT},
    {"n", "n", NB_SHOW_SIZE},
    {"m", "m", NB_SHOW_COUNT},
    {"matches", "matches", NB_SHOW_COUNT},
    {"first", "first", NB_SHOW_COUNT},
    {"comparisons", "comparisons", NB_SHOW_COUNT},
    {"comparisons_per_byte", "per byte", NB_SHOW_RATIO},
    {"preprocess_comparisons", "preprocess", NB_SHOW_COUNT},
    {"reads", "reads", NB_SHOW_COUNT},
    {"probe_rate", "probe rate", NB_SHOW_RATIO},
    {"steps", "steps", NB_SHOW_COUNT},
    {"peak_bytes", "peak bytes", NB_SHOW_COUNT},
    {"status", "status", NB_SHOW_TEXT},
    {0},
};

static const char *counter_name(nb_counter counter) {
    static const char *const names[NB_COUNTER_COUNT] = {
        [NB_COMPARISONS] = "comparisons",
        [NB_PREPROCESS_COMPARISONS] = "preprocess_comparisons",
        [NB_READS] = "reads",
        [NB_DISTINCT] = "distinct",
        [NB_STEPS] = "steps",
        [NB_PREPROCESS_STEPS] = "preprocess_steps",
        [NB_PEAK_BYTES] = "peak_bytes",
    };
    return names[counter];
}

static const char *why_unobserved(const nb_algorithm *algorithm, bool steps_seen) {
    if (algorithm->unobserved)
        return algorithm->unobserved;
    if (steps_seen)
        return "it does not compare through nb_equal, nb_order or nb_compared";
    return algorithm->prebuilt ? "a prebuilt .so is not instrumented; give the .c file"
                               : "it leaves the search to the C library";
}

static double counted(const nb_answer *answer, nb_counter counter) {
    const uint64_t count = answer->report.counts[counter];
    return count == NB_UNOBSERVED ? NAN : (double)count;
}

/* The means over `count` answers, which for one answer are its own exact counts. */
static void set_means(json_t *row, const nb_answer *answers, size_t count) {
    double matches = 0;
    for (size_t i = 0; i < count; i++)
        matches += (double)answers[i].report.tally.matches;
    nb_row_set_number(row, "matches", matches / (double)count);
    const nb_tally *const leading = &answers[0].report.tally;
    nb_row_set_number(row, "first", leading->matches > 0 ? (double)leading->first : NAN);
    for (nb_counter counter = 0; counter < NB_COUNTER_COUNT; counter++) {
        double sum = 0;
        for (size_t i = 0; i < count; i++)
            sum += counted(&answers[i], counter);
        nb_row_set_number(row, counter_name(counter), sum / (double)count);
    }
}

/* Over several answers they are means, `first` is the first answer's, and `per_pattern` has each
 * answer's own. */
static void set_counts(json_t *row, const nb_algorithm *algorithm, const nb_answer *answers,
                       size_t count) {
    set_means(row, answers, count);
    const double n = nb_row_number(row, "n");
    nb_row_set_number(row, "comparisons_per_byte", nb_row_number(row, "comparisons") / n);
    nb_row_set_number(row, "probe_rate", nb_row_number(row, "distinct") / n);

    json_t *const unobserved = json_object();
    const char *const why = why_unobserved(algorithm, !isnan(nb_row_number(row, "steps")));
    for (nb_counter counter = 0; counter < NB_COUNTER_COUNT; counter++)
        if (isnan(nb_row_number(row, counter_name(counter))))
            nb_row_set_text(unobserved, counter_name(counter), why);
    if (json_object_size(unobserved) > 0)
        json_object_set(row, "unobserved", unobserved);
    json_decref(unobserved);

    if (count > 1)
        json_object_set_new(row, "per_pattern", json_array());
    for (size_t i = 0; count > 1 && i < count; i++) {
        json_t *const single = json_object();
        set_means(single, &answers[i], 1);
        json_array_append_new(json_object_get(row, "per_pattern"), single);
    }
}

typedef struct {
    const nb_algorithms *algorithms;
    const nb_count_options *options;
    nb_results *results;
    nb_tally *expected; /* for each pattern of the present workload */
} counting;

static bool count_cell(const counting *self, nb_algorithm *algorithm, const nb_workload *workload,
                       nb_error *error) {
    const nb_count_options *const options = self->options;
    const nb_manner manner = {.stop_after = options->first, .keep = options->first};
    nb_worker *const worker = nb_worker_new(algorithm, NB_BUILD_COUNTED, options->conditions);
    const double shares = (double)workload->text->length / (double)text_for_one_limit;
    nb_worker_set_seconds(worker, options->conditions.seconds * fmax(shares, 1));
    nb_answers answers = {0};
    nb_outcome outcome;
    const bool ok =
        nb_search_workload(worker, workload, manner, self->expected, &answers, &outcome, error);
    if (ok) {
        json_t *const row = nb_results_add_cell(self->results, "count", algorithm->name, workload);
        nb_row_set_outcome(row, &outcome);
        nb_row_set_count(row, "patterns", workload->pattern_count);
        nb_row_set_flag(row, "stop_at_first", options->first);
        if (outcome.status == NB_STATUS_OK)
            set_counts(row, algorithm, answers.items, answers.count);
        nb_row_set_replay(row, algorithm, workload, options->conditions,
                          options->first ? " --first" : "");
    }
    nb_answers_free(&answers);
    nb_worker_free(worker);
    return ok;
}

static bool count_workload(const nb_workload *workload, void *context, nb_error *error) {
    counting *const self = context;
    free(self->expected);
    self->expected = nb_expect_workload(workload, self->options->first);
    const size_t count = self->algorithms->count;
    for (size_t i = 0; i < count; i++) {
        nb_algorithm *const algorithm = &self->algorithms->items[i];
        nb_progress_update(self->options->progress, workload->index * count + i,
                           workload->total * count, algorithm->name);
        if (!count_cell(self, algorithm, workload, error))
            return false;
    }
    return true;
}

bool nb_count(const nb_algorithms *algorithms, const nb_input *input,
              const nb_count_options *options, nb_results *results, nb_error *error) {
    counting self = {algorithms, options, results, NULL};
    const bool ok = nb_input_each(input, count_workload, &self, error);
    free(self.expected);
    return ok;
}
