#include "harness/kinds/dictionary/native/trie-roots.h"

#include "harness/base/memory.h"
#include "harness/loaders/compiler/tokens.h"

#include <string.h>

typedef struct {
    nb_trie_starts starts;
    const nb_functions *functions;
    nb_trie_root root;
    bool is_global;
    bool is_cxx;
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
    const char *const record = self->root.record;
    return self->is_cxx ? nb_format("new %s()", record)
                        : nb_format("(%s *)__builtin_calloc(1, sizeof(%s))", record, record);
}

static void add_if_it_makes(lister *self, const nb_function *function) {
    char *const call = nb_words_taken(function) == 0 && !nb_reads_file(function)
                           ? nb_trie_call(function, self->root)
                           : NULL;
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
        if (!takes_root)
            add(self, call, NULL, false);
        else if (initialises && !function->owner[0])
            add(self, block, assignment, false);
    } else if (initialises && !function->owner[0]) {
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

/* Returns whether the code has a function that makes such a root. */
static bool add_for_root(lister *self, bool may_be_null) {
    const size_t before = self->starts.count;
    /* A function that makes a node usually calls its constructor, and then does more. */
    for (int constructors = 0; constructors <= 1 && self->starts.count == before; constructors++)
        for (size_t i = 0; i < self->functions->count; i++)
            if (self->functions->items[i].is_constructor == constructors)
                add_if_it_makes(self, &self->functions->items[i]);
    const bool has_maker = self->starts.count > before;
    /* A global of C++ may have been allocated before main. Replacing it saves a process a case. */
    const bool block_first = self->is_global && self->is_cxx;
    char *const block = allocation(self);
    if (!has_maker && block_first)
        add(self, block, NULL, false);
    if (may_be_null)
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

static bool is_global(const nb_functions *functions, nb_token name) {
    for (size_t i = 0; i < functions->global_count; i++)
        if (nb_token_is(name, functions->globals[i].variable.name))
            return true;
    return false;
}

/* Whether the statement is like `nodes = 1` or `memset(next, -1, sizeof next)`. */
static bool sets_global(const nb_functions *functions, nb_token first) {
    const nb_token second = nb_next_token(first);
    const nb_token third = nb_next_token(second);
    if (nb_token_is(first, "memset"))
        return is_global(functions, third);
    return is_global(functions, first) && nb_token_is(second, "=") && third.length > 0 &&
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

nb_trie_starts nb_trie_starts_for(const nb_function *insert, const nb_functions *functions,
                                  bool is_cxx) {
    const char *const record = nb_record_taken(insert);
    lister self = {.functions = functions, .root = {"dict", record}, .is_cxx = is_cxx};
    const bool may_be_null = nb_takes_root_by_address(insert) ||
                             (!insert->owner[0] && nb_returns_root(insert, self.root));
    if (record[0] && !add_for_root(&self, may_be_null) && !insert->owner[0])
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

/* The word that ends the first argument of a call, if an arrow or a dot is before it. */
static nb_token member_passed(nb_token open) {
    const nb_token close = nb_closing_token(open);
    nb_token before = open;
    nb_token last = open;
    for (nb_token token = open;
         (token = nb_next_token(token)).start < close.start && !nb_token_is(token, ",");) {
        before = last;
        last = token;
    }
    const bool is_member =
        (nb_token_is(before, ">") || nb_token_is(before, ".")) && nb_token_is_word(last);
    return (nb_token){last.start, is_member ? last.length : 0};
}

char *nb_member_passed_to(const nb_function *function, const nb_functions *functions,
                          nb_trie_root root) {
    if (!root.pointer || function->owner[0] || function->count == 0 ||
        function->parameters[0].type != NB_TYPE_RECORD)
        return NULL;
    for (size_t i = 0; i < functions->count; i++) {
        if (strcmp(functions->items[i].name, function->name) == 0)
            continue;
        for (nb_token called = {functions->items[i].body, 0};
             (called = nb_next_called_word(called)).length > 0;) {
            const nb_token member = nb_token_is(called, function->name)
                                        ? member_passed(nb_next_token(called))
                                        : (nb_token){0};
            if (member.length > 0)
                return nb_format("%s->%.*s", root.pointer, (int)member.length, member.start);
        }
    }
    return NULL;
}
