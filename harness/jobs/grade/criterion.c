#include "harness/jobs/grade/criterion.h"

#include "datasets/dataset.h"
#include "harness/base/ini-values.h"
#include "harness/base/memory.h"
#include "harness/jobs/claims/claims.h"
#include "harness/loaders/compiler/source-files.h"

#include <string.h>

static const char *const keys[] = {"type",
                                   "weight",
                                   "visibility",
                                   "hint",
                                   "essential",
                                   "groups",
                                   "formula",
                                   "datasets",
                                   "n",
                                   "m",
                                   "absent",
                                   "short-bound",
                                   "or-formula",
                                   "rival-datasets",
                                   "review-formula",
                                   "folder",
                                   NULL};

/* In the order of nb_check_type. */
static const char *const types[] = {"compiles", "answers", "memory-safety", "leaks", "examples",
                                    "batches",  "bound",   "growth",        "rate",  NULL};

bool nb_read_visibility(const nb_ini_section *section, nb_visibility *visibility, nb_error *error) {
    const char *const word = nb_ini_text(section, "visibility", nb_visibility_names[*visibility]);
    size_t index = 0;
    if (!nb_find_among(nb_visibility_names, "visibility", word, &index, error))
        return false;
    *visibility = (nb_visibility)index;
    return true;
}

static bool check_sizes(const char *list, const char *key, nb_error *error) {
    nb_sizes sizes = {0};
    const bool ok = !list || nb_sizes_parse(list, &sizes, error) ||
                    nb_fail(error, "%s: %s", key, error->message);
    nb_sizes_free(&sizes);
    return ok;
}

/* Over fewer sizes, or closer ones, a claim of growth could never be refuted. */
static bool check_span(const char *list, const char *key, const nb_formula *formula,
                       nb_error *error) {
    nb_sizes sizes = {0};
    nb_sizes_parse(list ? list : "1", &sizes, error);
    size_t low = SIZE_MAX;
    size_t high = 0;
    for (size_t i = 0; i < sizes.count; i++) {
        low = nb_min(low, sizes.items[i]);
        high = nb_max(high, sizes.items[i]);
    }
    const bool ok = !nb_formula_is_growth(formula) ||
                    !nb_set_has(formula->variables, nb_variable_named(nb_bytes_of(key))) ||
                    (sizes.count >= 4 && high / 8 >= low);
    nb_sizes_free(&sizes);
    return ok || nb_fail(error,
                         "a growth in %s needs four values of it, the greatest at least eight "
                         "times the least",
                         key);
}

static bool check_datasets(const char *list, const nb_kind_table *kind, nb_error *error) {
    nb_strings names = {0};
    nb_strings_split(&names, list, ", ");
    bool ok = true;
    for (size_t i = 0, letters = 0; ok && i < names.count; i++) {
        const nb_dataset *const dataset = nb_dataset_find(names.items[i], &letters, error);
        ok = dataset && nb_dataset_require(dataset, error) &&
             (dataset->keys == ((kind->input_parts & NB_PART_KEYS) != 0) ||
              nb_fail(error, "%s is no input for a %s", dataset->name, kind->name));
    }
    nb_strings_free(&names);
    return ok;
}

static bool check_test(const nb_rubric *rubric, const nb_test *test, nb_error *error) {
    nb_formula formula;
    if (!nb_test_check(test, error) || !nb_expression_parse(test->formula, &formula, error))
        return false;
    if (nb_set_has_source(formula.variables, NB_FROM_CLOCK))
        return nb_fail(error, "no score may depend on a time; use steps");
    return check_sizes(test->n, "n", error) && check_sizes(test->m, "m", error) &&
           check_span(test->n, "n", &formula, error) && check_span(test->m, "m", &formula, error) &&
           check_datasets(test->datasets, rubric->kind, error) &&
           (!test->rival_datasets || check_datasets(test->rival_datasets, rubric->kind, error));
}

/* On so few bytes one order of growth cannot be told from another, so a growth needs a bound. */
static bool read_short_test(const nb_rubric *rubric, const nb_ini_section *section,
                            nb_criterion *check, nb_error *error) {
    const char *const bound = nb_ini_text(section, "short-bound", NULL);
    if (!rubric->short_n)
        return !bound || nb_fail(error, "short-bound needs short-n and short-m in [rubric]");
    if (!bound && check->type == NB_CHECK_GROWTH)
        return true;
    nb_test *const test = &check->short_test;
    *test = check->test;
    test->n = rubric->short_n;
    test->m = rubric->short_m;
    if (bound) {
        test->sort = NB_BOUND;
        test->formula = bound;
    }
    if (bound || (test->or_formula && nb_other_test(test).sort == NB_GROWTH))
        test->or_formula = NULL;
    return check_test(rubric, test, error) ||
           nb_fail(error, "at the short sizes: %s", error->message);
}

/* A growth needs all its sizes. If the terms take some away, its short bound stands in for it.
 * Stored rubrics for dictionaries may have checks that cannot be fitted, so those keep their sizes.
 */
static bool fit_tests(nb_rubric *rubric, nb_criterion *check, nb_error *error) {
    nb_test *const second = &check->short_test;
    if (second->formula &&
        nb_terms_fit_test(&rubric->domain, second, &rubric->texts) == NB_SIZES_NONE)
        *second = (nb_test){0};
    const nb_test stated = check->test;
    const nb_fitted_sizes sizes = nb_terms_fit_test(&rubric->domain, &check->test, &rubric->texts);
    if (sizes == NB_SIZES_KEPT || (sizes == NB_SIZES_REDUCED && check->type != NB_CHECK_GROWTH))
        return true;
    if (second->formula) {
        check->test = *second;
        *second = (nb_test){0};
        return true;
    }
    check->test = stated;
    check->test.alphabet = rubric->domain.alphabet_text;
    check->beyond_limits = true;
    return !(rubric->kind->input_parts & NB_PART_TEXT) ||
           nb_fail(error, "its n and m are outside the assignment's limits; change them, or give "
                          "short sizes within the limits and, for a growth, a short-bound");
}

static bool check_other_formula(nb_rubric *rubric, nb_test test, const nb_ini_section *section,
                                const char *key, nb_error *error) {
    test.or_formula = nb_ini_text(section, key, NULL);
    if (!test.or_formula)
        return true;
    test = nb_other_test(&test);
    return check_test(rubric, &test, error) || nb_fail(error, "%s: %s", key, error->message);
}

static bool read_test(nb_rubric *rubric, const nb_ini_section *section, nb_criterion *check,
                      nb_error *error) {
    static const nb_sort sorts[] = {
        [NB_CHECK_BOUND] = NB_BOUND, [NB_CHECK_GROWTH] = NB_GROWTH, [NB_CHECK_RATE] = NB_RATE};
    nb_test *const test = &check->test;
    *test = (nb_test){sorts[check->type],
                      NULL,
                      nb_ini_text(section, "formula", NULL),
                      nb_ini_text(section, "datasets", NULL),
                      nb_ini_text(section, "n", NULL),
                      nb_ini_text(section, "m", NULL),
                      .patterns = check->type == NB_CHECK_RATE ? 10 : 0};
    test->rival_datasets = nb_ini_text(section, "rival-datasets", NULL);
    test->or_formula = nb_ini_text(section, "or-formula", NULL);
    if (!test->formula || !test->datasets || !test->n)
        return nb_fail(error, "it needs formula, datasets and n");
    if (!nb_ini_flag(section, "absent", &test->absent, error))
        return false;
    check->review_formula = nb_ini_text(section, "review-formula", NULL);
    if (!check_other_formula(rubric, *test, section, "or-formula", error) ||
        !check_other_formula(rubric, *test, section, "review-formula", error))
        return false;
    return check_test(rubric, test, error) && read_short_test(rubric, section, check, error) &&
           fit_tests(rubric, check, error);
}

static bool check_absent(const nb_ini_section *section, const char *key, nb_check_type type,
                         nb_error *error) {
    return !nb_ini_find_entry(section, key) ||
           nb_fail(error, "a check of the type %s takes no %s", types[type], key);
}

static bool check_keys_for_type(const nb_ini_section *section, nb_check_type type,
                                nb_error *error) {
    static const char *const of_tests[] = {"formula",    "datasets",       "n",
                                           "m",          "absent",         "short-bound",
                                           "or-formula", "rival-datasets", "review-formula"};
    if (type != NB_CHECK_EXAMPLES && !check_absent(section, "folder", type, error))
        return false;
    if (nb_check_is_of_counts(type))
        return check_absent(section, "groups", type, error);
    bool ok =
        (type != NB_CHECK_COMPILES && type != NB_CHECK_EXAMPLES && type != NB_CHECK_BATCHES) ||
        check_absent(section, "groups", type, error);
    for (size_t i = 0; ok && i < NB_COUNT(of_tests); i++)
        ok = check_absent(section, of_tests[i], type, error);
    return ok;
}

static bool read_examples(const nb_rubric *rubric, const nb_ini_section *section,
                          nb_examples *examples, nb_error *error) {
    const char *const given = nb_ini_text(section, "folder", NULL);
    if (!given)
        return nb_fail(error, "it needs folder, which has the files NAME.in and NAME.out");
    char *const folder =
        given[0] == '/' ? nb_copy_string(given) : nb_path_beside(rubric->path, given);
    const bool ok = nb_examples_read(folder, examples, error);
    free(folder);
    return ok;
}

bool nb_criterion_read(nb_rubric *rubric, const nb_ini_section *section, nb_criterion *check,
                       nb_error *error) {
    size_t type = 0;
    if (!nb_ini_check_keys(section, keys, error) ||
        !nb_find_among(types, "type", nb_ini_text(section, "type", ""), &type, error))
        return false;
    check->type = (nb_check_type)type;
    check->visibility = rubric->visibility;
    check->hint = nb_ini_text(section, "hint", NULL);
    nb_strings_split(&check->groups, nb_ini_text(section, "groups", ""), ", \t");
    bool ok = nb_ini_number(section, "weight", "", &check->weight, error) &&
              nb_ini_flag(section, "essential", &check->essential, error) &&
              nb_read_visibility(section, &check->visibility, error) &&
              check_keys_for_type(section, check->type, error);
    for (size_t i = 0; ok && i < check->groups.count; i++)
        ok = strcmp(check->groups.items[i], NB_GUIDED_GROUP) == 0
                 ? nb_fail(error, "a rubric cannot use the group '" NB_GUIDED_GROUP
                                  "', whose cases would differ between students")
                 : nb_verify_has_group(NB_KIND_BIT(rubric->kind->kind), check->groups.items[i],
                                       error);
    if (check->type == NB_CHECK_EXAMPLES)
        return ok && read_examples(rubric, section, &check->examples, error);
    return ok && (!nb_check_is_of_counts(check->type) || read_test(rubric, section, check, error));
}
