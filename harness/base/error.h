/* Errors travel up as values. A function that can fail returns false (or NULL) and leaves a
 * sentence for the user in its last argument; only the command layer prints it. */
#pragma once

#include <stdbool.h>

#define NB_PRINTF(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

typedef struct {
    char message[1024];
} nb_error;

/* The arguments may include `error->message`, to add context to it. */
void nb_error_set(nb_error *error, const char *format, ...) NB_PRINTF(2);

static inline bool nb_failed(void) {
    return false;
}

/* Sets the message and yields false. It is a macro so that static analysis sees the false. */
#define nb_fail(error, ...) (nb_error_set(error, __VA_ARGS__), nb_failed())
