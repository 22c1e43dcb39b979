#include "harness/loaders/native/reading.h"

#include "harness/base/memory.h"
#include "harness/loaders/input-form.h"
#include "harness/loaders/native/templates/nb-job.h"

#include <limits.h>
#include <string.h>

static void add(nb_buffer *numbers, int64_t number) {
    nb_buffer_add(numbers, &number, sizeof number);
}

/* -1 is how code says "none". Any other negative count stays, and so is wrong. */
static size_t to_count(int64_t number) {
    return number == -1 ? 0 : (size_t)number;
}

static int ascending(const void *a, const void *b) {
    const int64_t left = *(const int64_t *)a;
    const int64_t right = *(const int64_t *)b;
    return (left > right) - (left < right);
}

/* A single match has more ways to say "none" than -1: any number before the first offset, the place
 * just after the text, and the greatest value of a type, as npos is. Any other place past the
 * text is wrong, since that is what a search that runs on too far returns. So is the place just
 * after it, if the `words` that it is printed among call it a match's. */
static bool means_none(const nb_reading_rule *rule, int64_t number, size_t n, nb_bytes words) {
    return number == -1 || (nb_tells_one_offset(rule->extent) &&
                            (number < rule->base ||
                             (number == (int64_t)n + rule->base && !nb_says_found_at(words)) ||
                             number == INT32_MAX || number == UINT32_MAX || number == INT64_MAX));
}

static size_t to_offsets(const nb_reading_rule *rule, size_t n, nb_bytes words,
                         nb_buffer *numbers) {
    int64_t *const items = (int64_t *)numbers->data;
    const size_t count = numbers->length / sizeof *items;
    if (count == 1 && means_none(rule, items[0], n, words))
        return 0;
    bool sorted = true;
    for (size_t i = 0; i < count; i++) {
        items[i] = (int64_t)((uint64_t)items[i] - (uint64_t)rule->base);
        sorted = sorted && (i == 0 || items[i - 1] <= items[i]);
    }
    if (!sorted)
        qsort(items, count, sizeof *items, ascending);
    return count;
}

/* A wrong tally stays among the offsets, and so makes them wrong. */
static void drop_tally(nb_buffer *numbers) {
    int64_t *const items = (int64_t *)numbers->data;
    if (numbers->length == 0)
        return;
    const size_t others = numbers->length / sizeof *items - 1;
    if (items[0] == (int64_t)others)
        items[0] = items[others];
    else if (items[others] != (int64_t)others)
        return;
    nb_buffer_truncate(numbers, others * sizeof *items);
}

/* Each replacement stands where a match was. A match that starts inside a replaced one cannot be
 * replaced too, so it counts as found. */
static size_t read_replaced(const nb_reading_rule *rule, const nb_response *response,
                            nb_buffer *numbers) {
    const nb_bytes result = nb_line_after_heading(rule->lines, response->printed);
    const nb_bytes text = response->text;
    const nb_bytes pattern = response->pattern;
    const uint8_t replacement = nb_replacement_for(text, pattern);
    for (size_t i = 0, at = 0; i < result.length; i++) {
        if (result.data[i] != replacement) {
            at++;
            continue;
        }
        add(numbers, (int64_t)at + rule->base);
        for (const size_t end = at + pattern.length; ++at < end;)
            if (!nb_tells_one_offset(rule->extent) && at < text.length &&
                nb_bytes_start_with((nb_bytes){text.data + at, text.length - at}, pattern))
                add(numbers, (int64_t)at + rule->base);
    }
    return numbers->length / sizeof(int64_t);
}

static size_t read_printed(const nb_reading_rule *rule, const nb_response *response, size_t n,
                           nb_buffer *numbers) {
    const nb_bytes printed = response->printed;
    if (!rule->lines)
        return nb_says_yes(printed);
    const bool replaced = nb_line_reader_ending(rule->lines) == NB_ENDING_REPLACED;
    const bool indented = nb_line_reader_ending(rule->lines) == NB_ENDING_INDENT;
    const size_t matches = replaced   ? read_replaced(rule, response, numbers)
                           : indented ? nb_read_indents(rule->lines, printed, response->text,
                                                        response->pattern, numbers)
                                      : nb_read_lines(rule->lines, printed, numbers);
    if (rule->tallied)
        drop_tally(numbers);
    if (nb_tells_offsets(rule->extent))
        return to_offsets(rule, n, printed, numbers);
    const int64_t *const items = (const int64_t *)numbers->data;
    const size_t count = numbers->length / sizeof *items;
    /* The last number is the count. An expression without one matches once for each occurrence. */
    const size_t said = count == 0 || replaced || indented ? matches : to_count(items[count - 1]);
    return rule->extent == NB_TELLS_FOUND ? (int64_t)said > 0 : said;
}

/* The end of the text means "none" as it does for std::search, unless a convention says NULL. */
static size_t read_pointer(const nb_reading_rule *rule, int64_t offset, size_t n,
                           nb_buffer *offsets) {
    if (offset == NB_NULL_OFFSET ||
        (nb_tells_one_offset(rule->extent) && offset == (int64_t)n && !rule->only_null))
        return 0;
    add(offsets, offset);
    return 1;
}

size_t nb_read_response(const nb_reading_rule *rule, const nb_response *response, size_t n,
                        nb_buffer *offsets) {
    nb_buffer_truncate(offsets, 0);
    if (rule->printed)
        return read_printed(rule, response, n, offsets);
    const bool pointer = response->returns == NB_RETURNS_POINTER;
    if (pointer && nb_stops_at_first(rule->extent))
        return read_pointer(rule, response->value, n, offsets);
    if (rule->extent == NB_TELLS_FOUND)
        return response->value > 0;
    const size_t count =
        pointer && response->value == NB_NULL_OFFSET ? 0 : to_count(response->value);
    if (rule->extent == NB_TELLS_COUNT)
        return count;
    /* A negative number of offsets is shown in their place, where it is wrong. */
    if ((nb_tells_one_offset(rule->extent) && response->returns != NB_RETURNS_LIST) ||
        (int64_t)count < 0) {
        add(offsets, response->value);
    } else {
        const size_t end = nb_min(count, rule->extent == NB_TELLS_FIRST ? 1 : response->capacity);
        for (size_t i = rule->extent == NB_TELLS_LAST && end > 0 ? end - 1 : 0; i < end; i++)
            add(offsets, response->out[i]);
    }
    return to_offsets(rule, n, (nb_bytes){0}, offsets);
}

nb_reading_rule nb_rule_of_plan(unsigned plan, const char *regex) {
    return (nb_reading_rule){(nb_extent)(plan >> NB_PLAN_EXTENT_SHIFT),
                             plan & NB_PLAN_PRINTED,
                             (plan & NB_PLAN_BASE_1) != 0,
                             regex ? nb_line_reader_new(regex, &(nb_error){""}) : NULL,
                             plan & NB_PLAN_TALLIED,
                             plan & NB_PLAN_ONLY_NULL};
}

bool nb_plan_can_pass(unsigned plan, nb_bytes input) {
    const char *const barred = plan & NB_PLAN_WORDS                     ? " \t\n\v\f\r"
                               : plan & (NB_PLAN_LINES | NB_PLAN_FILES) ? "\n\r"
                                                                        : "";
    for (size_t i = 0; (plan & NB_PLAN_C_STRINGS) && i <= strlen(barred); i++)
        if (input.length > 0 && memchr(input.data, barred[i], input.length))
            return false;
    return input.length <= INT_MAX && (input.length > 0 || !(plan & NB_PLAN_WORDS));
}

void nb_report_raw(const nb_response *response, nb_sink *sink) {
    nb_report(sink, response->returns);
    nb_report(sink, (size_t)response->value);
    for (size_t i = 0; i < NB_RAW_ITEMS; i++)
        nb_report(sink, i < response->capacity ? (size_t)response->out[i] : 0);
    const nb_bytes printed = response->printed;
    for (size_t i = printed.length - nb_min(printed.length, NB_RAW_PRINTED); i < printed.length;
         i++)
        nb_report(sink, printed.data[i]);
}
