/* The statements that come before a guessed call, and the variables that they make for it. */
#pragma once

#include "harness/kinds/searcher/native/guesses.h"

typedef struct {
    nb_buffer *statements;
    nb_strings tables; /* the variables that it has filled */
    size_t tables_used;
    const nb_functions *functions;
    nb_guess guess;
    bool counted;         /* plain strings have their length at index 0 */
    bool widened;         /* the strings are given as symbols.h says */
    bool with_records;    /* a builder may take the pattern as a record */
    nb_strings variables; /* the arguments that name the records and counters made so far */
} nb_setup;

/* Ends the last statement, and gives the buffer to which the next is appended. */
nb_buffer *nb_next_statement(const nb_setup *made);

const char *nb_item_type(const nb_parameter *table);

/* What the function is given for the text or the pattern. The setup makes it if need be. */
const char *nb_string_argument(nb_setup *made, const nb_function *function,
                               const nb_parameter *parameter, bool of_pattern);
