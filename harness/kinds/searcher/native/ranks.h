/* Decides which of a submission's searches is the one to judge, where their answers cannot. A
 * course often asks for several algorithms in one file, and a rubric is about one of them. Names
 * tell which is which: the function's, its class's, or in a folder its source's. */
#pragma once

#include "harness/loaders/native/functions.h"

typedef enum {
    NB_RANK_FIRST,
    NB_RANK_ASIDE, /* it is taken only if its answers are much better */
    NB_RANK_OUT,   /* it runs another algorithm or the library's, and the assigned one is there */
} nb_rank;

/* A candidate's weight, in percent. */
static inline unsigned nb_weight_of(nb_rank rank) {
    return rank == NB_RANK_FIRST ? 100 : 60;
}

/* `assignment` is the rubric's name, or NULL. The function may be `main`. */
nb_rank nb_rank_of(const nb_submission *submission, const nb_functions *functions,
                   const nb_function *function, const char *assignment);

/* The rank of a menu's entry, by the algorithm that its words name. `menu` has those of all. */
nb_rank nb_rank_of_entry(const char *entry, const nb_strings *menu, const char *assignment);

/* Whether it mentions an algorithm of search. */
bool nb_names_algorithm(const char *name);
