/* What the kernel says about the processor. */
#pragma once

#include <stdbool.h>

/* To be freed. */
char *nb_processor_name(void);

/* `feature` as /proc/cpuinfo spells it. */
bool nb_processor_has(const char *feature);
