#include "harness/jobs/grade/special-operations.h"

#include "harness/jobs/grade/case-runs.h"
#include "harness/kinds/dictionary/model.h"

#include <string.h>

enum {
    EARLY_QUERY = 1 << 0,
    REPEATED_PUT = 1 << 1
};

/* The bit of the next operation, or 0. The model has seen those before it. */
static unsigned apply(nb_model *model, bool *has_put, const nb_operation *operation) {
    const size_t before = model->count;
    nb_buffer ignored = {0};
    nb_model_apply(model, operation, &ignored);
    nb_buffer_free(&ignored);
    if (operation->form.verb != NB_PUT)
        return *has_put ? 0 : EARLY_QUERY;
    *has_put = true;
    return model->count == before ? REPEATED_PUT : 0;
}

/* Returns the bits of all its operations. Copies those that are not unwanted, if `rest` is set. */
static unsigned sift(const nb_sequence *sequence, unsigned unwanted, nb_sequence *rest) {
    nb_model model = {0};
    bool has_put = false;
    unsigned all = 0;
    for (size_t i = 0; i < sequence->count; i++) {
        const nb_operation *const operation = &sequence->items[i];
        const unsigned bit = apply(&model, &has_put, operation);
        all |= bit;
        if (rest && !(bit & unwanted))
            nb_sequence_add(rest, operation->form, nb_buffer_bytes(&operation->key));
    }
    nb_model_free(&model);
    return all;
}

static bool has_unwanted(const void *item, const void *context) {
    return (sift(item, 0, NULL) & *(const unsigned *)context) != 0;
}

static void trim(void *item, const void *context) {
    nb_sequence rest = {0};
    sift(item, *(const unsigned *)context, &rest);
    nb_sequence_free(item);
    *(nb_sequence *)item = rest;
}

void nb_leave_out_special_operations(const nb_marking *marking, nb_verify_options *options) {
    if (marking->charged_operations == 0)
        return;
    options->left_out.holds = has_unwanted;
    options->left_out.trim = trim;
    options->left_out.context = &marking->charged_operations;
}

/* In other groups the fault is more likely that of their own operation, such as a delete. */
static unsigned shown_by(const nb_verification *failure) {
    if (!failure->has_counterexample ||
        (strcmp(failure->group, "few-words") != 0 && strcmp(failure->group, "lookups") != 0))
        return 0;
    nb_sequence sequence = {0};
    for (size_t i = 0; i < failure->counterexample.operation_count; i++) {
        const nb_shown_operation *const shown = &failure->counterexample.operations[i];
        const bool is_put = strcmp(shown->operation, nb_verb_name(NB_PUT)) == 0;
        nb_sequence_add(&sequence, (nb_operation_header){.verb = is_put ? NB_PUT : NB_GET},
                        nb_buffer_bytes(&shown->key));
    }
    const unsigned bits = sift(&sequence, 0, NULL);
    nb_sequence_free(&sequence);
    return bits;
}

static bool run_without(const nb_marking *marking, const nb_criterion *check, unsigned unwanted,
                        nb_verification *verification, nb_error *error) {
    nb_marking narrower = *marking;
    narrower.charged_operations |= unwanted;
    const nb_verify_options options = nb_options_of_check(&narrower, check);
    return nb_verify_again(&narrower, &options, verification, error);
}

bool nb_allow_for_special_operations(const nb_marking *marking, const nb_criterion *check,
                                     nb_verification *verification, nb_error *error) {
    const unsigned shown =
        nb_is_fault_of_check(check->type, verification) ? 0 : shown_by(verification);
    return !shown || run_without(marking, check, shown, verification, error);
}

static bool passes_without(const nb_marking *marking, const nb_criterion *check, unsigned unwanted,
                           bool *passes, nb_error *error) {
    nb_verification rest = {0};
    const bool ok = run_without(marking, check, unwanted, &rest, error);
    *passes = ok && !nb_has_failed(&rest) && rest.cases > 0;
    nb_verification_free(&rest);
    return ok;
}

bool nb_charge_special_operations(nb_marking *marking, const nb_criterion *check,
                                  const nb_verification *failure, nb_mark *mark, nb_error *error) {
    const unsigned shown = shown_by(failure);
    /* A few words are essential only to show that it stores words at all. */
    if (shown && check->essential && strcmp(failure->group, "few-words") == 0 &&
        !passes_without(marking, check, shown, &mark->lets_grading_go_on, error))
        return false;
    if (check->essential && !mark->lets_grading_go_on)
        return true;
    marking->charged_operations |= shown;
    if (shown & EARLY_QUERY)
        nb_buffer_add_string(&mark->feedback,
                             "The later checks ask nothing before the first put.\n");
    if (shown & REPEATED_PUT)
        nb_buffer_add_string(&mark->feedback, "The later checks put no key twice.\n");
    return true;
}
