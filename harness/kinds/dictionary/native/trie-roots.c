#include "harness/kinds/dictionary/native/trie-roots.h"

#include "harness/base/memory.h"
#include "harness/kinds/dictionary/native/trie-listings.h"
#include "harness/loaders/compiler/tokens.h"

#include <string.h>

typedef struct {
    nb_trie_starts starts;
    const nb_functions *functions;
    nb_trie_root root;
    bool is_global;
    bool is_cxx;
    bool main_starts_from_null;
} lister;

/* The root is set to `value`, and `then` follows. Either may be NULL. */
static void add(lister *self, const char *value, const char *then, bool is_lent) {
    if (self->starts.count == NB_MOST_TRIE_STARTS)
        return;
    nb_buffer create = {0};
    if (value && !self->is_global)
        nb_buffer_printf(&create, "%s *", self->root.record);
    if (value)
        nb_buffer_printf(&create, "%s = %s%s", self->root.pointer, value, then ? "; " : "");
    if (then)
        nb_buffer_add_string(&create, then);
    self->starts.items[self->starts.count++] =
        (nb_trie_start){self->root, (char *)create.data,
                        value && !then ? nb_copy_string(value) : NULL, is_lent, self->is_global};
}

static char *allocation(const lister *self) {
    return nb_allocation_of(self->root.record, self->is_cxx);
}

/* A string that it takes is a name or a label, and is left empty. */
static char *making_call(const lister *self, const nb_function *function) {
    if (nb_reads_file(function) || (nb_words_taken(function) > 0 && !nb_may_make_root(function)))
        return NULL;
    nb_function maker = *function;
    for (size_t i = 0; i < maker.count; i++)
        if (nb_is_word(&maker.parameters[i]))
            maker.parameters[i] = (nb_parameter){.argument = "\"\""};
    return nb_trie_call(&maker, self->root);
}

static void add_if_it_makes(lister *self, const nb_function *function) {
    char *const call = making_call(self, function);
    if (!call)
        return;
    const char *const record = self->root.record;
    const bool takes_root = nb_record_taken(function)[0];
    const bool initialises = takes_root && nb_is_named_for(function, NB_ROLE_INITIALISE);
    char *const block = allocation(self);
    char *const assignment =
        nb_format("%s%s = %s", function->returns_depth ? "" : "*", self->root.pointer, call);
    if (function->is_constructor) {
        if (!takes_root && strcmp(function->owner, record) == 0)
            add(self, call, NULL, false);
    } else if (nb_returns_root(function, self->root)) {
        const bool fills = initialises && !function->owner[0];
        if (!takes_root)
            add(self, call, NULL, false);
        if (fills && nb_mentions_any(function->body, "malloc calloc new"))
            add(self, "0", assignment, false);
        if (fills)
            add(self, block, assignment, false);
    } else if (initialises && !function->owner[0] && function->returns != NB_TYPE_RECORD) {
        const bool by_address = nb_takes_root_by_address(function);
        add(self, by_address ? "0" : block, call, !by_address);
    } else if (!takes_root && function->returns_depth == 0 &&
               strcmp(function->returns_record, record) == 0) {
        add(self, block, assignment, true);
    }
    free(assignment);
    free(block);
    free(call);
}

/* One that takes a string may be an insert, so it is not relied on. */
static void add_makers(lister *self, bool constructors, bool with_strings) {
    for (size_t i = 0; i < self->functions->count; i++) {
        const nb_function *const function = &self->functions->items[i];
        if (function->is_constructor == constructors &&
            (nb_words_taken(function) > 0) == with_strings)
            add_if_it_makes(self, function);
    }
}

/* Returns whether the code has a function that makes such a root. */
static bool add_for_root(lister *self, bool may_be_null) {
    const bool null_first = may_be_null && self->main_starts_from_null && !self->is_global;
    if (null_first)
        add(self, "0", NULL, false);
    const size_t before = self->starts.count;
    /* A function that makes a node usually calls its constructor, and then does more. */
    for (int constructors = 0; constructors <= 1 && self->starts.count == before; constructors++)
        add_makers(self, constructors, false);
    const bool has_maker = self->starts.count > before;
    for (int constructors = 0; constructors <= 1 && !has_maker; constructors++)
        add_makers(self, constructors, true);
    /* A global of C++ may have been allocated before main. Replacing it saves a process a case. */
    const bool block_first = self->is_global && self->is_cxx;
    char *const block = allocation(self);
    if (!has_maker && block_first)
        add(self, block, NULL, false);
    if (may_be_null && !null_first)
        add(self, self->is_global ? NULL : "0", NULL, false);
    if (!has_maker && !block_first)
        add(self, block, NULL, false);
    for (size_t i = 0; i < self->functions->count; i++) {
        const nb_function *const method = &self->functions->items[i];
        char *const call = method->owner[0] && !method->is_constructor && method->count == 0 &&
                                   method->returns == NB_TYPE_VOID &&
                                   nb_is_named_for(method, NB_ROLE_INITIALISE)
                               ? nb_trie_call(method, self->root)
                               : NULL;
        if (call)
            add(self, block, call, false);
        free(call);
    }
    free(block);
    return has_maker;
}

static bool is_node(const nb_functions *functions, const char *record) {
    for (size_t i = 0; i < functions->member_count; i++)
        if (strcmp(functions->members[i].owner, record) == 0 &&
            strcmp(functions->members[i].variable.record, record) == 0)
            return true;
    return false;
}

/* A structure that holds the first node, and that nothing makes, is the caller's to fill in. */
static void add_with_first_node(lister *self, const nb_member *member) {
    const nb_parameter *const node = &member->variable;
    if (strcmp(member->owner, self->root.record) != 0 || node->type != NB_TYPE_RECORD ||
        node->depth != 1 || node->is_array || is_node(self->functions, member->owner))
        return;
    char *const place = nb_format("%s->%s", self->root.pointer, node->name);
    lister inner = {.functions = self->functions,
                    .root = {place, node->record},
                    .is_global = true,
                    .is_cxx = self->is_cxx};
    add_for_root(&inner, false);
    char *const block = allocation(self);
    add(self, block, inner.starts.items[0].create, false);
    free(block);
    nb_trie_starts_free(&inner.starts);
    free(place);
}

/* Whether the statement is like `nodes = 1` or `memset(next, -1, sizeof next)`. */
static bool sets_global(const nb_functions *functions, nb_token first) {
    const nb_token second = nb_next_token(first);
    const nb_token third = nb_next_token(second);
    if (nb_token_is(first, "memset"))
        return nb_names_global(functions, third);
    return nb_names_global(functions, first) && nb_token_is(second, "=") && third.length > 0 &&
           strchr("-0123456789", *third.start);
}

/* A trie in global arrays is often set up by main, before it first inserts. */
static void add_setup_of_main(lister *self, const nb_function *insert) {
    const nb_function *const program = nb_function_named(self->functions, "main");
    nb_buffer setup = {0};
    nb_token before = {program ? program->body : "", 0};
    for (nb_token token;
         (token = nb_next_token(before)).length > 0 && !nb_token_is(token, insert->name);
         before = token)
        if (before.length > 0 && strchr(";{}", *before.start) &&
            sets_global(self->functions, token))
            nb_buffer_printf(&setup, "%s%.*s", setup.length > 0 ? "; " : "",
                             (int)strcspn(token.start, ";"), token.start);
    if (setup.length > 0)
        add(self, NULL, nb_buffer_string(&setup), false);
    nb_buffer_free(&setup);
}

static void add_initialisers_of_globals(lister *self) {
    for (size_t i = 0; i < self->functions->count; i++) {
        const nb_function *const function = &self->functions->items[i];
        if (function->count > 0 || function->owner[0] || function->returns == NB_TYPE_RECORD ||
            !nb_is_named_for(function, NB_ROLE_INITIALISE) || nb_reads_file(function))
            continue;
        char *const call = nb_trie_call(function, self->root);
        add(self, NULL, call, false);
        free(call);
    }
}

/* Whether main inserts words, and nothing that it calls makes a node but by way of the insert. */
static bool leaves_root_to(const nb_function *insert, const nb_functions *functions) {
    const nb_function *const program = nb_function_named(functions, "main");
    if (!program || program == insert || !nb_mentions(program->body, insert->name))
        return false;
    bool called[NB_MOST_FUNCTIONS] = {0};
    called[program - functions->items] = called[insert - functions->items] = true;
    nb_mark_called(functions, program, called);
    called[insert - functions->items] = false;
    for (size_t i = 0; i < functions->count; i++) {
        const nb_function *const function = &functions->items[i];
        const bool gives_node = function->is_constructor || (function->returns == NB_TYPE_RECORD &&
                                                             !nb_record_taken(function)[0]);
        if (called[i] && (gives_node || nb_mentions_any(function->body, "malloc calloc new")))
            return false;
    }
    return nb_mentions_any(program->body, "NULL nullptr");
}

static bool may_start_from_null(const nb_function *insert) {
    return nb_takes_root_by_address(insert) ||
           (!insert->owner[0] &&
            nb_returns_root(insert, (nb_trie_root){"", nb_record_taken(insert)}));
}

nb_trie_starts nb_trie_starts_for(const nb_function *insert, const nb_functions *functions,
                                  bool is_cxx) {
    const char *const record = nb_record_taken(insert);
    lister self = {.functions = functions,
                   .root = {"dict", record},
                   .is_cxx = is_cxx,
                   .main_starts_from_null = leaves_root_to(insert, functions)};
    if (record[0] && !add_for_root(&self, may_start_from_null(insert)) && !insert->owner[0])
        for (size_t i = 0; i < functions->member_count; i++)
            add_with_first_node(&self, &functions->members[i]);
    self.is_global = true;
    self.root = (nb_trie_root){NULL, ""};
    if (!record[0] && nb_reads_file(insert)) /* It may well make the root itself. */
        add(&self, NULL, NULL, false);
    bool has_pointer = false;
    for (size_t i = 0; i < functions->global_count; i++) {
        const nb_parameter *const global = &functions->globals[i].variable;
        if (global->type != NB_TYPE_RECORD || global->depth != 1 || global->is_array ||
            functions->globals[i].file != insert->file)
            continue;
        has_pointer = true;
        self.root = (nb_trie_root){global->name, global->record};
        add_initialisers_of_globals(&self);
        add_for_root(&self, true);
    }
    if (!has_pointer) {
        self.root = (nb_trie_root){NULL, ""};
        add_initialisers_of_globals(&self);
        add_setup_of_main(&self, insert);
        add(&self, NULL, NULL, false);
    }
    return self.starts;
}

/* Whether another function's call of it has an argument such as `roots[word[0] - 'a']`. */
static bool is_given_root_of_initial(const nb_function *insert, const nb_functions *functions) {
    bool is = false;
    for (size_t i = 0; i < functions->count; i++) {
        const nb_function *const caller = &functions->items[i];
        for (nb_token called = {caller->body, 0};
             (called = nb_next_called_word(called)).length > 0;) {
            if (caller == insert || !nb_token_is(called, insert->name))
                continue;
            const int length = (int)(nb_closing_token(nb_next_token(called)).start - called.start);
            char *const call = nb_format("%.*s", length, called.start);
            is |= nb_has_tokens(call, "[0] -", "") || nb_has_tokens(call, "at(0) -", "");
            free(call);
        }
    }
    return is;
}

nb_trie_start nb_start_for_each_initial(const nb_function *insert, const nb_functions *functions) {
    const bool has_length = strcmp(nb_length_for(insert), "length") == 0;
    const nb_trie_root root = {has_length ? "dict[length ? *key & 255 : 0]" : "dict[*key & 255]",
                               nb_record_taken(insert)};
    const bool fits = may_start_from_null(insert) && is_given_root_of_initial(insert, functions);
    return (nb_trie_start){root, .create = fits ? nb_format("%s *dict[256]", root.record) : NULL};
}

void nb_trie_starts_free(nb_trie_starts *starts) {
    for (size_t i = 0; i < starts->count; i++) {
        free(starts->items[i].create);
        free(starts->items[i].fresh);
    }
    starts->count = 0;
}

char *nb_trie_call_on(const nb_function *function, const nb_trie_start *start) {
    return start->is_global || nb_record_taken(function)[0] ? nb_trie_call(function, start->root)
                                                            : NULL;
}
