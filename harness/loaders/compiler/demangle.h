/* The dynamic loader names a missing C++ function by its symbol, which no student would know. */
#pragma once

#include "harness/results/outcome.h"

/* Puts the name as it is written in place of such a symbol in the outcome's reason. The reason
 * stays as it is if c++filt cannot be run. `folder` is a scratch folder for that tool. */
void nb_demangle_reason(nb_outcome *outcome, const char *folder);
