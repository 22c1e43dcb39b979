/* Splits C and C++ into words and single marks, passing over comments, literals in quotes and
 * preprocessor lines. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* Its length is 0 at the end of the text. */
typedef struct {
    const char *start;
    size_t length;
} nb_token;

/* To start, pass {text, 0}. */
nb_token nb_next_token(nb_token previous);

/* The next word that a parenthesis follows, as one does the name of a function. */
nb_token nb_next_called_word(nb_token previous);

/* The parenthesis or brace that closes `open`, or the end of the text. */
nb_token nb_closing_token(nb_token open);

bool nb_token_is(nb_token token, const char *text);
bool nb_token_is_word(nb_token token);
bool nb_tokens_equal(nb_token a, nb_token b);

/* Whether it is one of the words, which are separated by spaces. */
bool nb_token_is_any(nb_token token, const char *words);

/* How many of the text's tokens are this word. NULL is an empty text. */
size_t nb_mentions(const char *text, const char *word);

/* Whether the text has any of the words, which are separated by spaces. */
bool nb_mentions_any(const char *text, const char *words);

/* Whether the text has the phrase's tokens in a row. In the phrase, "@" stands for `name`. */
bool nb_has_tokens(const char *text, const char *phrase, const char *name);

/* Whether it is one character, and that is among the marks. */
bool nb_token_is_among(nb_token token, const char *marks);
