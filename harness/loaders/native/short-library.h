/* bits/stdc++.h is the whole C++ library, and reading it is most of the cost of compiling a file
 * that includes it. So such code is first tried with only the usual parts and those whose names it
 * has. A part that is missing nearly always gives a compile error, and then the whole is used. The
 * exceptions are functions that take plain numbers or anything, such as std::norm and std::ref, so
 * their names bring in their parts too. */
#pragma once

#include "harness/loaders/compiler/compile.h"
#include "harness/loaders/compiler/submission.h"

bool nb_includes_whole_library(const nb_submission *submission);

/* Whether a source includes it for certain, with nothing before but other headers of the system. */
bool nb_starts_with_whole_library(const char *text);

/* Puts a bits/stdc++.h of those parts in the job's folder, where the compiler will find it first.
 */
bool nb_shorten_library(const nb_submission *submission, nb_compilation *job, nb_error *error);
