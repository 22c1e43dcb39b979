#include "harness/jobs/gradebook/autograder.h"

#include "harness/base/escape.h"
#include "harness/base/file.h"
#include "harness/base/home.h"
#include "harness/base/memory.h"
#include "harness/base/sizes.h"
#include "harness/base/template.h"
#include "harness/base/text-file.h"
#include "harness/base/words.h"
#include "harness/jobs/gradebook/zip.h"

#include <string.h>

/* Each script has one slot for a list of words. */
static bool fill_script(nb_buffer *out, const char *name, const nb_strings *flags,
                        nb_error *error) {
    nb_buffer words = {0};
    for (size_t i = 0; i < flags->count; i++) {
        nb_buffer_add_string(&words, i > 0 ? " " : "");
        nb_escape_shell(&words, flags->items[i]);
    }
    const nb_slot slots[] = {{"@WORDS@", nb_buffer_string(&words)}, {0}};
    const bool ok = nb_template_fill(out, name, slots, error);
    nb_buffer_free(&words);
    return ok;
}

/* A course's files and examples, as the zip holds them. */
typedef struct {
    nb_strings names;
    nb_buffer *contents;
} packed_files;

/* Takes over the name, and returns the file's empty content. */
static nb_buffer *add_file(packed_files *files, char *name) {
    nb_strings_add(&files->names, name);
    free(name);
    files->contents = nb_resize(files->contents, files->names.count, sizeof *files->contents);
    nb_buffer *const content = &files->contents[files->names.count - 1];
    *content = (nb_buffer){0};
    return content;
}

/* Adds the flags that name the packed files, which win over the rubric's paths. */
static bool pack(const char *with, packed_files *files, nb_strings *flags, nb_error *error) {
    nb_strings paths = {0};
    nb_strings_split_list(&paths, with ? with : "");
    bool ok = true;
    for (size_t i = 0; ok && i < paths.count; i++) {
        nb_buffer *const content =
            add_file(files, nb_format("course/%s", nb_file_name(paths.items[i])));
        nb_strings_add(flags, "--with");
        nb_strings_add(flags, files->names.items[files->names.count - 1]);
        ok = nb_file_read(paths.items[i], 64 * NB_MIB, content, error);
    }
    nb_strings_free(&paths);
    return ok;
}

static void pack_examples(const nb_examples *examples, size_t folder, packed_files *files) {
    for (size_t i = 0; i < examples->count; i++) {
        const nb_example_files *const example = &examples->items[i];
        const int stem = (int)(strlen(example->name) - strlen(".in"));
        nb_buffer_add(add_file(files, nb_format("examples/%zu/%s", folder, example->name)),
                      example->input.data, example->input.length);
        nb_buffer_add(
            add_file(files, nb_format("examples/%zu/%.*s.out", folder, stem, example->name)),
            example->output.data, example->output.length);
    }
}

/* The check whose examples this line of the rubric names, or NULL. */
static const nb_criterion *examples_at(const nb_rubric *rubric, size_t line) {
    for (size_t i = 0; i < rubric->check_count; i++) {
        const nb_criterion *const check = &rubric->checks[i];
        if (check->type != NB_CHECK_EXAMPLES)
            continue;
        const nb_ini_entry *const folder =
            nb_ini_find_entry(nb_ini_find_section(&rubric->ini, check->name), "folder");
        if (folder->line == line)
            return check;
    }
    return NULL;
}

/* A folder of examples may lie anywhere, so the packed rubric names the packed one instead. */
static void pack_rubric(const nb_rubric *rubric, packed_files *files) {
    nb_buffer text = {0};
    nb_bytes rest = nb_buffer_bytes(&rubric->source);
    for (size_t number = 1, folders = 0; rest.length > 0; number++) {
        const nb_bytes line = nb_take_line(&rest);
        const nb_criterion *const check = examples_at(rubric, number);
        if (check) {
            pack_examples(&check->examples, ++folders, files);
            nb_buffer_printf(&text, "folder = examples/%zu", folders);
        } else {
            nb_buffer_add(&text, line.data, line.length);
        }
        nb_buffer_add_byte(&text, '\n');
    }
    *add_file(files, nb_copy_string("rubric.ini")) = text;
}

static void zip_all(nb_buffer *zip, const nb_zip_entry *fixed, size_t count,
                    const packed_files *files) {
    nb_zip_entry *const entries = nb_allocate(count + files->names.count, sizeof *entries);
    memcpy(entries, fixed, count * sizeof *entries);
    for (size_t i = 0; i < files->names.count; i++)
        entries[count + i] =
            (nb_zip_entry){files->names.items[i], 0644, nb_buffer_bytes(&files->contents[i])};
    nb_zip(zip, entries, count + files->names.count);
    free(entries);
}

bool nb_autograder_write(const char *path, const nb_rubric *rubric, const nb_strings *grade_flags,
                         nb_error *error) {
    char *const source_path = nb_home_path("share/needlebench.tar.gz");
    nb_buffer setup = {0};
    nb_buffer run = {0};
    nb_buffer source = {0};
    nb_buffer zip = {0};
    packed_files files = {0};
    nb_strings flags = {0};
    nb_words_append(&flags, grade_flags);
    pack_rubric(rubric, &files);
    bool ok = pack(rubric->calling.with, &files, &flags, error) &&
              fill_script(&setup, "harness/jobs/gradebook/templates/setup.sh", &rubric->languages,
                          error) &&
              fill_script(&run, "harness/jobs/gradebook/templates/run_autograder", &flags, error) &&
              nb_file_read(source_path, 64 * NB_MIB, &source, error);
    if (ok) {
        const nb_zip_entry entries[] = {
            {"setup.sh", 0755, nb_buffer_bytes(&setup)},
            {"run_autograder", 0755, nb_buffer_bytes(&run)},
            {nb_file_name(source_path), 0644, nb_buffer_bytes(&source)},
        };
        zip_all(&zip, entries, NB_COUNT(entries), &files);
        ok = nb_file_write(path, nb_buffer_bytes(&zip), error);
    }
    for (size_t i = 0; i < files.names.count; i++)
        nb_buffer_free(&files.contents[i]);
    free(files.contents);
    nb_strings_free(&files.names);
    nb_strings_free(&flags);
    nb_buffer_free(&zip);
    nb_buffer_free(&source);
    nb_buffer_free(&run);
    nb_buffer_free(&setup);
    free(source_path);
    return ok;
}
