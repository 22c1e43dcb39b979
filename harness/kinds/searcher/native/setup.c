#include "harness/kinds/searcher/native/setup.h"

#include "harness/base/memory.h"
#include "harness/kinds/searcher/native/makers.h"
#include "harness/kinds/searcher/native/members.h"
#include "harness/kinds/searcher/native/symbols.h"
#include "harness/loaders/compiler/tokens.h"

nb_buffer *nb_next_statement(const nb_call_setup *made) {
    nb_buffer_add_string(made->statements, made->statements->length > 0 ? "; " : "");
    return made->statements;
}

const char *nb_item_type(const nb_parameter *table) {
    if (table->is_long_long)
        return table->is_unsigned ? "unsigned long long" : "long long";
    if (table->wide)
        return table->is_unsigned ? "size_t" : "long";
    return table->is_unsigned ? "unsigned" : "int";
}

/* Each argument has a record of its own, since a function may change what it is given. */
static const char *new_record(nb_call_setup *made, const nb_function *function,
                              const nb_parameter *parameter, bool of_pattern) {
    char *const variable = nb_format("record_%zu", made->variables.count + 1);
    const char *const string = of_pattern ? "pattern" : "text";
    const char *const length = of_pattern ? "m" : "n";
    const nb_function *const maker = nb_maker_of(made->functions, parameter, function);
    nb_buffer *const statement = nb_next_statement(made);
    bool is_pointer = parameter->type == NB_TYPE_CHARS;
    if (parameter->type == NB_TYPE_CHAR_VECTOR)
        nb_buffer_printf(statement, "std::vector<char> %s(&%s[0], &%s[0] + %s)", variable, string,
                         string, length);
    else if (parameter->type == NB_TYPE_STRING)
        nb_buffer_printf(statement, "std::string %s = std::string(\" \") + %s", variable, string);
    else if (is_pointer)
        nb_buffer_printf(statement, "char *%s = nb_from_1(%s, %s)", variable, string, length);
    else if (maker)
        is_pointer = nb_maker_write(statement, made->functions, maker, variable, string, length);
    else
        nb_members_write(statement, made->functions, parameter, variable, string, length,
                         made->guess.from_1);
    nb_strings_printf(&made->variables, "%s%s",
                      is_pointer == (parameter->depth == 1) ? ""
                      : is_pointer                          ? "*"
                                                            : "&",
                      variable);
    free(variable);
    return made->variables.items[made->variables.count - 1];
}

const char *nb_string_argument(nb_call_setup *made, const nb_function *function,
                               const nb_parameter *parameter, bool of_pattern) {
    if (made->widened)
        return of_pattern ? NB_PATTERN_SYMBOLS : NB_TEXT_SYMBOLS;
    if (parameter->type == NB_TYPE_RECORD || parameter->type == NB_TYPE_CHAR_VECTOR ||
        (made->counted && parameter->type != NB_TYPE_VIEW))
        return new_record(made, function, parameter, of_pattern);
    if (made->as_strings && parameter->type == NB_TYPE_CHARS)
        return of_pattern ? "&pattern[0]" : "&text[0]";
    return of_pattern ? "pattern" : "text";
}

char *nb_releasing(const nb_function *function, const char *array, bool keeps) {
    if (keeps || nb_mentions(function->body, "static"))
        return nb_copy_string("");
    return nb_mentions(function->body, "new") ? nb_format("delete[] %s, ", array)
                                              : nb_format("__builtin_free((void *)%s), ", array);
}
