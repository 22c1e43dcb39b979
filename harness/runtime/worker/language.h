/* What follows from the language of a subject: the builds that it has, and how its times compare
 * with those of C. */
#pragma once

#include "harness/runtime/worker/subject.h"

#include <string.h>

/* Anything that a worker loads by itself goes by this name, C++ and plugins too. */
#define NB_NATIVE_LANGUAGE "c"

static inline const char *nb_language_of(const nb_subject *subject) {
    return subject->language ? subject->language : NB_NATIVE_LANGUAGE;
}

static inline bool nb_share_language(const nb_subject *a, const nb_subject *b) {
    return strcmp(nb_language_of(a), nb_language_of(b)) == 0;
}

static inline bool nb_is_in_runner(const nb_subject *subject) {
    return subject->hooks.runner != NULL;
}

/* One runner serves the timed and the counted build, and there are no others. */
static inline bool nb_has_build(const nb_subject *subject, nb_build build) {
    return !nb_is_in_runner(subject) || build == NB_BUILD_TIMED || build == NB_BUILD_COUNTED;
}

/* The factor by which a limit on time that is meant for C is lengthened. */
static inline double nb_slowness_of(const nb_subject *subject) {
    return subject->slowness > 0 ? subject->slowness : 1;
}

/* A try of a search for inputs takes about so many times as long as in C. Budgets are divided by
 * this, so that a command takes a similar time, and is still the same on every run. */
static inline size_t nb_cost_of_a_try(const nb_subject *subject) {
    return nb_is_in_runner(subject) ? 30 : 1;
}
