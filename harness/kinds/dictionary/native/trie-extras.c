#include "harness/kinds/dictionary/native/trie-extras.h"

#include "harness/base/memory.h"
#include "harness/kinds/dictionary/native/trie-listings.h"
#include "harness/loaders/compiler/tokens.h"

#include <string.h>

bool nb_may_play_unnamed(const nb_functions *functions, const nb_function *function,
                         nb_trie_pair pair, nb_trie_role role) {
    if (function == pair.insert || function->is_constructor || nb_words_taken(function) != 1 ||
        nb_reads_file(function) || nb_mentions(pair.insert->body, function->name) ||
        nb_mentions(pair.search->body, function->name) ||
        nb_is_named_for(function, NB_ROLE_INSERT) || nb_is_named_for(function, NB_ROLE_DELETE))
        return false;
    if (role == NB_ROLE_DELETE)
        return !function->returns_strings && !nb_is_named_for(function, NB_ROLE_SEARCH) &&
               !nb_is_named_for(function, NB_ROLE_PREFIX_TEST);
    if (role == NB_ROLE_LIST)
        return nb_may_list(functions, function);
    return function->returns == NB_TYPE_NUMBER;
}

/* A delete that frees the root with the last word leaves it to its caller to make another. */
static char *deletion(const nb_function *function, const nb_trie_start *start, const char *call) {
    const char *const root = start->root.pointer;
    const bool returned = nb_returns_root(function, start->root);
    nb_buffer code = {0};
    nb_buffer_printf(&code, "%s%s%s", returned ? root : "", returned ? " = " : "", call);
    if ((returned || nb_takes_root_by_address(function)) && start->fresh)
        nb_buffer_printf(&code, "; if (!%s) %s = %s", root, root, start->fresh);
    return (char *)code.data;
}

char *nb_extra_call(const nb_functions *functions, const nb_function *function,
                    const nb_trie_start *start, nb_trie_role role) {
    const nb_function called = role == NB_ROLE_LIST ? nb_as_listing(function) : *function;
    char *const call = nb_trie_call_on(&called, start);
    char *code = NULL;
    if (call && role == NB_ROLE_DELETE)
        code = deletion(function, start, call);
    else if (call && role == NB_ROLE_LIST &&
             !(function->returns_strings && strcasestr(function->name, "wild")))
        code = nb_listing(functions, function, call);
    else if (call && role == NB_ROLE_PREFIX_TEST && function->returns == NB_TYPE_NUMBER &&
             !strcasestr(function->name, "longest"))
        code = nb_copy_string(call);
    free(call);
    return code;
}

static bool has_destructor(const nb_submission *submission, const char *record) {
    const char *const name = record + strlen(record);
    size_t length = 0;
    while (length < strlen(record) && !strchr(": ", *(name - length - 1)))
        length++;
    for (size_t i = 0; length > 0 && i < submission->texts.count; i++)
        for (nb_token token = {submission->texts.items[i], 0};
             (token = nb_next_token(token)).length > 0;)
            if (nb_token_is(token, "~") && nb_token_is(nb_next_token(token), name - length))
                return true;
    return false;
}

/* Whatever its name, it frees a trie if it frees and calls itself, or only calls one that does. */
static bool frees_nodes(const nb_functions *functions, const nb_function *function) {
    for (size_t i = 0; i < functions->count; i++) {
        const nb_function *const other = &functions->items[i];
        if (nb_words_taken(other) == 0 && nb_mentions(other->body, other->name) &&
            nb_mentions_any(other->body, "free delete") &&
            (other == function ||
             (nb_mentions(function->body, other->name) &&
              !nb_mentions_any(function->body, "for while printf cout") && !nb_is_main(function))))
            return true;
    }
    return false;
}

/* Of several functions that free, it takes one that none of the others calls. */
static const nb_function *freeing_function(const nb_functions *functions,
                                           const nb_trie_start *start) {
    const nb_function *outermost = NULL;
    for (size_t i = 0; i < functions->count; i++) {
        const nb_function *const function = &functions->items[i];
        char *const call =
            nb_words_taken(function) == 0 && !function->is_constructor &&
                    !nb_reads_own_word(function) &&
                    (nb_is_named_for(function, NB_ROLE_FREE) || frees_nodes(functions, function))
                ? nb_trie_call_on(function, start)
                : NULL;
        if (call && !(outermost && nb_mentions(outermost->body, function->name)))
            outermost = function;
        free(call);
    }
    return outermost;
}

/* Whether it has `free(root)` or `delete root`, for its first parameter. */
static bool frees_its_root(const nb_function *function) {
    for (nb_token token = {function->body, 0}; (token = nb_next_token(token)).length > 0;) {
        nb_token name = nb_next_token(token);
        name = nb_token_is(name, "(") ? nb_next_token(name) : name;
        const nb_token after = nb_next_token(name);
        if ((nb_token_is(token, "free") || nb_token_is(token, "delete")) && function->count > 0 &&
            nb_token_is(name, function->parameters[0].name) &&
            (nb_token_is(after, ")") || nb_token_is(after, ";")))
            return true;
    }
    return false;
}

static bool submission_mentions(const nb_submission *submission, const char *words) {
    for (size_t i = 0; i < submission->texts.count; i++)
        if (nb_mentions_any(submission->texts.items[i], words))
            return true;
    return false;
}

char *nb_destroying_call(const nb_submission *submission, const nb_functions *functions,
                         const nb_trie_start *start, size_t file) {
    const bool is_cxx = nb_is_cxx_name(submission->names.items[file]);
    const bool destructs = has_destructor(submission, start->root.record);
    const nb_function *const function = destructs ? NULL : freeing_function(functions, start);
    const bool root_remains =
        !function || function->owner[0] || (start->is_lent && !frees_its_root(function));
    nb_buffer code = {0};
    char *const call = function ? nb_trie_call_on(function, start) : NULL;
    if (call)
        nb_buffer_printf(&code, "%s; ", call);
    free(call);
    if (root_remains && start->root.pointer && (!start->is_global || destructs) &&
        (is_cxx ? destructs || nb_mentions(start->create, "new") : start->is_lent))
        nb_buffer_printf(&code, is_cxx ? "delete %s; " : "__builtin_free(%s); ",
                         start->root.pointer);
    /* The library's containers free themselves when the program ends. */
    if (start->is_global && submission_mentions(submission, "malloc calloc new"))
        nb_buffer_add_string(&code, "nb_all_is_freed; ");
    char *const whole =
        code.length > 0 ? nb_format("%.*s", (int)code.length - 2, code.data) : nb_copy_string("{}");
    nb_buffer_free(&code);
    return whole;
}
