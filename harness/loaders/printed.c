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
    bool digits_alike; /* the expression cannot tell one digit from another */
    memo memos[REMEMBERED_LINES];
};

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
    const int code = regcomp(&reader->regex, regex, REG_EXTENDED);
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

size_t nb_read_lines(nb_line_reader *reader, nb_bytes printed, nb_buffer *numbers) {
    size_t matches = 0;
    for (size_t start = 0, length = 0; start < printed.length; start += length + 1) {
        const char *const line = (const char *)printed.data + start;
        const char *const end = memchr(line, '\n', printed.length - start);
        length = end ? (size_t)(end - line) : printed.length - start;
        if (length > 0)
            matches += read_line(reader, line, length, numbers);
    }
    return matches;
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

bool nb_says_no(nb_bytes printed) {
    static const char *const no[] = {"no", "not", "false", NULL};
    return has_word(printed, no);
}

bool nb_says_yes(nb_bytes printed) {
    static const char *const yes[] = {"yes", "true", "found", "occurs", "exists", "present", NULL};
    static const char *const weak_yes[] = {"1", "match", "matched", "success", "successful", NULL};
    /* These cancel only a weak yes, as in "match failed", since a table may be named "fail". */
    static const char *const weak_no[] = {"fail", "failed", "fails", "unsuccessful", NULL};
    return (is_only_y(printed) || has_word(printed, yes) ||
            (has_word(printed, weak_yes) && !has_word(printed, weak_no))) &&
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
