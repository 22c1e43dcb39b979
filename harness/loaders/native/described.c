#include "harness/loaders/native/described.h"

#include "harness/base/home.h"
#include "harness/base/memory.h"
#include "harness/loaders/compiler/instruction-sets.h"
#include "harness/loaders/compiler/objects.h"
#include "harness/loaders/compiler/recipes.h"
#include "harness/loaders/compiler/tokens.h"
#include "harness/loaders/native/adapter.h"
#include "harness/loaders/native/clashes.h"
#include "harness/loaders/native/instances.h"
#include "harness/loaders/native/listing.h"
#include "harness/loaders/native/missing-returns.h"
#include "harness/loaders/native/project-listing.h"
#include "harness/loaders/native/short-library.h"
#include "harness/loaders/native/stand-ins.h"
#include "harness/runtime/sandbox/sandbox.h"

#include <string.h>

enum {
    LISTING_SECONDS = 20
};

/* A function that nothing calls is described only if the compiler is made to keep it. That also
 * keeps the inline functions of the C++ library, which takes time, so it is asked for only if the
 * code may have such a function. gcc keeps a static one anyway. */
static const char *keeping_flag(const nb_submission *submission) {
    if (nb_submission_mentions_any(submission,
                                   "inline __inline __inline__ constexpr class struct") ||
        (NB_IS_CLANG && nb_submission_mentions_any(submission, "static namespace")))
        return NB_IS_CLANG ? "-femit-all-decls" : "-fkeep-inline-functions";
    return "";
}

static bool read_object(nb_foreign *foreign, size_t source, char *object, const char *folder,
                        bool *described, nb_error *error) {
    char *const tool = nb_home_path("list-functions");
    char *const argv[] = {tool, object, NULL};
    nb_finished finished = {0};
    const bool ok = nb_sandbox_run(&(nb_program){.argv = argv}, NULL, folder, LISTING_SECONDS,
                                   &finished, error);
    *described = ok && !finished.timed_out && finished.exit_code == 0;
    if (*described)
        nb_listing_read(nb_buffer_string(&finished.output), &foreign->submission, source,
                        &foreign->functions);
    nb_finished_free(&finished);
    free(tool);
    return ok;
}

/* One way to compile the code, and what came of it. */
typedef struct {
    const char *calls;           /* those that were given, or NULL */
    const char *instruction_set; /* the timed build finds its own, as it keeps fewer functions */
    nb_error_place first_error;  /* its line is 0 if there is none */
    bool shortened, optimised, keeps_inline;
    bool described;
    bool mendable; /* the compiler refused a line, which other headers or flags might mend */
} attempt;

static void add_flags(const nb_submission *submission, const attempt *way, nb_strings *flags) {
    nb_strings_split(flags, "-g2 -gdwarf-4 -fno-function-sections -fno-data-sections", " ");
    nb_strings_add(flags, way->optimised ? "-O2" : "-O0");
    if (way->optimised && !NB_IS_CLANG)
        nb_strings_add(flags, "-fkeep-static-functions");
    if (way->keeps_inline)
        nb_strings_split(flags, keeping_flag(submission), " ");
    if (way->instruction_set)
        nb_strings_add(flags, way->instruction_set);
}

static bool gather(const nb_foreign *foreign, const attempt *way, nb_compilation *job,
                   nb_error *error) {
    job->directory = job->folder;
    job->confined = job->only_reachable = !foreign->project;
    if (foreign->project && !nb_project_listing_gather(foreign, way->calls, job, error))
        return false;
    add_flags(&foreign->submission, way, &job->flags);
    if (!foreign->project)
        nb_adapter_gather_sources(foreign, job);
    return !way->shortened || nb_shorten_library(&foreign->submission, job, error);
}

static bool read_objects(nb_foreign *foreign, const nb_compilation *job, const nb_strings *objects,
                         bool *described, nb_error *error) {
    const nb_strings *const names = &foreign->submission.names;
    nb_functions_free(&foreign->functions);
    bool ok = true;
    for (size_t i = 0, file = 0; *described && i < objects->count; i++) {
        while (!foreign->project && !nb_is_source_name(names->items[file]))
            file++;
        ok = foreign->project
                 ? nb_project_listing_read(foreign, job, i, objects->items[i], described, error)
                 : read_object(foreign, file++, objects->items[i], job->folder, described, error);
    }
    if (!*described)
        nb_functions_free(&foreign->functions);
    return ok;
}

/* If the code does not compile, the functions stay as they were. */
static bool compile(nb_foreign *foreign, void *context, nb_compiled *result, nb_error *error) {
    attempt *const way = context;
    nb_outcome outcome = {.status = NB_STATUS_OK};
    nb_compilation job = {
        .build = NB_BUILD_TIMED, .folder = nb_scratch_folder(error), .outcome = &outcome};
    nb_strings objects = {0};
    nb_buffer warnings = {0};
    if (!foreign->project && !way->optimised)
        nb_ask_for_missing_returns(&job, &warnings);
    bool ok = job.folder && gather(foreign, way, &job, error) &&
              nb_compile_objects(&job, &objects, error);
    way->described = ok && outcome.status == NB_STATUS_OK;
    way->mendable = job.places.count > 0 && !nb_lacks_header(&outcome);
    if (way->described)
        ok = read_objects(foreign, &job, &objects, &way->described, error);
    ok = ok &&
         (!way->described || nb_mark_missing_returns(foreign, nb_buffer_string(&warnings), error));
    nb_buffer_free(&warnings);
    bool replaced = false;
    ok = ok && nb_replace_absent_header(foreign, &outcome, &job.places, &replaced, error);
    const char *const next = nb_next_instruction_set(&outcome, way->instruction_set);
    if (next)
        way->instruction_set = next;
    *result = (nb_compiled){outcome, job.places};
    nb_strings_free(&objects);
    nb_compilation_free(&job);
    return ok && (!(replaced || next) || compile(foreign, way, result, error));
}

static bool describe(nb_foreign *foreign, attempt *way, nb_error *error) {
    nb_compiled result;
    if (!compile(foreign, way, &result, error) ||
        !nb_hide_clashing_names(foreign, compile, way, &result, error))
        return false;
    way->first_error = result.places.count > 0 ? result.places.items[0] : (nb_error_place){0};
    return true;
}

/* They stay if they only put off the first error, so that the one which is shown is a real one. */
static bool describe_with_usual_headers(nb_foreign *foreign, attempt *way, nb_error *error) {
    const nb_error_place before = way->first_error;
    foreign->usual_headers = true;
    if (!describe(foreign, way, error))
        return false;
    foreign->usual_headers = way->described || (strcmp(way->first_error.file, before.file) == 0 &&
                                                way->first_error.line > before.line);
    return true;
}

/* An inline function may compile only where it is inlined, as one does that passes its parameter
 * to an intrinsic that needs a constant. So such functions are kept only at the second try. */
static bool describe_optimised(nb_foreign *foreign, attempt *way, nb_error *error) {
    way->optimised = true;
    way->keeps_inline = false;
    if (!describe(foreign, way, error))
        return false;
    way->keeps_inline = true;
    return !way->described || !keeping_flag(&foreign->submission)[0] ||
           describe(foreign, way, error);
}

/* Names such as size and byte were free before C++17, and a set has had `contains` since C++20. */
static bool describe_by_other_standards(nb_foreign *foreign, attempt *way, nb_error *error) {
    static const char *const standards[] = {"-std=gnu++14", "-std=gnu++20"};
    bool has_cxx = false;
    for (size_t i = 0; i < foreign->submission.names.count; i++)
        has_cxx = has_cxx || nb_is_cxx_name(foreign->submission.names.items[i]);
    for (size_t i = 0; has_cxx && !way->described && i < NB_COUNT(standards); i++) {
        foreign->cxx_standard = standards[i];
        if (!describe(foreign, way, error))
            return false;
        if (!way->described)
            foreign->cxx_standard = NULL;
    }
    return true;
}

/* Some editors compile every file as C++, so a .c file may use `Node *` with no typedef. */
static bool describe_as_cxx(nb_foreign *foreign, attempt *way, nb_error *error) {
    if (way->described)
        return true;
    nb_submission given = foreign->submission;
    const bool had_usual_headers = foreign->usual_headers;
    foreign->usual_headers = false;
    const bool ok = nb_submission_as_cxx(&given, &foreign->submission, error) &&
                    (!foreign->submission.misnamed || describe(foreign, way, error));
    nb_submission_free(way->described ? &given : &foreign->submission);
    if (!way->described) {
        foreign->submission = given;
        foreign->usual_headers = had_usual_headers;
    }
    return ok;
}

static bool describe_somehow(nb_foreign *foreign, attempt *way, nb_error *error) {
    way->shortened = nb_includes_whole_library(&foreign->submission);
    if (way->shortened && !describe(foreign, way, error))
        return false;
    foreign->short_library = way->described && !foreign->project;
    way->shortened = false;
    if (!way->described && !describe(foreign, way, error))
        return false;
    if (way->described || !way->mendable)
        return true;
    if (!foreign->project && (!describe_with_usual_headers(foreign, way, error) ||
                              !describe_by_other_standards(foreign, way, error) ||
                              !describe_as_cxx(foreign, way, error)))
        return false;
    return way->described || describe_optimised(foreign, way, error);
}

static bool describe_again(nb_foreign *foreign, void *way, nb_error *error) {
    return compile(foreign, way, &(nb_compiled){0}, error);
}

bool nb_describe_functions(nb_foreign *foreign, const nb_calling *calling, nb_error *error) {
    nb_buffer calls = {0};
    nb_calling_add_flags(&calls, calling);
    /* Without the shell's quotes, the calls in the flags can be read as code. */
    for (size_t i = 0; i < calls.length; i++)
        if (calls.data[i] == '\'')
            calls.data[i] = ' ';
    attempt way = {.calls = nb_calling_has_calls(calling) ? nb_buffer_string(&calls) : NULL,
                   .keeps_inline = true};
    bool ok = describe_somehow(foreign, &way, error);
    if (ok && way.described && !way.calls && !foreign->project && nb_calling_seeks_trie(calling))
        ok = nb_describe_trie_template(foreign, describe_again, &way, error);
    nb_buffer_free(&calls);
    return ok;
}

nb_functions nb_describe_file(const char *path, const char *cflags) {
    nb_error ignored;
    nb_subject subject = {0};
    nb_foreign foreign = {
        .project =
            nb_project_open(&subject, &(nb_building){.cflags = cflags, .trusted = true}, &ignored)};
    if (foreign.project && nb_project_read(foreign.project, path, &foreign.submission, &ignored)) {
        foreign.submission.folder = nb_scratch_folder(&ignored);
        if (foreign.submission.folder)
            describe_somehow(&foreign, &(attempt){.keeps_inline = true}, &ignored);
    }
    nb_submission_free(&foreign.submission);
    nb_project_free(foreign.project);
    free(subject.building_flags);
    return foreign.functions;
}
