/* Code that was written for no harness can fail a check through the way in which it is run and
 * read, and by no fault of its search. Each of these looks for one such cause behind a failure, by
 * running the code again. If it finds it, the mark needs review, and its feedback says why. They do
 * nothing for a plugin, or for another kind than a matcher. */
#pragma once

#include "harness/jobs/grade/marking.h"

/* The offsets that it seems to have missed may be joined to other output, and one too many may be
 * other output. */
bool nb_doubt_printed_answer(const nb_marking *marking, const nb_verification *failure,
                             nb_mark *mark, nb_error *error);

/* For a wrong answer under a reading that is only a guess. This seeks a failure that no other
 * reading would excuse: a call that does not finish, or one response to a text with a match and to
 * one without. If there is one, `plainer` has it as its counterexample, and `remark` may be told of
 * the other text. `plainer` starts zeroed, and the caller frees it. */
bool nb_seek_plainer_fault(const nb_marking *marking, nb_verify_options options,
                           nb_verification *plainer, nb_buffer *remark, nb_error *error);

/* A program may read a value that it was not given. `options` are those that show the failure. */
bool nb_doubt_program_input(const nb_marking *marking, const nb_verify_options *options,
                            const nb_outcome *failure, nb_mark *mark, nb_error *error);

/* Where the call replaces the strings in its globals, it may have kept a value that was made for
 * its own. After a failure on plain inputs, that makes the call a guess. This runs nothing. */
void nb_doubt_globals(nb_marking *marking, nb_mark *mark);

/* This one is for a check of the group "ends" that has passed. Only the offsets are read, so code
 * could pass that prints a match and then says that there is none. */
bool nb_doubt_denied_match(const nb_marking *marking, const nb_criterion *check, nb_mark *mark,
                           nb_error *error);

/* It may read the text to print it. */
bool nb_doubt_counts(const nb_marking *marking, nb_mark *mark, nb_error *error);
