/* Finds an answer among whatever else was printed. */
#pragma once

#include "harness/base/bytes.h"

typedef struct nb_line_reader nb_line_reader;

/* `regex` is a POSIX extended one. NULL, with the cause, if it is malformed. */
nb_line_reader *nb_line_reader_new(const char *regex, nb_error *error);
void nb_line_reader_free(nb_line_reader *reader);

/* Returns how often the expression matches within the lines of `printed`, which a NUL must follow.
 * Each match adds to `numbers`, as an int64_t, its first group that starts with a number, or else
 * the whole match if that does. */
size_t nb_read_lines(nb_line_reader *reader, nb_bytes printed, nb_buffer *numbers);

/* Whether it has a word such as "not". */
bool nb_says_no(nb_bytes printed);

/* Whether it has a word such as "found" or "yes", and none such as "not"; or is just "y". */
bool nb_says_yes(nb_bytes printed);

/* Whether it has words such as "found at", and none such as "not". */
bool nb_says_found_at(nb_bytes printed);

/* Whether a line that the expression matches has a word such as "debug" or "ends", by which its
 * number need not be where a match starts. */
bool nb_has_aside(nb_line_reader *reader, nb_bytes printed);
