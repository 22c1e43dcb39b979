/* The program's own files: those it came with, and those it makes for one run. */
#pragma once

#include "harness/base/error.h"

/* The path, to be freed, of something that came with the program: "worker-timed", "plugins/timed",
 * "include", or a template as "share/" and its path in the source tree. */
char *nb_home_path(const char *relative);

/* Creates a private folder and returns its path, to be freed. The folder goes when the program
 * ends or is interrupted. */
char *nb_scratch_folder(nb_error *error);

/* Makes the folder that holds all scratch folders, so that processes forked later share it. */
bool nb_scratch_prepare(nb_error *error);
