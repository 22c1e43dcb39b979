#include "harness/jobs/grade/batches.h"

#include "harness/base/memory.h"
#include "harness/base/random.h"

#include <string.h>

enum {
    MOST_ATTEMPTS = 1200, /* the later ones are for a domain that has only long inputs */
    ATTEMPTS_PER_BYTE = 6,
    SHORTEST_LIMIT = 4,
    TRIES_PER_SIZE = 30
};

typedef struct {
    const nb_domain *domain;
    nb_random random;
    size_t longest; /* text */
    size_t letters;
} maker;

static void set_letters(maker *self, nb_buffer *string, size_t length) {
    nb_buffer_truncate(string, 0);
    for (size_t i = 0; i < length; i++)
        nb_buffer_add_byte(string, (uint8_t)('a' + nb_random_below(&self->random, self->letters)));
}

/* Most patterns are short, and two in three are cut from the text. */
static bool set_pattern(maker *self, nb_bytes text, nb_buffer *pattern) {
    for (size_t i = 0; i < TRIES_PER_SIZE; i++) {
        const size_t limit = 1 + nb_random_below(&self->random, text.length);
        const size_t m = 1 + nb_random_below(&self->random, limit);
        if (!nb_domain_has_sizes(self->domain, text.length, m))
            continue;
        set_letters(self, pattern, m);
        if (nb_random_below(&self->random, 3) > 0)
            memcpy(pattern->data, text.data + nb_random_below(&self->random, text.length - m + 1),
                   m);
        return true;
    }
    return false;
}

/* An assignment may promise that the patterns of a text differ. */
static bool is_new(const nb_buffer *patterns, size_t index) {
    for (size_t i = 0; i < index; i++)
        if (nb_bytes_equal(nb_buffer_bytes(&patterns[i]), nb_buffer_bytes(&patterns[index])))
            return false;
    return true;
}

static bool set_test(maker *self, nb_buffer *text, nb_buffer *patterns, size_t count) {
    for (size_t i = 0; i < TRIES_PER_SIZE; i++) {
        set_letters(self, text, 2 + nb_random_below(&self->random, self->longest - 1));
        size_t made = 0;
        while (made < count && set_pattern(self, nb_buffer_bytes(text), &patterns[made]) &&
               is_new(patterns, made))
            made++;
        if (made == count)
            return true;
    }
    return false;
}

static bool set_strings(maker *self, nb_search_batch *batch) {
    nb_buffer *strings[NB_MOST_REPEATS + NB_MOST_SEARCHES];
    size_t count = 0;
    for (size_t i = 0; i < nb_batch_size(batch); i++)
        strings[count++] = &batch->patterns[i];
    for (size_t i = 0; i < batch->tests; i++) {
        strings[count++] = &batch->texts[i];
        if (!set_test(self, &batch->texts[i], &batch->patterns[i * batch->patterns_per_test],
                      batch->patterns_per_test))
            return false;
    }
    return nb_domain_translate(self->domain, strings, count);
}

/* The first batches have only two searches, and with both parts those take turns. */
static void set_shape(maker *self, const char *form, size_t number, nb_search_batch *batch) {
    const bool tests = nb_form_repeats_tests(form);
    const bool patterns = nb_form_repeats_patterns(form);
    const size_t most = number < NB_MOST_BATCHES / 2 ? 2 : NB_MOST_REPEATS;
    const size_t several = 2 + nb_random_below(&self->random, most - 1);
    const size_t other =
        tests && patterns && most > 2 ? 1 + nb_random_below(&self->random, most) : 1;
    const bool of_tests = tests && (!patterns || number % 2 == 0);
    batch->tests = of_tests ? several : other;
    batch->patterns_per_test = of_tests ? other : several;
}

size_t nb_batches_make(const char *form, const nb_domain *domain, uint64_t seed,
                       nb_search_batch *batches) {
    maker self = {.domain = domain, .random = {seed}};
    size_t count = 0;
    for (size_t i = 0; count < NB_MOST_BATCHES && i < MOST_ATTEMPTS; i++) {
        self.longest = SHORTEST_LIMIT + i / ATTEMPTS_PER_BYTE;
        if (domain->longest_text > 0)
            self.longest = nb_max(nb_min(self.longest, domain->longest_text), 2);
        self.letters = 2 + (i % 3 == 2);
        set_shape(&self, form, count, &batches[count]);
        count += set_strings(&self, &batches[count]);
    }
    return count;
}

void nb_batches_free(nb_search_batch *batches) {
    for (nb_search_batch *batch = batches; batch < batches + NB_MOST_BATCHES; batch++) {
        for (size_t i = 0; i < NB_MOST_REPEATS; i++)
            nb_buffer_free(&batch->texts[i]);
        for (size_t i = 0; i < NB_MOST_SEARCHES; i++)
            nb_buffer_free(&batch->patterns[i]);
    }
}
