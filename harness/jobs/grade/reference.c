#include "harness/jobs/grade/reference.h"

#include "harness/base/memory.h"
#include "harness/jobs/grade/bounds.h"
#include "harness/jobs/grade/submission.h"

enum {
    LIMIT_FACTOR = 4 /* by which the limits on time and memory are raised */
};

typedef struct {
    nb_terms terms;
    nb_conditions conditions;
    bool unbanned;
} settings;

typedef struct {
    nb_rubric rubric;
    nb_grade grade;
} trial;

typedef struct {
    const nb_rubric *rubric;
    const nb_reference *reference;
    nb_results *results;
    nb_strings *notes;
    nb_strings texts; /* that the settings borrow */
    settings settings;
    const nb_rubric *best_rubric; /* the given one or the kept trial's, and likewise the grade */
    const nb_grade *best;
    trial kept;
} search;

static bool is_full(const nb_grade *grade) {
    for (size_t i = 0; i < grade->check_count; i++)
        if (!grade->checks[i].passed)
            return false;
    return !grade->needs_review;
}

static void free_trial(trial *tried) {
    nb_grade_free(&tried->grade);
    nb_rubric_free(&tried->rubric);
}

/* Keeps the settings if they raise the score. Those under which the rubric is refused do not. */
static bool try_settings(search *self, settings changed, bool *helped, nb_error *error) {
    trial tried = {0};
    nb_error refusal;
    bool ok = true;
    *helped = false;
    if (nb_rubric_load(self->reference->rubric_name, changed.terms, &tried.rubric, &refusal) &&
        nb_rubric_set_calling(&tried.rubric, self->rubric->calling, &refusal)) {
        tried.rubric.conditions = changed.conditions;
        tried.rubric.unbanned = changed.unbanned;
        ok = nb_grade_submission(&tried.rubric, self->reference->path, self->results, &tried.grade,
                                 error);
        *helped = ok && tried.grade.score > self->best->score;
    }
    free_trial(*helped ? &self->kept : &tried);
    if (*helped) {
        self->kept = tried;
        self->settings = changed;
        self->best_rubric = &self->kept.rubric;
        self->best = &self->kept.grade;
    }
    return ok;
}

static const char *keep(search *self, char *text) {
    nb_strings_add(&self->texts, text);
    free(text);
    return self->texts.items[self->texts.count - 1];
}

static void report(search *self, const char *change) {
    nb_strings_printf(self->notes, "With %s, it gets %g/%g.", change, self->best->score,
                      self->best->max_score);
}

static bool try_change(search *self, settings changed, const char *words, nb_error *error) {
    bool helped = false;
    const bool ok = try_settings(self, changed, &helped, error);
    if (helped)
        report(self, words);
    return ok;
}

static bool try_without_bans(search *self, nb_error *error) {
    settings changed = self->settings;
    changed.unbanned = true;
    return self->best->status != NB_STATUS_WRONG || !self->best->reason[0] ||
           try_change(self, changed, "nothing `banned`", error);
}

static const char *limit_words(search *self, const char *key, size_t size, const char **term) {
    if (size == SIZE_MAX)
        return NULL;
    *term = keep(self, nb_format("%zu", size));
    return keep(self, nb_format("`%s = %zu`", key, size));
}

static bool try_shorter_inputs(search *self, nb_error *error) {
    if (self->best->longest_text == 0)
        return true;
    settings changed = self->settings;
    const char *const text =
        limit_words(self, "longest-text", self->best->longest_text, &changed.terms.longest_text);
    const char *const pattern = limit_words(self, "longest-pattern", self->best->longest_pattern,
                                            &changed.terms.longest_pattern);
    return try_change(self, changed,
                      keep(self, nb_format("%s%s%s", text ? text : "",
                                           text && pattern ? " and " : "", pattern ? pattern : "")),
                      error);
}

static bool is_narrower(const char *name, const nb_alphabet *than) {
    nb_alphabet alphabet;
    nb_error ignored;
    return nb_alphabet_parse(name, &alphabet, &ignored) && alphabet.count < than->count &&
           nb_alphabet_has_all(than, (nb_bytes){alphabet.letters, alphabet.count});
}

/* The widest come first, so a narrower one is named only if it does better. */
static bool try_alphabets(search *self, nb_error *error) {
    static const char *const names[] = {"ascii",     "printable", "lowercase",
                                        "uppercase", "dna",       "digits"};
    const char *chosen = NULL;
    bool ok = true;
    for (size_t i = 0; ok && i < NB_COUNT(names) && self->best->status != NB_STATUS_OK; i++) {
        settings changed = self->settings;
        changed.terms.alphabet = names[i];
        bool helped = false;
        ok = !is_narrower(names[i], &self->rubric->domain.alphabet) ||
             try_settings(self, changed, &helped, error);
        chosen = helped ? names[i] : chosen;
    }
    if (chosen)
        report(self, keep(self, nb_format("`alphabet = %s`", chosen)));
    return ok;
}

static bool try_higher_limit(search *self, nb_error *error) {
    settings changed = self->settings;
    nb_conditions *const conditions = &changed.conditions;
    if (self->best->status == NB_STATUS_TIMEOUT) {
        conditions->seconds *= LIMIT_FACTOR;
        return try_change(self, changed,
                          keep(self, nb_format("`timeout = %g`", conditions->seconds)), error);
    }
    if (self->best->status != NB_STATUS_OUT_OF_MEMORY)
        return true;
    conditions->memory *= LIMIT_FACTOR;
    return try_change(self, changed,
                      keep(self, nb_format("`memory-limit = %zuM`", conditions->memory / NB_MIB)),
                      error);
}

/* The size of a buffer may show only once the alphabet suits the code. */
static bool try_all_settings(search *self, nb_error *error) {
    if (!try_without_bans(self, error))
        return false;
    if (self->rubric->kind->input_parts & NB_PART_TEXT) {
        const size_t before = self->best->longest_text;
        if (!try_shorter_inputs(self, error) || !try_alphabets(self, error) ||
            (before == 0 && !try_shorter_inputs(self, error)))
            return false;
    }
    return try_higher_limit(self, error);
}

static bool has_failed_counts(const search *self) {
    for (size_t i = 0; i < self->best->check_count; i++)
        if (!self->best->checks[i].passed &&
            nb_check_is_of_counts(self->best_rubric->checks[i].type))
            return true;
    return false;
}

/* Returns whether new bounds are all that the best trial lacks. */
static bool report_checks(search *self, const nb_strings *formulas) {
    bool only_bounds = !self->best->needs_review;
    for (size_t i = 0; i < self->best->check_count; i++) {
        const nb_graded_check *const check = &self->best->checks[i];
        if (check->passed)
            continue;
        if (i < formulas->count && formulas->items[i][0] && !check->needs_review) {
            nb_strings_printf(self->notes, "With `formula = %s`, it passes \"%s\".",
                              formulas->items[i], check->name);
            continue;
        }
        only_bounds = false;
        nb_strings_printf(self->notes, "No setting that was tried lets it pass \"%s\".",
                          check->name);
        if (self->best_rubric->checks[i].essential || self->best->reason[0])
            break;
    }
    return only_bounds;
}

bool nb_calibrate(const nb_rubric *rubric, const nb_reference *reference, nb_results *results,
                  nb_calibration *calibration, nb_error *error) {
    *calibration = (nb_calibration){0};
    nb_grade *const grade = &calibration->grade;
    if (!nb_grade_submission(rubric, reference->path, results, grade, error))
        return false;
    const size_t earlier_notes = grade->notes.count;
    search self = {.rubric = rubric,
                   .reference = reference,
                   .results = results,
                   .notes = &grade->notes,
                   .settings = {.terms = reference->terms, .conditions = rubric->conditions},
                   .best_rubric = rubric,
                   .best = grade};
    calibration->accepted = is_full(grade);
    nb_strings_printf(self.notes, "The reference solution gets %g/%g%s.", grade->score,
                      grade->max_score, grade->needs_review ? ", and needs review" : "");
    nb_strings formulas = {0};
    bool ok = calibration->accepted || try_all_settings(&self, error);
    if (ok && !self.best->reason[0] && (reference->sets_bounds || has_failed_counts(&self)))
        ok = nb_bounds_fit(self.best_rubric, reference->path, results, &formulas, error);
    if (ok && report_checks(&self, &formulas) && reference->sets_bounds && self.best == grade)
        calibration->accepted = true;
    if (ok && reference->sets_bounds)
        nb_bounds_rewrite(&calibration->rubric, rubric, &formulas);
    calibration->findings = grade->notes.count - earlier_notes;
    nb_strings_free(&formulas);
    free_trial(&self.kept);
    nb_strings_free(&self.texts);
    return ok;
}

void nb_calibration_free(nb_calibration *calibration) {
    nb_grade_free(&calibration->grade);
    nb_buffer_free(&calibration->rubric);
}
