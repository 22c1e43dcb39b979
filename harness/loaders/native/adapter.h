/* The source that joins a submission to the worker: a prelude, the submission's own text, and a
 * function for each call. Being one file with it, the calls reach its static functions. */
#pragma once

#include "harness/loaders/compiler/compile.h"
#include "harness/loaders/native/foreign.h"

/* Writes the adapter of a foreign subject, and lists it with the submission's other sources and
 * the flags that they need. */
nb_gatherer nb_adapter_gather;

/* Lists a submission's sources with no adapter, each to be compiled as it would be in one. The job
 * has its other flags already. */
void nb_adapter_gather_sources(const nb_foreign *foreign, nb_compilation *job);

/* Appends the start of an adapter for one of a project's files, up to the file itself. */
void nb_adapter_include_project(nb_buffer *out, const nb_foreign *self, size_t file,
                                nb_build build);

/* Adds the flag by which the prelude is found. */
void nb_adapter_add_templates(nb_strings *flags);

/* Adds the flags that its counted build has beyond a plugin's. */
void nb_adapter_add_counting_flags(const nb_foreign *foreign, nb_strings *flags);

/* Whether the call of this candidate does not compile. No call is held to be at fault if the first
 * error lies in the submission itself, since later errors may follow from that one. */
bool nb_adapter_has_error_in_call(const nb_error_places *places, size_t candidate);
