#include "harness/jobs/grade/batch-output.h"

#include "harness/base/memory.h"
#include "harness/base/random.h"
#include "harness/kinds/searcher/oracle.h"

#include <ctype.h>
#include <string.h>

enum {
    MOST_CUTS = 200 /* every piece between two of them may have to be read */
};

/* An output is compared as a list of items. They are the numbers that the rule reads or, where the
 * answer is in words, a number for each word. */
typedef struct {
    int64_t *at;
    size_t count;
} items;

struct nb_output_form {
    const nb_reading_rule *rule;
    bool in_words;
    items frame;
    size_t opening; /* so many of the frame's items come before a core */
    nb_strings vocabulary;
};

bool nb_lone_run_is_right(const nb_reading_rule *rule, nb_lone_run run) {
    const nb_tally expected =
        nb_oracle_told(nb_oracle_search(run.text, run.pattern, 0, NULL), rule->extent);
    nb_buffer offsets = {0};
    const size_t count =
        nb_read_response(rule, &(nb_response){.printed = run.printed}, run.text.length, &offsets);
    nb_tally got = {0};
    for (size_t i = 0; i < count && nb_tells_offsets(rule->extent); i++)
        nb_tally_add(&got, ((const uint64_t *)offsets.data)[i]);
    nb_buffer_free(&offsets);
    return count == expected.matches && got.digest == expected.digest;
}

/* A token is a run of letters, a run of digits, or any other byte but a space. It is empty at the
 * end of the output. */
static nb_bytes next_token(nb_bytes *rest) {
    const uint8_t *at = rest->data;
    size_t left = rest->length;
    for (; left > 0 && isspace(*at); left--)
        at++;
    size_t length = left > 0;
    while (length < left &&
           ((isalpha(*at) && isalpha(at[length])) || (isdigit(*at) && isdigit(at[length]))))
        length++;
    *rest = left > 0 ? (nb_bytes){at + length, left - length} : (nb_bytes){0};
    return (nb_bytes){at, length};
}

/* A number of several digits is neither a yes or no nor that of a test, and may be a time. */
static void add_words(nb_buffer *list, nb_bytes printed) {
    for (nb_bytes token; (token = next_token(&printed)).length > 0;) {
        uint64_t hash = 0;
        for (size_t i = 0; i < token.length; i++)
            hash = nb_mix(hash + token.data[i]);
        const int64_t item = isdigit(token.data[0]) ? token.data[0] - '0' : (int64_t)hash;
        if (isalpha(token.data[0]) || (isdigit(token.data[0]) && token.length == 1))
            nb_buffer_add(list, &item, sizeof item);
    }
}

/* `at` is to be freed. */
static items items_of(const nb_output_form *self, nb_bytes printed) {
    nb_buffer list = {0};
    nb_buffer_add(&list, "", 0);
    if (self->in_words)
        add_words(&list, printed);
    else
        nb_read_lines(self->rule->lines, printed, &list);
    return (items){(int64_t *)list.data, list.length / sizeof(int64_t)};
}

static items core_of(const nb_output_form *self, nb_bytes printed) {
    items core = items_of(self, printed);
    core.count -= self->frame.count;
    memmove(core.at, core.at + self->opening, core.count * sizeof *core.at);
    return core;
}

/* Adds the tokens that are new to it, other than numbers and their signs. */
static void extend_vocabulary(nb_strings *vocabulary, nb_bytes printed) {
    for (nb_bytes token; (token = next_token(&printed)).length > 0;) {
        char *const word = nb_format("%.*s", (int)token.length, token.data);
        if (!isdigit(token.data[0]) && word[0] != '-' && !nb_strings_contain(vocabulary, word))
            nb_strings_add(vocabulary, word);
        free(word);
    }
}

static void find_frame(nb_output_form *self, const nb_lone_run *runs, size_t count) {
    const items first = items_of(self, runs[0].printed);
    size_t opening = first.count;
    size_t closing = first.count;
    size_t shortest = first.count;
    for (size_t i = 1; i < count; i++) {
        const items other = items_of(self, runs[i].printed);
        shortest = nb_min(shortest, other.count);
        size_t same = 0;
        while (same < nb_min(opening, shortest) && first.at[same] == other.at[same])
            same++;
        opening = same;
        for (same = 0; same < nb_min(closing, shortest) &&
                       first.at[first.count - 1 - same] == other.at[other.count - 1 - same];)
            same++;
        closing = same;
        free(other.at);
    }
    closing = nb_min(closing, shortest - opening);
    memmove(first.at + opening, first.at + first.count - closing, closing * sizeof *first.at);
    self->frame = (items){first.at, opening + closing};
    self->opening = opening;
}

nb_output_form *nb_output_form_learn(const nb_reading_rule *rule, const nb_lone_run *runs,
                                     size_t count) {
    nb_output_form *const self = nb_allocate(1, sizeof *self);
    nb_buffer numbers = {0};
    for (size_t i = 0; i < count; i++) {
        extend_vocabulary(&self->vocabulary, runs[i].printed);
        if (rule->lines)
            nb_read_lines(rule->lines, runs[i].printed, &numbers);
    }
    self->rule = rule;
    self->in_words = numbers.length == 0;
    nb_buffer_free(&numbers);
    find_frame(self, runs, count);
    return self;
}

void nb_output_form_free(nb_output_form *form) {
    free(form->frame.at);
    nb_strings_free(&form->vocabulary);
    free(form);
}

/* A 0 or a 1 in the frame may number the tests or the patterns. */
static bool is_of_frame(const nb_output_form *self, int64_t item, size_t searches) {
    for (size_t i = 0; i < self->frame.count; i++) {
        const int64_t known = self->frame.at[i];
        if (item == known ||
            ((known == 0 || known == 1) && item > known && item < known + (int64_t)searches))
            return true;
    }
    return false;
}

/* `reached[i]` says whether the first i items can be the cores so far, in their frames. */
static bool is_cores_in_order(const nb_output_form *self, const items *cores, size_t count,
                              items all) {
    bool *const reached = nb_allocate(all.count + 1, sizeof *reached);
    reached[0] = true;
    for (const items *core = cores;; core++) {
        for (size_t i = 0; i < all.count; i++)
            reached[i + 1] |= reached[i] && is_of_frame(self, all.at[i], count);
        if (core == cores + count)
            break;
        for (size_t i = all.count + 1; i-- > 0;)
            reached[i] =
                i >= core->count && reached[i - core->count] &&
                memcmp(all.at + i - core->count, core->at, core->count * sizeof *core->at) == 0;
    }
    const bool whole = reached[all.count];
    free(reached);
    return whole;
}

/* A program that seeks all patterns at once may print the matches in the order of the text. */
static bool is_cores_in_any_order(const nb_output_form *self, const items *cores, size_t count,
                                  items all) {
    bool *const used = nb_allocate(all.count + 1, sizeof *used);
    bool whole = true;
    for (const items *core = cores; core < cores + count; core++) {
        for (size_t i = 0; i < core->count; i++) {
            size_t place = 0;
            while (place < all.count && (used[place] || all.at[place] != core->at[i]))
                place++;
            used[place] = true;
            whole = whole && place < all.count;
        }
    }
    for (size_t i = 0; i < all.count; i++)
        whole = whole && (used[i] || is_of_frame(self, all.at[i], count));
    free(used);
    return whole;
}

static bool has_new_word(const nb_output_form *self, nb_bytes printed) {
    nb_strings words = {0};
    extend_vocabulary(&words, printed);
    bool found = false;
    for (size_t i = 0; !found && i < words.count; i++)
        found = !nb_strings_contain(&self->vocabulary, words.items[i]);
    nb_strings_free(&words);
    return found;
}

static bool reads_rightly(const nb_output_form *self, nb_lone_run search, const uint8_t *piece,
                          size_t length) {
    nb_buffer copy = {0};
    nb_buffer_add(&copy, piece, length);
    search.printed = nb_buffer_bytes(&copy);
    const bool right = nb_lone_run_is_right(self->rule, search);
    nb_buffer_free(&copy);
    return right;
}

/* The cuts lie after tokens. Silence reads as "no match", but is no answer from a program that
 * says so when it is run alone. */
static bool may_be_cut_rightly(const nb_output_form *self, const nb_lone_run *searches,
                               const items *cores, size_t count, nb_bytes printed) {
    size_t cuts[MOST_CUTS] = {0};
    size_t last = 0;
    for (nb_bytes rest = printed, token; (token = next_token(&rest)).length > 0;) {
        if (++last == MOST_CUTS)
            return true;
        cuts[last] = (size_t)(token.data + token.length - printed.data);
    }
    bool reached[MOST_CUTS] = {true};
    for (size_t i = 0; i < count; i++) {
        for (size_t to = last + 1; to-- > 0;) {
            bool right = false;
            for (size_t from = 0; !right && from + (cores[i].count > 0) <= to; from++)
                right = reached[from] && reads_rightly(self, searches[i], printed.data + cuts[from],
                                                       cuts[to] - cuts[from]);
            reached[to] = right;
        }
    }
    return reached[last];
}

nb_batch_verdict nb_output_form_judge(const nb_output_form *form, const nb_lone_run *searches,
                                      size_t count, nb_bytes printed) {
    items *const cores = nb_allocate(count, sizeof *cores);
    for (size_t i = 0; i < count; i++)
        cores[i] = core_of(form, searches[i].printed);
    const items all = items_of(form, printed);
    nb_batch_verdict verdict = NB_BATCH_WRONG;
    if (is_cores_in_order(form, cores, count, all))
        verdict = NB_BATCH_RIGHT;
    else if (has_new_word(form, printed) || is_cores_in_any_order(form, cores, count, all) ||
             may_be_cut_rightly(form, searches, cores, count, printed))
        verdict = NB_BATCH_UNCLEAR;
    for (size_t i = 0; i < count; i++)
        free(cores[i].at);
    free(cores);
    free(all.at);
    return verdict;
}
