#include "harness/base/escape.h"
#include "harness/results/table.h"

#include <string.h>

static void add_field(nb_buffer *out, const char *text, bool from_user) {
    const bool quoted = text[strcspn(text, ",\"\r\n")] != '\0';
    nb_buffer_add_string(out, quoted ? "\"" : "");
    if (from_user && text[0] && strchr("=+-@\t\r", text[0]))
        nb_buffer_add_byte(out, '\'');
    for (; *text; text++)
        nb_buffer_printf(out, "%s%c", *text == '"' ? "\"" : "", *text);
    nb_buffer_add_string(out, quoted ? "\"" : "");
}

static void add_value(nb_buffer *out, const json_t *value) {
    nb_buffer text = {0};
    if (json_is_string(value))
        nb_escape_lines(&text, nb_bytes_of(json_string_value(value)));
    else if (value && !json_is_null(value))
        nb_json_print(&text, value);
    add_field(out, nb_buffer_string(&text), json_is_string(value));
    nb_buffer_free(&text);
}

void nb_table_csv(nb_buffer *out, const json_t *rows) {
    nb_strings keys = {0};
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const char *key = NULL;
        json_t *value = NULL;
        json_object_foreach (json_array_get(rows, i), key, value) {
            if (!nb_strings_contain(&keys, key))
                nb_strings_add(&keys, key);
        }
    }
    for (size_t k = 0; k < keys.count; k++) {
        add_field(out, keys.items[k], true);
        nb_buffer_add_string(out, k + 1 < keys.count ? "," : "\n");
    }
    for (size_t i = 0; i < json_array_size(rows); i++) {
        for (size_t k = 0; k < keys.count; k++) {
            add_value(out, json_object_get(json_array_get(rows, i), keys.items[k]));
            nb_buffer_add_string(out, k + 1 < keys.count ? "," : "\n");
        }
    }
    nb_strings_free(&keys);
}
