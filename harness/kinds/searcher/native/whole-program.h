/* Runs a foreign matcher for what it prints, and a whole program on any standard input. How the
 * worker calls such code is in the subject's options, so these are changed meanwhile. */
#pragma once

#include "harness/loaders/native/plan-option.h"
#include "harness/loaders/native/reading.h"
#include "harness/runtime/worker/worker.h"

/* Each of these two returns the options as they were, for nb_restore_options. */
nb_strings nb_change_option(nb_subject *subject, const char *start, const char *value);
/* Makes the program ready for nb_run_whole_program, with the main that was chosen for `model`.
 * `arguments` may be NULL, and has no fields. A runner must have been given the form "{text}". */
nb_strings nb_allow_any_input(nb_subject *program, const nb_subject *model, const char *arguments);
void nb_restore_options(nb_subject *subject, nb_strings before);

/* Makes one search by a foreign matcher whose options ask for raw responses. Appends the last
 * NB_RAW_PRINTED bytes that it prints, unless the outcome is a fault. */
bool nb_run_for_output(nb_worker *worker, nb_bytes text, nb_bytes pattern, nb_buffer *printed,
                       nb_outcome *outcome, nb_error *error);

/* The same for one run of a program on this input. */
bool nb_run_whole_program(nb_worker *worker, nb_bytes input, nb_buffer *printed,
                          nb_outcome *outcome, nb_error *error);
