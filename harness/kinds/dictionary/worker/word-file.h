/* Serves a dictionary that has no insert, but reads all its words from a file, as a spelling
 * checker does. A put only adds its key to the file, which is in memory. Before the next look-up,
 * all that the code allocated is freed, its globals are put back, and it reads the whole file
 * again.
 *
 * The file has one word on each line, in order and without repeats.
 *
 * Where it is main that reads the file, main is left at its first read of standard input. It then
 * has its words, and is asking which to look up. */
#pragma once

#include "harness/base/bytes.h"
#include "harness/loaders/native/templates/nb-job.h"

/* Sets the job's hooks. They do nothing unless the plan, of nb_keys_plan, says that the code reads
 * the file. */
void nb_word_file_attach(struct nb_job *job, unsigned plan);

void nb_word_file_add(nb_bytes word);
bool nb_word_file_is_empty(void);

/* Has the code read the file, if that has changed. False if an allocation failed. */
bool nb_word_file_load(const struct nb_structure *structure, void *state);

/* Destroys the dictionary, and empties the file. */
void nb_word_file_destroy(const struct nb_structure *structure, void *state);
