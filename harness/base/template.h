/* Fills in the templates that came with the program. */
#pragma once

#include "harness/base/bytes.h"

/* An array of slots ends with a zeroed one. */
typedef struct {
    const char *mark; /* such as "@NAME@" */
    const char *text; /* already escaped for the kind of file; marks in it stay as they are */
} nb_slot;

/* Appends the template, named by its path in the source tree, with its marks replaced. */
bool nb_template_fill(nb_buffer *out, const char *name, const nb_slot *slots, nb_error *error);
