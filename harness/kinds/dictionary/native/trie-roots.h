/* The ways in which an empty trie might be made, likeliest first. The harness allocates a root only
 * if the code has no function that does, so that a fault in such a function is not passed over. */
#pragma once

#include "harness/kinds/dictionary/native/trie-calls.h"

typedef struct {
    nb_trie_root root;
    char *create;   /* as for --create; NULL if there is nothing to do */
    char *fresh;    /* an expression that gives another empty root, or NULL */
    bool is_lent;   /* the harness allocated it for the code to initialise, and not to free */
    bool is_global; /* so a function that does not take it may still use it */
} nb_trie_start;

enum {
    NB_MOST_TRIE_STARTS = 12
};

typedef struct {
    nb_trie_start items[NB_MOST_TRIE_STARTS];
    size_t count;
} nb_trie_starts;

/* Those that suit this function for inserting. They borrow from `functions`. */
nb_trie_starts nb_trie_starts_for(const nb_function *insert, const nb_functions *functions,
                                  bool is_cxx);
void nb_trie_starts_free(nb_trie_starts *starts);

/* For code that keeps a root for each first letter. Its `create`, which is to be freed, is NULL for
 * other code. The root depends on the key, so only an insert and a search can be called on it. */
nb_trie_start nb_start_for_each_initial(const nb_function *insert, const nb_functions *functions);

/* As nb_trie_call, and NULL also for a function that would not see this trie. */
char *nb_trie_call_on(const nb_function *function, const nb_trie_start *start);
