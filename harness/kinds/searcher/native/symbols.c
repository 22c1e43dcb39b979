#include "harness/kinds/searcher/native/symbols.h"

#include "harness/kinds/searcher/native/signatures.h"

static bool holds_symbols(const nb_parameter *parameter) {
    return nb_is_table_type(parameter->type) && !parameter->wide && !parameter->is_bool &&
           !parameter->of_strings && parameter->depth == (parameter->type == NB_TYPE_INTS);
}

/* No table builder is called for it, so one that uses a global table is left out. */
bool nb_could_search_symbols(const nb_functions *functions, const nb_function *function) {
    size_t strings = 0;
    size_t arrays = 0;
    for (size_t i = 0; i < function->count; i++) {
        const nb_parameter *const parameter = &function->parameters[i];
        if (!holds_symbols(parameter) && parameter->type != NB_TYPE_NUMBER)
            return false;
        strings += holds_symbols(parameter);
        arrays += parameter->type == NB_TYPE_INTS;
    }
    return strings == 2 && function->count - strings >= arrays && !function->is_private &&
           !function->is_constructor && nb_is_meant_to_search(functions, function) &&
           !nb_names_global_table(functions, function);
}

static void write_symbols(nb_buffer *setup, nb_type type, const char *variable, const char *string,
                          const char *length) {
    if (type == NB_TYPE_INTS)
        nb_buffer_printf(setup, "int *%s = nb_table(int, %s)", variable, length);
    else
        nb_buffer_printf(setup, "std::vector<int> %s(%s)", variable, length);
    nb_buffer_printf(setup, "; " NB_WIDEN "(%s, %s, %s)", variable, string, length);
}

nb_function nb_symbols_write(nb_buffer *setup, const nb_function *function) {
    nb_function of_bytes = *function;
    nb_type type = NB_TYPE_INTS;
    for (size_t i = 0; i < function->count; i++) {
        if (!holds_symbols(&function->parameters[i]))
            continue;
        type = function->parameters[i].type;
        of_bytes.parameters[i].type = NB_TYPE_CHARS;
    }
    write_symbols(setup, type, NB_TEXT_SYMBOLS, "text", "n");
    nb_buffer_add_string(setup, "; ");
    write_symbols(setup, type, NB_PATTERN_SYMBOLS, "pattern", "m");
    return of_bytes;
}
