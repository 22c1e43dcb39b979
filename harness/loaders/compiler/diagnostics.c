#include "harness/loaders/compiler/diagnostics.h"

#include "harness/base/bytes.h"
#include "harness/base/memory.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_WARNINGS = 256
};

static bool is_error(const char *line) {
    /* A project is compiled with its warnings, which quote its source. */
    if (line[0] == ' ' || strstr(line, ": warning: ") || strstr(line, ": note: ") ||
        strstr(line, ": In function "))
        return false;
    return strstr(line, "error") || strstr(line, "undefined reference") ||
           strstr(line, "multiple definition") || strstr(line, ": cannot find ") ||
           strstr(line, "recompile with -fPIC");
}

/* A line starts with "FILE:LINE:", or with the name of the program that speaks. */
static nb_error_place place_of(const char *line) {
    const size_t length = strcspn(line, ":");
    nb_error_place place = {.line = line[length] ? strtoul(line + length + 1, NULL, 10) : 0};
    snprintf(place.file, sizeof place.file, "%.*s", (int)length, line);
    return place;
}

void nb_read_diagnostics(const char *printed, nb_outcome *outcome, nb_error_places *places) {
    nb_strings lines = {0};
    nb_strings_split(&lines, printed, "\n");
    nb_buffer quoted = {0};
    places->count = 0;
    for (size_t i = 0; i < lines.count && places->count < NB_QUOTED_ERRORS; i++) {
        if (!is_error(lines.items[i]))
            continue;
        nb_buffer_printf(&quoted, "%s%s", places->count > 0 ? "\n" : "", lines.items[i]);
        places->items[places->count++] = place_of(lines.items[i]);
    }
    nb_outcome_set(outcome, NB_STATUS_COMPILE_ERROR, "%s",
                   quoted.length ? nb_buffer_string(&quoted) : printed);
    nb_buffer_free(&quoted);
    nb_strings_free(&lines);
}

static size_t cut_last_number(char *place) {
    char *const colon = strrchr(place, ':');
    if (!colon)
        return 0;
    *colon = '\0';
    return strtoul(colon + 1, NULL, 10);
}

static bool warns_of_missing_value(const char *warning) {
    return strstr(warning, "control reaches end") || strstr(warning, "no return statement") ||
           strstr(warning, " with no value");
}

nb_warning_places nb_read_missing_returns(const char *printed) {
    nb_strings lines = {0};
    nb_strings_split(&lines, printed, "\n");
    nb_warning_places places = {nb_allocate(MOST_WARNINGS, sizeof *places.items), 0};
    for (size_t i = 0; i < lines.count && places.count < MOST_WARNINGS; i++) {
        char *const line = lines.items[i];
        char *const warning = strstr(line, ": warning: ");
        if (!warning || !warns_of_missing_value(warning))
            continue;
        /* A file's name may have colons, so the numbers are taken from the end. */
        *warning = '\0';
        nb_warning_place *const place = &places.items[places.count];
        place->column = cut_last_number(line);
        place->line = cut_last_number(line);
        snprintf(place->file, sizeof place->file, "%s", line);
        places.count += place->line > 0 && place->column > 0;
    }
    nb_strings_free(&lines);
    return places;
}

bool nb_lacks_instruction_set(const nb_outcome *outcome) {
    return outcome->status == NB_STATUS_COMPILE_ERROR &&
           (strstr(outcome->reason, "target specific option mismatch") ||
            strstr(outcome->reason, " target feature ") ||
            strstr(outcome->reason, "needs isa option"));
}

bool nb_lacks_header(const nb_outcome *outcome) {
    return outcome->status == NB_STATUS_COMPILE_ERROR && strstr(outcome->reason, "fatal error: ") &&
           (strstr(outcome->reason, ": No such file") ||
            strstr(outcome->reason, "file not found") ||
            strstr(outcome->reason, ": Permission denied"));
}

char *nb_absent_header(const nb_outcome *outcome) {
    static const char opening[] = "fatal error: ";
    if (!nb_lacks_header(outcome))
        return NULL;
    const char *const said = strstr(outcome->reason, opening) + strlen(opening);
    const bool quoted = *said == '\'';
    const char *const name = said + quoted;
    const char *const end = strstr(name, quoted ? "' file not found" : ": No such file");
    return end ? nb_format("%.*s", (int)(end - name), name) : NULL;
}

bool nb_lacks_definition(const nb_outcome *outcome) {
    return outcome->status == NB_STATUS_COMPILE_ERROR &&
           (strstr(outcome->reason, "undefined symbol") ||
            strstr(outcome->reason, "undefined reference") ||
            strstr(outcome->reason, "cannot find symbol: class ") ||
            strstr(outcome->reason, "error: package "));
}

char *nb_first_error_message(const nb_outcome *outcome) {
    static const char opening[] = "error: ";
    const char *const said = strstr(outcome->reason, opening);
    const char *const message = said ? said + strlen(opening) : "";
    return nb_format("%.*s", (int)strcspn(message, "\n"), message);
}

bool nb_miscounts_arguments(const nb_outcome *outcome) {
    char *const message = nb_first_error_message(outcome);
    const bool miscounts = strstr(message, " arguments to function") != NULL;
    free(message);
    return miscounts;
}

bool nb_is_of_dialect(const nb_outcome *outcome) {
    static const char *const signs[] = {"must have a non-const, non-volatile value_type",
                                        "cannot bind non-const lvalue reference",
                                        "<unresolved overloaded function type>",
                                        "'__int64'",
                                        "'errno_t'",
                                        "'itoa'",
                                        "'_itoa'",
                                        "'ltoa'",
                                        "'strrev'",
                                        "'_strrev'",
                                        "'strlwr'",
                                        "'_strlwr'",
                                        "'strupr'",
                                        "'_strupr'",
                                        "'stricmp'",
                                        "'_stricmp'",
                                        "'strcmpi'",
                                        "'strnicmp'",
                                        "'_strdup'",
                                        "'_getch'",
                                        "'getche'",
                                        "'_getche'",
                                        "'kbhit'",
                                        "'_kbhit'",
                                        "'fopen_s'",
                                        "'fscanf_s'",
                                        "'sscanf_s'",
                                        "'sprintf_s'",
                                        "'strncpy_s'",
                                        "'strtok_s'"};
    char *const message = nb_first_error_message(outcome);
    bool found = false;
    for (size_t i = 0; i < NB_COUNT(signs); i++)
        found = found || strstr(message, signs[i]);
    free(message);
    return found;
}

static const char elsewhere[] =
    "Compilers and their libraries differ in this, so it may well compile for its author.\n";

void nb_note_may_compile_elsewhere(nb_outcome *outcome) {
    nb_outcome_reword(outcome, "%s%.800s", elsewhere, outcome->reason);
}

bool nb_may_compile_elsewhere(const nb_outcome *outcome) {
    return outcome->status == NB_STATUS_COMPILE_ERROR && strstr(outcome->reason, elsewhere);
}
