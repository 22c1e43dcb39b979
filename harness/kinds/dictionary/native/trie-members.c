#include "harness/kinds/dictionary/native/trie-members.h"

#include "harness/base/memory.h"

#include <string.h>

/* What ends the first argument of a call, if that is like `trie.top` or `trie->get_top()`. */
static nb_token member_passed(nb_token open) {
    const nb_token close = nb_closing_token(open);
    nb_token before = open;
    nb_token last = open;
    const char *end = open.start;
    for (nb_token token = open;
         (token = nb_next_token(token)).start < close.start && !nb_token_is(token, ",");) {
        if (nb_token_is(token, "(") && token.start[1] == ')') {
            token = nb_next_token(token);
        } else {
            before = last;
            last = token;
        }
        end = token.start + token.length;
    }
    const bool is_member = nb_token_is_among(before, ">.") && nb_token_is_word(last);
    return (nb_token){last.start, is_member ? (size_t)(end - last.start) : 0};
}

/* A method is handed the members of nodes by its own class, so those calls do not count. */
static nb_token member_passed_to(const nb_function *function, const nb_functions *functions) {
    if (function->count == 0 || function->parameters[0].type != NB_TYPE_RECORD)
        return (nb_token){0};
    for (size_t i = 0; i < functions->count; i++) {
        const nb_function *const caller = &functions->items[i];
        if (strcmp(caller->name, function->name) == 0 ||
            (function->owner[0] && strcmp(caller->owner, function->owner) == 0))
            continue;
        for (nb_token called = {caller->body, 0};
             (called = nb_next_called_word(called)).length > 0;) {
            const nb_token member = nb_token_is(called, function->name)
                                        ? member_passed(nb_next_token(called))
                                        : (nb_token){0};
            if (member.length > 0)
                return member;
        }
    }
    return (nb_token){0};
}

char *nb_member_passed_to(const nb_function *function, const nb_functions *functions,
                          nb_trie_root root) {
    const nb_token member =
        root.pointer && !function->owner[0] ? member_passed_to(function, functions) : (nb_token){0};
    return member.length > 0 ? nb_format("%s->%.*s", root.pointer, (int)member.length, member.start)
                             : NULL;
}

/* A public method that gives a node of this type for no arguments, and does not make one. */
static const nb_function *getter_for(const nb_function *method, const nb_functions *functions) {
    for (size_t i = 0; method->count > 0 && i < functions->count; i++) {
        const nb_function *const other = &functions->items[i];
        if (other->count == 0 && !other->is_private && strcmp(other->owner, method->owner) == 0 &&
            nb_returns_root(other, (nb_trie_root){"", method->parameters[0].record}) &&
            !nb_mentions_any(other->body, "malloc calloc new"))
            return other;
    }
    return NULL;
}

void nb_mark_own_roots(nb_functions *functions) {
    for (size_t i = 0; i < functions->count; i++) {
        nb_function *const method = &functions->items[i];
        nb_parameter *const node = &method->parameters[0];
        if (!method->owner[0])
            continue;
        const nb_token member = member_passed_to(method, functions);
        const nb_function *const getter = getter_for(method, functions);
        char *const name = member.length > 0 ? nb_format("%.*s", (int)member.length, member.start)
                           : getter && node->depth == 1 && !node->by_reference
                               ? nb_format("%s()", getter->name)
                               : NULL;
        node->is_member = name && strlen(name) < sizeof node->name;
        if (node->is_member)
            memcpy(node->name, name, strlen(name) + 1);
        free(name);
    }
}
