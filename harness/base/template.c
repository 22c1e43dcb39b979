#include "harness/base/template.h"

#include "harness/base/file.h"
#include "harness/base/home.h"
#include "harness/base/memory.h"
#include "harness/base/sizes.h"

#include <string.h>

bool nb_template_fill(nb_buffer *out, const char *name, const nb_slot *slots, nb_error *error) {
    char *const folder = nb_home_path("share");
    char *const path = nb_format("%s/%s", folder, name);
    nb_buffer blank = {0};
    const bool ok = nb_file_read(path, NB_MIB, &blank, error);
    for (const char *rest = nb_buffer_string(&blank); *rest;) {
        const nb_slot *slot = slots;
        while (slot->mark && strncmp(rest, slot->mark, strlen(slot->mark)) != 0)
            slot++;
        if (slot->mark)
            nb_buffer_add_string(out, slot->text);
        else
            nb_buffer_add(out, rest, 1);
        rest += slot->mark ? strlen(slot->mark) : 1;
    }
    nb_buffer_free(&blank);
    free(path);
    free(folder);
    return ok;
}
