/* Keeps one pass over one group within the options' allowance of time. Private to this folder.
 *
 * A batch is run to its end, so the cases go in portions: first one, and then as many as should fit
 * at the speed seen so far. A quick subject gets them all, in the same processes as without this.
 */
#pragma once

#include "harness/engines/verify/examination.h"

/* It starts zeroed. */
typedef struct {
    size_t cases;
    double spent;
    double allowed;
} nb_pace;

/* How many of the waiting cases to run next. If none, they are noted as skipped for lack of time.
 */
size_t nb_pace_portion(nb_pace *pace, const nb_examination *examination, size_t waiting);
