/* The time that a subject has cost, for callers that bound their work as a whole. */
#pragma once

#include "harness/runtime/worker/worker.h"

/* Over all of the worker's calls, without starting or loading. It is measured as the limit on a
 * case is: in processor time, divided by the subject's slowness, and a long sleep counts in part.
 */
double nb_worker_spent_seconds(const nb_worker *worker);
