#include "harness/kinds/searcher/native/result-records.h"

#include "harness/base/memory.h"

#include <string.h>

static bool returns_members(const nb_functions *functions, const nb_function *function) {
    for (size_t i = 0; function->returns_depth == 0 && i < functions->member_count; i++)
        if (strcmp(functions->members[i].owner, function->returns_record) == 0)
            return true;
    return false;
}

/* The type of the record that it returns, or else of the last that it could fill; or "". */
static const char *record_of(const nb_functions *functions, const nb_function *function) {
    if (returns_members(functions, function))
        return function->returns_record;
    for (size_t i = function->count; i-- > 0;)
        if (nb_is_left_to_fill(functions, function, &function->parameters[i]))
            return function->parameters[i].record;
    return "";
}

/* The member that says how many items an array of the record has, or NULL. */
static const nb_parameter *count_in(const nb_functions *functions, const char *record) {
    for (size_t i = 0; i < functions->member_count; i++) {
        const nb_parameter *const member = &functions->members[i].variable;
        if (strcmp(functions->members[i].owner, record) == 0 && member->type == NB_TYPE_NUMBER &&
            !member->is_bool && !nb_names_work(member->name) &&
            !nb_name_has_any(member->name, "cap max"))
            return member;
    }
    return NULL;
}

static bool could_answer(const nb_functions *functions, const nb_member *member) {
    const nb_parameter *const variable = &member->variable;
    if (variable->type == NB_TYPE_INTS)
        return count_in(functions, member->owner) != NULL;
    return variable->type == NB_TYPE_VECTOR
               ? !variable->of_strings
               : variable->type == NB_TYPE_NUMBER && !nb_names_work(variable->name);
}

/* They are numbered from 1. NULL if there is no such one. */
static const nb_parameter *answering_member(const nb_functions *functions, const char *record,
                                            size_t number) {
    for (size_t i = 0, passed = 0; i < functions->member_count; i++) {
        const nb_member *const member = &functions->members[i];
        if (strcmp(member->owner, record) == 0 && could_answer(functions, member) &&
            ++passed == number)
            return &member->variable;
    }
    return NULL;
}

size_t nb_answering_members(const nb_functions *functions, const nb_function *function) {
    size_t count = 0;
    while (answering_member(functions, record_of(functions, function), count + 1))
        count++;
    return count;
}

/* To be freed. */
static char *variable_of(nb_call_setup *made, const char *record) {
    size_t i = 0;
    while (i < made->results.count && strcmp(made->results.items[i], record) != 0)
        i++;
    char *const variable = nb_format("results_%zu", i + 1);
    if (i == made->results.count) {
        nb_strings_add(&made->results, record);
        nb_buffer_printf(nb_next_statement(made), "%s %s = {}", record, variable);
    }
    return variable;
}

const char *nb_empty_record(nb_call_setup *made, const nb_parameter *parameter) {
    char *const variable = variable_of(made, parameter->record);
    nb_strings_printf(&made->variables, "%s%s", parameter->depth == 1 ? "&" : "", variable);
    free(variable);
    return made->variables.items[made->variables.count - 1];
}

/* An array that the record only points to is the caller's to free. */
static char *taking_items(const nb_function *function, const char *variable,
                          const nb_parameter *array, const nb_parameter *count) {
    char *const items = nb_format("%s.%s", variable, array->name);
    char *const release = nb_releasing(function, items, array->is_array);
    char *const taking = nb_format("nb_store(%s, %s.%s), %s%s.%s", items, variable, count->name,
                                   release, variable, count->name);
    free(release);
    free(items);
    return taking;
}

char *nb_taking_member(nb_call_setup *made, const nb_function *function, const char *call) {
    const nb_functions *const functions = made->functions;
    const char *const record = record_of(functions, function);
    const nb_parameter *const member = answering_member(functions, record, made->guess.member);
    const bool returned = returns_members(functions, function);
    if (!member)
        return returned ? nb_format("(void)%s", call) : NULL;
    if (returned && member->type != NB_TYPE_INTS)
        return nb_format("%s.%s", call, member->name);
    char *const variable = variable_of(made, record);
    char *const value = member->type == NB_TYPE_INTS
                            ? taking_items(function, variable, member, count_in(functions, record))
                            : nb_format("%s.%s", variable, member->name);
    char *const taking = returned ? nb_format("%s = %s, %s", variable, call, value)
                                  : nb_format("%s, %s", call, value);
    free(value);
    free(variable);
    return taking;
}
