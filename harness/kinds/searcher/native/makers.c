#include "harness/kinds/searcher/native/makers.h"

#include "harness/kinds/searcher/native/signatures.h"
#include "harness/loaders/compiler/tokens.h"

#include <string.h>

/* In the order of preference, since a search that takes a pointer looks as if it filled it in. */
typedef enum {
    GIVES,
    FILLS,
    MAKES_NOTHING,
} manner;

static const char *record_given_by(const nb_function *function) {
    if (function->is_constructor)
        return function->owner;
    return function->returns == NB_TYPE_RECORD && function->returns_depth <= 1
               ? function->returns_record
               : "";
}

static manner manner_of(const nb_function *function, const char *record) {
    size_t strings = 0;
    size_t numbers = 0;
    size_t filled = 0;
    for (size_t i = 0; i < function->count; i++) {
        const nb_parameter *const parameter = &function->parameters[i];
        strings += nb_is_text_type(parameter->type);
        numbers += parameter->type == NB_TYPE_NUMBER;
        filled += strcmp(parameter->record, record) == 0 &&
                  parameter->depth + parameter->by_reference == 1;
    }
    /* What inserts a string is a part of a dictionary. */
    if (strings != 1 || numbers > 1 || filled > 1 || strings + numbers + filled < function->count ||
        function->is_private || strcasestr(function->name, "insert"))
        return MAKES_NOTHING;
    if (filled > 0)
        return function->owner[0] ? MAKES_NOTHING : FILLS;
    return strcmp(record_given_by(function), record) == 0 ? GIVES : MAKES_NOTHING;
}

const nb_function *nb_maker_of(const nb_functions *functions, const nb_parameter *record,
                               const nb_function *user) {
    const nb_function *maker = NULL;
    manner best = MAKES_NOTHING;
    if (record->type != NB_TYPE_RECORD || record->depth > 1 || !record->record[0])
        return NULL;
    for (size_t i = 0; i < functions->count; i++) {
        const nb_function *const function = &functions->items[i];
        const manner its = manner_of(function, record->record);
        if (function != user && function->file == user->file && its < best) {
            maker = function;
            best = its;
        }
    }
    return maker;
}

/* The function that returns an empty record, or is given only the record to initialise; or NULL. */
static const nb_function *initialiser_for(const nb_functions *functions, const nb_function *maker) {
    const char *record = NULL;
    for (size_t i = 0; i < maker->count; i++)
        if (maker->parameters[i].type == NB_TYPE_RECORD)
            record = maker->parameters[i].record;
    for (size_t i = 0; record && i < functions->count; i++) {
        const nb_function *const function = &functions->items[i];
        const nb_parameter *const first = function->parameters;
        const bool gives = function->count == 0 && strcmp(record_given_by(function), record) == 0;
        const bool fills = function->count == 1 && strcmp(first->record, record) == 0 &&
                           first->depth + first->by_reference == 1 &&
                           strcasestr(function->name, "init");
        if ((gives || fills) && !function->owner[0] && function->file == maker->file &&
            !nb_mentions_any(function->body, "scanf cin gets fgets getline getchar"))
            return function;
    }
    return NULL;
}

bool nb_maker_write(nb_buffer *out, const nb_functions *functions, const nb_function *maker,
                    const char *variable, const char *string, const char *length) {
    const nb_function *const initialiser = initialiser_for(functions, maker);
    const bool starts_given = initialiser && initialiser->count == 0;
    const bool starts_as_pointer = starts_given && initialiser->returns_depth == 1;
    const char *filled = "";
    nb_buffer arguments = {0};
    for (size_t i = 0; i < maker->count; i++) {
        const nb_parameter *const parameter = &maker->parameters[i];
        nb_buffer_add_string(&arguments, i > 0 ? ", " : "");
        if (parameter->type == NB_TYPE_RECORD) {
            filled = parameter->record;
            const char *const of_pointer = parameter->by_reference ? "*" : "";
            const char *const of_record = parameter->by_reference ? "" : "&";
            nb_buffer_printf(&arguments, "%s%s", starts_as_pointer ? of_pointer : of_record,
                             variable);
        } else {
            nb_buffer_add_string(&arguments, parameter->type == NB_TYPE_NUMBER ? length : string);
        }
    }
    const bool is_pointer =
        filled[0] ? starts_as_pointer : !maker->is_constructor && maker->returns_depth == 1;
    if (starts_given)
        nb_buffer_printf(out, "%s %s%s = %s(); ", filled, is_pointer ? "*" : "", variable,
                         initialiser->callee);
    else if (initialiser)
        nb_buffer_printf(out, "%s %s = {}; %s(%s%s); ", filled, variable, initialiser->callee,
                         initialiser->parameters[0].by_reference ? "" : "&", variable);
    else if (filled[0])
        nb_buffer_printf(out, "%s %s = {}; ", filled, variable);
    else
        nb_buffer_printf(out, "%s %s%s = ", record_given_by(maker), is_pointer ? "*" : "",
                         variable);
    nb_buffer_printf(out, "%s(%s)", maker->is_constructor ? maker->owner : maker->callee,
                     nb_buffer_string(&arguments));
    nb_buffer_free(&arguments);
    return is_pointer;
}
