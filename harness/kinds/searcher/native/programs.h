/* Proposes ways to run a submission's main as a whole program that searches. */
#pragma once

#include "harness/loaders/native/candidates.h"

/* Each adds the candidates of one round. */
void nb_add_programs(nb_candidates *list, const nb_submission *submission,
                     const nb_functions *functions, const nb_calling *calling);
void nb_add_program_forms(nb_candidates *list, const nb_submission *submission,
                          const nb_functions *functions, const nb_calling *calling);
