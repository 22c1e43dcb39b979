#include "harness/loaders/native/listing.h"

#include "harness/base/memory.h"
#include "harness/loaders/compiler/tokens.h"

#include <stdio.h>
#include <string.h>

enum {
    WHAT,
    FILE_NAME,
    LINE,
    SCOPE,
    MARKS,
    FIRST_VALUE
};

enum {
    VALUE_NAME,
    VALUE_TYPE,
    VALUE_DEPTH,
    VALUE_MARKS,
    VALUE_RECORD,
    VALUE_FIELDS
};

enum {
    MOST_LINES = 4 * NB_MOST_FUNCTIONS,
    LONGEST_LINE = 4096,
    DEEPEST_POINTER = 8
};

typedef struct {
    const char *whole;
    nb_strings fields;
    size_t file, line;
} entry;

static const char *said(const char *field) {
    return strcmp(field, "-") == 0 ? "" : field;
}

static nb_parameter value_at(const entry *one, size_t index) {
    char *const *const fields = one->fields.items + FIRST_VALUE + index * VALUE_FIELDS;
    const char *const marks = fields[VALUE_MARKS];
    const size_t type = strtoul(fields[VALUE_TYPE], NULL, 10);
    nb_parameter value = {
        .type = type <= NB_TYPE_RECORD ? (nb_type)type : NB_TYPE_OTHER,
        .depth = (unsigned)nb_min(strtoul(fields[VALUE_DEPTH], NULL, 10), DEEPEST_POINTER),
        .by_reference = strchr(marks, 'r') != NULL,
        .wide = strchr(marks, 'w') != NULL,
        .is_unsigned = strchr(marks, 'u') != NULL,
        .is_long_long = strchr(marks, 'l') != NULL,
        .is_bool = strchr(marks, 'b') != NULL,
        .is_char = strchr(marks, 'c') != NULL,
        .is_array = strchr(marks, 'a') != NULL,
        .of_strings = strchr(marks, 's') != NULL};
    snprintf(value.name, sizeof value.name, "%s", said(fields[VALUE_NAME]));
    snprintf(value.record, sizeof value.record, "%s", said(fields[VALUE_RECORD]));
    return value;
}

/* The parenthesis after the function's name; an empty token if a macro wrote the heading. */
static nb_token parameters_in(const char *text, size_t line, const char *name) {
    /* The text starts with its #line. */
    for (size_t i = 0; i < line && *text; i++)
        text = strchrnul(text, '\n') + (strchr(text, '\n') != NULL);
    const char *const end = strchrnul(text, '\n');
    for (nb_token token = {text, 0}; (token = nb_next_token(token)).start < end;)
        if (nb_token_is(token, name) && nb_token_is(nb_next_token(token), "("))
            return nb_next_token(token);
    return (nb_token){"", 0};
}

static size_t defaults_in(nb_token open) {
    const char *const end = nb_closing_token(open).start;
    size_t count = 0;
    for (nb_token token = open; (token = nb_next_token(token)).start < end;) {
        count += nb_token_is(token, "=");
        if (strchr("({", *token.start))
            token = nb_closing_token(token);
    }
    return count;
}

static char *body_after(nb_token token) {
    while (token.length > 0 && !nb_token_is(token, "{"))
        token = nb_next_token(nb_token_is(token, "(") ? nb_closing_token(token) : token);
    return token.length == 0
               ? nb_copy_string("")
               : nb_format("%.*s", (int)(nb_closing_token(token).start - token.start), token.start);
}

static void add_function(const entry *one, const char *text, size_t source,
                         nb_functions *functions) {
    const char *const name = one->fields.items[FIRST_VALUE + VALUE_NAME];
    const char *const scope = said(one->fields.items[SCOPE]);
    const char *const marks = one->fields.items[MARKS];
    const nb_token open = parameters_in(text, one->line, name);
    const size_t all = (one->fields.count - FIRST_VALUE) / VALUE_FIELDS - 1;
    const size_t needed = all - nb_min(all, open.length > 0 ? defaults_in(open) : 0);
    const nb_parameter result = value_at(one, 0);
    nb_function function = {.name = nb_copy_string(name),
                            .body = body_after(open),
                            .file = source,
                            .count = nb_min(needed, NB_MOST_PARAMETERS),
                            .returns = result.type,
                            .returns_depth = result.depth,
                            .returns_wide = result.wide,
                            .returns_bool = result.is_bool && result.depth == 0,
                            .returns_strings = result.of_strings,
                            .returns_reference = result.by_reference,
                            .is_constructor = strchr(marks, 'c') != NULL,
                            .is_static = strchr(marks, 's') != NULL,
                            .is_private = strchr(marks, 'p') != NULL};
    memcpy(function.returns_record, result.record, sizeof result.record);
    if (strchr(marks, 'm') && nb_ends_with(scope, "::"))
        snprintf(function.owner, sizeof function.owner, "%.*s", (int)strlen(scope) - 2, scope);
    function.callee = function.owner[0] && !function.is_static
                          ? nb_format("%s().%s", function.owner, name)
                          : nb_format("%s%s", scope, name);
    for (size_t i = 0; i < function.count; i++)
        function.parameters[i] = value_at(one, i + 1);
    nb_functions_add(functions, &function);
}

static void add_global(const entry *one, size_t source, nb_functions *functions) {
    const nb_global global = {source, value_at(one, 0)};
    if (strcmp(global.variable.name, one->fields.items[FIRST_VALUE + VALUE_NAME]) != 0)
        return;
    functions->globals = nb_resize(functions->globals, functions->global_count + 1, sizeof global);
    functions->globals[functions->global_count++] = global;
}

/* A record is listed once for each source that uses it. */
static void add_member(const entry *one, nb_functions *functions) {
    nb_member member = {.variable = value_at(one, 0)};
    snprintf(member.owner, sizeof member.owner, "%s", one->fields.items[SCOPE]);
    for (size_t i = 0; i < functions->member_count; i++)
        if (strcmp(functions->members[i].owner, member.owner) == 0 &&
            strcmp(functions->members[i].variable.name, member.variable.name) == 0)
            return;
    functions->members = nb_resize(functions->members, functions->member_count + 1, sizeof member);
    functions->members[functions->member_count++] = member;
}

static bool is_plain(const char *line) {
    for (const char *at = line; *at; at++)
        if (((uint8_t)*at < ' ' && *at != '\t') || *at == '\x7f' || at - line == LONGEST_LINE)
            return false;
    return true;
}

static bool take_apart(const char *line, const nb_submission *submission, entry *one) {
    *one = (entry){.whole = line};
    nb_strings_split(&one->fields, is_plain(line) ? line : "", "\t");
    const size_t count = one->fields.count;
    if (count > FIRST_VALUE && (count - FIRST_VALUE) % VALUE_FIELDS == 0) {
        one->file = nb_submission_file_called(submission, one->fields.items[FILE_NAME]);
        one->line = strtoul(one->fields.items[LINE], NULL, 10);
        if (nb_submission_owns(submission, one->file))
            return true;
    }
    nb_strings_free(&one->fields);
    return false;
}

static int by_place(const void *left, const void *right) {
    const entry *const a = left;
    const entry *const b = right;
    if (a->file != b->file)
        return a->file < b->file ? -1 : 1;
    return a->line == b->line ? strcmp(a->whole, b->whole) : a->line < b->line ? -1 : 1;
}

/* A header's function is in the object of each source that includes it, and counts for the first.
 */
static bool is_known(const nb_functions *functions, size_t earlier, const entry *one,
                     const nb_submission *submission) {
    for (size_t i = 0; i < earlier && !nb_is_source_name(submission->names.items[one->file]); i++)
        if (strcmp(functions->items[i].name, one->fields.items[FIRST_VALUE + VALUE_NAME]) == 0)
            return true;
    return false;
}

void nb_listing_read(const char *listing, const nb_submission *submission, size_t source,
                     nb_functions *functions) {
    nb_strings lines = {0};
    nb_strings_split(&lines, listing, "\n");
    entry *const entries = nb_allocate(MOST_LINES, sizeof *entries);
    size_t count = 0;
    for (size_t i = 0; i < lines.count && count < MOST_LINES; i++)
        count += take_apart(lines.items[i], submission, &entries[count]);
    qsort(entries, count, sizeof *entries, by_place);
    const size_t earlier = functions->count;
    for (size_t i = 0; i < count; i++) {
        entry *const one = &entries[i];
        /* A compiler makes a constructor twice. */
        const bool again = i > 0 && strcmp(one->whole, entries[i - 1].whole) == 0;
        if (strcmp(one->fields.items[WHAT], "global") == 0)
            add_global(one, source, functions);
        else if (strcmp(one->fields.items[WHAT], "member") == 0)
            add_member(one, functions);
        else if (strcmp(one->fields.items[WHAT], "function") == 0 && !again &&
                 !is_known(functions, earlier, one, submission))
            add_function(one, submission->texts.items[one->file], source, functions);
        nb_strings_free(&one->fields);
    }
    free(entries);
    nb_strings_free(&lines);
}
