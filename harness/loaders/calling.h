/* How to call code that was written for no harness, in the user's own words. */
#pragma once

#include "harness/base/ini.h"

/* Each is as it was typed, or NULL if it was not given. The strings are borrowed. */
typedef struct {
    const char *call, *setup, *result, *base, *print_regex, *convention;
    const char *input, *arguments;    /* forms for a whole program; see input-form.h */
    const char *index, *suffix_array; /* they build an index; `call` queries the first */
    const char *create, *put, *get, *remove, *walk, *longest_prefix, *size; /* a dictionary */
    const char *has_prefix;                                                 /* also a dictionary */
    const char *destroy;     /* an index or a dictionary */
    const char *runner;      /* the command of a program that speaks the runner protocol */
    const char *with;        /* a course's headers and sources, with commas between them */
    const char *assignment;  /* decides among several algorithms */
    const char *rubric_name; /* does so in its absence; no flag gives it, so none replays it */
} nb_calling;

/* NULL if nothing says which of several algorithms to take. */
static inline const char *nb_assignment_of(const nb_calling *calling) {
    return calling->assignment ? calling->assignment : calling->rubric_name;
}

/* The names of its flags, which are also its keys in an INI file. */
#define NB_CALLING_KEYS                                                                            \
    "convention", "index", "suffix-array", "setup", "call", "result", "base", "print-regex",       \
        "create", "put", "get", "delete", "walk", "longest-prefix", "size", "has-prefix",          \
        "destroy", "stdin", "arguments", "with", "assignment"

/* Sets the member that has this name among NB_CALLING_KEYS. */
void nb_calling_set(nb_calling *calling, const char *key, const char *value);

/* The copy's strings are added to `texts`, which owns them. */
nb_calling nb_calling_copy(const nb_calling *calling, nb_strings *texts);

/* Refuses unknown words, a bad regular expression and parts that contradict each other. */
bool nb_calling_check(const nb_calling *calling, nb_error *error);

/* From the keys that are named like the flags, and checked. */
bool nb_calling_read(const nb_ini_section *section, nb_calling *calling, nb_error *error);

bool nb_calling_follows(const nb_calling *calling, const char *convention);

/* Whether the convention is one under which a trie's calls are to be recognised. */
bool nb_calling_seeks_trie(const nb_calling *calling);

/* Takes from `stored` what was not given. A call and a convention stand for each other. */
void nb_calling_inherit(nb_calling *calling, const nb_calling *stored);

/* Whether the user wrote the calls, so that none has to be guessed. */
bool nb_calling_has_calls(const nb_calling *calling);

/* Appends " --call '...'" and so on for what was given, quoted for a POSIX shell. */
void nb_calling_add_flags(nb_buffer *out, const nb_calling *calling);
