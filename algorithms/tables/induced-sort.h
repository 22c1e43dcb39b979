/* Sorts suffixes in linear time by induced sorting (SA-IS: Nong, Zhang and Chan, 2009).
 *
 * A suffix is small if it sorts before the one after it, else large; the empty one is smallest. A
 * valley is a small suffix after a large one (the paper's LMS). With the valleys in order, one pass
 * puts the large suffixes in place and another the small. The same two passes, started from valleys
 * in any order, sort the stretches between valleys; naming those gives a string at most half as
 * long, whose suffixes are sorted by recursion.
 *
 * Types are not stored. A pass tells them from the characters, and marks an entry by complementing
 * it. */
#pragma once

#include "plugin.h"

#include <stdlib.h>
#include <string.h>

/* The text's bytes, or in the recursion the names. */
typedef struct {
    const uint8_t *bytes;
    const int32_t *names;
    int32_t n;
    int32_t alphabet;
} string;

static inline int32_t symbol(string s, int32_t i) {
    return s.names ? s.names[i] : s.bytes[i];
}

/* The valley before position `i`, which is a valley or n; or 0, which never is one. */
static inline int32_t previous_valley(string s, int32_t i) {
    for (i--; i > 0 && symbol(s, i - 1) >= symbol(s, i);)
        i--;
    for (i--; i > 0 && symbol(s, i - 1) <= symbol(s, i);)
        i--;
    return i > 0 ? i : 0;
}

/* Where the suffixes that start with each symbol begin, or with `ends`, where they end. */
static inline void find_buckets(string s, const int32_t *counts, bool ends, int32_t *buckets) {
    for (int32_t c = 0, sum = 0; c < s.alphabet; sum += counts[c++])
        buckets[c] = ends ? sum + counts[c] : sum;
}

/* From valleys at the ends of their buckets, and zeros elsewhere, to all suffixes. An entry is
 * complemented while the suffix before it is small, and so for the second pass to place. With
 * `valleys_only`, other entries are cleared once they have served. */
static inline void induce(string s, const int32_t *counts, int32_t *buckets, int32_t *sorted,
                          bool valleys_only) {
    find_buckets(s, counts, false, buckets);
    for (int32_t i = -1; i < s.n; i++) {
        const int32_t j = (i < 0 ? s.n : sorted[i]) - 1; /* the empty suffix comes before all */
        if (j < 0)
            continue;
        if (valleys_only && i >= 0)
            sorted[i] = 0;
        sorted[buckets[symbol(s, j)]++] = j > 0 && symbol(s, j - 1) < symbol(s, j) ? ~j : j;
    }
    find_buckets(s, counts, true, buckets);
    for (int32_t i = s.n - 1; i >= 0; i--) {
        if (sorted[i] >= 0)
            continue;
        const int32_t j = ~sorted[i] - 1;
        sorted[i] = valleys_only ? 0 : j + 1;
        sorted[--buckets[symbol(s, j)]] = j > 0 && symbol(s, j - 1) <= symbol(s, j) ? ~j : j;
    }
}

/* Leaves the valleys at the front of `sorted`, in the order of their stretches; says how many. */
static inline int32_t sort_stretches(string s, const int32_t *counts, int32_t *buckets,
                                     int32_t *sorted) {
    memset(sorted, 0, (size_t)s.n * sizeof *sorted);
    find_buckets(s, counts, true, buckets);
    for (int32_t i = previous_valley(s, s.n); i > 0; i = previous_valley(s, i))
        sorted[--buckets[symbol(s, i)]] = i;
    induce(s, counts, buckets, sorted, true);
    int32_t valleys = 0;
    for (int32_t i = 0; i < s.n; i++)
        if (sorted[i] > 0)
            sorted[valleys++] = sorted[i];
    return valleys;
}

/* A stretch includes the next valley's symbol, so the last one, which has none, is like no other.
 */
static inline bool same_stretch(string s, int32_t a, int32_t b, int32_t length) {
    if (length > s.n - a || length > s.n - b)
        return false;
    for (int32_t k = 0; k < length; k++) {
        nb_compared(!s.names);
        if (symbol(s, a + k) != symbol(s, b + k))
            return false;
    }
    return true;
}

/* Returns the string of the stretches' names, which it puts at the back of `sorted`. */
static inline string name_stretches(string s, int32_t *sorted, int32_t valleys) {
    int32_t *const slots = sorted + valleys; /* valleys are two apart, so i / 2 tells them apart */
    memset(slots, 0, (size_t)(s.n - valleys) * sizeof *slots);
    for (int32_t next = s.n, i = previous_valley(s, next); i > 0;
         next = i, i = previous_valley(s, i))
        slots[i / 2] = next - i + 1;
    int32_t names = 0;
    for (int32_t k = 0, last_length = 0; k < valleys; k++) {
        const int32_t length = slots[sorted[k] / 2];
        names += length != last_length || !same_stretch(s, sorted[k - 1], sorted[k], length);
        last_length = length;
        slots[sorted[k] / 2] = names;
    }
    for (int32_t i = s.n - 1, end = s.n; i >= valleys; i--)
        if (sorted[i] > 0)
            sorted[--end] = sorted[i] - 1;
    return (string){.names = sorted + s.n - valleys, .n = valleys, .alphabet = names};
}

/* Turns the sorted suffixes of the names into valleys at the ends of their buckets. */
static inline void place_valleys(string s, const int32_t *counts, int32_t *buckets, int32_t *sorted,
                                 int32_t valleys) {
    int32_t *positions = sorted + s.n;
    for (int32_t i = previous_valley(s, s.n); i > 0; i = previous_valley(s, i))
        *--positions = i;
    for (int32_t k = 0; k < valleys; k++)
        sorted[k] = positions[sorted[k]];
    memset(sorted + valleys, 0, (size_t)(s.n - valleys) * sizeof *sorted);
    find_buckets(s, counts, true, buckets);
    for (int32_t k = valleys - 1; k >= 0; k--) {
        const int32_t i = sorted[k];
        sorted[k] = 0;
        sorted[--buckets[symbol(s, i)]] = i;
    }
}

/* `s` is not empty. False if memory ran out. */
static inline bool sort_suffixes(string s, int32_t *sorted) {
    int32_t *const counts = calloc(2 * (size_t)s.alphabet, sizeof *counts);
    if (!counts)
        return false;
    int32_t *const buckets = counts + s.alphabet;
    for (int32_t i = 0; i < s.n; i++)
        counts[symbol(s, i)]++;
    const string reduced = name_stretches(s, sorted, sort_stretches(s, counts, buckets, sorted));
    const bool names_repeat = reduced.alphabet > 0 && reduced.alphabet < reduced.n;
    for (int32_t k = 0; !names_repeat && k < reduced.n; k++)
        sorted[reduced.names[k]] = k;
    const bool ok = !names_repeat || sort_suffixes(reduced, sorted);
    if (ok) {
        place_valleys(s, counts, buckets, sorted, reduced.n);
        induce(s, counts, buckets, sorted, false);
    }
    free(counts);
    return ok;
}
