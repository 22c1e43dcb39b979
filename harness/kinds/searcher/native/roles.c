#include "harness/kinds/searcher/native/roles.h"

#include "harness/base/memory.h"
#include "harness/kinds/searcher/native/globals.h"
#include "harness/kinds/searcher/native/signatures.h"
#include "harness/loaders/compiler/syntax.h"

#include <string.h>

typedef struct {
    const char *body;     /* the caller's */
    nb_strings arguments; /* as they are written; none if there is no such call */
} call_made;

static void add_arguments(nb_strings *arguments, nb_token open) {
    for (nb_token before = open, after;
         !nb_token_is(before, ")") && (after = nb_before_argument(before, 1)).length > 0;
         before = after) {
        const char *const start = before.start + 1 + strspn(before.start + 1, " \t\r\n&");
        const char *end = after.start;
        while (end > start && strchr(" \t\r\n", end[-1]))
            end--;
        nb_strings_printf(arguments, "%.*s", (int)(end - start), start);
    }
}

/* The first that another function makes. Its arguments are to be freed. */
static call_made first_call_of(const nb_functions *functions, const nb_function *function) {
    for (const nb_function *each = functions->items; each < functions->items + functions->count;
         each++) {
        for (nb_token word = {each->body, 0};
             each != function && (word = nb_next_called_word(word)).length > 0;) {
            call_made call = {each->body, {0}};
            if (nb_token_is(word, function->name))
                add_arguments(&call.arguments, nb_next_token(word));
            if (call.arguments.count > 0 && call.arguments.count >= function->count)
                return call;
            nb_strings_free(&call.arguments);
        }
    }
    return (call_made){0};
}

/* The index of the first string from this parameter on, or the number of parameters. */
static size_t next_string(const nb_function *function, size_t index) {
    while (index < function->count && !nb_stands_for_string(&function->parameters[index]))
        index++;
    return nb_min(index, function->count);
}

/* The length of the literal that the argument is or is first given; 0 if there is none. */
static size_t literal_length(const char *body, const char *argument) {
    const char *value = argument;
    for (nb_token token = {body, 0}; *value != '"' && (token = nb_next_token(token)).length > 0;) {
        const char *const sign = token.start + strcspn(token.start, "=;,()");
        if (nb_token_is(token, argument) && *sign == '=')
            value = sign + 1 + strspn(sign + 1, " ");
    }
    return *value == '"' ? strcspn(value + 1, "\"") : 0;
}

/* Positive if the first name is likelier the pattern's, and negative if the second is. */
static int leaning_of(const char *first, const char *second) {
    return nb_names_pattern(first) - nb_names_pattern(second);
}

static int leaning_of_call(call_made call, size_t first, size_t second) {
    const char *const one = call.arguments.items[first];
    const char *const other = call.arguments.items[second];
    const size_t length = literal_length(call.body, one);
    const size_t other_length = literal_length(call.body, other);
    if (length > 0 && other_length > 0)
        return (length < other_length) - (length > other_length);
    return leaning_of(one, other);
}

bool nb_takes_pattern_first(const nb_functions *functions, const nb_function *function) {
    const size_t first = next_string(function, 0);
    const size_t second = next_string(function, first + 1);
    if (second == function->count)
        return first < second && nb_names_pattern(function->parameters[first].name);
    int leaning = leaning_of(function->parameters[first].name, function->parameters[second].name);
    call_made call = first_call_of(functions, function);
    if (leaning == 0 && call.body)
        leaning = leaning_of_call(call, first, second);
    nb_strings_free(&call.arguments);
    return leaning != 0 ? leaning > 0 : nb_names_pattern(function->parameters[first].name);
}

bool nb_gets_second_length(const nb_functions *functions, const nb_function *function,
                           const nb_parameter *number) {
    const size_t second = next_string(function, next_string(function, 0) + 1);
    call_made call = first_call_of(functions, function);
    if (!call.body || second == function->count) {
        nb_strings_free(&call.arguments);
        return false;
    }
    const char *const string = call.arguments.items[second];
    const char *const passed = call.arguments.items[number - function->parameters];
    const bool gets =
        nb_gives_length(call.body, passed, string) ||
        (nb_mentions(passed, string) && nb_mentions_any(passed, "strlen size length"));
    nb_strings_free(&call.arguments);
    return gets;
}

char *nb_character_passed(const nb_functions *functions, const nb_function *function,
                          const nb_parameter *parameter) {
    call_made call = first_call_of(functions, function);
    const char *const passed =
        call.body ? call.arguments.items[parameter - function->parameters] : "";
    char *const constant =
        *passed == '\'' && nb_ends_with(passed, "'") ? nb_copy_string(passed) : NULL;
    nb_strings_free(&call.arguments);
    return constant;
}

bool nb_gets_table_of(const nb_functions *functions, const nb_function *search,
                      const nb_function *builder) {
    call_made searching = first_call_of(functions, search);
    call_made building = first_call_of(functions, builder);
    char *const assignment = nb_format("@ = %s (", builder->name);
    bool gets = false;
    for (size_t i = 0; searching.body && searching.body == building.body && i < search->count;
         i++) {
        const char *const table = searching.arguments.items[i];
        gets = gets || (nb_is_table_type(search->parameters[i].type) &&
                        (nb_strings_contain(&building.arguments, table) ||
                         nb_has_tokens(searching.body, assignment, table)));
    }
    free(assignment);
    nb_strings_free(&building.arguments);
    nb_strings_free(&searching.arguments);
    return gets;
}
