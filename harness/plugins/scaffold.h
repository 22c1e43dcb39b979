/* Writes a working plugin to start from. */
#pragma once

#include "harness/base/error.h"

/* `path` ends in NAME.c, and the plugin is called NAME. `starter` names a file in templates/,
 * without its ending. A file that exists is never replaced. */
bool nb_scaffold(const char *path, const char *starter, nb_error *error);
