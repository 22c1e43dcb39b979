#include "harness/kinds/searcher/native/calls.h"

#include "harness/base/memory.h"
#include "harness/kinds/searcher/native/files.h"
#include "harness/kinds/searcher/native/guesses.h"
#include "harness/kinds/searcher/native/intent.h"
#include "harness/kinds/searcher/native/programs.h"
#include "harness/kinds/searcher/native/ranks.h"
#include "harness/kinds/searcher/native/reporters.h"
#include "harness/kinds/searcher/native/result-records.h"
#include "harness/kinds/searcher/native/symbols.h"
#include "harness/kinds/searcher/native/writing.h"
#include "harness/loaders/compiler/tokens.h"
#include "harness/loaders/native/reading.h"

#include <string.h>

enum {
    MOST_SOURCES_TRIED = 4
};

/* How many arguments the call gives to the function of this name. */
static size_t arguments_of(const char *call, const char *name) {
    nb_token token = {call, 0};
    while ((token = nb_next_token(token)).length > 0 && !nb_token_is(token, name))
        continue;
    size_t count = 1;
    int depth = 0;
    while ((token = nb_next_token(token)).length > 0) {
        depth += (strchr("({[", *token.start) != NULL) - (strchr(")}]", *token.start) != NULL);
        count += depth == 1 && *token.start == ',';
        if (depth <= 0 && *token.start == ')')
            break;
    }
    return count;
}

/* The right number of parameters comes first. Then pointers do, since they need no copy. */
static unsigned fit_of(const nb_function *function, const char *call) {
    return function->count != arguments_of(call, function->name) ? 0
           : nb_takes_string(function)                           ? 1
                                                                 : 2;
}

static bool has_better_overload(const nb_functions *functions, const nb_function *function,
                                const char *call) {
    for (size_t i = 0; i < functions->count; i++)
        if (strcmp(functions->items[i].callee, function->callee) == 0 &&
            fit_of(&functions->items[i], call) > fit_of(function, call))
            return true;
    return false;
}

/* Whether the call is of this function and nothing else, and is given no room for offsets. */
static bool is_only_call_of(const char *call, const nb_function *function) {
    const size_t length = strlen(function->callee);
    return strncmp(call, function->callee, length) == 0 && call[length] == '(' &&
           nb_next_token(nb_closing_token((nb_token){call + length, 1})).length == 0 &&
           !nb_mentions(call, "out");
}

static void note_callees(nb_candidate *candidate, const nb_functions *functions) {
    candidate->moves = nb_mentions(candidate->call, "text") == 1;
    for (size_t i = 0; i < functions->count; i++) {
        const nb_function *const function = &functions->items[i];
        /* An object may keep references to the strings, which must then outlive it. */
        if (function->is_constructor && nb_mentions(candidate->call, NB_OBJECT) &&
            nb_mentions(candidate->setup, function->name) && nb_takes_string(function))
            candidate->strings = true;
        if (!nb_mentions(candidate->call, function->name) ||
            has_better_overload(functions, function, candidate->call))
            continue;
        candidate->returns =
            nb_has_tokens(candidate->call, "( void )", "") ? NB_TYPE_VOID : function->returns;
        candidate->plan |= nb_plan_for_files(function, candidate->setup);
        candidate->yes_or_no = function->returns_bool && is_only_call_of(candidate->call, function);
        for (size_t j = 0; j < function->count; j++) {
            const nb_parameter *const parameter = &function->parameters[j];
            const bool string = parameter->type == NB_TYPE_STRING;
            candidate->strings = candidate->strings || string;
            candidate->moves = candidate->moves && !(string && parameter->by_reference);
        }
    }
    /* A call that makes its own strings needs the pointers. */
    candidate->strings = candidate->strings && !nb_mentions(candidate->call, "string");
    candidate->moves = candidate->moves && candidate->strings;
}

static bool same(const char *a, const char *b) {
    return strcmp(a ? a : "", b ? b : "") == 0;
}

static void add_call(nb_candidates *list, const nb_functions *functions, const char *call,
                     const char *setup, nb_candidate candidate) {
    if (list->count == NB_MOST_CANDIDATES)
        return;
    for (size_t i = 0; i < list->count; i++)
        if (same(list->items[i].call, call) && same(list->items[i].setup, setup))
            return;
    size_t length = strlen(call);
    while (length > 0 && strchr("; ", call[length - 1]))
        length--;
    candidate.call = nb_format("%.*s", (int)length, call);
    candidate.setup = setup && setup[0] ? nb_copy_string(setup) : NULL;
    if (!nb_mentions(call, "n") || !nb_mentions(call, "m") || nb_mentions(setup, "nb_global") ||
        (nb_mentions(setup, "pattern") && !nb_mentions(setup, "m")))
        candidate.plan |= NB_PLAN_C_STRINGS;
    note_callees(&candidate, functions);
    list->items[list->count++] = candidate;
}

/* The query is given pointers, since making a std::string of the text would be most of its cost. */
static void describe_index(nb_candidate *query, const nb_calling *calling) {
    const bool has_lengths = nb_mentions(calling->index, "n") &&
                             (nb_mentions(calling->call, "m") || nb_mentions(calling->setup, "m"));
    query->plan = NB_PLAN_INDEX | (has_lengths ? 0U : NB_PLAN_C_STRINGS);
    query->strings = query->moves = false;
    query->described = nb_calling_copy(calling, &query->texts);
}

static bool calls_listed_function(const nb_functions *functions, const char *call) {
    for (size_t i = 0; i < functions->count; i++)
        if (!functions->items[i].is_constructor && nb_mentions(call, functions->items[i].name) &&
            fit_of(&functions->items[i], call) > 0)
            return true;
    return false;
}

/* The compiler lists no macro, lambda or unused template, so it is asked what such a one takes, in
 * three rounds: std::string if it asks for one by value or as a constant, then pointers, then
 * std::string after all, as for a reference or a template that wants `text.size()`. Pointers cannot
 * come first, since C++ would make strings of them, up to a NUL that may not be there. */
static void choose_passing(nb_candidates *list, const nb_submission *submission,
                           const nb_functions *functions, size_t round) {
    nb_candidate *const given = &list->items[0];
    const bool open = !given->strings && !(given->plan & (NB_PLAN_SMART | NB_PLAN_INDEX)) &&
                      nb_is_cxx_name(submission->names.items[list->file]);
    const size_t as_listed = open &&
                             nb_submission_mentions_any(submission, "string basic_string") &&
                             !calls_listed_function(functions, given->call);
    if (round > as_listed + open) {
        nb_candidates_clear(list);
    } else if (round != as_listed) {
        list->tentative = given->strings = true;
        given->only_strings = round < as_listed;
        given->moves = given->only_strings && nb_mentions(given->call, "text") == 1;
    }
}

static void add_given(nb_candidates *list, const nb_submission *submission,
                      const nb_functions *functions, const nb_calling *calling) {
    const char *const call = calling->call ? calling->call : "search(pattern, m, text, n)";
    add_call(list, functions, call, calling->setup,
             (nb_candidate){.plan = calling->call ? 0 : NB_PLAN_SMART,
                            .weight = nb_weight_of(NB_RANK_FIRST),
                            .credible = true});
    if (calling->index)
        describe_index(&list->items[0], calling);
    list->file = nb_file_that_is_called(submission, functions, call);
}

static bool suits(const nb_functions *functions, const nb_function *function,
                  const nb_calling *calling) {
    if (!nb_could_search(function) || nb_could_search_files(functions, function) ||
        nb_calling_follows(calling, "program"))
        return false;
    if (nb_calling_follows(calling, "memmem"))
        return function->count == 4 && function->parameters[1].type == NB_TYPE_NUMBER &&
               function->parameters[3].type == NB_TYPE_NUMBER;
    return !nb_calling_follows(calling, "strstr") || function->count == 2;
}

static void add_conventional(nb_candidates *list, const nb_functions *functions,
                             const nb_function *function, unsigned weight) {
    char *const call = nb_format("%s(%s)", function->callee,
                                 function->count == 2 ? "text, pattern" : "text, n, pattern, m");
    add_call(list, functions, call, NULL,
             (nb_candidate){.plan = NB_PLAN_ONLY_NULL, .weight = weight, .credible = true});
    free(call);
}

/* Such a function may count on the NUL after each string, though it is also told the lengths. */
static bool gets_c_strings_from_main(const nb_functions *functions, const nb_function *function) {
    const nb_function *const entry = nb_function_named(functions, "main");
    return entry && nb_mentions(entry->body, function->name) &&
           nb_mentions_any(entry->body, "strlen c_str");
}

static void add_guesses(nb_candidates *list, const nb_functions *functions,
                        const nb_function *function, unsigned weight) {
    const nb_candidate candidate = {
        .plan = gets_c_strings_from_main(functions, function) ? NB_PLAN_TERMINATED : 0U,
        .weight = weight,
        .credible = (nb_could_search(function) && nb_is_meant_to_search(functions, function)) ||
                    nb_shows_search(functions, function)};
    const size_t members = nb_answering_members(functions, function);
    const size_t answers = 1 + members + nb_reporters_of(functions, function);
    /* Its answer can only be in what it keeps, so that way comes first and wins a tie. */
    const bool is_silent = function->returns == NB_TYPE_VOID && !nb_prints(functions, function);
    /* The last two bits of a way exclude each other. */
    for (size_t turn = 0; turn < 96 * answers; turn++) {
        const size_t way = turn / answers;
        const size_t answer = turn % answers;
        const nb_guess guess = {.member = answer <= members ? answer : 0,
                                .reporter = answer <= members ? 0 : answer - members,
                                .strings_swapped = way & 4,
                                .lengths_crossed = way & 2,
                                .with_builders = !(way & 1),
                                .keeps_offsets = ((way & 8) != 0) != is_silent,
                                .verbose = way & 16,
                                .from_1 = way & 32,
                                .from_0 = way & 64};
        nb_buffer setup = {0};
        nb_buffer call = {0};
        nb_guess_call(functions, function, guess, &setup, &call);
        add_call(list, functions, nb_buffer_string(&call), nb_buffer_string(&setup), candidate);
        nb_buffer_free(&call);
        nb_buffer_free(&setup);
    }
}

/* Sources get their rounds in the order of their likeliest functions. Returns how many do. */
static size_t add_functions(nb_candidates *list, const nb_submission *submission,
                            const nb_functions *functions, const nb_calling *calling,
                            size_t round) {
    size_t files[MOST_SOURCES_TRIED];
    size_t rounds = 0;
    for (nb_rank rank = NB_RANK_FIRST; rank < NB_RANK_OUT; rank++) {
        for (size_t i = 0; i < functions->count; i++) {
            const nb_function *const function = &functions->items[i];
            if (!suits(functions, function, calling) ||
                nb_rank_of(submission, functions, function, nb_assignment_of(calling)) != rank)
                continue;
            size_t its_round = 0;
            while (its_round < rounds && files[its_round] != function->file)
                its_round++;
            if (its_round == rounds && rounds < MOST_SOURCES_TRIED)
                files[rounds++] = function->file;
            if (its_round != round || its_round == rounds)
                continue;
            list->file = function->file;
            (calling->convention ? add_conventional : add_guesses)(list, functions, function,
                                                                   nb_weight_of(rank));
        }
    }
    return rounds;
}

/* A class has many members that could search, so those with a telling name get the room first. */
static void add_indirect_calls(nb_candidates *list, const nb_submission *submission,
                               const nb_functions *functions, const nb_calling *calling,
                               bool (*could_search)(const nb_functions *, const nb_function *)) {
    for (int named = 1; named >= 0 && !calling->convention; named--) {
        for (size_t i = 0; i < functions->count; i++) {
            const nb_function *const function = &functions->items[i];
            if (!could_search(functions, function) ||
                nb_is_meant_to_search(functions, function) != named ||
                (list->count > 0 && function->file != list->file))
                continue;
            const nb_rank rank =
                nb_rank_of(submission, functions, function, nb_assignment_of(calling));
            if (rank == NB_RANK_OUT)
                continue;
            list->file = function->file;
            add_guesses(list, functions, function, nb_weight_of(rank));
        }
    }
}

static void add_record_calls(nb_candidates *list, const nb_submission *submission,
                             const nb_functions *functions, const nb_calling *calling) {
    add_indirect_calls(list, submission, functions, calling, nb_could_search_records);
}

static void add_global_calls(nb_candidates *list, const nb_submission *submission,
                             const nb_functions *functions, const nb_calling *calling) {
    add_indirect_calls(list, submission, functions, calling, nb_could_search_globals);
}

static void add_symbol_calls(nb_candidates *list, const nb_submission *submission,
                             const nb_functions *functions, const nb_calling *calling) {
    add_indirect_calls(list, submission, functions, calling, nb_could_search_symbols);
}

static void add_file_calls(nb_candidates *list, const nb_submission *submission,
                           const nb_functions *functions, const nb_calling *calling) {
    add_indirect_calls(list, submission, functions, calling, nb_could_search_files);
}

void nb_propose_searches(nb_candidates *candidates, const nb_submission *submission,
                         const nb_functions *functions, const nb_calling *calling, size_t round) {
    static void (*const later[])(nb_candidates *, const nb_submission *, const nb_functions *,
                                 const nb_calling *) = {nb_add_programs,      add_record_calls,
                                                        nb_add_program_forms, add_global_calls,
                                                        add_symbol_calls,     add_file_calls};
    nb_candidates_clear(candidates);
    candidates->write = nb_write_search;
    candidates->counted_as_plugin = false;
    candidates->file = nb_submission_first_source(submission);
    if (calling->call || nb_calling_follows(calling, "smart")) {
        add_given(candidates, submission, functions, calling);
        choose_passing(candidates, submission, functions, round);
        return;
    }
    size_t rounds = add_functions(candidates, submission, functions, calling, round);
    for (size_t i = 0; i < NB_COUNT(later) && rounds <= round; i++) {
        nb_candidates_clear(candidates);
        later[i](candidates, submission, functions, calling);
        rounds += candidates->count > 0;
    }
    if (rounds <= round)
        nb_candidates_clear(candidates);
}
