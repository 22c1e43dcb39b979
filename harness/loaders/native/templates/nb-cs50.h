/* Stands in for the library of Harvard's CS50, whose functions print a prompt and read a line. At
 * the end of input they give NULL, or the greatest value of their type. */
#pragma once

#include <float.h>
#include <limits.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

typedef char *string;

/* The program owns the line until it ends, and is not expected to free it. */
static __inline__ char *nb_prompted_line(const char *prompt, ...) {
    va_list values;
    va_start(values, prompt);
    if (prompt)
        vprintf(prompt, values);
    va_end(values);
    ungetc(getchar(), stdin); /* A main that is left at this read has not yet allocated a line. */
    char *line = NULL;
    size_t size = 0;
    const long length = getline(&line, &size, stdin);
    if (length > 0 && line[length - 1] == '\n')
        line[length - 1] = '\0';
    return length > 0 ? line : NULL;
}

/* It asks again until a line holds one value and no more. */
#define NB_PROMPTED(type, format, greatest, ...)                                                   \
    ({                                                                                             \
        type nb_value;                                                                             \
        char *nb_line, nb_more;                                                                    \
        while ((nb_line = get_string(__VA_ARGS__)) &&                                              \
               sscanf(nb_line, format " %c", &nb_value, &nb_more) != 1)                            \
            continue;                                                                              \
        nb_line ? nb_value : greatest;                                                             \
    })

/* Older versions of the library take no prompt. */
#define get_string(...) nb_prompted_line(__VA_ARGS__ __VA_OPT__(, ) NULL)
#define get_char(...) NB_PROMPTED(char, "%c", CHAR_MAX, __VA_ARGS__)
#define get_int(...) NB_PROMPTED(int, "%d", INT_MAX, __VA_ARGS__)
#define get_long(...) NB_PROMPTED(long, "%ld", LONG_MAX, __VA_ARGS__)
#define get_float(...) NB_PROMPTED(float, "%f", FLT_MAX, __VA_ARGS__)
#define get_double(...) NB_PROMPTED(double, "%lf", DBL_MAX, __VA_ARGS__)
#define GetString get_string
#define GetInt get_int
