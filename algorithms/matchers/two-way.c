/* Two-Way: cut the pattern at a critical position, where the shortest repetition that fits across
 * the cut is as long as the pattern's period. Compare the right part from left to right; a mismatch
 * there allows a shift past it. Then compare the left part from right to left, and shift by the
 * period whatever it shows.
 *
 * Crochemore and Perrin, 1991. At most 2n-m comparisons for all matches, in constant space. Unlike
 * the versions in C libraries, this one has no skip table. */
#include "plugin.h"

#include <stdlib.h>

typedef struct {
    const uint8_t *pattern;
    size_t m;
    size_t cut;        /* the length of the left part */
    size_t shift;      /* after the right part has matched */
    size_t remembered; /* how much of the next window is then known to match */
} matcher;

typedef struct {
    size_t start;
    size_t period;
} suffix;

/* The greatest suffix in the order of bytes, or with a direction of -1 in the opposite order. */
static suffix greatest_suffix(const uint8_t *pattern, size_t m, int direction) {
    suffix best = {0, 1};
    for (size_t j = 1; j < m;) { /* pattern[best.start..j) has the period best.period */
        const int order = direction * nb_order(pattern, j, pattern, j - best.period);
        if (order > 0) { /* the repetition that is under way starts a greater suffix */
            best = (suffix){j - (j - best.start) % best.period, 1};
            j = best.start;
        } else if (order < 0) {
            best.period = j + 1 - best.start;
        }
        j++;
    }
    return best;
}

static nb_result prepare(const uint8_t *pattern, size_t m, const nb_setup *setup, void **state) {
    (void)setup;
    matcher *const self = malloc(sizeof *self);
    if (!self)
        return NB_NO_MEMORY;
    /* The shorter of the two greatest suffixes starts at a critical position. */
    const suffix up = greatest_suffix(pattern, m, 1);
    const suffix down = greatest_suffix(pattern, m, -1);
    const suffix right = up.start >= down.start ? up : down;
    const size_t cut = right.start;
    size_t repeated = 0;
    while (repeated < cut && nb_equal(pattern, repeated + right.period, pattern, repeated))
        repeated++;
    /* Either the right part's period is the pattern's, or that is longer than both parts. */
    if (repeated == cut)
        *self = (matcher){pattern, m, cut, right.period, m - right.period};
    else
        *self = (matcher){pattern, m, cut, (cut > m - cut ? cut : m - cut) + 1, 0};
    *state = self;
    return NB_OK;
}

static nb_result search(const void *state, const uint8_t *text, size_t n, nb_sink *sink) {
    const matcher self = *(const matcher *)state;
    for (size_t i = 0, known = 0; i + self.m <= n;) {
        size_t j = known > self.cut ? known : self.cut;
        while (j < self.m && nb_equal(text, i + j, self.pattern, j))
            j++;
        if (j < self.m) {
            i += j - self.cut + 1;
            known = 0;
            continue;
        }
        j = self.cut;
        while (j > known && nb_equal(text, i + j - 1, self.pattern, j - 1))
            j--;
        if (j <= known && !nb_report(sink, i))
            break;
        i += self.shift;
        known = self.remembered;
    }
    return NB_OK;
}

static nb_result describe(const void *state, nb_view *view) {
    const matcher *const self = state;
    view->figure(view, "critical_position", self->cut);
    view->figure(view, "shift", self->shift);
    view->figure(view, "remembered", self->remembered);
    return NB_OK;
}

const nb_plugin nb_descriptor = {
    .abi = NB_ABI_VERSION,
    .name = "two-way",
    .summary = "compares outwards from a critical position; linear in constant space",
    .citation = "Crochemore and Perrin, Two-way string-matching, J. ACM 38(3), 1991",
    .kind = NB_MATCHER,
    .matcher = {.prepare = prepare, .search = search, .release = free, .describe = describe},
};
