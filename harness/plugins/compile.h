/* The one path that compiles a file from outside the tree, with the flags that built the rest. */
#pragma once

#include "harness/plugins/algorithm.h"

/* Makes `algorithm->objects[build]` in a scratch folder, unless it is there. A file that does not
 * compile is an outcome, with the compiler's first errors as the reason. */
bool nb_compile(nb_algorithm *algorithm, nb_build build, nb_outcome *outcome, nb_error *error);
