/* A file or a folder of sources, as UTF-8. The compiler sees only a copy, so it needs no access to
 * the place that the submission came from. A project's code is read into the same form, but only
 * to find its functions. */
#pragma once

#include "harness/loaders/compiler/source-files.h"

typedef struct {
    nb_strings names;    /* of sources and headers, relative to their folder */
    nb_strings texts;    /* of each, starting with a #line that gives its name */
    nb_strings paths;    /* from which each was read */
    nb_strings included; /* the real paths of the project's headers that its one file includes */
    size_t supplied;     /* so many files at the end are the course's, and not its own */
    bool converted;      /* a compiler could not have read one of the files as it was */
    bool misnamed;       /* a .c file is C++, so ".cc" was added to its name */
    char *folder;        /* of the copy, once it is written */
} nb_submission;

/* A file comes first, and then the headers that it includes from its own folder and below. Links
 * are followed only for `path` itself. A failure is the submission's fault. Free it in any case. */
bool nb_submission_read(nb_submission *submission, const char *path, nb_error *error);

/* Adds a course's files, each under the last part of its path, and drops its own of those names.
 * `paths` has commas between them, or is NULL. A failure is the fault of whoever gave them. */
bool nb_submission_add_course(nb_submission *submission, const char *paths, nb_error *error);

/* Adds a file with its path for a name. One that cannot be read is taken as empty. */
void nb_submission_add_in_place(nb_submission *submission, const char *path);

/* Whether a file is the submission's own work. Only those are searched for functions. */
bool nb_submission_owns(const nb_submission *submission, size_t file);

/* Writes the copy in a scratch folder. A failure is the machine's fault. */
bool nb_submission_write(nb_submission *submission, nb_error *error);

/* For one that is written: gives the same with its .c files taken as C++, in the same folder. The
 * result is `misnamed` if there are any. */
bool nb_submission_as_cxx(const nb_submission *submission, nb_submission *copy, nb_error *error);

/* Puts a template in the copy under `name`, in place of any file of that name. */
bool nb_submission_supply(const nb_submission *submission, const char *name, const char *template,
                          nb_error *error);

/* The index of its first file that is no header, or the number of its files. */
size_t nb_submission_first_source(const nb_submission *submission);

/* The index of the file that the compiler knows by this name, or the number of files. */
size_t nb_submission_file_called(const nb_submission *submission, const char *name);

void nb_submission_free(nb_submission *submission);

/* Whether any of its files has one of the words, which are separated by spaces. */
bool nb_submission_mentions_any(const nb_submission *submission, const char *words);
