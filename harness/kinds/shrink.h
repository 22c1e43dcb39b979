/* Shrinking makes a failing case as small and as plain as it can be while it still fails. The kind
 * proposes each change, and the engine's shrinker says whether the failure survives it.
 *
 * It is bounded by a number of tries, so that it ends alike on every run; only for slow code does
 * the engine end it sooner. The moves here suit any case that consists of strings of bytes. */
#pragma once

#include "harness/kinds/domain.h"

typedef struct nb_shrinker {
    /* Whether the case, as it now stands, fails as it first did. */
    bool (*fails)(struct nb_shrinker *shrinker);
    size_t budget;           /* each try takes 1; `fails` may take more for a costly one */
    const nb_domain *domain; /* whose first letters are the plainest, or NULL */
} nb_shrinker;

/* Spends a try on the case as it now stands. False, with no try, once the budget is spent. */
bool nb_shrinker_accepts(nb_shrinker *shrinker);

enum {
    NB_MOST_SHRUNK_STRINGS = 2
};

/* The strings of one case, which are changed in place. The first is its text. */
typedef struct {
    nb_buffer *items[NB_MOST_SHRUNK_STRINGS];
    size_t count;
    nb_shrinker *shrinker;
} nb_shrunk_strings;

/* It may reach past the end of a string. A zeroed one removes nothing. */
typedef struct {
    size_t start;
    size_t length;
} nb_cut;

/* Makes one cut in each string, and undoes them all unless the case still fails. */
bool nb_try_cuts(const nb_shrunk_strings *strings, const nb_cut cuts[NB_MOST_SHRUNK_STRINGS]);

/* Tries to remove chunks of `size` bytes, either everywhere or only at the front, and returns
 * whether any went. */
typedef bool nb_chunk_remover(const nb_shrunk_strings *strings, size_t size, bool everywhere);
nb_chunk_remover nb_remove_text_chunks;

/* Removes ever smaller chunks, then replaces bytes by early letters in all the strings alike, until
 * nothing helps or the budget is spent. */
void nb_shrink_strings(const nb_shrunk_strings *strings, nb_chunk_remover *remove_chunks);
