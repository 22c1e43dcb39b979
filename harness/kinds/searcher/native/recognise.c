#include "harness/kinds/searcher/native/recognise.h"

#include "harness/base/memory.h"
#include "harness/kinds/searcher/native/assumption.h"
#include "harness/kinds/searcher/native/signatures.h"
#include "harness/kinds/searcher/native/symbols.h"
#include "harness/kinds/searcher/native/terminal.h"
#include "harness/kinds/searcher/native/wording.h"
#include "harness/loaders/compiler/tokens.h"
#include "harness/loaders/input-form.h"
#include "harness/loaders/repeated-form.h"
#include "harness/loaders/runner/replies.h"

#include <string.h>

/* The SMART suite cuts each pattern from its text, and refuses one longer than XSIZE. */
#define SMART_PROMISE "m <= n and m <= 4200"

enum {
    CONVINCING_SCORE = NB_FULL_SCORE * 3 / 4
};

static void set_options(nb_subject *subject, size_t number, const nb_candidate *candidate,
                        unsigned plan, const char *regex) {
    nb_strings_free(&subject->options);
    nb_strings_printf(&subject->options, "call=%zu", number);
    plan |= candidate->plan | (unsigned)subject->extent << NB_PLAN_EXTENT_SHIFT;
    nb_strings_printf(&subject->options, "plan=%u", plan & NB_PLAN_RAW ? nb_raw_plan(plan) : plan);
    if (regex)
        nb_strings_printf(&subject->options, "regex=%s", regex);
    const nb_calling *const given = &candidate->described;
    char *const input = nb_form_single(given->input ? given->input : "");
    if (given->input || given->arguments)
        nb_strings_printf(&subject->options, "forms=%s\n%s",
                          given->arguments ? given->arguments : "", input);
    free(input);
}

/* Whether the user has left nothing to find out. */
static bool is_settled(const nb_calling *calling) {
    return nb_calling_follows(calling, "smart") ||
           (calling->call && calling->result &&
            (calling->print_regex ||
             (strcmp(calling->result, "printed") != 0 && strcmp(calling->result, "tallied") != 0)));
}

/* A language such as Python declares no type for a result, so the responses must show it. */
static void infer_type(nb_candidate *candidate, const nb_probing *results) {
    bool prints = false;
    bool returns = false;
    for (const nb_probing *each = results; each < results + NB_PROBE_COUNT; each++) {
        if (each->response.returns == NB_RETURNS_LIST)
            candidate->returns = NB_TYPE_VECTOR;
        candidate->yes_or_no |= each->response.returns == NB_RETURNS_TRUE;
        prints |= each->printed.length > 0;
        returns |= each->answered && each->response.value != -1;
    }
    if (prints && !returns)
        candidate->returns = NB_TYPE_VOID;
}

/* Offsets from 1 are positive too, so right ones are still read as such. */
static void keep_only_signs(nb_probing *results) {
    const nb_reading_rule from_1 = {.extent = NB_TELLS_FIRST, .base = 1};
    if (!nb_probes_return_signs(results) || nb_probes_score(&from_1, results) > NB_FULL_SCORE / 2)
        return;
    for (nb_probing *each = results; each < results + NB_PROBE_COUNT; each++)
        each->response.value = each->response.value > 0;
}

/* The function that is called, which is main for a program; or NULL. */
static const nb_function *function_of(const nb_functions *functions,
                                      const nb_candidate *candidate) {
    for (size_t i = 0; i < functions->count; i++)
        if (!functions->items[i].is_constructor &&
            nb_mentions(candidate->call ? candidate->call : "main", functions->items[i].name))
            return &functions->items[i];
    return NULL;
}

/* Whether the reading is wholly open, and the source is at hand. */
static bool is_open(const nb_calling *calling, const nb_choice *choice) {
    return choice->learnt && !calling->result && !calling->print_regex &&
           (!calling->convention || nb_calling_follows(calling, "program"));
}

static bool find_intent(const nb_foreign *foreign, const nb_candidate *candidate,
                        nb_intent *intent) {
    const nb_function *const function = function_of(&foreign->functions, candidate);
    if (!function || nb_yields_offsets(candidate))
        return false;
    if (nb_replaces(candidate) &&
        nb_learn_replaced_from_source(foreign->submission.texts.items[function->file],
                                      &intent->wording)) {
        intent->extent = NB_TELLS_ALL;
        intent->printed = intent->names_place = true;
        return true;
    }
    return nb_intent_of(&foreign->functions, function, intent) &&
           (intent->printed || !nb_mentions(candidate->call, "out"));
}

static void free_results(nb_probing *results) {
    for (size_t i = 0; i < NB_PROBE_COUNT; i++)
        nb_buffer_free(&results[i].printed);
}

static bool try_candidate(nb_subject *subject, const nb_calling *calling, size_t number,
                          nb_candidate *candidate, nb_choice *best, nb_error *error) {
    nb_probing results[NB_PROBE_COUNT] = {0};
    set_options(subject, number, candidate, NB_PLAN_RAW, calling->print_regex);
    bool ok = is_settled(calling) || nb_probes_run(subject, results, error);
    bool waits = false;
    if (subject->hooks.runner)
        infer_type(candidate, results);
    else if (ok && !calling->input && !calling->arguments)
        ok = nb_probe_at_terminal(subject, results, &waits, error);
    if (!calling->result && !candidate->described.index)
        keep_only_signs(results);
    nb_intent intent = {0};
    const bool intends =
        is_open(calling, best) && find_intent(subject->loader_data, candidate, &intent);
    /* A function that says in words whether it found a match is a search, whatever its name. */
    candidate->credible |=
        candidate->call && candidate->returns == NB_TYPE_VOID && nb_probes_print_verdicts(results);
    nb_choice its = {.learnt = best->learnt, .score = -1};
    nb_try_readings(number, candidate, calling, results, &its);
    if (intends)
        nb_follow_intent(&intent, results, &its);
    nb_strings_free(&intent.wording);
    /* One right answer may choose a reading but not a call, since a search's helper gets as much.
     */
    if (its.grounds != NB_GROUNDS_ANSWERS && its.score > 0)
        its.score = 1;
    if (nb_is_better_choice(&its, best))
        *best = its;
    if (waits && best->candidate == number && best->grounds == NB_GROUNDS_ANSWERS)
        nb_make_waiting(candidate);
    free_results(results);
    return ok;
}

static bool try_candidates(nb_subject *subject, const nb_calling *calling, size_t first, size_t end,
                           nb_choice *best, nb_error *error) {
    nb_foreign *const foreign = subject->loader_data;
    bool ok = true;
    for (size_t i = first; ok && i < end; i++)
        ok = try_candidate(subject, calling, i, &foreign->candidates.items[i], best, error);
    return ok;
}

/* Reads the responses to further probes as if they were the only ones. */
static bool try_again(nb_subject *subject, const nb_calling *calling, size_t number,
                      const char *regex, nb_probe_set set, nb_choice *its, nb_error *error) {
    const nb_candidate *const candidate =
        &((nb_foreign *)subject->loader_data)->candidates.items[number];
    nb_probing results[NB_PROBE_COUNT] = {{.set = set}};
    set_options(subject, number, candidate, NB_PLAN_RAW, regex);
    const bool ok = nb_probes_run(subject, results, error);
    nb_try_readings(number, candidate, calling, results, its);
    free_results(results);
    return ok;
}

/* Answers may not be traded for ones that say less, and a source's offsets not for a yes or no. */
static bool may_replace(const nb_choice *its, const nb_choice *best) {
    if (!nb_asks_more(best->form, its->form))
        return true;
    return best->from_source ? nb_result_forms[its->form].extent != NB_TELLS_FOUND
                             : best->grounds != NB_GROUNDS_ANSWERS;
}

/* Patterns of one byte show how a faulty search is meant to be called and read. They do not confirm
 * a call, since one that lacks a table may get them right too. So a guess stays a guess. */
static bool try_one_byte(nb_subject *subject, const nb_calling *calling, nb_choice *best,
                         nb_error *error) {
    const nb_candidates *const candidates = &((nb_foreign *)subject->loader_data)->candidates;
    if (best->certain || !is_open(calling, best))
        return true;
    nb_choice its = {.learnt = best->learnt, .score = -1};
    bool ok = try_again(subject, calling, best->candidate, NULL, NB_PROBES_ONE_BYTE, &its, error);
    for (size_t i = 0; ok && i < candidates->count; i++)
        if (best->grounds != NB_GROUNDS_ANSWERS && its.right < CONVINCING_SCORE &&
            i != best->candidate && candidates->items[i].call &&
            (best->grounds == NB_GROUNDS_NONE ||
             candidates->items[i].weight >= candidates->items[best->candidate].weight))
            ok = try_again(subject, calling, i, NULL, NB_PROBES_ONE_BYTE, &its, error);
    if (its.right >= CONVINCING_SCORE && may_replace(&its, best)) {
        its.grounds = best->grounds == NB_GROUNDS_ANSWERS ? best->grounds : NB_GROUNDS_LOOKS;
        *best = its;
    }
    return ok;
}

/* Code may also print where a match is partial or a hash is spurious. The easy probes have few such
 * places, so an expression that takes those lines for matches may have tied with one that does not.
 */
static bool try_near_misses(nb_subject *subject, const nb_calling *calling, nb_choice *best,
                            nb_error *error) {
    const nb_foreign *const foreign = subject->loader_data;
    const nb_candidate *const candidate = &foreign->candidates.items[best->candidate];
    if (best->right < NB_FULL_SCORE || !best->regex || nb_ends_with(best->regex, "}") ||
        !is_open(calling, best) || nb_numbers_printed_in_loops(&foreign->functions) < 2)
        return true;
    nb_probing results[NB_PROBE_COUNT] = {{.set = NB_PROBES_NEAR_MISSES}};
    set_options(subject, best->candidate, candidate, NB_PLAN_RAW, NULL);
    const bool ok = nb_probes_run(subject, results, error);
    nb_choice its = {.learnt = best->learnt, .score = -1};
    if (nb_score_of(best, results) < NB_FULL_SCORE)
        nb_try_readings(best->candidate, candidate, calling, results, &its);
    if (its.right == NB_FULL_SCORE && its.regex && !nb_asks_more(best->form, its.form)) {
        its.grounds = best->grounds;
        *best = its;
    }
    free_results(results);
    return ok;
}

static bool has_search_function(const nb_functions *functions) {
    for (size_t i = 0; i < functions->count; i++)
        if (nb_could_search(&functions->items[i]) &&
            nb_shows_search(functions, &functions->items[i]))
            return true;
    return false;
}

/* A program is tried after its search function has failed. It prints more than that does, so some
 * reading may get a few answers right by chance. Those must not displace the function. */
static void discount_luck(const nb_foreign *foreign, nb_choice *best) {
    const bool is_weak = best->right == 0 ||
                         (!best->certain && !nb_tells_offsets(nb_result_forms[best->form].extent));
    if (best->grounds == NB_GROUNDS_ANSWERS && is_weak &&
        !foreign->candidates.items[best->candidate].call &&
        has_search_function(&foreign->functions))
        best->grounds = NB_GROUNDS_LOOKS;
}

/* Offsets that are printed with no separator run into each other, or into other numbers. */
static bool try_numbers_apart(nb_subject *subject, const nb_calling *calling, nb_choice *best,
                              nb_error *error) {
    if (best->grounds != NB_GROUNDS_ANSWERS || best->right == NB_FULL_SCORE || !best->regex ||
        calling->print_regex || calling->result || calling->input)
        return true;
    nb_choice its = {.learnt = best->learnt, .score = -1};
    const bool ok =
        try_again(subject, calling, best->candidate, NB_MARK_APART, NB_PROBES_EASY, &its, error);
    if (its.right > best->right && nb_is_better_choice(&its, best) && its.regex &&
        !nb_ends_with(its.regex, "}")) {
        *best = its;
        nb_strings_printf(best->learnt, "%s" NB_MARK_APART, its.regex);
        best->regex = best->learnt->items[best->learnt->count - 1];
    }
    return ok;
}

static void use_reading(nb_subject *subject, const nb_candidate *candidate, nb_choice best) {
    subject->extent = nb_result_forms[best.form].extent;
    set_options(subject, best.candidate, candidate,
                (nb_result_forms[best.form].printed ? NB_PLAN_PRINTED : 0U) |
                    (nb_is_tallied(best.form) ? NB_PLAN_TALLIED : 0U) |
                    (best.base ? NB_PLAN_BASE_1 : 0U),
                best.regex);
}

static void adopt(nb_subject *subject, const nb_calling *calling, nb_choice best) {
    nb_foreign *const foreign = subject->loader_data;
    foreign->chosen = best.candidate;
    if (foreign->candidates.items[best.candidate].described.index)
        subject->why_no_counts =
            "an index's comparisons are seen only in a query that reads the text";
    subject->why_missed =
        nb_mentions(foreign->candidates.items[best.candidate].setup, NB_WIDEN)
            ? "it searches numbers that were made of the bytes, and those are not watched"
            : NULL;
    subject->promised = nb_calling_follows(calling, "smart") ? SMART_PROMISE : NULL;
    use_reading(subject, &foreign->candidates.items[best.candidate], best);
}

bool nb_choose_query(nb_subject *subject, const nb_calling *calling, size_t first, size_t end,
                     nb_calling *taken, nb_error *error) {
    nb_choice best = {.score = -1};
    if (!try_candidates(subject, calling, first, end, &best, error))
        return false;
    if (best.grounds != NB_GROUNDS_ANSWERS)
        return true;
    adopt(subject, calling, best);
    *taken = ((nb_foreign *)subject->loader_data)->candidates.items[best.candidate].described;
    taken->result = nb_result_forms[best.form].result;
    taken->base = best.base ? "1" : NULL;
    taken->print_regex = best.regex;
    return true;
}

bool nb_choose_search(nb_subject *subject, const nb_calling *calling, const nb_calling *given,
                      nb_grounds *grounds, nb_error *error) {
    const nb_candidates *const candidates = &((nb_foreign *)subject->loader_data)->candidates;
    nb_strings learnt = {0};
    nb_choice best = {.learnt = &learnt, .score = -1};
    const bool ok = try_candidates(subject, calling, 0, candidates->count, &best, error) &&
                    try_numbers_apart(subject, calling, &best, error) &&
                    try_one_byte(subject, calling, &best, error) &&
                    try_near_misses(subject, calling, &best, error);
    if (!calling->convention)
        discount_luck(subject->loader_data, &best);
    adopt(subject, calling, best);
    const nb_candidate *const chosen = &candidates->items[best.candidate];
    const bool open = best.grounds != NB_GROUNDS_NONE && !nb_was_all_given(chosen, &best, given);
    subject->guessed = open && best.grounds == NB_GROUNDS_LOOKS && !is_settled(calling);
    if (open)
        subject->assumed = nb_assumption(chosen, &best, given, subject->guessed);
    nb_strings_free(&learnt);
    *grounds = best.grounds;
    return ok;
}

/* The runner makes the call, so of its text it matters only that a function has one. */
static nb_candidate candidate_of(const nb_runner_call *call) {
    static char function[] = "";
    const unsigned traits = call->traits;
    const bool program = traits & (NB_RUNNER_LINES | NB_RUNNER_WORDS);
    return (nb_candidate){
        .call = program ? NULL : function,
        .plan = (program ? NB_PLAN_C_STRINGS | NB_PLAN_LINES : 0U) |
                (traits & NB_RUNNER_WORDS ? NB_PLAN_WORDS : 0U),
        .weight = call->weight,
        .credible = traits & NB_RUNNER_CREDIBLE,
        .returns = traits & NB_RUNNER_LIST              ? NB_TYPE_VECTOR
                   : program || traits & NB_RUNNER_VOID ? NB_TYPE_VOID
                                                        : NB_TYPE_OTHER,
        .yes_or_no = traits & NB_RUNNER_BOOL,
    };
}

/* Trying a call can cost a runner's start, so one that could not win is passed over. */
static bool could_win(const nb_candidate *candidate, const nb_choice *best) {
    const long most = NB_FULL_SCORE * (long)candidate->weight * nb_result_forms[0].weight;
    if (best->grounds != NB_GROUNDS_ANSWERS || most != best->score)
        return best->grounds != NB_GROUNDS_ANSWERS || most > best->score;
    return nb_result_forms[best->form].extent != NB_TELLS_ALL || best->right < NB_FULL_SCORE;
}

bool nb_choose_search_in_runner(nb_subject *subject, const nb_greeting *greeting,
                                const nb_calling *given, nb_grounds *grounds, nb_error *error) {
    const nb_runner_call *chosen = greeting->calls;
    nb_choice best = {chosen->number, .score = -1};
    for (const nb_runner_call *call = chosen; call < greeting->calls + greeting->call_count;
         call++) {
        nb_candidate tried = candidate_of(call);
        tried.credible |= given->call != NULL;
        if (could_win(&tried, &best) &&
            !try_candidate(subject, given, call->number, &tried, &best, error))
            return false;
        chosen = best.candidate == call->number ? call : chosen;
    }
    const nb_candidate candidate = candidate_of(chosen);
    use_reading(subject, &candidate, best);
    *grounds = best.grounds;
    if (best.grounds == NB_GROUNDS_NONE || nb_was_all_given(&candidate, &best, given))
        return true;
    subject->guessed = best.grounds == NB_GROUNDS_LOOKS && !is_settled(given);
    nb_buffer sentence = {0};
    nb_buffer_printf(&sentence, "assumed %s", chosen->description);
    nb_calling_add_flags(&sentence, &(nb_calling){.result = nb_result_forms[best.form].result,
                                                  .base = best.base ? "1" : NULL,
                                                  .print_regex = best.regex});
    nb_add_doubt(&sentence, &best, subject->guessed);
    subject->assumed = (char *)sentence.data;
    return true;
}
