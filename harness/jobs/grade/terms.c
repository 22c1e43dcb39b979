#include "harness/jobs/grade/terms.h"

#include "harness/base/ini-values.h"
#include "harness/base/memory.h"

#include <string.h>

/* Below these, a right trie may save too little on keys with long prefixes for it to be seen. */
enum {
    FEWEST_SHARING_KEYS = 16,
    SHORTEST_SHARING_KEY = 10
};

static const char default_alphabet[] = "non-nul";

static const char *stated(const nb_ini_section *section, const char *key, const char *given) {
    return given ? given : nb_ini_text(section, key, NULL);
}

static bool read_limit(const nb_ini_section *section, const char *key, const char *given,
                       size_t *limit, nb_error *error) {
    return given ? nb_size_parse(given, limit, error) ||
                       nb_fail(error, "--%s: %s", key, error->message)
                 : nb_ini_size(section, key, limit, error);
}

bool nb_terms_read(const nb_ini_section *section, nb_terms given, bool of_texts, nb_domain *domain,
                   nb_error *error) {
    const char *const alphabet = stated(section, "alphabet", given.alphabet);
    if (!nb_domain_parse(alphabet || !of_texts ? alphabet : default_alphabet,
                         stated(section, "where", given.where), domain, error))
        return false;
    /* Replays need not name the default. */
    if (of_texts && strcmp(domain->alphabet_text, default_alphabet) == 0)
        domain->alphabet_text = NULL;
    domain->untranslated = true;
    return read_limit(section, "longest-text", given.longest_text, &domain->longest_text, error) &&
           read_limit(section, "longest-pattern", given.longest_pattern, &domain->longest_pattern,
                      error);
}

typedef struct {
    const nb_domain *domain;
    nb_sizes n, m;
} grid;

typedef bool size_test(const grid *self, size_t size);

/* The patterns are lowered after the texts, so a text may count on shorter ones. */
static bool allows_text(const grid *self, size_t n) {
    for (size_t i = 0; i < self->m.count; i++)
        for (size_t m = self->m.items[i]; m > 0; m /= 2)
            if (nb_domain_has_sizes(self->domain, n, m))
                return true;
    return false;
}

static bool allows_pattern(const grid *self, size_t m) {
    for (size_t i = 0; i < self->n.count; i++)
        if (nb_domain_has_sizes(self->domain, self->n.items[i], m))
            return true;
    return false;
}

/* Conditions may rule out short sizes too, so an allowed one is sought by halving before the
 * greatest is sought by bisection. It is 0 if there is none. */
static size_t greatest_allowed(const grid *self, size_test *allows, size_t size) {
    size_t too_long = size + 1;
    for (; size > 0 && !allows(self, size); size /= 2)
        too_long = size;
    while (size > 0 && size + 1 < too_long) {
        const size_t middle = size + (too_long - size) / 2;
        if (allows(self, middle))
            size = middle;
        else
            too_long = middle;
    }
    return size;
}

static bool contains(const nb_sizes *sizes, size_t size) {
    for (size_t i = 0; i < sizes->count; i++)
        if (sizes->items[i] == size)
            return true;
    return false;
}

/* Returns whether a list of several sizes has changed. */
static bool lower(const grid *self, size_test *allows, nb_sizes *sizes, const char **list,
                  nb_strings *texts) {
    nb_sizes lowered = {0};
    nb_buffer text = {0};
    bool changed = false;
    for (size_t i = 0; i < sizes->count; i++) {
        const size_t size = greatest_allowed(self, allows, sizes->items[i]);
        changed = changed || size != sizes->items[i];
        if (size > 0 && !contains(&lowered, size)) {
            nb_buffer_printf(&text, "%s%zu", lowered.count > 0 ? "," : "", size);
            nb_sizes_add(&lowered, size);
        }
    }
    if (changed) {
        nb_strings_add(texts, nb_buffer_string(&text));
        *list = texts->items[texts->count - 1];
    }
    const bool several = sizes->count > 1;
    nb_buffer_free(&text);
    nb_sizes_free(sizes);
    *sizes = lowered;
    return changed && several;
}

static bool has_size_from(const nb_sizes *sizes, size_t least) {
    for (size_t i = 0; i < sizes->count; i++)
        if (sizes->items[i] >= least)
            return true;
    return false;
}

/* Sizes that the rubric itself states are taken as they are. */
static bool loses_prefixes(const grid *self, const nb_test *before, const nb_test *fitted) {
    return before->datasets && strstr(before->datasets, "prefix-keys") &&
           ((fitted->n != before->n && !has_size_from(&self->n, FEWEST_SHARING_KEYS)) ||
            (fitted->m != before->m && !has_size_from(&self->m, SHORTEST_SHARING_KEY)));
}

nb_fitted_sizes nb_terms_fit_test(const nb_domain *domain, nb_test *test, nb_strings *texts) {
    test->alphabet = domain->alphabet_text;
    test->where = domain->where;
    const nb_test before = *test;
    grid self = {.domain = domain};
    nb_error ignored;
    nb_sizes_parse(test->n, &self.n, &ignored);
    nb_sizes_parse(test->m ? test->m : "16", &self.m, &ignored);
    const bool fewer_texts = lower(&self, allows_text, &self.n, &test->n, texts);
    const bool fewer_patterns = lower(&self, allows_pattern, &self.m, &test->m, texts);
    const size_t points = self.n.count * self.m.count;
    size_t inside = 0;
    for (size_t i = 0; i < self.n.count; i++)
        for (size_t j = 0; j < self.m.count; j++)
            inside += nb_domain_has_sizes(domain, self.n.items[i], self.m.items[j]);
    const bool unshared = loses_prefixes(&self, &before, test);
    nb_sizes_free(&self.n);
    nb_sizes_free(&self.m);
    if (inside == 0 || unshared)
        return NB_SIZES_NONE;
    return fewer_texts || fewer_patterns || inside < points ? NB_SIZES_REDUCED : NB_SIZES_KEPT;
}
