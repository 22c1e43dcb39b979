/* Lists what a program reads, in the order of its source. It starts at main, and goes into each
 * function where that is called. Conditions are not evaluated, so the list is only a likely one,
 * and the answers to the forms that are made of it decide. */
#pragma once

#include "harness/loaders/native/functions.h"

enum {
    NB_MOST_READS = 32,
    NB_MOST_ENTRIES = 12
};

typedef enum {
    NB_READ_STRING,
    NB_READ_SPACED,  /* a string, as one word for each character */
    NB_READ_NUMBERS, /* a string, as one number for each character */
    NB_READ_NAME,    /* of a file that it then opens */
    NB_READ_NUMBER,  /* for none of the purposes below */
    NB_READ_LETTER,  /* likewise */
    NB_READ_REPEATS, /* how often a loop reads strings */
    NB_READ_LENGTH,  /* how many characters a loop reads for one string */
    NB_READ_MODULUS,
    NB_READ_CHOICE, /* from the menu */
} nb_read_kind;

typedef struct {
    nb_read_kind kind;
    char name[32];     /* of the variable */
    size_t entry;      /* it is made only under this entry of the menu, counted from 1; or 0 */
    size_t string;     /* for a length, the index of its string's read */
    int pattern_signs; /* in its name and its prompt, less the signs that it is the text */
    bool is_size;      /* it is a number, and sizes memory or starts each test */
    bool from_file;    /* and not from standard input */
} nb_read;

typedef struct {
    nb_read items[NB_MOST_READS];
    size_t count;
    nb_strings keys;      /* for each entry of the menu, what is typed to choose it */
    nb_strings entries;   /* and its line in the menu, followed by its code */
    bool extracts_string; /* it reads one with >>, which passes over spaces */
    bool flushes;         /* it counts on fflush(stdin) to drop the end of a line */
} nb_reads;

nb_reads nb_reads_of(const nb_submission *submission, const nb_functions *functions,
                     const nb_function *entry);
void nb_reads_free(nb_reads *reads);
