#include "harness/kinds/searcher/native/recognise.h"

#include "harness/base/memory.h"
#include "harness/kinds/searcher/native/probing.h"
#include "harness/kinds/searcher/native/symbols.h"
#include "harness/kinds/searcher/native/terminal.h"
#include "harness/kinds/searcher/native/wording.h"
#include "harness/loaders/compiler/tokens.h"
#include "harness/loaders/input-form.h"
#include "harness/loaders/repeated-form.h"
#include "harness/loaders/runner/replies.h"

#include <string.h>

#define FOUND "([Ff]ound|FOUND|[Oo]ccur|[Mm]atch)"
#define PLACE "([Ii]ndex|[Ii]ndices|[Pp]os|[Ss]hift|[Oo]ffset|[Ll]ocation| at)"
#define NUMBER "[^0-9-]*(-?[0-9]+)"

/* The SMART suite cuts each pattern from its text, and refuses one longer than XSIZE. */
#define SMART_PROMISE "m <= n and m <= 4200"

/* The strictest first, since a tie goes to the earlier. */
static const char *const regexes[] = {
    "([Ff]ound|[Oo]ccurs) at" NUMBER,
    "at (index|position|shift)" NUMBER,
    FOUND "[^0-9]*" PLACE NUMBER,
    PLACE NUMBER,
    FOUND NUMBER,
    "^ *(-?[0-9]+) *$",
    "-?[0-9]+",
    "(-?[0-9]+)[^0-9]*$",
    "^[^0-9-]*(-?[0-9]+)",
    "([Cc]ount|[Tt]otal|[Nn]umber)" NUMBER,
    "([0-9]+) (time|match|occur)",
    "([Cc]ase|CASE|[Tt]est|TEST) *#?[0-9]+|(-?[0-9]+)", /* a heading's number is passed over */
};

enum {
    WORDED_REGEXES = 3 /* so many at the start say that their number is a match's place */
};

/* In the order of preference. A yes or no is weighed down, because most faults leave it right. */
static const struct {
    const char *result;
    nb_extent extent;
    bool printed;
    unsigned weight;
} forms[] = {
    {"array", NB_TELLS_ALL, false, 10},   {"first", NB_TELLS_FIRST, false, 10},
    {"printed", NB_TELLS_ALL, true, 10},  {"tallied", NB_TELLS_ALL, true, 10},
    {"count", NB_TELLS_COUNT, false, 10}, {"first", NB_TELLS_FIRST, true, 10},
    {"count", NB_TELLS_COUNT, true, 9},   {"found", NB_TELLS_FOUND, false, 7},
    {"found", NB_TELLS_FOUND, true, 4},   {"last", NB_TELLS_LAST, false, 10},
    {"last", NB_TELLS_LAST, true, 10},
};

typedef struct {
    size_t candidate;
    size_t form;
    int base;
    const char *regex;
    nb_strings *learnt; /* it owns the expressions that are learnt; NULL if none may be */
    bool worded;
    nb_grounds grounds;
    long score; /* among choices with the same grounds */
    long right; /* the score of its right answers, or 0 if most are wrong */
    bool near;  /* its offsets are wrong, but lie near the matches, as the number of a line does not
                 */
} choice;

static bool is_tallied(size_t form) {
    return strcmp(forms[form].result, "tallied") == 0;
}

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

/* The --result that was given or that a convention implies, or NULL. */
static const char *required_result(const nb_calling *calling) {
    if (calling->result || !calling->convention || nb_calling_follows(calling, "program") ||
        nb_calling_follows(calling, "suffix-array"))
        return calling->result;
    return nb_calling_follows(calling, "smart") ? "count" : "first";
}

static bool is_guessed_query(const nb_calling *calling, const nb_candidate *candidate) {
    return candidate->described.index && !calling->index && !calling->result;
}

static bool is_allowed(size_t form, const nb_calling *calling, const nb_candidate *candidate) {
    const bool printed = forms[form].printed;
    const char *const result = required_result(calling);
    if (result && strcmp(result, forms[form].result) != 0)
        return false;
    /* Giving the last match is a common fault of a search for the first, so it is never assumed. */
    if (!result && forms[form].extent == NB_TELLS_LAST)
        return false;
    /* A binary search meets any of the matches, and the leftmost only by chance. */
    if (is_guessed_query(calling, candidate) && forms[form].extent == NB_TELLS_FIRST)
        return false;
    if (calling->print_regex || !candidate->call)
        return printed;
    if (!result && candidate->yes_or_no && !printed)
        return forms[form].extent == NB_TELLS_FOUND;
    /* Without a regular expression, "first", "last", "count" and "found" mean what is returned. */
    return !printed || !result || forms[form].extent == NB_TELLS_ALL;
}

/* Offsets may start at 1 only where the user has not said how to read them. */
static bool may_start_at(int base, const nb_calling *calling, const choice *tried) {
    if (calling->base)
        return calling->base[0] == '0' + base;
    return base == 0 ||
           (tried->regex ? !calling->print_regex : !calling->result && !calling->convention);
}

/* What its type and the shape of its responses suggest, for a function that gets nothing right. */
static bool is_natural(size_t form, const nb_candidate *candidate, const nb_probing *results) {
    const bool lists =
        candidate->returns == NB_TYPE_VECTOR || nb_mentions_any(candidate->call, "out nb_store");
    const bool says = !lists && !candidate->yes_or_no && nb_probes_print_verdicts(results);
    const bool is_void = candidate->returns == NB_TYPE_VOID;
    const char *const result = lists                                ? "array"
                               : candidate->yes_or_no || says       ? "found"
                               : is_void                            ? "printed"
                               : nb_probes_return_verdicts(results) ? "found"
                                                                    : "first";
    return strcmp(forms[form].result, result) == 0 &&
           forms[form].printed == (says || strcmp(result, "printed") == 0);
}

/* Of two that explain as much, the one that tells every offset wins even if those are wrong: a
 * right count must not excuse them. */
static bool is_better(const choice *tried, const choice *best) {
    if (tried->grounds != best->grounds)
        return tried->grounds > best->grounds;
    if (tried->score != best->score || tried->grounds != NB_GROUNDS_ANSWERS)
        return tried->score > best->score;
    const bool all = forms[tried->form].extent == NB_TELLS_ALL;
    if (all != (forms[best->form].extent == NB_TELLS_ALL))
        return all;
    return tried->right != best->right ? tried->right > best->right : tried->near && !best->near;
}

static void try_reading(choice tried, const nb_calling *calling, const nb_candidate *candidate,
                        const nb_probing *results, choice *best) {
    nb_line_reader *const lines =
        tried.regex ? nb_line_reader_new(tried.regex, &(nb_error){""}) : NULL;
    for (tried.base = 0; tried.base <= 1; tried.base++) {
        const nb_reading_rule rule = {
            forms[tried.form].extent, forms[tried.form].printed, tried.base, lines,
            is_tallied(tried.form),   .only_null = false};
        if (!may_start_at(tried.base, calling, &tried) ||
            (is_guessed_query(calling, candidate) && !nb_probes_suit_query(&rule, results)))
            continue;
        const long right = nb_probes_score(&rule, results);
        const bool meant = nb_probes_show_offsets(rule, tried.worded, results) ||
                           nb_probes_show_several(&rule, results);
        const long score = meant ? NB_FULL_SCORE : right;
        tried.right = right > score / 2 ? right : 0;
        tried.near = meant && tried.right == 0 && nb_probes_show_offsets(rule, false, results);
        if (score > NB_LUCKY_SCORE) {
            tried.grounds = NB_GROUNDS_ANSWERS;
            tried.score = score * candidate->weight * forms[tried.form].weight;
        } else {
            tried.grounds = candidate->credible ? NB_GROUNDS_LOOKS : NB_GROUNDS_NONE;
            tried.score = 2 * (right >= NB_LEAST_FIT) + is_natural(tried.form, candidate, results);
        }
        if (is_better(&tried, best))
            *best = tried;
    }
    nb_line_reader_free(lines);
}

/* An expression that wins is kept among the best choice's `learnt`. */
static void try_learnt(choice tried, const nb_strings *learnt, const nb_calling *calling,
                       const nb_candidate *candidate, const nb_probing *results, choice *best) {
    for (size_t i = 0; i < learnt->count; i++) {
        tried.regex = learnt->items[i];
        try_reading(tried, calling, candidate, results, best);
        if (best->regex == learnt->items[i]) {
            nb_strings_add(best->learnt, best->regex);
            best->regex = best->learnt->items[best->learnt->count - 1];
        }
    }
}

/* A text with its matches replaced comes first, since any offsets that are printed beside it leave
 * out the matches that overlap. */
static void try_readings(size_t index, const nb_candidate *candidate, const nb_calling *calling,
                         const nb_probing *results, choice *best) {
    nb_strings replaced = {0};
    nb_strings offsets = {0};
    nb_strings verdicts = {0};
    if (best->learnt && !calling->print_regex) {
        if (candidate->described.input && strstr(candidate->described.input, NB_FORM_REPLACEMENT))
            nb_learn_replaced(results, &replaced);
        nb_learn_offsets(results, &offsets);
        nb_learn_verdict(results, &verdicts);
    }
    for (size_t form = 0; form < NB_COUNT(forms); form++) {
        if (!is_allowed(form, calling, candidate))
            continue;
        choice tried = {index, form, .regex = calling->print_regex, .learnt = best->learnt};
        if (tried.regex || !forms[form].printed || forms[form].extent == NB_TELLS_FOUND) {
            try_reading(tried, calling, candidate, results, best);
            if (forms[form].printed)
                try_learnt(tried, &verdicts, calling, candidate, results, best);
            continue;
        }
        const bool tells_offsets = nb_tells_offsets(forms[form].extent);
        if (tells_offsets)
            try_learnt(tried, &replaced, calling, candidate, results, best);
        for (size_t i = 0; i < NB_COUNT(regexes); i++) {
            tried.regex = regexes[i];
            tried.worded = i < WORDED_REGEXES;
            try_reading(tried, calling, candidate, results, best);
        }
        if (tells_offsets)
            try_learnt(tried, &offsets, calling, candidate, results, best);
    }
    nb_strings_free(&verdicts);
    nb_strings_free(&offsets);
    nb_strings_free(&replaced);
}

static bool was_all_given(const nb_candidate *candidate, const choice *best,
                          const nb_calling *given) {
    if (candidate->plan & NB_PLAN_SMART)
        return given->convention != NULL;
    return given->call && given->result && (given->base || best->base == 0) &&
           (given->print_regex || !best->regex);
}

static void add_doubt(nb_buffer *sentence, const choice *best, bool guessed) {
    if (guessed)
        nb_buffer_add_string(
            sentence, ". That is a guess from its looks, since no reading gave right answers "
                      "on easy inputs: a person should look, or give --call and --result");
    else if (best->grounds == NB_GROUNDS_ANSWERS && best->right == 0)
        nb_buffer_add_string(sentence,
                             ". What it gives for a match looks meant as the offset, and is wrong");
}

static char *assumption(const nb_candidate *candidate, const choice *best, const nb_calling *given,
                        bool guessed) {
    nb_calling taken = {.base = best->base ? "1" : NULL, .print_regex = best->regex};
    if (candidate->plan & NB_PLAN_SMART) {
        taken.convention = "smart";
        taken.result = given->result;
    } else {
        taken.convention = candidate->call ? NULL : "program";
        taken.input = candidate->described.input;
        taken.arguments = candidate->described.arguments;
        taken.call = candidate->call;
        taken.setup = candidate->setup;
        taken.result = forms[best->form].result;
    }
    nb_buffer sentence = {0};
    nb_buffer_add_string(&sentence, "assumed");
    nb_calling_add_flags(&sentence, &taken);
    if (!candidate->call && !taken.input && !taken.arguments)
        nb_buffer_printf(&sentence, ", with %s %s",
                         candidate->plan & NB_PLAN_PATTERN_FIRST ? "the pattern and then the text"
                                                                 : "the text and then the pattern",
                         candidate->plan & NB_PLAN_FILES
                             ? "in the files that it reads, or the second on standard input"
                         : candidate->plan & NB_PLAN_LINES ? "on standard input"
                                                           : "as arguments");
    if ((candidate->plan & NB_PLAN_TERMINATED) && !(candidate->plan & NB_PLAN_C_STRINGS))
        nb_buffer_add_string(&sentence, ", with a NUL after each string, as its main gives them");
    if (best->regex && nb_ends_with(best->regex, NB_MARK_APART))
        nb_buffer_add_string(&sentence, ". It prints numbers with nothing between them, so those "
                                        "were told apart by the calls that printed them");
    if (candidate->plan & NB_PLAN_WAITS)
        nb_buffer_add_string(&sentence, ". It does not stop at the end of its input, so each run "
                                        "is ended where it would wait at a terminal");
    add_doubt(&sentence, best, guessed);
    return (char *)sentence.data;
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

/* The body of the function that is called, or all the source of a program. */
static const char *source_of(const nb_foreign *foreign, const nb_candidate *candidate) {
    for (size_t i = 0; candidate->call && i < foreign->functions.count; i++)
        if (!foreign->functions.items[i].is_constructor &&
            nb_mentions(candidate->call, foreign->functions.items[i].name))
            return foreign->functions.items[i].body;
    return candidate->call ? "" : foreign->submission.texts.items[foreign->candidates.file];
}

/* Code that crashes or hangs on every probe has shown nothing, so its reading follows its source.
 */
static void follow_source(const char *source, const nb_probing *results, choice *guess) {
    for (size_t i = 0; i < NB_PROBE_COUNT; i++)
        if (results[i].answered)
            return;
    bool only_first = false;
    nb_strings wording = {0};
    if (!nb_learn_from_source(source, &wording, &only_first))
        return;
    nb_strings_add(guess->learnt, wording.items[0]);
    nb_strings_free(&wording);
    guess->regex = guess->learnt->items[guess->learnt->count - 1];
    guess->form = 0;
    while (!forms[guess->form].printed ||
           forms[guess->form].extent != (only_first ? NB_TELLS_FIRST : NB_TELLS_ALL))
        guess->form++;
}

static bool try_candidate(nb_subject *subject, const nb_calling *calling, size_t number,
                          nb_candidate *candidate, choice *best, nb_error *error) {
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
    /* A function that says in words whether it found a match is a search, whatever its name. */
    candidate->credible |=
        candidate->call && candidate->returns == NB_TYPE_VOID && nb_probes_print_verdicts(results);
    choice its = {.learnt = best->learnt, .score = -1};
    try_readings(number, candidate, calling, results, &its);
    if (its.learnt && !calling->result && !calling->print_regex && !calling->convention)
        follow_source(source_of(subject->loader_data, candidate), results, &its);
    /* One right answer may choose a reading but not a call, since a search's helper gets as much.
     */
    if (its.grounds != NB_GROUNDS_ANSWERS && its.score > 0)
        its.score = 1;
    if (is_better(&its, best))
        *best = its;
    if (waits && best->candidate == number && best->grounds == NB_GROUNDS_ANSWERS)
        nb_make_waiting(candidate);
    for (size_t i = 0; i < NB_PROBE_COUNT; i++)
        nb_buffer_free(&results[i].printed);
    return ok;
}

static bool try_candidates(nb_subject *subject, const nb_calling *calling, size_t first, size_t end,
                           choice *best, nb_error *error) {
    nb_foreign *const foreign = subject->loader_data;
    bool ok = true;
    for (size_t i = first; ok && i < end; i++)
        ok = try_candidate(subject, calling, i, &foreign->candidates.items[i], best, error);
    return ok;
}

/* Offsets that are printed with no separator run into each other, or into other numbers. */
static bool try_numbers_apart(nb_subject *subject, const nb_calling *calling, choice *best,
                              nb_error *error) {
    const nb_candidate *const candidate =
        &((nb_foreign *)subject->loader_data)->candidates.items[best->candidate];
    if (best->grounds != NB_GROUNDS_ANSWERS || best->right == NB_FULL_SCORE || !best->regex ||
        calling->print_regex || calling->result || calling->input)
        return true;
    nb_probing results[NB_PROBE_COUNT] = {0};
    set_options(subject, best->candidate, candidate, NB_PLAN_RAW, NB_MARK_APART);
    const bool ok = nb_probes_run(subject, results, error);
    choice its = {.learnt = best->learnt, .score = -1};
    try_readings(best->candidate, candidate, calling, results, &its);
    if (its.right > best->right && is_better(&its, best) && its.regex &&
        !nb_ends_with(its.regex, "}")) {
        *best = its;
        nb_strings_printf(best->learnt, "%s" NB_MARK_APART, its.regex);
        best->regex = best->learnt->items[best->learnt->count - 1];
    }
    for (size_t i = 0; i < NB_PROBE_COUNT; i++)
        nb_buffer_free(&results[i].printed);
    return ok;
}

static void use_reading(nb_subject *subject, const nb_candidate *candidate, choice best) {
    subject->extent = forms[best.form].extent;
    set_options(subject, best.candidate, candidate,
                (forms[best.form].printed ? NB_PLAN_PRINTED : 0U) |
                    (is_tallied(best.form) ? NB_PLAN_TALLIED : 0U) |
                    (best.base ? NB_PLAN_BASE_1 : 0U),
                best.regex);
}

static void adopt(nb_subject *subject, const nb_calling *calling, choice best) {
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
    choice best = {.score = -1};
    if (!try_candidates(subject, calling, first, end, &best, error))
        return false;
    if (best.grounds != NB_GROUNDS_ANSWERS)
        return true;
    adopt(subject, calling, best);
    *taken = ((nb_foreign *)subject->loader_data)->candidates.items[best.candidate].described;
    taken->result = forms[best.form].result;
    taken->base = best.base ? "1" : NULL;
    taken->print_regex = best.regex;
    return true;
}

bool nb_choose_search(nb_subject *subject, const nb_calling *calling, const nb_calling *given,
                      nb_grounds *grounds, nb_error *error) {
    const nb_candidates *const candidates = &((nb_foreign *)subject->loader_data)->candidates;
    nb_strings learnt = {0};
    choice best = {.learnt = &learnt, .score = -1};
    const bool ok = try_candidates(subject, calling, 0, candidates->count, &best, error) &&
                    try_numbers_apart(subject, calling, &best, error);
    adopt(subject, calling, best);
    const nb_candidate *const chosen = &candidates->items[best.candidate];
    const bool open = best.grounds != NB_GROUNDS_NONE && !was_all_given(chosen, &best, given);
    subject->guessed = open && best.grounds == NB_GROUNDS_LOOKS && !is_settled(calling);
    if (open)
        subject->assumed = assumption(chosen, &best, given, subject->guessed);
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
static bool could_win(const nb_candidate *candidate, const choice *best) {
    const long most = NB_FULL_SCORE * (long)candidate->weight * forms[0].weight;
    if (best->grounds != NB_GROUNDS_ANSWERS || most != best->score)
        return best->grounds != NB_GROUNDS_ANSWERS || most > best->score;
    return forms[best->form].extent != NB_TELLS_ALL || best->right < NB_FULL_SCORE;
}

bool nb_choose_search_in_runner(nb_subject *subject, const nb_greeting *greeting,
                                const nb_calling *given, nb_grounds *grounds, nb_error *error) {
    const nb_runner_call *chosen = greeting->calls;
    choice best = {chosen->number, .score = -1};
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
    if (best.grounds == NB_GROUNDS_NONE || was_all_given(&candidate, &best, given))
        return true;
    subject->guessed = best.grounds == NB_GROUNDS_LOOKS && !is_settled(given);
    nb_buffer sentence = {0};
    nb_buffer_printf(&sentence, "assumed %s", chosen->description);
    nb_calling_add_flags(&sentence, &(nb_calling){.result = forms[best.form].result,
                                                  .base = best.base ? "1" : NULL,
                                                  .print_regex = best.regex});
    add_doubt(&sentence, &best, subject->guessed);
    subject->assumed = (char *)sentence.data;
    return true;
}
