#include "harness/measure/count.h"

#include "harness/base/escape.h"
#include "harness/base/memory.h"
#include "harness/verify/oracle.h"

#include <math.h>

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

const char *nb_counter_name(nb_counter counter) {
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

const char *nb_why_unobserved(const nb_algorithm *algorithm, bool steps_seen) {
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
        nb_row_set_number(row, nb_counter_name(counter), sum / (double)count);
    }
}

void nb_row_set_counts(json_t *row, const nb_algorithm *algorithm, const nb_answer *answers,
                       size_t count) {
    set_means(row, answers, count);
    const double n = nb_row_number(row, "n");
    nb_row_set_number(row, "comparisons_per_byte", nb_row_number(row, "comparisons") / n);
    nb_row_set_number(row, "probe_rate", nb_row_number(row, "distinct") / n);

    json_t *const unobserved = json_object();
    const char *const why = nb_why_unobserved(algorithm, !isnan(nb_row_number(row, "steps")));
    for (nb_counter counter = 0; counter < NB_COUNTER_COUNT; counter++)
        if (isnan(nb_row_number(row, nb_counter_name(counter))))
            nb_row_set_text(unobserved, nb_counter_name(counter), why);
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

static void set_replay(json_t *row, const nb_algorithm *algorithm, const nb_workload *workload,
                       bool first) {
    nb_buffer command = {0};
    nb_buffer_add_string(&command, "needlebench count ");
    nb_escape_shell(&command, algorithm->argument);
    nb_buffer_printf(&command, " %s%s", workload->arguments, first ? " --first" : "");
    nb_row_set_text(row, "replay", nb_buffer_string(&command));
    nb_buffer_free(&command);
}

static nb_outcome judge(const counting *self, nb_worker *worker, const nb_case *cases, size_t count,
                        const nb_answers *answers) {
    const nb_algorithm *const algorithm = nb_worker_algorithm(worker);
    nb_outcome outcome = {.status = NB_STATUS_OK};
    for (size_t i = 0; i < count && outcome.status == NB_STATUS_OK; i++) {
        outcome = nb_answers_outcome(answers, i, algorithm);
        if (i == answers->count)
            nb_worker_locate(worker, &outcome);
        else if (outcome.status == NB_STATUS_OK)
            nb_oracle_accepts(&cases[i], self->expected[i], &answers->items[i], algorithm->kind,
                              &outcome);
    }
    return outcome;
}

static bool count_cell(const counting *self, nb_algorithm *algorithm, const nb_workload *workload,
                       nb_error *error) {
    const size_t count = workload->pattern_count;
    const bool first = self->options->first;
    nb_case *const cases = nb_allocate(count, sizeof *cases);
    for (size_t i = 0; i < count; i++)
        cases[i] = (nb_case){nb_region_bytes(workload->text),
                             workload->patterns[i],
                             {.placement = NB_PLACE_SHARED,
                              .reuse = algorithm->kind == NB_INDEX,
                              .stop_after = first,
                              .keep = first}};
    nb_worker *const worker = nb_worker_new(algorithm, NB_BUILD_COUNTED, self->options->conditions);
    nb_answers answers = {0};
    const bool ok = nb_worker_search(worker, cases, count, workload->text, &answers, error);
    if (ok) {
        json_t *const row = nb_results_add_cell(self->results, "count", algorithm->name, workload);
        const nb_outcome outcome = judge(self, worker, cases, count, &answers);
        nb_row_set_outcome(row, &outcome);
        nb_row_set_count(row, "patterns", count);
        nb_row_set_flag(row, "stop_at_first", first);
        if (outcome.status == NB_STATUS_OK)
            nb_row_set_counts(row, algorithm, answers.items, count);
        else if (nb_row_is_finding(row) && algorithm->availability.status == NB_STATUS_OK)
            set_replay(row, algorithm, workload, first);
    }
    nb_answers_free(&answers);
    nb_worker_free(worker);
    free(cases);
    return ok;
}

static bool count_workload(const nb_workload *workload, void *context, nb_error *error) {
    counting *const self = context;
    self->expected = nb_resize(self->expected, workload->pattern_count, sizeof *self->expected);
    for (size_t i = 0; i < workload->pattern_count; i++)
        self->expected[i] = nb_oracle_search(nb_region_bytes(workload->text), workload->patterns[i],
                                             self->options->first, NULL);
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
