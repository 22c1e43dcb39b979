#include "harness/base/machine.h"

#include "harness/base/bytes.h"
#include "harness/base/memory.h"

#include <stdio.h>
#include <string.h>

/* The first processor's value of a field, to be freed. x86-64 and AArch64 name fields apart. */
static char *field(const char *name, const char *other_name) {
    FILE *const file = fopen("/proc/cpuinfo", "re");
    char *line = NULL;
    size_t capacity = 0;
    const char *value = NULL;
    while (file && !value && getline(&line, &capacity, file) > 0)
        if (strstr(line, name) == line || strstr(line, other_name) == line)
            value = strstr(line, ": ");
    char *const copy = value ? nb_format("%.*s", (int)strcspn(value + 2, "\n"), value + 2)
                             : nb_copy_string("unknown");
    free(line);
    if (file)
        fclose(file);
    return copy;
}

char *nb_processor_name(void) {
    return field("model name", "CPU part");
}

bool nb_processor_has(const char *feature) {
    char *const line = field("flags", "Features");
    nb_strings features = {0};
    nb_strings_split(&features, line, " ");
    const bool present = nb_strings_contain(&features, feature);
    nb_strings_free(&features);
    free(line);
    return present;
}
