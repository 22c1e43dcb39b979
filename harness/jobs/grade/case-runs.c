#include "harness/jobs/grade/case-runs.h"

#include "harness/jobs/grade/capacity.h"
#include "harness/jobs/grade/special-operations.h"

#include <string.h>

bool nb_has_failed(const nb_verification *verification) {
    return verification->head.outcome.status > NB_STATUS_UNSUPPORTED;
}

static bool has_exited(const nb_outcome *outcome) {
    static const char start[] = "exited with status ";
    return strncmp(outcome->reason, start, strlen(start)) == 0;
}

bool nb_is_fault_of_check(nb_check_type type, const nb_verification *verification) {
    const nb_outcome *const outcome = &verification->head.outcome;
    if (!nb_has_failed(verification) || outcome->status == NB_STATUS_COMPILE_ERROR)
        return false;
    if (type == NB_CHECK_LEAKS)
        return outcome->fault == NB_FAULT_OUT_OF_MEMORY || outcome->fault == NB_FAULT_LEAK;
    return type == NB_CHECK_ANSWERS || outcome->status == NB_STATUS_MEMORY_ERROR ||
           (outcome->status == NB_STATUS_CRASH && !has_exited(outcome));
}

static nb_faults allowed_by(const nb_marking *marking, const nb_criterion *check) {
    if (check->type == NB_CHECK_LEAKS)
        return NB_FAULT_BIT(NB_FAULT_WRONG_ANSWER) | NB_SANITIZER_FAULTS;
    if (check->type == NB_CHECK_MEMORY_SAFETY)
        return NB_FAULT_BIT(NB_FAULT_WRONG_ANSWER) | NB_FAULT_BIT(NB_FAULT_LEAK);
    /* Once stray accesses have cost their own check, they cost the others only where they change an
     * answer. Nor do they end the grading. */
    return NB_FAULT_BIT(NB_FAULT_LEAK) |
           (marking->lenient || check->essential ? NB_SANITIZER_FAULTS : 0U);
}

nb_verify_options nb_options_of_check(const nb_marking *marking, const nb_criterion *check) {
    nb_verify_options options = {.conditions = marking->conditions,
                                 .jobs = 1,
                                 .groups = check->groups,
                                 .allowed = allowed_by(marking, check),
                                 .first_fault_only = true,
                                 .domain = nb_capacity_domain(marking),
                                 .density = marking->rubric->density,
                                 .allowance = marking->allowance};
    nb_leave_out_special_operations(marking, &options);
    return options;
}

bool nb_verify_again(const nb_marking *marking, const nb_verify_options *options,
                     nb_verification *verification, nb_error *error) {
    nb_verification_free(verification);
    return nb_verify_subject(marking->submission, options, verification, error);
}

/* A hang in one group must not hide a memory error in the next. If no group shows this check's
 * fault, the verification stays the one that was cut short. */
static bool try_other_groups(nb_marking *marking, const nb_criterion *check,
                             nb_verification *verification, nb_error *error) {
    nb_marking_note_timeout(marking, verification->head.outcome.status);
    nb_verify_options options = nb_options_of_check(marking, check);
    bool ok = true;
    for (size_t i = 0;
         ok && i < check->groups.count && !nb_is_fault_of_check(check->type, verification); i++) {
        if (strcmp(check->groups.items[i], verification->group) == 0)
            continue;
        options.groups = (nb_strings){&check->groups.items[i], 1};
        nb_verification other = {0};
        ok = nb_verify_again(marking, &options, &other, error);
        const bool found = ok && nb_is_fault_of_check(check->type, &other);
        nb_verification_free(found ? verification : &other);
        if (found)
            *verification = other;
    }
    return ok;
}

bool nb_run_groups(nb_marking *marking, const nb_criterion *check, nb_verification *verification,
                   nb_error *error) {
    const nb_verify_options options = nb_options_of_check(marking, check);
    return nb_verify_again(marking, &options, verification, error) &&
           (!verification->has_counterexample || nb_is_fault_of_check(check->type, verification) ||
            try_other_groups(marking, check, verification, error));
}

bool nb_is_wrong_match(const nb_marking *marking, const nb_verification *verification) {
    return (marking->rubric->kind->input_parts & NB_PART_PATTERN) &&
           verification->head.outcome.status == NB_STATUS_WRONG;
}
