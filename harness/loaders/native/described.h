/* Learns the functions of foreign code from the compiler, which alone knows what its typedefs,
 * macros and conditions come to. Each source is compiled with debugging information, unoptimised if
 * it can be, and tool/list-functions reads the object. For confined code both run in the sandbox.
 * Nothing is linked. */
#pragma once

#include "harness/loaders/calling.h"
#include "harness/loaders/native/foreign.h"

/* For code whose folder is made: sets `functions`, and what it must be compiled with. Code that
 * does not compile has no functions, and that is no failure. */
bool nb_describe_functions(nb_foreign *foreign, const nb_calling *calling, nb_error *error);

/* The functions, to be freed, that a file of the user's own or its headers define. There are none
 * if it cannot be compiled with these flags. */
nb_functions nb_describe_file(const char *path, const char *cflags);
