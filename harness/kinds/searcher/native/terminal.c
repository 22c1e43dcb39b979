#include "harness/kinds/searcher/native/terminal.h"

#include "harness/base/memory.h"
#include "harness/kinds/searcher/native/whole-program.h"
#include "harness/loaders/input-form.h"

static bool has_answer(const nb_probing *results) {
    for (size_t i = 0; i < NB_PROBE_COUNT; i++)
        if (results[i].answered)
            return true;
    return false;
}

/* A program that pauses for a key and then crashes is at fault at a terminal too. One that crashes
 * only for want of input survives a second round. */
static bool survives_more_input(nb_subject *subject, bool *survives, nb_error *error) {
    const char *const given = nb_subject_option(subject, "forms=");
    const char *const forms = given ? given : nb_usual_forms(nb_plan_of(subject));
    char *const twice = nb_format("%s%s", forms, forms + 1); /* Its line of arguments is empty. */
    const nb_strings before = nb_change_option(subject, "forms=", twice);
    nb_probing results[NB_PROBE_COUNT] = {0};
    const bool ok = nb_probes_run(subject, results, error);
    *survives = has_answer(results);
    for (size_t i = 0; i < NB_PROBE_COUNT; i++)
        nb_buffer_free(&results[i].printed);
    nb_restore_options(subject, before);
    free(twice);
    return ok;
}

bool nb_probe_at_terminal(nb_subject *subject, nb_probing *results, bool *waits, nb_error *error) {
    const unsigned plan = nb_plan_of(subject);
    *waits =
        (plan & NB_PLAN_LINES) && !(plan & (NB_PLAN_FILES | NB_PLAN_WAITS)) && !has_answer(results);
    if (!*waits)
        return true;
    char *const waiting = nb_format("%u", plan | NB_PLAN_WAITS);
    const nb_strings before = nb_change_option(subject, "plan=", waiting);
    const bool ok = (results[0].was_endless || survives_more_input(subject, waits, error)) &&
                    (!*waits || nb_probes_run(subject, results, error));
    nb_restore_options(subject, before);
    free(waiting);
    return ok;
}

void nb_make_waiting(nb_candidate *program) {
    program->plan |= NB_PLAN_WAITS;
    if (!program->described.input)
        return;
    nb_strings_printf(&program->texts, "%s" NB_FORM_WAIT, program->described.input);
    program->described.input = program->texts.items[program->texts.count - 1];
}
