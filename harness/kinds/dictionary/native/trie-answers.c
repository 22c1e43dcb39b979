#include "harness/kinds/dictionary/native/trie-answers.h"

#include "harness/base/memory.h"
#include "harness/loaders/compiler/tokens.h"
#include "harness/loaders/printed.h"

#include <string.h>

enum {
    MOST_PHRASES = 4,
    MOST_MARKS = 3
};

static bool returns_node(const nb_function *function) {
    return function->returns == NB_TYPE_RECORD && function->returns_depth == 1;
}

/* What follows a call to tell whether the library's object that it returns holds anything. */
static const char *test_of_object(const nb_function *function) {
    const char *const type = function->returns_record;
    if (function->returns_depth > 0 || strncmp(type, "std::", strlen("std::")) != 0)
        return NULL;
    if (strstr(type, "std::optional<"))
        return ".has_value()";
    if (!nb_is_named_for_search(function))
        return NULL;
    if (strstr(type, "pair<bool,"))
        return ".first";
    if (strstr(type, "pair<") && nb_ends_with(type, " bool>"))
        return ".second";
    return nb_mentions(type, "shared_ptr") ? ".get()" : NULL;
}

/* As the places of a word are. A list of strings may be its completions, and is read elsewhere. */
static bool returns_list(const nb_function *function) {
    return nb_is_plainly_named_search(function) && function->returns_depth == 0 &&
           (function->returns == NB_TYPE_VECTOR
                ? !function->returns_strings
                : nb_mentions_any(function->returns_record, "list set"));
}

bool nb_may_print(const nb_function *function) {
    return nb_mentions_any(function->body, "printf puts fprintf fputs cout");
}

bool nb_can_answer(const nb_function *function) {
    if (function->returns == NB_TYPE_VOID)
        return nb_may_print(function);
    return function->returns == NB_TYPE_NUMBER || function->returns == NB_TYPE_CHARS ||
           function->returns == NB_TYPE_INTS || function->returns == NB_TYPE_STRING ||
           returns_node(function) || test_of_object(function) || returns_list(function) ||
           (function->returns == NB_TYPE_OTHER && nb_is_plainly_named_search(function) &&
            function->returns_depth > 0);
}

/* The longest part of a string literal that has no escape and no conversion of printf. Returns the
 * literal's end. */
static const char *add_phrase(nb_strings *phrases, const char *at) {
    nb_token longest = {at, 0};
    while (*at && *at != '"' && *at != '\n') {
        const size_t length = strcspn(at, "\"\\%\n");
        if (length > longest.length)
            longest = (nb_token){at, length};
        at += length;
        if (*at == '%') {
            at += 1 + strspn(at + 1, "0123456789.*-lz");
            at += *at && !strchr("\"\\", *at);
        } else if (*at == '\\') {
            at += at[1] ? 2 : 1;
        }
    }
    char *const phrase = nb_format("%.*s", (int)longest.length, longest.start);
    if (phrase[strspn(phrase, " :'.,!=->")] && !nb_strings_contain(phrases, phrase))
        nb_strings_add(phrases, phrase);
    free(phrase);
    return at;
}

void nb_add_phrases(nb_strings *phrases, const char *body, size_t most) {
    for (const char *at = body; (at = strchr(at, '"')) && phrases->count < most;) {
        at = add_phrase(phrases, at + 1);
        at += *at != '\0';
    }
}

/* A message that denies is never taken for "found", which would pass a search that is inverted.
 * The test is spelled as `before`, the phrase in quotes, and a parenthesis. */
static void add_messages(nb_strings *answers, const char *before, const char *body) {
    nb_strings phrases = {0};
    nb_add_phrases(&phrases, body, MOST_PHRASES);
    for (size_t i = 0; i < phrases.count; i++)
        if (!nb_mentions_any(phrases.items[i], "no No NO not Not NOT false False FALSE"))
            nb_strings_printf(answers, "%s\"%s\")", before, phrases.items[i]);
    for (size_t i = 0; i < phrases.count; i++)
        if (!nb_says_yes(nb_bytes_of(phrases.items[i])) || strstr(phrases.items[i], "n't"))
            nb_strings_printf(answers, "!%s\"%s\")", before, phrases.items[i]);
    nb_strings_free(&phrases);
}

static void add_printed(nb_strings *answers, const char *call, const char *body) {
    char *const before = nb_format("nb_prints(%s, ", call);
    add_messages(answers, before, body);
    free(before);
}

/* A literal is no token, so a `return` of one seems to have no value. */
static void add_returned_messages(nb_strings *answers, const char *call,
                                  const nb_function *search) {
    if (!nb_has_tokens(search->body, "return;", "") && !nb_has_tokens(search->body, "?:", ""))
        return;
    char *const before =
        nb_format(search->returns == NB_TYPE_STRING ? "__builtin_strstr(%s.c_str(), "
                                                    : "__builtin_strstr((const char *)%s ?: \"\", ",
                  call);
    add_messages(answers, before, search->body);
    free(before);
}

/* Printing a member, as a word's meaning is printed, is no test of it. */
static bool tests_member(const char *body, const char *member) {
    bool prints = false;
    bool decides = false;
    bool names = false;
    for (nb_token token = {body, 0}; (token = nb_next_token(token)).length > 0;) {
        if (names && (!prints || decides))
            return true;
        if (nb_token_is(token, ";"))
            prints = decides = names = false;
        prints |= nb_token_is(token, "printf") || nb_token_is(token, "fprintf") ||
                  nb_token_is(token, "puts") || nb_token_is(token, "cout");
        decides |= nb_token_is(token, "?") || nb_token_is(token, "&");
        names |= nb_token_is(token, member);
    }
    return false;
}

/* Whether some caller of the search tests the member. It is false if a caller is a search
 * itself, since a fault in that one must not be passed over. */
static bool is_tested_by_caller(const char *member, const nb_function *search,
                                const nb_functions *functions) {
    bool tested = false;
    for (size_t i = 0; i < functions->count; i++) {
        const nb_function *const caller = &functions->items[i];
        if (caller == search || !nb_mentions(caller->body, search->name))
            continue;
        if (nb_words_taken(caller) == 1 && nb_can_answer(caller) && nb_is_named_for_search(caller))
            return false;
        tested = tested || tests_member(caller->body, member);
    }
    return tested;
}

/* The mark of a word's end is a member that the insert sets or counts up. */
static void add_marks(nb_strings *answers, const char *call, nb_trie_pair pair,
                      const nb_functions *functions) {
    const size_t most = answers->count + MOST_MARKS;
    for (nb_token token = {pair.insert->body, 0}; (token = nb_next_token(token)).length > 0;) {
        const nb_token member = nb_next_token(token);
        const nb_token after = nb_next_token(member);
        if (!nb_token_is(token, ">") || !nb_token_is_word(member) ||
            !(nb_token_is(after, "=") || nb_token_is(after, "+")))
            continue;
        char *const name = nb_format("%.*s", (int)member.length, member.start);
        char *const answer =
            nb_format("({ NB_AUTO nb_node = %s; nb_node && nb_node->%s; })", call, name);
        if (answers->count < most && !nb_strings_contain(answers, answer) &&
            is_tested_by_caller(name, pair.search, functions))
            nb_strings_add(answers, answer);
        free(answer);
        free(name);
    }
}

/* Whether it returns some constant that is no truth value, such as -1 or 2. */
static bool returns_codes(const nb_function *search) {
    for (nb_token token = {search->body, 0}; (token = nb_next_token(token)).length > 0;) {
        const nb_token next = nb_next_token(token);
        if (nb_token_is(token, "return") &&
            (nb_token_is(next, "-") || nb_token_is(next, "2") || nb_token_is(next, "EXIT_FAILURE")))
            return !search->returns_bool;
    }
    return false;
}

void nb_add_trie_answers(nb_strings *answers, const char *call, nb_trie_pair pair,
                         const nb_functions *functions) {
    static const char *const codes[] = {"== 1", "== 2", "== 0"};
    const nb_function *const search = pair.search;
    if (search->returns == NB_TYPE_VOID) {
        add_printed(answers, call, search->body);
    } else if (search->returns == NB_TYPE_STRING) {
        /* A word is inserted as its own meaning. */
        nb_strings_printf(answers, "%s == std::string(key, length)", call);
        nb_strings_printf(answers, "!%s.empty()", call);
    } else if (returns_list(search)) {
        nb_strings_printf(answers, "!%s.empty()", call);
    } else {
        nb_strings_printf(answers, "%s%s", call,
                          test_of_object(search) ? test_of_object(search) : "");
    }
    if (search->returns == NB_TYPE_STRING || search->returns == NB_TYPE_CHARS)
        add_returned_messages(answers, call, search);
    if (nb_mentions(search->body, "throw") && !search->returns_bool)
        nb_strings_printf(
            answers,
            "({ bool nb_has = true; try { %s; } catch (...) { nb_has = false; } nb_has; })", call);
    if (returns_node(search))
        add_marks(answers, call, pair, functions);
    if (search->returns == NB_TYPE_CHARS && nb_words_taken(pair.insert) == 2)
        nb_strings_printf(answers,
                          "({ const char *nb_meaning = (const char *)%s; nb_meaning && "
                          "!__builtin_strcmp(nb_meaning, key); })",
                          call);
    for (size_t i = 0; search->returns == NB_TYPE_NUMBER && i < NB_COUNT(codes); i++)
        if (returns_codes(search))
            nb_strings_printf(answers, "%s %s", call, codes[i]);
}

void nb_mark_printing_helpers(nb_functions *functions, nb_strings *texts) {
    for (size_t i = 0; i < functions->count; i++) {
        nb_function *const search = &functions->items[i];
        if (search->returns != NB_TYPE_VOID || !nb_is_named_for_search(search) ||
            nb_words_taken(search) != 1)
            continue;
        for (size_t j = 0; j < functions->count && !nb_may_print(search); j++) {
            const nb_function *const helper = &functions->items[j];
            if (nb_words_taken(helper) == 0 || !nb_may_print(helper) ||
                !nb_mentions(search->body, helper->name))
                continue;
            nb_strings_printf(texts, "%s\n%s", search->body, helper->body);
            search->body = texts->items[texts->count - 1];
        }
    }
}
