#include "harness/kinds/searcher/native/globals.h"

#include "harness/base/memory.h"
#include "harness/kinds/searcher/native/signatures.h"
#include "harness/loaders/compiler/tokens.h"

#include <string.h>

static bool names(const nb_function *function, const char *name) {
    for (size_t i = 0; i < function->count; i++)
        if (strcmp(function->parameters[i].name, name) == 0)
            return false;
    return nb_mentions(function->body, name) > 0;
}

static bool uses(const nb_functions *functions, const nb_function *function,
                 const nb_global *global) {
    if (global->file != function->file)
        return false;
    for (size_t i = 0; i < functions->count; i++) {
        const nb_function *const other = &functions->items[i];
        if ((other == function || nb_mentions(function->body, other->name)) &&
            names(other, global->variable.name))
            return true;
    }
    return false;
}

static const nb_parameter *string_taken_by(const nb_function *function) {
    for (size_t i = 0; i < function->count; i++)
        if (nb_is_text_type(function->parameters[i].type))
            return &function->parameters[i];
    return NULL;
}

nb_global_strings nb_global_strings_of(const nb_functions *functions, const nb_function *function,
                                       bool swapped) {
    const nb_parameter *const taken = string_taken_by(function);
    const nb_parameter *first = NULL;
    for (size_t i = 0; i < functions->global_count; i++) {
        const nb_parameter *const variable = &functions->globals[i].variable;
        if (!nb_is_text_type(variable->type) || !uses(functions, function, &functions->globals[i]))
            continue;
        if (taken)
            return nb_names_pattern(taken->name) != swapped ? (nb_global_strings){variable, NULL}
                                                            : (nb_global_strings){NULL, variable};
        if (first)
            return nb_names_pattern(first->name) != swapped ? (nb_global_strings){variable, first}
                                                            : (nb_global_strings){first, variable};
        first = variable;
    }
    return (nb_global_strings){0};
}

/* Whether what follows the token gives it the string's length and no more. */
static bool is_given_length(nb_token token, const char *string) {
    token = nb_next_token(token);
    if (!nb_token_is(token, "="))
        return false;
    bool measures = false;
    bool of_string = false;
    while ((token = nb_next_token(token)).length > 0 && !strchr(";,", *token.start)) {
        if (nb_token_is(token, string))
            of_string = true;
        else if (nb_token_is(token, "strlen") || nb_token_is(token, "length") ||
                 nb_token_is(token, "size"))
            measures = true;
        else if (!strchr("().", *token.start) && !nb_token_is(token, "int"))
            return false;
    }
    return measures && of_string;
}

bool nb_gives_length(const char *body, const char *number, const char *string) {
    for (nb_token token = {body, 0}; (token = nb_next_token(token)).length > 0;)
        if (nb_token_is(token, number) && is_given_length(token, string))
            return true;
    return false;
}

static bool holds_length(const nb_functions *functions, const char *number, const char *string) {
    for (size_t i = 0; i < functions->count; i++)
        if (nb_gives_length(functions->items[i].body, number, string))
            return true;
    return false;
}

/* "n" or "m" if the global holds that length, or else NULL. */
static const char *length_in(const nb_functions *functions, const char *number,
                             nb_global_strings strings) {
    if (strings.text && holds_length(functions, number, strings.text->name))
        return "n";
    if (strings.pattern && holds_length(functions, number, strings.pattern->name))
        return "m";
    return nb_mentions_any(number, "n N") ? "n" : nb_mentions_any(number, "m M") ? "m" : NULL;
}

static void write_string(nb_buffer *setup, const nb_parameter *global, const char *string,
                         const char *length) {
    if (global->is_array)
        nb_buffer_printf(setup, "nb_fill(nb_global(%s), %s, %s)", global->name, string, length);
    else if (global->type == NB_TYPE_CHAR_VECTOR)
        nb_buffer_printf(setup, "nb_global(%s).assign(&%s[0], &%s[0] + %s)", global->name, string,
                         string, length);
    else
        nb_buffer_printf(setup, "nb_global(%s) = %s", global->name, string);
}

void nb_globals_write(nb_buffer *setup, const nb_functions *functions, const nb_function *function,
                      nb_global_strings strings) {
    if (strings.text)
        write_string(setup, strings.text, "text", "n");
    nb_buffer_add_string(setup, strings.text && strings.pattern ? "; " : "");
    if (strings.pattern)
        write_string(setup, strings.pattern, "pattern", "m");
    for (size_t i = 0; i < functions->global_count; i++) {
        const nb_global *const global = &functions->globals[i];
        const char *const name = global->variable.name;
        if (global->variable.type != NB_TYPE_NUMBER || global->file != function->file ||
            strchr(name, ':'))
            continue;
        const char *const length = length_in(functions, name, strings);
        if (length)
            nb_buffer_printf(setup, "; nb_global(%s) = %s", name, length);
        else if (uses(functions, function, global))
            nb_buffer_printf(setup, "; nb_renew(nb_global(%s))", name);
    }
}

/* The string whose length the body gives to the number; or the end of the body. */
static nb_token string_measured(const char *body, const char *number) {
    nb_token token = {body, 0};
    for (bool gives = false; !gives && (token = nb_next_token(token)).length > 0;) {
        char *const string = nb_format("%.*s", (int)token.length, token.start);
        gives = nb_token_is_word(token) && nb_gives_length(body, number, string);
        free(string);
    }
    return token;
}

static bool measures_pattern(const char *body, const char *number) {
    const nb_token token = string_measured(body, number);
    char *const string = nb_format("%.*s", (int)token.length, token.start);
    const bool measures =
        nb_names_pattern(string) || (!string[0] && nb_mentions_any(number, "m M"));
    free(string);
    return measures;
}

/* Whether main measures or reads the number, and the functions that name it only use it. */
static bool is_set_by_main(const nb_functions *functions, const nb_function *entry,
                           const char *number) {
    bool is_used = false;
    for (const nb_function *each = functions->items; each < functions->items + functions->count;
         each++) {
        if (each == entry || !names(each, number))
            continue;
        if (nb_has_tokens(each->body, "@ =", number) && !nb_has_tokens(each->body, "@ = =", number))
            return false;
        is_used = true;
    }
    return is_used &&
           (string_measured(entry->body, number).length > 0 ||
            (nb_mentions_any(number, "n m N M") && (nb_has_tokens(entry->body, ", & @", number) ||
                                                    nb_has_tokens(entry->body, "> > @", number))));
}

void nb_global_lengths_write(nb_buffer *setup, const nb_functions *functions,
                             const nb_function *function, bool crossed) {
    const nb_function *const entry = nb_function_named(functions, "main");
    const char *lengths[2] = {0};
    size_t count = 0;
    for (size_t i = 0; entry && i < functions->global_count; i++) {
        const nb_global *const global = &functions->globals[i];
        const char *const name = global->variable.name;
        if (count < 2 && global->variable.type == NB_TYPE_NUMBER &&
            global->file == function->file && is_set_by_main(functions, entry, name))
            lengths[count++] = name;
    }
    bool of_pattern = count > 0 && measures_pattern(entry->body, lengths[0]) != crossed;
    for (size_t i = 0; i < count; i++, of_pattern = !of_pattern)
        nb_buffer_printf(setup, "%snb_global(%s) = %s", setup->length > 0 ? "; " : "", lengths[i],
                         of_pattern ? "m" : "n");
}
