/* Sizes as people type and read them: 4096, 64k, 4M, 1G, in powers of 1024. */
#pragma once

#include "harness/base/bytes.h"

#define NB_KIB ((size_t)1 << 10)
#define NB_MIB ((size_t)1 << 20)
#define NB_GIB ((size_t)1 << 30)

typedef struct {
    size_t *items;
    size_t count;
} nb_sizes;

bool nb_size_parse(const char *text, size_t *size, nb_error *error);

/* Adds the sizes of a comma-separated list. */
bool nb_sizes_parse(const char *text, nb_sizes *sizes, nb_error *error);
void nb_sizes_add(nb_sizes *sizes, size_t size);
void nb_sizes_free(nb_sizes *sizes);

/* The shortest exact spelling that `nb_size_parse` reads back. */
void nb_size_format(nb_buffer *out, size_t size);
