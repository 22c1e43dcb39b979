#include "harness/loaders/repeated-form.h"

#include "harness/base/memory.h"
#include "harness/loaders/input-form.h"

#include <string.h>

static const char each_test[] = "{each test}";
static const char each_pattern[] = "{each pattern}";
static const char end[] = "{end}";

/* Where the start of a part is missing, the part is all that there is. */
typedef struct {
    nb_bytes before, part, after;
} division;

static const uint8_t *find(nb_bytes form, const char *field) {
    return memmem(form.data, form.length, field, strlen(field));
}

static nb_bytes between(const uint8_t *start, const uint8_t *stop) {
    return (nb_bytes){start, (size_t)(stop - start)};
}

/* The part reaches to the last {end}. */
static division divide(nb_bytes form, const char *opening) {
    const uint8_t *const stop = form.data + form.length;
    const uint8_t *const start = find(form, opening);
    const uint8_t *last = NULL;
    for (const uint8_t *at = start; at && (at = find(between(at + 1, stop), end));)
        last = at;
    if (!last)
        return (division){between(stop, stop), form, between(stop, stop)};
    return (division){between(form.data, start), between(start + strlen(opening), last),
                      between(last + strlen(end), stop)};
}

bool nb_form_repeats_tests(const char *form) {
    return form && strstr(form, each_test);
}

bool nb_form_repeats_patterns(const char *form) {
    return form && strstr(form, each_pattern);
}

bool nb_form_repeats(const char *form) {
    return nb_form_repeats_tests(form) || nb_form_repeats_patterns(form);
}

static bool is_outside(division divided, const char *field) {
    return find(divided.before, field) || find(divided.after, field);
}

bool nb_form_check_parts(const char *form, nb_error *error) {
    static const char *const marks[] = {each_test, each_pattern, end};
    static const char *const fields[] = {"{pattern}", "{m}", "{text}", "{n}"};
    const division tests = divide(nb_bytes_of(form), each_test);
    const division patterns = divide(tests.part, each_pattern);
    for (size_t i = 0; i < NB_COUNT(marks); i++)
        if (is_outside(tests, marks[i]) || is_outside(patterns, marks[i]) ||
            find(patterns.part, marks[i]))
            return nb_fail(error, "it may have one {each test} and one {each pattern}, the second "
                                  "inside the first, and each needs its {end}");
    for (size_t i = 0; i < NB_COUNT(fields); i++) {
        if (is_outside(tests, fields[i]))
            return nb_fail(error, "%s belongs between {each test} and its {end}", fields[i]);
        if (i < 2 && is_outside(patterns, fields[i]))
            return nb_fail(error, "%s belongs between {each pattern} and its {end}", fields[i]);
    }
    if (nb_form_repeats_patterns(form) && find(patterns.part, "{text}"))
        return nb_fail(error, "the patterns share one {text}, so it goes outside {each pattern}");
    if (strstr(form, "{tests}") && !nb_form_repeats_tests(form))
        return nb_fail(error, "{tests} needs a part from {each test} to {end}");
    return !strstr(form, "{patterns}") || nb_form_repeats_patterns(form) ||
           nb_fail(error, "{patterns} needs a part from {each pattern} to {end}");
}

/* Appends the piece with the two numbers filled in, and without the marks of its parts. */
static void add_plain(nb_buffer *out, nb_bytes piece, size_t tests, size_t patterns) {
    const struct {
        const char *field;
        size_t number; /* or 0 for a mark */
    } known[] = {
        {"{tests}", tests}, {"{patterns}", patterns}, {each_test, 0}, {each_pattern, 0}, {end, 0}};
    for (size_t at = 0; at < piece.length;) {
        const nb_bytes rest = {piece.data + at, piece.length - at};
        size_t i = 0;
        while (i < NB_COUNT(known) && !nb_bytes_start_with(rest, nb_bytes_of(known[i].field)))
            i++;
        if (i == NB_COUNT(known))
            nb_buffer_add_byte(out, rest.data[0]);
        else if (known[i].number > 0)
            nb_buffer_printf(out, "%zu", known[i].number);
        at += i == NB_COUNT(known) ? 1 : strlen(known[i].field);
    }
}

char *nb_form_single(const char *form) {
    nb_buffer plain = {0};
    add_plain(&plain, nb_bytes_of(form), 1, 1);
    char *const single = nb_copy_string(nb_buffer_string(&plain));
    nb_buffer_free(&plain);
    return single;
}

static void fill(nb_buffer *out, nb_bytes piece, const nb_search_batch *batch, size_t search) {
    nb_buffer plain = {0};
    add_plain(&plain, piece, batch->tests, batch->patterns_per_test);
    nb_form_fill(out, nb_buffer_bytes(&plain), nb_batch_text(batch, search),
                 nb_buffer_bytes(&batch->patterns[search]));
    nb_buffer_free(&plain);
}

void nb_form_fill_batch(nb_buffer *out, const char *form, const nb_search_batch *batch) {
    const division tests = divide(nb_bytes_of(form), each_test);
    const division patterns = divide(tests.part, each_pattern);
    fill(out, tests.before, batch, 0);
    for (size_t first = 0; first < nb_batch_size(batch); first += batch->patterns_per_test) {
        fill(out, patterns.before, batch, first);
        for (size_t i = 0; i < batch->patterns_per_test; i++)
            fill(out, patterns.part, batch, first + i);
        fill(out, patterns.after, batch, first);
    }
    fill(out, tests.after, batch, 0);
}
