/* A form of standard input may have a part that is repeated for each test, and within or instead of
 * that a part that is repeated for each pattern of one text:
 *
 *     {tests}\n{each test}{text}\n{patterns}\n{each pattern}{pattern}\n{end}{end}
 *
 * {tests} and {patterns} are their numbers. Workers and runners know only the plain forms of
 * input-form.h, and get the one for a single test of a single pattern. */
#pragma once

#include "harness/base/bytes.h"

enum {
    NB_MOST_REPEATS = 3,
    NB_MOST_SEARCHES = NB_MOST_REPEATS * NB_MOST_REPEATS
};

/* The searches of one run of a program. Search i is of `patterns[i]` in the text of its test. */
typedef struct {
    size_t tests, patterns_per_test;
    nb_buffer texts[NB_MOST_REPEATS];
    nb_buffer patterns[NB_MOST_SEARCHES];
} nb_search_batch;

static inline size_t nb_batch_size(const nb_search_batch *batch) {
    return batch->tests * batch->patterns_per_test;
}

static inline nb_bytes nb_batch_text(const nb_search_batch *batch, size_t search) {
    return nb_buffer_bytes(&batch->texts[search / batch->patterns_per_test]);
}

/* Each takes NULL for no form. */
bool nb_form_repeats_tests(const char *form);
bool nb_form_repeats_patterns(const char *form);
bool nb_form_repeats(const char *form);

/* Refuses parts that do not nest as above, and fields outside the parts that they belong to. */
bool nb_form_check_parts(const char *form, nb_error *error);

/* The plain form for one test of one pattern. To be freed. */
char *nb_form_single(const char *form);

/* Appends the input of the batch. The form has been checked. */
void nb_form_fill_batch(nb_buffer *out, const char *form, const nb_search_batch *batch);
