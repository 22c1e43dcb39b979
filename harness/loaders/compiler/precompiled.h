/* Precompiles a header of the program's own that many C++ compilations of one run start with, as
 * those of a class do. gcc reads it in place of the header, and makes the same code.
 *
 * Making one costs what several uses save, so it is made only when one header has been asked for
 * often enough with the same flags, in any of the run's processes. It is made without any
 * submission in view, and kept where a sandbox can read it but not write. It goes with the run. */
#pragma once

#include "harness/loaders/compiler/compile.h"

enum {
    NB_USES_BEFORE_PRECOMPILING = 8
};

/* For a confined job that has all its flags, and whose C++ starts by including `header`, which lies
 * in `folder`. Adds the flags that let the compiler find it precompiled, if it is. A failure only
 * means that it is not. */
void nb_offer_precompiled(nb_compilation *job, const char *folder, const char *header);

/* A class needs about a dozen, of up to 50 MB each, which must take neither memory nor needed room.
 */
bool nb_has_room_to_precompile(const char *folder);
