#include "harness/jobs/init/survey.h"

#include "harness/base/file.h"
#include "harness/base/memory.h"
#include "harness/loaders/compiler/source-files.h"
#include "harness/loaders/compiler/tokens.h"

#include <ctype.h>
#include <errno.h>
#include <fnmatch.h>
#include <string.h>
#include <sys/stat.h>

enum {
    LONGEST_PATH = 160, /* so that it fits on a line of the INI file */
    MOST_FILES = 2000
};

/* Whole words count, so that "latest.c" is no test. */
static bool has_word(const char *name, const char *words) {
    nb_strings parts = {0};
    nb_strings_split(&parts, name, "-_.0123456789");
    bool found = false;
    for (size_t i = 0; !found && i < parts.count; i++) {
        char *const word = nb_format(" %s ", parts.items[i]);
        found = strcasestr(words, word) != NULL;
        free(word);
    }
    nb_strings_free(&parts);
    return found;
}

static bool is_beside_the_library(const char *name) {
    return has_word(name, " test tests testing unittest unittests bench benches benchmark "
                          "benchmarks speedup perf fuzz fuzzer fuzzing example examples demo demos "
                          "sample samples ");
}

static bool is_skipped_folder(const char *name) {
    return is_beside_the_library(name) ||
           has_word(name, " build builddir target doc docs scripts tools modules deps vendor "
                          "subprojects bindings python javascript java golang swift needlebench ");
}

static bool is_writable(const char *path) {
    bool plain = strlen(path) <= LONGEST_PATH && path[0] != '-';
    for (const char *c = path; *c; c++)
        plain = plain && (isalnum((uint8_t)*c) || strchr("_+-./@", *c));
    return plain;
}

/* One that is under #if is usually a self-test, which a library's build leaves out. */
static bool defines_main(const char *text) {
    for (nb_token token = {text, 0}; (token = nb_next_token(token)).length > 0;) {
        if (!nb_token_is(token, "main") || !nb_token_is(nb_next_token(token), "("))
            continue;
        int depth = 0;
        for (const char *c = text; c < token.start; c++)
            if (*c == '#' && (c == text || c[-1] == '\n'))
                depth += (strncmp(c, "#if", 3) == 0) - (strncmp(c, "#endif", 6) == 0);
        if (depth <= 0)
            return true;
    }
    return false;
}

static void add_file(nb_survey *survey, const char *path, bool named) {
    nb_buffer text = {0};
    nb_error ignored;
    char *const plugin = nb_is_header_name(path) ? NULL : nb_plugin_source(path);
    const bool writable = is_writable(path);
    const bool wanted = writable && (named || !is_beside_the_library(nb_file_name(path)));
    survey->unwritable += !writable;
    if (plugin && writable)
        nb_strings_add(&survey->plugins, path);
    if (!plugin && wanted && nb_source_file_read(path, &text, &(bool){false}, &ignored) &&
        (named || !defines_main(nb_buffer_string(&text)))) {
        nb_strings_add(&survey->code, path);
        nb_strings_add(&survey->texts, nb_buffer_string(&text));
    }
    free(plugin);
    nb_buffer_free(&text);
}

static bool is_code(const char *path) {
    return nb_is_header_name(path) || nb_is_source_name(path);
}

static char *path_in(const char *folder, const char *name) {
    if (strcmp(folder, ".") == 0)
        return nb_copy_string(name);
    return nb_format("%s%s%s", folder, nb_ends_with(folder, "/") ? "" : "/", name);
}

/* Breadth first, following no link. A folder that cannot be listed is passed over. */
static void walk(const char *top, nb_strings *files) {
    nb_strings folders = {0};
    nb_strings_add(&folders, top);
    for (size_t i = 0; i < folders.count && files->count <= MOST_FILES; i++) {
        nb_strings names = {0};
        nb_error ignored;
        nb_folder_list(folders.items[i], &names, &ignored);
        for (size_t j = 0; j < names.count; j++) {
            char *const path = path_in(folders.items[i], names.items[j]);
            struct stat status = {0};
            lstat(path, &status);
            if (S_ISDIR(status.st_mode) && !is_skipped_folder(names.items[j]))
                nb_strings_add(&folders, path);
            else if (S_ISREG(status.st_mode) && is_code(path))
                nb_strings_add(files, path);
            free(path);
        }
        nb_strings_free(&names);
    }
    nb_strings_free(&folders);
}

static bool add_folder(nb_survey *survey, const char *folder, nb_error *error) {
    nb_strings files = {0};
    walk(folder, &files);
    const bool ok = files.count <= MOST_FILES ||
                    nb_fail(error,
                            "there are over %d sources and headers; name the files or folders "
                            "that matter, as in `needlebench init src/search`",
                            MOST_FILES);
    for (size_t i = 0; ok && i < files.count; i++)
        if (!nb_strings_contain(&survey->code, files.items[i]))
            add_file(survey, files.items[i], false);
    nb_strings_free(&files);
    return ok;
}

static bool add_path(nb_survey *survey, const char *path, nb_error *error) {
    path += strncmp(path, "./", 2) == 0 && path[2] ? 2 : 0;
    if (nb_is_folder(path))
        return add_folder(survey, path, error);
    if (!nb_file_exists(path))
        return nb_fail(error, "cannot read %s: %s", path, strerror(errno));
    if (!is_code(path) || !nb_is_regular_file(path))
        return nb_fail(error, "%s is no source or header of C or C++", path);
    if (!nb_strings_contain(&survey->code, path) && !nb_strings_contain(&survey->plugins, path))
        add_file(survey, path, true);
    return true;
}

/* If the file cannot find `name` beside itself, adds the folder in which a header has that name. */
static void resolve_include(nb_survey *survey, const char *file, const char *name, bool quoted,
                            const nb_strings *headers) {
    char *const beside = nb_path_beside(file, name);
    char *const ending = nb_format("/%s", name);
    bool found = quoted && nb_file_exists(beside);
    for (size_t i = 0; !found && i < headers->count; i++) {
        char *const header = nb_format("./%s", headers->items[i]);
        found = nb_ends_with(header, ending);
        if (found) {
            header[strlen(header) - strlen(ending)] = '\0';
            const char *const folder = header[1] ? header + 2 : header;
            if (is_writable(folder) && !nb_strings_contain(&survey->include_folders, folder))
                nb_strings_add(&survey->include_folders, folder);
        }
        free(header);
    }
    free(ending);
    free(beside);
}

static void find_include_folders(nb_survey *survey) {
    nb_strings headers = {0};
    walk(".", &headers);
    for (size_t i = 0; i < survey->code.count; i++) {
        for (const char *c = survey->texts.items[i]; (c = strchr(c, '#')); c++) {
            const char *rest = c + 1 + strspn(c + 1, " \t");
            if (strncmp(rest, "include", strlen("include")) != 0)
                continue;
            rest += strlen("include");
            rest += strspn(rest, " \t");
            if (*rest != '"' && *rest != '<')
                continue;
            char *const name = nb_format("%.*s", (int)strcspn(rest + 1, "\">\n"), rest + 1);
            /* A project's own string.h must not take the place of the system's. */
            char *const system = nb_format("/usr/include/%s", name);
            if (*rest == '"' || strchr(name, '/') || !nb_file_exists(system))
                resolve_include(survey, survey->code.items[i], name, *rest == '"', &headers);
            free(system);
            free(name);
        }
    }
    nb_strings_free(&headers);
}

bool nb_survey_take(const nb_strings *paths, nb_survey *survey, nb_error *error) {
    *survey = (nb_survey){0};
    bool ok = paths->count > 0 || add_folder(survey, ".", error);
    for (size_t i = 0; ok && i < paths->count; i++)
        ok = add_path(survey, paths->items[i], error);
    if (ok)
        find_include_folders(survey);
    return ok;
}

void nb_survey_free(nb_survey *survey) {
    nb_strings_free(&survey->plugins);
    nb_strings_free(&survey->code);
    nb_strings_free(&survey->texts);
    nb_strings_free(&survey->include_folders);
}

/* The glob for the files of this one's folder and ending, if it gives several and all are wanted.
 */
static char *glob_for(const nb_survey *survey, const char *path, const char *except) {
    char *const ending = nb_format("*%s", strrchr(path, '.'));
    char *const glob = nb_path_beside(path, ending);
    char *const folder = nb_path_beside(path, ".");
    nb_strings names = {0};
    nb_error ignored;
    bool whole = nb_folder_list(folder, &names, &ignored);
    size_t matching = 0;
    for (size_t i = 0; whole && i < names.count; i++) {
        if (fnmatch(ending, names.items[i], 0) != 0)
            continue;
        char *const other = nb_path_beside(path, names.items[i]);
        whole = nb_strings_contain(&survey->code, other) && strcmp(other, except) != 0;
        matching++;
        free(other);
    }
    nb_strings_free(&names);
    free(folder);
    free(ending);
    if (whole && matching > 1)
        return glob;
    free(glob);
    return NULL;
}

void nb_survey_list_sources(const nb_survey *survey, const char *except, nb_strings *sources) {
    for (size_t i = 0; i < survey->code.count; i++) {
        const char *const path = survey->code.items[i];
        if (nb_is_header_name(path) || strcmp(path, except) == 0)
            continue;
        char *const glob = glob_for(survey, path, except);
        if (!glob || !nb_strings_contain(sources, glob))
            nb_strings_add(sources, glob ? glob : path);
        free(glob);
    }
}
