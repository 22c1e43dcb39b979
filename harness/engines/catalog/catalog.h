/* Turns what the user selected into a list of subjects. It splits the selection, filters by kind
 * and keeps the names distinct; what an item is, and how to load it, it leaves to the loaders. */
#pragma once

#include "harness/engines/catalog/project-file.h"
#include "harness/loaders/building.h"
#include "harness/loaders/calling.h"
#include "harness/runtime/worker/subject.h"

typedef struct {
    nb_subject *items;
    size_t count;
    /* These apply to the files that are added from now on. Foreign code is confined unless
     * `building` makes it a project, and `confined` overrides `building`. */
    nb_calling calling;
    nb_building building;
    const char *alphabet; /* of the inputs on which foreign code is recognised; or NULL */
    bool confined;
    bool untimed;           /* no time will be taken of them */
    bool from_project_file; /* a name may be that of a subject in the working folder's */
} nb_subjects;

/* Each is a set of NB_KIND_BITs. */
typedef struct {
    unsigned taken;
    unsigned favoured; /* a glob that matches any of these gives only these */
} nb_kind_filter;

/* Adds what `selection` names, if it is not there yet: a name, a glob, a source file, a folder or a
 * .so, each with optional `:name=value` options, or a comma-separated list of these. A glob passes
 * over plugins of a kind that is not taken. It is an error to match nothing, or to name a plugin of
 * such a kind. A file that does not compile or load is added, with that as its `availability`.
 * If `calling` has a runner, an item that is no built-in plugin is a name for that runner. */
bool nb_catalog_select(nb_subjects *subjects, const char *selection, nb_kind_filter kinds,
                       nb_error *error);

/* Adds one file or folder of any kind, taking `path` as it is. Whatever is wrong with it, even that
 * it cannot be read, is its `availability`. */
bool nb_catalog_add_file(nb_subjects *subjects, const char *path, nb_error *error);

/* Adds a subject of a project file, whose relative paths start from `root`, or with NULL from that
 * file's folder. What `calling` and `building` give wins over its keys. */
bool nb_catalog_add_named(nb_subjects *subjects, const nb_project_subject *named, const char *root,
                          nb_error *error);

/* The first that a runner holds, or NULL. */
const nb_subject *nb_subjects_runner(const nb_subjects *subjects);

/* Shallow copies of those of these kinds. Free only `items`. */
nb_subjects nb_subjects_borrow(const nb_subjects *subjects, unsigned kinds);

void nb_subjects_free(nb_subjects *subjects);
