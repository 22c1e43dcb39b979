#include "harness/kinds/dictionary/native/trie-arguments.h"

#include "harness/base/memory.h"
#include "harness/kinds/dictionary/native/trie-calls.h"

#include <ctype.h>
#include <string.h>

typedef struct {
    const nb_functions *functions;
    const nb_submission *submission;
    const nb_function *function;
    bool may_leak;
} marker;

/* ---- What the callers pass ---- */

/* The text from `start` to the next comma, semicolon or closing bracket outside all brackets. */
static char *expression_at(const char *start, nb_token *end) {
    size_t depth = 0;
    *end = (nb_token){start, 0};
    while ((*end = nb_next_token(*end)).length > 0 &&
           (depth > 0 || !nb_token_is_among(*end, ",;)]}")))
        depth = depth + nb_token_is_among(*end, "([{") - nb_token_is_among(*end, ")]}");
    start += strspn(start, " \t\r\n");
    size_t length = (size_t)(end->start - start);
    while (length > 0 && isspace((unsigned char)start[length - 1]))
        length--;
    return nb_format("%.*s", (int)length, start);
}

/* A variable that the body sets only once stands for that value. It takes over `text`. */
static char *without_variable(char *text, const char *body) {
    const char *value = NULL;
    for (nb_token token = {body, 0}; (token = nb_next_token(token)).length > 0;) {
        if (!nb_token_is(token, text))
            continue;
        nb_token after = nb_next_token(token);
        if (nb_token_is(after, "["))
            after = nb_next_token(nb_next_token(after));
        const bool assigns = nb_token_is(after, "=") && after.start[1] != '=';
        if ((assigns && value) || nb_token_is_among(after, "+-"))
            return text;
        value = assigns ? after.start + 1 : value;
    }
    if (!value || nb_has_tokens(body, "& @", text) || nb_has_tokens(body, ">> @", text) ||
        nb_has_tokens(body, "++ @", text))
        return text;
    free(text);
    return expression_at(value, &(nb_token){0});
}

/* Adds the argument at `place`, if the call has as many as the function. */
static void add_passed(const marker *self, const nb_function *caller, nb_token open, size_t place,
                       nb_strings *passed) {
    nb_strings all = {0};
    for (nb_token end = open; nb_token_is_among(end, "(,");) {
        char *const text = without_variable(expression_at(end.start + 1, &end), caller->body);
        nb_strings_add(&all, text);
        free(text);
    }
    if (all.count == self->function->count && !nb_strings_contain(passed, all.items[place]))
        nb_strings_add(passed, all.items[place]);
    nb_strings_free(&all);
}

/* A function that takes a word makes nodes for its letters, which need not be like the root. */
static nb_strings passed_at(const marker *self, size_t place) {
    const nb_function *const function = self->function;
    nb_strings passed = {0};
    for (size_t i = 0; i < self->functions->count; i++) {
        const nb_function *const caller = &self->functions->items[i];
        if (caller == function || (nb_may_make_root(function) && nb_words_taken(caller) > 0))
            continue;
        for (nb_token token = {caller->body, 0}; (token = nb_next_token(token)).length > 0;) {
            nb_token open = nb_next_token(token);
            if (function->is_constructor && nb_token_is_word(open)) /* as in `Trie trie(26)` */
                open = nb_next_token(open);
            if (nb_token_is(token, function->name) && nb_token_is(open, "("))
                add_passed(self, caller, open, place, &passed);
        }
    }
    return passed;
}

/* Whether the source that the calls are compiled with can know the name. Macros are not among the
 * functions and globals, so a name in capitals is taken for one. */
static bool is_known(const marker *self, const char *name) {
    if (nb_mentions_any(name, "sizeof int long char double unsigned void true false free") ||
        isdigit((unsigned char)*name))
        return true;
    if (strpbrk(name, "abcdefghijklmnopqrstuvwxyz") ? !nb_function_named(self->functions, name)
                                                    : strlen(name) == 1)
        return false;
    const nb_submission *const submission = self->submission;
    for (size_t i = 0; i < submission->names.count; i++)
        if ((i == self->function->file || !nb_is_source_name(submission->names.items[i])) &&
            strstr(submission->texts.items[i], name))
            return true;
    return false;
}

static bool is_constant(const marker *self, const char *text) {
    bool constant = text[0] && !strpbrk(text, "\n{") && !strstr(text, "//");
    for (nb_token token = {text, 0}; constant && (token = nb_next_token(token)).length > 0;) {
        char *const name = nb_format("%.*s", (int)token.length, token.start);
        const bool is_called = nb_token_is(nb_next_token(token), "(");
        constant = !nb_token_is_word(token) ||
                   (is_known(self, name) && (!is_called || nb_token_is(token, "sizeof")));
        free(name);
    }
    return constant;
}

/* The constant or the length that the text is, or NULL. */
static const char *meaning_of(const marker *self, const char *text) {
    const nb_token first = nb_next_token((nb_token){text, 0});
    if (strcmp(text, "NULL") == 0 || strcmp(text, "nullptr") == 0 || strcmp(text, "'\\0'") == 0)
        return "0";
    if (!nb_may_make_root(self->function) && nb_ends_with(text, ")") &&
        (nb_token_is(first, "strlen") || nb_has_tokens(text, ".size()", "") ||
         nb_has_tokens(text, ".length()", "")))
        return nb_length_for(self->function);
    return is_constant(self, text) ? text : NULL;
}

/* What all callers agree on, or NULL. */
static const char *agreed_among(const marker *self, const nb_strings *passed) {
    const char *const first = passed->count > 0 ? meaning_of(self, passed->items[0]) : NULL;
    for (size_t i = 1; first && i < passed->count; i++) {
        const char *const other = meaning_of(self, passed->items[i]);
        if (!other || strcmp(other, first) != 0)
            return NULL;
    }
    return first;
}

/* ---- What is made up ---- */

static const char *stream_for(const nb_function *function, const nb_parameter *parameter) {
    if (nb_mentions(parameter->record, "_IO_FILE") && parameter->depth == 1 &&
        (nb_has_tokens(function->body, "fprintf(@", parameter->name) ||
         nb_mentions(function->body, "fputs")))
        return "stdout";
    return nb_mentions(parameter->record, "basic_ostream") && parameter->by_reference ? "std::cout"
                                                                                      : NULL;
}

/* Whether the record is one that the trie keeps for a word, and no part of the trie. Such a one
 * comes after the root, and no function but an insert takes it with a word. */
static bool is_value(const marker *self, const nb_parameter *parameter) {
    if (parameter->type != NB_TYPE_RECORD || parameter->depth > 1 || parameter->is_member ||
        strcasestr(parameter->name, "root") || strcasestr(parameter->record, "node") ||
        strcmp(parameter->record, nb_record_taken(self->function)) == 0)
        return false;
    for (size_t i = 0; i < self->functions->count; i++) {
        const nb_function *const other = &self->functions->items[i];
        for (size_t j = 0; j < other->count; j++)
            if (strcmp(other->parameters[j].record, parameter->record) == 0 &&
                other->parameters[j].depth == 1 && !other->parameters[j].by_reference &&
                nb_words_taken(other) > 0 && !nb_is_named_for(other, NB_ROLE_INSERT))
                return false;
    }
    return true;
}

static char *value_for(const marker *self, const nb_parameter *parameter) {
    const char *const type = parameter->of_strings ? "std::vector<std::string>" : parameter->record;
    const bool is_cxx = nb_is_cxx_name(self->submission->names.items[self->function->file]);
    if (parameter->depth > 0)
        return self->may_leak ? nb_allocation_of(type, is_cxx) : NULL;
    if (parameter->by_reference)
        return nb_format("const_cast<%s &>((const %s &)%s())", type, type, type);
    return nb_format(is_cxx ? "%s()" : "(%s){0}", type);
}

/* ---- The choice ---- */

static char *for_maker(const nb_parameter *parameter, const char *agreed, const marker *self) {
    if (nb_is_word(parameter))
        return strcasestr(parameter->name, "alpha") || strcasestr(parameter->name, "alfa")
                   ? nb_copy_string(agreed ? agreed : "\"abcdefghijklmnopqrstuvwxyz\"")
                   : NULL;
    if (parameter->of_strings)
        return value_for(self, parameter);
    const nb_function *const maker = self->function;
    if (maker->is_constructor && parameter->type == NB_TYPE_RECORD && parameter->depth == 1 &&
        !agreed && strcmp(parameter->record, maker->owner) != 0) /* its first node */
        return nb_allocation_of(parameter->record, true);
    if (parameter->type == NB_TYPE_RECORD && (!agreed || strcmp(agreed, "0") != 0))
        return NULL;
    return agreed ? nb_copy_string(agreed) : NULL;
}

/* Only a function that is named for the job gets a value, since a call that the compiler refuses
 * costs another compilation. */
static char *beside_word(const marker *self, const nb_parameter *parameter,
                         const nb_strings *passed) {
    const nb_function *const function = self->function;
    const char *const agreed = agreed_among(self, passed);
    const char *const stream = stream_for(function, parameter);
    if (stream)
        return nb_copy_string(stream);
    if (agreed && parameter->depth < 2 &&
        (parameter->type == NB_TYPE_NUMBER || parameter->type == NB_TYPE_OTHER))
        return nb_copy_string(agreed);
    if (!nb_is_named_for(function, NB_ROLE_INSERT) && !nb_is_plainly_named_search(function))
        return NULL;
    /* The code copies from such an address, and might read past the end of a short word. */
    if (parameter->type == NB_TYPE_CHARS && !parameter->is_char && nb_words_taken(function) > 1 &&
        passed->count > 0 && passed->items[0][0] == '&')
        return nb_copy_string("nb_spare_buffer");
    if (parameter->type == NB_TYPE_NUMBER && parameter->by_reference &&
        nb_has_tokens(function->body, "@ =", parameter->name))
        return nb_format("*(%s%s *)nb_spare_buffer", parameter->is_unsigned ? "unsigned " : "",
                         parameter->is_bool        ? "bool"
                         : parameter->is_long_long ? "long long"
                         : parameter->wide         ? "long"
                                                   : "int");
    return parameter->of_strings || is_value(self, parameter) ? value_for(self, parameter) : NULL;
}

/* A number keeps its type, since its name may overrule the callers, unless it is a type's size. */
static void mark(const marker *self, nb_parameter *parameter, nb_strings *texts) {
    nb_strings passed = passed_at(self, (size_t)(parameter - self->function->parameters));
    char *const argument = nb_may_make_root(self->function)
                               ? for_maker(parameter, agreed_among(self, &passed), self)
                               : beside_word(self, parameter, &passed);
    if (argument) {
        nb_strings_add(texts, argument);
        parameter->argument = texts->items[texts->count - 1];
        if (parameter->type != NB_TYPE_NUMBER ||
            nb_mentions_any(argument, "sizeof nb_spare_buffer"))
            parameter->type = NB_TYPE_OTHER;
    }
    free(argument);
    nb_strings_free(&passed);
}

void nb_mark_arguments(nb_functions *functions, const nb_submission *submission, bool may_leak,
                       nb_strings *texts) {
    for (size_t i = 0; i < functions->count; i++) {
        nb_function *const function = &functions->items[i];
        const marker self = {functions, submission, function, may_leak};
        if (nb_may_make_root(function) || nb_words_taken(function) > 0)
            for (size_t j = 0; j < function->count; j++)
                mark(&self, &function->parameters[j], texts);
    }
}
