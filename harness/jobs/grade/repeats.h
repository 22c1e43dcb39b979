/* Tells when a failure may be a fault that has already cost points. Private to this folder. */
#pragma once

#include "harness/jobs/grade/marking.h"

/* Remembers a failure that costs this check. The check needs review if it is a memory error or a
 * crash on the line of an earlier one, beyond the same end of an array of the same type, or, in a
 * search, on the same input. So does a search's second segmentation fault, overflow or false match.
 */
void nb_repeats_note(nb_marking *marking, const nb_verification *failure, nb_mark *mark);

/* One wrong index can both stray and spoil an answer. So a search's wrong answer needs review if
 * the sanitizers find, on the same input, a memory error that has cost points. */
bool nb_doubt_stray_cause(const nb_marking *marking, const nb_verification *failure, nb_mark *mark,
                          nb_error *error);

/* Code that takes 'a' or '0' from a char gets a negative hash or index from lower bytes. A char
 * over 127 is lower still, so that one mistake fails the groups "plain-ascii" and "plain-high".
 * This says whether the failure is the second of those, and looks like the first. */
bool nb_repeats_low_bytes(const nb_marking *marking, const nb_verification *failure);

/* Work that grows too quickly also runs out of time, or prints too much, on long inputs. So a check
 * that is lost to that needs review if a claim about the counts was refuted. */
void nb_doubt_slowness(const nb_marking *marking, nb_mark *marks);

/* A fault such as an unlucky hash shows now and then on inputs of any sort. If one has cost the
 * check of mixed inputs, a check of one trait needs review where it is wrong only now and then. */
bool nb_doubt_rare_failures(const nb_marking *marking, nb_mark *marks, nb_error *error);

/* An index that is left out of step loses a match some way beyond the place where that happened. So
 * a miss on mixed inputs needs review if one at an end of the text, or inside another match, has
 * cost points, even though the input does not seem to be of that kind. */
void nb_doubt_mixed_misses(nb_mark *marks, size_t count);
