#include "harness/jobs/grade/rubric.h"

#include "harness/base/file.h"
#include "harness/base/home.h"
#include "harness/base/ini-values.h"
#include "harness/base/memory.h"
#include "harness/base/text-file.h"
#include "harness/jobs/grade/criterion.h"
#include "harness/jobs/grade/languages.h"
#include "harness/loaders/repeated-form.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

static const char *const built_in = "share/harness/jobs/grade/templates";

static const char *const rubric_keys[] = {"format",
                                          "name",
                                          "title",
                                          "kind",
                                          NB_CALLING_KEYS,
                                          "banned",
                                          "alphabet",
                                          "where",
                                          "longest-text",
                                          "longest-pattern",
                                          "timeout",
                                          "memory-limit",
                                          "seed",
                                          "cases",
                                          "visibility",
                                          "short-n",
                                          "short-m",
                                          NB_LANGUAGE_KEYS,
                                          NULL};

/* An entry that is not a function's name would ban nothing, and nobody would notice. */
static bool read_banned(const nb_ini_section *section, nb_strings *banned, nb_error *error) {
    nb_strings_split(banned, nb_ini_text(section, "banned", ""), ", \t");
    for (size_t i = 0; i < banned->count; i++) {
        const char *const name = banned->items[i];
        const char *rest = name;
        while (isalnum((uint8_t)*rest) || *rest == '_' || *rest == ':')
            rest++;
        if (*rest && !strstr(name, "operator"))
            return nb_fail(error, "banned takes bare names, such as strstr, and has '%s'", name);
    }
    return true;
}

/* The bound holds at any size, but it needs some. */
static void set_least_work(nb_rubric *rubric) {
    const nb_least_work *const least = &rubric->kind->least_work;
    const nb_test stated = {.sort = NB_BOUND,
                            .formula = least->formula,
                            .datasets = least->sweep.datasets,
                            .n = least->sweep.n,
                            .m = least->sweep.m,
                            .lenient = true,
                            .alphabet = rubric->domain.alphabet_text};
    rubric->least_work = stated;
    if (nb_terms_fit_test(&rubric->domain, &rubric->least_work, &rubric->texts) == NB_SIZES_NONE)
        rubric->least_work = stated;
}

static bool read_conditions(const nb_ini_section *section, nb_conditions *conditions,
                            nb_error *error) {
    size_t seed = NB_DEFAULT_SEED;
    if (!nb_ini_size(section, "seed", &seed, error))
        return false;
    *conditions = (nb_conditions){.memory = 256 * NB_MIB, .seed = seed};
    return nb_ini_size(section, "memory-limit", &conditions->memory, error) &&
           (conditions->memory >= NB_MIB ||
            nb_fail(error, "memory-limit must be at least 1M; without k, M or G it is in bytes")) &&
           nb_ini_number(section, "timeout", "1", &conditions->seconds, error) &&
           (conditions->seconds > 0 || nb_fail(error, "timeout must be above 0"));
}

/* The first kind that can be graded is the default. */
static bool read_kind(const nb_ini_section *section, const nb_kind_table **kind, nb_error *error) {
    const char **names = NULL;
    size_t count = 0;
    for (size_t i = 0; nb_kind_at(i); i++) {
        if (!nb_kind_at(i)->least_work.formula)
            continue;
        names = (const char **)nb_resize((void *)names, count + 2, sizeof *names);
        names[count++] = nb_kind_at(i)->name;
        names[count] = NULL;
    }
    size_t index = 0;
    const bool ok = names ? nb_ini_choice(section, "kind", names, &index, error)
                          : nb_fail(error, "no kind can be graded");
    *kind = ok ? nb_kind_named(names[index]) : NULL;
    free((void *)names);
    return ok;
}

static bool read_settings(nb_rubric *rubric, const nb_ini_section *section, nb_terms terms,
                          nb_error *error) {
    size_t format = NB_RUBRIC_FORMAT;
    if (!nb_ini_size(section, "format", &format, error))
        return false;
    if (format > NB_RUBRIC_FORMAT)
        return nb_fail(error, "it is of format %zu, from a later needlebench; upgrade", format);
    if (!nb_ini_check_keys(section, rubric_keys, error) ||
        !read_kind(section, &rubric->kind, error))
        return false;
    rubric->name = nb_ini_text(section, "name", "rubric");
    rubric->title = nb_ini_text(section, "title", "the algorithm");
    rubric->visibility = NB_VISIBLE;
    rubric->density = 300;
    rubric->short_n = nb_ini_text(section, "short-n", NULL);
    rubric->short_m = nb_ini_text(section, "short-m", NULL);
    if (!rubric->short_n != !rubric->short_m)
        return nb_fail(error, "short-n and short-m go together");
    return nb_read_visibility(section, &rubric->visibility, error) &&
           nb_ini_size(section, "cases", &rubric->density, error) &&
           nb_terms_read(section, terms, rubric->kind->input_parts & NB_PART_TEXT, &rubric->domain,
                         error) &&
           read_conditions(section, &rubric->conditions, error) &&
           read_banned(section, &rubric->banned, error) &&
           nb_languages_read(section, &rubric->languages, error) &&
           nb_calling_read(section, &rubric->calling, error);
}

static void locate_course_files(nb_rubric *rubric) {
    const char *const path = rubric->path;
    nb_strings files = {0};
    nb_strings_split_list(&files, rubric->calling.with ? rubric->calling.with : "");
    for (size_t i = 0; i < files.count; i++)
        nb_buffer_printf(&rubric->with, "%s%.*s%s", i > 0 ? "," : "",
                         files.items[i][0] == '/' ? 0 : (int)(nb_file_name(path) - path), path,
                         files.items[i]);
    rubric->calling.with = (const char *)rubric->with.data;
    nb_strings_free(&files);
}

static bool read_sections(nb_rubric *rubric, nb_terms terms, nb_error *error) {
    const nb_ini_section *const settings = nb_ini_find_section(&rubric->ini, "rubric");
    if (!settings)
        return nb_fail(error, "it has no section [rubric]");
    if (!read_settings(rubric, settings, terms, error))
        return nb_fail(error, "[rubric]: %s", error->message);
    set_least_work(rubric);
    locate_course_files(rubric);
    if ((rubric->kind->input_parts & NB_PART_KEYS) && !rubric->calling.convention &&
        !nb_calling_has_calls(&rubric->calling))
        rubric->calling.convention = "trie";
    rubric->checks = nb_allocate(rubric->ini.count, sizeof *rubric->checks);
    for (size_t i = 0; i < rubric->ini.count; i++) {
        const nb_ini_section *const section = &rubric->ini.sections[i];
        if (section == settings)
            continue;
        nb_criterion *const check = &rubric->checks[rubric->check_count++];
        check->name = section->name;
        if (!nb_criterion_read(rubric, section, check, error))
            return nb_fail(error, "[%s]: %s", section->name, error->message);
    }
    return rubric->check_count > 0 ||
           nb_fail(error, "it has no checks; each is a section of its own");
}

/* A student's program called kmp, lying in the same folder, is no rubric. */
bool nb_rubric_is_file(const char *name) {
    return strpbrk(name, "/.") != NULL;
}

static bool read_built_in(const char *name, nb_buffer *source, nb_error *error) {
    char *const folder = nb_home_path(built_in);
    char *const path = nb_format("%s/%s.ini", folder, name);
    nb_strings files = {0};
    const bool known = !strchr(name, '/') && nb_file_exists(path);
    const bool ok = known && nb_text_file_read(path, NB_MIB, source, error);
    if (!known && nb_folder_list(folder, &files, error))
        nb_error_set(error,
                     "there is no rubric '%s'; a file's name needs a dot or a slash, and the "
                     "built-in ones are",
                     name);
    for (size_t i = 0; i < files.count; i++)
        nb_error_set(error, "%s%s %.*s", error->message, i > 0 ? "," : "",
                     (int)strcspn(files.items[i], "."), files.items[i]);
    nb_strings_free(&files);
    free(path);
    free(folder);
    return ok;
}

bool nb_rubric_load(const char *name, nb_terms terms, nb_rubric *rubric, nb_error *error) {
    *rubric = (nb_rubric){.path = name};
    const bool is_path = nb_rubric_is_file(name);
    if (!(is_path ? nb_text_file_read(name, NB_MIB, &rubric->source, error)
                  : read_built_in(name, &rubric->source, error)))
        return false;
    if (strlen(nb_buffer_string(&rubric->source)) < rubric->source.length)
        return nb_fail(error, "the rubric %s has a NUL byte, and is no text", name);
    static const char *const joined[] = {"hint", NULL};
    return (nb_ini_parse(nb_buffer_string(&rubric->source), (nb_ini_repeats){.joined = joined},
                         &rubric->ini, error) &&
            read_sections(rubric, terms, error)) ||
           nb_fail(error, "the rubric %s: %s", name, error->message);
}

/* The total stays as it was, and points keep to two decimals. */
static void add_check_of_batches(nb_rubric *rubric) {
    double taken = 0;
    for (nb_criterion *check = rubric->checks; check < rubric->checks + rubric->check_count;
         check++) {
        const double cents = round(check->weight * 10);
        check->weight = round(check->weight * 1e9 - cents * 1e7) / 1e9;
        taken += cents;
    }
    rubric->checks = nb_resize(rubric->checks, rubric->check_count + 1, sizeof *rubric->checks);
    rubric->checks[rubric->check_count++] = (nb_criterion){
        .name = nb_form_repeats_tests(rubric->calling.input) ? "Several tests in one run"
                                                             : "Several patterns in one run",
        .type = NB_CHECK_BATCHES,
        .weight = taken / 100,
        .visibility = rubric->visibility,
        .hint = "Answer every one, and start each with fresh counters, tables and lists."};
}

bool nb_rubric_set_calling(nb_rubric *rubric, nb_calling calling, nb_error *error) {
    rubric->calling = calling;
    const bool repeats = nb_form_repeats(calling.input);
    for (size_t i = 0; i < rubric->check_count; i++)
        if (rubric->checks[i].type == NB_CHECK_BATCHES)
            return repeats || nb_fail(error,
                                      "the rubric %s: [%s] needs a stdin with {each test} or "
                                      "{each pattern}",
                                      rubric->path, rubric->checks[i].name);
    if (repeats)
        add_check_of_batches(rubric);
    return true;
}

void nb_rubric_free(nb_rubric *rubric) {
    for (size_t i = 0; i < rubric->check_count; i++) {
        nb_strings_free(&rubric->checks[i].groups);
        nb_examples_free(&rubric->checks[i].examples);
    }
    free(rubric->checks);
    nb_strings_free(&rubric->banned);
    nb_strings_free(&rubric->languages);
    nb_strings_free(&rubric->texts);
    nb_buffer_free(&rubric->with);
    nb_ini_free(&rubric->ini);
    nb_buffer_free(&rubric->source);
}
