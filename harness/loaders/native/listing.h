/* Reads what tool/list-functions prints of one object. A line has these fields, between tabs:
 *
 *     "function", "global" or "member", FILE, LINE, SCOPE, MARKS, and one or more values
 *     a value: NAME, its nb_type as a number, DEPTH, MARKS, RECORD
 *
 * A function's first value has its own name and the type that it returns, and the others are its
 * parameters. A member's SCOPE is its record, as a parameter's RECORD spells it. A field with
 * nothing to say is "-". A function's marks are m (member), c (constructor), s (static) and p
 * (private). A value's are r (reference), w (wide), u (unsigned), l (long long), b (bool),
 * c (char), a (array) and s (of strings).
 *
 * The submission can forge all of it, so a line that is not of this form, or that names none of
 * its own files, is passed over. DWARF has neither bodies nor default arguments; those are taken
 * from the text at the line that it gives. */
#pragma once

#include "harness/loaders/native/functions.h"

/* `source` is the file, among the submission's names, of which the object was made. */
void nb_listing_read(const char *listing, const nb_submission *submission, size_t source,
                     nb_functions *functions);
