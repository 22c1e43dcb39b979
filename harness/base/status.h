/* What became of a plugin on some input: the `status` of a row. */
#pragma once

#include "harness/base/error.h"

typedef enum {
    NB_STATUS_OK,
    NB_STATUS_UNSUPPORTED,
    NB_STATUS_WRONG,
    NB_STATUS_MEMORY_ERROR,
    NB_STATUS_CRASH,
    NB_STATUS_TIMEOUT,
    NB_STATUS_OUT_OF_MEMORY,
    NB_STATUS_OUTPUT_LIMIT,
    NB_STATUS_COMPILE_ERROR,
    NB_STATUS_COUNT,
} nb_status;

const char *nb_status_name(nb_status status);

/* A status and, unless it is ok, a sentence on why. A plugin's fault is an outcome, never an
 * nb_error: those are for what keeps the harness from doing its job. */
typedef struct {
    nb_status status;
    char reason[1024];
} nb_outcome;

/* The arguments may include `outcome->reason`. */
void nb_outcome_set(nb_outcome *outcome, nb_status status, const char *format, ...) NB_PRINTF(3);
