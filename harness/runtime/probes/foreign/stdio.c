/* The ways in which a C program reads its text and pattern. What it reads by any other way is
 * recognised at its first strlen. */
#include "harness/runtime/probes/foreign/copies.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

NB_REAL(fgets);
NB_REAL(fread);
NB_REAL(getline);
NB_REAL(strlen);
NB_REAL(strchr);
NB_REAL(strspn);

char *__wrap_fgets(char *line, int size, FILE *stream) {
    char *const result = __real_fgets(line, size, stream);
    if (result)
        nb_probe_input(line, __real_strlen(line));
    return result;
}

size_t __wrap_fread(void *items, size_t size, size_t count, FILE *stream) {
    const size_t got = __real_fread(items, size, count, stream);
    if (got > 0)
        nb_probe_input(items, got * size);
    return got;
}

ssize_t __wrap_getline(char **line, size_t *size, FILE *stream) {
    const ssize_t length = __real_getline(line, size, stream);
    if (length > 0)
        nb_probe_input(*line, (size_t)length);
    return length;
}

/* Of the first `assigned` conversions, reports those that stored a string. */
static void report_strings(const char *format, int assigned, va_list targets) {
    while (assigned > 0 && (format = __real_strchr(format, '%'))) {
        const bool skipped = format[1] == '*' || format[1] == '%';
        format += 1 + __real_strspn(format + 1, "*0123456789hlLjzt");
        const char conversion = *format++;
        if (conversion == '\0' || conversion == 'm' || conversion == '$')
            return;
        if (conversion == '[' && !(format = __real_strchr(format + (*format == '^') + 1, ']')))
            return;
        if (skipped)
            continue;
        const char *const target = va_arg(targets, char *);
        assigned -= conversion != 'n';
        if (conversion == 's' || conversion == '[')
            nb_probe_input(target, __real_strlen(target));
    }
}

static int scan(FILE *stream, const char *format, va_list targets) {
    va_list again;
    va_copy(again, targets);
    const int assigned = vfscanf(stream, format, targets);
    report_strings(format, assigned, again);
    va_end(again);
    return assigned;
}

int __wrap___isoc99_scanf(const char *format, ...) {
    va_list targets;
    va_start(targets, format);
    const int assigned = scan(stdin, format, targets);
    va_end(targets);
    return assigned;
}

int __wrap___isoc99_fscanf(FILE *stream, const char *format, ...) {
    va_list targets;
    va_start(targets, format);
    const int assigned = scan(stream, format, targets);
    va_end(targets);
    return assigned;
}
