#include "harness/jobs/grade/traits.h"

#include "harness/base/memory.h"
#include "harness/kinds/searcher/question.h"

#include <string.h>

/* The most that the group "plain" has. */
enum {
    PLAIN_TEXT = 54,
    PLAIN_PATTERN = 8
};

/* How many of the pattern's first bytes the text has at this offset. */
static size_t agreement(nb_bytes text, nb_bytes pattern, size_t offset) {
    size_t length = 0;
    while (length < pattern.length && offset + length < text.length &&
           text.data[offset + length] == pattern.data[length])
        length++;
    return length;
}

static bool has_match_at_an_end(nb_bytes text, nb_bytes pattern) {
    return text.length >= pattern.length &&
           (agreement(text, pattern, 0) == pattern.length ||
            agreement(text, pattern, text.length - pattern.length) == pattern.length);
}

static bool has_short_text(nb_bytes text, nb_bytes pattern) {
    return text.length < pattern.length;
}

/* Whether a match begins within the bytes that agree at an earlier offset, or so many `beyond`. */
static bool has_match_inside(nb_bytes text, nb_bytes pattern, bool of_a_match, size_t beyond) {
    size_t compared = 0;
    for (size_t offset = 0; offset < text.length; offset++) {
        const size_t length = agreement(text, pattern, offset);
        const bool matches = length == pattern.length;
        if (matches && offset < compared)
            return true;
        if (matches == of_a_match)
            compared = nb_max(compared, offset + length + beyond);
    }
    return false;
}

static bool has_overlap(nb_bytes text, nb_bytes pattern) {
    return has_match_inside(text, pattern, true, 0);
}

static bool has_touching_matches(nb_bytes text, nb_bytes pattern) {
    return has_match_inside(text, pattern, true, 1);
}

static bool has_restart(nb_bytes text, nb_bytes pattern) {
    return has_match_inside(text, pattern, false, 1);
}

static bool has_byte_outside(nb_bytes bytes, uint8_t least, uint8_t greatest) {
    for (size_t i = 0; i < bytes.length; i++)
        if (bytes.data[i] < least || bytes.data[i] > greatest)
            return true;
    return false;
}

static bool has_other_than_letters(nb_bytes text, nb_bytes pattern) {
    return has_byte_outside(text, 'a', 'z') || has_byte_outside(pattern, 'a', 'z');
}

static bool has_high_byte(nb_bytes text, nb_bytes pattern) {
    return has_byte_outside(text, 0, INT8_MAX) || has_byte_outside(pattern, 0, INT8_MAX);
}

static bool is_long(nb_bytes text, nb_bytes pattern) {
    return text.length > PLAIN_TEXT || pattern.length > PLAIN_PATTERN;
}

static const struct {
    const char *group;
    bool (*holds)(nb_bytes text, nb_bytes pattern);
    /* Of the inputs on which the group's usual fault shows. Code that steps too far after a match
     * may also lose one that merely follows it at once. */
    bool (*is_near)(nb_bytes text, nb_bytes pattern);
} traits[] = {
    {"ends", has_match_at_an_end, has_match_at_an_end},
    {"short-texts", has_short_text, has_short_text},
    {"overlaps", has_overlap, has_touching_matches},
    {"restarts", has_restart, has_restart},
    {"plain-ascii", has_other_than_letters, has_other_than_letters},
    {"plain-high", has_high_byte, has_high_byte},
    {"plain-long", is_long, is_long},
};

static bool is_near_any(nb_traits sought, nb_bytes text, nb_bytes pattern) {
    for (size_t i = 0; i < NB_COUNT(traits); i++)
        if ((sought >> i & 1) && traits[i].is_near(text, pattern))
            return true;
    return false;
}

nb_traits nb_trait_of_group(const char *group) {
    for (size_t i = 0; i < NB_COUNT(traits); i++)
        if (strcmp(traits[i].group, group) == 0)
            return 1U << i;
    return 0;
}

bool nb_is_mixed_group(const char *group) {
    static const char *const groups[] = {"exhaustive", "random", "periodic", "near-misses",
                                         "sentinels"};
    for (size_t i = 0; i < NB_COUNT(groups); i++)
        if (strcmp(group, groups[i]) == 0)
            return true;
    return false;
}

bool nb_traits_may_explain(nb_traits charged, const nb_verification *verification) {
    const nb_buffer *const strings = verification->counterexample.strings;
    return verification->has_counterexample &&
           is_near_any(charged, nb_buffer_bytes(&strings[NB_SHOWN_TEXT]),
                       nb_buffer_bytes(&strings[NB_SHOWN_PATTERN]));
}

bool nb_trait_is_lost(const nb_verification *verification) {
    const nb_buffer *const strings = verification->counterexample.strings;
    for (size_t i = 0; verification->has_counterexample && i < NB_COUNT(traits); i++)
        if (strcmp(traits[i].group, verification->group) == 0)
            return !traits[i].holds(nb_buffer_bytes(&strings[NB_SHOWN_TEXT]),
                                    nb_buffer_bytes(&strings[NB_SHOWN_PATTERN]));
    return false;
}

static bool has_any(const void *item, const void *context) {
    const nb_question *const question = item;
    return is_near_any(*(const nb_traits *)context, nb_buffer_bytes(&question->text),
                       nb_buffer_bytes(&question->pattern));
}

void nb_traits_leave_out(const nb_traits *unwanted, nb_verify_options *options) {
    options->left_out.holds = has_any;
    options->left_out.context = unwanted;
}

static bool is_outside_sample(const void *item, const void *context) {
    const nb_buffer *const text = &((const nb_question *)item)->text;
    size_t sum = 0;
    for (size_t i = 0; i < text->length; i++)
        sum += text->data[i];
    return sum % NB_SAMPLES != *(const size_t *)context;
}

void nb_keep_sample(const size_t *sample, nb_verify_options *options) {
    options->left_out.holds = is_outside_sample;
    options->left_out.context = sample;
}
