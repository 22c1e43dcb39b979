#include "harness/kinds/searcher/native/ranks.h"

#include "harness/base/memory.h"
#include "harness/kinds/searcher/native/files.h"
#include "harness/kinds/searcher/native/intent.h"
#include "harness/kinds/searcher/native/signatures.h"
#include "harness/kinds/searcher/native/symbols.h"
#include "harness/loaders/compiler/tokens.h"

#include <ctype.h>
#include <string.h>

/* Horspool comes before Boyer-Moore, whose name is often a part of its own. */
typedef enum {
    HORSPOOL,
    BOYER_MOORE,
    KMP,
    RABIN_KARP,
    BRUTE_FORCE,
    ANOTHER,
    UNNAMED
} algorithm;

static const struct {
    const char *parts;
    const char *initials; /* they count only as a word of the name, as in Index_BF */
} names[UNNAMED] = {
    [HORSPOOL] = {"horspool", "bmh"},
    [BOYER_MOORE] = {"boyer moore", "bm"},
    [KMP] = {"kmp knuth", ""},
    [RABIN_KARP] = {"rabin karp", "rk"},
    [BRUTE_FORCE] = {"naive brute", "bf"},
    [ANOTHER] = {"automat sunday corasick bitap zalgo z_algo", ""},
};

typedef struct {
    const nb_submission *submission;
    const nb_functions *functions;
    algorithm assigned;
} ranking;

/* The words of "bfMatch", "BFMatch" and "bf_match" are "bf match". To be freed. */
static char *words_of(const char *name) {
    nb_buffer words = {0};
    nb_buffer_add_string(&words, " ");
    for (const uint8_t *at = (const uint8_t *)name; *at; at++) {
        if (isupper(*at) && (islower(at[1]) || (at > (const uint8_t *)name && islower(at[-1]))))
            nb_buffer_add_byte(&words, ' ');
        nb_buffer_add_byte(&words, isalpha(*at) ? (uint8_t)tolower(*at) : ' ');
    }
    return (char *)words.data;
}

static algorithm algorithm_named(const char *name) {
    char *const words = words_of(name);
    size_t i = 0;
    while (i < UNNAMED && !nb_name_has_any(name, names[i].parts) &&
           !nb_mentions_any(words, names[i].initials))
        i++;
    free(words);
    return (algorithm)i;
}

static algorithm algorithm_of(const ranking *self, const nb_function *function) {
    const nb_functions *const functions = self->functions;
    algorithm named = algorithm_named(function->name);
    if (named == UNNAMED)
        named = algorithm_named(function->owner);
    for (size_t i = 0; named == UNNAMED && i < functions->count; i++)
        if (functions->items[i].file != function->file)
            return algorithm_named(self->submission->names.items[function->file]);
    return named;
}

static bool is_search(const ranking *self, const nb_function *function) {
    return nb_could_search(function) || nb_could_search_records(self->functions, function) ||
           nb_could_search_globals(self->functions, function) ||
           nb_could_search_symbols(self->functions, function) ||
           nb_could_search_files(self->functions, function);
}

/* Horspool is a simpler Boyer-Moore, and either may go by the other's name. */
static bool is_rival(const ranking *self, const nb_function *function) {
    const algorithm its = algorithm_of(self, function);
    return its != UNNAMED && its != self->assigned &&
           (its > BOYER_MOORE || self->assigned > BOYER_MOORE) && is_search(self, function);
}

static bool calls(const nb_function *caller, const nb_function *callee) {
    return nb_mentions(caller->body, callee->name) > 0;
}

/* Whether another function that it does not call searches by this algorithm. One with no such name
 * must look like a search. */
static bool has_beside(const ranking *self, const nb_function *function, algorithm sought) {
    for (size_t i = 0; i < self->functions->count; i++) {
        const nb_function *const other = &self->functions->items[i];
        if (other != function && algorithm_of(self, other) == sought && !calls(function, other) &&
            is_search(self, other) &&
            (sought != UNNAMED || (nb_is_meant_to_search(self->functions, other) &&
                                   !nb_looks_secondary(self->functions, other))))
            return true;
    }
    return false;
}

static bool runs_displaced_rival(const ranking *self, const nb_function *function) {
    for (size_t i = 0; i < self->functions->count; i++) {
        const nb_function *const other = &self->functions->items[i];
        if ((other == function || calls(function, other)) && is_rival(self, other) &&
            has_beside(self, other, self->assigned))
            return true;
    }
    return false;
}

static bool leaves_search_to_library(const nb_function *function) {
    return (nb_mentions_any(function->body, "strstr memmem") ||
            nb_has_tokens(function->body, ". find (", "")) &&
           !nb_mentions(function->body, "[");
}

/* It is there to check the author's own search against, and would beat that if it has a fault. */
static bool is_library_beside_own(const nb_functions *functions, const nb_function *function) {
    for (const nb_function *other = functions->items;
         other < functions->items + functions->count && leaves_search_to_library(function); other++)
        if (!nb_is_main(function) && nb_could_search(other) && !leaves_search_to_library(other) &&
            !calls(other, function) && !calls(function, other) && nb_shows_search(functions, other))
            return true;
    return false;
}

nb_rank nb_rank_of(const nb_submission *submission, const nb_functions *functions,
                   const nb_function *function, const char *assignment) {
    const ranking self = {submission, functions, algorithm_named(assignment ? assignment : "")};
    if (assignment && is_library_beside_own(functions, function))
        return NB_RANK_OUT;
    bool aside = nb_looks_secondary(functions, function);
    if (self.assigned >= ANOTHER) {
        /* A brute force is often there to test another search against. */
        aside = aside || nb_name_has_any(function->name, names[BRUTE_FORCE].parts);
    } else if (algorithm_of(&self, function) != self.assigned) {
        if (runs_displaced_rival(&self, function))
            return NB_RANK_OUT;
        aside = aside || has_beside(&self, function, self.assigned) ||
                (is_rival(&self, function) && has_beside(&self, function, UNNAMED));
    }
    return aside ? NB_RANK_ASIDE : NB_RANK_FIRST;
}

nb_rank nb_rank_of_entry(const char *entry, const nb_strings *menu, const char *assignment) {
    const algorithm assigned = algorithm_named(assignment ? assignment : "");
    if (assigned >= ANOTHER || algorithm_named(entry) == assigned)
        return NB_RANK_FIRST;
    for (size_t i = 0; i < menu->count; i++)
        if (algorithm_named(menu->items[i]) == assigned)
            return NB_RANK_OUT;
    return algorithm_named(entry) == UNNAMED ? NB_RANK_FIRST : NB_RANK_ASIDE;
}

bool nb_names_algorithm(const char *name) {
    return algorithm_named(name) != UNNAMED;
}
