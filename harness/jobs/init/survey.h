/* What a project's folder holds, as far as a first needlebench.ini needs to know. It is found by
 * reading the files; nothing is compiled. */
#pragma once

#include "harness/base/bytes.h"

/* Paths are relative to the working folder. */
typedef struct {
    nb_strings plugins;
    nb_strings code;            /* the library's sources and headers, those nearest the top first */
    nb_strings texts;           /* of each of those */
    nb_strings include_folders; /* those without which an #include would not be found */
    size_t unwritable;          /* files whose names an INI file cannot hold as they are */
} nb_survey;

/* Looks at these files and folders, or with none at the working folder. A file that is named is
 * taken even if it looks like a test. Free the survey whether or not this succeeds. */
bool nb_survey_take(const nb_strings *paths, nb_survey *survey, nb_error *error);
void nb_survey_free(nb_survey *survey);

/* Adds the library's sources but `except`, with a glob for a folder from which none is left out. */
void nb_survey_list_sources(const nb_survey *survey, const char *except, nb_strings *sources);
