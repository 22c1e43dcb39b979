/* Finds an answer among whatever else was printed. */
#pragma once

#include "harness/base/bytes.h"

typedef struct nb_line_reader nb_line_reader;

/* An expression may end in one of these marks, which no valid expression does. */
#define NB_MARK_NUMBERS "{numbers}"
#define NB_MARK_REPLACED "{replaced}"
#define NB_MARK_APART "{apart}"
#define NB_MARK_INDENT "{indent}"
#define NB_MARK_NOT_FIRST "{not-first}"
#define NB_MARK_NOT_LAST "{not-last}"

typedef enum {
    NB_ENDING_NONE,
    NB_ENDING_NUMBERS,   /* it matches a heading, after which comes a list of numbers */
    NB_ENDING_REPLACED,  /* or the text, with a replacement for each match */
    NB_ENDING_APART,     /* what two calls print is never one number; the worker sees to that */
    NB_ENDING_INDENT,    /* after a heading, the pattern stands under its match in the text */
    NB_ENDING_NOT_FIRST, /* the first line that it matches is a table, and no answer */
    NB_ENDING_NOT_LAST,  /* or the last is */
} nb_regex_ending;

/* `regex` is a POSIX extended one. NULL, with the cause, if it is malformed. */
nb_line_reader *nb_line_reader_new(const char *regex, nb_error *error);
void nb_line_reader_free(nb_line_reader *reader);
nb_regex_ending nb_line_reader_ending(const nb_line_reader *reader);

/* Returns how often the expression matches within the lines of `printed`, which a NUL must follow.
 * Each match adds to `numbers`, as an int64_t, its first group that starts with a number, or else
 * the whole match if that does. A heading adds the numbers of its list instead. */
size_t nb_read_lines(nb_line_reader *reader, nb_bytes printed, nb_buffer *numbers);

/* What follows the expression on the last line that it matches. If that is nothing, it is the next
 * line that is not empty. */
nb_bytes nb_line_after_heading(nb_line_reader *reader, nb_bytes printed);

/* For each line that has only the expression, spaces and the pattern, adds the number of spaces to
 * `numbers`. Returns how many there are. The first line that is just the text is passed over. */
size_t nb_read_indents(nb_line_reader *reader, nb_bytes printed, nb_bytes text, nb_bytes pattern,
                       nb_buffer *numbers);

/* Whether it has a word such as "not". */
bool nb_says_no(nb_bytes printed);

/* Whether it has words such as "not found" or "no match", but not "no more matches". */
bool nb_says_not_found(nb_bytes printed);

/* Whether it has a word such as "found" or "yes", and none such as "not"; or is just "y". */
bool nb_says_yes(nb_bytes printed);

/* Whether it has words such as "found at", and none such as "not". */
bool nb_says_found_at(nb_bytes printed);

/* Whether a line that the expression matches has a word such as "debug" or "ends", by which its
 * number need not be where a match starts. */
bool nb_has_aside(nb_line_reader *reader, nb_bytes printed);
