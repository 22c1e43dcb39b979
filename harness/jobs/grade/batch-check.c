/* The check of several tests or patterns in one run of a whole program. Each search is first run
 * alone, and a batch is tried only if all of its searches are right so. A fault that shows in a
 * single search has its own check, and is not charged again here. */
#include "harness/base/escape.h"
#include "harness/base/memory.h"
#include "harness/base/text-file.h"
#include "harness/jobs/grade/batch-output.h"
#include "harness/jobs/grade/batches.h"
#include "harness/jobs/grade/capacity.h"
#include "harness/jobs/grade/checks.h"
#include "harness/jobs/grade/submission.h"
#include "harness/kinds/searcher/native/whole-program.h"

enum {
    FEWEST_BATCHES = 10, /* on which a program can pass */
    MOST_HANGS = 3,
    MOST_UNCLEAR = 20,
    SHOWN_LINES = 24
};

typedef struct {
    nb_marking *marking;
    const char *form;
    nb_reading_rule rule;
    nb_worker *worker;
    size_t hangs;

    nb_search_batch batches[NB_MOST_BATCHES];
    nb_buffer printed_alone[NB_MOST_BATCHES][NB_MOST_SEARCHES];
    /* The batches whose searches are all right alone, and those searches in the same order. */
    const nb_search_batch *usable[NB_MOST_BATCHES];
    size_t usable_count;
    nb_lone_run searches[NB_MOST_BATCHES * NB_MOST_SEARCHES];
    size_t search_count;
} trial;

/* What became of one run. */
typedef struct {
    nb_buffer input, printed;
    nb_outcome outcome;
} run;

static bool run_batch(const trial *self, const nb_search_batch *batch, run *made, nb_error *error) {
    nb_form_fill_batch(&made->input, self->form, batch);
    nb_buffer_add(&made->printed, "", 0);
    return nb_run_whole_program(self->worker, nb_buffer_bytes(&made->input), &made->printed,
                                &made->outcome, error);
}

/* Only the end of a long output is kept. */
static bool is_whole(nb_bytes printed) {
    return printed.length < NB_RAW_PRINTED;
}

/* Adds the batch to those that are usable, if it is. */
static bool run_alone(trial *self, size_t number, nb_error *error) {
    const nb_search_batch *const batch = &self->batches[number];
    bool ok = true;
    bool right = true;
    for (size_t i = 0; ok && right && i < nb_batch_size(batch); i++) {
        const nb_search_batch single = {
            1, 1, {batch->texts[i / batch->patterns_per_test]}, {batch->patterns[i]}};
        run made = {0};
        ok = run_batch(self, &single, &made, error);
        nb_buffer_free(&made.input);
        self->printed_alone[number][i] = made.printed;
        self->hangs += made.outcome.status == NB_STATUS_TIMEOUT;
        const nb_lone_run search = {nb_batch_text(batch, i), nb_buffer_bytes(&batch->patterns[i]),
                                    nb_buffer_bytes(&made.printed)};
        self->searches[self->search_count + i] = search;
        right = made.outcome.status == NB_STATUS_OK && is_whole(search.printed) &&
                nb_lone_run_is_right(&self->rule, search);
    }
    if (right) {
        self->usable[self->usable_count++] = batch;
        self->search_count += nb_batch_size(batch);
    }
    return ok;
}

static void add_lines(nb_buffer *feedback, const char *heading, nb_bytes text) {
    nb_buffer_printf(feedback, "%s%s\n", heading, text.length > 0 ? ":" : " nothing.");
    for (size_t i = 0; i < SHOWN_LINES && text.length > 0; i++) {
        nb_buffer_add_string(feedback, "  ");
        nb_escape_line(feedback, nb_take_line(&text));
        nb_buffer_add_byte(feedback, '\n');
    }
    if (text.length > 0)
        nb_buffer_add_string(feedback, "  ...\n");
}

static void add_run(nb_buffer *feedback, const nb_search_batch *batch, const nb_lone_run *searches,
                    const run *made) {
    add_lines(feedback, "On the input", nb_buffer_bytes(&made->input));
    if (made->outcome.status != NB_STATUS_OK)
        return;
    add_lines(feedback, "it printed", nb_buffer_bytes(&made->printed));
    for (size_t i = 0; i < nb_batch_size(batch); i++) {
        char *const heading = nb_format("For %s in %s alone, it rightly prints",
                                        searches[i].pattern.data, searches[i].text.data);
        add_lines(feedback, heading, searches[i].printed);
        free(heading);
    }
}

/* After a memory error has cost points, only a wrong answer is sure to be another fault. */
static void charge(const trial *self, const nb_outcome *outcome, nb_mark *mark) {
    const bool ended = outcome->status == NB_STATUS_OK;
    const nb_status status = ended ? NB_STATUS_WRONG : outcome->status;
    nb_buffer_truncate(&mark->feedback, 0);
    mark->needs_review = !ended && self->marking->lenient;
    if (mark->needs_review)
        nb_buffer_add_string(&mark->feedback,
                             "This may be a memory error that has already cost points.\n");
    else
        nb_marking_note_fault(self->marking, status);
    nb_buffer_printf(&mark->feedback, "%s: %s.\n", nb_status_name(status),
                     ended ? "its answers in one run are not those that it gives to each alone"
                           : outcome->reason);
}

/* The feedback is about the batch that fails, or else the first that is unclear. */
static bool run_together(const trial *self, nb_mark *mark, nb_error *error) {
    nb_output_form *const output_form =
        nb_output_form_learn(&self->rule, self->searches, self->search_count);
    const nb_lone_run *searches = self->searches;
    nb_batch_verdict verdict = NB_BATCH_RIGHT;
    size_t unclear = 0;
    bool ok = true;
    for (size_t i = 0;
         ok && i < self->usable_count && verdict != NB_BATCH_WRONG && unclear < MOST_UNCLEAR; i++) {
        const nb_search_batch *const batch = self->usable[i];
        run made = {0};
        ok = run_batch(self, batch, &made, error);
        const nb_bytes printed = nb_buffer_bytes(&made.printed);
        verdict = made.outcome.status != NB_STATUS_OK ? NB_BATCH_WRONG
                  : is_whole(printed)
                      ? nb_output_form_judge(output_form, searches, nb_batch_size(batch), printed)
                      : NB_BATCH_UNCLEAR;
        if (ok && verdict == NB_BATCH_WRONG) {
            nb_worker_locate(self->worker, &made.outcome);
            charge(self, &made.outcome, mark);
            add_run(&mark->feedback, batch, searches, &made);
        } else if (ok && verdict == NB_BATCH_UNCLEAR && unclear++ == 0) {
            mark->needs_review = true;
            nb_buffer_add_string(&mark->feedback,
                                 "Its answers could not be told apart in what it printed.\n");
            add_run(&mark->feedback, batch, searches, &made);
        }
        searches += nb_batch_size(batch);
        nb_buffer_free(&made.input);
        nb_buffer_free(&made.printed);
    }
    mark->passed = ok && verdict != NB_BATCH_WRONG && unclear == 0;
    nb_output_form_free(output_form);
    return ok;
}

static bool try_batches(trial *self, nb_mark *mark, nb_error *error) {
    const nb_domain domain = nb_capacity_domain(self->marking);
    const size_t count =
        nb_batches_make(self->form, &domain, self->marking->conditions.seed, self->batches);
    bool ok = true;
    for (size_t i = 0; ok && i < count && self->hangs < MOST_HANGS; i++)
        ok = run_alone(self, i, error);
    if (ok && self->usable_count >= FEWEST_BATCHES)
        return run_together(self, mark, error);
    mark->needs_review = true;
    nb_buffer_add_string(
        &mark->feedback,
        count < FEWEST_BATCHES
            ? "The assignment's limits leave too few small inputs for this check.\n"
            : "Too few searches are right alone to try several in one run.\n");
    return ok;
}

static void free_trial(trial *self) {
    for (size_t i = 0; i < NB_MOST_BATCHES; i++)
        for (size_t j = 0; j < NB_MOST_SEARCHES; j++)
            nb_buffer_free(&self->printed_alone[i][j]);
    nb_batches_free(self->batches);
    nb_line_reader_free(self->rule.lines);
    nb_worker_free(self->worker);
    free(self);
}

/* `program` is the submission, or the same loaded again. */
static bool check_program(nb_marking *marking, nb_subject *program, nb_mark *mark,
                          nb_error *error) {
    const nb_calling *const calling = &marking->rubric->calling;
    trial *const self = nb_allocate(1, sizeof *self);
    self->marking = marking;
    self->form = calling->input;
    self->rule = nb_rule_of_plan(nb_plan_of(marking->submission),
                                 nb_subject_option(marking->submission, "regex="));
    const nb_strings options = nb_allow_any_input(program, marking->submission, calling->arguments);
    self->worker = nb_worker_new(program, NB_BUILD_TIMED, marking->conditions);
    const bool ok = try_batches(self, mark, error);
    free_trial(self);
    nb_restore_options(program, options);
    return ok;
}

/* A runner is told the form when it starts, so its program is loaded again with another. */
bool nb_check_batches(nb_marking *marking, nb_mark *mark, nb_error *error) {
    nb_subject *const submission = marking->submission;
    if (!(nb_plan_of(submission) & NB_PLAN_LINES)) {
        mark->needs_review = true;
        nb_buffer_add_string(&mark->feedback, "This check needs a whole program.\n");
        return true;
    }
    if (!submission->hooks.runner)
        return check_program(marking, submission, mark, error);
    nb_rubric unformed = *marking->rubric;
    unformed.calling.input = "{text}";
    nb_subjects loaded;
    const bool ok = nb_submission_select(&unformed, submission->source, &loaded, error) &&
                    (loaded.items->availability.status == NB_STATUS_OK ||
                     nb_fail(error, "%s", loaded.items->availability.reason)) &&
                    check_program(marking, loaded.items, mark, error);
    nb_subjects_free(&loaded);
    return ok;
}
