#include "harness/kinds/searcher/native/assumption.h"

bool nb_was_all_given(const nb_candidate *candidate, const nb_choice *best,
                      const nb_calling *given) {
    if (candidate->plan & NB_PLAN_SMART)
        return given->convention != NULL;
    return given->call && given->result && (given->base || best->base == 0) &&
           (given->print_regex || !best->regex);
}

void nb_add_doubt(nb_buffer *sentence, const nb_choice *best, bool guessed) {
    if (guessed)
        nb_buffer_add_string(
            sentence, ". That is a guess from its looks, since no reading gave right answers "
                      "on easy inputs: a person should look, or give --call and --result");
    else if (best->grounds == NB_GROUNDS_ANSWERS && best->right == 0)
        nb_buffer_add_string(sentence,
                             ". What it gives for a match looks meant as the offset, and is wrong");
}

char *nb_assumption(const nb_candidate *candidate, const nb_choice *best, const nb_calling *given,
                    bool guessed) {
    nb_calling taken = {.base = best->base ? "1" : NULL, .print_regex = best->regex};
    if (candidate->plan & NB_PLAN_SMART) {
        taken.convention = "smart";
        taken.result = given->result;
    } else {
        taken.convention = candidate->call ? NULL : "program";
        taken.input = candidate->described.input;
        taken.arguments = candidate->described.arguments;
        taken.call = candidate->call;
        taken.setup = candidate->setup;
        taken.result = nb_result_forms[best->form].result;
    }
    nb_buffer sentence = {0};
    nb_buffer_add_string(&sentence, "assumed");
    nb_calling_add_flags(&sentence, &taken);
    if (!candidate->call && !taken.input && !taken.arguments)
        nb_buffer_printf(&sentence, ", with %s %s",
                         candidate->plan & NB_PLAN_PATTERN_FIRST ? "the pattern and then the text"
                                                                 : "the text and then the pattern",
                         candidate->plan & NB_PLAN_FILES
                             ? "in the files that it reads, or the second on standard input"
                         : candidate->plan & NB_PLAN_LINES ? "on standard input"
                                                           : "as arguments");
    if ((candidate->plan & NB_PLAN_TERMINATED) && !(candidate->plan & NB_PLAN_C_STRINGS))
        nb_buffer_add_string(&sentence, ", with a NUL after each string, as its main gives them");
    if (best->regex && nb_ends_with(best->regex, NB_MARK_APART))
        nb_buffer_add_string(&sentence, ". It prints numbers with nothing between them, so those "
                                        "were told apart by the calls that printed them");
    if (candidate->plan & NB_PLAN_WAITS)
        nb_buffer_add_string(&sentence, ". It does not stop at the end of its input, so each run "
                                        "is ended where it would wait at a terminal");
    nb_add_doubt(&sentence, best, guessed);
    return (char *)sentence.data;
}
