/* What the recogniser of dictionaries and the worker agree on. */
#pragma once

#include "harness/loaders/native/templates/nb-job.h"

/* The places in nb_structure.calls. */
enum {
    NB_CALL_PUT = NB_CALL_OF_KIND,
    NB_CALL_GET,
    NB_CALL_DELETE,
    NB_CALL_WALK,
    NB_CALL_LONGEST_PREFIX,
    NB_CALL_SIZE,
    NB_CALL_HAS_PREFIX,
    NB_DICTIONARY_CALLS
};

/* What the calls take and tell. It travels as the option "keys", in which each of these is a bit.
 */
typedef enum {
    NB_KEYS_TERMINATED = 1 << 0, /* a NUL follows each key, which so cannot hold one */
    NB_KEYS_HAVE_VALUES = 1 << 1,
    NB_KEYS_GET_SETS_VALUE = 1 << 2, /* and gives yes or no; else it gives the value */
    NB_KEYS_LONGEST_PREFIX_SETS_VALUE = 1 << 3,
    NB_KEYS_PUT_SETS_FOUND = 1 << 4,
    NB_KEYS_DELETE_SETS_FOUND = 1 << 5,
    NB_KEYS_OUTPUT_IS_READ = 1 << 6,
    NB_KEYS_PUT_READS_FILE = 1 << 7, /* see worker/word-file.h */
    NB_KEYS_ALL_IS_FREED = 1 << 8,   /* even globals keep no memory after the call that destroys */
    NB_KEYS_CREATE_ASSIGNS = 1 << 9, /* it does no more than to give a global a new value */
    NB_KEYS_ZERO_IS_FOUND = 1 << 10, /* a search says "absent" only by -1 */
    NB_KEYS_PUT_RUNS_MAIN = 1 << 11,
    NB_KEYS_GET_LISTS = 1 << 12, /* it has found the key if it reports it, as a walk would */
    NB_KEYS_GET_IS_GIVEN_INITIAL = 1 << 13, /* and is given only the key's first letter */
    NB_KEYS_COME_AS_INPUT = 1 << 14,        /* a call reads its key from standard input */
} nb_keys_plan;
