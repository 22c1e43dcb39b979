#include "harness/loaders/native/clashes.h"

#include "flags.h"
#include "harness/base/file.h"
#include "harness/base/home.h"
#include "harness/base/memory.h"
#include "harness/base/sizes.h"
#include "harness/loaders/compiler/recipes.h"
#include "harness/loaders/compiler/tokens.h"
#include "harness/loaders/compiler/tools.h"

#include <ctype.h>
#include <string.h>

#define STANDARD_HEADERS                                                                           \
    "ctype.h errno.h limits.h locale.h math.h signal.h stdio.h stdlib.h string.h time.h wchar.h"
/* Those above, or the C++ library, bring these in. */
#define OTHER_HEADERS "pthread.h sched.h strings.h sys/types.h unistd.h"
/* These reach math.h and stdlib.h by #include_next, and so pass by their wrappers. */
#define CXX_HEADERS "cmath cstdlib"
/* C++98 left these free, even after `using namespace std`. Only the C++ library has them. */
#define CXX11_NAMES "array hash next prev rank ref"
#define CXX_LIBRARY_HEADERS                                                                        \
    "algorithm bits/stdc++.h bitset complex deque ext/stdio_sync_filebuf.h fstream functional "    \
    "iomanip iostream istream iterator list map memory new numeric ostream queue set sstream "     \
    "stack stdexcept string utility vector"
#define KEYWORDS "break case do else enum for if inline return sizeof static union volatile while"
#define WRAPPERS "nb-wrappers"

enum {
    MOST_TRIES = 16 /* each costs a compilation */
};

/* ---- The names that the library has and the standard has not ---- */

static bool is_letter(char c) {
    return isalnum((unsigned char)c) || c == '_';
}

/* Unlike nb_mentions, this looks within quotes and directives. */
static bool has_word(const char *text, const char *word) {
    for (const char *at = text; (at = strstr(at, word)); at++)
        if ((at == text || !is_letter(at[-1])) && !is_letter(at[strlen(word)]))
            return true;
    return false;
}

/* What the headers declare and define. It stays empty if the compiler cannot say. */
static bool preprocess(const char *headers, const char *flags, nb_buffer *out, nb_error *error) {
    nb_outcome outcome = {.status = NB_STATUS_OK};
    nb_compilation job = {.folder = nb_scratch_folder(error), .outcome = &outcome};
    if (!job.folder)
        return false;
    char *const path = nb_format("%s/names.i", job.folder);
    nb_strings names = {0};
    nb_strings argv = {0};
    nb_strings_split(&names, headers, " ");
    nb_strings_split(&argv, NB_CC " -E -P -dN -xc /dev/null", " ");
    nb_strings_split(&argv, flags, " ");
    for (size_t i = 0; i < names.count; i++)
        nb_strings_printf(&argv, "-include%s", names.items[i]);
    nb_strings_printf(&argv, "-o%s", path);
    job.directory = job.folder;
    const bool ok = nb_run_compiler(&job, &argv, error) &&
                    (outcome.status != NB_STATUS_OK || nb_file_read(path, 4 * NB_MIB, out, error));
    nb_strings_free(&names);
    nb_compilation_free(&job);
    free(path);
    return ok;
}

static bool is_extension(const char *name, bool *is, nb_error *error) {
    static nb_buffer standard;
    static nb_buffer all;
    if (standard.length == 0 &&
        (!preprocess(STANDARD_HEADERS, "-std=c11", &standard, error) ||
         !preprocess(STANDARD_HEADERS " " OTHER_HEADERS, "-std=gnu11 -D_GNU_SOURCE", &all, error)))
        return false;
    *is = standard.length > 0 && isalpha((unsigned char)name[0]) && !has_word(KEYWORDS, name) &&
          has_word(nb_buffer_string(&all), name) && !has_word(nb_buffer_string(&standard), name);
    return true;
}

/* ---- Hiding them ---- */

static void add_wrapper(nb_buffer *text, const char *header, const nb_strings *names) {
    for (size_t i = 0; i < names->count; i++) {
        const char *const name = names->items[i];
        nb_buffer_printf(text, "#pragma push_macro(\"%s\")\n#undef %s\n#define %s nb_library_%s\n",
                         name, name, name, name);
    }
    nb_buffer_printf(text, "#include_next <%s>\n", header);
    for (size_t i = 0; i < names->count; i++)
        nb_buffer_printf(text, "#pragma pop_macro(\"%s\")\n", names->items[i]);
}

static bool wrap_headers(const nb_foreign *foreign, const char *list, const nb_strings *names,
                         nb_error *error) {
    nb_strings headers = {0};
    nb_strings_split(&headers, list, " ");
    bool ok = true;
    for (size_t i = 0; ok && i < headers.count; i++) {
        char *const path =
            nb_format("%s/" WRAPPERS "/%s", foreign->submission.folder, headers.items[i]);
        char *const folder = nb_path_beside(path, "");
        nb_buffer text = {0};
        add_wrapper(&text, headers.items[i], names);
        ok = nb_folder_create(folder, error) && nb_file_write(path, nb_buffer_bytes(&text), error);
        nb_buffer_free(&text);
        free(folder);
        free(path);
    }
    nb_strings_free(&headers);
    return ok;
}

/* A name of the C library stays within the C++ library, which has members such as `read`. */
static bool write_wrappers(const nb_foreign *foreign, nb_error *error) {
    const nb_strings *const hidden = &foreign->hidden_names;
    nb_strings of_cxx = {0};
    for (size_t i = 0; i < hidden->count; i++)
        if (has_word(CXX11_NAMES, hidden->items[i]))
            nb_strings_add(&of_cxx, hidden->items[i]);
    const bool ok =
        wrap_headers(foreign, STANDARD_HEADERS " " OTHER_HEADERS " " CXX_HEADERS, hidden, error) &&
        wrap_headers(foreign, CXX_LIBRARY_HEADERS, &of_cxx, error);
    nb_strings_free(&of_cxx);
    return ok;
}

const char *nb_why_hidden(const char *name) {
    return has_word(CXX11_NAMES, name) ? "C++98 does not have" : "is not standard";
}

void nb_add_hiding_flags(const nb_foreign *foreign, nb_compilation *job) {
    if (foreign->hidden_names.count > 0)
        nb_strings_printf(&job->flags, "-isystem%s/" WRAPPERS, foreign->submission.folder);
    for (size_t i = 0; i < foreign->hidden_names.count; i++) {
        const char *const name = foreign->hidden_names.items[i];
        nb_strings_printf(&job->flags, "-fno-builtin-%s", name);
        /* The linker would send a call from another source to the probe of the library's. */
        if (job->build == NB_BUILD_COUNTED && has_word(nb_recipe_of(job)->link, name))
            nb_strings_printf(&job->c_flags, "-D%s=nb_own_%s", name, name);
    }
}

/* ---- Finding which to hide ---- */

/* The line of the submission that has the first error, or NULL if that lies elsewhere. */
static const char *faulty_line(const nb_submission *submission, const nb_compiled *result) {
    const nb_error_place *const place = &result->places.items[0];
    const size_t file = result->places.count > 0
                            ? nb_submission_file_called(submission, place->file)
                            : submission->texts.count;
    if (file == submission->texts.count)
        return NULL;
    /* The text starts with its #line. */
    const char *line = submission->texts.items[file];
    for (size_t i = 0; *line && i < place->line; i++)
        line = strchr(line, '\n') ? strchr(line, '\n') + 1 : "";
    return line;
}

/* Adds the words of one line that the code has, and that could be hidden. */
static bool add_suspects(const nb_foreign *foreign, const char *line, nb_strings *suspects,
                         nb_error *error) {
    const bool is_ambiguous = strstr(line, "' is ambiguous") != NULL;
    bool ok = true;
    for (size_t length = 0; ok && *line && *line != '\n'; line += nb_max(length, 1)) {
        for (length = 0; is_letter(line[length]);)
            length++;
        char *const name = nb_format("%.*s", (int)length, line);
        bool is = length > 0 && is_ambiguous && has_word(CXX11_NAMES, name);
        ok = length == 0 || is || is_extension(name, &is, error);
        if (is && nb_submission_mentions_any(&foreign->submission, name) &&
            !nb_strings_contain(suspects, name) &&
            !nb_strings_contain(&foreign->hidden_names, name))
            nb_strings_add(suspects, name);
        free(name);
    }
    return ok;
}

static bool error_names(const nb_compiled *result, const char *name) {
    char *const message = nb_first_error_message(&result->outcome);
    const bool names = has_word(message, name);
    free(message);
    return names;
}

static bool have_same_first_error(const nb_compiled *a, const nb_compiled *b) {
    return strncmp(a->outcome.reason, b->outcome.reason, strcspn(a->outcome.reason, "\n")) == 0;
}

/* An error in a header of the library is due to the hiding, unless it is the next clash. */
static bool breaks_header(const nb_foreign *foreign, const nb_compiled *result, bool *breaks,
                          nb_error *error) {
    char *const message = nb_first_error_message(&result->outcome);
    nb_strings suspects = {0};
    const bool ok = add_suspects(foreign, message, &suspects, error);
    *breaks = result->outcome.status != NB_STATUS_OK && suspects.count == 0 &&
              !faulty_line(&foreign->submission, result);
    nb_strings_free(&suspects);
    free(message);
    return ok;
}

typedef struct {
    nb_foreign *foreign;
    nb_recompiler *compile;
    void *context;
    size_t tries;
} search;

/* If the code means the library's name, hiding it gives a new error about that name. */
static bool try_hiding(search *self, const char *name, nb_compiled *result, bool *helped,
                       nb_error *error) {
    nb_foreign *const foreign = self->foreign;
    nb_strings *const hidden = &foreign->hidden_names;
    nb_strings_add(hidden, name);
    self->tries++;
    nb_compiled next;
    bool breaks_library = false;
    if (!write_wrappers(foreign, error) || !self->compile(foreign, self->context, &next, error) ||
        !breaks_header(foreign, &next, &breaks_library, error))
        return false;
    const bool is_same = have_same_first_error(result, &next);
    *helped = next.outcome.status == NB_STATUS_OK ||
              !(breaks_library || is_same || error_names(&next, name));
    if (*helped) {
        *result = next;
        return true;
    }
    foreign->has_lasting_clash |= breaks_library && !is_same && error_names(result, name);
    free(hidden->items[--hidden->count]);
    hidden->items[hidden->count] = NULL;
    return write_wrappers(foreign, error);
}

/* A name may be on the faulty line and not in the message, as a macro's is. */
static bool hide_one(search *self, nb_compiled *result, bool *helped, nb_error *error) {
    char *const message = nb_first_error_message(&result->outcome);
    const char *const line = faulty_line(&self->foreign->submission, result);
    nb_strings suspects = {0};
    bool ok = add_suspects(self->foreign, message, &suspects, error) &&
              add_suspects(self->foreign, line ? line : "", &suspects, error);
    *helped = false;
    for (size_t i = 0; ok && !*helped && i < suspects.count && self->tries < MOST_TRIES; i++)
        ok = try_hiding(self, suspects.items[i], result, helped, error);
    nb_strings_free(&suspects);
    free(message);
    return ok;
}

bool nb_hide_clashing_names(nb_foreign *foreign, nb_recompiler *compile, void *context,
                            nb_compiled *result, nb_error *error) {
    search self = {foreign, compile, context, 0};
    bool helped = !foreign->project;
    /* C would take a wrong call of the library's function, once that had no declaration. */
    while (helped && result->outcome.status != NB_STATUS_OK && result->places.count > 0 &&
           !nb_lacks_header(&result->outcome) && !nb_miscounts_arguments(&result->outcome))
        if (!hide_one(&self, result, &helped, error))
            return false;
    return true;
}
