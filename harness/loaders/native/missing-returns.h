/* A function may reach its end, or a bare `return`, without the value that it should return. Its
 * author's unoptimised build then gives what a register happens to hold, which is often right. An
 * optimised build gives something else, and in C++ it runs on into the code that follows, even if
 * nobody wants the value. So that no result depends on such luck:
 *
 *   - no build takes that place for one that cannot be reached;
 *   - if the value is used, the checked build reports the place when it is reached, and unless
 *     times are taken, the timed build is not optimised, and so answers as its author's did;
 *   - the other builds, whose probes overwrite the register, return what was most likely meant.
 *
 * gcc names these functions while it describes the code, so finding them costs no compilation. */
#pragma once

#include "harness/loaders/compiler/compile.h"
#include "harness/loaders/native/foreign.h"

/* Has a compilation of confined code append gcc's warnings to `warnings`. */
void nb_ask_for_missing_returns(nb_compilation *job, nb_buffer *warnings);

/* Notes the functions that the warnings are about, and marks them in the submission's copy, where
 * every line keeps its number. Until a call is chosen, their values are taken to be used. */
bool nb_mark_missing_returns(nb_foreign *foreign, const char *warnings, nb_error *error);

/* Finds which of the values are used, now that the call is chosen. */
bool nb_settle_missing_returns(const nb_subject *subject, nb_error *error);

/* Whether one is used. */
bool nb_uses_missing_value(const nb_foreign *foreign);

/* Adds the flags that give the marks their meaning in this build. */
void nb_add_missing_return_flags(const nb_foreign *foreign, nb_compilation *job);
