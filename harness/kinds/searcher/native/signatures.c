#include "harness/kinds/searcher/native/signatures.h"

#include "harness/base/memory.h"
#include "harness/kinds/searcher/native/globals.h"
#include "harness/kinds/searcher/native/makers.h"
#include "harness/kinds/searcher/native/members.h"
#include "harness/loaders/compiler/tokens.h"

#include <string.h>

/* A single char beside two strings is a number, such as a length or the alphabet's first letter. */
static bool is_unknown(const nb_function *function, const nb_parameter *parameter) {
    if (parameter->is_char && parameter->depth == 0 && nb_texts_among(function) == 2)
        return false;
    return parameter->type == NB_TYPE_OTHER || parameter->type == NB_TYPE_RECORD;
}

size_t nb_texts_among(const nb_function *function) {
    size_t texts = 0;
    for (size_t i = 0; i < function->count; i++)
        texts += nb_is_text_type(function->parameters[i].type);
    return texts;
}

bool nb_takes_string(const nb_function *function) {
    for (size_t i = 0; i < function->count; i++)
        if (function->parameters[i].type == NB_TYPE_STRING)
            return true;
    return false;
}

size_t nb_texts_of(const nb_function *function) {
    for (size_t i = 0; i < function->count; i++)
        if (is_unknown(function, &function->parameters[i]))
            return 0;
    return function->is_private || function->is_constructor ? 0 : nb_texts_among(function);
}

bool nb_is_made_of_pattern(const nb_functions *functions, const nb_function *function,
                           const nb_parameter *parameter) {
    return nb_texts_among(function) == 2 && nb_maker_of(functions, parameter, function);
}

bool nb_is_left_to_fill(const nb_functions *functions, const nb_function *function,
                        const nb_parameter *parameter) {
    return nb_texts_among(function) == 2 && nb_members_hold_numbers(functions, parameter) &&
           !nb_maker_of(functions, parameter, function);
}

size_t nb_strings_of(const nb_functions *functions, const nb_function *function) {
    size_t strings = nb_texts_among(function);
    for (size_t i = 0; i < function->count; i++) {
        const nb_parameter *const parameter = &function->parameters[i];
        if (nb_is_made_of_pattern(functions, function, parameter) ||
            nb_is_left_to_fill(functions, function, parameter))
            continue;
        if (nb_maker_of(functions, parameter, function) ||
            nb_members_hold_string(functions, parameter))
            strings++;
        else if (is_unknown(function, parameter))
            return SIZE_MAX;
    }
    return function->is_private || function->is_constructor ? SIZE_MAX : strings;
}

bool nb_stands_for_string(const nb_parameter *parameter) {
    return nb_is_text_type(parameter->type) || parameter->type == NB_TYPE_RECORD;
}

bool nb_name_has_any(const char *name, const char *parts) {
    nb_strings list = {0};
    nb_strings_split(&list, parts, " ");
    bool found = false;
    for (size_t i = 0; i < list.count; i++)
        found = found || strcasestr(name, list.items[i]);
    nb_strings_free(&list);
    return found;
}

bool nb_names_pattern(const char *name) {
    return nb_name_has_any(name, "pat needle sub word key") || nb_mentions_any(name, "p P x w W");
}

bool nb_names_work(const char *name) {
    return nb_name_has_any(name, "comp cmp step iter shift oper elapsed duration");
}

bool nb_names_modulus(const char *name) {
    return strcmp(name, "q") == 0 || nb_name_has_any(name, "prime mod");
}

const char *nb_hash_constant_for(const char *name) {
    if (nb_names_modulus(name))
        return "101";
    return strcmp(name, "d") == 0 || nb_name_has_any(name, "radix base alphabet") ? "256" : NULL;
}

bool nb_names_global_table(const nb_functions *functions, const nb_function *function) {
    for (size_t i = 0; i < functions->global_count; i++)
        if (nb_is_table_type(functions->globals[i].variable.type) &&
            nb_mentions(function->body, functions->globals[i].variable.name))
            return true;
    return false;
}

bool nb_measures(const nb_function *function, const char *string) {
    return nb_has_tokens(function->body, "strlen ( @ )", string) ||
           nb_has_tokens(function->body, "@ . size ( )", string) ||
           nb_has_tokens(function->body, "@ . length ( )", string);
}

bool nb_is_counter(const char *body, const char *name) {
    bool adds = false;
    nb_token before = {body, 0};
    for (nb_token token; (token = nb_next_token(before)).length > 0; before = token) {
        if (!nb_token_is(token, name))
            continue;
        const char *const after = nb_next_token(token).start;
        if (nb_token_is(before, "[") || *after == ']')
            return false;
        adds = adds || strncmp(after, "++", 2) == 0 || strncmp(after, "+=", 2) == 0 ||
               (nb_token_is(before, "+") && before.start > body && before.start[-1] == '+');
    }
    return adds;
}

bool nb_is_used_by_searcher(const nb_functions *functions, const nb_function *function) {
    for (size_t i = 0; i < functions->count; i++) {
        const nb_function *const caller = &functions->items[i];
        const bool searches = nb_texts_among(caller) > 0 || (nb_texts_among(function) == 0 &&
                                                             nb_strings_of(functions, caller) == 2);
        if (caller != function && searches && !nb_is_main(caller) &&
            nb_mentions(caller->body, function->name))
            return true;
    }
    return false;
}

bool nb_prints(const nb_functions *functions, const nb_function *function) {
    for (const nb_function *each = functions->items; each < functions->items + functions->count;
         each++)
        if ((each == function || nb_mentions(function->body, each->name)) &&
            nb_mentions_any(each->body, "cout printf puts"))
            return true;
    return false;
}

bool nb_could_search(const nb_function *function) {
    return nb_texts_of(function) == 2;
}

const nb_function *nb_constructor_for(const nb_functions *functions, const nb_function *member) {
    const size_t strings = nb_strings_of(functions, member);
    const nb_function *of_both = NULL;
    for (size_t i = 0; strings < 2 && !member->is_static && i < functions->count; i++) {
        const nb_function *const other = &functions->items[i];
        if (!other->is_constructor || other->is_private || strcmp(other->owner, member->owner) != 0)
            continue;
        if (nb_texts_among(other) + strings == 2)
            return other;
        of_both = nb_texts_among(other) == 2 ? other : of_both;
    }
    return of_both;
}

bool nb_could_search_records(const nb_functions *functions, const nb_function *function) {
    return !nb_could_search(function) &&
           (nb_strings_of(functions, function) == 2 || nb_constructor_for(functions, function));
}

bool nb_could_search_globals(const nb_functions *functions, const nb_function *function) {
    const size_t taken = nb_texts_among(function);
    if (nb_is_main(function) || taken > 1 || nb_strings_of(functions, function) != taken)
        return false;
    const nb_global_strings strings = nb_global_strings_of(functions, function, false);
    return strings.text || strings.pattern;
}

bool nb_looks_secondary(const nb_functions *functions, const nb_function *function) {
    return nb_is_used_by_searcher(functions, function) ||
           nb_name_has_any(function->name, "reference check test verify slow");
}

bool nb_is_meant_to_search(const nb_functions *functions, const nb_function *function) {
    bool alone = true;
    for (size_t i = 0; i < functions->count; i++)
        alone = alone && (&functions->items[i] == function || nb_is_main(&functions->items[i]));
    return alone ||
           nb_name_has_any(
               function->name,
               "search find match index locate occur count contain strstr memmem "
               "position substr naive brute kmp knuth morris boyer moore bm horspool rabin karp");
}
