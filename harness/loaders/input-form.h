/* A form says how a whole program takes a text and a pattern, as in "1\n{text}\n{pattern}\n". It
 * has the fields {text}, {pattern}, {n} and {m}, and the escapes \n, \t and \\. A form for C or C++
 * may have more fields, which docs/assignments.md lists. */
#pragma once

#include "harness/base/bytes.h"

#define NB_FORM_REPLACEMENT "{replacement}"

/* These two stand for no bytes, and say how the program's standard input behaves. */
#define NB_FORM_WAIT "{wait}"
#define NB_FORM_FLUSH "{flush}"

/* {text-file} and {pattern-file} stand for these names, and the ending ".txt". */
#define NB_TEXT_FILE "nb-t"
#define NB_PATTERN_FILE "nb-p"

/* Appends the form with its fields filled in. False if it has an unknown field or escape. */
bool nb_form_fill(nb_buffer *out, nb_bytes form, nb_bytes text, nb_bytes pattern);

/* Whether it has only the fields that a runner can fill in. It may be NULL. */
bool nb_form_suits_runner(const char *form);

/* What {replacement} stands for: a byte that is in neither string, or 0 if there is none. */
uint8_t nb_replacement_for(nb_bytes text, nb_bytes pattern);
