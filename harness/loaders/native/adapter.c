#include "harness/loaders/native/adapter.h"

#include "flags.h"
#include "harness/base/file.h"
#include "harness/base/home.h"
#include "harness/base/memory.h"
#include "harness/base/words.h"
#include "harness/loaders/compiler/precompiled.h"
#include "harness/loaders/compiler/recipes.h"
#include "harness/loaders/compiler/tokens.h"
#include "harness/loaders/native/clashes.h"
#include "harness/loaders/native/missing-returns.h"
#include "harness/loaders/native/reading.h"
#include "harness/loaders/native/short-library.h"
#include "harness/loaders/native/stand-ins.h"

#include <string.h>

#define TEMPLATES "harness/loaders/native/templates"
#define PRELUDE "nb-prelude.h"

/* What the link does not export it may drop, such as a main that calls what nothing defines. */
#define FOREIGN "-fvisibility=hidden -ffunction-sections -fdata-sections"
#define LENIENT_C                                                                                  \
    "-fcommon -fgnu89-inline -Wno-implicit-function-declaration -Wno-implicit-int "                \
    "-Wno-int-conversion -Wno-incompatible-pointer-types -Wno-return-type"
#define LENIENT_CXX "-fpermissive -Wno-narrowing -Wno-register -Wno-return-type"

/* Called with no declaration, these would be taken to return an int. */
static const char *const forgotten[][2] = {
    {"malloc", "void *malloc(nb_size);"},
    {"calloc", "void *calloc(nb_size, nb_size);"},
    {"realloc", "void *realloc(void *, nb_size);"},
    {"memchr", "void *memchr(const void *, int, nb_size);"},
    {"memmem", "void *memmem(const void *, nb_size, const void *, nb_size);"},
    {"strchr", "char *strchr(const char *, int);"},
    {"strstr", "char *strstr(const char *, const char *);"},
    {"strdup", "char *strdup(const char *);"},
    {"pow", "double pow(double, double);"},
};

static void add_declarations(nb_buffer *out, const nb_foreign *self, const char *text) {
    for (size_t i = 0; i < NB_COUNT(forgotten); i++) {
        char *const called = nb_format("%s(", forgotten[i][0]);
        if (strstr(text, called) && nb_mentions(text, forgotten[i][0]) &&
            !nb_function_named(&self->functions, forgotten[i][0]))
            nb_buffer_printf(out, "%s\n", forgotten[i][1]);
        free(called);
    }
}

static size_t source_count(const nb_submission *submission) {
    size_t sources = 0;
    for (size_t i = 0; i < submission->names.count; i++)
        sources += nb_is_source_name(submission->names.items[i]);
    return sources;
}

/* A project's functions have files of their own. */
static bool has_call_that_opens(const nb_foreign *self) {
    for (size_t i = 0; !self->project && i < self->candidates.count; i++)
        if (self->candidates.items[i].plan & NB_PLAN_OPENS)
            return true;
    return false;
}

/* The stand-ins have no filebuf. */
static bool gets_file_streams(const nb_foreign *self) {
    const bool program_reads = self->candidates.count > 0 &&
                               (self->candidates.items[0].plan & NB_PLAN_PROGRAM) &&
                               nb_submission_mentions_any(&self->submission, "ifstream fstream");
    return (program_reads || has_call_that_opens(self)) &&
           !nb_submission_mentions_any(&self->submission, "filebuf");
}

/* The header that comes before a source of a submission. */
static const char *prelude_for(const nb_submission *submission, size_t file) {
    return nb_is_cxx_name(submission->names.items[file]) &&
                   nb_starts_with_whole_library(submission->texts.items[file])
               ? "nb-prelude-and-library.h"
               : PRELUDE;
}

/* A precompiled header would still have the names that are to be hidden. */
static void offer_precompiled(const nb_foreign *foreign, size_t file, const char *prelude,
                              nb_compilation *job) {
    char *const templates = nb_home_path("share/" TEMPLATES);
    if (nb_is_cxx_name(foreign->submission.names.items[file]) && foreign->hidden_names.count == 0)
        nb_offer_precompiled(job, templates, prelude);
    free(templates);
}

static void add_submission(nb_buffer *out, const nb_foreign *self) {
    const size_t file = self->candidates.file;
    const char *const text = self->submission.texts.items[file];
    const bool cxx = nb_is_cxx_name(self->submission.names.items[file]);
    nb_buffer_printf(out, "#include <%s>\n", prelude_for(&self->submission, file));
    if (cxx && gets_file_streams(self))
        nb_buffer_add_string(out, "#include <nb-fstream.h>\n");
    if (!cxx)
        add_declarations(out, self, text);
    nb_buffer_add_string(out, text);
}

/* A header may count on its includer for size_t. A function that the file does not declare would be
 * taken to return an int, and cut a pointer. */
void nb_adapter_include_project(nb_buffer *out, const nb_foreign *self, size_t file,
                                nb_build build) {
    char *const path = nb_project_locate(self->project, build, self->submission.paths.items[file]);
    nb_buffer_printf(out, "#include <" PRELUDE ">\n#include <stddef.h>\n#include \"%s\"\n", path);
    if (!nb_is_cxx_name(self->submission.names.items[file]))
        nb_buffer_add_string(out,
                             "#pragma GCC diagnostic error \"-Wimplicit-function-declaration\"\n");
    free(path);
}

static bool compose(nb_buffer *out, const nb_foreign *self, const nb_compilation *job,
                    nb_error *error) {
    const bool all = job->build == NB_BUILD_TIMED && !job->only_reachable;
    if (self->project)
        nb_adapter_include_project(out, self, self->candidates.file, job->build);
    else
        add_submission(out, self);
    nb_buffer_add_string(out, "#include <nb-postlude.h>\n");
    if (self->candidates.counted_as_plugin)
        nb_buffer_add_string(out, "NB_PLAIN_PROBES\n");
    nb_buffer table = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < self->candidates.count; i++) {
        if (all || i == self->chosen)
            ok = self->candidates.write(out, &self->candidates.items[i], i + 1, error);
        nb_buffer_printf(&table, "nb_call_%zu, ", (all ? i : self->chosen) + 1);
    }
    nb_buffer_printf(out, "NB_CALLS(%s0)\n", nb_buffer_string(&table));
    nb_buffer_free(&table);
    return ok;
}

static void add_folder_of(const nb_submission *submission, size_t file, nb_strings *flags) {
    char *const folder = nb_path_beside(submission->names.items[file], "");
    char *const flag = nb_format("-iquote%s/%s", submission->folder, folder);
    if (!nb_strings_contain(flags, flag))
        nb_strings_add(flags, flag);
    free(flag);
    free(folder);
}

/* The adapted file's folder comes first, as it would if the file were compiled where it lies. */
static void add_header_folders(const nb_submission *submission, size_t file, nb_strings *flags) {
    add_folder_of(submission, file, flags);
    for (size_t i = 0; i < submission->names.count; i++)
        add_folder_of(submission, i, flags);
    nb_strings_printf(flags, "-idirafter%s", submission->folder);
}

static bool write_adapter(const nb_foreign *foreign, nb_compilation *job, nb_error *error) {
    const char *const name = foreign->submission.names.items[foreign->candidates.file];
    nb_strings_printf(&job->sources, "%s/adapter.%s", job->folder,
                      nb_is_cxx_name(name) ? "cc" : "c");
    nb_buffer text = {0};
    const bool ok = compose(&text, foreign, job, error) &&
                    nb_file_write(job->sources.items[0], nb_buffer_bytes(&text), error);
    nb_buffer_free(&text);
    return ok;
}

static void include_first(const char *template, nb_strings *flags) {
    nb_strings_add(flags, "-include");
    nb_strings_add(flags, template);
}

void nb_adapter_add_templates(nb_strings *flags) {
    char *const templates = nb_home_path("share/" TEMPLATES);
    nb_strings_printf(flags, "-idirafter%s", templates);
    free(templates);
}

/* A student's code is taken as the compilers of many courses take it. The file `adapted` is left
 * out, if there is one of that index. */
static void add_sources(const nb_foreign *foreign, size_t adapted, nb_compilation *job) {
    const nb_submission *const submission = &foreign->submission;
    for (size_t i = 0; i < submission->names.count; i++)
        if (i != adapted && nb_is_source_name(submission->names.items[i]))
            nb_strings_printf(&job->sources, "%s/%s", submission->folder,
                              submission->names.items[i]);
    add_header_folders(submission, adapted < submission->names.count ? adapted : 0, &job->flags);
    nb_strings_split(&job->c_flags, LENIENT_C, " ");
    nb_strings_split(&job->cxx_flags, LENIENT_CXX, " ");
    if (foreign->cxx_standard)
        nb_strings_add(&job->cxx_flags, foreign->cxx_standard);
    nb_add_hiding_flags(foreign, job);
    if (foreign->usual_headers)
        include_first("nb-usual.h", &job->flags);
    if (foreign->usual_headers && nb_needs_console_functions(submission))
        include_first("conio.h", &job->flags);
    if (nb_needs_visual_functions(submission))
        include_first("nb-visual.h", &job->flags);
    if (nb_name_dos_functions(submission, &job->flags))
        include_first("nb-dos-strings.h", &job->flags);
}

static void gather_submission(const nb_foreign *foreign, nb_compilation *job) {
    add_sources(foreign, foreign->candidates.file, job);
    nb_add_missing_return_flags(foreign, job);
    /* All sources must agree on the streams' types. A lone one gets them after its prelude, which
     * can be precompiled only if it comes first. */
    if (source_count(&foreign->submission) > 1 && gets_file_streams(foreign))
        include_first("nb-fstream.h", &job->cxx_flags);
    /* Only lines and functions are looked up in these builds, and types would take a sixth longer.
     */
    if (!job->only_reachable)
        nb_strings_add(&job->flags, "-g1");
    /* Sources of one folder may each have a main, or include one another. */
    nb_strings_add(&job->link_flags, "-Wl,--allow-multiple-definition");
    nb_strings_add(&job->link_flags, "-Wl,--wrap=system,--wrap=getch,--wrap=clrscr");
}

static void gather_project(const nb_foreign *foreign, nb_compilation *job) {
    const nb_submission *const submission = &foreign->submission;
    for (size_t i = 0; i < submission->paths.count; i++) {
        char *const path =
            nb_project_locate(foreign->project, job->build, submission->paths.items[i]);
        if (i != foreign->candidates.file)
            nb_strings_add(&job->sources, path);
        free(path);
    }
    nb_project_gather(foreign->project, &submission->paths, job);
    nb_strings_printf(&job->flags, "-idirafter%s", submission->folder);
}

static void add_instruction_set(const nb_foreign *foreign, nb_strings *flags) {
    if (foreign->instruction_set)
        nb_strings_add(flags, foreign->instruction_set);
#ifdef __x86_64__
    /* The suite is built so, and its vector algorithms rely on it. */
    if (foreign->candidates.count > 0 && (foreign->candidates.items[0].plan & NB_PLAN_SMART))
        nb_strings_add(flags, "-msse4.2");
#endif
}

static void add_link_flags(const nb_foreign *foreign, nb_strings *flags) {
    nb_strings_add(flags, "-Wl,--gc-sections");
    nb_strings_add(flags, "-Wl,--wrap=_ZNSt8ios_base15sync_with_stdioEb");
    if (foreign->candidates.count == 0)
        return;
    const nb_candidate *const candidate = &foreign->candidates.items[foreign->chosen];
    const bool program = candidate->plan & NB_PLAN_PROGRAM;
    if (program)
        nb_strings_add(flags, "-Wl,--wrap=exit,--wrap=_exit,--wrap=_Exit");
    if (program || has_call_that_opens(foreign))
        nb_strings_add(flags, "-Wl,--wrap=fopen,--wrap=freopen,--wrap=fclose");
    bool reads_words = false;
    for (size_t i = 0; i < foreign->candidates.count; i++)
        reads_words |= nb_mentions(foreign->candidates.items[i].described.put, "nb_word_file") > 0;
    if (reads_words)
        nb_strings_add(flags, "-Wl,--wrap=fopen,--wrap=fclose");
    /* The worker frees what a program, a variable of the setup or a reader of words still holds. */
    if (program || reads_words || nb_mentions(candidate->setup, "="))
        nb_strings_add(flags, "-Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=free");
}

/* Whether a function takes two strings, one or both as a structure of the code's own, by value. */
static bool takes_string_by_value(const nb_function *function) {
    size_t records = 0;
    size_t strings = 0;
    for (size_t i = 0; i < function->count; i++) {
        const nb_parameter *const parameter = &function->parameters[i];
        records += parameter->type == NB_TYPE_RECORD && parameter->depth == 0 &&
                   !parameter->by_reference && !strstr(parameter->record, "std::");
        strings += parameter->type == NB_TYPE_CHARS;
    }
    return records > 0 && records + strings == 2;
}

/* When gcc optimises, it reports no load from an array within such a parameter. */
static bool hides_loads(const nb_foreign *foreign) {
    for (size_t i = 0; i < foreign->functions.count; i++)
        if (takes_string_by_value(&foreign->functions.items[i]))
            return !NB_IS_CLANG && !foreign->candidates.counted_as_plugin;
    return false;
}

/* Code that is counted as a plugin needs only the macros, which bring std::string into view. */
void nb_adapter_add_counting_flags(const nb_foreign *foreign, nb_strings *flags) {
    nb_strings all = {0};
    nb_strings_split(&all, NB_COMPILE_foreign_counted, " ");
    for (size_t i = 0; i < all.count; i++)
        if (!foreign->candidates.counted_as_plugin || strncmp(all.items[i], "-D", 2) == 0)
            nb_strings_add(flags, all.items[i]);
    if (hides_loads(foreign))
        nb_strings_add(flags, "-O0");
    /* gcc would move a load past the call of a pure function, and so away from its hook. */
    if (!NB_IS_CLANG)
        nb_strings_add(flags, "-fno-tree-ter");
    nb_strings_free(&all);
}

bool nb_adapter_gather(const nb_subject *subject, nb_compilation *job, nb_error *error) {
    const nb_foreign *const foreign = subject->loader_data;
    const bool runs = !job->only_reachable;
    job->root = "nb_adapted_calls";
    nb_strings_add(&job->readable, foreign->submission.folder);
    nb_words_append(&job->dependencies, &foreign->submission.paths);
    nb_strings_split(&job->flags, FOREIGN, " ");
    if (runs && job->build == NB_BUILD_COUNTED)
        nb_adapter_add_counting_flags(foreign, &job->flags);
    add_link_flags(foreign, &job->link_flags);
    add_instruction_set(foreign, &job->flags);
    if (!write_adapter(foreign, job, error))
        return false;
    (foreign->project ? gather_project : gather_submission)(foreign, job);
    nb_adapter_add_templates(&job->flags);
    const size_t file = foreign->candidates.file;
    if (!foreign->project)
        offer_precompiled(foreign, file, prelude_for(&foreign->submission, file), job);
    return !foreign->short_library || nb_shorten_library(&foreign->submission, job, error);
}

void nb_adapter_gather_sources(const nb_foreign *foreign, nb_compilation *job) {
    const nb_submission *const submission = &foreign->submission;
    const size_t first = nb_submission_first_source(submission);
    const char *const prelude =
        source_count(submission) == 1 ? prelude_for(submission, first) : PRELUDE;
    nb_strings_add(&job->readable, submission->folder);
    add_sources(foreign, submission->names.count, job);
    include_first(prelude, &job->flags);
    nb_adapter_add_templates(&job->flags);
    offer_precompiled(foreign, first, prelude, job);
}

/* The number of the call, from 1, that its writer names as the file of a place; else 0. */
static size_t call_at(const nb_error_place *place) {
    static const char prefix[] = "<call ";
    return strncmp(place->file, prefix, strlen(prefix)) == 0
               ? strtoul(place->file + strlen(prefix), NULL, 10)
               : 0;
}

bool nb_adapter_has_error_in_call(const nb_error_places *places, size_t candidate) {
    for (size_t i = 0; i < places->count && call_at(&places->items[0]) != 0; i++)
        if (call_at(&places->items[i]) == candidate + 1)
            return true;
    return false;
}
