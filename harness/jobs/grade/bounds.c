#include "harness/jobs/grade/bounds.h"

#include "harness/base/memory.h"
#include "harness/jobs/claims/claims.h"
#include "harness/jobs/claims/expression.h"
#include "harness/jobs/grade/submission.h"

#include <math.h>
#include <string.h>

/* Other right programs need more than the teacher's, and a table of another shape far more. So
 * there is room above the solution's counts, and a bound is never cut by much. */
static const double room = 1.5;
static const double least_factor = 0.25;
static const double most_factor = 1000;

enum {
    BISECTIONS = 8,
    LONGEST_FORMULA = 170 /* with its key, it must fit a line of a rubric */
};

typedef struct {
    const nb_rubric *rubric;
    nb_subject *solution;
    nb_results *results;
} fitting;

static const nb_ini_entry *formula_entry(const nb_rubric *rubric, const nb_criterion *check) {
    return nb_ini_find_entry(nb_ini_find_section(&rubric->ini, check->name), "formula");
}

static bool has_upper_bound(const nb_rubric *rubric, const nb_criterion *check,
                            nb_formula *formula) {
    nb_error ignored;
    return (check->type == NB_CHECK_BOUND || check->type == NB_CHECK_RATE) &&
           strcmp(formula_entry(rubric, check)->value, check->test.formula) == 0 &&
           nb_expression_parse(check->test.formula, formula, &ignored) && formula->sides == 2 &&
           formula->relations[0] <= NB_AT_MOST && nb_measured_side(formula) == 0;
}

/* To be freed. The factor has two digits, and no exponent. */
static char *scaled(const nb_formula *formula, double factor) {
    const nb_bytes *const sides = formula->spelled;
    return nb_format("%.*s <= %.*f*(%.*s)", (int)sides[0].length, sides[0].data,
                     (factor < 1) + (factor < 10), factor, (int)sides[1].length, sides[1].data);
}

static bool try_factor(const fitting *self, nb_test test, const nb_formula *formula, double factor,
                       bool *holds, nb_error *error) {
    char *const text = scaled(formula, factor);
    test.formula = text;
    test.lenient = true;
    /* A growth holds or not whatever the factor is. */
    if (test.or_formula && nb_other_test(&test).sort == NB_GROWTH)
        test.or_formula = NULL;
    nb_evidence evidence;
    const bool ok = nb_test_claim(&test, self->solution, NULL, self->rubric->conditions,
                                  self->results, &evidence, error);
    *holds = ok && evidence.verdict == NB_CONFIRMED;
    nb_evidence_free(&evidence);
    free(text);
    return ok;
}

static bool fit(const fitting *self, const nb_criterion *check, nb_strings *formulas,
                nb_error *error) {
    nb_formula formula;
    bool possible = false;
    double low = least_factor / room;
    double high = most_factor;
    bool ok = !has_upper_bound(self->rubric, check, &formula) ||
              try_factor(self, check->test, &formula, high, &possible, error);
    for (size_t i = 0; ok && possible && i < BISECTIONS; i++) {
        const double middle = sqrt(low * high);
        bool holds = false;
        ok = try_factor(self, check->test, &formula, middle, &holds, error);
        *(holds ? &high : &low) = middle;
    }
    char *const text = possible ? scaled(&formula, room * high) : NULL;
    nb_strings_add(formulas, text && strlen(text) <= LONGEST_FORMULA ? text : "");
    free(text);
    return ok;
}

bool nb_bounds_fit(const nb_rubric *rubric, const char *path, nb_results *results,
                   nb_strings *formulas, nb_error *error) {
    nb_subjects selected;
    bool ok = nb_submission_select(rubric, path, &selected, error);
    const fitting self = {rubric, selected.items, results};
    for (size_t i = 0; ok && i < rubric->check_count; i++) {
        if (self.solution->kind == rubric->kind->kind)
            ok = fit(&self, &rubric->checks[i], formulas, error);
        else
            nb_strings_add(formulas, "");
    }
    nb_subjects_free(&selected);
    return ok;
}

static const char *formula_for_line(const nb_rubric *rubric, const nb_strings *formulas,
                                    size_t line) {
    for (size_t i = 0; i < formulas->count; i++)
        if (formulas->items[i][0] && formula_entry(rubric, &rubric->checks[i])->line == line)
            return formulas->items[i];
    return NULL;
}

void nb_bounds_rewrite(nb_buffer *out, const nb_rubric *rubric, const nb_strings *formulas) {
    const char *text = nb_buffer_string(&rubric->source);
    for (size_t line = 1; *text; line++) {
        size_t length = strcspn(text, "\n");
        length += text[length] == '\n';
        const char *const formula = formula_for_line(rubric, formulas, line);
        if (formula)
            nb_buffer_printf(out, "formula = %s\n", formula);
        else
            nb_buffer_add(out, text, length);
        text += length;
    }
}
