/* Students write on machines with headers that this one lacks: those of Visual Studio, of Windows
 * or of a course. Most such headers do nothing for the search. So when the compiler misses one, its
 * #include is changed, in the copy, to the submission's own header of a like name, to a small
 * stand-in from templates/, or else to a harmless header, and the compiler is asked again. */
#pragma once

#include "harness/loaders/native/foreign.h"

/* Changes the #include of which a compiler complained, and notes it in `foreign`.
 * `*replaced` is false if the failure is of another kind, or the code is a project's. */
bool nb_replace_absent_header(nb_foreign *foreign, const nb_outcome *failure,
                              const nb_error_places *places, bool *replaced, nb_error *error);

/* The template that stands in for this header, or NULL. */
const char *nb_stand_in_for(const char *header);

/* Whether it calls scanf_s or its kin from Visual C++, and defines none of them itself. */
bool nb_needs_visual_functions(const nb_submission *submission);

/* The same for the functions of conio.h, which Turbo C lets code call without that header. */
bool nb_needs_console_functions(const nb_submission *submission);

/* Adds a flag for each function of nb-dos-strings.h that the code calls and does not define, which
 * gives it the name that the code uses. Returns whether there is any. */
bool nb_name_dos_functions(const nb_submission *submission, nb_strings *flags);
