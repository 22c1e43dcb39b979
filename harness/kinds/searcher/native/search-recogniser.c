/* Recognises a matcher, or the query of an index, in C or C++ that was written for no harness. Code
 * for the SMART suite is told by the header that it includes, and is given stand-ins for that
 * suite's headers. */
#include "harness/base/escape.h"
#include "harness/base/memory.h"
#include "harness/kinds/searcher/native/arguments.h"
#include "harness/kinds/searcher/native/calls.h"
#include "harness/kinds/searcher/native/ranks.h"
#include "harness/kinds/searcher/native/recognise.h"
#include "harness/loaders/compiler/tokens.h"
#include "harness/loaders/input-form.h"

#include <string.h>

static bool looks_smart(const nb_submission *submission) {
    return strstr(submission->texts.items[0], "\"include/define.h\"") &&
           nb_mentions(submission->texts.items[0], "search");
}

static bool applies(const nb_calling *given) {
    return !given->put && !nb_calling_seeks_trie(given) && !given->suffix_array &&
           !nb_calling_follows(given, "suffix-array") && !nb_calling_follows(given, "huffman");
}

static bool prepare(const nb_submission *submission, nb_calling *calling, nb_error *error) {
    static const char *const smart[][2] = {
        {"include/define.h", "harness/kinds/searcher/native/templates/smart-define.h"},
        {"include/main.h", "harness/kinds/searcher/native/templates/smart-main.h"},
        {"include/log2.h", "harness/kinds/searcher/native/templates/smart-log2.h"},
    };
    if (calling->input || calling->arguments)
        calling->convention = "program";
    if (!calling->call && !calling->convention && looks_smart(submission))
        calling->convention = "smart";
    bool ok = true;
    for (size_t i = 0; ok && nb_calling_follows(calling, "smart") && i < NB_COUNT(smart); i++)
        ok = nb_submission_supply(submission, smart[i][0], smart[i][1], error);
    return ok;
}

static bool does_assignment_matter(const nb_foreign *foreign, const char *assignment) {
    for (size_t i = 0; i < foreign->candidates.count; i++) {
        const char *const form = foreign->candidates.items[i].described.input;
        if (form && strstr(form, NB_FORM_WAIT)) /* It has a menu. */
            return true;
    }
    const nb_functions *const functions = &foreign->functions;
    const nb_function *const entry = nb_function_named(functions, "main");
    if (entry && nb_arguments_of(entry, assignment).names_algorithm)
        return true;
    for (size_t i = 0; functions->count > 1 && i < functions->count; i++)
        if (nb_rank_of(&foreign->submission, functions, &functions->items[i], assignment) !=
            nb_rank_of(&foreign->submission, functions, &functions->items[i], NULL))
            return true;
    return false;
}

/* A replay has no rubric, and would otherwise take another of the code's algorithms. */
static bool choose(nb_subject *subject, const nb_calling *calling, const nb_calling *given,
                   nb_grounds *grounds, nb_error *error) {
    static const char flag[] = " --assignment ";
    if (!calling->assignment && calling->rubric_name && !calling->call &&
        !strstr(subject->calling_flags, flag) &&
        does_assignment_matter(subject->loader_data, calling->rubric_name)) {
        nb_buffer flags = {0};
        nb_buffer_printf(&flags, "%s%s", subject->calling_flags, flag);
        nb_escape_shell(&flags, calling->rubric_name);
        free(subject->calling_flags);
        subject->calling_flags = (char *)flags.data;
    }
    return nb_choose_search(subject, calling, given, grounds, error);
}

const nb_recogniser nb_search_recogniser = {
    .sought = "function that searches a text for a pattern",
    .example = "--call 'search(text, n, pattern, m)' --result first",
    .example_in_runner = "--call 'search(text, pattern)' --result first",
    .applies = applies,
    .prepare = prepare,
    .propose = nb_propose_searches,
    .choose = choose,
    .choose_in_runner = nb_choose_search_in_runner,
};
