/* A program that was written for a terminal asks for one search after another, and never expects
 * its input to end. When that does end, it goes round for ever, or crashes on the strings that it
 * did not get. At a terminal it would wait instead, so such a program is run with NB_PLAN_WAITS.
 *
 * That cannot be how all are run, since many read to the end of input before they print. */
#pragma once

#include "harness/kinds/searcher/native/probing.h"
#include "harness/loaders/native/candidates.h"

/* `results` are those of a program that met the end of its input. If it answered none of them and
 * seems to be such a program, this sets `waits` and replaces them with those under that plan. The
 * subject's options are left as they were. */
bool nb_probe_at_terminal(nb_subject *subject, nb_probing *results, bool *waits, nb_error *error);

/* Gives the program that plan. Any form of its input then says so, for a replay. */
void nb_make_waiting(nb_candidate *program);
