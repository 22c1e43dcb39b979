#include "harness/kinds/searcher/native/programs.h"

#include "harness/base/memory.h"
#include "harness/kinds/searcher/native/arguments.h"
#include "harness/kinds/searcher/native/guesses.h"
#include "harness/kinds/searcher/native/ranks.h"
#include "harness/kinds/searcher/native/read-forms.h"
#include "harness/loaders/compiler/tokens.h"
#include "harness/loaders/input-form.h"
#include "harness/loaders/native/reading.h"

#include <string.h>

enum {
    MOST_FORMS_OF_READS = NB_MOST_CANDIDATES - 14, /* the others of their round need room too */
    CLEAR_SIGNS = 2                                /* so many tell which string is read first */
};

static const char text_first[] = "{text}\\n{pattern}\\n";
static const char pattern_first[] = "{pattern}\\n{text}\\n";

/* The program for which a round is being filled. */
typedef struct {
    nb_candidates *list;
    const nb_submission *submission;
    const nb_functions *functions;
    const nb_calling *calling;
    const nb_function *entry;
    nb_reads reads;
    nb_main_arguments arguments;
    bool prints_1;    /* as a constant, which is then a yes and no count */
    unsigned reading; /* how it reads its standard input, as bits of a plan; 0 if it does not */
} program;

static nb_candidate *add_program(const program *self, unsigned plan) {
    nb_candidates *const list = self->list;
    list->items[list->count] = (nb_candidate){.plan = plan | NB_PLAN_C_STRINGS,
                                              .weight = nb_weight_of(NB_RANK_FIRST),
                                              .credible = true,
                                              .returns = NB_TYPE_VOID,
                                              .yes_or_no = self->prints_1};
    return &list->items[list->count++];
}

/* The likelier order comes first, since it wins a tie. `signs` are those that the pattern is first.
 */
static void add_both_orders(const program *self, unsigned plan, int signs) {
    const unsigned likelier = plan | (signs > 0 ? NB_PLAN_PATTERN_FIRST : 0U);
    add_program(self, likelier);
    add_program(self, likelier ^ NB_PLAN_PATTERN_FIRST)->credible = abs(signs) < CLEAR_SIGNS;
}

static bool has_field(const nb_calling *forms, const char *field) {
    return (forms->input && strstr(forms->input, field)) ||
           (forms->arguments && strstr(forms->arguments, field));
}

/* The plan follows from the forms and the code alone, so it is the same when they are replayed. */
static nb_candidate *add_forms(const program *self, const nb_calling *forms) {
    const bool has_files = has_field(forms, "-file}");
    const unsigned plan =
        (forms->input || has_files ? NB_PLAN_LINES | self->reading : NB_PLAN_ARGUMENTS) |
        (has_files ? NB_PLAN_FILES : 0U) | (has_field(forms, NB_FORM_WAIT) ? NB_PLAN_WAITS : 0U);
    nb_candidate *const added = add_program(self, plan);
    added->described = nb_calling_copy(forms, &added->texts);
    return added;
}

static bool is_usual(const char *form) {
    return strcmp(form, text_first) == 0 || strcmp(form, pattern_first) == 0;
}

/* Whether a form has more after the usual one. That one could then do better only by chance, as
 * with a modulus that was never read. */
static bool extends_usual(const nb_candidates *list) {
    for (size_t i = 0; i < list->count; i++) {
        const char *const form = list->items[i].described.input;
        if (strncmp(form, text_first, strlen(text_first)) == 0 && !strstr(form, NB_FORM_WAIT))
            return true;
    }
    return false;
}

/* `entry` is that of the menu, or 0. */
static void add_forms_under(const program *self, size_t entry, nb_rank rank) {
    const bool replaces = strcasestr(self->submission->texts.items[self->entry->file], "replac");
    const int signs = nb_signs_of_pattern_first(&self->reads, entry);
    nb_strings forms = {0};
    nb_add_forms_of_reads(&forms, &self->reads, entry, replaces, signs > 0);
    const size_t likelier = forms.count;
    nb_add_forms_of_reads(&forms, &self->reads, entry, replaces, signs <= 0);
    for (size_t i = 0; i < forms.count && self->list->count < MOST_FORMS_OF_READS; i++) {
        if (is_usual(forms.items[i]))
            continue;
        nb_candidate *const added = add_forms(self, &(nb_calling){.input = forms.items[i]});
        added->weight = nb_weight_of(rank);
        added->credible = i < likelier || abs(signs) < CLEAR_SIGNS;
    }
    nb_strings_free(&forms);
}

static void add_forms_of_reads(const program *self) {
    const nb_strings *const menu = &self->reads.entries;
    for (size_t i = 0; i < menu->count; i++) {
        const nb_rank rank =
            nb_rank_of_entry(menu->items[i], menu, nb_assignment_of(self->calling));
        if (rank != NB_RANK_OUT)
            add_forms_under(self, i + 1, rank);
    }
    add_forms_under(self, 0, NB_RANK_FIRST);
}

static void add_arguments(const program *self, const char *input, const char *first,
                          const char *second) {
    char *const form = nb_arguments_form(&self->arguments, first, second);
    add_forms(self, &(nb_calling){.input = input, .arguments = form});
    free(form);
}

/* An argument may name a file, or be the pattern to seek in the standard input, for which a
 * file of a fixed name stands too. */
static void add_argument_forms(const program *self, bool opens_files) {
    static const char *const pairs[][2] = {{"{text-file}", "{pattern}"},
                                           {"{pattern}", "{text-file}"},
                                           {"{text-file}", "{pattern-file}"},
                                           {"{pattern-file}", "{text-file}"}};
    const size_t swapped = self->arguments.pattern_signs > 0;
    for (size_t i = 0; opens_files && i < NB_COUNT(pairs); i++)
        add_arguments(self, NULL, pairs[i ^ swapped][0], pairs[i ^ swapped][1]);
    if (opens_files)
        add_arguments(self, "{pattern}\\n", "{text-file}", NULL);
    if (self->reading)
        add_arguments(self, "{text}\\n", "{pattern}", NULL);
}

/* Both strings are arguments. Any others may be optional, so the two are also given alone. */
static void add_strings_as_arguments(const program *self) {
    static const char *const strings[] = {"{text}", "{pattern}"};
    const size_t swapped = self->arguments.pattern_signs > 0;
    for (size_t i = 0; self->arguments.open < self->arguments.count && i < NB_COUNT(strings); i++)
        add_arguments(self, NULL, strings[i ^ swapped], strings[i ^ !swapped]);
    add_both_orders(self, NB_PLAN_ARGUMENTS, self->arguments.pattern_signs);
}

/* Its one argument for input may name a file that has all of that. The first `count`
 * candidates, which are for the standard input, are then tried with that name. */
static void add_named_input(const program *self, size_t count) {
    char *const arguments = nb_arguments_form(&self->arguments, "in.txt", NULL);
    for (size_t i = 0; i < count && self->list->count < NB_MOST_CANDIDATES; i++) {
        const nb_candidate *const plain = &self->list->items[i];
        const char *const input = plain->described.input                ? plain->described.input
                                  : plain->plan & NB_PLAN_PATTERN_FIRST ? pattern_first
                                                                        : text_first;
        add_forms(self, &(nb_calling){.input = input, .arguments = arguments})->credible =
            plain->credible;
    }
    free(arguments);
}

/* Such a function is tried before a main that needs a form, which may have limits of its own. */
static bool has_search_of_records(const nb_functions *functions) {
    for (size_t i = 0; i < functions->count; i++)
        if (nb_could_search_records(functions, &functions->items[i]))
            return true;
    return false;
}

static void add_first_round(const program *self) {
    const nb_calling *const calling = self->calling;
    const bool asked = nb_calling_follows(calling, "program");
    if (calling->convention && !asked)
        return;
    if (calling->input || calling->arguments) {
        add_forms(self, calling);
        return;
    }
    if (asked || !has_search_of_records(self->functions))
        add_forms_of_reads(self);
    const bool opens_files =
        self->reading && nb_submission_mentions_any(self->submission, "fopen ifstream fstream");
    const bool uses_arguments = self->arguments.count > 0 || nb_mentions(self->entry->body, "argv");
    if ((self->reading || asked) && !extends_usual(self->list))
        add_both_orders(self, NB_PLAN_LINES | self->reading,
                        nb_signs_of_pattern_first(&self->reads, 0));
    const size_t typed = self->list->count;
    if (uses_arguments)
        add_argument_forms(self, opens_files);
    if (opens_files)
        add_both_orders(self, NB_PLAN_LINES | self->reading | NB_PLAN_FILES, 0);
    if (self->entry->count > 1 || uses_arguments)
        add_strings_as_arguments(self);
    if (opens_files && self->arguments.open == 1)
        add_named_input(self, typed);
}

/* Not every way to read is known, so the commonest forms are tried if the reads suggest none.
 * A 1 might choose another algorithm from a menu, so code that seems to have one is given none. */
static void add_second_round(const program *self) {
    static const char *const forms[] = {
        "{n}\\n{text}\\n{m}\\n{pattern}\\n", "{m}\\n{pattern}\\n{n}\\n{text}\\n",
        "{n}\\n{m}\\n{text}\\n{pattern}\\n", "{m}\\n{n}\\n{pattern}\\n{text}\\n",
        "1\\n{text}\\n{pattern}\\n",         "1\\n{pattern}\\n{text}\\n",
        "{text}\\n1\\n{pattern}\\n",         "1\\n{text}\\n1\\n{pattern}\\n",
    };
    const nb_calling *const calling = self->calling;
    if (calling->convention || calling->input || calling->arguments)
        return;
    add_forms_of_reads(self);
    if (self->list->count > 0) {
        if (!has_search_of_records(self->functions))
            nb_candidates_clear(self->list);
        return;
    }
    const bool reads_numbers = nb_submission_mentions_any(self->submission, "scanf scanf_s cin");
    const bool has_menu = nb_submission_mentions_any(self->submission, "switch choice option");
    for (size_t i = 0; reads_numbers && i < NB_COUNT(forms); i++)
        if (!has_menu || !strchr(forms[i], '1'))
            add_forms(self, &(nb_calling){.input = forms[i]})->credible = false;
}

static unsigned reading_of(const nb_submission *submission, const nb_reads *reads) {
    const bool lines = nb_submission_mentions_any(
        submission, "gets fgets getline getchar getc fgetc fread gets_s get_string GetString");
    const bool words = reads->extracts_string ||
                       nb_submission_mentions_any(submission, "scanf fscanf scanf_s") ||
                       (!lines && nb_submission_mentions_any(submission, "cin ifstream fstream"));
    return (lines || words ? NB_PLAN_LINES : 0U) | (words ? NB_PLAN_WORDS : 0U);
}

static bool prints_constant_1(const char *source) {
    return strstr(source, "\"1\"") || strstr(source, "\"1\\n\"") ||
           nb_has_tokens(source, "cout < < 1", "") || nb_has_tokens(source, "? 1 : 0", "");
}

/* There is no round if main's answer may be that of another algorithm than the assigned. */
static void propose(void (*add_round)(const program *), nb_candidates *list,
                    const nb_submission *submission, const nb_functions *functions,
                    const nb_calling *calling) {
    const nb_function *const entry = nb_function_named(functions, "main");
    if (!entry || (!calling->convention && nb_rank_of(submission, functions, entry,
                                                      nb_assignment_of(calling)) == NB_RANK_OUT))
        return;
    program self = {list,    submission, functions,
                    calling, entry,      .reads = nb_reads_of(submission, functions, entry)};
    self.reading = reading_of(submission, &self.reads);
    self.arguments = nb_arguments_of(entry, nb_assignment_of(calling));
    self.prints_1 = prints_constant_1(submission->texts.items[entry->file]);
    list->file = entry->file;
    add_round(&self);
    nb_reads_free(&self.reads);
}

void nb_add_programs(nb_candidates *list, const nb_submission *submission,
                     const nb_functions *functions, const nb_calling *calling) {
    propose(add_first_round, list, submission, functions, calling);
}

void nb_add_program_forms(nb_candidates *list, const nb_submission *submission,
                          const nb_functions *functions, const nb_calling *calling) {
    propose(add_second_round, list, submission, functions, calling);
}
