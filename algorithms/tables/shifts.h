/* The shift tables of the Boyer-Moore family. */
#pragma once

#include "plugin.h"
#include "tables/show.h"

#include <stdlib.h>

/* last[c] is the position of the last c in the pattern, or -1. */
static inline void build_last_occurrence(const uint8_t *pattern, size_t m,
                                         ptrdiff_t last[NB_ALPHABET]) {
    for (size_t c = 0; c < NB_ALPHABET; c++)
        last[c] = -1;
    for (size_t j = 0; j < m; j++)
        last[pattern[j]] = (ptrdiff_t)j;
}

/* agreement[s], for a shift s from 1 to m-1, is how many characters from the right end of the
 * pattern agree with the pattern shifted by s. This is the Z algorithm, run from the right: linear,
 * because what an earlier shift has seen is not compared again. */
static inline void build_agreement(const uint8_t *pattern, size_t m, size_t *agreement) {
    size_t start = 0; /* the shift whose agreement reaches furthest left, and how far that is */
    size_t reach = 0;
    for (size_t s = 1; s < m; s++) {
        size_t length = 0;
        if (s < reach)
            length = agreement[s - start] < reach - s ? agreement[s - start] : reach - s;
        if (s + length >= reach) {
            while (s + length < m && nb_equal(pattern, m - 1 - s - length, pattern, m - 1 - length))
                length++;
            start = s;
            reach = s + length;
        }
        agreement[s] = length;
    }
}

typedef enum {
    WEAK_RULE,   /* the least shift that agrees with the suffix that matched */
    STRONG_RULE, /* ... and that also brings another character under the mismatch */
} suffix_rule;

/* good_suffix[j] is the shift after a mismatch at j. Returns the pattern's period. */
static inline size_t build_good_suffix(const size_t *agreement, size_t m, suffix_rule rule,
                                       size_t *good_suffix) {
    /* A period agrees all the way, and serves a mismatch that it moves the pattern past. */
    size_t period = m;
    for (size_t j = m; j-- > 0;) {
        if (j + 1 < m && j + 1 + agreement[j + 1] == m)
            period = j + 1;
        good_suffix[j] = period;
    }
    /* Any shift serves the mismatch just where its own agreement ends. */
    for (size_t s = m - 1; s > 0; s--)
        good_suffix[m - 1 - agreement[s]] = s;
    /* Under the weak rule it serves every shorter suffix too. */
    for (size_t j = 1; rule == WEAK_RULE && j < m; j++)
        if (good_suffix[j - 1] < good_suffix[j])
            good_suffix[j] = good_suffix[j - 1];
    return period;
}

typedef struct {
    const uint8_t *pattern;
    size_t m;
    size_t period;
    ptrdiff_t last[NB_ALPHABET];
    size_t good_suffix[];
} shift_matcher;

static inline nb_result prepare_shifts(const uint8_t *pattern, size_t m, suffix_rule rule,
                                       void **state) {
    shift_matcher *const self = malloc(sizeof *self + m * sizeof *self->good_suffix);
    size_t *const agreement = malloc(m * sizeof *agreement);
    if (!self || !agreement) {
        free(self);
        free(agreement);
        return NB_NO_MEMORY;
    }
    self->pattern = pattern;
    self->m = m;
    build_last_occurrence(pattern, m, self->last);
    build_agreement(pattern, m, agreement);
    self->period = build_good_suffix(agreement, m, rule, self->good_suffix);
    free(agreement);
    *state = self;
    return NB_OK;
}

/* The larger of the two rules' shifts, after the text's c failed against pattern[j]. */
static inline size_t larger_shift(const shift_matcher *self, size_t j, uint8_t c) {
    const ptrdiff_t bad_character = (ptrdiff_t)j - self->last[c];
    const ptrdiff_t good_suffix = (ptrdiff_t)self->good_suffix[j];
    return (size_t)(bad_character > good_suffix ? bad_character : good_suffix);
}

/* Compares the window at i from right to left, down to position `known`. Returns how many of the
 * pattern's positions are left: `known` on a match, else one more than where it failed. */
static inline size_t compare_leftwards(const uint8_t *text, size_t i, const uint8_t *pattern,
                                       size_t m, size_t known) {
    size_t left = m;
    while (left > known && nb_equal(text, i + left - 1, pattern, left - 1))
        left--;
    return left;
}

/* The search of Boyer and Moore, under whichever rule the tables were built for. */
static inline nb_result search_with_shifts(const void *state, const uint8_t *text, size_t n,
                                           nb_sink *sink) {
    const shift_matcher *const self = state;
    const uint8_t *const pattern = self->pattern;
    const size_t m = self->m;
    for (size_t i = 0; i + m <= n;) {
        const size_t left = compare_leftwards(text, i, pattern, m, 0);
        if (left > 0)
            i += larger_shift(self, left - 1, text[i + left - 1]);
        else if (nb_report(sink, i))
            i += self->period;
        else
            break;
    }
    return NB_OK;
}

static inline nb_result describe_shifts(const void *state, nb_view *view) {
    const shift_matcher *const self = state;
    show_by_character(view, "last_occurrence", self->last, -1);
    show_by_position(view, "good_suffix", self->good_suffix, self->pattern, self->m);
    view->figure(view, "period", self->period);
    return NB_OK;
}
