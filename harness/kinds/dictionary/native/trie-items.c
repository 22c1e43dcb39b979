#include "harness/kinds/dictionary/native/trie-items.h"

#include "harness/base/memory.h"
#include "harness/kinds/dictionary/native/trie-calls.h"

#include <string.h>

enum {
    DEEPEST_MEMBER = 2
};

/* Adds statements that give the key to each string in the record at `place`, and its length to each
 * number. Returns whether it has a string. */
static bool fill(nb_buffer *out, const nb_functions *functions, const char *record,
                 const char *place, size_t depth) {
    bool has_string = false;
    for (size_t i = 0; i < functions->member_count; i++) {
        const nb_parameter *const member = &functions->members[i].variable;
        if (strcmp(functions->members[i].owner, record) != 0)
            continue;
        if (strcmp(member->record, record) == 0) /* It is a node. */
            return false;
        const bool is_chars = member->type == NB_TYPE_CHARS && member->is_char;
        has_string |= is_chars || member->type == NB_TYPE_STRING;
        if (is_chars && member->is_array) {
            nb_buffer_printf(out, "__builtin_strcpy((char *)%s%s, key); ", place, member->name);
        } else if (is_chars || member->type == NB_TYPE_STRING || member->type == NB_TYPE_NUMBER) {
            nb_buffer_printf(out, "%s%s = %s; ", place, member->name,
                             is_chars             ? "__builtin_strdup(key)"
                             : nb_is_word(member) ? "std::string(key, length)"
                                                  : "length");
        } else if (member->type == NB_TYPE_RECORD && member->depth == 0 && depth < DEEPEST_MEMBER) {
            char *const inner = nb_format("%s%s.", place, member->name);
            has_string |= fill(out, functions, member->record, inner, depth + 1);
            free(inner);
        }
    }
    return has_string;
}

/* An expression for a pointer to a new item, or NULL. */
static char *item_of(const nb_functions *functions, const char *record, bool is_cxx) {
    for (size_t i = 0; i < functions->count; i++) {
        const nb_function *const maker = &functions->items[i];
        if (maker->is_constructor && strcmp(maker->owner, record) == 0 && nb_words_taken(maker) > 0)
            return nb_trie_call(maker, (nb_trie_root){NULL, ""});
    }
    nb_buffer statements = {0};
    char *const block = nb_allocation_of(record, is_cxx);
    char *const item = fill(&statements, functions, record, "nb_item->", 0)
                           ? nb_format("({ %s *nb_item = %s; %snb_item; })", record, block,
                                       nb_buffer_string(&statements))
                           : NULL;
    free(block);
    nb_buffer_free(&statements);
    return item;
}

/* The root comes before the item, so the last is tried first. */
static void mark(nb_function *function, const nb_functions *functions, bool is_cxx,
                 nb_strings *texts) {
    for (size_t i = function->count; i-- > 0 && nb_words_taken(function) == 0;) {
        nb_parameter *const parameter = &function->parameters[i];
        char *const item = parameter->type == NB_TYPE_RECORD && parameter->depth <= 1 &&
                                   !strcasestr(parameter->record, "node") &&
                                   strcmp(parameter->record, function->owner) != 0
                               ? item_of(functions, parameter->record, is_cxx)
                               : NULL;
        if (!item)
            continue;
        nb_strings_printf(texts, "%s%s", parameter->depth == 0 ? "*" : "", item);
        parameter->argument = texts->items[texts->count - 1];
        parameter->type = NB_TYPE_STRING;
        free(item);
    }
}

void nb_mark_items(nb_functions *functions, const nb_submission *submission, nb_strings *texts) {
    for (size_t i = 0; i < functions->count; i++)
        if (nb_is_named_for(&functions->items[i], NB_ROLE_INSERT) &&
            !functions->items[i].is_private && nb_words_taken(&functions->items[i]) > 0)
            return;
    for (size_t i = 0; i < functions->count; i++) {
        nb_function *const function = &functions->items[i];
        if (nb_is_named_for(function, NB_ROLE_INSERT) || nb_is_plainly_named_search(function))
            mark(function, functions, nb_is_cxx_name(submission->names.items[function->file]),
                 texts);
    }
}
