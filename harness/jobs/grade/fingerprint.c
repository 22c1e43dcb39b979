#include "harness/jobs/grade/fingerprint.h"

#include "harness/base/file.h"
#include "harness/base/memory.h"
#include "harness/base/random.h"
#include "harness/jobs/grade/languages.h"
#include "harness/loaders/compiler/source-files.h"
#include "harness/loaders/compiler/submission.h"

#include <inttypes.h>
#include <sys/stat.h>

enum {
    DEEPEST_FOLDER = 16
};

static void absorb(uint64_t *hash, nb_bytes bytes) {
    for (size_t i = 0; i < bytes.length; i++)
        *hash = nb_mix(*hash + bytes.data[i]);
    *hash = nb_mix(*hash + bytes.length);
}

static void absorb_rubric(uint64_t *hash, const nb_rubric *rubric) {
    const nb_conditions *const conditions = &rubric->conditions;
    nb_buffer overridden = {0};
    nb_buffer_printf(&overridden, "%a %zu %" PRIu64, conditions->seconds, conditions->memory,
                     conditions->seed);
    nb_buffer_add_string(&overridden, conditions->zeroed_heap ? " zeros" : "");
    nb_calling_add_flags(&overridden, &rubric->calling);
    nb_domain_add_flags(&overridden, &rubric->domain);
    nb_buffer_printf(&overridden, " %zu %zu", rubric->domain.longest_text,
                     rubric->domain.longest_pattern);
    absorb(hash, nb_buffer_bytes(&rubric->source));
    absorb(hash, nb_buffer_bytes(&overridden));
    nb_buffer_free(&overridden);
}

static void absorb_examples(uint64_t *hash, const nb_examples *examples) {
    for (size_t i = 0; i < examples->count; i++) {
        absorb(hash, nb_bytes_of(examples->items[i].name));
        absorb(hash, nb_buffer_bytes(&examples->items[i].input));
        absorb(hash, nb_buffer_bytes(&examples->items[i].output));
    }
}

static void absorb_program(uint64_t *hash) {
    nb_buffer program = {0};
    nb_error ignored; /* one that may only be executed goes without */
    nb_file_read("/proc/self/exe", NB_GIB, &program, &ignored);
    absorb(hash, nb_buffer_bytes(&program));
    nb_buffer_free(&program);
}

/* Exactly what the compiler would be given, or why there is nothing to give it. */
static void absorb_submission(uint64_t *hash, const char *path, const char *with) {
    char *const plugin = nb_plugin_source(path);
    nb_submission submission;
    nb_error fault;
    absorb(hash, nb_bytes_of(path));
    if (!nb_submission_read(&submission, plugin ? plugin : path, &fault) ||
        !nb_add_native_course_files(&submission, with, &fault))
        absorb(hash, nb_bytes_of(fault.message));
    for (size_t i = 0; i < submission.texts.count; i++)
        absorb(hash, nb_bytes_of(submission.texts.items[i]));
    nb_submission_free(&submission);
    free(plugin);
}

static void absorb_if_for_runner(uint64_t *hash, const char *path) {
    if (!nb_runner_suffix_of(path) || !nb_is_regular_file(path))
        return;
    nb_buffer text = {0};
    nb_file_read(path, 64 * NB_MIB, &text, &(nb_error){""}); /* its loader will say what is wrong */
    absorb(hash, nb_bytes_of(path));
    absorb(hash, nb_buffer_bytes(&text));
    nb_buffer_free(&text);
}

static void absorb_folder(uint64_t *hash, const char *folder, size_t levels) {
    nb_strings names = {0};
    nb_folder_list(folder, &names, &(nb_error){""});
    for (size_t i = 0; i < names.count; i++) {
        char *const path = nb_format("%s/%s", folder, names.items[i]);
        struct stat about;
        if (levels > 1 && lstat(path, &about) == 0 && S_ISDIR(about.st_mode))
            absorb_folder(hash, path, levels - 1);
        else
            absorb_if_for_runner(hash, path);
        free(path);
    }
    nb_strings_free(&names);
}

/* Only its language can tell which of the files beside it a file uses, so they all count. */
static void absorb_runner_sources(uint64_t *hash, const char *path, const char *with) {
    char *const beside = nb_path_beside(path, ".");
    if (nb_is_folder(path))
        absorb_folder(hash, path, DEEPEST_FOLDER);
    else if (nb_runner_suffix_of(path))
        absorb_folder(hash, beside, 1);
    nb_strings course = {0};
    nb_strings_split_list(&course, with ? with : "");
    for (size_t i = 0; i < course.count; i++)
        absorb_if_for_runner(hash, course.items[i]);
    nb_strings_free(&course);
    free(beside);
}

uint64_t nb_fingerprint(const nb_rubric *rubric, const char *path) {
    uint64_t hash = 0;
    absorb_rubric(&hash, rubric);
    for (size_t i = 0; i < rubric->check_count; i++)
        absorb_examples(&hash, &rubric->checks[i].examples);
    absorb_program(&hash);
    absorb_submission(&hash, path, rubric->calling.with);
    absorb_runner_sources(&hash, path, rubric->calling.with);
    return hash;
}
