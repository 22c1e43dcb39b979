/* Between the worker and an adapter. It includes nothing, as a submission may define any name that
 * the C library's headers declare. */
#pragma once

typedef __SIZE_TYPE__ nb_size;

/* The value of a NULL that is returned. It is not -1, which is a pointer to just before the text.
 */
#define NB_NULL_OFFSET (-__LONG_LONG_MAX__ - 1)

/* The operands and the results of one call on a dictionary or an index. The members are used after
 * the submission's text, so their names are none that it would define as macros. */
struct nb_access {
    void *nb_state; /* the block that holds the structure's variable */
    char *nb_start; /* of the key or the text */
    nb_size nb_length;
    nb_size nb_value;
    int *nb_out;
    long long nb_result;
    char nb_is_boolean; /* the result has such a type */
    char nb_found;
    char nb_out_of_memory; /* C++ threw std::bad_alloc */
};

typedef void nb_operation_call(struct nb_access *access);

enum {
    NB_CALL_CREATE,
    NB_CALL_DESTROY,
    NB_CALL_OF_KIND,
    NB_MOST_STRUCTURE_CALLS = 9
};

struct nb_structure {
    nb_size size;   /* of the block; 0 if the structure is in globals */
    int is_pointer; /* the block holds only a pointer */
    int frees;      /* the calls should leave nothing allocated */
    nb_operation_call *calls[NB_MOST_STRUCTURE_CALLS]; /* null where there is none */
};

struct nb_job {
    char *input[2]; /* the text and the pattern */
    int length[2];
    int *offsets;
    nb_size capacity; /* of `offsets` */
    int argc;
    char **argv;

    /* Only what lies between `begin` and `end` is metered, and `prepared` ends the setup.
     * `begin` is told where the submission will find its input. */
    void (*begin)(const char *text, const char *pattern);
    void (*prepared)(int was_preprocessing);
    void (*end)(void);
    void (*leave)(void); /* for a program's exit; does not return */
    void (*hold)(void *block);
    void (*drop)(void *block);
    void (*nb_overflow)(const char *string, nb_size size); /* does not return */
    void *(*nb_open_input)(const char *path); /* gives a FILE; null if that is standard input */
    void *nb_inputs[2];                       /* the FILEs that it gives */

    int returns; /* an nb_return */
    long long value;

    /* The call of a dictionary or an index sets this, and does nothing else, if it is null. */
    const struct nb_structure *structure;
    void *nb_state; /* of the index to search */
    int (*nb_on_entry)(const void *key, nb_size length, nb_size value, int only_prefixed);
    void (*nb_on_listing)(const char *labels, const char *messages); /* of what was printed */
    int (*nb_has_printed)(const char *phrase);                       /* since it was last asked */
    void (*nb_set_input)(const char *lead, const void *key, nb_size length);
    void *(*nb_open_words)(void); /* gives a FILE */
};

typedef void nb_adapted_call(struct nb_job *job);
