/* Text files as editors and other systems save them. Every reader of users' text starts here. */
#pragma once

#include "harness/base/bytes.h"

/* Appends the file as UTF-8 with LF line ends. A byte-order mark is dropped, and UTF-16 that has
 * one is converted; UTF-16 without one is refused by name. Other bytes pass as they are. */
bool nb_text_file_read(const char *path, size_t limit, nb_buffer *out, nb_error *error);

/* The same for bytes in memory, which errors call `name`. */
bool nb_text_decode(nb_bytes raw, const char *name, nb_buffer *out, nb_error *error);
