#include "harness/loaders/native/missing-returns.h"

#include "harness/base/file.h"
#include "harness/base/memory.h"
#include "harness/loaders/compiler/recipes.h"
#include "harness/loaders/compiler/tokens.h"
#include "harness/loaders/native/call-sites.h"
#include "harness/loaders/native/plan-option.h"
#include "harness/loaders/native/reading.h"

#include <string.h>

/* UBSan's own check is only for C++, and does not ask whether the value is used. */
#define REPORT                                                                                     \
    "{ struct { const char *nb_file; unsigned nb_line, nb_column; } nb_place = "                   \
    "{__FILE__, __LINE__, 1}; __builtin___ubsan_handle_missing_return(&nb_place); }"

void nb_ask_for_missing_returns(nb_compilation *job, nb_buffer *warnings) {
    if (NB_IS_CLANG)
        return;
    job->warnings = warnings;
    nb_strings_split(&job->flags, "-Wreturn-type -fno-diagnostics-show-caret", " ");
#if __GNUC__ >= 11
    nb_strings_add(&job->flags, "-fdiagnostics-column-unit=byte");
#endif
}

/* ---- What a function most likely meant to return ---- */

static bool returns_scalar(const nb_function *function) {
    return !function->returns_reference &&
           (function->returns_depth > 0 || function->returns == NB_TYPE_NUMBER);
}

/* The caller destroys such an object even if it does not use it. */
static bool returns_container(const nb_function *function) {
    return !function->returns_reference && function->returns_depth == 0 &&
           (function->returns == NB_TYPE_STRING || function->returns == NB_TYPE_VECTOR ||
            function->returns == NB_TYPE_CHAR_VECTOR);
}

/* Whether this statement is surely a call of a function like the one that it is in, and not of a
 * void overload or of a container's method of that name. */
static bool calls_itself(const nb_functions *functions, const nb_function *function,
                         const nb_call_site *site) {
    for (size_t i = 0; i < functions->count; i++)
        if (strcmp(functions->items[i].name, function->name) == 0 &&
            !returns_scalar(&functions->items[i]))
            return false;
    return site->is_statement &&
           (site->start == site->name || (function->owner[0] && site->name[-1] == '>'));
}

/* The first variable that is given new memory outside all inner blocks; else an empty token. */
static nb_token allocated_variable(const char *body) {
    nb_token variable = {body, 0};
    nb_token earlier = variable;
    nb_token before = nb_next_token(variable);
    for (nb_token token; (token = nb_next_token(before)).length > 0; before = token) {
        if (strchr("({", *token.start))
            token = nb_closing_token(token);
        else if (nb_token_is(token, ";"))
            variable.length = 0;
        else if (nb_token_is(token, "=") && nb_token_is_word(before) &&
                 !strchr(".>", *earlier.start))
            variable = before;
        else if (nb_token_is(token, "malloc") || nb_token_is(token, "calloc") ||
                 nb_token_is(token, "new"))
            return variable;
        earlier = before;
    }
    return (nb_token){body, 0};
}

/* ---- Marking ---- */

/* Literals are no tokens, so it is the text that shows that nothing is returned. */
static const char *end_of_bare_return(nb_token token) {
    const char *const next = token.start + token.length;
    const char *const end = next + strspn(next, " \t\r\n");
    return nb_token_is(token, "return") && *end == ';' ? end + 1 : NULL;
}

/* NB_MISSING_index is the report, and NB_PROBED keeps its statements out of the timed build. A
 * function that calls itself gives what that call gave, and one that makes a node gives the node.
 */
static void add_marked_body(nb_buffer *out, const nb_foreign *foreign, size_t index) {
    const nb_function *const function = &foreign->functions.items[index];
    const bool cxx = nb_is_cxx_name(foreign->submission.names.items[function->file]);
    const nb_call_sites sites = nb_find_calls(function->body, function->name);
    const nb_token node = allocated_variable(function->body);
    bool recurs = false;
    for (size_t i = 0; i < sites.count; i++)
        recurs = recurs || calls_itself(&foreign->functions, function, &sites.items[i]);
    const char *const zero = cxx ? "{}" : "0";
    char *const leave = returns_container(function) ? nb_copy_string("return {};")
                        : !returns_scalar(function)
                            ? nb_copy_string("")
                            : nb_format("NB_PROBED(return %s;)", recurs ? "nb_last" : zero);
    nb_buffer_printf(out, "{%s", recurs ? " NB_PROBED(long long nb_last = 0;) " : "");
    const char *copied = function->body + 1;
    for (nb_token token = {copied, 0}; (token = nb_next_token(token)).length > 0;) {
        bool remembers = false;
        for (size_t i = 0; i < sites.count; i++)
            remembers = remembers || (sites.items[i].start == token.start &&
                                      calls_itself(&foreign->functions, function, &sites.items[i]));
        const char *const end = end_of_bare_return(token);
        if (!remembers && !end)
            continue;
        nb_buffer_add(out, copied, (size_t)(token.start - copied));
        copied = end ? end : token.start;
        if (end)
            nb_buffer_printf(out, "{ NB_MISSING_%zu %s %.*s }", index, leave,
                             (int)(end - token.start), token.start);
        else
            nb_buffer_add_string(out, " NB_PROBED(nb_last = (long long)) ");
    }
    nb_buffer_printf(out, "%s NB_MISSING_%zu ", copied, index);
    if (returns_scalar(function) && function->returns_depth > 0 && !recurs && node.length > 0)
        nb_buffer_printf(out, "NB_PROBED(return (long long)%.*s;)", (int)node.length, node.start);
    else
        nb_buffer_add_string(out, leave);
    free(leave);
    free(sites.items);
}

/* The text starts with its #line. */
static const char *position_of(const char *text, const nb_warning_place *place) {
    for (size_t i = 0; i < place->line && *text; i++) {
        text += strcspn(text, "\r\n");
        text += (*text != '\0') + (strncmp(text, "\r\n", 2) == 0);
    }
    return text + strnlen(text, place->column - 1);
}

/* Where the function's body starts, if it is around this position of the text; else NULL. */
static const char *body_around(const char *text, const char *position,
                               const nb_function *function) {
    const size_t length = strlen(function->body);
    for (const char *at = text; length > 0 && (at = strstr(at, function->body)) && at <= position;
         at++)
        if (position <= at + length && at[length] == '}')
            return at;
    return NULL;
}

/* Sets `starts[i]` if the place is in the function i. */
static void note_place(nb_foreign *foreign, const char *text, const nb_warning_place *place,
                       const char **starts) {
    const char *const position = position_of(text, place);
    for (size_t i = 0; i < foreign->functions.count; i++) {
        nb_function *const function = &foreign->functions.items[i];
        const char *const start = body_around(text, position, function);
        /* No warning is about the end of main, so a brace there is a lambda's. */
        if (!start || function->returns == NB_TYPE_VOID ||
            (nb_is_main(function) && *position == '}'))
            continue;
        if (!nb_is_main(function)) {
            starts[i] = start;
            foreign->may_lack_value = function->lacks_return = function->is_value_used = true;
        }
        return;
    }
    foreign->may_lack_value = foreign->lacks_unlisted_return = true;
}

/* The function whose body is the first to start at `from` or later, or the number of functions. */
static size_t next_body(const char *const *starts, size_t count, const char *from) {
    size_t next = count;
    for (size_t i = 0; i < count; i++)
        if (starts[i] && starts[i] >= from && (next == count || starts[i] < starts[next]))
            next = i;
    return next;
}

static bool mark_file(nb_foreign *foreign, size_t file, const nb_warning_places *places,
                      nb_error *error) {
    nb_submission *const submission = &foreign->submission;
    const size_t count = foreign->functions.count;
    const char *rest = submission->texts.items[file];
    const char *starts[NB_MOST_FUNCTIONS] = {0};
    for (size_t i = 0; i < places->count; i++)
        if (nb_submission_file_called(submission, places->items[i].file) == file)
            note_place(foreign, rest, &places->items[i], starts);
    nb_buffer marked = {0};
    for (size_t next; (next = next_body(starts, count, rest)) < count;) {
        nb_buffer_add(&marked, rest, (size_t)(starts[next] - rest));
        add_marked_body(&marked, foreign, next);
        rest = starts[next] + strlen(foreign->functions.items[next].body);
    }
    if (marked.length == 0)
        return true;
    nb_buffer_add_string(&marked, rest);
    free(submission->texts.items[file]);
    submission->texts.items[file] = (char *)marked.data;
    char *const path = nb_format("%s/%s", submission->folder, submission->names.items[file]);
    const bool ok = nb_file_write(path, nb_buffer_bytes(&marked), error);
    free(path);
    return ok;
}

bool nb_mark_missing_returns(nb_foreign *foreign, const char *warnings, nb_error *error) {
    const nb_warning_places places = nb_read_missing_returns(warnings);
    bool ok = true;
    for (size_t i = 0; ok && i < foreign->submission.names.count; i++)
        ok = mark_file(foreign, i, &places, error);
    free(places.items);
    return ok;
}

/* ---- Whether the value is used ---- */

typedef struct {
    const nb_functions *functions;
    const char *call; /* the adapter's source for it */
    bool runs_main;
    bool asked[NB_MOST_FUNCTIONS];
} inquiry;

static bool has_call(const char *code, const char *name, nb_value_fate fate) {
    const nb_call_sites sites = nb_find_calls(code, name);
    bool found = false;
    for (size_t i = 0; i < sites.count; i++)
        found = found || sites.items[i].fate == fate;
    free(sites.items);
    return found;
}

/* A value that is only returned again is used if the next one is. */
static bool is_used(inquiry *self, size_t index) {
    const char *const name = self->functions->items[index].name;
    self->asked[index] = true;
    bool used = has_call(self->call, name, NB_VALUE_USED);
    for (size_t i = 0; !used && i < self->functions->count; i++) {
        const nb_function *const caller = &self->functions->items[i];
        used = (self->runs_main || !nb_is_main(caller)) &&
               (has_call(caller->body, name, NB_VALUE_USED) ||
                (!self->asked[i] && has_call(caller->body, name, NB_VALUE_RETURNED) &&
                 is_used(self, i)));
    }
    return used;
}

bool nb_settle_missing_returns(const nb_subject *subject, nb_error *error) {
    nb_foreign *const foreign = subject->loader_data;
    const unsigned plan = nb_plan_of(subject);
    const nb_candidate *const chosen = &foreign->candidates.items[foreign->chosen];
    nb_buffer call = {0};
    bool ok = true;
    /* The adapter keeps a search's value even if the answer is read from what it prints. */
    if (chosen->call && (plan & NB_PLAN_PRINTED))
        nb_buffer_printf(&call, "%s; %s;", chosen->setup ? chosen->setup : "", chosen->call);
    else
        ok = foreign->candidates.write(&call, chosen, 1, error);
    const char *const code = nb_buffer_string(&call);
    const bool runs_main = (plan & NB_PLAN_PROGRAM) || strstr(code, "nb_main");
    for (size_t i = 0; i < foreign->functions.count; i++) {
        nb_function *const function = &foreign->functions.items[i];
        function->is_value_used =
            function->lacks_return &&
            is_used(&(inquiry){&foreign->functions, code, .runs_main = runs_main}, i);
    }
    nb_buffer_free(&call);
    return ok;
}

bool nb_uses_missing_value(const nb_foreign *foreign) {
    bool used = foreign->lacks_unlisted_return;
    for (size_t i = 0; i < foreign->functions.count; i++)
        used = used || foreign->functions.items[i].is_value_used;
    return used;
}

void nb_add_missing_return_flags(const nb_foreign *foreign, nb_compilation *job) {
    if (!foreign->may_lack_value)
        return;
    const bool timed = job->only_reachable || job->build == NB_BUILD_TIMED;
    const bool checked = !timed && job->build == NB_BUILD_CHECKED;
    /* With the one check and without the other, g++ lets such a function return, as C does. */
    nb_strings_split(&job->cxx_flags, "-fsanitize=unreachable -fno-sanitize=return", " ");
    if (!checked)
        nb_strings_add(&job->cxx_flags, "-fsanitize-undefined-trap-on-error");
    if (timed && !foreign->optimised_regardless && nb_uses_missing_value(foreign))
        nb_strings_add(&job->flags, "-O0");
    nb_strings_printf(&job->flags, "-DNB_PROBED(code)=%s", timed ? "" : "code");
    for (size_t i = 0; i < foreign->functions.count; i++) {
        const nb_function *const function = &foreign->functions.items[i];
        if (function->lacks_return)
            nb_strings_printf(&job->flags, "-DNB_MISSING_%zu=%s", i,
                              checked && function->is_value_used ? REPORT : "");
    }
}
