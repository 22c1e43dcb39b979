#include "harness/kinds/searcher/native/reporters.h"

#include "harness/kinds/searcher/native/signatures.h"
#include "harness/loaders/compiler/tokens.h"

#include <string.h>

enum {
    MOST_REPORTERS = 3 /* each multiplies the calls to try */
};

static bool prints(const nb_function *function) {
    return nb_mentions_any(function->body, "cout printf puts");
}

static bool could_report(const nb_function *function, const nb_function *search) {
    const bool gives = function->returns == NB_TYPE_NUMBER || function->returns == NB_TYPE_VECTOR;
    return function->count == 0 && !function->is_private && !function->is_constructor &&
           strcmp(function->owner, search->owner) == 0 &&
           (gives || (function->returns == NB_TYPE_VOID && prints(function))) &&
           !nb_mentions(function->body, search->name) && !nb_names_work(function->name) &&
           !nb_name_has_any(function->name, "table time") &&
           nb_name_has_any(function->name,
                           "match result count found pos ind occur print show display");
}

const nb_function *nb_reporter_of(const nb_functions *functions, const nb_function *search,
                                  size_t number) {
    if (!search->owner[0] || search->is_static || search->returns != NB_TYPE_VOID ||
        prints(search) || number > MOST_REPORTERS)
        return NULL;
    for (size_t i = 0, passed = 0; i < functions->count; i++)
        if (could_report(&functions->items[i], search) && ++passed == number)
            return &functions->items[i];
    return NULL;
}

size_t nb_reporters_of(const nb_functions *functions, const nb_function *search) {
    size_t count = 0;
    while (nb_reporter_of(functions, search, count + 1))
        count++;
    return count;
}
