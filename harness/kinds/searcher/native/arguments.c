#include "harness/kinds/searcher/native/arguments.h"

#include "harness/base/memory.h"
#include "harness/kinds/searcher/native/files.h"
#include "harness/kinds/searcher/native/ranks.h"
#include "harness/kinds/searcher/native/signatures.h"
#include "harness/loaders/compiler/syntax.h"

#include <stdio.h>
#include <string.h>

/* What the source does with one argument. */
typedef struct {
    char name[32]; /* of the variable that receives it */
    bool is_written;
    bool is_number;
    nb_strings words; /* the names of algorithms that it is compared with */
} use;

/* A word that is compared follows at once, as in `== "kmp"` or `strcmp(argv[1], "kmp")`. One that
 * names no algorithm, such as "help", is not needed for a search. */
static void note_comparison(use *self, nb_token last) {
    const char *const at = last.start + last.length + strspn(last.start + last.length, " ,=)");
    const size_t length = *at == '"' ? strcspn(at + 1, "\" {\\") : 0;
    if (length == 0 || length >= sizeof self->name || at[1 + length] != '"')
        return;
    char *const word = nb_format("%.*s", (int)length, at + 1);
    if (nb_names_algorithm(word))
        nb_strings_add(&self->words, word);
    free(word);
}

/* `before` are the three tokens that precede a mention, the nearest first. */
static void note_mention(use *self, const nb_token before[3], nb_token last) {
    const bool is_first_argument = nb_token_is(before[0], "(");
    if (is_first_argument && nb_token_is_any(before[1], "fopen freopen"))
        self->is_written |= nb_has_writing_mode(before[0]);
    else if (is_first_argument && nb_token_is(before[2], "ofstream"))
        self->is_written = true;
    else if (is_first_argument && nb_token_is_any(before[1], "atoi atol stoi strtol"))
        self->is_number = true;
    else if ((is_first_argument && nb_token_is_any(before[1], "strcmp strcasecmp")) ||
             strncmp(nb_next_token(last).start, "==", 2) == 0)
        note_comparison(self, last);
}

/* The variable in `name = argv[1]`, `name = atoi(argv[1])` or `string name(argv[1])`; or empty. */
static nb_token receiver_of(const nb_token before[4]) {
    if (nb_token_is(before[0], "="))
        return before[1];
    if (nb_token_is(before[0], "(") && nb_token_is(before[2], "="))
        return nb_token_is_any(before[1], "atoi atol stoi string") ? before[3] : (nb_token){"", 0};
    return nb_token_is(before[2], "string") ? before[1] : (nb_token){"", 0};
}

/* Returns whether it is mentioned. */
static bool find_use(const nb_function *entry, size_t index, use *self) {
    const char *const vector = entry->count > 1 ? entry->parameters[1].name : "argv";
    nb_token before[4] = {{"", 0}, {"", 0}, {"", 0}, {"", 0}};
    bool mentioned = false;
    for (nb_token token = {entry->body, 0}; (token = nb_next_token(token)).length > 0;) {
        const nb_token number = nb_next_token(nb_next_token(token));
        if (nb_token_is(token, vector) && strtoul(number.start, NULL, 10) == index) {
            const nb_token receiver = receiver_of(before);
            if (nb_token_is_word(receiver))
                snprintf(self->name, sizeof self->name, "%.*s", (int)receiver.length,
                         receiver.start);
            note_mention(self, before, nb_next_token(number));
            mentioned = true;
        } else if (nb_token_is(token, self->name)) {
            note_mention(self, before, token);
        }
        memmove(before + 1, before, sizeof before - sizeof *before);
        before[0] = token;
    }
    return mentioned;
}

static const char *word_for(const use *self, const char *assignment) {
    if (self->is_written)
        return "out.txt";
    if (self->is_number)
        return nb_hash_constant_for(self->name) ? nb_hash_constant_for(self->name) : "1";
    const char *word = "";
    nb_rank best = NB_RANK_OUT;
    for (size_t i = 0; i < self->words.count; i++) {
        const nb_rank rank = nb_rank_of_entry(self->words.items[i], &self->words, assignment);
        word = rank < best ? self->words.items[i] : word;
        best = rank < best ? rank : best;
    }
    return word;
}

nb_main_arguments nb_arguments_of(const nb_function *entry, const char *assignment) {
    nb_main_arguments self = {0};
    for (use its = {0}; self.count < NB_MOST_ARGUMENTS && find_use(entry, self.count + 1, &its);
         its = (use){0}) {
        char *const word = self.words[self.count++];
        snprintf(word, sizeof *self.words, "%s", word_for(&its, assignment));
        if (!word[0] && self.pattern_signs == 0 && nb_names_pattern(its.name))
            self.pattern_signs = self.open == 0 ? 1 : -1;
        self.open += !word[0];
        self.names_algorithm |= its.words.count > 0;
        nb_strings_free(&its.words);
    }
    return self;
}

char *nb_arguments_form(const nb_main_arguments *arguments, const char *first, const char *second) {
    const char *const given[] = {first, second, NULL};
    const char *const *next = given;
    nb_buffer form = {0};
    for (size_t i = 0; i < arguments->count || *next; i++) {
        const bool is_open = i >= arguments->count || !arguments->words[i][0];
        if (is_open && !*next)
            break;
        nb_buffer_printf(&form, "%s%s", i > 0 ? " " : "", is_open ? *next++ : arguments->words[i]);
    }
    return (char *)form.data;
}
