#include "harness/loaders/native/stand-ins.h"

#include "harness/base/file.h"
#include "harness/base/memory.h"
#include "harness/loaders/compiler/tokens.h"

#include <string.h>
#include <strings.h>

enum {
    MOST_REPLACED = 12 /* each costs a compilation */
};

const char *nb_stand_in_for(const char *header) {
    static const char *const stand_ins[][2] = {{"stdafx.h", "nb-tchar.h"},
                                               {"tchar.h", "nb-tchar.h"},
                                               {"windows.h", "nb-windows.h"},
                                               {"cs50.h", "nb-cs50.h"}};
    for (size_t i = 0; i < NB_COUNT(stand_ins); i++)
        if (strcasecmp(nb_file_name(header), stand_ins[i][0]) == 0)
            return stand_ins[i][1];
    return NULL;
}

/* Whether the `length` bytes at `name` are all that an #include names. */
static bool is_included(const char *text, const char *name, size_t length) {
    static const char word[] = "include";
    const size_t size = sizeof word - 1;
    if (name == text || !strchr("\"<", name[-1]) || (name[length] != '"' && name[length] != '>'))
        return false;
    const char *end = name - 1;
    while (end > text && strchr(" \t", end[-1]))
        end--;
    return (size_t)(end - text) >= size && strncmp(end - size, word, size) == 0;
}

/* The changed text, to be freed, or NULL if it does not include the header by name. */
static char *with_other_header(const char *text, const char *header, const char *other) {
    const size_t length = strlen(header);
    nb_buffer changed = {0};
    const char *rest = text;
    for (const char *at = text; length > 0 && (at = strstr(at, header)); at += length) {
        if (at > rest && is_included(text, at, length)) {
            nb_buffer_printf(&changed, "%.*s\"%s\"", (int)(at - 1 - rest), rest, other);
            rest = at + length + 1;
        }
    }
    if (rest != text)
        nb_buffer_add_string(&changed, rest);
    return (char *)changed.data;
}

/* Windows takes either slash, and any case of letters. A source may be included as a
 * header is. NULL if it has no such file. */
static const char *own_header_like(const nb_submission *submission, size_t includer,
                                   const char *header) {
    const char *const last = nb_file_name(header);
    const char *const backslash = strrchr(last, '\\');
    for (size_t i = 0; i < submission->names.count; i++) {
        const char *const name = submission->names.items[i];
        if (i != includer && strcasecmp(nb_file_name(name), backslash ? backslash + 1 : last) == 0)
            return name;
    }
    return NULL;
}

static bool replace(nb_foreign *foreign, size_t file, const char *header, bool *replaced,
                    nb_error *error) {
    nb_submission *const submission = &foreign->submission;
    const char *const own = own_header_like(submission, file, header);
    const char *const other = own ? own : nb_stand_in_for(header);
    char *const text =
        with_other_header(submission->texts.items[file], header, other ? other : "stddef.h");
    *replaced = text != NULL;
    if (!text)
        return true;
    foreign->replaced_headers++;
    if (!own && !nb_strings_contain(&foreign->absent_headers, header))
        nb_strings_add(&foreign->absent_headers, header);
    free(submission->texts.items[file]);
    submission->texts.items[file] = text;
    char *const path = nb_format("%s/%s", submission->folder, submission->names.items[file]);
    const bool ok = nb_file_write(path, nb_bytes_of(text), error);
    free(path);
    return ok;
}

bool nb_replace_absent_header(nb_foreign *foreign, const nb_outcome *failure,
                              const nb_error_places *places, bool *replaced, nb_error *error) {
    const nb_submission *const submission = &foreign->submission;
    *replaced = false;
    if (foreign->project || places->count == 0 || foreign->replaced_headers == MOST_REPLACED)
        return true;
    /* An error can come before the one that ends the compilation. */
    const size_t file =
        nb_submission_file_called(submission, places->items[places->count - 1].file);
    char *const header = file < submission->names.count ? nb_absent_header(failure) : NULL;
    const size_t known = foreign->absent_headers.count;
    const bool ok = !header || replace(foreign, file, header, replaced, error);
    if (foreign->absent_headers.count > known) {
        const char *const last = strrchr(failure->reason, '\n');
        nb_buffer_printf(&foreign->absences, "%s\n", last ? last + 1 : failure->reason);
    }
    free(header);
    return ok;
}

/* Whether the code calls one of the names, and neither defines any nor uses one otherwise. */
static bool only_calls(const nb_submission *submission, const char *names) {
    bool called = false;
    for (size_t i = 0; i < submission->texts.count; i++) {
        for (nb_token token = {submission->texts.items[i], 0};
             (token = nb_next_token(token)).length > 0;) {
            if (!nb_token_is_any(token, names))
                continue;
            token = nb_next_token(token);
            if (!nb_token_is(token, "("))
                return false;
            token = nb_closing_token(token);
            if (nb_token_is(nb_next_token(token), "{"))
                return false;
            called = true;
        }
    }
    return called;
}

bool nb_needs_visual_functions(const nb_submission *submission) {
    return only_calls(submission, "scanf_s gets_s strcpy_s strcat_s printf_s");
}

bool nb_needs_console_functions(const nb_submission *submission) {
    return only_calls(submission, "clrscr getch getche _getch");
}

bool nb_name_dos_functions(const nb_submission *submission, nb_strings *flags) {
    static const char *const names[][2] = {
        {"strupr", "strupr"},   {"_strupr", "strupr"},   {"strlwr", "strlwr"},
        {"_strlwr", "strlwr"},  {"strrev", "strrev"},    {"_strrev", "strrev"},
        {"stricmp", "stricmp"}, {"_stricmp", "stricmp"}, {"strcmpi", "stricmp"},
        {"itoa", "itoa"},       {"_itoa", "itoa"}};
    const size_t before = flags->count;
    for (size_t i = 0; i < NB_COUNT(names); i++)
        if (only_calls(submission, names[i][0]))
            nb_strings_printf(flags, "-D%s=nb_%s", names[i][0], names[i][1]);
    return flags->count > before;
}
