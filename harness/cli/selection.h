/* The flags and operands that commands share: which plugins, on what input, under what limits. */
#pragma once

#include "datasets/workload.h"
#include "harness/cli/command.h"
#include "harness/engines/catalog/catalog.h"
#include "harness/jobs/claims/claims-file.h"
#include "harness/kinds/kind.h"
#include "harness/runtime/worker/worker.h"

extern const nb_flag nb_dataset_flags[];   /* --dataset, -n, -m, --patterns, --absent */
extern const nb_flag nb_given_flags[];     /* --text and --pattern, and their -hex and -file */
extern const nb_flag nb_key_flags[];       /* --keys */
extern const nb_flag nb_condition_flags[]; /* those of nb_conditions */
extern const nb_flag nb_calling_flags[];   /* --call, --result and the rest of nb_calling */
extern const nb_flag nb_building_flags[];  /* --cflags, --build and the rest of nb_building */
extern const nb_flag nb_jobs_flags[];      /* --jobs */

typedef struct {
    nb_subjects subjects;
    nb_input input;
    nb_conditions conditions;
    size_t jobs;
    nb_buffer with;      /* the files of every --with */
    unsigned favoured;   /* kinds that a glob gives if it can, whatever the input */
    nb_arguments merged; /* what the input borrows from after nb_selection_take_inputs */
} nb_selection;

/* Reads whichever of the flags above were given. */
bool nb_selection_read_flags(const nb_arguments *arguments, nb_selection *selection,
                             nb_error *error);

/* After the flags: adds the plugins that one ALGO names. */
bool nb_selection_add(const nb_arguments *arguments, const char *subjects, unsigned taken,
                      nb_selection *selection, nb_error *error);

/* The flags, and the operands as plugins of the kinds `taken`. With no operand it selects
 * `fallback`, which is NULL where one is required. Free the selection whether or not this succeeds.
 */
bool nb_selection_read(const nb_arguments *arguments, unsigned taken, const char *fallback,
                       nb_selection *selection, nb_error *error);

/* The second half of that, after the flags. */
bool nb_selection_add_operands(const nb_arguments *arguments, unsigned taken, const char *fallback,
                               nb_selection *selection, nb_error *error);

/* After the subjects: completes the input with what needlebench.ini gives for them. */
bool nb_selection_take_inputs(const nb_arguments *arguments, nb_selection *selection,
                              nb_error *error);

/* A command takes one text, one pattern and one file of keys. Where such a flag was given several
 * values, this says on standard error which of them is used. */
void nb_note_repeated_inputs(const nb_arguments *arguments);

/* Says on standard error, once in a run, which layers of the sandbox this kernel lacks. */
void nb_note_missing_layers(void);

/* For foreign code, says that and what was assumed of its call. nb_selection_add does so itself. */
void nb_note_foreign(const nb_subject *subject);

/* Reads and loads it, with those notes on its foreign code. Free it whether or not this succeeds.
 */
bool nb_open_claims_file(const char *path, nb_claims_file *file, nb_error *error);

void nb_selection_free(nb_selection *selection);
