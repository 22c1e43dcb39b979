/* Finds the parts of a statement or a call among the tokens of C and C++. Only brackets and a few
 * keywords are understood. In code that is malformed, each search stops at the end of the text. */
#pragma once

#include "harness/loaders/compiler/tokens.h"

/* Whether the word is between this parenthesis or brace and the one that closes it. */
bool nb_encloses(nb_token open, const char *word);

/* The first token from this one on that is among the marks and in no parentheses. */
nb_token nb_next_mark(nb_token token, const char *marks);

/* The last token of the statement that starts with this one. An `if` ends before its `else`. */
nb_token nb_end_of_statement(nb_token token);

/* The parenthesis or comma before a call's argument, counted from 0. */
nb_token nb_before_argument(nb_token open, size_t index);

/* The variable that an operand names, as `text` in `&job->text[i]`. */
nb_token nb_variable_after(nb_token before);

/* Whether it is used with an index that is itself a variable. */
bool nb_is_indexed(nb_token variable);
