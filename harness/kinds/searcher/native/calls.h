/* Proposes calls that might search a text for a pattern. A signature leaves much open, such as
 * which string is the text, so several calls are proposed and their answers decide. */
#pragma once

#include "harness/loaders/calling.h"
#include "harness/loaders/native/candidates.h"

/* Replaces the candidates by those of a round, counted from 0. A given call has one round.
 * Otherwise each source with a function that could search has one. Then come a whole program, the
 * functions that take records, a program in further forms, and the functions that search
 * globals, each if the code has it. There are none past the last round. */
void nb_propose_searches(nb_candidates *candidates, const nb_submission *submission,
                         const nb_functions *functions, const nb_calling *calling, size_t round);
