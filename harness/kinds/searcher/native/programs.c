#include "harness/kinds/searcher/native/programs.h"

#include "harness/base/memory.h"
#include "harness/kinds/searcher/native/guesses.h"
#include "harness/kinds/searcher/native/ranks.h"
#include "harness/loaders/compiler/tokens.h"
#include "harness/loaders/native/reading.h"

#include <string.h>

static nb_candidate *add_program(nb_candidates *list, unsigned plan) {
    list->items[list->count] = (nb_candidate){
        .plan = plan | NB_PLAN_C_STRINGS, .weight = 100, .credible = true, .returns = NB_TYPE_VOID};
    return &list->items[list->count++];
}

static void add_both_orders(nb_candidates *list, unsigned plan) {
    add_program(list, plan);
    add_program(list, plan | NB_PLAN_PATTERN_FIRST);
}

/* How the program reads its standard input, as bits of its plan; 0 if it does not seem to. */
static unsigned reading_of(const nb_submission *submission) {
    const bool lines = nb_submission_mentions_any(
        submission, "gets fgets getline getchar getc fgetc fread gets_s get_string GetString");
    const bool words = nb_submission_mentions_any(submission, "scanf fscanf scanf_s") ||
                       (!lines && nb_submission_mentions_any(submission, "cin ifstream fstream"));
    return (lines || words ? NB_PLAN_LINES : 0U) | (words ? NB_PLAN_WORDS : 0U);
}

static nb_candidate *add_form(nb_candidates *list, unsigned plan, const char *form) {
    nb_candidate *const program = add_program(list, plan);
    program->described = nb_calling_copy(&(nb_calling){.input = form}, &program->texts);
    return program;
}

/* Appends a line of a form for each modulus or base that the body reads. */
static void add_hash_constants(nb_buffer *lines, const char *body) {
    bool reading = false;
    for (nb_token token = {body, 0}; (token = nb_next_token(token)).length > 0;) {
        char *const word = nb_format("%.*s", (int)token.length, token.start);
        reading = nb_mentions_any(word, "cin scanf scanf_s") || (reading && !strchr(";{", *word));
        if (reading && nb_hash_constant_for(word))
            nb_buffer_printf(lines, "%s\\n", nb_hash_constant_for(word));
        free(word);
    }
}

/* The numbers may come after the strings, or before them. */
static void add_hash_forms(nb_candidates *list, const nb_functions *functions, unsigned plan) {
    static const char *const orders[] = {"{text}\\n{pattern}\\n", "{pattern}\\n{text}\\n"};
    nb_buffer numbers = {0};
    for (size_t i = 0; i < functions->count; i++)
        add_hash_constants(&numbers, functions->items[i].body);
    for (size_t way = 0; numbers.length > 0 && way < 4; way++) {
        const char *const parts[] = {orders[way % 2], nb_buffer_string(&numbers)};
        char *const form = nb_format("%s%s", parts[way / 2], parts[1 - way / 2]);
        add_form(list, plan, form);
        free(form);
    }
    nb_buffer_free(&numbers);
}

/* NULL if there is none, or if its answer may be that of another algorithm than the assigned. */
static const nb_function *main_of(const nb_submission *submission, const nb_functions *functions,
                                  const nb_calling *calling) {
    const nb_function *const entry = nb_function_named(functions, "main");
    return entry && (calling->convention ||
                     nb_rank_of(submission, functions, entry, calling->assignment) != NB_RANK_OUT)
               ? entry
               : NULL;
}

void nb_add_programs(nb_candidates *list, const nb_submission *submission,
                     const nb_functions *functions, const nb_calling *calling) {
    const nb_function *const entry = main_of(submission, functions, calling);
    const bool asked = nb_calling_follows(calling, "program");
    if (!entry || (calling->convention && !asked))
        return;
    list->file = entry->file;
    const unsigned reads = NB_PLAN_LINES | reading_of(submission);
    if (calling->input || calling->arguments) {
        nb_candidate *const program = add_program(list, calling->input ? reads : NB_PLAN_ARGUMENTS);
        program->described = nb_calling_copy(calling, &program->texts);
        return;
    }
    /* These come first to win a tie, since a modulus that was never read may work by chance. */
    add_hash_forms(list, functions, reads);
    if (reading_of(submission) || asked)
        add_both_orders(list, reads);
    if (nb_submission_mentions_any(submission, "fopen ifstream fstream"))
        add_both_orders(list, reads | NB_PLAN_FILES);
    if (entry->count > 1 || nb_mentions(entry->body, "argv"))
        add_both_orders(list, NB_PLAN_ARGUMENTS);
}

/* Programs that also ask for the lengths, or for how many tests or patterns follow. A 1 might
 * instead choose another algorithm from a menu, so code that seems to have one is given none. */
void nb_add_program_forms(nb_candidates *list, const nb_submission *submission,
                          const nb_functions *functions, const nb_calling *calling) {
    static const char *const forms[] = {
        "{n}\\n{text}\\n{m}\\n{pattern}\\n", "{m}\\n{pattern}\\n{n}\\n{text}\\n",
        "{n}\\n{m}\\n{text}\\n{pattern}\\n", "{m}\\n{n}\\n{pattern}\\n{text}\\n",
        "1\\n{text}\\n{pattern}\\n",         "1\\n{pattern}\\n{text}\\n",
        "{text}\\n1\\n{pattern}\\n",         "1\\n{text}\\n1\\n{pattern}\\n",
    };
    const nb_function *const entry = main_of(submission, functions, calling);
    if (!entry || calling->convention || calling->input || calling->arguments ||
        !nb_submission_mentions_any(submission, "scanf scanf_s cin"))
        return;
    list->file = entry->file;
    const bool has_menu = nb_submission_mentions_any(submission, "switch choice option");
    for (size_t i = 0; i < NB_COUNT(forms); i++) {
        if (has_menu && strchr(forms[i], '1'))
            continue;
        add_form(list, reading_of(submission), forms[i])->credible = false;
    }
}
