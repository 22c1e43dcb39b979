#include "harness/kinds/searcher/native/wording.h"

#include "harness/base/memory.h"
#include "harness/kinds/searcher/native/signatures.h"

#include <ctype.h>
#include <string.h>

enum {
    OPENING_PROBE = 3, /* its text starts with its only match */
    FULLEST_PROBE = 7, /* it has the most matches */
    LONGEST_WORDING = 24,
    MOST_LINES_TRIED = 12,
    FEWEST_VERDICTS = 5
};

/* Adds an expression for the last of these bytes, between two other parts. */
static void add_regex(nb_strings *regexes, const char *before, const char *start, const char *end,
                      const char *after) {
    if (end - start > LONGEST_WORDING) {
        start = end - LONGEST_WORDING;
        before = "";
    }
    while (start < end && (*start & 0xc0) == 0x80) /* the middle of a character of UTF-8 */
        start++;
    nb_buffer regex = {0};
    nb_buffer_add_string(&regex, before);
    for (const char *at = start; at < end; at++)
        nb_buffer_printf(&regex, "%s%c", strchr(".[\\()*+?{|^$", *at) ? "\\" : "", *at);
    nb_buffer_add_string(&regex, after);
    if (!nb_strings_contain(regexes, nb_buffer_string(&regex)))
        nb_strings_add(regexes, nb_buffer_string(&regex));
    nb_buffer_free(&regex);
}

static bool is_part_of_real(const char *printed, const char *start, const char *end) {
    const bool follows =
        start - printed > 1 && ((start[-1] == '.' && isdigit((uint8_t)start[-2])) ||
                                (start[-1] == '-' && start[-2] == 'e'));
    return follows || (end[0] == '.' && isdigit((uint8_t)end[1])) ||
           (end[0] == 'e' && end[1] == '-');
}

/* Where the number is last printed by itself, or NULL. A part of a running time, as in 0.5 or
 * 3e-06, may equal it by chance. */
static const char *last_printed(const char *printed, size_t number) {
    const char *found = NULL;
    for (const char *at = printed; (at = strpbrk(at, "0123456789"));) {
        char *end = NULL;
        const bool equal = strtoul(at, &end, 10) == number;
        found = equal && !is_part_of_real(printed, at, end) ? at : found;
        at = end;
    }
    return found;
}

/* So many words before the number, as far as they are on its line and have no digit. */
static const char *wording_before(const char *printed, const char *number, size_t count) {
    const char *start = number;
    for (size_t words = 0; words < count; words++) {
        while (start > printed && strchr(" :=->", start[-1]))
            start--;
        while (start > printed && (uint8_t)start[-1] > ' ' && !isdigit((uint8_t)start[-1]))
            start--;
    }
    return start;
}

/* For a line that starts with its number, as "7 is a valid shift" does. */
static void learn_words_after(const char *number, nb_strings *regexes) {
    const char *const start = number + strspn(number, "0123456789");
    const size_t length = nb_min(strcspn(start, "0123456789\r\n"), LONGEST_WORDING);
    if (strspn(start, " \t") < length)
        add_regex(regexes, "(-?[0-9]+)", start, start + length, "");
}

/* The last match is the best example, since a prompt may come before the first on its line. */
static void learn_single(const char *printed, const char *const probe[2], size_t base,
                         nb_strings *regexes) {
    const char *const text = probe[0];
    const char *number = NULL;
    for (const char *match = text; (match = strstr(match, probe[1])); match++) {
        const char *const later = last_printed(printed, (size_t)(match - text) + base);
        number = later ? later : number;
    }
    if (!number)
        return;
    if (wording_before(printed, number, 2) == number) {
        learn_words_after(number, regexes);
        return;
    }
    add_regex(regexes, "", wording_before(printed, number, 2), number, "(-?[0-9]+)[^0-9]*$");
    /* Another number may follow, and the earlier word may be the pattern. Or it may take more words
     * to tell this line from others. */
    static const size_t counts[] = {2, 1, 3, 4};
    for (size_t i = 0; i < NB_COUNT(counts); i++)
        add_regex(regexes, "", wording_before(printed, number, counts[i]), number, "(-?[0-9]+)");
}

/* Where the first two offsets are printed with no other number between them, or NULL. */
static const char *start_of_list(const char *printed, const char *const probe[2], size_t base) {
    const char *const text = probe[0];
    const char *const first = strstr(text, probe[1]);
    const char *const second = strstr(first + 1, probe[1]);
    for (const char *at = printed; (at = strpbrk(at, "0123456789"));) {
        char *end = NULL;
        if (strtoul(at, &end, 10) == (size_t)(first - text) + base &&
            strtoul(end + strcspn(end, "0123456789"), NULL, 10) == (size_t)(second - text) + base)
            return at;
        at = end;
    }
    return NULL;
}

static void learn_list(const char *printed, const char *const probe[2], size_t base,
                       nb_strings *regexes) {
    const char *const list = start_of_list(printed, probe, base);
    const char *end = list;
    while (end && end > printed && strchr(" \t\r\n([{", end[-1]))
        end--;
    if (end && wording_before(printed, end, 2) < end)
        add_regex(regexes, "", wording_before(printed, end, 2), end, NB_MARK_NUMBERS);
    if (list && (end == printed || memchr(end, '\n', (size_t)(list - end))))
        nb_strings_add(regexes, "^" NB_MARK_NUMBERS);
}

/* The pattern stands under the text, so any heading before it is as wide as the text's. */
static void learn_indent(const nb_probing *result, nb_strings *regexes) {
    const char *const printed = nb_buffer_string(&result->printed);
    const char *const text = result->answered ? strstr(printed, result->spelt[0]) : NULL;
    const char *const below = text ? strchr(text, '\n') : NULL;
    if (!below || !strstr(below, result->spelt[1]))
        return;
    size_t column = 0;
    while (text - column > printed && (text - column)[-1] != '\n')
        column++;
    nb_strings_add(regexes, "^" NB_MARK_INDENT);
    if (column > 0 && strcspn(below + 1, "\n") > column)
        add_regex(regexes, "^", below + 1, below + 1 + column, NB_MARK_INDENT);
}

void nb_learn_offsets(const nb_probing *results, nb_strings *regexes) {
    const char *const printed = nb_buffer_string(&results[FULLEST_PROBE].printed);
    for (size_t base = 0; base <= 1; base++)
        learn_single(printed, nb_probe_of(results, FULLEST_PROBE), base, regexes);
    for (size_t base = 0; base <= 1; base++)
        learn_list(printed, nb_probe_of(results, FULLEST_PROBE), base, regexes);
    learn_indent(&results[FULLEST_PROBE], regexes);
}

/* Whether the line has a number for each byte of the pattern, or one more, and no word. */
static bool is_table(const char *line, size_t m) {
    nb_strings items = {0};
    nb_strings_split(&items, line, " \t\r,");
    const bool is = line[strspn(line, "0123456789- \t\r,")] == '\0' &&
                    (items.count == m || items.count == m + 1);
    nb_strings_free(&items);
    return is;
}

static bool prints_table(const nb_probing *result, bool last) {
    nb_strings lines = {0};
    nb_strings_split(&lines, nb_buffer_string(&result->printed), "\n");
    const char *line = NULL;
    for (size_t i = 0; i < lines.count; i++)
        if (strpbrk(lines.items[i], "0123456789") && (last || !line))
            line = lines.items[i];
    const bool prints = line && is_table(line, result->response.pattern.length);
    nb_strings_free(&lines);
    return prints;
}

/* The patterns' lengths differ from the numbers of matches, so no list of offsets passes for one.
 */
void nb_learn_table(const nb_probing *results, nb_strings *regexes) {
    for (int last = 0; last <= 1 && results->set != NB_PROBES_ONE_BYTE; last++) {
        bool always = results[0].answered;
        for (size_t i = 0; always && i < NB_PROBE_COUNT; i++)
            always = !results[i].answered || prints_table(&results[i], last);
        if (always)
            nb_strings_printf(regexes, "-?[0-9]+%s", last ? NB_MARK_NOT_LAST : NB_MARK_NOT_FIRST);
    }
}

/* The replacement is a tilde. One that touches no letter of the text is only an echo of it. Returns
 * where the last text with a replacement starts, or NULL. */
static const char *start_of_replaced(const nb_probing *result) {
    const char *const printed = nb_buffer_string(&result->printed);
    const char *start = NULL;
    for (const char *at = printed; (at = strchr(at, '~')); at++) {
        size_t kept = nb_min((size_t)(at - printed), strlen(result->spelt[0]));
        while (strncmp(at - kept, result->spelt[0], kept) != 0)
            kept--;
        start = kept > 0 || isalnum((uint8_t)at[1]) ? at - kept : start;
    }
    return start;
}

/* A faulty search may replace nothing in some texts, so each that has one match is tried. */
void nb_learn_replaced(const nb_probing *results, nb_strings *regexes) {
    static const size_t with_one_match[] = {OPENING_PROBE, 0, 1, 5, 9};
    for (size_t i = 0; regexes->count == 0 && i < NB_COUNT(with_one_match); i++) {
        const char *const printed = nb_buffer_string(&results[with_one_match[i]].printed);
        const char *end = start_of_replaced(&results[with_one_match[i]]);
        if (!end)
            continue;
        while (end > printed && end[-1] == '\n')
            end--;
        const char *start = end;
        while (start > printed && !strchr("\n~0123456789", start[-1]))
            start--;
        add_regex(regexes, start < end ? "" : "^", start, end, NB_MARK_REPLACED);
    }
}

/* The source is not split into tokens, since those leave out its literals. */
bool nb_learn_replaced_from_source(const char *source, nb_strings *regexes) {
    for (const char *at = source, *end; (at = strchr(at, '"')) && (end = strchr(++at, '"'));
         at = end + 1) {
        while (at + 1 < end && *at == '\\')
            at += 2;
        char *const words = nb_format("%.*s", (int)strcspn(at, "\"\\%"), at);
        if (nb_name_has_any(words, "result replac after new final modif updat") &&
            !nb_name_has_any(words, "enter") && !nb_says_no(nb_bytes_of(words))) {
            nb_strings_free(regexes);
            add_regex(regexes, "", words, words + strlen(words), NB_MARK_REPLACED);
        }
        free(words);
    }
    return regexes->count > 0;
}

/* Only a number that has the word "line" before it or the text after it is taken for a line's. The
 * expression takes the rest of the line and no number, so that it matches once for each line. */
void nb_learn_numbered_lines(const nb_probing *results, nb_strings *regexes) {
    const char *const printed = nb_buffer_string(&results[FULLEST_PROBE].printed);
    const char *const number = strpbrk(printed, "0123456789");
    for (const char *at = number; at; at = strpbrk(at + 1, "0123456789"))
        if (*at != *number || *at > '1' || isdigit((uint8_t)at[1]))
            return;
    if (!number)
        return;
    const char *const words = wording_before(printed, number, 2);
    const char *const line = strcasestr(words, "line");
    const char *const rest = number + 1 + strspn(number + 1, " \t:.)]|-");
    if (line && line < number)
        add_regex(regexes, "", words, number, "[0-9].*");
    else if (nb_bytes_start_with(nb_bytes_of(rest), results[FULLEST_PROBE].response.text))
        add_regex(regexes, "", number + 1, rest, ".*");
}

/* Whether most probes with a match print the words, and none without. */
static bool marks_matches(const nb_probing *results, const char *regex) {
    nb_line_reader *const reader = nb_line_reader_new(regex, &(nb_error){""});
    nb_buffer numbers = {0};
    size_t right = 0;
    size_t wrong = 0;
    for (size_t i = 0; reader && i < NB_PROBE_COUNT; i++) {
        const bool says = nb_read_lines(reader, results[i].response.printed, &numbers) > 0;
        if (strstr(nb_probe_of(results, i)[0], nb_probe_of(results, i)[1]))
            right += says;
        else
            wrong += says || !results[i].answered;
    }
    nb_buffer_free(&numbers);
    nb_line_reader_free(reader);
    return right >= FEWEST_VERDICTS && wrong == 0;
}

static const char *next_word(const char *word) {
    word += strcspn(word, " ");
    return word + strspn(word, " ");
}

/* Each word is tried with the one before it, since a denial may only put a word between them. The
 * phrase is then made as long as it can be, so that a text which is echoed is unlikely to have it.
 */
static void learn_verdict_in(const char *line, const nb_probing *results, nb_strings *regexes) {
    const char *const first = line + strspn(line, " ");
    for (const char *start = line, *word = first; *word && regexes->count == 0;
         start = word, word = next_word(word)) {
        for (const char *last = word; *last; last = next_word(last)) {
            nb_strings tried = {0};
            add_regex(&tried, word == first ? "^" : "", start, last + strcspn(last, " "), "");
            const bool marks = tried.count > 0 && marks_matches(results, tried.items[0]);
            nb_strings_free(marks ? regexes : &tried);
            if (!marks)
                break;
            *regexes = tried;
        }
    }
}

void nb_learn_verdict(const nb_probing *results, nb_strings *regexes) {
    nb_strings lines = {0};
    nb_strings_split(&lines, nb_buffer_string(&results[OPENING_PROBE].printed), "\n");
    for (size_t i = lines.count; i-- > 0 && lines.count - i <= MOST_LINES_TRIED;)
        if (!strpbrk(lines.items[i], "0123456789"))
            learn_verdict_in(lines.items[i], results, regexes);
    nb_strings_free(&lines);
}

void nb_learn_from_words(const char *words, nb_strings *regexes) {
    const char *const end = words + strlen(words);
    if (wording_before(words, end, 2) < end)
        add_regex(regexes, "", wording_before(words, end, 2), end, "(-?[0-9]+)");
}
