/* Spells the call of one of a trie's functions, and says what a function's name suggests. */
#pragma once

#include "harness/loaders/native/functions.h"

/* Where the calls find the trie. */
typedef struct {
    const char *pointer; /* a variable that points to it; NULL if only the functions know of one */
    const char *record;  /* the type that it points to, or "" */
} nb_trie_root;

typedef struct {
    const nb_function *insert, *search;
} nb_trie_pair;

typedef enum {
    NB_ROLE_INSERT,
    NB_ROLE_SEARCH,
    NB_ROLE_PREFIX_TEST,
    NB_ROLE_LIST,
    NB_ROLE_DELETE,
    NB_ROLE_FREE,
    NB_ROLE_INITIALISE,
} nb_trie_role;

bool nb_is_named_for(const nb_function *function, nb_trie_role role);

/* And not like a test for a prefix. */
bool nb_is_named_for_search(const nb_function *function);

/* Or for reading a file of words. */
bool nb_is_named_for_insert(const nb_function *function);

/* Whether the name alone says so, as `get_bit` does not. */
bool nb_is_plainly_named_search(const nb_function *function);

/* Likewise for both, as `read_file` does not say insert. */
bool nb_are_plainly_named(nb_trie_pair pair);

/* Whether it reads a file. Such a function is given the file of all words in place of a word. */
bool nb_reads_file(const nb_function *function);

bool nb_is_word(const nb_parameter *parameter);

/* How many of its parameters are strings. */
size_t nb_words_taken(const nb_function *function);

/* Whether its word is in a global; see trie-words.h. */
bool nb_takes_global_word(const nb_function *function);

/* Whether it takes no word, but reads standard input and is no menu. It is given the key there. */
bool nb_reads_own_word(const nb_function *function);

/* The class of which it is a method, or else the first record that it takes, or else "". */
const char *nb_record_taken(const nb_function *function);

/* Whether it may put another root in the place of the one that it is given. */
bool nb_takes_root_by_address(const nb_function *function);
bool nb_returns_root(const nb_function *function, nb_trie_root root);

/* Whether it is of the sort that makes or initialises a node or a trie. */
bool nb_may_make_root(const nb_function *function);

/* An expression that gives a new record of zeros. Free it. */
char *nb_allocation_of(const char *record, bool is_cxx);

/* An expression for the length of the word that it is given. */
const char *nb_length_for(const nb_function *function);

/* The call on `key`, in the terms of --put. Free it. NULL if it needs what the root cannot give. */
char *nb_trie_call(const nb_function *function, nb_trie_root root);

/* Likewise, but the string with this number, counted from 1, is empty. It stands for a buffer that
 * the function fills, or for the letters that a recursion has passed. */
char *nb_trie_call_with_blank(const nb_function *function, nb_trie_root root, size_t blank);
