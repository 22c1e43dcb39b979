/* Tells the user which call and reading were chosen, as flags that make the same choice. */
#pragma once

#include "harness/kinds/searcher/native/readings.h"

/* Whether the user's flags already say all of the choice. */
bool nb_was_all_given(const nb_candidate *candidate, const nb_choice *best,
                      const nb_calling *given);

/* The sentence that starts with "assumed". To be freed. */
char *nb_assumption(const nb_candidate *candidate, const nb_choice *best, const nb_calling *given,
                    bool guessed);

/* Appends why a person may want to check the choice, if there is a reason. */
void nb_add_doubt(nb_buffer *sentence, const nb_choice *best, bool guessed);
