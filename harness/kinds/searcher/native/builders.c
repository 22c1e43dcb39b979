#include "harness/kinds/searcher/native/builders.h"

#include "harness/kinds/searcher/native/constants.h"
#include "harness/kinds/searcher/native/from-main.h"
#include "harness/kinds/searcher/native/roles.h"
#include "harness/loaders/compiler/tokens.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

static const char *new_table(nb_call_setup *made, const char *name) {
    nb_strings_printf(&made->tables, "%s_%zu", name, made->tables.count + 1);
    return made->tables.items[made->tables.count - 1];
}

/* A table is long enough to be indexed by the pattern's positions or by bytes. */
#define TABLE_SIZE "m + 257"

static void add_array(const nb_call_setup *made, const nb_function *builder,
                      const nb_parameter *parameter, const char *table) {
    nb_buffer_printf(nb_next_statement(made), "%s %s[" TABLE_SIZE "]", nb_item_type(parameter),
                     table);
    char *const value = nb_items_from_caller(made->functions, builder, parameter);
    if (value)
        nb_buffer_printf(nb_next_statement(made),
                         "for (int nb_i = 0; nb_i < " TABLE_SIZE "; nb_i++) %s[nb_i] = %s", table,
                         value);
    free(value);
}

static void add_vector(const nb_call_setup *made, const nb_function *builder,
                       const nb_parameter *parameter, const char *table) {
    char *const declaration = nb_vector_from_caller(made->functions, builder, parameter, table);
    if (declaration)
        nb_buffer_add_string(nb_next_statement(made), declaration);
    else
        nb_buffer_printf(nb_next_statement(made), "std::vector<%s> %s(" TABLE_SIZE ")",
                         nb_item_type(parameter), table);
    free(declaration);
}

static const char *builder_argument(nb_call_setup *made, const nb_function *builder,
                                    const nb_parameter *parameter) {
    if (nb_stands_for_string(parameter))
        return nb_string_argument(made, builder, parameter, true);
    if (!nb_is_table_type(parameter->type)) {
        const char *const number = nb_passed_by_main(made, builder, parameter, UCHAR_MAX + 1);
        return number ? number : "m";
    }
    const char *const table = new_table(made, parameter->name);
    (parameter->type == NB_TYPE_INTS ? add_array : add_vector)(made, builder, parameter, table);
    return table;
}

/* `object` is the variable whose member the builder is, or NULL. */
static void add_builder(nb_call_setup *made, const nb_function *builder, const char *object) {
    nb_buffer arguments = {0};
    for (size_t i = 0; i < builder->count; i++)
        nb_buffer_printf(&arguments, "%s%s", i > 0 ? ", " : "",
                         builder_argument(made, builder, &builder->parameters[i]));
    nb_buffer *const statement = nb_next_statement(made);
    if (nb_is_table_type(builder->returns))
        nb_buffer_printf(statement,
                         "%s%s = ", builder->returns == NB_TYPE_INTS ? "void *" : "auto ",
                         new_table(made, "table"));
    if (object)
        nb_buffer_printf(statement, "%s.", object);
    nb_buffer_printf(statement, "%s(%s)", object ? builder->name : builder->callee,
                     nb_buffer_string(&arguments));
    nb_buffer_free(&arguments);
}

/* A builder takes one string, has a table or returns nothing, and is left to the caller. */
static bool is_builder(const nb_call_setup *made, const nb_function *function) {
    const nb_functions *const functions = made->functions;
    bool has_table = nb_is_table_type(function->returns);
    for (size_t i = 0; i < function->count; i++)
        has_table = has_table || nb_is_table_type(function->parameters[i].type);
    const size_t strings = made->with_records && has_table ? nb_strings_of(functions, function)
                                                           : nb_texts_of(function);
    return strings == 1 && !nb_is_main(function) && !nb_constructor_for(functions, function) &&
           (has_table || function->returns == NB_TYPE_VOID ||
            nb_names_global_table(functions, function)) &&
           !nb_name_has_any(function->name, "print show display dump read input usage") &&
           !nb_is_used_by_searcher(functions, function);
}

/* A faulty builder can make a search fail more easy inputs than an empty table does. So answers do
 * not decide about one whose table the search is passed, or that main calls to fill a global one.
 */
static bool is_required_builder(const nb_functions *functions, const nb_function *builder,
                                const nb_function *search) {
    if (nb_gets_table_of(functions, search, builder))
        return true;
    const nb_function *const entry = nb_function_named(functions, "main");
    if (!entry || !nb_mentions(entry->body, builder->name) ||
        !nb_mentions(entry->body, search->name))
        return false;
    for (size_t i = 0; i < functions->global_count; i++) {
        const nb_parameter *const global = &functions->globals[i].variable;
        if (nb_is_table_type(global->type) && nb_mentions(builder->body, global->name) &&
            nb_mentions(search->body, global->name))
            return true;
    }
    return false;
}

/* Whether the function takes nothing, and main calls it only to fill a table that the search uses,
 * as with the powers of a hash's base. */
static bool is_initialiser(const nb_functions *functions, const nb_function *function,
                           const nb_function *search) {
    for (size_t i = 0; i < functions->global_count; i++)
        if (nb_is_text_type(functions->globals[i].variable.type) &&
            nb_mentions(function->body, functions->globals[i].variable.name))
            return false;
    return function->count == 0 && function->returns == NB_TYPE_VOID && !function->owner[0] &&
           nb_could_search(search) && !nb_prints(functions, function) &&
           !nb_mentions_any(function->body, "scanf cin gets fgets getline fopen free delete") &&
           !nb_mentions(function->body, search->name) &&
           !nb_mentions(search->body, function->name) &&
           is_required_builder(functions, function, search);
}

void nb_add_builders(nb_call_setup *made, const nb_function *search) {
    const nb_functions *const functions = made->functions;
    for (size_t i = 0; i < functions->count; i++)
        if (is_initialiser(functions, &functions->items[i], search))
            add_builder(made, &functions->items[i], NULL);
    if (made->guess.with_builders && nb_could_search(search))
        nb_fills_from_main(made->statements, functions, search);
    for (size_t i = 0; i < functions->count; i++) {
        const nb_function *const other = &functions->items[i];
        if (other != search &&
            (made->guess.with_builders || is_required_builder(functions, other, search)) &&
            is_builder(made, other))
            add_builder(made, other, NULL);
    }
}

/* Whether the function takes no string, and may build a table for a search that does not call it.
 * It finds the pattern in the search's object or in a global. */
static bool prepares(const nb_functions *functions, const nb_function *function,
                     const nb_function *search) {
    return function != search && !nb_is_main(function) && nb_strings_of(functions, function) == 0 &&
           strcmp(function->owner, search->owner) == 0 &&
           (function->returns == NB_TYPE_VOID || nb_is_table_type(function->returns)) &&
           !nb_mentions(search->body, function->name) &&
           !nb_mentions(function->body, search->name) &&
           !nb_mentions_any(function->body, "scanf cin gets fgets getline") &&
           !nb_name_has_any(function->name, "print show display dump search find free clear reset");
}

/* A builder may measure the text. Any other use suggests a second search, or an input routine. */
static bool works_on(const nb_function *function, const char *text) {
    return nb_mentions(function->body, text) > (nb_measures(function, text) ? 1U : 0U);
}

void nb_add_global_builders(nb_call_setup *made, const nb_function *search,
                            nb_global_strings strings) {
    for (size_t i = 0; i < made->functions->count; i++) {
        const nb_function *const function = &made->functions->items[i];
        if (prepares(made->functions, function, search) &&
            !(strings.text && works_on(function, strings.text->name)))
            add_builder(made, function, NULL);
    }
}

static bool is_member_builder(const nb_functions *functions, const nb_function *function,
                              const nb_function *search) {
    return prepares(functions, function, search) && !nb_is_used_by_searcher(functions, function);
}

static bool has_member_builder(const nb_functions *functions, const nb_function *search) {
    for (size_t i = 0; i < functions->count; i++)
        if (is_member_builder(functions, &functions->items[i], search))
            return true;
    return false;
}

void nb_keep_object(nb_call_setup *made, const nb_function *search, nb_buffer *call) {
    const bool builds = made->guess.with_builders && has_member_builder(made->functions, search);
    if (!builds && made->guess.reporter == 0)
        return;
    nb_buffer_printf(nb_next_statement(made), "auto " NB_OBJECT " = %s", nb_buffer_string(call));
    for (size_t i = 0; builds && i < made->functions->count; i++)
        if (is_member_builder(made->functions, &made->functions->items[i], search))
            add_builder(made, &made->functions->items[i], NB_OBJECT);
    nb_buffer_truncate(call, 0);
    nb_buffer_add_string(call, NB_OBJECT);
}

const char *nb_table_for(nb_call_setup *made, const char *name) {
    const size_t next = made->tables_used++;
    for (size_t i = 0; i < made->tables.count; i++)
        if (strncmp(made->tables.items[i], name, strlen(name)) == 0 &&
            made->tables.items[i][strlen(name)] == '_')
            return made->tables.items[i];
    return next < made->tables.count ? made->tables.items[next] : NULL;
}
