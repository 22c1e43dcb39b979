/* The real corpora, from Debian's packages. If NEEDLEBENCH_CORPORA names a folder, they are looked
 * for there instead, as kjv.txt (what `bible -f gen1:1-rev22:21` prints) and NC_008253.fna.gz. */
#pragma once

#include "datasets/dataset.h"

extern const nb_corpus nb_english_corpus;
extern const nb_corpus nb_dna_corpus;
