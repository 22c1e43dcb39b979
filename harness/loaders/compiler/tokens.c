#include "harness/loaders/compiler/tokens.h"

#include "harness/base/bytes.h"

#include <ctype.h>
#include <string.h>

static bool is_letter(char c) {
    return isalnum((unsigned char)c) || c == '_' || (unsigned char)c > 127;
}

/* Past the next `end` or newline that no backslash escapes. */
static const char *past(const char *at, char end) {
    while (*at && *at != end && *at != '\n')
        at += at[0] == '\\' && at[1] ? 2 : 1;
    return at + (*at != '\0');
}

static const char *skip(const char *at) {
    for (;;) {
        if (isspace((unsigned char)*at)) {
            at++;
        } else if (at[0] == '/' && at[1] == '*') {
            const char *const end = strstr(at + 2, "*/");
            at = end ? end + 2 : at + strlen(at);
        } else if (*at == '#' || (at[0] == '/' && at[1] == '/')) {
            at = past(at, '\n');
        } else if (*at == '"' || *at == '\'') {
            at = past(at + 1, *at);
        } else {
            return at;
        }
    }
}

nb_token nb_next_token(nb_token previous) {
    nb_token token = {skip(previous.start + previous.length), 0};
    /* In a number, as in 1'000, an apostrophe opens no literal. */
    const bool number = isdigit((unsigned char)*token.start);
    while (is_letter(token.start[token.length]) || (number && token.start[token.length] == '\'' &&
                                                    is_letter(token.start[token.length + 1])))
        token.length++;
    token.length += token.length == 0 && *token.start;
    return token;
}

nb_token nb_closing_token(nb_token open) {
    const char *const pair = *open.start == '(' ? "()" : "{}";
    nb_token token = open;
    for (size_t depth = 1; depth > 0 && (token = nb_next_token(token)).length > 0;)
        depth = depth + (*token.start == pair[0]) - (*token.start == pair[1]);
    return token;
}

bool nb_token_is(nb_token token, const char *text) {
    return strlen(text) == token.length && strncmp(token.start, text, token.length) == 0;
}

bool nb_token_is_word(nb_token token) {
    return token.length > 0 && is_letter(*token.start);
}

bool nb_tokens_equal(nb_token a, nb_token b) {
    return a.length == b.length && strncmp(a.start, b.start, a.length) == 0;
}

bool nb_token_is_any(nb_token token, const char *words) {
    for (nb_token word = {words, 0}; (word = nb_next_token(word)).length > 0;)
        if (nb_tokens_equal(word, token))
            return true;
    return false;
}

size_t nb_mentions(const char *text, const char *word) {
    size_t count = 0;
    for (nb_token token = {text ? text : "", 0}; (token = nb_next_token(token)).length > 0;)
        count += nb_token_is(token, word);
    return count;
}

bool nb_mentions_any(const char *text, const char *words) {
    nb_strings list = {0};
    nb_strings_split(&list, words, " ");
    bool found = false;
    for (size_t i = 0; !found && i < list.count; i++)
        found = nb_mentions(text, list.items[i]) > 0;
    nb_strings_free(&list);
    return found;
}

static bool agrees(nb_token token, nb_token wanted, const char *name) {
    if (nb_token_is(wanted, "@"))
        return nb_token_is(token, name);
    return nb_tokens_equal(token, wanted);
}

bool nb_has_tokens(const char *text, const char *phrase, const char *name) {
    for (nb_token first = {text, 0}; (first = nb_next_token(first)).length > 0;) {
        nb_token wanted = nb_next_token((nb_token){phrase, 0});
        for (nb_token token = first; wanted.length > 0 && agrees(token, wanted, name);
             token = nb_next_token(token))
            wanted = nb_next_token(wanted);
        if (wanted.length == 0)
            return true;
    }
    return false;
}

nb_token nb_next_called_word(nb_token previous) {
    nb_token token = nb_next_token(previous);
    while (token.length > 0 && !(nb_token_is_word(token) && nb_token_is(nb_next_token(token), "(")))
        token = nb_next_token(token);
    return token;
}

bool nb_token_is_among(nb_token token, const char *marks) {
    return token.length == 1 && strchr(marks, *token.start);
}
