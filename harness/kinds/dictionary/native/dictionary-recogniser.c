/* Finds a dictionary in C or C++ that was written for no harness. The candidate is the set of
 * calls that the user gave; under the convention of a trie, candidates are guessed and probed. What
 * a candidate takes and tells is read from the variables that its calls name, so nothing else has
 * to be said of it. */
#include "harness/base/memory.h"
#include "harness/base/template.h"
#include "harness/kinds/dictionary/native/plan.h"
#include "harness/kinds/dictionary/native/runner-trie.h"
#include "harness/kinds/dictionary/native/trie-guesses.h"
#include "harness/kinds/dictionary/native/trie-listings.h"
#include "harness/kinds/dictionary/native/trie-probing.h"
#include "harness/loaders/compiler/tokens.h"
#include "harness/loaders/native/recogniser.h"
#include "harness/loaders/native/structure.h"

#include <string.h>

_Static_assert((int)NB_DICTIONARY_CALLS <= (int)NB_MOST_STRUCTURE_CALLS, "each call has a place");

static bool applies(const nb_calling *given) {
    return given->put || nb_calling_seeks_trie(given);
}

static bool write_calls(nb_buffer *out, const nb_candidate *candidate, size_t number,
                        nb_error *error) {
    const nb_calling *const calling = &candidate->described;
    const nb_described_call calls[NB_DICTIONARY_CALLS] = {
        [NB_CALL_CREATE] = {"create", calling->create, false},
        [NB_CALL_DESTROY] = {"destroy", calling->destroy, false},
        [NB_CALL_PUT] = {"put", calling->put, false},
        [NB_CALL_GET] = {"get", calling->get, !nb_reports_entries(calling->get)},
        [NB_CALL_DELETE] = {"delete", calling->remove, false},
        [NB_CALL_WALK] = {"walk", calling->walk, false},
        [NB_CALL_LONGEST_PREFIX] = {"longest-prefix", calling->longest_prefix, true},
        [NB_CALL_HAS_PREFIX] = {"has-prefix", calling->has_prefix, true},
        [NB_CALL_SIZE] = {"size", calling->size, true},
    };
    const nb_structure_description description = {
        "dict", "key", "length", "nb_size", calls, NB_COUNT(calls), .frees = calling->destroy};
    const bool ok = nb_template_fill(out, "harness/kinds/dictionary/native/templates/helpers.in",
                                     (nb_slot[]){{0}}, error) &&
                    nb_structure_write(out, &description, number, error);
    nb_buffer_printf(out, "NB_STRUCTURE_CALL(%zu)\n", number);
    return ok;
}

static void propose(nb_candidates *candidates, const nb_submission *submission,
                    const nb_functions *functions, const nb_calling *calling, size_t round) {
    nb_candidates_clear(candidates);
    candidates->write = write_calls;
    candidates->counted_as_plugin = true;
    candidates->file = nb_file_that_is_called(submission, functions, calling->put);
    if (!calling->put)
        nb_guess_tries(candidates, submission, functions, nb_calling_follows(calling, "word-trie"),
                       round);
    else if (round == 0)
        nb_candidates_add_described(candidates, calling);
}

/* Whether the call takes the key as a C string, or passes its terminator with `length + 1`. */
static bool needs_terminator(const char *call) {
    for (nb_token token = {call, 0}; call && (token = nb_next_token(token)).length > 0;) {
        const nb_token sign = nb_next_token(token);
        if (nb_token_is(token, "length") && nb_token_is(sign, "+") &&
            nb_token_is(nb_next_token(sign), "1"))
            return true;
    }
    return nb_mentions(call, "key") && (!nb_mentions(call, "length") ||
                                        nb_mentions_any(call, "__builtin_strcpy __builtin_strdup"));
}

static unsigned bit_if_named(const char *call, const char *variable, nb_keys_plan bit) {
    return nb_mentions(call, variable) ? bit : 0U;
}

/* Whether it is like `root = new Node()`, and so has no use for the variable's earlier value. */
static bool only_assigns(const char *call) {
    const nb_token name = nb_next_token((nb_token){call ? call : "", 0});
    return call && nb_token_is(nb_next_token(name), "=") && !strchr(call, ';') &&
           !memmem(name.start + name.length, strlen(name.start + name.length), name.start,
                   name.length);
}

static unsigned plan_of(const nb_calling *calling) {
    const bool terminated = needs_terminator(calling->put) || needs_terminator(calling->get) ||
                            needs_terminator(calling->remove) || needs_terminator(calling->walk) ||
                            needs_terminator(calling->longest_prefix) ||
                            needs_terminator(calling->has_prefix);
    return (terminated ? NB_KEYS_TERMINATED : 0U) |
           (only_assigns(calling->create) ? NB_KEYS_CREATE_ASSIGNS : 0U) |
           (nb_reports_entries(calling->get) ? NB_KEYS_GET_LISTS : 0U) |
           bit_if_named(calling->get, "nb_prints", NB_KEYS_OUTPUT_IS_READ) |
           bit_if_named(calling->get, "nb_prints_entries", NB_KEYS_OUTPUT_IS_READ) |
           bit_if_named(calling->walk, "nb_prints_entries", NB_KEYS_OUTPUT_IS_READ) |
           bit_if_named(calling->put, "nb_reads_key", NB_KEYS_COME_AS_INPUT) |
           bit_if_named(calling->get, "nb_reads_key", NB_KEYS_COME_AS_INPUT) |
           bit_if_named(calling->put, "nb_word_file", NB_KEYS_PUT_READS_FILE) |
           bit_if_named(calling->put, "nb_main_until_input", NB_KEYS_PUT_RUNS_MAIN) |
           bit_if_named(calling->destroy, "nb_all_is_freed", NB_KEYS_ALL_IS_FREED) |
           bit_if_named(calling->put, "value", NB_KEYS_HAVE_VALUES) |
           bit_if_named(calling->get, "value", NB_KEYS_GET_SETS_VALUE) |
           bit_if_named(calling->longest_prefix, "value", NB_KEYS_LONGEST_PREFIX_SETS_VALUE) |
           bit_if_named(calling->put, "found", NB_KEYS_PUT_SETS_FOUND) |
           bit_if_named(calling->remove, "found", NB_KEYS_DELETE_SETS_FOUND);
}

static void select_candidate(nb_subject *subject, size_t index, unsigned further_plan) {
    nb_foreign *const foreign = subject->loader_data;
    foreign->chosen = index;
    nb_strings_free(&subject->options);
    nb_strings_printf(&subject->options, "call=%zu", index);
    nb_strings_printf(&subject->options, "keys=%u",
                      plan_of(&foreign->candidates.items[index].described) | further_plan);
}

static char *assumption(const nb_calling *calls, bool capitals, bool guessed, bool ambiguous) {
    nb_buffer sentence = {0};
    nb_buffer_add_string(&sentence, "assumed");
    nb_calling_add_flags(&sentence, calls);
    if (capitals)
        nb_buffer_add_string(&sentence,
                             ". It works on capitals, which --alphabet uppercase asks for");
    if (ambiguous)
        nb_buffer_add_string(&sentence,
                             ". Its search gives -1 for some absent words and 0 for others, and 0 "
                             "was taken for found: a person should look, or give --create, --put "
                             "and --get");
    else if (nb_reports_entries(calls->get))
        nb_buffer_add_string(&sentence, ". It has no search, so a word counts as found if it is "
                                        "among its own completions: a person should look");
    else if (guessed)
        nb_buffer_add_string(&sentence, NB_TRIE_IS_A_GUESS);
    return (char *)sentence.data;
}

typedef struct {
    size_t index;
    nb_trie_probing probing;
} choice;

/* A word's own completions would not show a fault in listing the words below it. So a function that
 * completes words is taken only if it is also right from their first letters. */
static bool probe(nb_subject *subject, const nb_candidate *candidate, choice *tried,
                  nb_error *error) {
    nb_trie_probing *const probing = &tried->probing;
    select_candidate(subject, tried->index, 0);
    if (!nb_probe_trie(subject, candidate, probing, error))
        return false;
    if (!nb_reports_entries(candidate->described.get))
        return true;
    select_candidate(subject, tried->index, NB_KEYS_GET_IS_GIVEN_INITIAL);
    const bool ok = !probing->is_right || nb_probe_trie(subject, candidate, probing, error);
    if (!probing->is_right)
        *probing = (nb_trie_probing){.grounds = NB_GROUNDS_NONE};
    probing->is_certain = false;
    return ok;
}

/* Among the candidates whose search is meant as that, or among the others. */
static bool find_best(nb_subject *subject, bool meant, choice *best, nb_error *error) {
    const nb_candidates *const candidates = &((nb_foreign *)subject->loader_data)->candidates;
    for (size_t i = 0; i < candidates->count && !best->probing.is_right; i++) {
        if (((candidates->items[i].plan & NB_TRIE_MEANT_AS_SEARCH) != 0) != meant)
            continue;
        choice tried = {.index = i};
        if (!probe(subject, &candidates->items[i], &tried, error))
            return false;
        if (nb_probing_beats(&tried.probing, &best->probing))
            *best = tried;
    }
    return true;
}

/* A faulty `search` is not passed over for a function that does better on the same trie, such as
 * one that counts a word. That only makes the choice a guess. */
static bool choose_candidate(nb_subject *subject, choice *best, nb_error *error) {
    const nb_candidate *const items = ((nb_foreign *)subject->loader_data)->candidates.items;
    choice other = {0};
    if (!find_best(subject, true, best, error) ||
        (!best->probing.is_right && !find_best(subject, false, &other, error)))
        return false;
    if (!nb_probing_beats(&other.probing, &best->probing))
        return true;
    if (best->probing.grounds != NB_GROUNDS_NONE &&
        strcmp(items[best->index].described.put, items[other.index].described.put) == 0)
        best->probing.is_certain = false;
    else
        *best = other;
    return true;
}

static bool choose_trie(nb_subject *subject, nb_grounds *grounds, nb_error *error) {
    const nb_candidates *const candidates = &((nb_foreign *)subject->loader_data)->candidates;
    choice made = {0};
    if (!choose_candidate(subject, &made, error))
        return false;
    const nb_trie_probing best = made.probing;
    const size_t chosen = made.index;
    bool ambiguous = false;
    select_candidate(subject, chosen, NB_KEYS_ZERO_IS_FOUND);
    if (best.is_right && candidates->items[chosen].returns == NB_TYPE_NUMBER &&
        !nb_probe_absent_words(subject, &best, &ambiguous, error))
        return false;
    if (!ambiguous)
        select_candidate(subject, chosen, 0);
    *grounds = best.grounds;
    subject->guessed = best.grounds != NB_GROUNDS_NONE && (ambiguous || !best.is_certain);
    if (best.grounds != NB_GROUNDS_NONE)
        subject->assumed = assumption(&candidates->items[chosen].described, best.capitals,
                                      subject->guessed, ambiguous);
    return true;
}

static bool choose(nb_subject *subject, const nb_calling *calling, const nb_calling *given,
                   nb_grounds *grounds, nb_error *error) {
    (void)given;
    subject->why_no_counts = NULL;
    if (!calling->put)
        return choose_trie(subject, grounds, error);
    select_candidate(subject, 0, 0);
    *grounds = NB_GROUNDS_LOOKS;
    return true;
}

const nb_recogniser nb_dictionary_recogniser = {
    .sought = "dictionary",
    .example = "--create 'trie *dict = new_trie()' --put 'insert(dict, key, length, value)' --get "
               "'find(dict, key, length)'",
    .example_in_runner =
        "--create 'dict = Trie()' --put 'dict.insert(key)' --get 'dict.search(key)', with "
        "`new Trie()` in Java",
    .applies = applies,
    .propose = propose,
    .choose = choose,
    .choose_in_runner = nb_choose_trie_in_runner,
};
