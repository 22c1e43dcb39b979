#include "harness/kinds/dictionary/native/trie-words.h"

#include "harness/base/memory.h"
#include "harness/kinds/dictionary/native/trie-calls.h"
#include "harness/loaders/compiler/syntax.h"

#include <string.h>

/* ---- Words that are written to ---- */

/* Whether the text starts with `=`, or with an operator such as `+=`. */
static bool starts_with_assignment(const char *text) {
    text += strspn(text, " \t\r\n");
    text += *text && strchr("+-|&^", *text);
    return text[0] == '=' && text[1] != '=';
}

/* As `word[i] += 32` and `*word = 0` do. */
static bool assigns_to_letter(nb_token before, nb_token name) {
    nb_token last = name;
    if (nb_token_is(nb_next_token(name), "["))
        for (size_t depth = 0; (last = nb_next_token(last)).length > 0;) {
            depth += nb_token_is(last, "[");
            if (nb_token_is(last, "]") && --depth == 0)
                break;
        }
    else if (!nb_token_is(before, "*"))
        return false;
    return starts_with_assignment(last.start + last.length);
}

static bool writes_argument(const nb_functions *functions, nb_token called, size_t place) {
    for (size_t i = 0; i < functions->count; i++) {
        const nb_function *const function = &functions->items[i];
        if (nb_token_is(called, function->name) && place < function->count &&
            function->parameters[place].is_written)
            return true;
    }
    return place == 0 && nb_token_is(called, "strcat");
}

static bool passes_to_writer(const nb_functions *functions, nb_token called, const char *name) {
    nb_token before = nb_next_token(called);
    const nb_token close = nb_closing_token(before);
    size_t place = 0;
    for (nb_token token; (token = nb_next_token(before)).start < close.start; before = token) {
        place += nb_token_is(token, ",");
        if (nb_token_is_among(before, "(,") && nb_token_is(token, name) &&
            writes_argument(functions, called, place))
            return true;
    }
    return false;
}

/* A change of case is often made through another pointer, so its mere mention counts. */
static bool may_write(const nb_functions *functions, const char *body, const char *name) {
    nb_token before = {body, 0};
    for (nb_token token; (token = nb_next_token(before)).length > 0; before = token) {
        if (nb_token_is(token, name) && !nb_token_is_among(before, ".>") &&
            assigns_to_letter(before, token))
            return true;
        if (nb_token_is(token, "(") && nb_token_is_word(before) &&
            passes_to_writer(functions, before, name))
            return true;
    }
    return nb_mentions_any(body, "tolower toupper strlwr strupr strtok");
}

void nb_mark_written_words(nb_functions *functions) {
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t i = 0; i < functions->count; i++) {
            nb_function *const function = &functions->items[i];
            for (size_t j = 0; j < function->count; j++) {
                nb_parameter *const word = &function->parameters[j];
                if (word->type == NB_TYPE_CHARS && !word->is_written &&
                    may_write(functions, function->body, word->name))
                    changed = word->is_written = true;
            }
        }
    }
}

/* ---- Words that end in a newline ---- */

static bool expects_newline(const nb_function *function, const char *word) {
    return nb_has_tokens(function->body, "= strlen(@) - 1;", word) ||
           nb_has_tokens(function->body, "< strlen(@) - 1", word) ||
           nb_has_tokens(function->body, "[strlen(@) - 1] =", word) ||
           strstr(function->body, "= '\\n'") || strstr(function->body, "='\\n'");
}

/* Whether it hands the function what fgets has read, and may not have changed that. */
static bool passes_line(const nb_functions *functions, const nb_function *caller,
                        const nb_function *function) {
    bool passes = false;
    for (nb_token called = {caller->body, 0}; (called = nb_next_called_word(called)).length > 0;) {
        if (!nb_token_is(called, "fgets"))
            continue;
        const nb_token line = nb_next_token(nb_next_token(called));
        char *const name = nb_format("%.*s", (int)line.length, line.start);
        for (nb_token later = called; (later = nb_next_called_word(later)).length > 0;)
            passes |= nb_token_is(later, function->name) &&
                      nb_encloses(nb_next_token(later), name) &&
                      !may_write(functions, caller->body, name);
        free(name);
    }
    return passes && !nb_mentions_any(caller->body, "strchr strrchr");
}

static bool is_given_lines(const nb_functions *functions, const nb_function *function) {
    bool any = false;
    for (const nb_function *caller = functions->items; caller < functions->items + functions->count;
         caller++) {
        if (caller == function || !nb_mentions(caller->body, function->name))
            continue;
        if (!passes_line(functions, caller, function))
            return false;
        any = true;
    }
    return any;
}

void nb_mark_lines(nb_functions *functions) {
    for (size_t i = 0; i < functions->count; i++) {
        nb_function *const function = &functions->items[i];
        for (size_t j = 0; j < function->count && nb_words_taken(function) == 1; j++) {
            nb_parameter *const word = &function->parameters[j];
            const bool is_written = word->is_written;
            word->is_written = false; /* The function itself may cut the newline off. */
            if (word->type == NB_TYPE_CHARS && !nb_reads_file(function) &&
                expects_newline(function, word->name) && is_given_lines(functions, function))
                word->argument = "__builtin_strcat(__builtin_strcpy((char *)__builtin_alloca("
                                 "length + 2), key), \"\\n\")";
            word->is_written = is_written;
        }
    }
}

/* ---- Words in globals ---- */

/* Whether some function that calls this one has these tokens in a row. */
static bool caller_has(const nb_functions *functions, const nb_function *function,
                       const char *phrase) {
    for (size_t i = 0; i < functions->count; i++) {
        const nb_function *const caller = &functions->items[i];
        if (caller != function && nb_mentions(caller->body, function->name) &&
            nb_has_tokens(caller->body, phrase, ""))
            return true;
    }
    return false;
}

static void add_global(nb_function *function, nb_parameter global) {
    global.is_global = true;
    if (function->count < NB_MOST_PARAMETERS)
        function->parameters[function->count++] = global;
}

static void add_length(const nb_functions *functions, nb_function *function, const char *word) {
    for (size_t i = 0; i < functions->global_count; i++) {
        const nb_parameter *const global = &functions->globals[i].variable;
        char *const of_chars = nb_format("%s = strlen(%s", global->name, word);
        char *const of_string = nb_format("%s = %s.", global->name, word);
        if (global->type == NB_TYPE_NUMBER && nb_mentions(function->body, global->name) &&
            (caller_has(functions, function, of_chars) ||
             caller_has(functions, function, of_string)))
            add_global(function, *global);
        free(of_string);
        free(of_chars);
    }
}

static bool add_word(const nb_functions *functions, nb_function *function, nb_parameter global) {
    const bool is_chars = global.type == NB_TYPE_CHARS && global.is_array;
    if (!(is_chars || global.type == NB_TYPE_STRING) || !nb_mentions(function->body, global.name) ||
        !caller_has(functions, function, global.name))
        return false;
    add_length(functions, function, global.name);
    char *const second_letter = nb_format("%s + 1", global.name);
    if (is_chars && strlen(second_letter) < sizeof global.name &&
        caller_has(functions, function, second_letter))
        memcpy(global.name, second_letter, strlen(second_letter) + 1);
    free(second_letter);
    add_global(function, global);
    return true;
}

bool nb_add_global_words(nb_functions *functions) {
    bool any = false;
    for (size_t i = 0; i < functions->count; i++) {
        nb_function *const function = &functions->items[i];
        if (nb_reads_own_word(function) || function->is_constructor)
            continue;
        for (size_t j = 0; j < functions->global_count && nb_words_taken(function) == 0; j++)
            any = add_word(functions, function, functions->globals[j].variable) || any;
    }
    return any;
}
