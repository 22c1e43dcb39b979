/* Writes a working plugin to start from. */
#pragma once

#include "harness/base/error.h"

/* `path` ends in NAME.c, and the plugin is called NAME. A file that exists is never replaced. */
bool nb_scaffold(const char *path, nb_error *error);
