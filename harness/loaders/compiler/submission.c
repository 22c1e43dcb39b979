#include "harness/loaders/compiler/submission.h"

#include "harness/base/file.h"
#include "harness/base/home.h"
#include "harness/base/memory.h"
#include "harness/base/template.h"
#include "harness/base/words.h"
#include "harness/loaders/compiler/tokens.h"

#include <string.h>

/* C++ compilers refuse `void main`, however lenient they are told to be. */
static void mend_main(char *text) {
    nb_token before = {text, 0};
    for (nb_token token = nb_next_token(before); token.length > 0; token = nb_next_token(token)) {
        if (nb_token_is(before, "void") && nb_token_is(token, "main"))
            memmove(text + (before.start - text), " int", before.length);
        before = token;
    }
}

/* With this library, `transform(a, b, a, tolower)` cannot choose between C's function and a
 * template of the same name. Visual Studio's has only the first. */
static void mend_transforms(nb_buffer *text) {
    const char *rest = nb_buffer_string(text);
    nb_buffer mended = {0};
    for (nb_token token = {rest, 0}; (token = nb_next_token(token)).length > 0;) {
        if (!nb_token_is(token, "transform") || !nb_token_is(nb_next_token(token), "("))
            continue;
        const char *const end = nb_closing_token(nb_next_token(token)).start;
        for (; token.start < end; token = nb_next_token(token)) {
            const nb_token last = nb_next_token(token);
            if (nb_token_is(token, ",") && nb_token_is_any(last, "tolower toupper") &&
                nb_next_token(last).start == end) {
                nb_buffer_printf(&mended, "%.*s::", (int)(last.start - rest), rest);
                rest = last.start;
            }
        }
    }
    nb_buffer_add_string(&mended, rest);
    nb_buffer_free(text);
    *text = mended;
}

static void add_line_directive(nb_buffer *text, const char *name) {
    nb_buffer_add_string(text, "#line 1 \"");
    for (const char *at = name; *at; at++)
        nb_buffer_add_byte(text, strchr("\"\\\n\r", *at) ? '_' : (uint8_t)*at);
    nb_buffer_add_string(text, "\"\n");
}

/* C does not use the C++ library, unless it is written to be C++ as well. */
static bool is_misnamed_cxx(const char *name, const char *text) {
    if (!nb_ends_with(name, ".c") || strstr(text, "__cplusplus"))
        return false;
    for (nb_token token = {text, 0}; (token = nb_next_token(token)).length > 0;)
        if ((nb_token_is(token, "using") && nb_token_is(nb_next_token(token), "namespace")) ||
            strncmp(token.start, "std::", strlen("std::")) == 0)
            return strstr(text, "<iostream>") || strstr(text, "<bits/stdc++.h>") ||
                   strstr(text, "<string>");
    return false;
}

static void take_as_cxx(nb_submission *self, size_t file) {
    char *const name = self->names.items[file];
    self->names.items[file] = nb_format("%s.cc", name);
    self->misnamed = true;
    mend_main(self->texts.items[file]);
    free(name);
}

static bool read_file(nb_submission *self, const char *path, const char *name, nb_error *error) {
    nb_buffer text = {0};
    add_line_directive(&text, name);
    const bool ok = nb_source_file_read(path, &text, &self->converted, error);
    nb_buffer_add_string(&text, "\n\n"); /* the last line may end in a backslash */
    if (nb_is_cxx_name(name)) {
        mend_main((char *)text.data);
        mend_transforms(&text);
    }
    nb_strings_add(&self->names, name);
    nb_strings_add(&self->paths, path);
    nb_strings_add(&self->texts, nb_buffer_string(&text));
    if (is_misnamed_cxx(name, nb_buffer_string(&text)))
        take_as_cxx(self, self->names.count - 1);
    nb_buffer_free(&text);
    return ok;
}

/* A header is compiled through a source that only includes it, after size_t, on which it may count.
 */
static bool add_includer(nb_submission *self, const char *path, const char *name, nb_error *error) {
    nb_buffer text = {0};
    const bool ok = nb_source_file_read(path, &text, &self->converted, error);
    nb_strings_printf(&self->names, "%s.%s", name,
                      nb_is_cxx_header(path, nb_buffer_string(&text)) ? "cc" : "c");
    nb_strings_add(&self->paths, path);
    nb_strings_printf(&self->texts, "#include <stddef.h>\n#include \"%s\"\n", name);
    nb_buffer_free(&text);
    return ok;
}

static bool includes(const nb_submission *self, size_t file, size_t header) {
    char *const ending = nb_format("%s\"", nb_file_name(self->names.items[header]));
    const bool does = strstr(strchrnul(self->texts.items[file], '\n'), ending) != NULL;
    free(ending);
    return does;
}

/* A folder with no source may have all its functions in headers. Those that no other includes are
 * compiled, and the first of two that include each other. */
static bool add_includers(nb_submission *self, nb_error *error) {
    const size_t count = self->names.count;
    bool has_function = false;
    for (size_t i = 0; i < count; i++)
        has_function = has_function || nb_has_tokens(self->texts.items[i], ") {", "");
    bool ok = true;
    for (size_t i = 0; ok && has_function && i < count; i++) {
        bool is_included = false;
        for (size_t j = 0; j < count; j++)
            is_included |= includes(self, j, i) && (j < i || !includes(self, i, j));
        ok = is_included || add_includer(self, self->paths.items[i], self->names.items[i], error);
    }
    return ok;
}

static bool read_folder(nb_submission *self, const char *folder, nb_error *error) {
    nb_strings names = {0};
    nb_list_source_files(folder, &names);
    bool ok =
        names.count <= NB_MOST_SOURCE_FILES ||
        nb_fail(error, "the folder has more than %d sources and headers", NB_MOST_SOURCE_FILES);
    for (size_t i = 0; ok && i < names.count; i++) {
        char *const path = nb_format("%s/%s", folder, names.items[i]);
        ok = read_file(self, path, names.items[i], error);
        free(path);
    }
    if (ok && nb_submission_first_source(self) == self->names.count)
        ok = add_includers(self, error);
    nb_strings_free(&names);
    return ok && (nb_submission_first_source(self) < self->names.count ||
                  nb_fail(error, "there is no C or C++ source file, such as kmp.c or kmp.cpp"));
}

static bool read_with_headers(nb_submission *self, const char *path, nb_error *error) {
    nb_strings names = {0};
    nb_strings_add(&names, nb_file_name(path));
    bool ok = (nb_is_regular_file(path) && (nb_is_source_name(path) || nb_is_header_name(path))) ||
              nb_fail(error, "%s is not a C or C++ source file", path);
    ok = ok && (!nb_is_header_name(path) || add_includer(self, path, nb_file_name(path), error));
    for (size_t i = 0; ok && i < names.count; i++) {
        char *const file = nb_path_beside(path, names.items[i]);
        ok = read_file(self, file, names.items[i], error);
        nb_list_own_headers(path, names.items[i], self->texts.items[self->texts.count - 1], &names);
        free(file);
    }
    nb_strings_free(&names);
    return ok;
}

bool nb_submission_read(nb_submission *submission, const char *path, nb_error *error) {
    *submission = (nb_submission){0};
    return nb_is_folder(path) ? read_folder(submission, path, error)
                              : read_with_headers(submission, path, error);
}

static void drop_item(nb_strings *list, size_t index) {
    free(list->items[index]);
    memmove((void *)&list->items[index], (void *)&list->items[index + 1],
            (list->count-- - index) * sizeof *list->items);
}

/* A header in a subfolder may be included by that path, so it stays, and includes the course's. */
static void forward_to_top(nb_submission *self, size_t file) {
    const char *const name = self->names.items[file];
    nb_buffer text = {0};
    nb_buffer_add_string(&text, "#include \"");
    for (const char *slash = name; (slash = strchr(slash, '/')); slash++)
        nb_buffer_add_string(&text, "../");
    nb_buffer_printf(&text, "%s\"\n", nb_file_name(name));
    free(self->texts.items[file]);
    self->texts.items[file] = (char *)text.data;
}

static bool add_course_file(nb_submission *self, const char *path, nb_error *error) {
    const char *const name = nb_file_name(path);
    if (!nb_is_regular_file(path) || !(nb_is_source_name(name) || nb_is_header_name(name)))
        return nb_fail(error, "--with: %s is not a C or C++ source file or header", path);
    for (size_t i = self->names.count; i-- > 0;) {
        if (strcmp(nb_file_name(self->names.items[i]), name) != 0)
            continue;
        if (!nb_submission_owns(self, i))
            return nb_fail(error, "--with: two files are called %s", name);
        if (strchr(self->names.items[i], '/') && nb_is_header_name(name)) {
            forward_to_top(self, i);
        } else {
            drop_item(&self->names, i);
            drop_item(&self->texts, i);
            drop_item(&self->paths, i);
        }
    }
    self->supplied++;
    return read_file(self, path, name, error);
}

bool nb_submission_add_course(nb_submission *submission, const char *paths, nb_error *error) {
    nb_strings list = {0};
    nb_strings_split_list(&list, paths ? paths : "");
    bool ok = true;
    for (size_t i = 0; ok && i < list.count; i++)
        ok = add_course_file(submission, list.items[i], error);
    nb_strings_free(&list);
    return ok;
}

bool nb_submission_owns(const nb_submission *submission, size_t file) {
    return file + submission->supplied < submission->names.count;
}

static bool write_file(const nb_submission *self, const char *name, const char *text,
                       nb_error *error) {
    char *const path = nb_format("%s/%s", self->folder, name);
    char *const parent = nb_path_beside(path, ".");
    const bool ok =
        nb_folder_create(parent, error) && nb_file_write(path, nb_bytes_of(text), error);
    free(parent);
    free(path);
    return ok;
}

bool nb_submission_write(nb_submission *submission, nb_error *error) {
    submission->folder = nb_scratch_folder(error);
    bool ok = submission->folder != NULL;
    for (size_t i = 0; ok && i < submission->names.count; i++)
        ok = write_file(submission, submission->names.items[i], submission->texts.items[i], error);
    return ok;
}

bool nb_submission_as_cxx(const nb_submission *submission, nb_submission *copy, nb_error *error) {
    *copy = (nb_submission){.supplied = submission->supplied,
                            .converted = submission->converted,
                            .folder = nb_copy_string(submission->folder)};
    nb_words_append(&copy->names, &submission->names);
    nb_words_append(&copy->texts, &submission->texts);
    nb_words_append(&copy->paths, &submission->paths);
    bool ok = true;
    for (size_t i = 0; ok && i < copy->names.count; i++) {
        if (!nb_ends_with(copy->names.items[i], ".c"))
            continue;
        take_as_cxx(copy, i);
        ok = write_file(copy, copy->names.items[i], copy->texts.items[i], error);
    }
    return ok;
}

bool nb_submission_supply(const nb_submission *submission, const char *name, const char *template,
                          nb_error *error) {
    nb_buffer text = {0};
    const bool ok = nb_template_fill(&text, template, &(nb_slot){0}, error) &&
                    write_file(submission, name, nb_buffer_string(&text), error);
    nb_buffer_free(&text);
    return ok;
}

bool nb_submission_mentions_any(const nb_submission *submission, const char *words) {
    for (size_t i = 0; i < submission->texts.count; i++)
        if (nb_mentions_any(submission->texts.items[i], words))
            return true;
    return false;
}

size_t nb_submission_first_source(const nb_submission *submission) {
    size_t file = 0;
    while (file < submission->names.count && !nb_is_source_name(submission->names.items[file]))
        file++;
    return file;
}

size_t nb_submission_file_called(const nb_submission *submission, const char *name) {
    nb_buffer directive = {0};
    add_line_directive(&directive, name);
    size_t file = 0;
    while (file < submission->texts.count &&
           strncmp(submission->texts.items[file], nb_buffer_string(&directive), directive.length) !=
               0)
        file++;
    nb_buffer_free(&directive);
    return file;
}

void nb_submission_add_in_place(nb_submission *submission, const char *path) {
    nb_buffer text = {0};
    nb_error ignored;
    add_line_directive(&text, path);
    nb_source_file_read(path, &text, &submission->converted, &ignored);
    nb_strings_add(&submission->names, path);
    nb_strings_add(&submission->paths, path);
    nb_strings_add(&submission->texts, nb_buffer_string(&text));
    nb_buffer_free(&text);
}

void nb_submission_free(nb_submission *submission) {
    nb_strings_free(&submission->included);
    free(submission->folder);
    nb_strings_free(&submission->names);
    nb_strings_free(&submission->paths);
    nb_strings_free(&submission->texts);
}
