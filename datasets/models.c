/* The random texts. They use integers alone, so every machine makes the same bytes. */
#include "datasets/generators.h"
#include "harness/base/memory.h"

#include <string.h>

/* The letters are the K bytes from 'a' on, wrapping round after 255. */
void nb_generate_random(uint8_t *text, size_t n, const nb_recipe *recipe) {
    nb_random random = {recipe->seed};
    for (size_t i = 0; i < n; i++)
        text[i] = (uint8_t)('a' + nb_random_below(&random, recipe->letters));
}

/* The next base is one of the 16 in the row of the last. The weights are a caricature of a
 * bacterium's: runs of A and T, and GC and CG, are common; TA and AG are rare. */
void nb_generate_dna(uint8_t *text, size_t n, const nb_recipe *recipe) {
    static const char *const after[] = {"AAAAACCCGGGTTTTT", "AAAACCCCGGGGGTTT", "AAACCCCCGGGGTTTT",
                                        "AAACCCCGGGGTTTTT"};
    static const uint8_t row_of[] = {['A'] = 0, ['C'] = 1, ['G'] = 2, ['T'] = 3};
    nb_random random = {recipe->seed};
    uint8_t base = 'A';
    uint64_t bits = 0;
    for (size_t i = 0; i < n; i++, bits /= 16) {
        if (i % 16 == 0)
            bits = nb_random_next(&random);
        text[i] = base = (uint8_t)after[row_of[base]][bits % 16];
    }
}

enum {
    VOCABULARY = 4096,
    LONGEST_WORD = 24
};

typedef struct {
    char letters[LONGEST_WORD];
    size_t length;
} word;

static void add_part(word *made, const char *const *parts, size_t count, nb_random *random) {
    const char *const part = parts[nb_random_below(random, count)];
    memcpy(made->letters + made->length, part, strlen(part));
    made->length += strlen(part);
}

/* The commonest words are real; the others are made of syllables, the rarer the longer. */
static word word_of_rank(size_t rank, nb_random *random) {
    static const char *const common[] = {
        "the",  "of",    "and",  "to", "a",    "in",    "that", "he",  "was",  "it",   "his",
        "is",   "with",  "for",  "as", "had",  "you",   "not",  "be",  "her",  "on",   "at",
        "by",   "which", "have", "or", "from", "this",  "him",  "but", "all",  "she",  "they",
        "were", "my",    "are",  "me", "one",  "their", "so",   "an",  "said", "them", "we"};
    static const char *const onsets[] = {"b", "c", "d", "f", "g", "h",  "l",  "m",  "n",  "p",
                                         "r", "s", "t", "v", "w", "th", "st", "sh", "pr", "k"};
    static const char *const vowels[] = {"e", "e", "e", "a", "a",  "o",
                                         "o", "i", "i", "u", "ea", "ou"};
    static const char *const endings[] = {"n",  "r",  "s",  "t",  "d",  "l",
                                          "nd", "ng", "ly", "re", "se", ""};
    word made = {0};
    if (rank < NB_COUNT(common)) {
        add_part(&made, &common[rank], 1, random);
        return made;
    }
    for (size_t left = 1 + nb_random_below(random, rank < 512 ? 2 : 4); left > 0; left--) {
        add_part(&made, onsets, NB_COUNT(onsets), random);
        add_part(&made, vowels, NB_COUNT(vowels), random);
    }
    add_part(&made, endings, NB_COUNT(endings), random);
    return made;
}

/* Words are drawn by Zipf's law: each doubling of the rank is equally likely. */
void nb_generate_english(uint8_t *text, size_t n, const nb_recipe *recipe) {
    nb_random random = {recipe->seed};
    word *const words = nb_allocate(VOCABULARY, sizeof *words);
    for (size_t rank = 0; rank < VOCABULARY; rank++)
        words[rank] = word_of_rank(rank, &random);
    bool capital = true;
    for (size_t i = 0; i < n;) {
        const size_t octave = (size_t)1 << nb_random_below(&random, 12);
        word next = words[octave - 1 + nb_random_below(&random, octave)];
        if (capital)
            next.letters[0] = (char)(next.letters[0] - 'a' + 'A');
        const size_t pause = nb_random_below(&random, 24);
        capital = pause == 0;
        if (pause < 3)
            next.letters[next.length++] = capital ? '.' : ',';
        next.letters[next.length++] = capital ? '\n' : ' ';
        memcpy(text + i, next.letters, nb_min(next.length, n - i));
        i += next.length;
    }
    free(words);
}
