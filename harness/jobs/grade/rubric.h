/* A rubric says how an assignment is graded: how to call the code, what its inputs are promised to
 * be, and a list of checks with their points. It is an INI file with a section [rubric] and one
 * section for each check. Whatever is wrong with it is refused when it is loaded, since it would
 * otherwise cost every student points. docs/grading.md lists the keys. */
#pragma once

#include "harness/base/ini.h"
#include "harness/engines/verify/verify.h"
#include "harness/jobs/claims/claim.h"
#include "harness/jobs/grade/examples.h"
#include "harness/jobs/grade/grade.h"
#include "harness/jobs/grade/terms.h"
#include "harness/kinds/kind.h"
#include "harness/loaders/calling.h"

#define NB_RUBRIC_FORMAT 1

typedef enum {
    NB_CHECK_COMPILES,
    NB_CHECK_ANSWERS,
    NB_CHECK_MEMORY_SAFETY,
    NB_CHECK_LEAKS,
    NB_CHECK_EXAMPLES,
    NB_CHECK_BATCHES,
    NB_CHECK_BOUND,
    NB_CHECK_GROWTH,
    NB_CHECK_RATE,
} nb_check_type;

static inline bool nb_check_is_of_counts(nb_check_type type) {
    return type >= NB_CHECK_BOUND;
}

typedef struct {
    const char *name;
    nb_check_type type;
    double weight;
    nb_visibility visibility;
    const char *hint;   /* said when it fails; or NULL */
    bool essential;     /* if it fails, the checks after it are not run */
    bool beyond_limits; /* its counts cannot be measured within the assignment's limits */
    nb_strings groups;  /* of `verify` */
    nb_test test;       /* for a bound, a growth or a rate */
    nb_test short_test; /* for code whose buffers are too short for that; or its formula is NULL */
    const char *review_formula; /* a failure needs review if this is confirmed; or NULL */
    nb_examples examples;
} nb_criterion;

typedef struct {
    nb_buffer source;
    const char *path; /* as it was given; its example files lie beside it */
    nb_ini ini;       /* owns the strings below */
    const char *name;
    const char *title;        /* the algorithm, as feedback calls it */
    nb_visibility visibility; /* of the checks that do not say */
    const nb_kind_table *kind;
    nb_calling calling;
    nb_buffer with;       /* that key, with its paths starting from the rubric's folder */
    nb_strings banned;    /* in C and C++ */
    nb_strings languages; /* those that it allows; none if it allows any */
    nb_conditions conditions;
    nb_domain domain;
    size_t density;      /* the key `cases` */
    const char *short_n; /* the sizes of the short tests; or NULL */
    const char *short_m;
    nb_test least_work; /* the kind's, within the domain */
    nb_strings texts;   /* the lists of sizes that were fitted to the domain */
    nb_criterion *checks;
    size_t check_count;
    bool unbanned; /* its bans are lifted, in every language */
} nb_rubric;

/* A file, if the name has a dot or a slash; else one that came with the program. The terms win over
 * the file's. Free it even if this fails. */
bool nb_rubric_load(const char *name, nb_terms terms, nb_rubric *rubric, nb_error *error);
/* Settles how the code is called, once; the strings are borrowed. If its form repeats and no check
 * tries that, one is added, for which the others give up a tenth of their points. */
bool nb_rubric_set_calling(nb_rubric *rubric, nb_calling calling, nb_error *error);
void nb_rubric_free(nb_rubric *rubric);
bool nb_rubric_is_file(const char *name);
