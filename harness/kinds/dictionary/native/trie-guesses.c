#include "harness/kinds/dictionary/native/trie-guesses.h"

#include "harness/base/memory.h"
#include "harness/kinds/dictionary/native/trie-answers.h"
#include "harness/kinds/dictionary/native/trie-arguments.h"
#include "harness/kinds/dictionary/native/trie-extras.h"
#include "harness/kinds/dictionary/native/trie-items.h"
#include "harness/kinds/dictionary/native/trie-listings.h"
#include "harness/kinds/dictionary/native/trie-members.h"
#include "harness/kinds/dictionary/native/trie-roles.h"
#include "harness/kinds/dictionary/native/trie-words.h"
#include "harness/kinds/dictionary/records.h"
#include "harness/loaders/compiler/tokens.h"
#include "harness/loaders/native/call-sites.h"

#include <string.h>

enum {
    MOST_ROUNDS = 2,
    MOST_UNNAMED = 2,
    MOST_CHOICES = 8
};

typedef struct {
    nb_candidates *candidates;
    const nb_submission *submission;
    const nb_functions *functions;
    size_t skipped;       /* so many more belong to earlier rounds */
    size_t telling_names; /* of the pairs that are being added */
    bool only_put_and_get;
    bool has_file;
    bool lists; /* the search of the pair that is being added is to be read as a listing */
} guesser;

static size_t telling_names(nb_trie_pair functions) {
    return (size_t)nb_is_named_for_insert(functions.insert) +
           nb_is_named_for_search(functions.search);
}

/* A search that serves the completions may be meant to find prefixes. */
static unsigned weight_of(const nb_functions *functions, nb_trie_pair pair, unsigned of_answer) {
    if (nb_is_named_for(pair.search, NB_ROLE_PREFIX_TEST))
        return nb_is_only_query(functions, pair) ? NB_WEIGHT_INTERPRETED : 0;
    for (size_t i = 0; i < functions->count; i++) {
        const nb_function *const caller = &functions->items[i];
        if (nb_words_taken(caller) == 1 && nb_mentions(caller->body, pair.search->name) &&
            (nb_is_named_for(caller, NB_ROLE_LIST) || nb_may_list(functions, caller)))
            return NB_WEIGHT_INTERPRETED;
    }
    return of_answer;
}

/* One compilation has one source, which is that of the likeliest candidate. */
static void add(guesser *self, nb_trie_pair functions, const nb_calling *calls, unsigned weight,
                size_t unconfirmed) {
    nb_candidates *const candidates = self->candidates;
    if (!self->has_file)
        candidates->file = functions.insert->file;
    self->has_file = true;
    if (candidates->count == NB_MOST_CANDIDATES || candidates->file != functions.insert->file)
        return;
    if (self->skipped > 0) {
        self->skipped--;
        return;
    }
    nb_candidates_add_described(candidates, calls);
    nb_candidate *const added = &candidates->items[candidates->count - 1];
    added->credible = nb_are_plainly_named(functions);
    added->weight = weight_of(self->functions, functions, weight);
    added->plan =
        nb_is_meant_as_search(self->functions, functions.search) ? NB_TRIE_MEANT_AS_SEARCH : 0U;
    if (nb_looks_like_trie(self->functions, functions))
        added->plan |= NB_TRIE_LOOKS_LIKE_ONE;
    added->returns = self->lists ? NB_TYPE_VOID : functions.search->returns;
    added->unconfirmed = unconfirmed;
}

/* The calls of the functions that may play the role. If one is named for it, that is the only one,
 * since a faulty one must be judged. Otherwise the last is NULL, for the trie may have none. */
typedef struct {
    char *calls[MOST_UNNAMED + 1];
    size_t count;
} options;

static options options_for(const guesser *self, nb_trie_pair functions, const nb_trie_start *start,
                           nb_trie_role role) {
    options found = {0};
    for (int named = 1; named >= 0; named--) {
        for (size_t i = 0; i < self->functions->count && found.count < MOST_UNNAMED; i++) {
            const nb_function *const function = &self->functions->items[i];
            const bool fits =
                named ? nb_is_named_for(function, role) &&
                            nb_can_play(self->submission, self->functions, function, role)
                      : nb_may_play_unnamed(self->functions, function, functions, role);
            char *const call = fits && function != functions.search
                                   ? nb_extra_call(self->functions, function, start, role)
                                   : NULL;
            if (call)
                found.calls[found.count++] = call;
            if (call && named)
                return found;
        }
    }
    found.count++;
    return found;
}

/* Adds a candidate for each choice of the other operations, of which the fullest comes first. */
static void add_with_extras(guesser *self, nb_trie_pair functions, const nb_trie_start *start,
                            nb_calling calls, unsigned weight) {
    static const nb_trie_role roles[] = {NB_ROLE_DELETE, NB_ROLE_PREFIX_TEST, NB_ROLE_LIST};
    static const nb_verb verbs[] = {NB_REMOVE, NB_HAS_PREFIX, NB_WALK};
    const char **const places[] = {&calls.remove, &calls.has_prefix, &calls.walk};
    options lists[NB_COUNT(roles)];
    size_t choices = 1;
    for (size_t i = 0; i < NB_COUNT(roles); i++) {
        lists[i] = options_for(self, functions, start, roles[i]);
        choices *= lists[i].count;
    }
    char *const destroy =
        nb_destroying_call(self->submission, self->functions, start, functions.insert->file);
    calls.destroy = destroy;
    for (size_t choice = 0; choice < choices; choice++) {
        size_t unconfirmed = 0;
        for (size_t i = 0, rest = choice; i < NB_COUNT(roles); rest /= lists[i++].count) {
            *places[i] = lists[i].calls[rest % lists[i].count];
            unconfirmed |= (size_t)(*places[i] && lists[i].count > 1) << verbs[i];
        }
        if (choice < MOST_CHOICES || choice == choices - 1)
            add(self, functions, &calls, weight, unconfirmed);
    }
    for (size_t i = 0; i < NB_COUNT(roles); i++)
        for (size_t j = 0; j < lists[i].count; j++)
            free(lists[i].calls[j]);
    free(destroy);
}

static void add_answers(guesser *self, nb_trie_pair functions, const nb_trie_start *start,
                        const char *put, nb_trie_root searched, size_t blank) {
    const nb_function search = self->lists ? nb_as_listing(functions.search) : *functions.search;
    char *const get = nb_trie_call_with_blank(&search, searched, blank);
    if (!get)
        return;
    nb_strings answers = {0};
    char *const listing = self->lists ? nb_listing(self->functions, functions.search, get) : NULL;
    if (listing)
        nb_strings_add(&answers, listing);
    else
        nb_add_trie_answers(&answers, get, functions, self->functions);
    free(listing);
    for (size_t i = 0; i < answers.count; i++) {
        const nb_calling calls = {.create = start->create, .put = put, .get = answers.items[i]};
        const bool is_plain =
            strcmp(calls.get, get) == 0 && nb_words_taken(functions.search) == 1 &&
            !nb_reads_own_word(functions.insert) && !nb_takes_global_word(functions.insert) &&
            !nb_takes_global_word(functions.search) && !nb_mentions_any(put, "new nb_item");
        const unsigned weight = is_plain ? NB_WEIGHT_PLAIN : NB_WEIGHT_INTERPRETED;
        if (self->only_put_and_get)
            add(self, functions, &calls, weight, 0);
        else
            add_with_extras(self, functions, start, calls, weight);
    }
    nb_strings_free(&answers);
    free(get);
}

static void add_searches(guesser *self, nb_trie_pair functions, const nb_trie_start *start,
                         const char *put) {
    char *const member = nb_member_passed_to(functions.search, self->functions, start->root);
    const nb_trie_root roots[] = {start->root, {member, nb_record_taken(functions.search)}};
    for (size_t i = 0; i < (member ? 2U : 1U); i++) {
        add_answers(self, functions, start, put, roots[i], 2);
        if (nb_words_taken(functions.search) == 2)
            add_answers(self, functions, start, put, roots[i], 1);
    }
    free(member);
}

/* A node's method may start from a global root, and not from its own object. */
static bool needs_global(nb_trie_pair functions, const nb_trie_start *start) {
    return !nb_record_taken(functions.insert)[0] || !nb_record_taken(functions.search)[0] ||
           (start->is_global && functions.insert->owner[0] && start->root.pointer &&
            nb_mentions(functions.insert->body, start->root.pointer));
}

/* Whether other functions call it, and all drop what it returns. */
static bool is_result_dropped(const nb_functions *functions, const nb_function *function) {
    size_t calls = 0;
    size_t dropped = 0;
    for (size_t i = 0; i < functions->count; i++) {
        if (&functions->items[i] == function)
            continue;
        const nb_call_sites sites = nb_find_calls(functions->items[i].body, function->name);
        calls += sites.count;
        for (size_t j = 0; j < sites.count; j++)
            dropped += sites.items[j].fate == NB_VALUE_DROPPED;
        free(sites.items);
    }
    return calls > 0 && dropped == calls;
}

/* A node that an insert returns is the new root, or else the word's last node. */
static void add_puts(guesser *self, nb_trie_pair functions, const nb_trie_start *start,
                     const char *put) {
    if (!nb_returns_root(functions.insert, start->root)) {
        add_searches(self, functions, start, put);
        return;
    }
    char *const assignment = nb_format("%s = %s", start->root.pointer, put);
    const bool is_dropped = is_result_dropped(self->functions, functions.insert);
    add_searches(self, functions, start, is_dropped ? put : assignment);
    add_searches(self, functions, start, is_dropped ? assignment : put);
    free(assignment);
}

static void add_start(guesser *self, nb_trie_pair functions, const nb_trie_start *start) {
    char *const put = nb_trie_call_on(functions.insert, start);
    if (put && start->is_global == needs_global(functions, start))
        add_puts(self, functions, start, put);
    free(put);
}

static void add_pair(guesser *self, nb_trie_pair functions) {
    const bool is_cxx = nb_is_cxx_name(self->submission->names.items[functions.insert->file]);
    if (is_cxx && nb_reads_file(functions.insert))
        return;
    const nb_trie_start by_initial = nb_start_for_each_initial(functions.insert, self->functions);
    if (by_initial.create && self->only_put_and_get)
        add_start(self, functions, &by_initial);
    free(by_initial.create);
    nb_trie_starts starts = nb_trie_starts_for(functions.insert, self->functions, is_cxx);
    for (size_t i = 0; i < starts.count; i++)
        add_start(self, functions, &starts.items[i]);
    nb_trie_starts_free(&starts);
}

/* One that is named for searching and prints may also say whether it found the word, and must be
 * judged by that. */
static bool only_completes(const nb_functions *functions, nb_trie_pair pair) {
    const nb_function *const function = pair.search;
    return nb_words_taken(function) == 1 && !nb_reads_file(function) &&
           (function->returns_strings || !nb_is_named_for_search(function)) &&
           (nb_may_list(functions, function) || nb_may_print(function)) &&
           nb_is_only_query(functions, pair);
}

static void add_pairs(guesser *self) {
    const nb_functions *const functions = self->functions;
    bool inserts[NB_MOST_FUNCTIONS] = {0};
    bool searches[NB_MOST_FUNCTIONS] = {0};
    for (size_t i = 0; i < functions->count; i++) {
        inserts[i] =
            nb_can_play(self->submission, self->functions, &functions->items[i], NB_ROLE_INSERT);
        searches[i] =
            nb_can_play(self->submission, self->functions, &functions->items[i], NB_ROLE_SEARCH);
    }
    for (size_t i = 0; i < functions->count; i++) {
        for (size_t j = 0; inserts[i] && j < functions->count; j++) {
            const nb_trie_pair tried = {&functions->items[i], &functions->items[j]};
            if (i == j || self->candidates->count == NB_MOST_CANDIDATES ||
                telling_names(tried) != self->telling_names)
                continue;
            if (searches[j] && !nb_is_wrapped(functions, tried))
                add_pair(self, tried);
            self->lists = only_completes(functions, tried);
            if (self->lists)
                add_pair(self, tried);
            self->lists = false;
        }
    }
}

/* Whether the class only gathers functions: each that takes a word is also handed a node. */
static bool is_namespace(const nb_functions *functions, const char *owner) {
    size_t count = 0;
    for (size_t i = 0; owner[0] && i < functions->count; i++) {
        nb_function method = functions->items[i];
        method.is_static = true;
        if (strcmp(method.owner, owner) != 0 || nb_words_taken(&method) == 0)
            continue;
        const char *const record = nb_record_taken(&method);
        if (!record[0] || strcmp(record, owner) == 0)
            return false;
        count++;
    }
    return count > 0;
}

/* A copy in which the methods of such classes are plain functions, or NULL if there are none. It
 * borrows their strings. */
static nb_function *without_namespaces(const nb_functions *functions) {
    nb_function *const items = nb_allocate(functions->count + 1, sizeof *items);
    bool any = false;
    for (size_t i = 0; i < functions->count; i++) {
        items[i] = functions->items[i];
        if (!items[i].is_constructor && !items[i].is_static &&
            is_namespace(functions, items[i].owner)) {
            items[i].owner[0] = '\0';
            any = true;
        }
    }
    if (!any)
        free(items);
    return any ? items : NULL;
}

static void add_likeliest_first(guesser *self, const nb_functions *functions) {
    nb_functions plain = *functions;
    plain.items = without_namespaces(functions);
    for (self->telling_names = 3; self->telling_names-- > 0;) {
        self->functions = functions;
        add_pairs(self);
        self->functions = &plain;
        if (plain.items)
            add_pairs(self);
    }
    self->functions = NULL;
    free(plain.items);
}

void nb_guess_tries(nb_candidates *candidates, const nb_submission *submission,
                    const nb_functions *functions, bool only_put_and_get, size_t round) {
    if (round >= MOST_ROUNDS)
        return;
    guesser self = {candidates, submission, .only_put_and_get = only_put_and_get,
                    .skipped = round * NB_MOST_CANDIDATES};
    nb_functions marked = *functions;
    marked.items = nb_allocate(functions->count + 1, sizeof *marked.items);
    for (size_t i = 0; i < functions->count; i++)
        marked.items[i] = functions->items[i];
    nb_mark_written_words(&marked);
    nb_mark_lines(&marked);
    nb_mark_own_roots(&marked);
    nb_strings texts = {0};
    nb_mark_arguments(&marked, submission, only_put_and_get, &texts);
    if (only_put_and_get)
        nb_mark_items(&marked, submission, &texts);
    nb_mark_printing_helpers(&marked, &texts);
    add_likeliest_first(&self, &marked);
    if (!self.has_file && nb_add_global_words(&marked))
        add_likeliest_first(&self, &marked);
    nb_strings_free(&texts);
    free(marked.items);
}
