#include "harness/kinds/codec/native/coder-guesses.h"

#include "harness/base/memory.h"
#include "harness/loaders/compiler/tokens.h"

#include <string.h>

typedef struct {
    nb_candidates *list;
    const nb_functions *functions;
} guessing;

static void add(nb_candidates *list, nb_calling calling) {
    if (list->count < NB_MOST_CANDIDATES)
        nb_candidates_add_described(list, &calling);
}

bool nb_looks_like_decoder(const nb_function *function) {
    return strcasestr(function->name, "decod") || strcasestr(function->name, "decompress");
}

static bool is_string(nb_type type) {
    return type == NB_TYPE_CHARS || type == NB_TYPE_STRING || type == NB_TYPE_VIEW;
}

/* The name of an unordered map is too long to be kept, so it has no known type. */
static bool is_container(const nb_parameter *parameter) {
    return parameter->depth == 0 && !parameter->is_char &&
           (parameter->type == NB_TYPE_VECTOR || parameter->type == NB_TYPE_CHAR_VECTOR ||
            parameter->type == NB_TYPE_OTHER ||
            strncmp(parameter->record, "std::", strlen("std::")) == 0);
}

/* A function that takes a table of codes by reference beside a string is given the text. */
static bool takes_weights(const nb_function *function) {
    for (size_t i = 0; i < function->count; i++)
        if (function->parameters[i].type == NB_TYPE_INTS ||
            function->parameters[i].type == NB_TYPE_CHAR_VECTOR ||
            (function->parameters[i].type == NB_TYPE_VECTOR && !function->parameters[i].of_strings))
            return true;
    return false;
}

static bool takes_string(const nb_function *function) {
    for (size_t i = 0; i < function->count; i++)
        if (is_string(function->parameters[i].type))
            return true;
    return false;
}

/* An argument that gives the function its input, or NULL if the parameter can take none. An array
 * of weights that comes without symbols is indexed by byte. */
static const char *input_for(const nb_function *function, const nb_parameter *parameter) {
    const bool weighted = takes_weights(function);
    const bool by_byte = weighted && !takes_string(function);
    switch (parameter->type) {
    case NB_TYPE_STRING:
        return weighted ? "*new nb_string(symbols)" : "*new nb_string(text)";
    case NB_TYPE_CHARS:
    case NB_TYPE_VIEW:
        return weighted ? "symbols" : "text";
    case NB_TYPE_INTS:
        if (parameter->wide)
            return by_byte ? "nb_wide(counts, 256)" : "nb_wide(weights, count)";
        return by_byte ? "counts" : "weights";
    case NB_TYPE_NUMBER:
        for (size_t i = 0; by_byte && i < function->count; i++)
            if (function->parameters[i].type == NB_TYPE_INTS)
                return "256";
        return takes_string(function) && !weighted ? "n" : "count";
    default:
        return is_container(parameter) ? "nb_fitting()" : NULL;
    }
}

/* An argument of a function that walks the tree: the tree, an empty path, or room for the codes. */
static const char *start_for(const nb_function *builder, const nb_parameter *parameter) {
    if (parameter->record[0] && strcmp(parameter->record, builder->returns_record) == 0)
        return parameter->depth == builder->returns_depth ? "nb_tree" : NULL;
    switch (parameter->type) {
    case NB_TYPE_STRING:
        return "*new nb_string";
    case NB_TYPE_CHARS:
        return "nb_table(char, 256)";
    case NB_TYPE_INTS:
        return "nb_table(int, 256)";
    case NB_TYPE_NUMBER:
        return "0";
    default:
        return is_container(parameter) ? "nb_fitting()" : NULL;
    }
}

/* NULL if some parameter can be given nothing. With a builder, the function walks its tree. A
 * member is called on `nb_coder`. To be freed. */
static char *call_of(const nb_function *function, const nb_function *builder) {
    nb_buffer call = {0};
    if (function->is_constructor)
        nb_buffer_printf(&call, "%s nb_coder(", function->owner);
    else if (function->owner[0] && !function->is_static)
        nb_buffer_printf(&call, "nb_coder.%s(", function->name);
    else
        nb_buffer_printf(&call, "%s(", function->callee);
    for (size_t i = 0; i < function->count; i++) {
        const nb_parameter *const parameter = &function->parameters[i];
        const char *const argument =
            builder ? start_for(builder, parameter) : input_for(function, parameter);
        if (!argument) {
            nb_buffer_free(&call);
            return NULL;
        }
        nb_buffer_printf(&call, "%s%s", i > 0 ? ", " : "", argument);
    }
    nb_buffer_add_byte(&call, ')');
    return (char *)call.data;
}

static bool is_callable(const guessing *self, const nb_function *function) {
    return function->file == self->list->file && !function->is_private &&
           strcmp(function->name, "main") != 0;
}

static bool takes_input(const nb_function *function) {
    for (size_t i = 0; i < function->count; i++)
        if (is_container(&function->parameters[i]))
            return true;
    return takes_string(function) || takes_weights(function);
}

static bool is_sibling(const guessing *self, const nb_function *function,
                       const nb_function *first) {
    return function != first && is_callable(self, function) && !function->is_constructor &&
           (!function->owner[0] || strcmp(function->owner, first->owner) == 0);
}

/* An encoder's result goes to a decoder that needs nothing else. */
static void add_last_step(const guessing *self, const nb_function *function, const char *setup,
                          const char *call) {
    for (size_t i = 0; is_string(function->returns) && i < self->functions->count; i++) {
        const nb_function *const decoder = &self->functions->items[i];
        if (!is_sibling(self, decoder, function) || !nb_looks_like_decoder(decoder) ||
            decoder->count != 1 || decoder->parameters[0].type != function->returns)
            continue;
        char *const encoding = nb_format("%s%sNB_AUTO nb_bits = %s; nb_show(nb_bits)", setup,
                                         setup[0] ? "; " : "", call);
        char *const decoding = nb_format("%s%s(nb_bits)", decoder->owner[0] ? "nb_coder." : "",
                                         decoder->owner[0] ? decoder->name : decoder->callee);
        add(self->list, (nb_calling){.setup = encoding, .call = decoding});
        free(decoding);
        free(encoding);
    }
    add(self->list, (nb_calling){.setup = setup[0] ? setup : NULL, .call = call});
}

/* What follows a first function either takes the tree that it returned, or is of the same object.
 */
static void add_second_steps(const guessing *self, const nb_function *first, const char *object,
                             const char *call) {
    const bool gives_tree = first->returns == NB_TYPE_RECORD && first->returns_depth == 1;
    char *const setup = nb_format("%s%s%s%s", object, object[0] ? "; " : "",
                                  gives_tree ? "NB_AUTO nb_tree = " : "", call);
    for (size_t i = 0; i < self->functions->count; i++) {
        const nb_function *const next = &self->functions->items[i];
        if (!is_sibling(self, next, first) || nb_looks_like_decoder(next))
            continue;
        char *const second = call_of(next, gives_tree ? first : NULL);
        if (second && (gives_tree ? nb_mentions(second, "nb_tree") > 0 : next->owner[0] != '\0'))
            add_last_step(self, next, setup, second);
        free(second);
    }
    free(setup);
}

/* A class whose constructors all need arguments cannot be declared without. */
static bool needs_arguments(const nb_functions *functions, const char *owner) {
    bool needs = false;
    for (size_t i = 0; i < functions->count; i++) {
        const nb_function *const function = &functions->items[i];
        if (function->is_constructor && strcmp(function->owner, owner) == 0) {
            if (function->count == 0)
                return false;
            needs = true;
        }
    }
    return needs;
}

static void add_functions(const guessing *self, bool in_two_steps) {
    for (size_t i = 0; i < self->functions->count; i++) {
        const nb_function *const first = &self->functions->items[i];
        const bool needs_object = first->owner[0] && !first->is_constructor;
        if (!is_callable(self, first) || !takes_input(first) || nb_looks_like_decoder(first) ||
            (needs_object && needs_arguments(self->functions, first->owner)))
            continue;
        char *const call = call_of(first, NULL);
        char *const object = needs_object ? nb_format("%s nb_coder{}", first->owner) : NULL;
        if (call && in_two_steps)
            add_second_steps(self, first, object ? object : "", call);
        else if (call && first->is_constructor)
            add(self->list, (nb_calling){.setup = call, .call = "0"});
        else if (call)
            add_last_step(self, first, object ? object : "", call);
        free(object);
        free(call);
    }
}

void nb_guess_coders(nb_candidates *list, const nb_submission *submission,
                     const nb_functions *functions) {
    static const char *const forms[] = {"{text}\\n", "{count}\\n{pairs}\\n",
                                        "{count}\\n{symbols}\\n{weights}\\n", "{n}\\n{text}\\n"};
    const nb_function *const entry = nb_function_named(functions, "main");
    bool reads = false;
    for (size_t i = 0; i < submission->texts.count; i++)
        reads =
            reads || nb_mentions_any(submission->texts.items[i], "scanf cin gets getchar stdin");
    for (size_t i = 0; reads && entry && entry->file == list->file && i < NB_COUNT(forms); i++)
        add(list, (nb_calling){.input = forms[i]});
    const guessing self = {list, functions};
    add_functions(&self, false);
    add_functions(&self, true);
}
