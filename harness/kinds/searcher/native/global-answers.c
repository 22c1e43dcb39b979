#include "harness/kinds/searcher/native/global-answers.h"

#include "harness/base/memory.h"
#include "harness/kinds/searcher/native/signatures.h"
#include "harness/loaders/compiler/tokens.h"

#include <string.h>

/* Whether the function neither takes nor, as far as its first mention shows, declares the name. */
static bool is_global(const nb_function *function, const char *name) {
    for (size_t i = 0; i < function->count; i++)
        if (strcmp(function->parameters[i].name, name) == 0)
            return false;
    nb_token before = {function->body, 0};
    for (nb_token token; (token = nb_next_token(before)).length > 0 && !nb_token_is(token, name);)
        before = token;
    return nb_token_is(before, "else") ||
           (!nb_token_is_word(before) && !strchr(",*&>.", *before.start));
}

/* The call, made to give the global that the body appends to at `list`; NULL if it does not. */
static char *taking_global_at(const nb_function *function, nb_token list, const char *call) {
    const nb_token mark = nb_next_token(list);
    const nb_token word = nb_next_token(mark);
    char *const name = nb_format("%.*s", (int)list.length, list.start);
    char *const index = nb_format("%.*s", (int)word.length, word.start);
    char *const step = nb_format("%s++", index);
    const bool indexed = nb_token_is(mark, "[") && strstr(function->body, step);
    char *taking = NULL;
    if (nb_token_is(word, "push_back") && is_global(function, name))
        taking = nb_format("%s.clear(), %s, %s", name, call, name);
    else if (indexed && is_global(function, name) && is_global(function, index))
        taking = nb_format("%s = 0, %s, nb_store(%s, %s)", index, call, name, index);
    else if (indexed && is_global(function, name) && function->returns == NB_TYPE_NUMBER &&
             !nb_mentions_any(index, "i j k"))
        taking = nb_format("nb_store(%s, %s)", name, call);
    free(step);
    free(index);
    free(name);
    return taking;
}

/* Tables are filled before the matches are found, so the last such global is taken. */
char *nb_taking_global(const nb_function *function, const char *call) {
    char *taking = NULL;
    for (nb_token token = {function->body, 0}; (token = nb_next_token(token)).length > 0;) {
        char *const later =
            nb_token_is_word(token) ? taking_global_at(function, token, call) : NULL;
        if (later) {
            free(taking);
            taking = later;
        }
    }
    return taking;
}

static bool is_number_in(const nb_functions *functions, size_t file, const char *name) {
    for (size_t i = 0; i < functions->global_count; i++) {
        const nb_global *const global = &functions->globals[i];
        if (global->file == file && global->variable.type == NB_TYPE_NUMBER &&
            strcmp(global->variable.name, name) == 0)
            return true;
    }
    return false;
}

/* Work is counted before a match is, so the counter that the body names last is taken. */
char *nb_taking_counter(const nb_functions *functions, const nb_function *function,
                        const char *call) {
    char *taking = NULL;
    for (nb_token token = {function->body, 0}; (token = nb_next_token(token)).length > 0;) {
        char *const name = nb_format("%.*s", (int)token.length, token.start);
        if (is_number_in(functions, function->file, name) && is_global(function, name) &&
            nb_is_counter(function->body, name)) {
            free(taking);
            taking = nb_format("%s = 0, %s, %s", name, call, name);
        }
        free(name);
    }
    return taking;
}
