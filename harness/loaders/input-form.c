#include "harness/loaders/input-form.h"

#include "harness/base/memory.h"

#include <ctype.h>
#include <string.h>

static bool take(nb_bytes *rest, const char *start) {
    if (!nb_bytes_start_with(*rest, nb_bytes_of(start)))
        return false;
    *rest = (nb_bytes){rest->data + strlen(start), rest->length - strlen(start)};
    return true;
}

static void add_items(nb_buffer *out, nb_bytes string, bool as_numbers) {
    for (size_t i = 0; i < string.length; i++)
        nb_buffer_printf(out, as_numbers ? "%s%d" : "%s%c", i > 0 ? " " : "", string.data[i]);
}

/* Fills in the field that the form starts with, if only C and C++ can be given it. */
static bool take_native_field(nb_buffer *out, nb_bytes *form, nb_bytes text, nb_bytes pattern) {
    if (take(form, "{text-spaced}"))
        add_items(out, text, false);
    else if (take(form, "{pattern-spaced}"))
        add_items(out, pattern, false);
    else if (take(form, "{text-numbers}"))
        add_items(out, text, true);
    else if (take(form, "{pattern-numbers}"))
        add_items(out, pattern, true);
    else if (take(form, "{text-file}"))
        nb_buffer_add_string(out, NB_TEXT_FILE ".txt");
    else if (take(form, "{pattern-file}"))
        nb_buffer_add_string(out, NB_PATTERN_FILE ".txt");
    else if (take(form, NB_FORM_REPLACEMENT))
        nb_buffer_add_byte(out, nb_replacement_for(text, pattern));
    else
        return take(form, NB_FORM_WAIT) || take(form, NB_FORM_FLUSH);
    return true;
}

bool nb_form_fill(nb_buffer *out, nb_bytes form, nb_bytes text, nb_bytes pattern) {
    while (form.length > 0) {
        if (take(&form, "{text}")) {
            nb_buffer_add(out, text.data, text.length);
        } else if (take(&form, "{pattern}")) {
            nb_buffer_add(out, pattern.data, pattern.length);
        } else if (take(&form, "{n}")) {
            nb_buffer_printf(out, "%zu", text.length);
        } else if (take(&form, "{m}")) {
            nb_buffer_printf(out, "%zu", pattern.length);
        } else if (take(&form, "\\n")) {
            nb_buffer_add_byte(out, '\n');
        } else if (take(&form, "\\t")) {
            nb_buffer_add_byte(out, '\t');
        } else if (take(&form, "\\\\")) {
            nb_buffer_add_byte(out, '\\');
        } else if (form.data[0] == '{' || form.data[0] == '\\') {
            if (!take_native_field(out, &form, text, pattern))
                return false;
        } else {
            nb_buffer_add_byte(out, form.data[0]);
            form = (nb_bytes){form.data + 1, form.length - 1};
        }
    }
    return true;
}

bool nb_form_suits_runner(const char *form) {
    nb_buffer filled = {0};
    bool suits = true;
    for (const char *at = form; suits && at && *at; at++) {
        nb_bytes rest = nb_bytes_of(at);
        suits = !take_native_field(&filled, &rest, nb_bytes_of(""), nb_bytes_of(""));
    }
    nb_buffer_free(&filled);
    return suits;
}

/* Printable bytes but the tilde are left out, since the words around a result may have them. */
uint8_t nb_replacement_for(nb_bytes text, nb_bytes pattern) {
    bool is_used[UINT8_MAX + 1] = {0};
    for (size_t i = 0; i < text.length; i++)
        is_used[text.data[i]] = true;
    for (size_t i = 0; i < pattern.length; i++)
        is_used[pattern.data[i]] = true;
    if (!is_used['~'])
        return '~';
    for (size_t byte = 1; byte < NB_COUNT(is_used); byte++)
        if (!is_used[byte] && !isprint((int)byte) && !isspace((int)byte))
            return (uint8_t)byte;
    return 0;
}
