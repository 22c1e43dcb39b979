/* The suffix array: the offsets of the text's suffixes in sorted order. Those that start with the
 * pattern stand together, and two binary searches find them.
 *
 * Manber and Myers, 1993; built in O(n) by tables/induced-sort.h. Four bytes for each of the
 * text's. A search takes O(m log n + matches), and counting O(m log n). */
#include "plugin.h"
#include "tables/induced-sort.h"

typedef struct {
    const uint8_t *text;
    size_t n;
    int32_t sorted[];
} suffix_array;

static nb_result prepare(const uint8_t *text, size_t n, const nb_setup *setup, void **state) {
    (void)setup;
    suffix_array *const self = malloc(sizeof *self + n * sizeof *self->sorted);
    if (!self || !sort_suffixes(text, (int32_t)n, self->sorted)) {
        free(self);
        return NB_NO_MEMORY;
    }
    *self = (suffix_array){text, n};
    *state = self;
    return NB_OK;
}

/* Zero if the suffix starts with the pattern; else its side of those that do. */
static int compare(const suffix_array *self, size_t start, const uint8_t *pattern, size_t m) {
    int order = 0;
    for (size_t j = 0; j < m && order == 0; j++)
        order = start + j < self->n ? nb_order(self->text, start + j, pattern, j) : -1;
    return order;
}

/* The first rank from `low` on whose suffix compares as `least` or above. */
static size_t first_rank(const suffix_array *self, size_t low, const uint8_t *pattern, size_t m,
                         int least) {
    for (size_t high = self->n; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (compare(self, (size_t)self->sorted[middle], pattern, m) < least)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static nb_result search(const void *state, const uint8_t *pattern, size_t m, nb_sink *sink) {
    const suffix_array *const self = state;
    size_t rank = first_rank(self, 0, pattern, m, 0);
    const size_t end = first_rank(self, rank, pattern, m, 1);
    while (rank < end && nb_report(sink, (size_t)self->sorted[rank]))
        rank++;
    return NB_OK;
}

static nb_result count(const void *state, const uint8_t *pattern, size_t m, size_t *matches) {
    const size_t rank = first_rank(state, 0, pattern, m, 0);
    *matches = first_rank(state, rank, pattern, m, 1) - rank;
    return NB_OK;
}

static nb_result describe(const void *state, nb_view *view) {
    const suffix_array *const self = state;
    view->table(view, "suffix_array");
    for (size_t rank = 0; rank < self->n; rank++)
        view->cell(view, self->text + self->sorted[rank], 1, self->sorted[rank]);
    return NB_OK;
}

const nb_plugin nb_descriptor = {
    .abi = NB_ABI_VERSION,
    .name = "suffix-array",
    .summary = "the sorted suffixes, built in linear time by induced sorting",
    .citation = "Manber and Myers, Suffix arrays: a new method for on-line string searches, SIAM "
                "J. Comput. 22(5), 1993",
    .limits = {.max_text = INT32_MAX - 1},
    .kind = NB_INDEX,
    .index = {.prepare = prepare,
              .search = search,
              .release = free,
              .count = count,
              .describe = describe},
};
