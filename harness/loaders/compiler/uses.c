#include "harness/loaders/compiler/uses.h"

#include "harness/base/memory.h"
#include "harness/loaders/compiler/source-files.h"
#include "harness/runtime/sandbox/sandbox.h"

#include <string.h>

enum {
    LISTING_SECONDS = 30
};

static void replace(char *name, const char *part, const char *shorter) {
    for (char *at = name; (at = strstr(at, part)); at += strlen(shorter)) {
        memmove(at + strlen(shorter), at + strlen(part), strlen(at + strlen(part)) + 1);
        for (size_t i = 0; shorter[i]; i++)
            at[i] = shorter[i];
    }
}

/* As a programmer would say it: no return type, template arguments, parameters or version. */
static char *plain_name(const char *symbol) {
    nb_buffer name = {0};
    nb_buffer_add_string(&name, "");
    size_t depth = 0;
    for (const char *at = symbol; *at && (depth > 0 || !strchr("(@[", *at)); at++) {
        if (nb_ends_with(nb_buffer_string(&name), "operator")) {
            nb_buffer_add(&name, at, 1 + strcspn(at + 1, "( "));
            break;
        }
        depth += *at == '<';
        if (depth == 0 && *at == ' ')
            nb_buffer_truncate(&name, 0);
        else if (depth == 0)
            nb_buffer_add_byte(&name, (uint8_t)*at);
        depth -= depth > 0 && *at == '>';
    }
    char *const plain = nb_copy_string(nb_buffer_string(&name));
    nb_buffer_free(&name);
    replace(plain, "__cxx11::", "");
    replace(plain, "basic_", "");
    replace(plain, "__isoc99_", "");
    replace(plain, "__isoc23_", "");
    return plain;
}

/* A line is an address or spaces, a letter for the kind, and the name. The library's templates are
 * compiled into the object, so they count though they are defined there. */
static void add_symbol(nb_strings *names, const char *line) {
    const char *kind = line + strcspn(line, " ");
    kind += strspn(kind, " ");
    if (!kind[0] || !kind[1])
        return;
    char *const name = plain_name(kind + 2);
    const bool standard = strncmp(name, "std::", strlen("std::")) == 0;
    if ((*kind == 'U' || (standard && strchr("tTW", *kind))) && name[0] && name[0] != '_' &&
        !strstr(name, "::_") && !nb_strings_contain(names, name))
        nb_strings_add(names, name);
    free(name);
}

bool nb_list_used_functions(const nb_subject *subject, nb_gatherer *gather, nb_strings *names,
                            nb_error *error) {
    char *object = NULL;
    if (!nb_compile_reachable(subject, gather, &object, error))
        return false;
    /* Code that only compiles when it is optimised must not get past a ban. */
    if (!object)
        object = nb_copy_string(subject->objects[NB_BUILD_TIMED]);
    char *const folder = nb_path_beside(object, "");
    /* Told the format, nm does not load each compiler's plugin to ask whose the object is. */
    char *const argv[] = {"nm", "--target=elf64-little", "--demangle", object, NULL};
    nb_finished finished = {0};
    const bool ok = nb_sandbox_run(&(nb_program){.argv = argv}, NULL, folder, LISTING_SECONDS,
                                   &finished, error) &&
                    (finished.exit_code == 0 ||
                     nb_fail(error, "nm cannot list the symbols of %s", subject->name));
    nb_strings lines = {0};
    nb_strings_split(&lines, nb_buffer_string(&finished.output), "\n");
    for (size_t i = 0; i < lines.count; i++)
        add_symbol(names, lines.items[i]);
    nb_strings_sort(names);
    nb_strings_free(&lines);
    nb_finished_free(&finished);
    free(folder);
    free(object);
    return ok;
}
