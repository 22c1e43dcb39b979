#include "harness/jobs/grade/examples.h"

#include "harness/base/escape.h"
#include "harness/base/file.h"
#include "harness/base/memory.h"
#include "harness/base/text-file.h"
#include "harness/engines/catalog/catalog.h"
#include "harness/kinds/searcher/native/whole-program.h"

#include <string.h>

enum {
    LONGEST_INPUT = 4 << 20,
    LONGEST_OUTPUT = NB_RAW_PRINTED / 2 /* which leaves room for spaces at the ends of lines */
};

/* Files that were saved on Windows are given to a program as they would be read there. */
static bool read_text(const char *path, size_t limit, nb_buffer *out, nb_error *error) {
    nb_buffer saved = {0};
    const bool ok = nb_text_file_read(path, limit, &saved, error);
    for (size_t i = 0; ok && i < saved.length; i++)
        if (saved.data[i] != '\r' || i + 1 == saved.length || saved.data[i + 1] != '\n')
            nb_buffer_add_byte(out, saved.data[i]);
    nb_buffer_free(&saved);
    return ok;
}

static bool add_example(nb_examples *examples, const char *folder, const char *name,
                        nb_error *error) {
    examples->items = nb_resize(examples->items, examples->count + 1, sizeof *examples->items);
    nb_example_files *const added = &examples->items[examples->count++];
    *added = (nb_example_files){.name = nb_copy_string(name)};
    char *const input = nb_format("%s/%s", folder, name);
    char *const output = nb_format("%.*sout", (int)(strlen(input) - strlen("in")), input);
    const bool ok = read_text(input, LONGEST_INPUT, &added->input, error) &&
                    read_text(output, LONGEST_OUTPUT, &added->output, error);
    free(output);
    free(input);
    return ok;
}

bool nb_examples_read(const char *folder, nb_examples *examples, nb_error *error) {
    nb_strings names = {0};
    bool ok = nb_folder_list(folder, &names, error);
    nb_strings_sort(&names);
    for (size_t i = 0; ok && i < names.count; i++)
        ok = !nb_ends_with(names.items[i], ".in") ||
             add_example(examples, folder, names.items[i], error);
    nb_strings_free(&names);
    return ok && (examples->count > 0 || nb_fail(error, "%s has no file NAME.in", folder));
}

void nb_examples_free(nb_examples *examples) {
    for (size_t i = 0; i < examples->count; i++) {
        free(examples->items[i].name);
        nb_buffer_free(&examples->items[i].input);
        nb_buffer_free(&examples->items[i].output);
    }
    free(examples->items);
}

/* Without the spaces at its end. Past the end of the text, every line is empty. */
static nb_bytes next_line(nb_bytes *rest) {
    nb_bytes line = rest->length > 0 ? nb_take_line(rest) : *rest;
    while (line.length > 0 && nb_is_blank((nb_bytes){line.data + line.length - 1, 1}))
        line.length--;
    return line;
}

static void add_quoted(nb_buffer *feedback, const char *label, nb_bytes bytes) {
    nb_buffer_printf(feedback, "  %-8s ", label);
    nb_quote_briefly(feedback, bytes);
    nb_buffer_add_byte(feedback, '\n');
}

static bool prints_rightly(const nb_example_files *example, nb_bytes printed, nb_buffer *feedback) {
    /* Only the end of so long an output was kept, and it must not pass for the whole. */
    if (printed.length >= NB_RAW_PRINTED) {
        nb_buffer_printf(feedback, "wrong: on %s it printed far more than is expected.\n",
                         example->name);
        return false;
    }
    nb_bytes wanted = nb_buffer_bytes(&example->output);
    for (size_t number = 1; wanted.length > 0 || printed.length > 0; number++) {
        const nb_bytes expected = next_line(&wanted);
        const nb_bytes got = next_line(&printed);
        if (nb_bytes_equal(expected, got))
            continue;
        nb_buffer_printf(feedback, "wrong: on %s, line %zu of its output differs.\n", example->name,
                         number);
        add_quoted(feedback, "expected", expected);
        add_quoted(feedback, "got", got);
        return false;
    }
    return true;
}

static bool run_example(const nb_example_files *example, nb_subject *program,
                        nb_conditions conditions, nb_status *status, nb_buffer *feedback,
                        nb_error *error) {
    const nb_bytes input = nb_buffer_bytes(&example->input);
    nb_buffer printed = {0};
    nb_outcome outcome = {0};
    nb_worker *const worker = nb_worker_new(program, NB_BUILD_TIMED, conditions);
    const bool ok = nb_run_whole_program(worker, input, &printed, &outcome, error);
    nb_worker_free(worker);
    *status = outcome.status;
    if (ok && *status != NB_STATUS_OK)
        nb_buffer_printf(feedback, "%s: on %s, %s.\n", nb_status_name(*status), example->name,
                         outcome.reason);
    else if (ok && !prints_rightly(example, nb_buffer_bytes(&printed), feedback))
        *status = NB_STATUS_WRONG;
    if (ok && *status != NB_STATUS_OK)
        add_quoted(feedback, "input", input);
    nb_buffer_free(&printed);
    return ok;
}

/* The submission is loaded again, since the other checks may call one of its functions. */
bool nb_examples_run(const nb_examples *examples, const char *path, const char *with,
                     nb_conditions conditions, nb_status *status, nb_buffer *feedback,
                     nb_error *error) {
    nb_subjects loaded = {.calling = {.input = "{text}", .with = with}, .confined = true};
    bool ok = nb_catalog_add_file(&loaded, path, error);
    /* A plugin has no flags of a call. */
    const bool is_program = ok && loaded.items->availability.status == NB_STATUS_OK &&
                            loaded.items->calling_flags != NULL;
    *status = is_program ? NB_STATUS_OK : NB_STATUS_UNSUPPORTED;
    if (ok && !is_program)
        nb_buffer_add_string(
            feedback, "The examples need a whole program, with a main that compiles and links.\n");
    if (is_program) {
        const nb_strings options = nb_allow_any_input(loaded.items, loaded.items, NULL);
        for (size_t i = 0; ok && *status == NB_STATUS_OK && i < examples->count; i++)
            ok =
                run_example(&examples->items[i], loaded.items, conditions, status, feedback, error);
        nb_restore_options(loaded.items, options);
    }
    nb_subjects_free(&loaded);
    return ok;
}
