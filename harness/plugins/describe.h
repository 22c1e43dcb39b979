/* Asks a worker for a plugin's descriptor. */
#pragma once

#include "harness/plugins/algorithm.h"

/* Fills in the descriptor's fields and `availability`. `name` is left as it is if the plugin does
 * not load. An option that the plugin does not know is an error. */
bool nb_algorithm_describe(nb_algorithm *algorithm, nb_error *error);
