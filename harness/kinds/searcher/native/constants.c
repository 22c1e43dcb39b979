#include "harness/kinds/searcher/native/constants.h"

#include "harness/kinds/searcher/native/from-main.h"
#include "harness/kinds/searcher/native/roles.h"
#include "harness/loaders/compiler/tokens.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

static const char *spelt(nb_call_setup *made, long number) {
    nb_strings_printf(&made->variables, "%ld", number);
    return made->variables.items[made->variables.count - 1];
}

const char *nb_passed_by_main(nb_call_setup *made, const nb_function *function,
                              const nb_parameter *parameter, long most) {
    size_t unmeasured = 0;
    size_t lengths = 0;
    for (const nb_parameter *each = function->parameters;
         each < function->parameters + function->count; each++) {
        unmeasured += nb_stands_for_string(each) && !nb_measures(function, each->name);
        lengths += each->type == NB_TYPE_NUMBER && !each->by_reference &&
                   !nb_hash_constant_for(each->name) &&
                   nb_number_from_main(made->functions, function, each) < 0;
    }
    const long number = nb_number_from_main(made->functions, function, parameter);
    if (number < 0 || number > most || lengths < unmeasured || parameter->by_reference ||
        nb_mentions_any(parameter->name, "n m") || nb_texts_among(function) == 0)
        return NULL;
    return spelt(made, number);
}

/* The base that main passes or sets, if it does. A greater one could overflow where the author's
 * does not. */
static const char *base_for(nb_call_setup *made, const nb_function *function,
                            const nb_parameter *parameter) {
    const char *const name = parameter->name;
    const long passed = nb_number_from_main(made->functions, function, parameter);
    if (passed > 1)
        return spelt(made, passed);
    const nb_function *const entry = nb_function_named(made->functions, "main");
    for (nb_token token = {entry ? entry->body : "", 0};
         (token = nb_next_token(token)).length > 0;) {
        const nb_token value = nb_next_token(nb_next_token(token));
        if (nb_token_is(token, name) && nb_token_is(nb_next_token(token), "=") &&
            strtol(value.start, NULL, 10) > 1 && strchr(";,", *nb_next_token(value).start)) {
            nb_strings_printf(&made->variables, "%.*s", (int)value.length, value.start);
            return made->variables.items[made->variables.count - 1];
        }
    }
    return nb_hash_constant_for(name);
}

/* Whether anything but main seems to compare two strings or their characters. */
static bool confirms_matches(const nb_functions *functions) {
    for (const nb_function *each = functions->items; each < functions->items + functions->count;
         each++)
        if (!nb_is_main(each) &&
            (nb_has_tokens(each->body, "] = =", "") || nb_has_tokens(each->body, "] ! =", "") ||
             nb_mentions_any(each->body, "strncmp memcmp compare substr")))
            return true;
    return false;
}

/* Code may need the great modulus that main passes, or overflow with it. But such a one would hide
 * the false matches of code that trusts its hash. */
static const char *modulus_for(nb_call_setup *made, const nb_function *function,
                               const nb_parameter *parameter) {
    const char *const usual = nb_hash_constant_for("modulus");
    const long passed = nb_number_from_main(made->functions, function, parameter);
    return passed > strtol(usual, NULL, 10) && confirms_matches(made->functions)
               ? spelt(made, passed)
               : usual;
}

static bool starts_at_1(const nb_call_setup *made, const char *body, const char *name) {
    return !made->guess.from_0 &&
           (made->counted || (made->guess.from_1 && made->with_records) ||
            nb_has_tokens(body, "@ - 1", name) || nb_has_tokens(body, "@ < 1", name));
}

const char *nb_constant_for(nb_call_setup *made, const nb_function *function,
                            const nb_parameter *parameter) {
    const char *const name = parameter->name;
    char *const character = nb_character_passed(made->functions, function, parameter);
    if (character) {
        nb_strings_add(&made->variables, character);
        free(character);
        return made->variables.items[made->variables.count - 1];
    }
    if (nb_name_has_any(name, "print verbose debug trace show display"))
        return function->returns == NB_TYPE_VOID && made->guess.verbose ? "1" : "0";
    if (nb_hash_constant_for(name))
        return (nb_names_modulus(name) ? modulus_for : base_for)(made, function, parameter);
    if (nb_has_tokens(function->body, "% @", name) && !nb_mentions_any(name, "n m N M") &&
        !nb_name_has_any(name, "len size"))
        return modulus_for(made, function, parameter);
    if (nb_name_has_any(name, "max cap limit"))
        return "n + 1";
    if (nb_name_has_any(name, "start from pos offset"))
        return starts_at_1(made, function->body, name) ? "1" : "0";
    /* A size may be that of main's own buffer, and a lone string leaves a global to measure. */
    return nb_name_has_any(name, "len size") || nb_texts_among(function) != 2
               ? NULL
               : nb_passed_by_main(made, function, parameter, INT_MAX);
}
