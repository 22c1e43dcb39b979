/* From what a call returned, stored and printed to what it says about the matches. The worker reads
 * every answer so, and the harness reads the probes' answers so to recognise a call. */
#pragma once

#include "algorithms/plugin.h"
#include "harness/loaders/printed.h"
#include "harness/runtime/worker/extent.h"

typedef enum {
    NB_RETURNS_NOTHING,
    NB_RETURNS_NUMBER,
    NB_RETURNS_POINTER, /* the value is its offset in the text, or NB_NULL_OFFSET */
    NB_RETURNS_LIST,    /* the value is its length, and its items are in `out` */
    NB_RETURNS_TRUE,    /* from a runner, which gives false as the number -1; the value is 1 */
} nb_return;

typedef struct {
    nb_return returns;
    int64_t value;
    const int *out;
    size_t capacity;        /* of `out` */
    nb_bytes printed;       /* followed by a NUL */
    nb_bytes text, pattern; /* they are needed only to read matches that are replaced or indented */
} nb_response;

typedef struct {
    nb_extent extent;
    bool printed; /* else the answer is returned, with all offsets in `out` */
    int base;
    nb_line_reader *lines; /* for a printed answer; a printed yes or no can do without */
    bool tallied;          /* the number of offsets is printed before or after them */
    bool only_null;        /* a pointer to the end of the text does not mean "none" */
} nb_reading_rule;

/* The number of matches that the response claims in a text of `n` bytes. If the rule tells offsets,
 * they replace the content of `offsets`, ascending, each an int64_t. */
size_t nb_read_response(const nb_reading_rule *rule, const nb_response *response, size_t n,
                        nb_buffer *offsets);

/* What the worker must know beside the compiled calls. It travels as the option "plan", a number in
 * which each of these is a bit. */
typedef enum {
    NB_PLAN_C_STRINGS = 1 << 0, /* input is terminated, and so cannot hold a NUL */
    NB_PLAN_SMART = 1 << 1,     /* input is writable and padded; -1 declines it */
    NB_PLAN_LINES = 1 << 2,     /* a program that reads standard input */
    NB_PLAN_WORDS = 1 << 3,     /* and splits it at spaces */
    NB_PLAN_ARGUMENTS = 1 << 4, /* a program that takes arguments */
    NB_PLAN_PATTERN_FIRST = 1 << 5,
    NB_PLAN_PRINTED = 1 << 6,
    NB_PLAN_BASE_1 = 1 << 7,
    NB_PLAN_RAW = 1 << 8, /* for recognition: the "offsets" are the response itself */
    NB_PLAN_TALLIED = 1 << 9,
    NB_PLAN_ONLY_NULL = 1 << 10,  /* as memmem and strstr, it gives NULL for no match */
    NB_PLAN_INDEX = 1 << 11,      /* the call is a query of what another has built */
    NB_PLAN_TERMINATED = 1 << 12, /* input is followed by a NUL, and may hold others */
    NB_PLAN_FILES = 1 << 13,      /* each string is in a file of its own */
    NB_PLAN_WAITS = 1 << 14,      /* its run ends when it reads past its input */
    NB_PLAN_OPENS = 1 << 15,      /* a function that opens files, which are those of a program */
    NB_PLAN_PROGRAM = NB_PLAN_LINES | NB_PLAN_ARGUMENTS,
} nb_call_plan;

/* The option "forms" of a program that was given none. One that reads files may have only one, and
 * take the second string from its standard input. */
static inline const char *nb_usual_forms(unsigned plan) {
    if (plan & NB_PLAN_FILES)
        return plan & NB_PLAN_PATTERN_FIRST ? "\n{text}\n" : "\n{pattern}\n";
    if (plan & NB_PLAN_PATTERN_FIRST)
        return plan & NB_PLAN_LINES ? "\n{pattern}\n{text}\n" : "{pattern} {text}\n";
    return plan & NB_PLAN_LINES ? "\n{text}\n{pattern}\n" : "{text} {pattern}\n";
}

enum {
    NB_PLAN_EXTENT_SHIFT = 24 /* the bits from here up are an nb_extent */
};

/* The rule that a plan and the option "regex", which may be NULL, stand for. */
nb_reading_rule nb_rule_of_plan(unsigned plan, const char *regex);

/* Whether the input has none of the bytes that such a plan cannot pass. */
bool nb_plan_can_pass(unsigned plan, nb_bytes input);

/* Reports a response as "offsets", which are laid out as below. */
void nb_report_raw(const nb_response *response, nb_sink *sink);

/* Where the parts of a raw response lie among its offsets. */
enum {
    NB_RAW_ITEMS = 16,        /* how many of `out` it has */
    NB_RAW_PRINTED = 1 << 14, /* and how many of the last bytes printed, one to an offset */
    NB_RAW_RETURNS = 0,
    NB_RAW_VALUE = 1,
    NB_RAW_OUT = 2,
    NB_RAW_OUTPUT = NB_RAW_OUT + NB_RAW_ITEMS,
    NB_RAW_LONGEST = NB_RAW_OUTPUT + NB_RAW_PRINTED
};
