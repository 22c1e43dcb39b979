/* The two files from which a program reads its strings. They lie in memory, and are told apart by
 * the order in which their names are first opened. If a form gave the name, the text's is the
 * first. */
#pragma once

#include "harness/base/bytes.h"
#include "harness/loaders/native/templates/nb-job.h"

/* From now on, the job's program opens these files. */
void nb_files_attach(struct nb_job *job);

/* Sets what they hold in the next run. The bytes are not copied. */
void nb_files_begin(nb_bytes first, nb_bytes second);
