/* benchmark-slowest: searches for the inputs on which a matcher is slowest against its rivals.
 *
 * It is the search behind `needlebench worst`, with a short race as the cost of an input. The worst
 * of thousands of short races is partly luck, so the worst few inputs are timed afresh as `bench`
 * times them. Each is printed with the command that repeats that measurement.
 * docs/races.md has the flags. */
#include "benchmarks/race/flags.h"
#include "benchmarks/race/leads.h"
#include "benchmarks/race/race.h"
#include "datasets/family.h"
#include "harness/base/escape.h"
#include "harness/base/memory.h"
#include "harness/engines/explore/worst.h"
#include "harness/engines/measure/measure.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum {
    KEPT = 5,
    WINDOWS = 12
};

static const double seconds_of_rounds = 0.001;

typedef struct {
    char *dataset;
    const nb_entrant *rival;
    double lead;
} suspect;

typedef struct {
    nb_field field;
    size_t n;
    size_t m;
    size_t budget;
    nb_conditions conditions;
    nb_random random;
    suspect suspects[KEPT]; /* the least lead first */
    size_t count;
} search;

static void offer(search *self, const char *dataset, const nb_entrant *rival, double lead) {
    for (size_t i = 0; i < self->count; i++)
        if (strcmp(self->suspects[i].dataset, dataset) == 0)
            return;
    if (self->count == KEPT) {
        if (lead >= self->suspects[KEPT - 1].lead)
            return;
        free(self->suspects[--self->count].dataset);
    }
    size_t at = self->count++;
    for (; at > 0 && self->suspects[at - 1].lead > lead; at--)
        self->suspects[at] = self->suspects[at - 1];
    self->suspects[at] = (suspect){nb_copy_string(dataset), rival, lead};
}

/* The search starts with short texts, where counts are cheap. A time there would be that of the
 * set-up alone, so every family is raced on a text of the full length. */
static bool cost_of_family(const char *dataset, size_t n, size_t m, double *cost,
                           nb_outcome *outcome, void *context, nb_error *error) {
    (void)n, (void)outcome;
    search *const self = context;
    nb_family family;
    if (!nb_family_parse(dataset, &family, error))
        return false;
    nb_buffer text = {0};
    nb_buffer pattern = {0};
    nb_family_express(&family, self->n, m, &text, &pattern);
    const nb_case asked = {nb_buffer_bytes(&text), .pattern = nb_buffer_bytes(&pattern)};
    const nb_race race = {&asked, 1, seconds_of_rounds, &self->random};
    nb_race_result result;
    const bool ok = nb_race_run(&self->field, race, &result, error) ||
                    nb_fail(error, "%s, on %s", error->message, dataset);
    if (ok && result.rival) {
        *cost = result.subject_time / result.rival_time;
        if (m == self->m)
            offer(self, dataset, result.rival, 1 / *cost);
    }
    nb_buffer_free(&text);
    nb_buffer_free(&pattern);
    return ok;
}

static bool find_suspects(search *self, nb_buffer *out, nb_error *error) {
    const nb_worst_options options = {.n = nb_min(self->n, WINDOWS * self->m),
                                      .m = self->m,
                                      .goal = INFINITY,
                                      .budget = self->budget,
                                      .dataset_cost = cost_of_family,
                                      .context = self,
                                      .conditions = self->conditions};
    nb_worst_case found;
    const bool ok = nb_find_worst_case(self->field.entrants[0].subject, &options, &found, error);
    nb_buffer_printf(out, "%s%zu inputs were raced, and the worst %zu timed again\n\n",
                     nb_buffer_string(&self->field.description), found.tried, self->count);
    nb_worst_case_free(&found);
    return ok && (self->count > 0 ||
                  nb_fail(error, "the subject or all its rivals decline m = %zu", self->m));
}

/* Appends a cell, with the command that repeats it as its `replay`. */
static bool time_again(const search *self, const suspect *found, json_t *cells, nb_error *error) {
    nb_subject pair[] = {*self->field.entrants[0].subject, *found->rival->subject};
    const nb_subjects subjects = {pair, .count = NB_COUNT(pair)};
    const nb_measure_options options = {NB_MEASURE_BENCH,
                                        {self->conditions, .min_seconds = NB_DEFAULT_MIN_SECONDS},
                                        .repetitions = NB_DEFAULT_REPETITIONS};
    nb_input input = {.seed = self->conditions.seed};
    nb_strings_add(&input.datasets, found->dataset);
    nb_sizes_add(&input.n, self->n);
    nb_sizes_add(&input.m, self->m);
    nb_results results = nb_results_new(input.seed);
    bool ok = nb_measure_to_rows(&subjects, &input, &options, &results, error);
    const size_t before = json_array_size(cells);
    nb_leads_from_bench(cells, results.rows, pair[0].name);
    json_t *const cell = json_array_get(cells, before);
    ok = ok && (cell || nb_fail(error, "`bench` could not time %s and %s on %s", pair[0].name,
                                pair[1].name, found->dataset));
    if (ok) {
        nb_buffer replay = {0};
        nb_buffer_add_string(&replay, "needlebench bench ");
        for (size_t i = 0; i < NB_COUNT(pair); i++) {
            nb_escape_shell(&replay, pair[i].argument);
            nb_buffer_add_byte(&replay, ' ');
        }
        nb_buffer_add_string(&replay, nb_row_text(cell, "input"));
        nb_row_set_text(cell, "replay", nb_buffer_string(&replay));
        nb_row_set_number(cell, "searched_lead", found->lead);
        nb_buffer_free(&replay);
    }
    nb_results_free(&results);
    nb_input_free(&input);
    return ok;
}

static bool confirm(const search *self, nb_buffer *out, nb_error *error) {
    json_t *const cells = json_array();
    bool ok = true;
    for (size_t i = 0; ok && i < self->count; i++)
        ok = time_again(self, &self->suspects[i], cells, error);
    nb_leads_table(out, cells);
    nb_buffer_add_byte(out, '\n');
    for (size_t i = 0; ok && i < json_array_size(cells); i++)
        nb_buffer_printf(out, "%s\n", nb_row_text(json_array_get(cells, i), "replay"));
    json_decref(cells);
    return ok;
}

static bool read_flags(search *self, char *const *arguments, nb_error *error) {
    const char *subject = "hybrid";
    const char *rivals = NB_DEFAULT_RIVALS;
    const char *seed = "1";
    const char *n = "64k";
    const char *m = "32";
    const char *budget = "200k";
    const nb_benchmark_flag flags[] = {{"--subject", &subject},
                                       {"--rivals", &rivals},
                                       {"--seed", &seed},
                                       {"--budget", &budget},
                                       {"-n", &n},
                                       {"-m", &m},
                                       {0}};
    size_t number = 0;
    if (!nb_read_benchmark_flags(arguments, flags, error) || !nb_size_parse(seed, &number, error) ||
        !nb_size_parse(n, &self->n, error) || !nb_size_parse(m, &self->m, error) ||
        !nb_size_parse(budget, &self->budget, error))
        return false;
    if (self->m == 0 || self->m > self->n || self->n > NB_GIB)
        return nb_fail(error, "-m must be from 1 to n, and -n at most 1G");
    self->conditions = (nb_conditions){NB_DEFAULT_SECONDS, NB_DEFAULT_MEMORY, .seed = number};
    self->random = (nb_random){number};
    return nb_field_load(&self->field, subject, rivals, number, error);
}

int main(int argc, char **argv) {
    nb_error error;
    search self = {0};
    nb_buffer text = {0};
    const bool ok = read_flags(&self, argv + (argc > 0), &error) &&
                    find_suspects(&self, &text, &error) && confirm(&self, &text, &error);
    if (ok)
        fputs(nb_buffer_string(&text), stdout);
    else
        fprintf(stderr, "%s\n", error.message);
    for (size_t i = 0; i < self.count; i++)
        free(self.suspects[i].dataset);
    nb_buffer_free(&text);
    nb_field_free(&self.field);
    return ok ? 0 : 2;
}
