/* Makes a record of a string where the file has no function for that. Courses on data structures
 * define a string as its characters and its length, and `main` often fills those in itself:
 *
 *     typedef struct { char ch[256]; int length; } SString;
 *
 * Nothing says whether the first character is at index 0 or 1, so both are tried. */
#pragma once

#include "harness/loaders/native/functions.h"

/* Whether the record has one array of characters or pointer to them, and otherwise only numbers. */
bool nb_members_hold_string(const nb_functions *functions, const nb_parameter *record);

/* For such a record: appends statements that declare `variable`, put the string in it, and set each
 * number to the length. */
void nb_members_write(nb_buffer *out, const nb_functions *functions, const nb_parameter *record,
                      const char *variable, const char *string, const char *length, bool from_1);

/* Whether the record has nothing but numbers, and arrays and vectors of them, so that an empty one
 * can be given to a function to fill. */
bool nb_members_hold_numbers(const nb_functions *functions, const nb_parameter *record);
