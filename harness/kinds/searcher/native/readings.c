#include "harness/kinds/searcher/native/readings.h"

#include "harness/base/memory.h"
#include "harness/kinds/searcher/native/wording.h"
#include "harness/loaders/compiler/tokens.h"
#include "harness/loaders/input-form.h"

#include <string.h>

#define FOUND "([Ff]ound|FOUND|[Oo]ccur|[Mm]atch)"
#define PLACE "([Ii]ndex|[Ii]ndices|[Pp]os|[Ss]hift|[Oo]ffset|[Ll]ocation| at)"
#define NUMBER "[^0-9-]*(-?[0-9]+)"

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
    WEIGHT_OF_1_OR_0 = 6,
    WORDED_REGEXES = 3, /* so many at the start say that their number is a match's place */
    FIRST_BARE_REGEX =
        5 /* it would take a table of one item for an answer, so tables come before */
};

/* A yes or no is weighed down, because most faults leave it right. */
const nb_result_form nb_result_forms[] = {
    {"array", NB_TELLS_ALL, false, 10},   {"first", NB_TELLS_FIRST, false, 10},
    {"printed", NB_TELLS_ALL, true, 10},  {"tallied", NB_TELLS_ALL, true, 10},
    {"count", NB_TELLS_COUNT, false, 10}, {"first", NB_TELLS_FIRST, true, 10},
    {"count", NB_TELLS_COUNT, true, 9},   {"found", NB_TELLS_FOUND, false, 7},
    {"found", NB_TELLS_FOUND, true, 4},   {"last", NB_TELLS_LAST, false, 10},
    {"last", NB_TELLS_LAST, true, 10},
};

bool nb_is_tallied(size_t form) {
    return strcmp(nb_result_forms[form].result, "tallied") == 0;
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
    const bool printed = nb_result_forms[form].printed;
    const char *const result = required_result(calling);
    if (result && strcmp(result, nb_result_forms[form].result) != 0)
        return false;
    /* Giving the last match is a common fault of a search for the first, so it is never assumed. */
    if (!result && nb_result_forms[form].extent == NB_TELLS_LAST)
        return false;
    /* A binary search meets any of the matches, and the leftmost only by chance. */
    if (is_guessed_query(calling, candidate) && nb_result_forms[form].extent == NB_TELLS_FIRST)
        return false;
    if (calling->print_regex || !candidate->call)
        return printed;
    if (!result && candidate->yes_or_no && !printed)
        return nb_result_forms[form].extent == NB_TELLS_FOUND;
    /* Without a regular expression, "first", "last", "count" and "found" mean what is returned. */
    return !printed || !result || nb_result_forms[form].extent == NB_TELLS_ALL;
}

/* Offsets may start at 1 only where the user has not said how to read them. */
static bool may_start_at(int base, const nb_calling *calling, const nb_choice *tried) {
    if (calling->base)
        return calling->base[0] == '0' + base;
    if (tried->regex && nb_ends_with(tried->regex, NB_MARK_INDENT))
        return base == 0;
    return base == 0 ||
           (tried->regex ? !calling->print_regex : !calling->result && !calling->convention);
}

bool nb_yields_offsets(const nb_candidate *candidate) {
    return candidate->returns == NB_TYPE_VECTOR ||
           nb_mentions_any(candidate->call, "nb_store offsets clear");
}

bool nb_replaces(const nb_candidate *candidate) {
    return candidate->described.input && strstr(candidate->described.input, NB_FORM_REPLACEMENT);
}

/* As in `hits = 0, search(text, pattern), hits`. */
static bool yields_variable(const nb_candidate *candidate) {
    return candidate->call && candidate->call[0] && !nb_ends_with(candidate->call, ")");
}

/* What its type and the shape of its responses suggest, for a function that gets nothing right. */
static bool is_natural(size_t form, const nb_candidate *candidate, const nb_probing *results) {
    bool lists = nb_yields_offsets(candidate) || nb_mentions(candidate->call, "out");
    for (const nb_probing *each = results; each < results + NB_PROBE_COUNT; each++)
        lists = lists || each->response.returns == NB_RETURNS_LIST;
    const bool is_bool = candidate->call && candidate->yes_or_no;
    const bool says = !lists && !is_bool && nb_probes_print_verdicts(results);
    const bool is_void = candidate->returns == NB_TYPE_VOID;
    const char *const result = lists                                   ? "array"
                               : is_bool || says                       ? "found"
                               : is_void && yields_variable(candidate) ? "count"
                               : is_void                               ? "printed"
                               : nb_probes_return_verdicts(results)    ? "found"
                                                                       : "first";
    return strcmp(nb_result_forms[form].result, result) == 0 &&
           nb_result_forms[form].printed == (says || strcmp(result, "printed") == 0);
}

bool nb_is_better_choice(const nb_choice *tried, const nb_choice *best) {
    if (tried->grounds != best->grounds)
        return tried->grounds > best->grounds;
    if (tried->score != best->score || tried->grounds != NB_GROUNDS_ANSWERS)
        return tried->score > best->score;
    const bool all = nb_result_forms[tried->form].extent == NB_TELLS_ALL;
    if (all != (nb_result_forms[best->form].extent == NB_TELLS_ALL))
        return all;
    return tried->right != best->right ? tried->right > best->right : tried->near && !best->near;
}

/* A 1 for yes is also the right count wherever there is one match, and must outweigh that. */
static unsigned weight_of(size_t form, const nb_candidate *candidate) {
    const bool is_1_or_0 =
        !candidate->call && candidate->yes_or_no && nb_result_forms[form].extent == NB_TELLS_FOUND;
    return is_1_or_0 ? WEIGHT_OF_1_OR_0 : nb_result_forms[form].weight;
}

/* A program prints something whatever it is given. So in a form that its source speaks against, a
 * count or a yes is often right by chance. */
static long luck_of(const nb_candidate *candidate, nb_extent extent) {
    return candidate->call || candidate->credible || nb_tells_offsets(extent) ? NB_LUCKY_SCORE
                                                                              : NB_FULL_SCORE - 1;
}

static void try_reading(nb_choice tried, const nb_calling *calling, const nb_candidate *candidate,
                        const nb_probing *results, nb_choice *best) {
    nb_line_reader *const lines =
        tried.regex ? nb_line_reader_new(tried.regex, &(nb_error){""}) : NULL;
    for (tried.base = 0; tried.base <= 1; tried.base++) {
        const nb_reading_rule rule = {nb_result_forms[tried.form].extent,
                                      nb_result_forms[tried.form].printed,
                                      tried.base,
                                      lines,
                                      nb_is_tallied(tried.form),
                                      .only_null = false};
        if (!may_start_at(tried.base, calling, &tried) ||
            (is_guessed_query(calling, candidate) && !nb_probes_suit_query(&rule, results)))
            continue;
        const long right = nb_probes_score(&rule, results);
        const bool meant = nb_probes_show_offsets(rule, tried.worded, results) ||
                           nb_probes_show_several(&rule, results);
        const long score = meant ? NB_FULL_SCORE : right;
        tried.right = right > score / 2 ? right : 0;
        tried.certain = score == NB_FULL_SCORE;
        tried.near = meant && tried.right == 0 && nb_probes_show_offsets(rule, false, results);
        if (score > luck_of(candidate, rule.extent)) {
            tried.grounds = NB_GROUNDS_ANSWERS;
            tried.score = score * candidate->weight * weight_of(tried.form, candidate);
        } else {
            tried.grounds = candidate->credible ? NB_GROUNDS_LOOKS : NB_GROUNDS_NONE;
            tried.score = 2 * (right >= NB_LEAST_FIT) + is_natural(tried.form, candidate, results);
        }
        if (nb_is_better_choice(&tried, best))
            *best = tried;
    }
    nb_line_reader_free(lines);
}

/* An expression that wins is kept among the best choice's `learnt`. */
static void try_learnt(nb_choice tried, const nb_strings *learnt, const nb_calling *calling,
                       const nb_candidate *candidate, const nb_probing *results, nb_choice *best) {
    for (size_t i = 0; i < learnt->count; i++) {
        tried.regex = learnt->items[i];
        try_reading(tried, calling, candidate, results, best);
        if (best->regex == learnt->items[i]) {
            nb_strings_add(best->learnt, best->regex);
            best->regex = best->learnt->items[best->learnt->count - 1];
        }
    }
}

static void try_usual(size_t index, const nb_candidate *candidate, const nb_calling *calling,
                      const nb_probing *results, nb_choice *best) {
    nb_strings offsets = {0};
    nb_strings tables = {0};
    nb_strings verdicts = {0};
    if (best->learnt && !calling->print_regex) {
        nb_learn_offsets(results, &offsets);
        nb_learn_table(results, &tables);
        nb_learn_verdict(results, &verdicts);
    }
    for (size_t form = 0; form < NB_COUNT(nb_result_forms); form++) {
        if (!is_allowed(form, calling, candidate))
            continue;
        nb_choice tried = {index, form, .regex = calling->print_regex, .learnt = best->learnt};
        if (tried.regex || !nb_result_forms[form].printed ||
            nb_result_forms[form].extent == NB_TELLS_FOUND) {
            try_reading(tried, calling, candidate, results, best);
            if (nb_result_forms[form].printed)
                try_learnt(tried, &verdicts, calling, candidate, results, best);
            continue;
        }
        for (size_t i = 0; i < NB_COUNT(regexes); i++) {
            if (i == FIRST_BARE_REGEX)
                try_learnt(tried, &tables, calling, candidate, results, best);
            tried.regex = regexes[i];
            tried.worded = i < WORDED_REGEXES;
            try_reading(tried, calling, candidate, results, best);
        }
        if (nb_tells_offsets(nb_result_forms[form].extent))
            try_learnt(tried, &offsets, calling, candidate, results, best);
    }
    nb_strings_free(&verdicts);
    nb_strings_free(&tables);
    nb_strings_free(&offsets);
}

static bool gives_offsets(const nb_choice *choice) {
    return choice->grounds == NB_GROUNDS_ANSWERS &&
           nb_tells_offsets(nb_result_forms[choice->form].extent);
}

/* Offsets that are printed beside the replaced text leave out the matches that overlap, so they are
 * read only if they are wrong or explain more. A right count does not excuse a wrong text. */
static void prefer_replaced(const nb_candidate *candidate, const nb_calling *calling,
                            const nb_probing *results, nb_choice *usual) {
    nb_strings learnt = {0};
    nb_learn_replaced(results, &learnt);
    nb_choice replaced = {.learnt = usual->learnt, .score = -1};
    for (size_t form = 0; form < NB_COUNT(nb_result_forms); form++)
        if (nb_tells_offsets(nb_result_forms[form].extent) && is_allowed(form, calling, candidate))
            try_learnt((nb_choice){usual->candidate, form, .learnt = usual->learnt}, &learnt,
                       calling, candidate, results, &replaced);
    if (replaced.regex &&
        !(gives_offsets(usual) && (usual->right == 0 || nb_is_better_choice(usual, &replaced)))) {
        replaced.grounds = nb_max(replaced.grounds, usual->grounds);
        *usual = replaced;
    }
    nb_strings_free(&learnt);
}

/* How often it matches in the response in which it does so most. */
static size_t most_matches(const char *regex, const nb_probing *results) {
    nb_line_reader *const lines = nb_line_reader_new(regex, &(nb_error){""});
    nb_buffer numbers = {0};
    size_t most = 0;
    for (size_t i = 0; lines && i < NB_PROBE_COUNT; i++)
        most = nb_max(most, nb_read_lines(lines, results[i].response.printed, &numbers));
    nb_buffer_free(&numbers);
    nb_line_reader_free(lines);
    return most;
}

/* A text of one line always has the same number, which would pass for a wrong count or offset. What
 * such code tells is how many lines it prints, or else only whether it prints one. */
static void prefer_numbered_lines(const nb_candidate *candidate, const nb_calling *calling,
                                  const nb_probing *results, nb_choice *usual) {
    nb_strings learnt = {0};
    nb_learn_numbered_lines(results, &learnt);
    const nb_extent extent = learnt.count > 0 && most_matches(learnt.items[0], results) > 1
                                 ? NB_TELLS_COUNT
                                 : NB_TELLS_FOUND;
    nb_choice lines = {.learnt = usual->learnt, .score = -1};
    for (size_t form = 0; form < NB_COUNT(nb_result_forms); form++)
        if (nb_result_forms[form].printed && nb_result_forms[form].extent == extent &&
            is_allowed(form, calling, candidate))
            try_learnt((nb_choice){usual->candidate, form, .learnt = usual->learnt}, &learnt,
                       calling, candidate, results, &lines);
    if (lines.grounds == NB_GROUNDS_ANSWERS && nb_result_forms[usual->form].printed)
        *usual = lines;
    nb_strings_free(&learnt);
}

void nb_try_readings(size_t index, const nb_candidate *candidate, const nb_calling *calling,
                     const nb_probing *results, nb_choice *best) {
    nb_choice its = {.learnt = best->learnt, .score = -1};
    try_usual(index, candidate, calling, results, &its);
    if (best->learnt && !calling->print_regex) {
        if (nb_replaces(candidate))
            prefer_replaced(candidate, calling, results, &its);
        prefer_numbered_lines(candidate, calling, results, &its);
    }
    if (nb_is_better_choice(&its, best))
        *best = its;
}

static int strength_of(nb_extent extent) {
    return extent == NB_TELLS_ALL ? 3 : nb_tells_offsets(extent) ? 2 : extent == NB_TELLS_COUNT;
}

bool nb_asks_more(size_t form, size_t other) {
    return strength_of(nb_result_forms[form].extent) > strength_of(nb_result_forms[other].extent);
}

/* What it returns says nothing against words that it prints, as it may be a count of work. Nor do
 * words that it never printed say anything against right answers. */
static bool is_overruled(const nb_choice *choice, const nb_choice *meant,
                         const nb_probing *results) {
    if (choice->grounds != NB_GROUNDS_ANSWERS)
        return nb_result_forms[meant->form].printed || !nb_probes_print_verdicts(results);
    if (meant->regex && nb_ends_with(meant->regex, NB_MARK_REPLACED))
        return !gives_offsets(choice) && most_matches(meant->regex, results) > 0;
    /* A wrong count is now and then the first offset. */
    if (choice->right <= NB_FULL_SCORE / 2 && !nb_result_forms[choice->form].printed &&
        nb_result_forms[meant->form].extent == NB_TELLS_COUNT)
        return true;
    return nb_asks_more(meant->form, choice->form) &&
           (meant->regex ? most_matches(meant->regex, results) > 0
                         : !nb_result_forms[choice->form].printed);
}

long nb_score_of(const nb_choice *choice, const nb_probing *results) {
    const nb_result_form *const form = &nb_result_forms[choice->form];
    nb_line_reader *const lines =
        choice->regex ? nb_line_reader_new(choice->regex, &(nb_error){""}) : NULL;
    const long score =
        nb_probes_score(&(nb_reading_rule){form->extent, form->printed, choice->base, lines,
                                           .tallied = nb_is_tallied(choice->form)},
                        results);
    nb_line_reader_free(lines);
    return score;
}

/* One right answer settles where offsets start better than the look of an expression does. */
static void settle_base(nb_choice *meant, const nb_probing *results) {
    nb_choice other = *meant;
    other.base = !meant->base;
    const long score = nb_score_of(&other, results);
    if (score >= NB_LEAST_FIT && score > nb_score_of(meant, results))
        *meant = other;
}

void nb_follow_intent(const nb_intent *intent, const nb_probing *results, nb_choice *choice) {
    nb_choice meant = *choice;
    meant.regex = intent->wording.count > 0 ? intent->wording.items[0] : NULL;
    meant.base = intent->base;
    meant.form = 0;
    while (nb_result_forms[meant.form].printed != intent->printed ||
           nb_result_forms[meant.form].extent != intent->extent)
        meant.form++;
    if (!is_overruled(choice, &meant, results))
        return;
    /* A loop may also be ended by a flag, so further answers must show whether it goes on. */
    if (choice->certain &&
        !(intent->names_place && nb_result_forms[choice->form].extent == NB_TELLS_FOUND)) {
        choice->certain = !meant.regex;
        return;
    }
    if (nb_tells_offsets(intent->extent))
        settle_base(&meant, results);
    if (meant.regex) {
        nb_strings_add(choice->learnt, meant.regex);
        meant.regex = choice->learnt->items[choice->learnt->count - 1];
    }
    meant.certain = false;
    meant.from_source = true;
    *choice = meant;
}
