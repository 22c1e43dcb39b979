#include "harness/kinds/searcher/native/whole-program.h"

#include "harness/kinds/searcher/search.h"

#include <stdlib.h>
#include <string.h>

nb_strings nb_change_option(nb_subject *subject, const char *start, const char *value) {
    const nb_strings before = subject->options;
    subject->options = (nb_strings){0};
    for (size_t i = 0; i < before.count; i++)
        if (strncmp(before.items[i], start, strlen(start)) != 0)
            nb_strings_add(&subject->options, before.items[i]);
    nb_strings_printf(&subject->options, "%s%s", start, value);
    return before;
}

/* The input travels as the text of a search, with a form that has nothing else. */
nb_strings nb_allow_any_input(nb_subject *program, const nb_subject *model, const char *arguments) {
    const char *const call = nb_subject_option(model, "call=");
    const nb_strings before = program->options;
    program->options = (nb_strings){0};
    nb_strings_printf(&program->options, "call=%s", call ? call : "0");
    nb_strings_printf(&program->options, "plan=%d", NB_PLAN_RAW | NB_PLAN_LINES);
    if (!program->hooks.runner)
        nb_strings_printf(&program->options, "forms=%s\n{text}", arguments ? arguments : "");
    return before;
}

void nb_restore_options(nb_subject *subject, nb_strings before) {
    nb_strings_free(&subject->options);
    subject->options = before;
}

bool nb_run_for_output(nb_worker *worker, nb_bytes text, nb_bytes pattern, nb_buffer *printed,
                       nb_outcome *outcome, nb_error *error) {
    const nb_case asked = {
        text, pattern, {NB_PLACE_LENIENT, .stop_after = NB_RAW_LONGEST, .keep = NB_RAW_LONGEST}};
    nb_answers answers = {0};
    const bool ok = nb_worker_search(worker, &asked, 1, NULL, &answers, error);
    if (ok)
        *outcome = nb_answers_outcome(&answers, 0, nb_worker_subject(worker));
    for (size_t i = NB_RAW_OUTPUT; ok && answers.count == 1 && i < answers.items[0].kept; i++)
        nb_buffer_add_byte(printed, (uint8_t)answers.items[0].offsets[i]);
    nb_answers_free(&answers);
    return ok;
}

bool nb_run_whole_program(nb_worker *worker, nb_bytes input, nb_buffer *printed,
                          nb_outcome *outcome, nb_error *error) {
    return nb_run_for_output(worker, input, nb_bytes_of("unused"), printed, outcome, error);
}
