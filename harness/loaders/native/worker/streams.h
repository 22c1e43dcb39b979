/* The standard streams of foreign code, kept in memory so that a case costs no system call. */
#pragma once

#include "harness/base/bytes.h"

/* Replaces stdin, stdout and stderr. Standard output is kept or, like standard error, dropped. */
void nb_streams_replace(bool keep_output);

/* From now on, a read past the input calls `leave`, which does not return. */
void nb_streams_on_waiting(void (*leave)(void));

/* From now on, fflush(stdin) drops the rest of a line that was begun, as it does on Windows. */
void nb_streams_allow_flushing(void);

/* From now on, a space is kept between digits that are printed by two calls in a row. */
void nb_streams_keep_numbers_apart(void);

/* Brackets a call. Printing far more than a line for each of n * m comparisons ends the worker. */
void nb_streams_begin(nb_bytes input, size_t n, size_t m);
/* What was kept, followed by a NUL. It lasts until the next call. */
nb_bytes nb_streams_end(void);
/* Drops what was kept so far. */
void nb_streams_forget(void);
