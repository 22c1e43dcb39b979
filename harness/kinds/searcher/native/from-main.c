#include "harness/kinds/searcher/native/from-main.h"

#include "harness/base/memory.h"
#include "harness/kinds/searcher/native/globals.h"
#include "harness/kinds/searcher/native/signatures.h"
#include "harness/loaders/compiler/tokens.h"

#include <ctype.h>
#include <string.h>

static char *text_of(nb_token token) {
    return nb_format("%.*s", (int)token.length, token.start);
}

/* The next token that is this word, or the end of the text. */
static nb_token next_mention(nb_token token, const char *word) {
    while ((token = nb_next_token(token)).length > 0 && !nb_token_is(token, word))
        continue;
    return token;
}

/* Negative unless the token is a whole number and one of the marks follows it. */
static long number_before(nb_token token, const char *marks) {
    char *end = NULL;
    const long number = isdigit((unsigned char)*token.start) ? strtol(token.start, &end, 0) : -1;
    return end == token.start + token.length && nb_token_is_among(nb_next_token(token), marks)
               ? number
               : -1;
}

/* The first token of an argument of the call that has this name. */
static nb_token argument_of(nb_token name, size_t index) {
    nb_token token = nb_next_token(name);
    while (index > 0 && (token = nb_next_token(token)).length > 0 &&
           !nb_token_is_among(token, ")")) {
        if (nb_token_is_among(token, "({"))
            token = nb_closing_token(token);
        index -= nb_token_is_among(token, ",");
    }
    return index == 0 ? nb_next_token(token) : token;
}

/* Beside its one assignment and the call, the variable may only be declared, or be an operand. */
static long only_value_of(const char *body, const char *variable, nb_token argument) {
    long value = -1;
    size_t assignments = 0;
    size_t others = 0;
    for (nb_token before = {body, 0}, token; (token = nb_next_token(before)).length > 0;
         before = token) {
        if (!nb_token_is(token, variable))
            continue;
        const nb_token after = nb_next_token(token);
        if (nb_token_is_among(after, "=")) {
            value = number_before(nb_next_token(after), ";,");
            assignments++;
        } else if (token.start != argument.start && !nb_token_is_among(before, "*<[")) {
            others += assignments > 0 || !nb_token_is_among(after, ";,") ? 2 : 1;
        }
    }
    return assignments == 1 && others <= 1 ? value : -1;
}

long nb_number_from_main(const nb_functions *functions, const nb_function *function,
                         const nb_parameter *parameter) {
    const nb_function *const entry = nb_function_named(functions, "main");
    if (!entry || nb_mentions(entry->body, function->name) != 1)
        return -1;
    const nb_token name = next_mention((nb_token){entry->body, 0}, function->name);
    const nb_token argument = argument_of(name, (size_t)(parameter - function->parameters));
    if (!nb_token_is_among(nb_next_token(name), "(") ||
        !nb_token_is_among(nb_next_token(argument), ",)"))
        return -1;
    if (isdigit((unsigned char)*argument.start))
        return number_before(argument, ",)");
    char *const variable = text_of(argument);
    const long value = only_value_of(entry->body, variable, argument);
    free(variable);
    return value;
}

static bool is_indexed_by_bytes(const char *body, const char *table) {
    for (nb_token token = {body, 0}; (token = next_mention(token, table)).length > 0;) {
        nb_token inner = nb_next_token(token);
        if (!nb_token_is_among(inner, "["))
            continue;
        while ((inner = nb_next_token(inner)).length > 0 && !nb_token_is_among(inner, "[]"))
            continue;
        if (nb_token_is_among(inner, "["))
            return true;
    }
    return false;
}

/* The first token of the value, if a loop starts with `table[i] = value`; or else the end. */
static nb_token filling_of(const char *body, const char *table) {
    nb_token loop = {body, 0};
    while ((loop = next_mention(loop, "for")).length > 0) {
        nb_token token = nb_next_token(nb_closing_token(nb_next_token(loop)));
        token = nb_token_is_among(token, "{") ? nb_next_token(token) : token;
        const nb_token index = nb_next_token(nb_next_token(token));
        const nb_token sign = nb_next_token(nb_next_token(index));
        if (nb_token_is(token, table) && !isdigit((unsigned char)*index.start) &&
            nb_token_is_among(sign, "="))
            return nb_next_token(sign);
    }
    return loop;
}

static bool holds_pattern_length(const char *body, nb_token value) {
    char *const variable = text_of(value);
    bool holds = false;
    for (nb_token token = {body, 0}; !holds && (token = nb_next_token(token)).length > 0;) {
        char *const string = text_of(token);
        holds = nb_names_pattern(string) && nb_gives_length(body, variable, string);
        free(string);
    }
    free(variable);
    return holds;
}

/* The value as a setup must spell it, to be freed; NULL if it is of no such form. */
static char *spelling_of(const char *body, nb_token value) {
    const bool negative = nb_token_is_among(value, "-");
    const long number = number_before(negative ? nb_next_token(value) : value, ";");
    if (number >= 0)
        return nb_format("%ld", negative ? -number : number);
    return nb_token_is_among(nb_next_token(value), ";") && holds_pattern_length(body, value)
               ? nb_copy_string("m")
               : NULL;
}

void nb_fills_from_main(nb_buffer *setup, const nb_functions *functions,
                        const nb_function *search) {
    const nb_function *const entry = nb_function_named(functions, "main");
    for (size_t i = 0; entry && i < functions->global_count; i++) {
        const nb_parameter *const table = &functions->globals[i].variable;
        const char *const name = table->name;
        if (table->type != NB_TYPE_INTS || !table->is_array || table->depth != 1 ||
            functions->globals[i].file != search->file || nb_mentions(entry->body, name) != 1 ||
            nb_mentions_any(name, "n m text pattern out") ||
            !is_indexed_by_bytes(search->body, name))
            continue;
        char *const value = spelling_of(entry->body, filling_of(entry->body, name));
        if (value)
            nb_buffer_printf(setup,
                             "%sfor (unsigned nb_i = 0; nb_i < sizeof %s / sizeof *%s; nb_i++) "
                             "%s[nb_i] = %s",
                             setup->length > 0 ? "; " : "", name, name, name, value);
        free(value);
    }
}
