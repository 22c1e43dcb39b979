#include "harness/kinds/searcher/native/read-forms.h"

#include "harness/base/memory.h"
#include "harness/kinds/searcher/native/guesses.h"
#include "harness/loaders/compiler/tokens.h"
#include "harness/loaders/input-form.h"

#include <string.h>

enum {
    WAYS_WITH_NUMBERS = 3
};

/* The reads of one run, as far as the strings and the numbers that follow them. */
typedef struct {
    const nb_reads *reads;
    const nb_read *items[2 * NB_MOST_READS];
    const char *keys[2 * NB_MOST_READS]; /* what each choice is given */
    size_t count;
    const nb_read *strings[2];
    const nb_read *replacement; /* or NULL */
    bool names_files;           /* the strings are in files of their own */
} run;

static bool is_string(const nb_read *read) {
    return read->kind <= NB_READ_NAME;
}

static size_t strings_under(const nb_reads *reads, size_t entry) {
    size_t count = 0;
    for (size_t i = 0; i < reads->count; i++)
        count += reads->items[i].entry == entry && is_string(&reads->items[i]);
    return count;
}

static void add_entry(run *self, const nb_read *choice, size_t entry) {
    self->keys[self->count] = self->reads->keys.items[entry - 1];
    self->items[self->count++] = choice;
    for (size_t i = 0; i < self->reads->count; i++)
        if (self->reads->items[i].entry == entry)
            self->items[self->count++] = &self->reads->items[i];
}

/* Strings that an entry does not read itself are entered under earlier ones. */
static void list_reads(run *self, size_t entry) {
    const nb_reads *const reads = self->reads;
    size_t strings = strings_under(reads, 0) + (entry > 0 ? strings_under(reads, entry) : 0);
    for (const nb_read *read = reads->items; read < reads->items + reads->count; read++) {
        if (read->kind != NB_READ_CHOICE) {
            if (read->entry == 0)
                self->items[self->count++] = read;
            continue;
        }
        for (size_t earlier = 1; earlier < entry && strings < 2; earlier++) {
            if (strings_under(reads, earlier) > 0)
                add_entry(self, read, earlier);
            strings += strings_under(reads, earlier);
        }
        if (entry > 0)
            add_entry(self, read, entry);
    }
}

/* A file whose name is asked for has one string, unless nothing else could give the other. */
static void find_strings(run *self, bool speaks_of_replacing, bool replacement_between) {
    size_t typed = 0;
    for (size_t i = 0; i < self->count; i++) {
        typed += is_string(self->items[i]) && !self->items[i]->from_file;
        self->names_files |= self->items[i]->kind == NB_READ_NAME;
    }
    self->names_files &= typed >= 2;
    const nb_read *strings[3] = {0};
    for (size_t i = 0, count = 0; i < self->count && count < NB_COUNT(strings); i++)
        if (is_string(self->items[i]) &&
            (self->names_files ? !self->items[i]->from_file : self->items[i]->kind != NB_READ_NAME))
            strings[count++] = self->items[i];
    const bool replaces =
        strings[2] && (speaks_of_replacing || nb_name_has_any(strings[2]->name, "rep"));
    const bool is_second = replaces && replacement_between;
    self->strings[0] = strings[0];
    self->strings[1] = strings[is_second ? 2 : 1];
    self->replacement = replaces ? strings[is_second ? 1 : 2] : NULL;
}

static const char *hash_constant_for(const nb_read *read) {
    return read->kind == NB_READ_MODULUS  ? nb_hash_constant_for("modulus")
           : read->kind == NB_READ_NUMBER ? nb_hash_constant_for(read->name)
                                          : NULL;
}

/* Whether it is a number of no known purpose, which may be the length of a string. */
static bool may_be_length(const run *self, const nb_read *read) {
    return read->kind == NB_READ_NUMBER && !hash_constant_for(read) &&
           !nb_mentions_any(read->name, "t T tc") && !nb_name_has_any(read->name, "test case") &&
           (read < self->strings[1] || nb_mentions_any(read->name, "n m") ||
            nb_name_has_any(read->name, "len size"));
}

/* Of such numbers, the last two are the lengths of the strings, in order or crossed. A lone one is
 * the length of the next string, or of the other, or a count. Too short a block, or a test that is
 * run again and again, may still give right answers. So a count comes first unless the number sizes
 * memory. Returns the string's index, or -1. */
static int string_measured_by(const run *self, size_t index, unsigned way) {
    const nb_read *const read = self->items[index];
    if (read->kind == NB_READ_LENGTH)
        return &self->reads->items[read->string] == self->strings[1];
    if (!may_be_length(self, read))
        return -1;
    size_t all = 0;
    size_t later = 0;
    for (size_t i = 0; i < self->count; i++) {
        all += may_be_length(self, self->items[i]);
        later += i > index && may_be_length(self, self->items[i]);
    }
    if (all == 1 && !read->is_size)
        way = (way + 2) % WAYS_WITH_NUMBERS;
    if (later > 1 || (all == 1 && way == 2))
        return -1;
    return (all == 1 ? read > self->strings[0] : later == 0) != (way == 1);
}

static void add_string(nb_buffer *form, const nb_read *read, bool is_pattern) {
    nb_buffer_printf(form, "{%s%s}\\n", is_pattern ? "pattern" : "text",
                     read->kind == NB_READ_SPACED    ? "-spaced"
                     : read->kind == NB_READ_NUMBERS ? "-numbers"
                     : read->kind == NB_READ_NAME    ? "-file"
                                                     : "");
}

/* The form stops at the first read after the strings whose purpose is not known. */
static void write_form(nb_buffer *form, const run *self, bool pattern_first, unsigned way) {
    size_t awaited = self->replacement ? 3 : 2;
    for (size_t i = 0; i < self->count; i++)
        awaited += self->keys[i] != NULL;
    for (size_t i = 0; i < self->count; i++) {
        const nb_read *const read = self->items[i];
        const int measured = string_measured_by(self, i, way);
        if (read == self->strings[0] || read == self->strings[1]) {
            add_string(form, read, (read == self->strings[0]) == pattern_first);
            awaited--;
        } else if (read == self->replacement || self->keys[i]) {
            nb_buffer_printf(form, "%s\\n", self->keys[i] ? self->keys[i] : NB_FORM_REPLACEMENT);
            awaited--;
        } else if (read->kind == NB_READ_LETTER || (self->names_files && read->from_file)) {
            continue;
        } else if (hash_constant_for(read)) {
            nb_buffer_printf(form, "%s\\n", hash_constant_for(read));
        } else if (measured >= 0) {
            nb_buffer_add_string(form, (measured == 0) == pattern_first ? "{m}\\n" : "{n}\\n");
        } else if (awaited > 0) {
            nb_buffer_add_string(form, read->kind == NB_READ_NAME ? "in.txt\\n" : "1\\n");
        } else {
            return;
        }
    }
}

static void add_forms_of_run(nb_strings *forms, const run *self, bool has_menu,
                             bool pattern_first) {
    for (unsigned way = 0; way < 2 * WAYS_WITH_NUMBERS; way++) {
        nb_buffer form = {0};
        nb_buffer_add_string(&form, self->reads->flushes && !(way & 1) ? NB_FORM_FLUSH : "");
        write_form(&form, self, pattern_first, way / 2);
        nb_buffer_add_string(&form, has_menu ? NB_FORM_WAIT : "");
        if (!nb_strings_contain(forms, nb_buffer_string(&form)))
            nb_strings_add(forms, nb_buffer_string(&form));
        nb_buffer_free(&form);
    }
}

void nb_add_forms_of_reads(nb_strings *forms, const nb_reads *reads, size_t entry,
                           bool speaks_of_replacing, bool pattern_first) {
    run self = {.reads = reads};
    list_reads(&self, entry);
    for (int between = 0; between <= 1; between++) {
        find_strings(&self, speaks_of_replacing, between);
        if (self.strings[1])
            add_forms_of_run(forms, &self, entry > 0, pattern_first);
    }
}

int nb_signs_of_pattern_first(const nb_reads *reads, size_t entry) {
    run self = {.reads = reads};
    list_reads(&self, entry);
    find_strings(&self, false, false);
    return self.strings[1] ? self.strings[0]->pattern_signs - self.strings[1]->pattern_signs : 0;
}
