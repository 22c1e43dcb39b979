/* A loader turns an argument, such as "kmp" or "mine.c", into a subject that a worker can run. It
 * alone knows the language of its subjects and how they are built.
 *
 * A file NAME-loader.c in a folder below this one defines `const nb_loader nb_NAME_loader`, and the
 * build finds it. The catalog asks the loaders in the order of their ranks. */
#pragma once

#include "harness/loaders/building.h"
#include "harness/loaders/calling.h"
#include "harness/runtime/worker/subject.h"

/* What the user asked for, without its options. */
typedef struct {
    const char *text;
    bool is_path; /* it is known to be a file or a folder; otherwise it may be a name or a glob */
} nb_target;

typedef enum {
    NB_DECLINES,
    NB_TAKES_IF_NO_OTHER, /* so that this loader can say what is wrong with the target */
    NB_TAKES,
} nb_acceptance;

/* What the layers above hand to a loader. */
typedef struct {
    const nb_calling *calling;
    /* They find the operations of a kind in C or C++ that was written for no harness. The list has
     * at least one, and ends with NULL. */
    const struct nb_recogniser *const *recognisers;
    const nb_building *building; /* all zero for a subject that is confined */
    bool untimed;                /* no time will be taken of it */
} nb_load_settings;

typedef struct {
    int rank; /* the lowest is asked first */
    nb_acceptance (*takes)(nb_target target);
    /* For a loader whose subjects have names and no paths; otherwise NULL. Adds, sorted, the names
     * that a glob matches. It is an error to match none. */
    bool (*match)(const char *glob, nb_strings *names, nb_error *error);
    /* Completes a subject whose `name` is the target, and whose `argument`, `options`, `confined`
     * and `hooks` are set. What is wrong with the code becomes the subject's `availability`; what
     * is wrong with the request is an error. */
    bool (*load)(nb_subject *subject, const nb_load_settings *settings, nb_error *error);
    nb_subject_hooks hooks;
} nb_loader;

/* There always is one, since one loader takes any name and another any path. */
const nb_loader *nb_loader_for(nb_target target);

/* Whether a plugin that came with the program is called so. */
bool nb_is_built_in_name(const char *name);
