#include "harness/loaders/native/structure.h"

#include "harness/base/memory.h"
#include "harness/base/template.h"
#include "harness/loaders/compiler/tokens.h"
#include "harness/loaders/native/templates/nb-job.h"

#include <string.h>

/* The first call, taken apart: TYPE dict DIMENSIONS = INITIALISER; REST */
typedef struct {
    char *type; /* NULL if it is that of the initialiser */
    char *dimensions;
    char *initialiser; /* or NULL */
    bool assigned;     /* the initialiser follows an equals sign */
    const char *rest;
} declaration;

static char *text_between(const char *start, const char *end) {
    start += start < end ? strspn(start, " \t\n") : 0;
    while (end > start && strchr("; \t\n", end[-1]))
        end--;
    return nb_format("%.*s", end > start ? (int)(end - start) : 0, start);
}

/* A member or a tag of the same name is not the variable. */
static bool is_variable(const char *code, nb_token before, nb_token token, const char *variable) {
    const bool arrow =
        nb_token_is_among(before, ">") && before.start > code && before.start[-1] == '-';
    return nb_token_is(token, variable) && !arrow && !nb_token_is_among(before, ".") &&
           !nb_token_is(before, "struct");
}

static char *replace_variable(const char *code, const char *variable, const char *replacement) {
    nb_buffer out = {0};
    const char *copied = code;
    nb_token before = {code, 0};
    for (nb_token token; (token = nb_next_token(before)).length > 0; before = token) {
        if (is_variable(code, before, token, variable)) {
            nb_buffer_printf(&out, "%.*s%s", (int)(token.start - copied), copied, replacement);
            copied = token.start + token.length;
        }
    }
    nb_buffer_printf(&out, "%s", copied);
    char *const result = nb_copy_string(nb_buffer_string(&out));
    nb_buffer_free(&out);
    return result;
}

char *nb_structure_code(const char *code, const char *variable, size_t number) {
    char *const member = nb_format("((struct nb_block_%zu *)nb_state)->%s", number, variable);
    char *const result = replace_variable(code ? code : "", variable, member);
    free(member);
    return result;
}

/* The first of the marks that is outside all brackets, or the end of the text. */
static const char *find_outside_brackets(const char *text, const char *marks) {
    size_t depth = 0;
    nb_token token = {text, 0};
    while ((token = nb_next_token(token)).length > 0) {
        if (depth == 0 && nb_token_is_among(token, marks))
            return token.start;
        depth += nb_token_is_among(token, "([{");
        depth -= depth > 0 && nb_token_is_among(token, ")]}");
    }
    return text + strlen(text);
}

/* The variable where the first statement declares it or assigns to it; else an empty token. */
static nb_token declared_name(const char *code, const char *variable) {
    const char *const end = find_outside_brackets(code, ";=({[");
    nb_token last = {code, 0};
    for (nb_token token = last; (token = nb_next_token(token)).length > 0 && token.start < end;)
        last = token;
    return nb_token_is(last, variable) ? last : (nb_token){code, 0};
}

static declaration take_apart(const char *code, const char *variable) {
    const nb_token name = declared_name(code, variable);
    const char *const end = find_outside_brackets(code, ";");
    const char *const after = name.start + name.length;
    const char *const start = name.length > 0 ? find_outside_brackets(after, ";=({") : code;
    declaration parts = {.type = text_between(code, name.start),
                         .dimensions = text_between(after, start),
                         .assigned = name.length == 0 || *start == '=',
                         .rest = end};
    if (start < end)
        parts.initialiser = text_between(start + (*start == '='), end);
    if (!parts.type[0] || strcmp(parts.type, "auto") == 0) {
        free(parts.type);
        parts.type = NULL;
    }
    return parts;
}

static bool names_variable(const nb_structure_description *description) {
    bool named = nb_mentions(description->query, description->variable);
    for (size_t i = 0; i < description->count; i++)
        named = named || nb_mentions(description->calls[i].code, description->variable);
    return named;
}

static void write_block(nb_buffer *out, const nb_structure_description *description,
                        const declaration *parts, size_t number) {
    nb_buffer_printf(out, "#line 1 \"<call %zu --%s>\"\nstruct nb_block_%zu { ", number,
                     description->calls[NB_CALL_CREATE].flag, number);
    if (parts->type) {
        nb_buffer_add_string(out, parts->type);
    } else {
        /* The operands do not exist outside a function, and only their types matter here. */
        char *const with_bytes = replace_variable(parts->initialiser ? parts->initialiser : "",
                                                  description->bytes, "((nb_chars)0)");
        char *const with_length = replace_variable(with_bytes, description->length, "1");
        nb_buffer_printf(out, "__typeof__(%s)", with_length);
        free(with_length);
        free(with_bytes);
    }
    nb_buffer_printf(out, " %s%s; };\n", description->variable, parts->dimensions);
}

/* The statements that create the structure in its block. */
static char *creation(const declaration *parts, const char *variable, size_t number) {
    char *const member = nb_structure_code(variable, variable, number);
    char *const rest = nb_structure_code(parts->rest, variable, number);
    const char *const initialiser = parts->initialiser ? parts->initialiser : "{}";
    const bool bracketed = !parts->assigned || initialiser[0] == '{';
    char *const code = nb_format("%s(%s, %s)%s",
                                 !parts->initialiser ? "NB_CONSTRUCT_ZEROED"
                                 : bracketed         ? "NB_CONSTRUCT"
                                                     : "NB_CONSTRUCT_FROM",
                                 member, initialiser, rest);
    free(rest);
    free(member);
    return code;
}

static bool write_call(nb_buffer *out, const nb_structure_description *description, size_t place,
                       const char *code, size_t number, nb_error *error) {
    const nb_described_call *const call = &description->calls[place];
    char *const name = nb_format("nb_call_%zu_%zu", number, place);
    char *const file = nb_format("<call %zu --%s>", number, call->flag);
    char *const trimmed = text_between(code, code + strlen(code));
    const nb_slot slots[] = {
        {"@NAME@", name},
        {"@FILE@", file},
        {"@BYTES@", description->bytes},
        {"@LENGTH@", description->length},
        {"@LENGTH_TYPE@", description->length_type},
        {"@RESULT@", call->has_result ? "NB_AUTO nb_given =" : ""},
        {"@KEEP@", call->has_result ? "NB_GIVE(nb_given);" : ""},
        {"@CODE@", trimmed},
        {0},
    };
    const bool ok =
        nb_template_fill(out, "harness/loaders/native/templates/operation.in", slots, error);
    free(trimmed);
    free(file);
    free(name);
    return ok;
}

/* NULL if there is nothing to run. An object's destructor runs even without a call to destroy. */
static char *code_at(const nb_structure_description *description, const declaration *parts,
                     size_t place, size_t number) {
    const char *const given = description->calls[place].code;
    if (parts && place == NB_CALL_CREATE)
        return creation(parts, description->variable, number);
    if (!parts || place != NB_CALL_DESTROY)
        return given ? nb_structure_code(given, parts ? description->variable : "", number) : NULL;
    char *const own = nb_structure_code(given, description->variable, number);
    char *const code = nb_format("%s; NB_DESTRUCT(nb_block_%zu)", own, number);
    free(own);
    return code;
}

static bool write_calls(nb_buffer *out, const nb_structure_description *description,
                        const declaration *parts, size_t number, nb_error *error) {
    nb_buffer table = {0};
    if (parts)
        nb_buffer_printf(&table, "NB_BLOCK_OF(nb_block_%zu, %s)", number, description->variable);
    nb_buffer_printf(&table, "%s, %d, {", parts ? "" : "0, 0", description->frees);
    bool ok = true;
    for (size_t i = 0; ok && i < description->count; i++) {
        char *const code = code_at(description, parts, i, number);
        ok = !code || write_call(out, description, i, code, number, error);
        if (code)
            nb_buffer_printf(&table, "nb_call_%zu_%zu, ", number, i);
        else
            nb_buffer_add_string(&table, "0, ");
        free(code);
    }
    nb_buffer_printf(out, "static const struct nb_structure nb_structure_%zu = {%s}};\n", number,
                     nb_buffer_string(&table));
    nb_buffer_free(&table);
    return ok;
}

bool nb_structure_write(nb_buffer *out, const nb_structure_description *description, size_t number,
                        nb_error *error) {
    const char *const create = description->calls[NB_CALL_CREATE].code;
    nb_buffer_printf(out, "#undef %s\n#undef %s\n#undef %s\n#undef value\n#undef found\n",
                     description->variable, description->bytes, description->length);
    if (!create || !names_variable(description))
        return write_calls(out, description, NULL, number, error);
    const declaration parts = take_apart(create, description->variable);
    write_block(out, description, &parts, number);
    const bool ok = write_calls(out, description, &parts, number, error);
    free(parts.type);
    free(parts.dimensions);
    free(parts.initialiser);
    return ok;
}
