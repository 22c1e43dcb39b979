#include "harness/kinds/dictionary/native/trie-roles.h"

#include "harness/base/memory.h"
#include "harness/kinds/dictionary/native/trie-answers.h"
#include "harness/kinds/dictionary/native/trie-listings.h"
#include "harness/loaders/compiler/tokens.h"

#include <string.h>

enum {
    SHARED_STEM = 4 /* letters */
};

static bool has_shape(const nb_function *function, nb_trie_role role) {
    const size_t words = nb_words_taken(function);
    if (function->is_constructor || function->is_private ||
        nb_is_named_for(function, NB_ROLE_DELETE) != (role == NB_ROLE_DELETE))
        return false;
    if (nb_reads_own_word(function))
        return role == NB_ROLE_INSERT ? !nb_is_named_for(function, NB_ROLE_SEARCH)
                                      : role == NB_ROLE_SEARCH && nb_can_answer(function) &&
                                            !nb_is_named_for_insert(function);
    if (role == NB_ROLE_LIST)
        return words == 1 && function->returns_strings;
    if (role == NB_ROLE_INSERT) /* The second string is a value, such as the word's meaning. */
        return nb_is_main(function) ? nb_reads_file(function) : words >= 1 && words <= 3;
    return (words == 1 ||
            (words == 2 && role == NB_ROLE_SEARCH && nb_is_named_for_search(function))) &&
           !nb_reads_file(function) && (role == NB_ROLE_DELETE || nb_can_answer(function));
}

static bool is_named_for(const nb_function *function, nb_trie_role role) {
    return role == NB_ROLE_SEARCH ? nb_is_named_for_search(function)
                                  : nb_is_named_for(function, role);
}

/* As insert_word starts the recursion of insertion_helper. */
static bool starts_recursion(const nb_function *starter, const nb_function *function,
                             nb_trie_role role) {
    return starter->count < function->count && is_named_for(starter, role) &&
           strncasecmp(starter->name, function->name, SHARED_STEM) == 0 &&
           nb_mentions(function->body, function->name) &&
           !nb_mentions_any(starter->body, "fopen ifstream fstream");
}

/* Whether `other` does the job in a plainer way, so that `function` is not to be tried for it. A
 * file's reader is tried only if nothing is named for inserting, or if it is the `load` of the
 * spelling checker that many courses set, whose other functions are helpers. Main is tried only if
 * it hands its words to nothing but a search. One that reads its own word is the last resort. */
static bool gives_way(const nb_function *function, const nb_function *other, nb_trie_role role) {
    if (nb_reads_own_word(function) || nb_reads_own_word(other))
        return !nb_reads_own_word(other) &&
               (is_named_for(other, role) || nb_mentions(function->body, other->name));
    if (nb_is_main(function) || nb_is_main(other))
        return !nb_is_main(other) &&
               (nb_is_named_for_insert(other) ||
                (nb_mentions(function->body, other->name) && !nb_is_named_for_search(other)));
    if (role == NB_ROLE_INSERT && nb_reads_file(function) != nb_reads_file(other)) {
        const nb_function *const reader = nb_reads_file(other) ? other : function;
        const bool leads = strcmp(reader->name, "load") == 0 && reader->count == 1;
        return reader == other ? leads : !leads && nb_is_named_for(other, role);
    }
    if (role == NB_ROLE_SEARCH && other->returns == NB_TYPE_VOID)
        return function->returns == NB_TYPE_VOID && strstr(function->name, other->name) &&
               strcmp(function->name, other->name) != 0 && nb_mentions(other->body, function->name);
    /* A method that takes more than the one that prints may need a node that only its class has. */
    if (role == NB_ROLE_SEARCH && function->returns == NB_TYPE_VOID)
        return other->returns == NB_TYPE_NUMBER && nb_is_named_for_search(other) &&
               (!other->owner[0] || other->count <= function->count) &&
               (!nb_is_named_for_search(function) || nb_mentions(function->body, other->name));
    const bool is_plainer = strcmp(function->name, other->name) == 0
                                ? other->count < function->count
                                : strstr(function->name, other->name) != NULL;
    return (is_plainer || starts_recursion(other, function, role)) &&
           nb_mentions(other->body, function->name);
}

static bool has_insert_and_search(const nb_functions *functions, size_t file) {
    bool inserts = false;
    bool searches = false;
    for (size_t i = 0; i < functions->count; i++) {
        const nb_function *const function = &functions->items[i];
        const bool is_here = function->file == file;
        inserts |=
            is_here && has_shape(function, NB_ROLE_INSERT) && nb_is_named_for_insert(function);
        searches |=
            is_here && has_shape(function, NB_ROLE_SEARCH) && nb_is_named_for_search(function);
    }
    return inserts && searches;
}

static bool is_named_for_trie(const nb_submission *submission, size_t file) {
    const char *const name = submission->names.items[file];
    const char *const slash = strrchr(name, '/');
    return strcasestr(slash ? slash : name, "trie") != NULL;
}

/* A folder may hold a hash table or a tree beside trie.c, for comparison. Their functions call
 * nothing of that file. */
static bool is_of_other_structure(const nb_submission *submission, const nb_functions *functions,
                                  const nb_function *function) {
    if (is_named_for_trie(submission, function->file))
        return false;
    bool has_trie = false;
    for (size_t i = 0; i < functions->count; i++) {
        const nb_function *const other = &functions->items[i];
        if (!is_named_for_trie(submission, other->file))
            continue;
        if (nb_mentions(function->body, other->name))
            return false;
        has_trie = has_trie || has_insert_and_search(functions, other->file);
    }
    return has_trie;
}

bool nb_can_play(const nb_submission *submission, const nb_functions *functions,
                 const nb_function *function, nb_trie_role role) {
    bool can = has_shape(function, role) && !is_of_other_structure(submission, functions, function);
    for (size_t i = 0; can && i < functions->count; i++) {
        const nb_function *const other = &functions->items[i];
        can = !has_shape(other, role) || !gives_way(function, other, role) ||
              is_of_other_structure(submission, functions, other);
    }
    return can;
}

/* Whether the class has a method that passes its word to `function`. */
static bool passes_word_on(const nb_functions *functions, const char *owner,
                           const nb_function *function, nb_trie_role role) {
    for (size_t i = 0; i < functions->count; i++) {
        const nb_function *const method = &functions->items[i];
        if (strcmp(method->owner, owner) == 0 && method->count == 1 && has_shape(method, role) &&
            is_named_for(method, role) && nb_mentions(method->body, function->name))
            return true;
    }
    return false;
}

bool nb_is_wrapped(const nb_functions *functions, nb_trie_pair pair) {
    for (size_t i = 0; i < functions->count; i++) {
        const nb_function *const maker = &functions->items[i];
        if (maker->is_constructor && maker->count == 0 && !maker->is_private &&
            strcmp(maker->owner, pair.insert->owner) != 0 &&
            passes_word_on(functions, maker->owner, pair.insert, NB_ROLE_INSERT) &&
            passes_word_on(functions, maker->owner, pair.search, NB_ROLE_SEARCH))
            return true;
    }
    return false;
}

/* Whether the name is made of these parts alone, beside any for the word and the trie. */
static bool is_made_of(const char *name, const char *const *verbs) {
    static const char *const nouns[] = {"word", "key", "trie", "_", NULL};
    const char *const *const lists[] = {verbs, nouns};
    for (size_t i = 0; i < NB_COUNT(lists); i++)
        for (const char *const *part = lists[i]; *part; part++)
            if (strncasecmp(name, *part, strlen(*part)) == 0)
                return is_made_of(name + strlen(*part), verbs);
    return !name[0];
}

/* As `search`, `searchWord` and `trie_lookup` are, and `searchNode` is not. */
static bool is_simply_called_search(const char *name) {
    return is_made_of(name, (const char *const[]){"search", "contains", "lookup", NULL});
}

/* As `key_exists` and `isPresent` are. */
static bool is_simply_called_test(const char *name) {
    return is_made_of(name, (const char *const[]){"exists", "exist", "has", "present", "member",
                                                  "is", "in", "buscar", "busca", NULL});
}

bool nb_is_meant_as_search(const nb_functions *functions, const nb_function *function) {
    bool is_called_so = is_simply_called_test(function->name);
    for (size_t i = 0; i < functions->count; i++) {
        const nb_function *const other = &functions->items[i];
        if (other == function || !has_shape(other, NB_ROLE_SEARCH) || nb_reads_own_word(other) ||
            !nb_is_named_for_search(other))
            continue;
        if (nb_mentions(other->body, function->name))
            return false;
        is_called_so = is_called_so && !is_simply_called_search(other->name);
    }
    const bool takes_root =
        function->count == 2 && (function->owner[0] ? function->parameters[0].is_member
                                                    : nb_record_taken(function)[0] != 0);
    return nb_is_named_for_search(function) &&
           (is_called_so || is_simply_called_search(function->name)) &&
           function->returns == NB_TYPE_NUMBER && (function->count == 1 || takes_root);
}

/* A helper that gives the node of a prefix is none, unless it is simply called so. */
static bool may_be_search(const nb_function *function, bool is_helper) {
    if (function->is_constructor || nb_is_main(function) || nb_is_named_for_insert(function) ||
        nb_is_named_for(function, NB_ROLE_DELETE) || nb_is_named_for(function, NB_ROLE_PREFIX_TEST))
        return false;
    if (nb_words_taken(function) == 0)
        return !is_helper && nb_is_named_for_search(function) && nb_may_print(function);
    if (is_helper)
        return is_simply_called_search(function->name) ||
               (function->returns == NB_TYPE_NUMBER && nb_record_taken(function)[0] &&
                !nb_may_print(function));
    return function->returns != NB_TYPE_VOID ||
           (nb_may_print(function) &&
            (nb_is_named_for_search(function) || !nb_mentions(function->body, function->name)));
}

bool nb_is_only_query(const nb_functions *functions, nb_trie_pair pair) {
    bool helps[NB_MOST_FUNCTIONS] = {0};
    nb_mark_called(functions, pair.insert, helps);
    nb_mark_called(functions, pair.search, helps);
    for (size_t i = 0; i < functions->count; i++) {
        const nb_function *const other = &functions->items[i];
        const bool sees_trie = strcmp(nb_record_taken(other), nb_record_taken(pair.insert)) == 0;
        if (other != pair.insert && other != pair.search &&
            (sees_trie || nb_is_named_for_search(other)) && may_be_search(other, helps[i]))
            return false;
    }
    return true;
}

/* Whether it, or a function that it calls, has one of the phrases. A constructor seems to be called
 * wherever its class is named, so it does not count. */
static bool reaches(const nb_functions *functions, const nb_function *function,
                    const char *const *phrases) {
    bool called[NB_MOST_FUNCTIONS] = {0};
    called[function - functions->items] = true;
    nb_mark_called(functions, function, called);
    for (size_t i = 0; i < functions->count; i++)
        for (size_t j = 0; called[i] && !functions->items[i].is_constructor && phrases[j]; j++)
            if (nb_has_tokens(functions->items[i].body, phrases[j], ""))
                return true;
    return false;
}

bool nb_looks_like_trie(const nb_functions *functions, nb_trie_pair pair) {
    static const char *const allocations[] = {"malloc",      "calloc",      "new",
                                              "make_unique", "make_shared", NULL};
    static const char *const links[] = {"->", NULL};
    static const char *const letters[] = {"[", "(*", ".at(", NULL};
    if (!reaches(functions, pair.insert, allocations) || !reaches(functions, pair.insert, links) ||
        nb_reads_file(pair.insert))
        return false;
    if (nb_is_plainly_named_search(pair.search))
        return true;
    return nb_words_taken(pair.search) == 1 && !nb_is_named_for_insert(pair.search) &&
           !nb_is_named_for(pair.search, NB_ROLE_PREFIX_TEST) &&
           strcmp(nb_record_taken(pair.search), nb_record_taken(pair.insert)) == 0 &&
           !nb_mentions(pair.insert->body, pair.search->name) &&
           !nb_may_list(functions, pair.search) && reaches(functions, pair.search, links) &&
           reaches(functions, pair.search, letters) &&
           !reaches(functions, pair.search, allocations);
}
