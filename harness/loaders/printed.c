#include "harness/loaders/printed.h"

#include "harness/base/memory.h"

#include <ctype.h>
#include <regex.h>
#include <string.h>

enum {
    GROUPS = 10,
    REMEMBERED_LINES = 256,
    LONGEST_REMEMBERED = 120,
    MOST_REMEMBERED_NUMBERS = 8
};

/* What the expression made of a line. Matching is slow, and most lines differ only in digits. */
typedef struct {
    char shape[LONGEST_REMEMBERED];
    size_t length; /* 0 for none */
    size_t matches;
    size_t numbers;
    size_t starts[MOST_REMEMBERED_NUMBERS];
} memo;

struct nb_line_reader {
    regex_t regex;
    nb_regex_ending ending;
    bool digits_alike; /* the expression cannot tell one digit from another */
    memo memos[REMEMBERED_LINES];
};

static const char *const marks[] = {
    [NB_ENDING_NUMBERS] = NB_MARK_NUMBERS,     [NB_ENDING_REPLACED] = NB_MARK_REPLACED,
    [NB_ENDING_APART] = NB_MARK_APART,         [NB_ENDING_INDENT] = NB_MARK_INDENT,
    [NB_ENDING_NOT_FIRST] = NB_MARK_NOT_FIRST, [NB_ENDING_NOT_LAST] = NB_MARK_NOT_LAST};

/* True only where that is evident: it names no digit, and has no range but the usual ones. */
static bool treats_digits_alike(const char *regex) {
    for (const char *at = regex; *at; at++) {
        if (strncmp(at, "0-9", strlen("0-9")) == 0)
            at += strlen("0-9") - 1;
        else if (isdigit((unsigned char)*at) || (at[0] == '-' && !strchr("]?[", at[1]) &&
                                                 at > regex && !isalpha((unsigned char)at[-1])))
            return false;
    }
    return true;
}

nb_line_reader *nb_line_reader_new(const char *regex, nb_error *error) {
    nb_line_reader *const reader = nb_allocate(1, sizeof *reader);
    size_t length = strlen(regex);
    for (nb_regex_ending ending = NB_ENDING_NUMBERS; ending < NB_COUNT(marks); ending++) {
        if (nb_ends_with(regex, marks[ending])) {
            reader->ending = ending;
            length -= strlen(marks[ending]);
        }
    }
    char *const unmarked = nb_format("%.*s", (int)length, regex);
    const int code = regcomp(&reader->regex, unmarked, REG_EXTENDED);
    free(unmarked);
    if (code != 0) {
        regerror(code, &reader->regex, error->message, sizeof error->message);
        free(reader);
        return NULL;
    }
    reader->regex.regs_allocated = REGS_FIXED;
    reader->digits_alike = treats_digits_alike(regex);
    return reader;
}

void nb_line_reader_free(nb_line_reader *reader) {
    if (reader)
        regfree(&reader->regex);
    free(reader);
}

nb_regex_ending nb_line_reader_ending(const nb_line_reader *reader) {
    return reader->ending;
}

static bool starts_number(const char *text) {
    return isdigit((unsigned char)text[text[0] == '-']);
}

static void add_number(nb_buffer *numbers, const char *text) {
    const int64_t number = strtoll(text, NULL, 10);
    nb_buffer_add(numbers, &number, sizeof number);
}

/* Unlike regexec, re_search does not measure a long line anew for each match in it. */
static void match_line(regex_t *regex, const char *line, regoff_t length, memo *found,
                       nb_buffer *numbers) {
    regoff_t starts[GROUPS];
    regoff_t ends[GROUPS];
    struct re_registers groups = {GROUPS, starts, ends};
    for (regoff_t at = 0;
         at < length && re_search(regex, line, length, at, length - at, &groups) >= 0;
         at = ends[0] + (ends[0] == starts[0])) {
        size_t group = 1;
        while (group < GROUPS && (starts[group] < 0 || !starts_number(line + starts[group])))
            group++;
        const size_t start = (size_t)starts[group % GROUPS];
        if (starts_number(line + start)) {
            add_number(numbers, line + start);
            found->starts[found->numbers++ % MOST_REMEMBERED_NUMBERS] = start;
        }
        found->matches++;
    }
}

static size_t read_line(nb_line_reader *self, const char *line, size_t length, nb_buffer *numbers) {
    memo found = {.length = length <= LONGEST_REMEMBERED ? length : 0};
    size_t hash = 0;
    for (size_t i = 0; i < found.length; i++) {
        found.shape[i] = line[i];
        if (self->digits_alike && isdigit((unsigned char)line[i]))
            found.shape[i] = '0';
        hash = 31 * hash + (unsigned char)found.shape[i];
    }
    memo *const known = &self->memos[hash % REMEMBERED_LINES];
    if (known->length == length && memcmp(known->shape, found.shape, length) == 0) {
        for (size_t i = 0; i < known->numbers; i++)
            add_number(numbers, line + known->starts[i]);
        return known->matches;
    }
    match_line(&self->regex, line, (regoff_t)length, &found, numbers);
    if (found.length > 0 && found.numbers <= MOST_REMEMBERED_NUMBERS)
        *known = found;
    return found.matches;
}

/* Takes the next line that is not empty from `rest`. False if there is none. */
static bool take_line(nb_bytes *rest, nb_bytes *line) {
    while (rest->length > 0 && rest->data[0] == '\n')
        *rest = (nb_bytes){rest->data + 1, rest->length - 1};
    if (rest->length == 0)
        return false;
    const uint8_t *const end = memchr(rest->data, '\n', rest->length);
    *line = (nb_bytes){rest->data, end ? (size_t)(end - rest->data) : rest->length};
    *rest = (nb_bytes){rest->data + line->length, rest->length - line->length};
    return true;
}

/* Leaves in the line what follows the first match of the expression. False if there is none. */
static bool take_heading(nb_line_reader *self, nb_bytes *line) {
    regoff_t start = 0;
    regoff_t end = 0;
    const regoff_t length = (regoff_t)line->length;
    if (re_search(&self->regex, (const char *)line->data, length, 0, length,
                  &(struct re_registers){1, &start, &end}) < 0)
        return false;
    *line = (nb_bytes){line->data + end, line->length - (size_t)end};
    return true;
}

/* Adds the numbers that the line starts with. Returns whether it has nothing else. */
static bool add_list(nb_bytes line, nb_buffer *numbers) {
    const char *const end = (const char *)line.data + line.length;
    const char *at = (const char *)line.data;
    while ((at += strspn(at, " \t\r,;:()[]{}")) < end && starts_number(at)) {
        add_number(numbers, at);
        at += 1 + strspn(at + 1, "0123456789");
    }
    return at >= end;
}

/* A list goes on over the following lines, for as long as those have nothing but numbers. */
static size_t read_lists(nb_line_reader *self, nb_bytes printed, nb_buffer *numbers) {
    size_t headings = 0;
    bool goes_on = false;
    for (nb_bytes line; take_line(&printed, &line);) {
        const size_t before = numbers->length;
        if (goes_on && add_list(line, numbers))
            continue;
        nb_buffer_truncate(numbers, before);
        const bool is_headed = take_heading(self, &line);
        goes_on = is_headed && add_list(line, numbers);
        headings += is_headed;
    }
    return headings;
}

/* What follows the first line that the expression matches, or precedes the last. */
static nb_bytes without_table(nb_line_reader *self, nb_bytes printed) {
    nb_bytes rest = printed;
    nb_bytes before = {printed.data, 0};
    for (nb_bytes line; take_line(&rest, &line);) {
        const size_t start = (size_t)(line.data - printed.data);
        if (!take_heading(self, &line))
            continue;
        if (self->ending == NB_ENDING_NOT_FIRST)
            return rest;
        before.length = start;
    }
    return before;
}

size_t nb_read_lines(nb_line_reader *reader, nb_bytes printed, nb_buffer *numbers) {
    if (reader->ending == NB_ENDING_NOT_FIRST || reader->ending == NB_ENDING_NOT_LAST)
        printed = without_table(reader, printed);
    if (reader->ending == NB_ENDING_NUMBERS)
        return read_lists(reader, printed, numbers);
    size_t matches = 0;
    for (nb_bytes line; take_line(&printed, &line);)
        matches += read_line(reader, (const char *)line.data, line.length, numbers);
    return matches;
}

nb_bytes nb_line_after_heading(nb_line_reader *reader, nb_bytes printed) {
    nb_bytes after = {0};
    for (nb_bytes line; take_line(&printed, &line);)
        if (take_heading(reader, &line) && (line.length > 0 || take_line(&printed, &line)))
            after = line;
    return after;
}

size_t nb_read_indents(nb_line_reader *reader, nb_bytes printed, nb_bytes text, nb_bytes pattern,
                       nb_buffer *numbers) {
    size_t count = 0;
    bool has_shown_text = false;
    for (nb_bytes line; take_line(&printed, &line);) {
        if (!has_shown_text && nb_bytes_equal(line, text)) {
            has_shown_text = true;
        } else if (take_heading(reader, &line) && line.length >= pattern.length) {
            const size_t indent = line.length - pattern.length;
            if (strspn((const char *)line.data, " ") >= indent &&
                nb_bytes_equal((nb_bytes){line.data + indent, pattern.length}, pattern)) {
                nb_buffer_add(numbers, &(int64_t){(int64_t)indent}, sizeof(int64_t));
                count++;
            }
        }
    }
    return count;
}

static bool has_word(nb_bytes printed, const char *const *words) {
    const char *const text = (const char *)printed.data;
    for (size_t i = 0; i < printed.length; i++)
        for (size_t j = 0; words[j] && (i == 0 || !isalnum(printed.data[i - 1])); j++)
            if (strncasecmp(text + i, words[j], strlen(words[j])) == 0 &&
                !isalnum(printed.data[i + strlen(words[j])]))
                return true;
    return false;
}

/* Anywhere else, a y may be part of a prompt or of the input. */
static bool is_only_y(nb_bytes printed) {
    size_t letters = 0;
    bool has_y = false;
    for (size_t i = 0; i < printed.length; i++) {
        letters += !isspace(printed.data[i]);
        has_y = has_y || tolower(printed.data[i]) == 'y';
    }
    return has_y && letters == 1;
}

/* A 1 that shares its line with other numbers is part of a table. */
static bool has_lone_1(nb_bytes printed) {
    static const char *const one[] = {"1", NULL};
    for (nb_bytes line; take_line(&printed, &line);) {
        size_t digits = 0;
        for (size_t i = 0; i < line.length; i++)
            digits += isdigit(line.data[i]) != 0;
        if (digits == 1 && has_word(line, one))
            return true;
    }
    return false;
}

bool nb_says_no(nb_bytes printed) {
    static const char *const no[] = {"no", "not", "false", NULL};
    return has_word(printed, no);
}

bool nb_says_not_found(nb_bytes printed) {
    static const char *const finding[] = {"found", "find",    "match", "matched",    "matches",
                                          "exist", "present", "occur", "occurrence", NULL};
    static const char *const later[] = {"more", "further", "other", "again", "another", NULL};
    return (nb_says_no(printed) || memmem(printed.data, printed.length, "n't", strlen("n't"))) &&
           has_word(printed, finding) && !has_word(printed, later);
}

bool nb_says_yes(nb_bytes printed) {
    static const char *const yes[] = {"yes", "true", "found", "occurs", "exists", "present", NULL};
    static const char *const weak_yes[] = {"match", "matched", "success", "successful", NULL};
    /* These cancel only a weak yes, as in "match failed", since a table may be named "fail". */
    static const char *const weak_no[] = {"fail", "failed", "fails", "unsuccessful", NULL};
    return (is_only_y(printed) || has_word(printed, yes) ||
            ((has_lone_1(printed) || has_word(printed, weak_yes)) &&
             !has_word(printed, weak_no))) &&
           !nb_says_no(printed);
}

bool nb_says_found_at(nb_bytes printed) {
    static const char *const phrases[] = {"found at", "occurs at",  "present at",
                                          "match at", "matches at", "matched at"};
    for (size_t i = 0; printed.length > 0 && i < NB_COUNT(phrases); i++)
        if (strcasestr((const char *)printed.data, phrases[i]))
            return !nb_says_no(printed);
    return false;
}

bool nb_has_aside(nb_line_reader *reader, nb_bytes printed) {
    static const char *const words[] = {"debug", "dbg",    "trace", "i", "end",
                                        "ends",  "ending", "ended", NULL};
    nb_strings lines = {0};
    nb_buffer numbers = {0};
    nb_strings_split(&lines, (const char *)printed.data, "\n");
    bool found = false;
    for (size_t i = 0; !found && i < lines.count; i++) {
        const nb_bytes line = nb_bytes_of(lines.items[i]);
        found = has_word(line, words) && nb_read_lines(reader, line, &numbers) > 0;
    }
    nb_buffer_free(&numbers);
    nb_strings_free(&lines);
    return found;
}
