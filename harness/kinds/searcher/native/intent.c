#include "harness/kinds/searcher/native/intent.h"

#include "harness/base/memory.h"
#include "harness/kinds/searcher/native/signatures.h"
#include "harness/kinds/searcher/native/wording.h"
#include "harness/loaders/compiler/syntax.h"

#include <ctype.h>
#include <string.h>

enum {
    DEEPEST_CALL = 2
};

/* ---- Statements ---- */

static bool is_loop(nb_token token) {
    return nb_token_is_any(token, "for while");
}

static bool is_if(nb_token token) {
    return nb_token_is(token, "if");
}

/* To be freed. */
static char *text_until(nb_token first, nb_token last) {
    return nb_format("%.*s", (int)(last.start - first.start), first.start);
}

/* The last token of what the `if` or the loop at `word` governs. */
static nb_token end_of_governed(nb_token word) {
    return nb_end_of_statement(nb_next_token(nb_closing_token(nb_next_token(word))));
}

/* The word of the innermost statement of a kind that governs the token; or an empty token. */
static nb_token governor_of(const char *body, nb_token inner, bool (*is_kind)(nb_token)) {
    nb_token found = {inner.start, 0};
    for (nb_token token = {body, 0}; (token = nb_next_token(token)).start < inner.start;)
        if (is_kind(token) && end_of_governed(token).start > inner.start)
            found = token;
    return found;
}

/* Whether a loop may come to the token again. One that reads input goes on to another search. */
static bool is_repeated(const char *body, nb_token token) {
    const nb_token loop = governor_of(body, token, is_loop);
    if (loop.length == 0)
        return false;
    const nb_token test = governor_of(body, token, is_if);
    const bool is_tested = test.length > 0 && test.start > loop.start;
    char *const whole = text_until(loop, end_of_governed(loop));
    char *const rest = text_until(token, end_of_governed(is_tested ? test : loop));
    const bool repeated = !nb_mentions_any(rest, "return break exit goto") &&
                          !nb_mentions_any(whole, "scanf cin gets fgets getline");
    free(rest);
    free(whole);
    return repeated;
}

/* ---- What it prints ---- */

/* The place in the literal at which a number is put, by a format or by a stream; or NULL. */
static const char *number_in(const char *literal, const char *end) {
    for (const char *at = literal; (at = memchr(at, '%', (size_t)(end - at))); at++)
        if (strchr("diu", at[1 + strspn(at + 1, "lz")]))
            return at;
    const char *const next = end + 1 + strspn(end + 1, " \t\r\n");
    if (strncmp(next, "<<", 2) != 0)
        return NULL;
    const nb_token value = nb_next_token((nb_token){next, 2});
    char *const name = nb_format("%.*s", (int)value.length, value.start);
    const bool is_number = name[0] && !nb_mentions_any(name, "endl std ;") &&
                           !nb_names_pattern(name) && !nb_name_has_any(name, "text txt");
    free(name);
    return is_number ? end : NULL;
}

/* Adds the words that the statement prints on the line before each number. It is not split into
 * tokens, since those leave out its literals. */
static void list_words_before_numbers(const char *statement, nb_strings *phrases) {
    const nb_token first = nb_next_token((nb_token){statement, 0});
    const char *const value = first.start + first.length + strspn(first.start + first.length, " <");
    if (nb_token_is(first, "cout") && !strchr("\"'", *value) &&
        strncmp(value, "endl", strlen("endl")) != 0)
        nb_strings_add(phrases, "");
    for (const char *at = statement, *end; (at = strchr(at, '"')) && (end = strchr(++at, '"'));
         at = end + 1) {
        for (const char *number; at <= end && (number = number_in(at, end)); at = number + 2) {
            for (const char *mark = at; mark + 1 < number; mark++)
                at = strchr("\\%", *mark) ? mark + 2 : at;
            nb_strings_printf(phrases, "%.*s", (int)(number - at), at);
        }
    }
}

static bool speaks_of_other_things(const char *statement) {
    return nb_name_has_any(statement, "mis spurious debug hash compar total line");
}

static bool has_word_for_place(const char *words) {
    return (nb_name_has_any(words, "index pos shift offset location") ||
            nb_mentions_any(words, "at At AT")) &&
           !nb_says_no(nb_bytes_of(words));
}

static bool names_place(const char *statement, const char *words) {
    return nb_name_has_any(statement, "found find match occur present") &&
           has_word_for_place(words);
}

/* A place that main prints once is its result, whereas one in a loop may be part of a trace. */
static bool is_result_of_main(const nb_function *function, nb_token print, const char *words) {
    return nb_is_main(function) && has_word_for_place(words) &&
           governor_of(function->body, print, is_loop).length == 0;
}

/* In any language, a match is reported in a loop, under a test such as `j == m` or `j < 0`. */
static bool follows_test_for_match(const char *body, nb_token print) {
    const nb_token test = governor_of(body, print, is_if);
    if (test.length == 0 || governor_of(body, test, is_loop).length == 0)
        return false;
    char *const condition = text_until(test, nb_closing_token(nb_next_token(test)));
    const char *const sign = strchr(condition, '='); /* `j = m` is a usual slip for `j == m` */
    const bool follows = (strstr(condition, "==") || (sign && !strchr("<>!", sign[-1])) ||
                          nb_has_tokens(condition, "< 0", "")) &&
                         !strchr(condition, '[');
    free(condition);
    return follows;
}

/* `i + 1` counts from 1, and so does `i - m + 2`, where i is the last byte of the match. */
static int base_in(const char *statement) {
    return nb_has_tokens(statement, nb_mentions(statement, "-") ? "+ 2" : "+ 1", "");
}

/* Takes the function's first statement that names a place, or else the last that follows a test for
 * a match or is the result of main. `repeated` says whether the function is called again and again.
 */
static void find_print(const nb_function *function, bool repeated, nb_intent *intent) {
    for (nb_token token = {function->body, 0};
         !intent->names_place && (token = nb_next_token(token)).length > 0;) {
        if (!nb_token_is_any(token, "printf cout"))
            continue;
        char *const statement = text_until(token, nb_end_of_statement(token));
        nb_strings phrases = {0};
        if (!speaks_of_other_things(statement))
            list_words_before_numbers(statement, &phrases);
        const char *words = phrases.count > 0 ? phrases.items[0] : NULL;
        for (size_t i = 0; i < phrases.count && !intent->names_place; i++) {
            intent->names_place = names_place(statement, phrases.items[i]);
            words = intent->names_place ? phrases.items[i] : words;
        }
        if (intent->names_place || (words && (follows_test_for_match(function->body, token) ||
                                              is_result_of_main(function, token, words)))) {
            nb_strings_free(&intent->wording);
            nb_learn_from_words(words, &intent->wording);
            if (intent->wording.count == 0)
                nb_strings_add(&intent->wording, "-?[0-9]+");
            intent->base = base_in(statement);
            intent->extent =
                repeated || is_repeated(function->body, token) ? NB_TELLS_ALL : NB_TELLS_FIRST;
        }
        nb_strings_free(&phrases);
        free(statement);
    }
}

/* Only words show that what another function prints is about a match, unless the caller is a main
 * that prints none itself. */
static void find_print_in_callees(const nb_functions *functions, const nb_function *function,
                                  bool repeated, size_t depth, nb_intent *intent) {
    for (const nb_function *callee = functions->items;
         !intent->names_place && callee < functions->items + functions->count; callee++) {
        nb_token call = {function->body, 0};
        while ((call = nb_next_called_word(call)).length > 0 && !nb_token_is(call, callee->name))
            continue;
        if (call.length == 0 || callee == function)
            continue;
        const bool again = repeated || is_repeated(function->body, call);
        nb_intent its = {0};
        find_print(callee, again, &its);
        if (depth < DEEPEST_CALL)
            find_print_in_callees(functions, callee, again, depth + 1, &its);
        const bool is_taken =
            its.names_place || (nb_is_main(function) && intent->wording.count == 0);
        nb_strings_free(is_taken ? &intent->wording : &its.wording);
        if (is_taken)
            *intent = its;
    }
}

/* Whether it would print words such as "not found", and never a number. */
static bool prints_only_verdicts(const nb_function *function) {
    bool says = false;
    nb_strings phrases = {0};
    for (nb_token token = {function->body, 0}; (token = nb_next_token(token)).length > 0;) {
        if (!nb_token_is_any(token, "printf cout puts"))
            continue;
        char *const statement = text_until(token, nb_end_of_statement(token));
        list_words_before_numbers(statement, &phrases);
        says = says || nb_says_yes(nb_bytes_of(statement)) || nb_says_no(nb_bytes_of(statement));
        free(statement);
    }
    says = says && phrases.count == 0;
    nb_strings_free(&phrases);
    return says;
}

size_t nb_numbers_printed_in_loops(const nb_functions *functions) {
    size_t count = 0;
    for (const nb_function *each = functions->items; each < functions->items + functions->count;
         each++) {
        for (nb_token token = {each->body, 0}; (token = nb_next_token(token)).length > 0;) {
            if (!nb_token_is_any(token, "printf cout"))
                continue;
            nb_strings phrases = {0};
            char *const statement = text_until(token, nb_end_of_statement(token));
            list_words_before_numbers(statement, &phrases);
            count += phrases.count > 0 && governor_of(each->body, token, is_loop).length > 0;
            free(statement);
            nb_strings_free(&phrases);
        }
    }
    return count;
}

/* ---- What it returns ---- */

/* Each is a bit of a set. */
typedef enum {
    MINUS_1 = 1 << 0,
    ZERO = 1 << 1,
    VERDICT = 1 << 2,
    COUNTER = 1 << 3,
    OFFSET = 1 << 4,
    UNKNOWN = 1 << 5,
} value_kind;

static value_kind kind_of_variable(const char *body, const char *name, nb_token place) {
    if (nb_names_work(name))
        return UNKNOWN;
    if (nb_is_counter(body, name))
        return governor_of(body, place, is_loop).length == 0 ? COUNTER : UNKNOWN;
    if (nb_has_tokens(body, "@ = 1 ;", name) || nb_has_tokens(body, "@ = true", name))
        return nb_name_has_any(name, "flag found") ? VERDICT : UNKNOWN;
    return nb_has_tokens(body, "@ = @ + 1", name) ? UNKNOWN : OFFSET;
}

static value_kind kind_returned_at(const char *body, nb_token word) {
    nb_buffer value = {0};
    for (nb_token token = word;
         (token = nb_next_token(token)).length > 0 && !nb_token_is_among(token, ";");)
        if (!nb_token_is_among(token, "()"))
            nb_buffer_add(&value, token.start, token.length);
    const char *const text = nb_buffer_string(&value);
    const nb_token first = nb_next_token(word);
    const bool is_call = nb_token_is_word(first) && nb_token_is_among(nb_next_token(first), "(");
    const value_kind kind = strcmp(text, "-1") == 0                                ? MINUS_1
                            : strcmp(text, "0") == 0 || strcmp(text, "false") == 0 ? ZERO
                            : strcmp(text, "1") == 0 || strcmp(text, "true") == 0  ? VERDICT
                            : is_call || !islower((uint8_t)*text) || strpbrk(text, "=<>!?&|[")
                                ? UNKNOWN
                            : strpbrk(text, "+-") ? OFFSET
                                                  : kind_of_variable(body, text, word);
    nb_buffer_free(&value);
    return kind;
}

/* Whether it is called, and only ever as in `if (search(text, pattern))`. */
static bool is_only_tested(const nb_functions *functions, const nb_function *function) {
    size_t calls = 0;
    size_t tests = 0;
    for (const nb_function *each = functions->items; each < functions->items + functions->count;
         each++) {
        calls += nb_mentions(each->body, function->name);
        for (nb_token token = {each->body, 0}; (token = nb_next_token(token)).length > 0;) {
            nb_token name = nb_next_token(nb_next_token(token));
            name = nb_token_is_among(name, "!") ? nb_next_token(name) : name;
            tests += is_if(token) && nb_token_is(name, function->name) &&
                     nb_token_is_among(nb_next_token(nb_closing_token(nb_next_token(name))), ")");
        }
    }
    return calls > 0 && tests == calls;
}

static bool find_return(const nb_functions *functions, const nb_function *function,
                        nb_intent *intent) {
    if (function->returns != NB_TYPE_NUMBER || function->returns_bool || nb_is_main(function))
        return false;
    unsigned kinds = 0;
    for (nb_token token = {function->body, 0}; (token = nb_next_token(token)).length > 0;)
        if (nb_token_is(token, "return"))
            kinds |= kind_returned_at(function->body, token);
    const unsigned answer =
        is_only_tested(functions, function) ? VERDICT : kinds & ~(unsigned)(MINUS_1 | ZERO);
    intent->extent = answer == OFFSET    ? NB_TELLS_FIRST
                     : answer == COUNTER ? NB_TELLS_COUNT
                                         : NB_TELLS_FOUND;
    /* If 0 is its only way to say "none", its offsets start at 1. */
    intent->base = kinds == (OFFSET | ZERO) && answer == OFFSET;
    return answer == OFFSET || answer == COUNTER || answer == VERDICT;
}

bool nb_intent_of(const nb_functions *functions, const nb_function *function, nb_intent *intent) {
    nb_intent returned = {0};
    const bool returns = find_return(functions, function, &returned);
    find_print(function, false, intent);
    find_print_in_callees(functions, function, false, 1, intent);
    intent->printed = intent->wording.count > 0 &&
                      (intent->names_place || !returns || returned.extent != NB_TELLS_FIRST);
    if (intent->printed)
        return true;
    nb_strings_free(&intent->wording);
    const bool says = function->returns == NB_TYPE_VOID && !nb_is_main(function) &&
                      prints_only_verdicts(function);
    *intent = says ? (nb_intent){NB_TELLS_FOUND, .printed = true} : returned;
    return says || returns;
}

bool nb_shows_search(const nb_functions *functions, const nb_function *function) {
    nb_intent intent = {0};
    const bool shows = !nb_is_main(function) && nb_intent_of(functions, function, &intent) &&
                       intent.extent != NB_TELLS_FOUND && !nb_looks_secondary(functions, function);
    nb_strings_free(&intent.wording);
    return shows;
}
