#include "harness/plugins/scaffold.h"

#include "harness/base/file.h"
#include "harness/base/home.h"
#include "harness/base/memory.h"
#include "harness/base/sizes.h"

#include <ctype.h>
#include <string.h>

/* The name goes into C source, shell examples and ALGO arguments as it is. */
static bool is_plain(const char *name) {
    bool plain = isalnum((uint8_t)name[0]);
    for (const char *c = name; *c; c++)
        plain = plain && (isalnum((uint8_t)*c) || *c == '-' || *c == '_');
    return plain;
}

static void fill(nb_buffer *out, const char *starter, const char *name) {
    static const char mark[] = "@NAME@";
    for (const char *at = strstr(starter, mark); at; at = strstr(starter, mark)) {
        nb_buffer_printf(out, "%.*s%s", (int)(at - starter), starter, name);
        starter = at + strlen(mark);
    }
    nb_buffer_add_string(out, starter);
}

static bool write_plugin(const char *path, const char *name, const char *starter, nb_error *error) {
    char *const folder = nb_home_path("share/harness/plugins/templates");
    char *const source = nb_format("%s/%s.c", folder, starter);
    nb_buffer blank = {0};
    nb_buffer filled = {0};
    bool ok = nb_file_read(source, NB_MIB, &blank, error);
    fill(&filled, nb_buffer_string(&blank), name);
    ok = ok && nb_file_write(path, nb_buffer_bytes(&filled), error);
    nb_buffer_free(&filled);
    nb_buffer_free(&blank);
    free(source);
    free(folder);
    return ok;
}

bool nb_scaffold(const char *path, const char *starter, nb_error *error) {
    char *const name = nb_copy_string(nb_file_name(path));
    name[strlen(name) - strlen(".c")] = '\0';
    bool ok = false;
    if (!is_plain(name))
        nb_error_set(error, "'%s' will not do as a name: use letters, digits, - and _", name);
    else if (nb_file_exists(path))
        nb_error_set(error, "%s exists already; choose another name or remove it", path);
    else
        ok = write_plugin(path, name, starter, error);
    free(name);
    return ok;
}
