#include "harness/base/error.h"

#include <stdarg.h>
#include <stdio.h>

void nb_error_set(nb_error *error, const char *format, ...) {
    nb_error fresh;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(fresh.message, sizeof fresh.message, format, arguments);
    va_end(arguments);
    *error = fresh;
}
