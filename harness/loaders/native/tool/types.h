/* Reduces the entries of DWARF to the names and types of the listing that listing.h defines. */
#pragma once

#include "harness/base/bytes.h"

#include <elfutils/libdw.h>

/* These look in the entry, and then in the declaration that it completes. */
bool nb_entry_follow(Dwarf_Die *entry, unsigned attribute, Dwarf_Die *target);
Dwarf_Word nb_entry_number(Dwarf_Die *entry, unsigned attribute); /* 0 if it has none */

bool nb_entry_is_record(Dwarf_Die *entry);

/* Appends the namespaces and classes around a declaration, each followed by "::", and sets `parent`
 * to the innermost, or to the unit. False if code outside cannot name it, as in a function. */
bool nb_entry_scope(Dwarf_Die *entry, nb_buffer *scope, Dwarf_Die *parent);

/* Finds the record that is behind the type of this entry, and appends its spelling. False if there
 * is none that code could name. */
bool nb_entry_record(Dwarf_Die *entry, Dwarf_Die *record, nb_buffer *spelling);

/* Prints the fields of a value that has the type of this entry, each after a tab. */
void nb_print_value(Dwarf_Die *entry, const char *name);
