/* The statements that come before a guessed call, and the variables that they make for it. */
#pragma once

#include "harness/kinds/searcher/native/guesses.h"

typedef struct {
    nb_buffer *statements;
    nb_strings tables; /* the variables that it has filled */
    size_t tables_used;
    const nb_functions *functions;
    nb_guess guess;
    bool counted;         /* plain strings start at index 1, after their length or a space */
    bool widened;         /* the strings are given as symbols.h says */
    bool as_strings;      /* `text` and `pattern` are std::string, since the search takes one */
    bool with_records;    /* a builder may take the pattern as a record */
    nb_strings variables; /* the arguments that name the records and counters made so far */
    nb_strings results;   /* the types of the records that result-records.h has made */
} nb_call_setup;

/* Ends the last statement, and gives the buffer to which the next is appended. */
nb_buffer *nb_next_statement(const nb_call_setup *made);

/* C++ takes a reference or a pointer only to the very type. */
const char *nb_item_type(const nb_parameter *table);

/* What the function is given for the text or the pattern. The setup makes it if need be. */
const char *nb_string_argument(nb_call_setup *made, const nb_function *function,
                               const nb_parameter *parameter, bool of_pattern);

/* What a call does to free an array that the function gave it, with a comma after; empty if the
 * function `keeps` the array or seems to. To be freed. */
char *nb_releasing(const nb_function *function, const char *array, bool keeps);
