/* The table of datasets. Adding one is adding a row. */
#pragma once

#include "harness/base/error.h"

#include <stddef.h>

/* The datasets, as `list datasets` shows them. */
typedef struct {
    const char *name;
    const char *summary;
    const char *packages; /* the Debian packages of a corpus, else NULL */
    const char *stand_in; /* the synthetic dataset that `run` uses when the corpus is missing */
} nb_dataset_info;

size_t nb_dataset_count(void);
const nb_dataset_info *nb_dataset_at(size_t index);
/* NULL for an unknown name. */
const nb_dataset_info *nb_dataset_find(const char *name);
bool nb_dataset_is_available(const nb_dataset_info *dataset);
