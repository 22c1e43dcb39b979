/* Finds the calls of a function in statements of C or C++, and tells what becomes of each one's
 * value. It goes by tokens, so it sees no call in a macro's definition or through a pointer. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef enum {
    NB_VALUE_USED,
    NB_VALUE_RETURNED, /* as in `return f(x);` */
    NB_VALUE_DROPPED,
} nb_value_fate;

typedef struct {
    const char *start; /* with any object, as in `node->next[c]->find(key)` */
    const char *name;
    nb_value_fate fate;
    bool is_statement; /* it is the whole of one */
} nb_call_site;

typedef struct {
    nb_call_site *items; /* in the order of their names; to be freed */
    size_t count;
} nb_call_sites;

nb_call_sites nb_find_calls(const char *code, const char *name);
