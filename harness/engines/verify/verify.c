#include "harness/engines/verify/verify.h"

#include "harness/base/memory.h"
#include "harness/engines/explore/guided.h"
#include "harness/engines/verify/inherited.h"
#include "harness/engines/verify/report.h"
#include "harness/kinds/kind.h"
#include "harness/kinds/mutation.h"
#include "harness/results/parallel.h"
#include "harness/runtime/worker/language.h"

#include <string.h>

enum {
    /* The guided build is not optimised, and gets this many times the usual limit. */
    GUIDED_TIME_FACTOR = 3
};

/* Hands the cases of one group to the inquiry. */
typedef struct {
    nb_case_sink sink;
    nb_inquiry *inquiry;
    nb_error *error;
    bool ok;
} group_run;

static bool take_batch(nb_case_sink *sink, nb_batch batch, size_t counted) {
    group_run *const self = (group_run *)sink;
    const void **const kept = (const void **)nb_allocate(batch.count + 1, sizeof *kept);
    void **const trimmed = (void **)nb_allocate(batch.count + 1, sizeof *trimmed);
    const nb_examination *const examination = &self->inquiry->examination;
    const nb_verify_options *const options = examination->options;
    size_t count = 0;
    for (size_t i = 0; i < batch.count; i++) {
        const void *item = batch.cases[i];
        if (options->left_out.trim) {
            item = trimmed[i] = examination->checking->copy(item);
            options->left_out.trim(trimmed[i], options->left_out.context);
        }
        if (!nb_case_is_left_out(examination, item))
            kept[count++] = item;
    }
    self->ok = nb_inquiry_take(self->inquiry, (nb_batch){kept, count}, counted, self->error);
    for (size_t i = 0; trimmed[i]; i++)
        examination->checking->free(trimmed[i]);
    free((void *)trimmed);
    free((void *)kept);
    return self->ok && !nb_inquiry_is_over(self->inquiry);
}

static bool is_wanted(const group_run *run, const char *group) {
    const nb_strings *const chosen = &run->inquiry->examination.options->groups;
    return run->ok && !nb_inquiry_is_over(run->inquiry) &&
           (chosen->count == 0 || nb_strings_contain(chosen, group));
}

/* Each group has its own stream of the seed, so its cases do not depend on which others run. */
static void begin_group(group_run *run, nb_group_traits group, uint64_t stream) {
    const nb_examination *const examination = &run->inquiry->examination;
    const nb_verify_options *const options = examination->options;
    run->sink = (nb_case_sink){.subject = examination->subject,
                               .random = nb_random_stream(options->conditions.seed, stream),
                               .domain = options->domain,
                               .density = options->density,
                               .take = take_batch};
    nb_inquiry_begin_group(run->inquiry, group);
}

static bool take_guided_batch(nb_case_sink *sink, nb_batch batch, size_t counted) {
    nb_examination *const examination = &((group_run *)sink)->inquiry->examination;
    const nb_mutating *const mutating = examination->checking->mutating;
    bool *const fails = &examination->examiners[NB_BUILD_COUNTED].fail_allocations;
    const bool asked = *fails;
    *fails =
        asked && (mutating->most_tries_to_fail == 0 ||
                  mutating->tries(batch.cases[0], sink->subject) <= mutating->most_tries_to_fail);
    const bool wanted = take_batch(sink, batch, counted);
    *fails = asked;
    return wanted;
}

static bool examine_guided(group_run *run, nb_coverage *coverage) {
    const nb_examination *const examination = &run->inquiry->examination;
    const nb_conditions conditions = examination->options->conditions;
    begin_group(run, (nb_group_traits){.name = NB_GUIDED_GROUP, .long_running = true}, UINT32_MAX);
    const nb_guided_options guided = {examination->checking,
                                      examination->examiners[NB_BUILD_GUIDED], conditions.seed,
                                      examination->options->budget};
    nb_examiner_set_seconds(&guided.examiner,
                            GUIDED_TIME_FACTOR *
                                nb_examination_seconds(examination, run->inquiry->group));
    run->sink.take = take_guided_batch;
    return nb_search_guided(&guided, &run->sink, coverage, run->error) && run->ok;
}

static bool examine_groups(nb_inquiry *inquiry, nb_coverage *coverage, nb_error *error) {
    const nb_checking *const checking = inquiry->examination.checking;
    group_run run = {.inquiry = inquiry, .error = error, .ok = true};
    for (size_t i = 0; checking->group(i).name; i++) {
        if (is_wanted(&run, checking->group(i).name)) {
            begin_group(&run, checking->group(i), i);
            checking->generate(i, &run.sink);
        }
    }
    return inquiry->examination.options->budget > 0 &&
                   nb_has_build(inquiry->examination.subject, NB_BUILD_GUIDED) &&
                   is_wanted(&run, NB_GUIDED_GROUP)
               ? examine_guided(&run, coverage)
               : run.ok;
}

static bool examine_given(nb_inquiry *inquiry, nb_error *error) {
    const nb_examination *const examination = &inquiry->examination;
    nb_case_pair cases = {0};
    const bool ok =
        examination->checking->given.read(&examination->options->given, &cases, error) &&
        (!nb_case_pair_is_inside(examination, cases) ||
         nb_inquiry_take_given(inquiry, cases, error));
    nb_case_pair_free(examination, &cases);
    return ok;
}

static bool examine_subject(nb_subject *subject, const nb_verify_options *options,
                            nb_verification *verification, nb_error *error) {
    const nb_given_case *const given = &options->given;
    *verification = (nb_verification){
        .head = nb_row_head_about(NB_ROW_VERIFY, subject, given->workload, &subject->availability),
        .examined = subject->availability.status == NB_STATUS_OK,
        .build = "",
        .group = "",
        .domain = ""};
    if (!verification->examined)
        return true;
    nb_domain_describe(&verification->domain_storage, &options->domain);
    verification->domain = nb_buffer_string(&verification->domain_storage);
    nb_inquiry inquiry = {.examination = nb_examination_open(subject, options)};
    nb_examination predecessor = {0};
    if (options->predecessor) {
        predecessor = nb_examination_open(options->predecessor, options);
        inquiry.examination.predecessor = &predecessor;
    }
    bool ok = given->workload || given->operations
                  ? examine_given(&inquiry, error)
                  : examine_groups(&inquiry, &verification->coverage, error);
    if (options->predecessor) {
        ok = ok && nb_drop_inherited(&inquiry, error);
        nb_examination_close(&predecessor);
    }
    if (ok)
        nb_report_inquiry(&inquiry, verification);
    nb_inquiry_close(&inquiry);
    return ok;
}

bool nb_verify_subject(nb_subject *subject, const nb_verify_options *options,
                       nb_verification *verification, nb_error *error) {
    nb_verify_options own = *options;
    const nb_faults allowed = subject->allowed;
    own.allowed = options->allowed ? options->allowed : allowed;
    *verification = (nb_verification){0};
    /* Workers would hide the stray reads of a subject that is allowed them, and here they are still
     * to be mentioned. */
    subject->allowed = 0;
    const bool ok = nb_domain_add_subject(&own.domain, subject, error) &&
                    examine_subject(subject, &own, verification, error);
    subject->allowed = allowed;
    return ok;
}

typedef struct {
    nb_subjects *subjects;
    const nb_verify_options *options;
} task_list;

static bool run_task(size_t index, void *context, nb_results *results, nb_error *error) {
    const task_list *const self = context;
    nb_subject *const subject = &self->subjects->items[index];
    nb_verify_options options = *self->options;
    nb_verification verification = {0};
    const bool ok = nb_domain_add_convention(&options.domain, subject->promised, error) &&
                    nb_verify_subject(subject, &options, &verification, error);
    if (ok)
        nb_results_add_verification(results, &verification);
    if (self->options->given.workload)
        nb_results_note_corpus(results, self->options->given.workload);
    nb_verification_free(&verification);
    return ok;
}

static const char *name_of(size_t index, void *context) {
    return ((task_list *)context)->subjects->items[index].name;
}

bool nb_verify(nb_subjects *subjects, const nb_verify_options *options, nb_results *results,
               nb_error *error) {
    unsigned kinds = 0;
    for (size_t i = 0; i < subjects->count; i++) {
        const nb_subject *const subject = &subjects->items[i];
        kinds |=
            nb_subject_has_kind(subject) ? NB_KIND_BIT(nb_kind_of(subject)->kind) : NB_ALL_KINDS;
    }
    for (size_t i = 0; i < options->groups.count; i++)
        if (!nb_verify_has_group(kinds, options->groups.items[i], error))
            return false;
    task_list self = {subjects, options};
    const nb_tasks tasks = {subjects->count, options->jobs, run_task,
                            name_of,         &self,         options->progress};
    return nb_tasks_run(&tasks, results, error);
}

bool nb_verify_has_group(unsigned kinds, const char *name, nb_error *error) {
    if (strcmp(name, NB_GUIDED_GROUP) == 0)
        return true;
    nb_strings known = {0};
    nb_error_set(error, "there is no group '%s'; there are", name);
    for (size_t i = 0; nb_kind_at(i); i++) {
        const nb_kind_table *const kind = nb_kind_at(i);
        for (size_t j = 0; (kinds & NB_KIND_BIT(kind->kind)) && kind->checking->group(j).name;
             j++) {
            const char *const group = kind->checking->group(j).name;
            if (!nb_strings_contain(&known, group))
                nb_error_set(error, "%s%s %s", error->message, known.count ? "," : "", group);
            nb_strings_add(&known, group);
        }
    }
    nb_error_set(error, "%s, " NB_GUIDED_GROUP, error->message);
    const bool found = nb_strings_contain(&known, name);
    nb_strings_free(&known);
    return found;
}

bool nb_verify_accepts_given(const nb_subject *subject, unsigned parts, nb_error *error) {
    const nb_checking *const checking = nb_kind_of(subject)->checking;
    return !nb_subject_has_kind(subject) ||
           (parts & ~checking->given.ignored) == checking->given.required ||
           nb_fail(error, "to verify %s on one input, give %s", subject->name,
                   checking->given.wording);
}
