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

/* ---- Tables that are passed to a builder ---- */

/* The variable that a caller passes for one of the builder's parameters. */
typedef struct {
    const char *body; /* the caller's */
    char *name;
} passed_table;

/* The name is to be freed. It is NULL unless some function passes a plain variable. */
static passed_table table_passed(const nb_functions *functions, const nb_function *builder,
                                 const nb_parameter *parameter) {
    for (const nb_function *each = functions->items; each < functions->items + functions->count;
         each++) {
        const nb_token name = next_mention((nb_token){each->body, 0}, builder->name);
        if (each == builder || !nb_token_is_among(nb_next_token(name), "("))
            continue;
        const nb_token argument = argument_of(name, (size_t)(parameter - builder->parameters));
        if (nb_token_is_word(argument) && nb_token_is_among(nb_next_token(argument), ",)"))
            return (passed_table){each->body, text_of(argument)};
    }
    return (passed_table){0};
}

/* The first token of the statement that first mentions the table. */
static nb_token declaration_of(passed_table table) {
    nb_token start = nb_next_token((nb_token){table.body, 0});
    for (nb_token token = start; token.length > 0 && !nb_token_is(token, table.name);
         token = nb_next_token(token))
        if (nb_token_is_among(token, ";{}"))
            start = nb_next_token(token);
    return start;
}

static bool starts_zeroed(const nb_functions *functions, passed_table table) {
    const nb_token start = declaration_of(table);
    const nb_token name = next_mention((nb_token){table.body, 0}, table.name);
    char *const rest = nb_format("%.*s", (int)strcspn(name.start, ";"), name.start);
    const bool zeroed = nb_token_is(start, "static") ||
                        nb_names_global(functions, (nb_token){table.name, strlen(table.name)}) ||
                        strchr(rest, '{') || nb_mentions(rest, "calloc") ||
                        nb_has_tokens(rest, "] ( )", "") ||
                        nb_has_tokens(table.body, "memset ( @ , 0 ,", table.name);
    free(rest);
    return zeroed;
}

char *nb_items_from_caller(const nb_functions *functions, const nb_function *builder,
                           const nb_parameter *parameter) {
    const passed_table table = table_passed(functions, builder, parameter);
    if (!table.name)
        return NULL;
    char *value = spelling_of(table.body, filling_of(table.body, table.name));
    if (!value && nb_has_tokens(table.body, "memset ( @ , - 1 ,", table.name))
        value = nb_copy_string("-1");
    if (!value && starts_zeroed(functions, table))
        value = nb_copy_string("0");
    free(table.name);
    return value;
}

/* The last token of `pattern.size()` or `strlen(pattern)` if that starts here; or else the end. */
static nb_token end_of_measuring(nb_token token) {
    const bool by_strlen = nb_token_is(token, "strlen");
    const nb_token third = nb_next_token(nb_next_token(token));
    char *const string = text_of(by_strlen ? third : token);
    const bool measures = nb_names_pattern(string) &&
                          (by_strlen || nb_token_is(third, "size") || nb_token_is(third, "length"));
    free(string);
    return measures ? nb_closing_token(nb_next_token(by_strlen ? token : third))
                    : (nb_token){"", 0};
}

/* A name in capitals that the caller does not set is taken for a macro or a global constant. */
static bool means_the_same_anywhere(const char *body, nb_token token) {
    char *const word = text_of(token);
    const bool same = !nb_token_is_word(token) || isdigit((unsigned char)*word) ||
                      nb_mentions_any(word, "int long unsigned size_t") ||
                      (token.length > 1 && !strpbrk(word, "abcdefghijklmnopqrstuvwxyz") &&
                       !nb_has_tokens(body, "@ =", word));
    free(word);
    return same;
}

/* Appends the declaration as a setup must spell it. False if it has a word of unknown meaning. */
static bool respell(nb_buffer *out, passed_table table, const char *variable) {
    for (nb_token token = declaration_of(table); token.length > 0; token = nb_next_token(token)) {
        const nb_token measured = end_of_measuring(token);
        if (nb_token_is_among(token, ";"))
            return true;
        if (nb_token_is(token, table.name))
            nb_buffer_printf(out, " %s", variable);
        else if (nb_token_is(token, "vector"))
            nb_buffer_add_string(out, "std::vector");
        else if (measured.length > 0 || holds_pattern_length(table.body, token))
            nb_buffer_add_string(out, "m");
        else if (nb_token_is(token, "std") || nb_token_is_among(token, ":"))
            continue;
        else if (means_the_same_anywhere(table.body, token))
            nb_buffer_printf(
                out, "%.*s%s", (int)token.length, token.start,
                nb_token_is_among(token, ",") ||
                        (nb_token_is_word(token) && nb_token_is_word(nb_next_token(token)))
                    ? " "
                    : "");
        else
            return false;
        token = measured.length > 0 ? measured : token;
    }
    return false;
}

/* A caller that does more than pass it on or read its items may also resize it. And a size that is
 * just a number is that of the caller's own buffer, which is not the search's fault. */
static bool is_declared_in_full(passed_table table, const char *declaration) {
    return strncmp(declaration, "std::vector<", strlen("std::vector<")) == 0 &&
           !nb_has_tokens(table.body, "@ .", table.name) &&
           !nb_has_tokens(table.body, "@ =", table.name) &&
           (!strchr(declaration, '(') || strchr(declaration, ',') || nb_mentions(declaration, "m"));
}

char *nb_vector_from_caller(const nb_functions *functions, const nb_function *builder,
                            const nb_parameter *parameter, const char *variable) {
    const passed_table table = table_passed(functions, builder, parameter);
    nb_buffer declaration = {0};
    if (!table.name || !respell(&declaration, table, variable) ||
        !is_declared_in_full(table, nb_buffer_string(&declaration)))
        nb_buffer_free(&declaration);
    free(table.name);
    return (char *)declaration.data;
}
