/* Some functions take a node that the trie holds, and not the trie. This finds which member that
 * is, from what the code's own calls pass. */
#pragma once

#include "harness/kinds/dictionary/native/trie-calls.h"

/* Such as `dict->root`, if other functions hand this one that member of something, and not the
 * root itself. Free it. NULL if none does. */
char *nb_member_passed_to(const nb_function *function, const nb_functions *functions,
                          nb_trie_root root);

/* Where a method's callers hand it a member of its object, as in `trie.add(trie.top, word)`, sets
 * `is_member` on that parameter and gives it the member's name. Failing that, a method such as
 * `get_top()` gives the member. It changes the list in place. */
void nb_mark_own_roots(nb_functions *functions);
