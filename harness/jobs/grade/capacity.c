#include "harness/jobs/grade/capacity.h"

#include "harness/base/memory.h"
#include "harness/jobs/grade/one-input.h"

#include <string.h>

/* Each just fits a buffer of a size that people choose, with a line's end and a NUL. */
static const size_t sizes[] = {8, 18, 28, 48, 98, 198, 254, 498, 998, 4094, 9998};

enum {
    SHORT_PATTERN = 3,
    TINY_PATTERN = 4, /* fits `char pattern[5]` */
    MARGIN = 2,       /* between the match and either end of the text */
    LONGEST_PATTERN = 4094
};

typedef struct {
    nb_marking *marking;
    nb_verify_options options;
    nb_capacity found;
    nb_fault last_fault;
} search;

/* Text "ccabbcc" and pattern "abb", in the rubric's first letters. */
static bool verify_sizes(const search *self, size_t n, size_t m, nb_verification *verification,
                         nb_error *error) {
    const nb_alphabet *const alphabet = &self->options.domain.alphabet;
    uint8_t *const text = nb_allocate(n, 1);
    uint8_t *const match = text + n - MARGIN - m;
    memset(text, alphabet->letters[nb_min(2, alphabet->count - 1)], n);
    memset(match, alphabet->letters[1], m);
    match[0] = alphabet->letters[0];
    const bool ok = nb_verify_one_input(self->marking, self->options, (nb_bytes){text, n},
                                        (nb_bytes){match, m}, verification, error);
    free(text);
    return ok;
}

/* A wrong shift misses the match at some distances from the start and not at others. A full buffer
 * is as wrong on a slightly longer text. */
static bool is_wrong_beyond(const search *self, size_t n, size_t m, bool *wrong, nb_error *error) {
    nb_verification verification = {0};
    bool ok = true;
    for (size_t longer = n + 1; ok && *wrong && longer < n + SHORT_PATTERN &&
                                nb_domain_has_sizes(&self->options.domain, longer, m);
         longer++) {
        ok = verify_sizes(self, longer, m, &verification, error);
        *wrong = verification.has_counterexample;
    }
    nb_verification_free(&verification);
    return ok;
}

static bool try_sizes(search *self, size_t n, size_t m, bool *failed, nb_error *error) {
    nb_verification verification = {0};
    bool ok = verify_sizes(self, n, m, &verification, error);
    const nb_outcome *const outcome = &verification.head.outcome;
    self->last_fault = outcome->fault;
    /* Arithmetic that overflows on a long pattern is no limit of a buffer. */
    *failed = ok && verification.has_counterexample && outcome->fault != NB_FAULT_UNDEFINED;
    if (*failed && outcome->status == NB_STATUS_WRONG)
        ok = is_wrong_beyond(self, n, m, failed, error);
    if (*failed && self->found.status == NB_STATUS_OK) {
        self->found.status = outcome->status;
        nb_feedback_add_fault(&self->found.shown, &verification, "An input that shows it");
    }
    nb_verification_free(&verification);
    return ok;
}

/* `longest` is the last size that worked, or 0, and is SIZE_MAX if all of them did. */
static bool climb(search *self, bool of_pattern, size_t *longest, nb_error *error) {
    *longest = 0;
    for (size_t i = 0; i < NB_COUNT(sizes); i++) {
        const size_t m = of_pattern ? sizes[i] : SHORT_PATTERN;
        const size_t n = of_pattern ? m + 2 * (size_t)MARGIN : sizes[i];
        if (m > LONGEST_PATTERN || !nb_domain_has_sizes(&self->options.domain, n, m))
            break;
        if (of_pattern && n > self->found.n) {
            *longest = nb_max(*longest, sizes[0]);
            return true;
        }
        bool failed = false;
        if (!try_sizes(self, n, m, &failed, error))
            return false;
        if (failed)
            return true;
        *longest = sizes[i];
    }
    *longest = SIZE_MAX;
    return true;
}

/* Many faults of logic start to show on a pattern of a few bytes, so only these are taken for a
 * limit below the first of the sizes. */
static bool may_be_full_array(nb_fault fault) {
    return fault == NB_FAULT_STRAY_WRITE || fault == NB_FAULT_STRAY_INDEX;
}

static bool try_tiny_pattern(search *self, nb_error *error) {
    if (self->found.m > 0 || !may_be_full_array(self->last_fault))
        return true;
    bool failed = false;
    const bool ok = try_sizes(self, sizes[0], TINY_PATTERN, &failed, error);
    self->found.m = failed ? 0 : TINY_PATTERN;
    return ok;
}

bool nb_capacity_find(nb_marking *marking, nb_verify_options options, nb_error *error) {
    if (marking->rubric->kind->built_from != NB_PART_PATTERN || options.domain.alphabet.count < 2)
        return true;
    search self = {.marking = marking, .options = options};
    const bool ok = climb(&self, false, &self.found.n, error) &&
                    (self.found.n == 0 ||
                     (climb(&self, true, &self.found.m, error) && try_tiny_pattern(&self, error)));
    if (ok && self.found.status != NB_STATUS_OK && self.found.m > 0)
        marking->capacity = self.found;
    else
        nb_buffer_free(&self.found.shown);
    return ok;
}

bool nb_capacity_may_explain(const nb_verification *verification) {
    const nb_buffer *const strings = verification->counterexample.strings;
    const size_t m = strings[NB_SHOWN_PATTERN].length;
    return nb_max(strings[NB_SHOWN_TEXT].length, m) > sizes[0] ||
           (m > TINY_PATTERN && may_be_full_array(verification->head.outcome.fault));
}

bool nb_capacity_is_exceeded(const nb_capacity *capacity, size_t n, size_t m) {
    return capacity->n > 0 && (n > capacity->n || m > capacity->m);
}

static size_t stricter(size_t promised, size_t capacity) {
    return capacity > 0 && (promised == 0 || capacity < promised) ? capacity : promised;
}

nb_domain nb_capacity_domain(const nb_marking *marking) {
    nb_domain domain = marking->rubric->domain;
    domain.longest_text = stricter(domain.longest_text, marking->capacity.n);
    domain.longest_pattern = stricter(domain.longest_pattern, marking->capacity.m);
    return domain;
}
