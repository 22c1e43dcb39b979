#include "harness/kinds/searcher/native/files.h"

#include "harness/base/memory.h"
#include "harness/loaders/compiler/syntax.h"
#include "harness/loaders/input-form.h"
#include "harness/loaders/native/reading.h"

#include <string.h>

#define ANSWER_FILE "nb-a"

typedef enum {
    NO_FILE,
    READ,
    WRITTEN
} use;

bool nb_has_writing_mode(nb_token open) {
    const char *const comma = nb_before_argument(open, 1).start;
    const char *const mode = comma + strspn(comma, ", ");
    return mode[0] == '"' && (mode[1] == 'w' || mode[1] == 'a');
}

/* How the body opens the file whose name is in the variable, or any for writing if that is NULL. */
static use opening_of(const char *body, const char *variable) {
    nb_token stream = {"", 0}; /* the last type of stream that was named */
    nb_token declared = stream;
    for (nb_token token = {body, 0}; (token = nb_next_token(token)).length > 0;) {
        const nb_token open = nb_next_token(token);
        if (nb_token_is(token, "ifstream") || nb_token_is(token, "ofstream") ||
            nb_token_is(token, "fstream")) {
            stream = token;
            declared = open;
        }
        const bool by_fopen = nb_token_is(token, "fopen");
        if (!nb_token_is(open, "(") || (variable && !nb_token_is(nb_next_token(open), variable)) ||
            !(by_fopen || nb_token_is(token, "open") || token.start == declared.start))
            continue;
        if (by_fopen ? nb_has_writing_mode(open) : nb_token_is(stream, "ofstream"))
            return WRITTEN;
        if (variable && (by_fopen || stream.length > 0))
            return READ;
    }
    return NO_FILE;
}

static bool is_c_stream(const nb_parameter *parameter) {
    return parameter->depth == 1 && nb_mentions(parameter->record, "_IO_FILE");
}

static use use_of(const nb_function *function, const nb_parameter *parameter) {
    if (parameter->type == NB_TYPE_CHARS || parameter->type == NB_TYPE_STRING)
        return opening_of(function->body, parameter->name);
    if (is_c_stream(parameter))
        return nb_has_tokens(function->body, "fprintf ( @", parameter->name) ? WRITTEN : READ;
    if (nb_mentions_any(parameter->record, "basic_ostream basic_ofstream"))
        return WRITTEN;
    return nb_mentions_any(parameter->record, "basic_istream basic_ifstream") ? READ : NO_FILE;
}

bool nb_could_search_files(const nb_functions *functions, const nb_function *function) {
    (void)functions;
    size_t files = 0;
    size_t strings = 0;
    for (size_t i = 0; i < function->count; i++) {
        const nb_type type = function->parameters[i].type;
        const use its = use_of(function, &function->parameters[i]);
        if (its == NO_FILE && (type == NB_TYPE_OTHER || type == NB_TYPE_RECORD))
            return false;
        files += its != NO_FILE;
        strings += its == READ || (its == NO_FILE && nb_is_text_type(type));
    }
    return files > 0 && strings == 2 && !function->is_private && !function->is_constructor;
}

const char *nb_file_argument(nb_call_setup *made, const nb_function *function,
                             const nb_parameter *parameter, bool *pattern_next) {
    const use its = use_of(function, parameter);
    if (its == NO_FILE)
        return NULL;
    const char *const name = its == WRITTEN  ? ANSWER_FILE
                             : *pattern_next ? NB_PATTERN_FILE
                                             : NB_TEXT_FILE;
    *pattern_next ^= its == READ;
    nb_strings_printf(&made->variables, "file_%zu", made->variables.count + 1);
    const char *const variable = made->variables.items[made->variables.count - 1];
    nb_buffer *const statement = nb_next_statement(made);
    if (parameter->type == NB_TYPE_CHARS)
        nb_buffer_printf(statement, "char %s[] = \"%s.txt\"", variable, name);
    else if (is_c_stream(parameter))
        nb_buffer_printf(statement, "FILE *%s = fopen(\"%s.txt\", \"%s\")", variable, name,
                         its == READ ? "r" : "w");
    else
        nb_buffer_printf(statement, "std::%s %s(\"%s.txt\")",
                         parameter->type == NB_TYPE_STRING ? "string"
                         : its == READ                     ? "ifstream"
                                                           : "ofstream",
                         variable, name);
    return variable;
}

/* A function that returns its answer may write a log, which is left alone. */
unsigned nb_plan_for_files(const nb_function *function, const char *setup) {
    setup = setup ? setup : "";
    if (strstr(setup, NB_TEXT_FILE ".txt") || strstr(setup, NB_PATTERN_FILE ".txt")) {
        const bool words = nb_mentions(function->body, "fscanf") ||
                           (nb_has_tokens(function->body, "> >", "") &&
                            !nb_mentions_any(function->body, "getline fgets"));
        return NB_PLAN_OPENS | NB_PLAN_FILES | NB_PLAN_C_STRINGS | (words ? NB_PLAN_WORDS : 0U);
    }
    return strstr(setup, ANSWER_FILE ".txt") || (function->returns == NB_TYPE_VOID &&
                                                 opening_of(function->body, NULL) == WRITTEN)
               ? NB_PLAN_OPENS
               : 0U;
}
