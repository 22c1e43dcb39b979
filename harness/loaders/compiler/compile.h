/* Compiles C and C++ from outside the tree, with the flags that built the built-in plugins, so that
 * their counts and times can be compared. A loader says which sources and further flags to use. */
#pragma once

#include "harness/loaders/compiler/diagnostics.h"
#include "harness/runtime/worker/subject.h"

/* Object files that later compilations can use again, each with the command that made it. */
typedef struct {
    nb_strings commands, paths;
} nb_made_objects;

/* One shared object in the making. */
typedef struct {
    /* These are set for the gatherer. */
    nb_build build;
    bool only_reachable; /* it is unoptimised and never run, and `build` means nothing */
    bool confined;
    char *folder;        /* a scratch folder of its own */
    nb_outcome *outcome; /* a fault that the gatherer sets here ends the compilation */

    /* These are set by the gatherer. */
    nb_strings sources;
    nb_strings c_flags, cxx_flags; /* for the sources of one language */
    nb_strings flags;              /* for all sources of C and C++ */
    nb_strings assembly_flags;
    nb_strings link_flags;
    nb_strings readable;     /* the folders of its copies; a confined compiler reads no others */
    nb_strings dependencies; /* it adds the originals of its copies, and the compiler the rest */
    nb_buffer *warnings;     /* if it is set, the compiler warns of confined code, and into this */
    const char *root;        /* the symbol through which a worker reaches the code */

    /* These are set for a project. */
    bool trusted;          /* its flags are the user's, and its sources may be many and large */
    const char *directory; /* where the compiler runs */
    nb_made_objects *made; /* the first source is always compiled anew */

    nb_error_places places; /* of the compiler's errors */
} nb_compilation;

void nb_compilation_free(nb_compilation *job);

typedef bool nb_gatherer(const nb_subject *subject, nb_compilation *job, nb_error *error);

/* Sets `*object` to the path of a new one, to be freed. A file that does not compile is an outcome,
 * with the compiler's first errors as the reason. `places` may be NULL. */
bool nb_compile(nb_subject *subject, nb_build build, nb_gatherer *gather, char **object,
                nb_outcome *outcome, nb_error_places *places, nb_error *error);

/* A shared object that is never run: unoptimised, so that every call is still there, and with only
 * the code that the root can reach. `*path` is to be freed, and is NULL if the source does not
 * compile. */
bool nb_compile_reachable(const nb_subject *subject, nb_gatherer *gather, char **path,
                          nb_error *error);
