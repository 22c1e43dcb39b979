#include "harness/loaders/calling.h"

#include "harness/base/escape.h"
#include "harness/base/ini-values.h"
#include "harness/base/memory.h"
#include "harness/loaders/input-form.h"
#include "harness/loaders/printed.h"
#include "harness/loaders/repeated-form.h"
#include "harness/loaders/weights.h"

#include <string.h>

typedef enum {
    OF_SEARCH = 1 << 0,
    OF_INDEX = 1 << 1,
    OF_SUFFIX_ARRAY = 1 << 2,
    OF_DICTIONARY = 1 << 3,
    OF_QUERY = OF_SEARCH | OF_INDEX,
    OF_ANY = OF_QUERY | OF_SUFFIX_ARRAY | OF_DICTIONARY,
} description;

/* In the order in which they are printed. */
static const struct {
    const char *key;
    size_t offset;
    unsigned descriptions; /* those that it can be part of */
    const char *example;   /* for one that is code */
} members[] = {
    {"convention", offsetof(nb_calling, convention), OF_SEARCH, NULL},
    {"stdin", offsetof(nb_calling, input), OF_SEARCH, NULL},
    {"arguments", offsetof(nb_calling, arguments), OF_SEARCH, NULL},
    {"index", offsetof(nb_calling, index), OF_INDEX, "tree *index = build(text, n)"},
    {"suffix-array", offsetof(nb_calling, suffix_array), OF_SUFFIX_ARRAY, "sort(text, n, out)"},
    {"setup", offsetof(nb_calling, setup), OF_QUERY, NULL},
    {"call", offsetof(nb_calling, call), OF_QUERY, "kmp(text, pattern)"},
    {"result", offsetof(nb_calling, result), OF_QUERY, NULL},
    {"base", offsetof(nb_calling, base), OF_QUERY, NULL},
    {"print-regex", offsetof(nb_calling, print_regex), OF_QUERY, NULL},
    {"create", offsetof(nb_calling, create), OF_DICTIONARY, "trie *dict = new_trie()"},
    {"put", offsetof(nb_calling, put), OF_DICTIONARY, "insert(dict, key, length, value)"},
    {"get", offsetof(nb_calling, get), OF_DICTIONARY, "find(dict, key, length)"},
    {"delete", offsetof(nb_calling, remove), OF_DICTIONARY, "erase(dict, key, length)"},
    {"walk", offsetof(nb_calling, walk), OF_DICTIONARY, "each(dict, key, length, nb_callback, 0)"},
    {"longest-prefix", offsetof(nb_calling, longest_prefix), OF_DICTIONARY,
     "longest(dict, key, length)"},
    {"has-prefix", offsetof(nb_calling, has_prefix), OF_DICTIONARY, "starts_with(dict, key)"},
    {"size", offsetof(nb_calling, size), OF_DICTIONARY, "count_keys(dict)"},
    {"destroy", offsetof(nb_calling, destroy), OF_INDEX | OF_DICTIONARY, "free_trie(dict)"},
    {"with", offsetof(nb_calling, with), OF_ANY, NULL},
    {"assignment", offsetof(nb_calling, assignment), OF_ANY, NULL},
    {"runner", offsetof(nb_calling, runner), OF_ANY, "python3 runner.py"},
};

/* A rubric or a claims file has the other keys, and must not be able to name a command. */
_Static_assert(NB_COUNT(members) == NB_COUNT(((const char *[]){NB_CALLING_KEYS, "runner"})),
               "each key has a member");

static const char *value_of(const nb_calling *calling, size_t member) {
    return *(const char *const *)((const char *)calling + members[member].offset);
}

void nb_calling_set(nb_calling *calling, const char *key, const char *value) {
    for (size_t i = 0; i < NB_COUNT(members); i++)
        if (strcmp(members[i].key, key) == 0)
            *(const char **)((char *)calling + members[i].offset) = value;
}

void nb_calling_inherit(nb_calling *calling, const nb_calling *stored) {
    const nb_calling given = *calling;
    for (size_t i = 0; i < NB_COUNT(members); i++)
        if (!value_of(&given, i))
            nb_calling_set(calling, members[i].key, value_of(stored, i));
    if (given.call) {
        calling->convention = given.convention;
        calling->input = given.input;
        calling->arguments = given.arguments;
    }
    const char *const with = calling->with;
    const char *const runner = calling->runner;
    if (given.convention)
        *calling = given;
    calling->with = with;
    calling->runner = runner;
}

nb_calling nb_calling_copy(const nb_calling *calling, nb_strings *texts) {
    nb_calling copy = {0};
    for (size_t i = 0; i < NB_COUNT(members); i++) {
        if (value_of(calling, i)) {
            nb_strings_add(texts, value_of(calling, i));
            nb_calling_set(&copy, members[i].key, texts->items[texts->count - 1]);
        }
    }
    return copy;
}

static bool check_choice(const char *flag, const char *value, const char *choices,
                         nb_error *error) {
    nb_strings known = {0};
    nb_strings_split(&known, choices, ", ");
    const bool ok = !value || nb_strings_contain(&known, value);
    nb_strings_free(&known);
    return ok || nb_fail(error, "--%s: '%s' is not one of %s", flag, value, choices);
}

static bool check_regex(const char *text, nb_error *error) {
    nb_line_reader *const reader = nb_line_reader_new(text, error);
    const bool ok = reader || nb_fail(error, "--print-regex: %s", error->message);
    nb_line_reader_free(reader);
    return ok;
}

bool nb_calling_follows(const nb_calling *calling, const char *convention) {
    return calling->convention && strcmp(calling->convention, convention) == 0;
}

bool nb_calling_seeks_trie(const nb_calling *calling) {
    return nb_calling_follows(calling, "trie") || nb_calling_follows(calling, "word-trie");
}

bool nb_calling_has_calls(const nb_calling *calling) {
    return calling->call || calling->suffix_array || calling->put;
}

static bool check_members(const nb_calling *calling, nb_error *error) {
    for (size_t i = 0; i < NB_COUNT(members); i++) {
        const char *const value = value_of(calling, i);
        if (value && members[i].example && !value[strspn(value, " ;")])
            return nb_fail(error, "--%s is empty; it looks like '%s'", members[i].key,
                           members[i].example);
        for (size_t j = 0; value && j < i; j++)
            if (value_of(calling, j) && !(members[i].descriptions & members[j].descriptions))
                return nb_fail(error, "--%s does not go with --%s", members[i].key, members[j].key);
    }
    return true;
}

static bool check_complete(const nb_calling *calling, nb_error *error) {
    for (size_t i = 0; i < NB_COUNT(members); i++)
        if (value_of(calling, i) && members[i].descriptions == OF_DICTIONARY &&
            !(calling->put && calling->get))
            return nb_fail(error, "--%s describes a dictionary, which needs both --put and --get",
                           members[i].key);
    if (calling->index && !calling->call)
        return nb_fail(error, "--index needs --call, the query, as in 'count(index, pattern, m)'");
    if (calling->destroy && !calling->index && !calling->put)
        return nb_fail(error, "--destroy needs --index, or --put and --get");
    return !calling->setup || calling->call || nb_fail(error, "--setup needs --call");
}

static bool check_forms(const nb_calling *calling, nb_error *error) {
    if (!calling->input && !calling->arguments)
        return true;
    if (calling->call || (calling->convention && !nb_calling_follows(calling, "program")))
        return nb_fail(error,
                       "--stdin and --arguments are for a whole program, and not for a call");
    if (calling->arguments && strchr(calling->arguments, '\n'))
        return nb_fail(error, "--arguments must be on one line");
    const char *const input = calling->input ? calling->input : "";
    const char *const arguments = calling->arguments ? calling->arguments : "";
    if (!nb_form_check_parts(input, error))
        return nb_fail(error, "--stdin: %s", error->message);
    if (nb_form_repeats(arguments) || (nb_form_repeats(input) && strchr(arguments, '{')))
        return nb_fail(error, "only --stdin can have a repeated part, and --arguments then has no "
                              "fields");
    char *const single = nb_form_single(input);
    char *const both = nb_format("%s %s", single, arguments);
    free(single);
    nb_buffer filled = {0};
    const bool known = nb_form_fill(&filled, nb_bytes_of(both), nb_bytes_of(""), nb_bytes_of(""));
    const bool whole = strstr(both, "{text") && strstr(both, "{pattern");
    nb_buffer_free(&filled);
    free(both);
    if (!known)
        return nb_fail(error,
                       "--stdin or --arguments has an unknown field or escape; its fields are "
                       "{text}, {pattern}, {n} and {m}, and its escapes \\n, \\t and \\\\; --stdin "
                       "also has {tests}, {patterns}, {each test}, {each pattern} and {end}, "
                       "and docs/assignments.md has more for C and C++");
    return whole ||
           nb_fail(error, "--stdin and --arguments must have {text} and {pattern} between them");
}

/* This convention says what the code is, so it may have a call or a form of input beside it. */
static bool check_coder(const nb_calling *calling, nb_error *error) {
    if (calling->result || calling->base || calling->print_regex || calling->arguments ||
        (calling->call && calling->input))
        return nb_fail(error, "a Huffman coder takes either --call or --stdin, and no other flag "
                              "about its input or answer");
    const char *const form = calling->input;
    nb_buffer filled = {0};
    const bool ok = !form || (nb_weights_fill_form(&filled, form, nb_bytes_of("")) &&
                              !strstr(form, "{pattern}") && !strstr(form, "{m}") &&
                              (strstr(form, "{text}") || strstr(form, "{pairs}") ||
                               (strstr(form, "{symbols}") && strstr(form, "{weights}"))));
    nb_buffer_free(&filled);
    return ok || nb_fail(error, "a Huffman coder's --stdin must have {text}, {pairs}, or {symbols} "
                                "and {weights}; its other fields are {n} and {count}");
}

bool nb_calling_check(const nb_calling *calling, nb_error *error) {
    if (!check_choice("result", calling->result,
                      "first, last, count, found, array, printed, tallied", error) ||
        !check_choice("base", calling->base, "0, 1", error) ||
        !check_choice("convention", calling->convention,
                      "smart, memmem, strstr, program, suffix-array, trie, word-trie, huffman",
                      error))
        return false;
    if (!check_members(calling, error) || !check_complete(calling, error))
        return false;
    if (nb_calling_follows(calling, "huffman"))
        return check_coder(calling, error);
    if (!check_forms(calling, error))
        return false;
    if (calling->call && calling->convention)
        return nb_fail(error, "give --call or --convention, not both");
    const bool printed = calling->print_regex || calling->input || calling->arguments ||
                         nb_calling_follows(calling, "program");
    if (nb_calling_seeks_trie(calling) && (printed || calling->result || calling->base))
        return nb_fail(error, "a trie takes no flags about a search's input or answer");
    if (printed && calling->result && strcmp(calling->result, "array") == 0)
        return nb_fail(error, "--result array does not go with an answer that is printed");
    return !calling->print_regex || check_regex(calling->print_regex, error);
}

bool nb_calling_read(const nb_ini_section *section, nb_calling *calling, nb_error *error) {
    *calling = (nb_calling){0};
    for (size_t i = 0; i < NB_COUNT(members); i++) {
        const char *const value = nb_ini_text(section, members[i].key, NULL);
        nb_calling_set(calling, members[i].key, value);
        if (!nb_ini_check_unquoted(members[i].key, value, error))
            return false;
    }
    return nb_calling_check(calling, error);
}

void nb_calling_add_flags(nb_buffer *out, const nb_calling *calling) {
    for (size_t i = 0; i < NB_COUNT(members); i++) {
        if (value_of(calling, i)) {
            nb_buffer_printf(out, " --%s ", members[i].key);
            nb_escape_shell(out, value_of(calling, i));
        }
    }
}
