/* Runs one test on one subject: reads its formulas, hands the trial to the judge for its sort, and
 * withdraws the verdict if the experiment could not be finished. */
#include "harness/base/memory.h"
#include "harness/jobs/claims/claims.h"
#include "harness/jobs/claims/holds-where.h"
#include "harness/jobs/claims/judge.h"
#include "harness/loaders/loader.h"
#include "harness/runtime/worker/language.h"

#include <string.h>

static const char growth_only[] =
    "~ and <~ belong in a growth, and only they do: as in 'steps ~ n+m'";

static nb_judge *const judges[] = {
    [NB_BOUND] = nb_judge_bound, [NB_WITNESS] = nb_judge_bound, [NB_GROWTH] = nb_judge_growth,
    [NB_RATE] = nb_judge_rate,   [NB_RACE] = nb_judge_rate,
};

static bool add_condition(nb_trial *trial, const char *text, size_t length, nb_error *error) {
    if (trial->where_count == NB_MOST_CONDITIONS)
        return nb_fail(error, "there are more than %d conditions", NB_MOST_CONDITIONS);
    nb_formula *const condition = &trial->where[trial->where_count++];
    char *const copy = nb_format("%.*s", (int)length, text);
    const bool ok = nb_expression_parse(copy, condition, error);
    memset(condition->spelled, 0, sizeof condition->spelled); /* they point into the copy */
    free(copy);
    if (ok && nb_formula_is_growth(condition))
        return nb_fail(error, "%s", growth_only);
    if (ok && nb_set_has(condition->variables, NB_VARIABLE_RIVAL))
        return nb_fail(error, "the variable rival belongs in the claim, not in its condition");
    /* A domain numbers n and m as a claim does. */
    if (ok && !nb_set_goes_past(condition->variables, NB_VARIABLE_M))
        trial->domain.conditions[trial->domain.condition_count++] = *condition;
    return ok;
}

static bool read_domain(nb_trial *trial, nb_error *error) {
    static const char joint[] = " and ";
    const char *text = trial->test->where;
    if (!nb_domain_parse(trial->test->alphabet, NULL, &trial->domain, error))
        return false;
    for (const char *end = NULL; text && (end = strstr(text, joint)); text = end + strlen(joint))
        if (!add_condition(trial, text, (size_t)(end - text), error))
            return false;
    return !text || add_condition(trial, text, strlen(text), error);
}

static bool read_formulas(nb_trial *trial, nb_error *error) {
    const nb_test *const test = trial->test;
    const nb_formula *const formula = &trial->formula;
    if (!nb_expression_parse(test->formula, &trial->formula, error) || !read_domain(trial, error))
        return false;
    const bool growth = test->sort == NB_GROWTH;
    if (growth != nb_formula_is_growth(formula))
        return nb_fail(error, "%s", growth_only);
    if (!nb_set_goes_past(formula->variables, NB_VARIABLE_RIVAL))
        return nb_fail(error, "'%s' names nothing to measure, such as comparisons", test->formula);
    if (growth && nb_set_goes_past(nb_side_variables(formula, 1), NB_VARIABLE_S))
        return nb_fail(error,
                       "a growth has the count on its left, and only n, m and s on its right");
    for (size_t side = 0; nb_sort_is_of_means(test->sort) && side < formula->sides; side++)
        if (side != nb_measured_side(formula) &&
            nb_set_goes_past(nb_side_variables(formula, side), NB_VARIABLE_S))
            return nb_fail(error,
                           "a rate has all that is measured on one side, as in 'reads/rival < 1'");
    if (nb_set_has(formula->variables, NB_VARIABLE_RIVAL) != (test->rival || test->rival_datasets))
        return nb_fail(error, "the variable rival and --rival ALGO go together");
    const bool timed = nb_set_has_source(formula->variables, NB_FROM_CLOCK);
    if (test->first && (timed || nb_set_has_source(formula->variables, NB_FROM_VIEW)))
        return nb_fail(error, "--first goes only with the counts of a search");
    return nb_sort_is_of_means(test->sort) || !timed ||
           nb_fail(error, "times are noisy, so only a rate can speak of them");
}

bool nb_test_check(const nb_test *test, nb_error *error) {
    return read_formulas(&(nb_trial){.test = test}, error);
}

bool nb_test_check_domain(const nb_test *test, nb_error *error) {
    return read_domain(&(nb_trial){.test = test}, error);
}

static void describe_test(nb_evidence *evidence, const nb_trial *trial) {
    const nb_test *const test = trial->test;
    nb_buffer text = {0};
    nb_buffer_add_string(&text, test->formula);
    if (test->where)
        nb_buffer_printf(&text, ", where %s", test->where);
    if (test->alphabet)
        nb_buffer_printf(&text, ", over the alphabet %s", test->alphabet);
    if (trial->rival)
        nb_buffer_printf(&text, ", against %s%s%s", trial->rival->name,
                         test->rival_datasets ? " on " : "",
                         test->rival_datasets ? test->rival_datasets : "");
    if (trial->rival && !nb_share_language(trial->subject, trial->rival))
        nb_buffer_printf(&text, " (%s against %s, which differ in their times and steps)",
                         nb_language_of(trial->subject), nb_language_of(trial->rival));
    nb_buffer_add_string(&text, test->first ? ", up to the first match" : "");
    evidence->algorithm = nb_evidence_keep(evidence, trial->subject->name);
    evidence->sort = test->sort;
    evidence->test = nb_evidence_keep(evidence, nb_buffer_string(&text));
    evidence->aside = test->aside;
    nb_buffer_free(&text);
}

/* Nothing shows that the claim holds in a cell that was declined, so such a cell ends a range. */
static void find_where_it_holds(nb_evidence *evidence, const nb_trial *trial) {
    for (size_t i = 0; evidence->verdict == NB_REFUTED && i < trial->declined_point_count; i++)
        nb_evidence_add_to_cell(evidence, &trial->declined_points[i], NB_INCONCLUSIVE);
    nb_evidence_find_where_it_holds(evidence);
}

/* Code that was written to a convention is not blamed for an input that only the harness chose and
 * that the convention rules out. */
static bool meet_subject(nb_trial *trial, nb_error *error) {
    const nb_subject *const subject = trial->subject;
    const nb_kind_table *const kind = nb_kind_of(subject);
    trial->outcome = subject->availability;
    trial->stopped = trial->outcome.status != NB_STATUS_OK;
    if (!trial->stopped && nb_trial_observer(trial) == nb_observe_views &&
        kind->built_from == NB_PART_PATTERN)
        return nb_fail(error, "%s is a %s, and has no nodes or code to count", subject->name,
                       kind->name);
    if (!nb_domain_add_subject(&trial->domain, subject, error))
        return false;
    if (!nb_trial_has_m(trial)) /* A condition that names m is then reported as unobserved. */
        trial->domain.condition_count = 0;
    return trial->test->reach != NB_ANY_INPUT ||
           nb_domain_add_convention(&trial->domain, subject->promised, error);
}

bool nb_test_check_subject(const nb_test *test, nb_subject *subject, nb_error *error) {
    nb_trial trial = {test, .subject = subject};
    return read_formulas(&trial, error) && meet_subject(&trial, error);
}

static bool run_trial(nb_trial *trial, nb_evidence *evidence, nb_error *error) {
    nb_buffer summary = {0};
    describe_test(evidence, trial);
    const bool ok = judges[trial->test->sort](trial, evidence, &summary, error);
    if (trial->declined > 0)
        nb_buffer_printf(&summary, " Left out as unsupported: %zu.", trial->declined);
    if (trial->too_large > 0)
        nb_buffer_printf(&summary, " Left out as too large: %zu.", trial->too_large);
    if (trial->outcome.status != NB_STATUS_OK) {
        evidence->verdict = NB_INCONCLUSIVE;
        nb_buffer_truncate(&summary, 0);
        nb_buffer_printf(&summary, "The experiment could not be finished: %s: %s.",
                         nb_status_name(trial->outcome.status), trial->outcome.reason);
        nb_example_clear(&evidence->counterexample);
        evidence->outcome = trial->outcome;
        evidence->replay = nb_evidence_keep(evidence, nb_buffer_string(&trial->replay));
    }
    find_where_it_holds(evidence, trial);
    evidence->summary = nb_evidence_keep(evidence, nb_buffer_string(&summary));
    nb_buffer_free(&summary);
    return ok;
}

bool nb_select_rival(const char *name, nb_subjects *rivals, nb_error *error) {
    /* A built-in claim must not depend on the working folder. */
    rivals->from_project_file = !nb_is_built_in_name(name);
    return nb_catalog_select(rivals, name, (nb_kind_filter){.taken = NB_ALL_KINDS}, error) &&
           (rivals->count == 1 ||
            nb_fail(error, "the rival is one plugin, and %s names several", name));
}

/* What a project file promises the subject holds where the test itself says nothing. */
static nb_test with_domain_of(const nb_subject *subject, nb_test test) {
    test.alphabet = test.alphabet ? test.alphabet : subject->alphabet;
    test.lenient = test.lenient || (subject->allowed & NB_STRAY_FAULTS);
    return test;
}

static bool test_formula(const nb_test *test, nb_subject *subject, const nb_input *given,
                         nb_conditions conditions, nb_results *results, nb_evidence *evidence,
                         nb_error *error) {
    const nb_test stated = with_domain_of(subject, *test);
    nb_trial trial = {&stated, .subject = subject, .given = given, .conditions = conditions,
                      .results = results};
    nb_subjects rivals = {0};
    *evidence = nb_evidence_new();
    bool ok = read_formulas(&trial, error) &&
              (!test->rival || nb_select_rival(test->rival, &rivals, error));
    trial.rival = test->rival ? rivals.items : test->rival_datasets ? subject : NULL;
    ok = ok && meet_subject(&trial, error) && run_trial(&trial, evidence, error);
    nb_trial_free(&trial);
    nb_subjects_free(&rivals);
    if (!ok)
        nb_evidence_free(evidence);
    return ok;
}

nb_test nb_other_test(const nb_test *test) {
    nb_test other = *test;
    other.formula = test->or_formula;
    other.or_formula = NULL;
    nb_formula formula;
    nb_error ignored;
    if (nb_expression_parse(other.formula, &formula, &ignored) && nb_formula_is_growth(&formula))
        other.sort = NB_GROWTH;
    return other;
}

bool nb_test_claim(const nb_test *test, nb_subject *subject, const nb_input *given,
                   nb_conditions conditions, nb_results *results, nb_evidence *evidence,
                   nb_error *error) {
    if (!test_formula(test, subject, given, conditions, results, evidence, error))
        return false;
    if (!test->or_formula || evidence->verdict != NB_REFUTED)
        return true;
    const nb_test other = nb_other_test(test);
    nb_evidence second;
    if (!test_formula(&other, subject, given, conditions, results, &second, error)) {
        nb_evidence_free(evidence);
        return false;
    }
    const bool holds = second.verdict == NB_CONFIRMED;
    nb_evidence_free(holds ? evidence : &second);
    if (holds)
        *evidence = second;
    return true;
}
