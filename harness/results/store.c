#include "harness/results/store.h"

#include "harness/base/file.h"
#include "harness/base/text-file.h"

static const size_t largest_file = 256 * NB_MIB;

void nb_results_to_json(const nb_results *results, nb_buffer *out) {
    nb_buffer_printf(out, "{\"format\": %d,\n \"context\": ", NB_RESULTS_FORMAT);
    nb_json_print(out, results->context);
    nb_buffer_add_string(out, ",\n \"rows\": [");
    for (size_t i = 0; i < json_array_size(results->rows); i++) {
        nb_buffer_add_string(out, i > 0 ? ",\n  " : "\n  ");
        nb_json_print(out, json_array_get(results->rows, i));
    }
    nb_buffer_add_string(out, "\n ]}\n");
}

static bool check_shape(const json_t *root, const char *name, nb_error *error) {
    const json_t *const format = json_object_get(root, "format");
    if (!json_is_integer(format) || json_integer_value(format) < 1)
        return nb_fail(error, "%s is not a needlebench result file: it has no \"format\" number",
                       name);
    if (json_integer_value(format) > NB_RESULTS_FORMAT)
        return nb_fail(error,
                       "%s is of format %lld, and this needlebench reads up to %d; upgrade it",
                       name, json_integer_value(format), NB_RESULTS_FORMAT);
    const json_t *const rows = json_object_get(root, "rows");
    if (!json_is_object(json_object_get(root, "context")) || !json_is_array(rows))
        return nb_fail(error, "%s is damaged: it needs a \"context\" object and a \"rows\" array",
                       name);
    for (size_t i = 0; i < json_array_size(rows); i++)
        if (!nb_row_text(json_array_get(rows, i), "type")[0])
            return nb_fail(error, "%s is damaged: row %zu is not an object with a \"type\"", name,
                           i + 1);
    return true;
}

bool nb_results_from_json(nb_bytes json, const char *name, nb_results *results, nb_error *error) {
    json_error_t fault;
    json_t *const root = json_loadb((const char *)json.data, json.length, 0, &fault);
    if (!root)
        return nb_fail(error, "%s is not valid JSON: line %d, column %d: %s", name, fault.line,
                       fault.column, fault.text);
    const bool ok = check_shape(root, name, error);
    if (ok)
        *results = (nb_results){json_incref(json_object_get(root, "context")),
                                json_incref(json_object_get(root, "rows"))};
    json_decref(root);
    return ok;
}

bool nb_results_save(const nb_results *results, const char *path, nb_error *error) {
    nb_buffer json = {0};
    nb_results_to_json(results, &json);
    const bool ok = nb_file_write(path, nb_buffer_bytes(&json), error);
    nb_buffer_free(&json);
    return ok;
}

bool nb_results_load(const char *path, nb_results *results, nb_error *error) {
    nb_buffer json = {0};
    const bool ok = nb_text_file_read(path, largest_file, &json, error) &&
                    nb_results_from_json(nb_buffer_bytes(&json), path, results, error);
    nb_buffer_free(&json);
    return ok;
}
