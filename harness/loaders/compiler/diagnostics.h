/* Reads what a compiler printed. This is the only code that looks at its words: the rest of the
 * harness gets a reason for people, and places to compute with. */
#pragma once

#include "harness/results/outcome.h"

#include <stddef.h>

enum {
    NB_QUOTED_ERRORS = 3
};

typedef struct {
    char file[256]; /* as the compiler names it, which a #line can change */
    size_t line;    /* 0 if it gives none */
} nb_error_place;

/* Where the first errors lie, in the order in which they were reported. */
typedef struct {
    nb_error_place items[NB_QUOTED_ERRORS];
    size_t count;
} nb_error_places;

/* For a compiler that failed: sets a compile error that quotes the first errors, or all that it
 * printed if no line looks like one. */
void nb_read_diagnostics(const char *printed, nb_outcome *outcome, nb_error_places *places);

typedef struct {
    char file[256];
    size_t line, column; /* both from 1 */
} nb_warning_place;

typedef struct {
    nb_warning_place *items; /* to be freed */
    size_t count;
} nb_warning_places;

/* The first places at which gcc warns that a function may return without its value. */
nb_warning_places nb_read_missing_returns(const char *printed);

/* Whether a compile error is one of intrinsics whose instructions no flag allows. */
bool nb_lacks_instruction_set(const nb_outcome *outcome);

/* Whether it is one of a header that could not be opened. */
bool nb_lacks_header(const nb_outcome *outcome);

/* The name, to be freed, of the header that such an error says does not exist; else NULL. */
char *nb_absent_header(const nb_outcome *outcome);

/* Whether it is one of a function, a variable or a class of Java that no source defines. */
bool nb_lacks_definition(const nb_outcome *outcome);

/* What the first error says, without its place, to be freed. */
char *nb_first_error_message(const nb_outcome *outcome);

/* Whether the first error is of a call with too many or too few arguments. */
bool nb_miscounts_arguments(const nb_outcome *outcome);

/* Whether it is of something that Visual C++, MinGW or the library of macOS takes. */
bool nb_is_of_dialect(const nb_outcome *outcome);

/* One says of a compile error that it may be due to this machine, and the other tells whether that
 * was said. */
void nb_note_may_compile_elsewhere(nb_outcome *outcome);
bool nb_may_compile_elsewhere(const nb_outcome *outcome);
