/* The functions and globals of foreign code, from which the recognisers make up calls. They come
 * from the compiler's debugging information (described.h). */
#pragma once

#include "harness/loaders/compiler/submission.h"
#include "harness/loaders/compiler/tokens.h"

typedef enum {
    NB_TYPE_OTHER,
    NB_TYPE_VOID,
    NB_TYPE_NUMBER,
    NB_TYPE_CHARS,  /* a pointer to bytes, or to void */
    NB_TYPE_STRING, /* std::string */
    NB_TYPE_VIEW,   /* std::string_view */
    NB_TYPE_INTS,   /* a pointer to numbers */
    NB_TYPE_VECTOR,
    NB_TYPE_CHAR_VECTOR, /* std::vector<char> */
    NB_TYPE_RECORD,      /* a structure or class, behind `depth` pointers */
} nb_type;

enum {
    NB_MOST_PARAMETERS = 8,
    NB_MOST_FUNCTIONS = 256,
    NB_RECORD_NAME_SIZE = 96
};

typedef struct {
    const char *argument; /* only the recogniser of tries sets it; see its trie-arguments.h */
    nb_type type;
    unsigned depth; /* how many pointers or array bounds lead to the base type */
    bool by_reference;
    bool wide; /* its numbers are size_t or long */
    bool is_unsigned;
    bool is_long_long;
    bool is_bool;    /* its base type is bool, which counts as a number */
    bool is_char;    /* its base type is a char; a single one is NB_TYPE_OTHER */
    bool is_array;   /* it is a global or a member, and an array */
    bool of_strings; /* it is a vector of std::string */
    /* Only the recogniser of tries sets these three; see its trie-words.h and trie-members.h. */
    bool is_written;
    bool is_global;
    bool is_member;
    char name[32];
    /* A record as code must spell it, whatever its typedefs: "struct node", "ns::Trie". */
    char record[NB_RECORD_NAME_SIZE];
} nb_parameter;

typedef struct {
    char *name;
    char *callee; /* with any namespace or object, as in "Solution().find" */
    char *body;
    size_t file; /* the source that has it or includes it, among the submission's names */
    size_t count;
    nb_parameter parameters[NB_MOST_PARAMETERS]; /* without `this` and those that have defaults */
    nb_type returns;
    unsigned returns_depth;
    bool returns_wide;
    bool returns_bool;
    bool returns_strings; /* a vector of them */
    bool returns_reference;
    bool lacks_return;   /* it may end without a value; see missing-returns.h */
    bool is_value_used;  /* and something would use that value */
    bool is_constructor; /* only those that the code wrote itself are listed */
    bool is_static;      /* it is a member that needs no object */
    bool is_private;     /* or protected */
    char returns_record[NB_RECORD_NAME_SIZE];
    char owner[NB_RECORD_NAME_SIZE]; /* the class of which it is a member, or empty */
} nb_function;

/* A variable outside all functions and classes that is not constant. */
typedef struct {
    size_t file;
    nb_parameter variable; /* its name has any namespace */
} nb_global;

/* A member of a record that some function takes or returns, and that has only a few, all public. */
typedef struct {
    char owner[NB_RECORD_NAME_SIZE];
    nb_parameter variable;
} nb_member;

/* Each list is in the order of the text. Destructors and operators are left out. */
typedef struct {
    nb_function *items;
    size_t count;
    nb_global *globals;
    size_t global_count;
    nb_member *members;
    size_t member_count;
} nb_functions;

/* Takes over the function's strings. Beyond NB_MOST_FUNCTIONS it is dropped. */
void nb_functions_add(nb_functions *functions, const nb_function *function);

bool nb_is_main(const nb_function *function);
const nb_function *nb_function_named(const nb_functions *functions, const char *name);
bool nb_names_global(const nb_functions *functions, nb_token word);
void nb_functions_free(nb_functions *functions);
