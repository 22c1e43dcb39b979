/* The first half of a compilation: an object file for each source. */
#pragma once

#include "harness/loaders/compiler/compile.h"

/* The start of the command for a source of C or of C++. */
void nb_add_compiler_and_flags(const nb_compilation *job, bool cxx, nb_strings *argv);

/* Adds the objects' paths, in the order of the sources. A project's sources are compiled on all
 * processors at once. If several fail, the job's outcome is that of the first. */
bool nb_compile_objects(nb_compilation *job, nb_strings *objects, nb_error *error);
