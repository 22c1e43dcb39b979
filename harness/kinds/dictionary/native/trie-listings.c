#include "harness/kinds/dictionary/native/trie-listings.h"

#include "harness/base/memory.h"
#include "harness/kinds/dictionary/native/trie-answers.h"
#include "harness/loaders/compiler/tokens.h"

#include <string.h>

enum {
    MOST_PHRASES = 12
};

static bool is_recursive(const nb_function *function) {
    return nb_mentions(function->body, function->name) > 0;
}

nb_function nb_as_listing(const nb_function *function) {
    nb_function listing = *function;
    for (size_t i = 0; !listing.returns_strings && i < listing.count; i++)
        listing.parameters[i].is_written = false;
    return listing;
}

void nb_mark_called(const nb_functions *functions, const nb_function *caller, bool *called) {
    for (size_t i = 0; i < functions->count; i++) {
        if (!called[i] && nb_mentions(caller->body, functions->items[i].name)) {
            called[i] = true;
            nb_mark_called(functions, &functions->items[i], called);
        }
    }
}

bool nb_may_list(const nb_functions *functions, const nb_function *function) {
    if (function->returns_strings)
        return true;
    bool called[NB_MOST_FUNCTIONS] = {0};
    nb_mark_called(functions, function, called);
    for (size_t i = 0; i < functions->count; i++)
        if (called[i] && is_recursive(&functions->items[i]) && nb_may_print(&functions->items[i]))
            return !is_recursive(function);
    return false;
}

/* A phrase of small letters alone, such as the mode of fopen, could be part of a word. */
static void add_literal(nb_buffer *code, const nb_strings *phrases, size_t first) {
    nb_buffer_add_string(code, ", \"");
    const size_t start = code->length;
    for (size_t i = first; i < phrases->count; i++) {
        const char *const phrase = phrases->items[i];
        if (phrase[strspn(phrase, "abcdefghijklmnopqrstuvwxyz")])
            nb_buffer_printf(code, "%s%s", code->length > start ? "\\n" : "", phrase);
    }
    nb_buffer_add_string(code, "\"");
}

static char *printed_listing(const nb_functions *functions, const nb_function *function,
                             const char *call) {
    bool called[NB_MOST_FUNCTIONS] = {0};
    called[function - functions->items] = true;
    nb_mark_called(functions, function, called);
    nb_strings phrases = {0};
    nb_buffer code = {0};
    nb_buffer_printf(&code, "nb_prints_entries(%s", call);
    for (int recursive = 1; recursive >= 0; recursive--) {
        const size_t first = phrases.count;
        for (size_t i = 0; i < functions->count; i++)
            if (called[i] && is_recursive(&functions->items[i]) == recursive)
                nb_add_phrases(&phrases, functions->items[i].body, MOST_PHRASES);
        add_literal(&code, &phrases, first);
    }
    nb_buffer_add_string(&code, ")");
    nb_strings_free(&phrases);
    return (char *)code.data;
}

char *nb_listing(const nb_functions *functions, const nb_function *function, const char *call) {
    return function->returns_strings
               ? nb_format("for (const std::string &nb_listed : %s) nb_entry(nb_listed.data(), "
                           "nb_listed.size(), 0)",
                           call)
               : printed_listing(functions, function, call);
}

bool nb_reports_entries(const char *code) {
    return nb_mentions_any(code, "nb_entry nb_entry_if_prefixed nb_prints_entries nb_callback");
}
