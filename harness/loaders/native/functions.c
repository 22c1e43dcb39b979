#include "harness/loaders/native/functions.h"

#include "harness/base/memory.h"

#include <string.h>

static void free_function(const nb_function *function) {
    free(function->name);
    free(function->callee);
    free(function->body);
}

void nb_functions_add(nb_functions *functions, const nb_function *function) {
    if (functions->count == NB_MOST_FUNCTIONS) {
        free_function(function);
        return;
    }
    functions->items = nb_resize(functions->items, functions->count + 1, sizeof *function);
    functions->items[functions->count++] = *function;
}

bool nb_is_main(const nb_function *function) {
    return strcmp(function->callee, "main") == 0;
}

const nb_function *nb_function_named(const nb_functions *functions, const char *name) {
    for (size_t i = 0; i < functions->count; i++)
        if (strcmp(functions->items[i].name, name) == 0)
            return &functions->items[i];
    return NULL;
}

bool nb_names_global(const nb_functions *functions, nb_token word) {
    for (size_t i = 0; i < functions->global_count; i++)
        if (nb_token_is(word, functions->globals[i].variable.name))
            return true;
    return false;
}

void nb_functions_free(nb_functions *functions) {
    for (size_t i = 0; i < functions->count; i++)
        free_function(&functions->items[i]);
    free(functions->items);
    free(functions->globals);
    free(functions->members);
    *functions = (nb_functions){0};
}
