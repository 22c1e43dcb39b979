#include "harness/loaders/native/call-sites.h"

#include "harness/base/memory.h"
#include "harness/loaders/compiler/tokens.h"

#include <string.h>

/* A token and its neighbours. Outside all brackets lies a mark that is its own neighbour. */
typedef struct piece {
    nb_token token;
    const struct piece *before, *after;
    struct piece *partner;   /* of a bracket */
    struct piece *enclosing; /* the innermost bracket that is open */
} piece;

static bool is_among(const piece *at, const char *marks) {
    return nb_token_is_among(at->token, marks);
}

static bool is(const piece *at, const char *text) {
    return nb_token_is(at->token, text);
}

/* A word that an expression can follow is no name. */
static bool is_name(const piece *at) {
    return nb_token_is_word(at->token) && !is(at, "return") && !is(at, "else") && !is(at, "do");
}

/* The first piece is the outer mark, and the last one leads back to it. */
static piece *take_apart(const char *code) {
    size_t count = 1;
    for (nb_token token = {code, 0}; (token = nb_next_token(token)).length > 0;)
        count++;
    piece *const outer = nb_allocate(count, sizeof *outer);
    *outer = (piece){{"{", 1}, outer, outer, outer, outer};
    piece *open = outer;
    nb_token token = {code, 0};
    for (piece *at = outer + 1; at < outer + count; at++) {
        token = nb_next_token(token);
        *at = (piece){token, at - 1, at + 1 < outer + count ? at + 1 : outer, outer, open};
        if (is_among(at, "([{")) {
            open = at;
        } else if (is_among(at, ")]}") && open != outer) {
            at->partner = open;
            open->partner = at;
            open = at->enclosing = open->enclosing;
        }
    }
    outer->after = count > 1 ? outer + 1 : outer;
    return outer;
}

/* Where the call starts that has this name. */
static const piece *start_of(const piece *name) {
    const piece *start = name;
    for (;;) {
        const piece *at = start->before;
        const bool two_marks =
            (is(at, ">") && is(at->before, "-")) || (is(at, ":") && is(at->before, ":"));
        if (!two_marks && !is(at, "."))
            return start;
        start = two_marks ? at->before : at;
        while (is(start->before, "]"))
            start = start->before->partner;
        if (is(start->before, ")"))
            start = start->before->partner;
        if (is_name(start->before))
            start = start->before;
    }
}

/* Whether a parenthesis only groups, and holds no arguments or condition. */
static bool groups(const piece *open) {
    return is(open, "(") && !is_name(open->before) && !is_among(open->before, ")]>");
}

static bool ends_label(const piece *colon) {
    const piece *at = colon;
    while (!is_among(at, "?;{}"))
        at = at->before;
    return is(colon, ":") && !is(at, "?");
}

static bool starts_statement(const piece *first) {
    const piece *const before = first->before;
    return is(first->enclosing, "{") &&
           (is_among(before, ";{}") || is(before, "else") || is(before, "do") ||
            ends_label(before) || (is(before, ")") && is_name(before->partner->before)));
}

/* Of the expression from `first` to `last`. */
static nb_value_fate fate_of(const piece *first, const piece *last) {
    const piece *const before = first->before;
    const piece *const after = last->after;
    const piece *const open = first->enclosing;
    if (is(before, "return") && is(after, ";"))
        return NB_VALUE_RETURNED;
    if (is(before, ")") && is(before->before, "void"))
        return NB_VALUE_DROPPED;
    if (is_among(before, "(,") && is_among(after, ",)") && groups(open))
        return is(after, ",") ? NB_VALUE_DROPPED : fate_of(open, after);
    if (is(open, "(") && is(open->before, "for"))
        return (is_among(before, "(;,") && is_among(after, ",)")) ||
                       (before == open && is(after, ";"))
                   ? NB_VALUE_DROPPED
                   : NB_VALUE_USED;
    if (!is_among(after, ";,") || !(starts_statement(first) || (is(before, ",") && is(open, "{"))))
        return NB_VALUE_USED;
    /* The last statement of ({ ... }) gives the value of the whole. */
    return is(open->before, "(") && after->after == open->partner
               ? fate_of(open->before, open->partner->after)
               : NB_VALUE_DROPPED;
}

nb_call_sites nb_find_calls(const char *code, const char *name) {
    nb_call_sites sites = {0};
    piece *const outer = take_apart(code);
    for (const piece *at = outer->after; at != outer; at = at->after) {
        /* After a type, the name is being declared. */
        if (!is(at, name) || !is(at->after, "(") || is_name(at->before))
            continue;
        const piece *const first = start_of(at);
        const piece *const last = at->after->partner;
        sites.items = nb_resize(sites.items, sites.count + 1, sizeof *sites.items);
        sites.items[sites.count++] =
            (nb_call_site){first->token.start, at->token.start, fate_of(first, last),
                           starts_statement(first) && is(last->after, ";")};
    }
    free(outer);
    return sites;
}
