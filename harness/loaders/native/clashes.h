/* This machine's headers declare names that the C standard leaves free, such as index, y1, getline
 * and key_t. Code that has its own of such a name compiles for its author, and not here. The same
 * goes for names that C++11 added, such as next and hash. So when an error is about one, the
 * headers are read through wrappers that rename the library's, and the compiler is asked again. The
 * code's own name stays as it is, in calls and in feedback. */
#pragma once

#include "harness/loaders/compiler/compile.h"
#include "harness/loaders/native/foreign.h"

typedef struct {
    nb_outcome outcome;
    nb_error_places places;
} nb_compiled;

typedef bool nb_recompiler(nb_foreign *foreign, void *context, nb_compiled *result,
                           nb_error *error);

/* Hides each name whose hiding takes away the first error of `result`, and notes it in `foreign`.
 * `result` is then that of the code with those names hidden. A project is left as it is. */
bool nb_hide_clashing_names(nb_foreign *foreign, nb_recompiler *compile, void *context,
                            nb_compiled *result, nb_error *error);

/* Adds the flags that keep them hidden. */
void nb_add_hiding_flags(const nb_foreign *foreign, nb_compilation *job);

/* For a note on such a name. It follows "which". */
const char *nb_why_hidden(const char *name);
