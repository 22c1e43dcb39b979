#include "harness/cli/gate-subject.h"

#include "harness/base/escape.h"
#include "harness/base/memory.h"
#include "harness/cli/domain-flags.h"
#include "harness/cli/gating.h"
#include "harness/cli/project-flags.h"
#include "harness/engines/verify/options.h"
#include "harness/jobs/gate/inputs.h"
#include "harness/jobs/gate/provenance.h"
#include "harness/results/allowed.h"

/* The work tree as a whole is named by no word. */
static void spell_side(nb_strings *words, const nb_side *side, const char *target) {
    if (nb_side_revision(side))
        nb_strings_printf(words, "%s%s%s", side->revision.name, target ? ":" : "",
                          target ? target : "");
    else if (target)
        nb_strings_printf(words, "%s%s", target[0] == '-' ? "./" : "", target);
}

/* The command that gates the subject again, without the flags of its input. */
static nb_buffer replay_start(const nb_gating *gating, nb_gated_subject subject) {
    static const nb_flag kept[] = {{"threshold", "", ""},     {"tolerance", "", ""},
                                   {"timeout", "", ""},       {"memory-limit", "", ""},
                                   {"allow", "", ""},         {.name = "zeroed-heap"},
                                   {.name = "counters-only"}, {0}};
    const nb_flag *const groups[] = {nb_calling_flags, nb_building_flags, nb_domain_flags, kept};
    nb_strings words = {0};
    spell_side(&words, gating->old, subject.old_target);
    spell_side(&words, gating->new, subject.new_target);
    for (size_t i = 0; i < NB_COUNT(groups); i++)
        nb_flags_spell(gating->arguments, groups[i], &words);
    nb_buffer command = {0};
    nb_buffer_add_string(&command, "needlebench gate");
    for (size_t i = 0; i < words.count; i++) {
        nb_buffer_add_byte(&command, ' ');
        nb_escape_shell(&command, words.items[i]);
    }
    nb_strings_free(&words);
    return command;
}

/* A finding keeps its `verify` command, unless that names a copy which is gone by then. */
static void set_replays(const nb_gating *gating, nb_gated_subject subject, size_t first) {
    nb_buffer command = replay_start(gating, subject);
    const size_t start = command.length;
    const char *const seed = nb_flag_value(gating->arguments, "seed");
    for (size_t i = first; i < gating->changes->count; i++) {
        nb_change *const change = &gating->changes->items[i];
        const bool is_finding = change->check == NB_CHECK_VERIFY;
        if (change->passed || (is_finding && !nb_side_revision(gating->new)))
            continue;
        nb_buffer_truncate(&command, start);
        if (is_finding)
            nb_buffer_printf(&command, " --no-search%s%s", seed ? " --seed " : "",
                             seed ? seed : "");
        else if (change->head.input[0])
            nb_buffer_printf(&command, " --no-verify --no-search %s", change->head.input);
        nb_change_set_replay(change, nb_buffer_string(&command));
    }
    nb_buffer_free(&command);
}

void nb_gate_deleted(const nb_gating *gating, const char *target) {
    const nb_row_head head = nb_row_head_new(NB_ROW_COUNT, target, NULL);
    nb_measurement old = nb_measurement_new(&head);
    nb_change_fail(nb_changes_add(gating->changes, &old, NULL, &(nb_standards){0}),
                   "its file was deleted; if that is meant, name the others with --algorithm");
    nb_measurement_free(&old);
    set_replays(gating, (nb_gated_subject){0}, gating->changes->count - 1);
}

void nb_gate_note(const nb_gating *gating, const char *target, const char *words) {
    char *const note = nb_format("%s %s.", target, words);
    nb_results_note(&gating->changes->results, note);
    free(note);
}

/* Both sides are held to the new side's domain, with the command line's on top. */
static bool set_domain(const nb_arguments *arguments, nb_subject *old, nb_subject *new,
                       nb_gate_options *options, nb_error *error) {
    nb_strings words = {0};
    nb_flag_list(arguments, "allow", &words);
    const bool ok = (words.count == 0 || nb_allowed_parse(&words, &new->allowed, error)) &&
                    nb_domain_read(arguments, &options->domain, error) &&
                    nb_domain_add_subject(&options->domain, new, error);
    nb_strings_free(&words);
    options->allowed = new->allowed;
    new->alphabet = options->domain.alphabet_text;
    new->where = options->domain.where;
    if (old) {
        old->allowed = new->allowed;
        old->alphabet = new->alphabet;
        old->where = new->where;
    }
    return ok;
}

static bool gate_loaded(const nb_gating *gating, const nb_arguments *arguments, nb_subject *old,
                        nb_subject *new, bool same_code, nb_error *error) {
    nb_gate_options options = {.counters_only = nb_has_flag(arguments, "counters-only"),
                               .progress = gating->progress,
                               .verifies = !nb_has_flag(arguments, "no-verify"),
                               .searches = !nb_has_flag(arguments, "no-search"),
                               .same_code = same_code};
    nb_selection flags;
    bool ok = nb_selection_read_flags(arguments, &flags, error) &&
              nb_standards_read(arguments, &options.standards, error) &&
              set_domain(arguments, old, new, &options, error);
    options.conditions = flags.conditions;
    options.verify_seconds =
        nb_has_flag(arguments, "timeout") ? flags.conditions.seconds : NB_VERIFY_SECONDS;
    nb_results_set_seed(&gating->changes->results, flags.conditions.seed);
    ok = ok && nb_gate_pair(old, new, &flags.input, &options, gating->changes, error);
    nb_tolerances_free(&options.standards.tolerances);
    nb_selection_free(&flags);
    return ok;
}

static bool are_isolated(const nb_side_subject *old, const nb_side_subject *new, nb_error *error) {
    return nb_check_isolation(nb_side_as_built(old), nb_side_as_built(new), error) &&
           nb_check_isolation(nb_side_as_built(new), nb_side_as_built(old), error);
}

/* A project's own build may read files that no compiler reports. */
static bool are_the_same(const nb_side_subject *old, const nb_side_subject *new) {
    if (!old->subject || old->own_build.build || new->own_build.build)
        return false;
    return nb_bytes_equal(nb_buffer_bytes(&old->settings), nb_buffer_bytes(&new->settings)) &&
           nb_have_same_inputs(old->subject, new->subject);
}

static bool has_compared(const nb_changes *changes, size_t first) {
    for (size_t i = first; i < changes->count; i++)
        if (nb_change_is_compared(&changes->items[i]))
            return true;
    return false;
}

/* The sides are checked again at the end, since a build that was made later may have read more. */
static bool gate_both(const nb_gating *gating, nb_gated_subject subject, const nb_side_subject *old,
                      const nb_side_subject *new, nb_error *error) {
    if (new->subject->named &&new->subject->availability.status == NB_STATUS_COMPILE_ERROR)
        return nb_fail(error, "the new side, %s, cannot be built: %s", new->subject->name,
                       new->subject->availability.reason);
    const bool same_code = are_the_same(old, new);
    const bool runs = new->subject->availability.status == NB_STATUS_OK;
    /* A search of the repository also finds files that were never meant to be built alone. */
    if (same_code && subject.only_if_changed && !runs && !new->subject->named) {
        nb_gate_note(gating, subject.new_target, "runs on neither side, so it is not compared");
        return true;
    }
    if (same_code && subject.only_if_changed && runs) {
        gating->changes->unchanged = true;
        if (new->subject->named)
            nb_gate_note(gating, subject.new_target, "has not changed, so it is not compared");
        return true;
    }
    const nb_project_subject *described =
        nb_project_subject_named(gating->project, subject.new_target);
    described = described ? described : new->subject->named;
    const size_t first = gating->changes->count;
    nb_arguments merged = {0};
    const bool ok =
        (!described || nb_arguments_with_project(gating->arguments, described, &merged, error)) &&
        gate_loaded(gating, described ? &merged : gating->arguments, old->subject, new->subject,
                    same_code, error) &&
        are_isolated(old, new, error);
    set_replays(gating, subject, first);
    gating->changes->incomplete |= old->subject && !has_compared(gating->changes, first);
    nb_arguments_free(&merged);
    return ok;
}

bool nb_gate_subject(const nb_gating *gating, nb_gated_subject subject, nb_error *error) {
    /* A subject that the old revision describes is not new. Its file may never have been committed,
     * and it would then pass as new every time. */
    const bool was_described = nb_project_subject_named(&gating->old->project, subject.old_target);
    nb_side_subject old = {gating->old, subject.old_target,
                           .may_lack_it = subject.may_be_new && !was_described};
    nb_side_subject new = {gating->new, subject.new_target, .may_lack_it = subject.may_be_deleted};
    bool ok = nb_side_load(&old, gating->arguments,
                           nb_project_subject_named(gating->project, old.target), error) &&
              nb_side_load(&new, gating->arguments,
                           nb_project_subject_named(gating->project, new.target), error) &&
              are_isolated(&old, &new, error);
    if (ok && new.subject)
        ok = gate_both(gating, subject, &old, &new, error);
    else if (ok && old.subject)
        nb_gate_deleted(gating, subject.new_target);
    else if (ok)
        nb_gate_note(gating, subject.new_target, "is in neither revision");
    nb_side_subject_free(&old);
    nb_side_subject_free(&new);
    return ok;
}
