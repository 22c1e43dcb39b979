#include "harness/base/status.h"

#include <stdarg.h>
#include <stdio.h>

const char *nb_status_name(nb_status status) {
    static const char *const names[NB_STATUS_COUNT] = {
        [NB_STATUS_OK] = "ok",
        [NB_STATUS_UNSUPPORTED] = "unsupported",
        [NB_STATUS_WRONG] = "wrong",
        [NB_STATUS_MEMORY_ERROR] = "memory-error",
        [NB_STATUS_CRASH] = "crash",
        [NB_STATUS_TIMEOUT] = "timeout",
        [NB_STATUS_OUT_OF_MEMORY] = "out-of-memory",
        [NB_STATUS_OUTPUT_LIMIT] = "output-limit",
        [NB_STATUS_COMPILE_ERROR] = "compile-error",
    };
    return names[status];
}

void nb_outcome_set(nb_outcome *outcome, nb_status status, const char *format, ...) {
    nb_outcome fresh = {.status = status};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(fresh.reason, sizeof fresh.reason, format, arguments);
    va_end(arguments);
    *outcome = fresh;
}
