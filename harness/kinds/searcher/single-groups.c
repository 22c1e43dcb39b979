/* Groups that each try one thing and are safe from the others, so that a grader can charge a fault
 * once. Unless it is the thing tried, a pattern does not overlap itself, and lies well inside a
 * short text that has none of its first byte elsewhere. */
#include "harness/base/memory.h"
#include "harness/kinds/searcher/groups.h"

#include <string.h>

enum {
    INPUTS = 400
};

typedef struct {
    unsigned low;
    unsigned high;
} byte_range;

static const byte_range lower_case = {'a', 'z'};

static size_t between(nb_case_source *source, size_t low, size_t high) {
    return low + nb_random_below(&source->random, high - low + 1);
}

/* Adds bytes other than the pattern's first. */
static void add_others(nb_case_source *source, nb_buffer *out, size_t count, byte_range range) {
    const uint8_t first = source->pattern.data[0];
    while (count > 0) {
        const uint8_t byte = (uint8_t)between(source, range.low, range.high);
        if (byte != first) {
            nb_buffer_add_byte(out, byte);
            count--;
        }
    }
}

static void draw_pattern(nb_case_source *source, size_t m, byte_range range) {
    nb_buffer_add_byte(&source->pattern, (uint8_t)between(source, range.low, range.high));
    add_others(source, &source->pattern, m - 1, range);
}

static void add_part(nb_case_source *source, size_t length) {
    nb_buffer_add(&source->text, source->pattern.data, length);
}

/* Up to two matches, after this many other bytes. */
static void emit_plain(nb_case_source *source, size_t m, size_t lead, size_t matches,
                       byte_range range) {
    draw_pattern(source, m, range);
    add_others(source, &source->text, lead + (matches == 0 ? m : 0), range);
    for (size_t i = 0; i < matches; i++) {
        add_part(source, m);
        add_others(source, &source->text, between(source, 2, 9), range);
    }
    source->emit(source);
}

static void emit_plain_over(nb_case_source *source, size_t count, byte_range range) {
    for (size_t i = 0; i < count && !source->stopped; i++)
        emit_plain(source, between(source, 2, 8), between(source, 1, 20), i % 3, range);
}

void nb_group_examples(nb_case_source *source) {
    static const char *const examples[][2] = {
        {"xabyz", "ab"}, {"atsixpm", "six"}, {"hello", "xyz"}};
    for (size_t i = 0; i < NB_COUNT(examples); i++) {
        nb_buffer_add_string(&source->text, examples[i][0]);
        nb_buffer_add_string(&source->pattern, examples[i][1]);
        source->emit(source);
    }
}

void nb_group_plain(nb_case_source *source) {
    emit_plain_over(source, INPUTS, lower_case);
}

void nb_group_ends(nb_case_source *source) {
    for (size_t i = 0; i < INPUTS && !source->stopped; i++) {
        draw_pattern(source, between(source, 1, 8), lower_case);
        add_others(source, &source->text, i % 3 == 1 ? between(source, 1, 9) : 0, lower_case);
        add_part(source, source->pattern.length);
        add_others(source, &source->text, i % 3 == 2 ? between(source, 1, 9) : 0, lower_case);
        source->emit(source);
    }
}

void nb_group_short_texts(nb_case_source *source) {
    for (size_t i = 0; i < INPUTS / 4 && !source->stopped; i++) {
        draw_pattern(source, between(source, 2, 12), lower_case);
        add_part(source, between(source, 1, source->pattern.length - 1));
        source->emit(source);
    }
}

static void emit_within_others(nb_case_source *source, const char *middle, const char *pattern) {
    nb_buffer_printf(&source->text, "z%szz", middle);
    nb_buffer_add_string(&source->pattern, pattern);
    source->emit(source);
}

void nb_group_overlaps(nb_case_source *source) {
    static const char *const inputs[][2] = {{"aaa", "aa"},         {"aaaaaa", "aaa"},
                                            {"ababa", "aba"},      {"abababab", "abab"},
                                            {"aabaabaa", "aabaa"}, {"abcabcabca", "abca"}};
    for (size_t i = 0; i < NB_COUNT(inputs); i++)
        emit_within_others(source, inputs[i][0], inputs[i][1]);
}

/* One match, which starts inside a partial one. */
void nb_group_restarts(nb_case_source *source) {
    static const char *const inputs[][2] = {{"aab", "ab"},
                                            {"aaab", "aab"},
                                            {"abababc", "ababc"},
                                            {"aabaaabaac", "aabaac"},
                                            {"abacababacabc", "abacabc"},
                                            {"aaaaaaab", "aaaab"}};
    for (size_t i = 0; i < NB_COUNT(inputs); i++)
        emit_within_others(source, inputs[i][0], inputs[i][1]);
}

void nb_group_plain_ascii(nb_case_source *source) {
    emit_plain_over(source, INPUTS / 2, (byte_range){'!', '~'});
    emit_plain_over(source, INPUTS / 2, (byte_range){1, 127});
}

void nb_group_plain_high(nb_case_source *source) {
    emit_plain_over(source, INPUTS / 2, (byte_range){128, 255});
    emit_plain_over(source, INPUTS / 2, (byte_range){248, 255});
}

/* A letter that the pattern lacks asks for a shift of m, which a table of chars cannot hold. */
static void emit_long_shift(nb_case_source *source, size_t m) {
    draw_pattern(source, m, (byte_range){'a', 'y'});
    add_others(source, &source->text, m + 5, (byte_range){'z', 'z'});
    add_part(source, m);
    nb_buffer_add_string(&source->text, "zz");
    source->emit(source);
}

void nb_group_plain_long(nb_case_source *source) {
    static const size_t lengths[] = {70, 101, 257, 1001, 4097};
    for (size_t i = 0; i < NB_COUNT(lengths); i++) {
        emit_plain(source, 5, lengths[i], 2, lower_case);
        emit_plain(source, lengths[i], 5, 2, lower_case);
    }
    emit_plain(source, 5, 70000, 2, lower_case);
    emit_long_shift(source, 200);
    emit_long_shift(source, 256);
}
