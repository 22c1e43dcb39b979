#include "harness/kinds/alphabet.h"

#include "harness/base/memory.h"
#include "harness/base/random.h"

#include <ctype.h>
#include <string.h>

const char *const nb_alphabet_names[] = {"non-nul",   "bytes", "ascii",  "printable", "lowercase",
                                         "uppercase", "dna",   "digits", NULL};

/* In the order of the names. Each is a range of bytes, or a list of them. */
static const struct {
    uint8_t least;
    uint8_t greatest;
    const char *letters;
} named[NB_COUNT(nb_alphabet_names) - 1] = {{1, 255, NULL},      {0, 255, NULL},   {1, 127, NULL},
                                            {' ', '~', NULL},    {'a', 'z', NULL}, {'A', 'Z', NULL},
                                            {.letters = "ACGT"}, {'0', '9', NULL}};

static void list_letters(nb_alphabet *alphabet) {
    for (size_t rank = 0; rank < NB_ALPHABET; rank++)
        if (alphabet->has[(uint8_t)('a' + rank)])
            alphabet->letters[alphabet->count++] = (uint8_t)('a' + rank);
}

nb_alphabet nb_alphabet_between(uint8_t least, uint8_t greatest) {
    nb_alphabet alphabet = {0};
    for (size_t byte = least; byte <= greatest; byte++)
        alphabet.has[byte] = true;
    list_letters(&alphabet);
    return alphabet;
}

nb_alphabet nb_alphabet_at(size_t index_of_name) {
    const char *letter = named[index_of_name].letters;
    if (!letter)
        return nb_alphabet_between(named[index_of_name].least, named[index_of_name].greatest);
    nb_alphabet alphabet = {0};
    for (; *letter; letter++)
        alphabet.has[(uint8_t)*letter] = true;
    list_letters(&alphabet);
    return alphabet;
}

static uint8_t take_letter(const char **text) {
    const char *const at = *text;
    const bool escaped =
        at[0] == '\\' && at[1] == 'x' && isxdigit((uint8_t)at[2]) && isxdigit((uint8_t)at[3]);
    *text += escaped ? 4 : 1;
    return escaped ? (uint8_t)strtoul((char[]){at[2], at[3], '\0'}, NULL, 16) : (uint8_t)at[0];
}

static bool refuse(const char *text, const char *cause, nb_error *error) {
    nb_error_set(error, "'%s' %s; give the letters, as in ACGT, or one of", text, cause);
    for (size_t i = 0; nb_alphabet_names[i]; i++)
        nb_error_set(error, "%s%s %s", error->message, i > 0 ? "," : "", nb_alphabet_names[i]);
    return false;
}

/* A misspelt name or a range such as a-z, taken for letters, would verify far less than was meant.
 * So what looks like one is refused. */
static const char *doubt_about(const char *text) {
    for (size_t i = 0; nb_alphabet_names[i]; i++)
        if (strncasecmp(text, nb_alphabet_names[i], 4) == 0)
            return "is not quite the name of an alphabet";
    for (size_t i = 1; text[0] && text[i]; i++)
        if (text[i] == '-' && isalnum((uint8_t)text[i - 1]) && text[i + 1])
            return "looks like a range (a - that is a letter goes last)";
    return text[0] ? NULL : "has no letters";
}

bool nb_alphabet_parse(const char *text, nb_alphabet *alphabet, nb_error *error) {
    for (size_t i = 0; nb_alphabet_names[i]; i++) {
        if (strcmp(text, nb_alphabet_names[i]) == 0) {
            *alphabet = nb_alphabet_at(i);
            return true;
        }
    }
    const char *const doubt = doubt_about(text);
    if (doubt)
        return refuse(text, doubt, error);
    *alphabet = (nb_alphabet){0};
    for (const char *rest = text; *rest;) {
        const uint8_t letter = take_letter(&rest);
        if (alphabet->has[letter])
            return refuse(text, "is no alphabet's name, and has a byte twice", error);
        alphabet->has[letter] = true;
    }
    list_letters(alphabet);
    return true;
}

bool nb_alphabet_has_all(const nb_alphabet *alphabet, nb_bytes bytes) {
    for (size_t i = 0; i < bytes.length; i++)
        if (!alphabet->has[bytes.data[i]])
            return false;
    return true;
}

typedef struct {
    const nb_alphabet *alphabet;
    bool taken[NB_ALPHABET]; /* letters that some byte already has */
    size_t untaken;
    nb_random random;
} letter_supply;

static uint8_t next_letter(letter_supply *self) {
    const nb_alphabet *const alphabet = self->alphabet;
    size_t rank = nb_random_below(&self->random, alphabet->count);
    while (self->untaken > 0 && self->taken[alphabet->letters[rank]])
        rank = (rank + 1) % alphabet->count;
    self->untaken -= self->untaken > 0;
    self->taken[alphabet->letters[rank]] = true;
    return alphabet->letters[rank];
}

void nb_alphabet_translate(const nb_alphabet *alphabet, nb_buffer *const *strings, size_t count) {
    letter_supply supply = {.alphabet = alphabet, .untaken = alphabet->count};
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < strings[i]->length; j++) {
            const uint8_t byte = strings[i]->data[j];
            supply.untaken -= alphabet->has[byte] && !supply.taken[byte];
            supply.taken[byte] = alphabet->has[byte];
            supply.random.state = supply.random.state * 257 + byte;
        }
    }
    bool decided[NB_ALPHABET] = {0};
    uint8_t letter_of[NB_ALPHABET] = {0};
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < strings[i]->length; j++) {
            const uint8_t byte = strings[i]->data[j];
            if (!decided[byte])
                letter_of[byte] = alphabet->has[byte] ? byte : next_letter(&supply);
            decided[byte] = true;
            strings[i]->data[j] = letter_of[byte];
        }
    }
}
