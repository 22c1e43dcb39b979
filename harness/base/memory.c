#include "harness/base/memory.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static void *required(void *block) {
    if (!block) {
        fputs("needlebench: out of memory\n", stderr);
        exit(2);
    }
    return block;
}

void *nb_allocate(size_t count, size_t size) {
    return required(calloc(nb_max(count, 1), size));
}

void *nb_resize(void *block, size_t count, size_t size) {
    return required(reallocarray(block, nb_max(count, 1), size));
}

char *nb_copy_string(const char *string) {
    return required(strdup(string));
}

char *nb_format(const char *format, ...) {
    char *string = NULL;
    va_list arguments;
    va_start(arguments, format);
    const int length = vasprintf(&string, format, arguments);
    va_end(arguments);
    return required(length < 0 ? NULL : string);
}
