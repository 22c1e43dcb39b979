/* Loads foreign code, by the steps that foreign.h draws. It is asked last, since it takes whatever
 * source is no plugin. */
#include "harness/base/home.h"
#include "harness/base/memory.h"
#include "harness/loaders/compiler/demangle.h"
#include "harness/loaders/compiler/instruction-sets.h"
#include "harness/loaders/compiler/tokens.h"
#include "harness/loaders/compiler/uses.h"
#include "harness/loaders/describe.h"
#include "harness/loaders/loader.h"
#include "harness/loaders/native/adapter.h"
#include "harness/loaders/native/clashes.h"
#include "harness/loaders/native/described.h"
#include "harness/loaders/native/missing-returns.h"
#include "harness/loaders/native/recogniser.h"
#include "harness/loaders/native/stand-ins.h"

#include <string.h>

enum {
    LISTED_FUNCTIONS = 12
};

/* A file that only includes a header which was not found is left to the compiler, which names it.
 */
static bool is_blank(const nb_submission *submission) {
    for (size_t i = 0; i < submission->names.count; i++)
        if (nb_next_token((nb_token){submission->texts.items[i], 0}).length > 0 ||
            strstr(submission->texts.items[i], "#include \""))
            return false;
    return true;
}

static void ask_for_call(nb_outcome *outcome, const char *problem, const nb_foreign *self) {
    const nb_functions *const functions = &self->functions;
    nb_buffer names = {0};
    for (size_t i = 0; i < nb_min(functions->count, LISTED_FUNCTIONS); i++)
        nb_buffer_printf(&names, "%s%.40s", i > 0 ? ", " : "", functions->items[i].name);
    nb_outcome_set(outcome, NB_STATUS_COMPILE_ERROR,
                   "%.300s; functions found: %s. Say how to call it, as in %s", problem,
                   names.length ? nb_buffer_string(&names) : "none", self->example);
    nb_buffer_free(&names);
}

static bool check_processor(nb_subject *subject, const char *instruction_set, nb_error *error) {
    nb_strings flags = {0};
    nb_strings_add(&flags, instruction_set);
    const bool ok = nb_check_instruction_sets(&flags, &subject->availability, error);
    nb_strings_free(&flags);
    return ok;
}

/* Whoever names a file of intrinsics wants them compiled, so their flag is found by trying. */
static bool compile_timed(nb_subject *subject, nb_error_places *places, nb_error *error) {
    nb_foreign *const self = subject->loader_data;
    nb_outcome *const outcome = &subject->availability;
    for (;;) {
        bool replaced = false;
        if (!nb_project_compile(self->project, subject, NB_BUILD_TIMED, nb_adapter_gather, outcome,
                                places, error) ||
            !nb_replace_absent_header(self, outcome, places, &replaced, error))
            return false;
        if (replaced)
            continue;
        const char *const next = nb_next_instruction_set(outcome, self->instruction_set);
        if (!next)
            return outcome->status != NB_STATUS_OK || !self->instruction_set ||
                   check_processor(subject, self->instruction_set, error);
        self->instruction_set = next;
    }
}

/* Compiles the timed build, without any guessed calls that the compiler refuses. */
static bool compile_candidates(nb_subject *subject, bool guessed, nb_error *error) {
    nb_foreign *const self = subject->loader_data;
    nb_outcome *const outcome = &subject->availability;
    free(subject->objects[NB_BUILD_TIMED]);
    subject->objects[NB_BUILD_TIMED] = NULL;
    self->chosen = 0;
    for (;;) {
        nb_error_places places;
        if (!compile_timed(subject, &places, error))
            return false;
        const size_t before = self->candidates.count;
        for (size_t i = before; i-- > 0;)
            if (nb_adapter_has_error_in_call(&places, i))
                nb_candidates_remove(&self->candidates, i);
        if (self->candidates.count == before)
            return true;
        if (!guessed) {
            ask_for_call(outcome, outcome->reason, self);
            return true;
        }
    }
}

/* One recogniser's turn at a subject. */
typedef struct {
    const nb_recogniser *recogniser;
    const nb_calling *given;
    nb_calling calling; /* what was given, and what the recogniser added */
} attempt;

static void propose(const attempt *turn, const nb_foreign *self, size_t round,
                    nb_candidates *candidates) {
    turn->recogniser->propose(candidates, &self->submission, &self->functions, &turn->calling,
                              round);
}

static bool has_round(const attempt *turn, const nb_foreign *self, size_t round) {
    nb_candidates candidates = {0};
    propose(turn, self, round, &candidates);
    const bool any = candidates.count > 0;
    nb_candidates_clear(&candidates);
    return any;
}

static bool try_round(const attempt *turn, nb_subject *subject, size_t round, nb_grounds *grounds,
                      nb_error *error) {
    nb_foreign *const self = subject->loader_data;
    propose(turn, self, round, &self->candidates);
    free(subject->assumed);
    subject->assumed = NULL;
    *grounds = NB_GROUNDS_NONE;
    if (!compile_candidates(subject, !nb_calling_has_calls(&turn->calling), error))
        return false;
    /* A call, or a template that only a call uses, may need more of the library than the code. */
    if (subject->availability.status != NB_STATUS_OK && self->short_library &&
        !self->candidates.tentative) {
        self->short_library = false;
        return try_round(turn, subject, round, grounds, error);
    }
    return subject->availability.status != NB_STATUS_OK || self->candidates.count == 0 ||
           turn->recogniser->choose(subject, &turn->calling, turn->given, grounds, error);
}

/* The rounds of a given call are ways to pass its input, and the first that compiles is taken. */
static bool try_given(const attempt *turn, nb_subject *subject, nb_grounds *grounds,
                      nb_error *error) {
    const nb_foreign *const self = subject->loader_data;
    nb_outcome refusal = {.status = NB_STATUS_COMPILE_ERROR};
    for (size_t round = 0; round == 0 || has_round(turn, self, round); round++) {
        if (!try_round(turn, subject, round, grounds, error))
            return false;
        if (subject->availability.status == NB_STATUS_OK)
            return true;
        if (!self->candidates.tentative)
            refusal = subject->availability;
    }
    subject->availability = refusal;
    return true;
}

/* Leaves the subject as the first round with the best grounds made it. The first is compiled even
 * if it has no candidates, since a compile error says more than that nothing was recognised. */
static bool try_rounds(const nb_recogniser *recogniser, nb_subject *subject,
                       const nb_calling *given, nb_grounds *best, nb_error *error) {
    nb_foreign *const self = subject->loader_data;
    self->example = recogniser->example;
    attempt turn = {recogniser, given, *given};
    if (recogniser->prepare && !recogniser->prepare(&self->submission, &turn.calling, error))
        return false;
    if (given->call)
        return try_given(&turn, subject, best, error);
    if (!try_round(&turn, subject, 0, best, error))
        return false;
    if (subject->availability.status != NB_STATUS_OK)
        return true;
    size_t best_round = 0;
    size_t round = 0;
    while (*best < NB_GROUNDS_ANSWERS && has_round(&turn, self, round + 1)) {
        nb_grounds grounds = NB_GROUNDS_NONE;
        if (!try_round(&turn, subject, ++round, &grounds, error))
            return false;
        if (grounds > *best) {
            *best = grounds;
            best_round = round;
        }
    }
    return best_round == round || try_round(&turn, subject, best_round, best, error);
}

/* Leaves the subject as the first recogniser with the best grounds made it. */
static bool try_recognisers(nb_subject *subject, const nb_load_settings *settings, nb_grounds *best,
                            nb_error *error) {
    const nb_recogniser *const *const recognisers = settings->recognisers;
    const nb_recogniser *winner = NULL;
    const nb_recogniser *latest = NULL;
    for (size_t i = 0; recognisers[i] && *best < NB_GROUNDS_ANSWERS; i++) {
        if (!recognisers[i]->applies(settings->calling))
            continue;
        nb_grounds grounds = NB_GROUNDS_NONE;
        latest = recognisers[i];
        if (!try_rounds(latest, subject, settings->calling, &grounds, error))
            return false;
        if (!winner || grounds > *best) {
            *best = grounds;
            winner = latest;
        }
    }
    return winner == latest || try_rounds(winner, subject, settings->calling, best, error);
}

static void report_unrecognised(nb_subject *subject, const nb_load_settings *settings) {
    const nb_recogniser *const *const recognisers = settings->recognisers;
    const nb_foreign *const self = subject->loader_data;
    nb_buffer problem = {0};
    for (size_t i = 0; recognisers[i]; i++)
        if (recognisers[i]->applies(settings->calling))
            nb_buffer_printf(&problem, "%s %s", problem.length == 0 ? "no" : " or",
                             recognisers[i]->sought);
    nb_buffer_add_string(&problem, " was recognised");
    ask_for_call(&subject->availability, nb_buffer_string(&problem), self);
    nb_buffer_free(&problem);
}

/* A header that a recogniser supplies must be there before the compiler can miss it. */
static bool supply_headers(const nb_foreign *self, const nb_load_settings *settings,
                           nb_error *error) {
    for (const nb_recogniser *const *each = settings->recognisers; *each; each++) {
        nb_calling calling = *settings->calling;
        if ((*each)->prepare && (*each)->applies(&calling) &&
            !(*each)->prepare(&self->submission, &calling, error))
            return false;
    }
    return true;
}

/* The calls were tried unoptimised, in case one of them used a missing value. */
static bool settle_missing_returns(nb_subject *subject, bool untimed, nb_error *error) {
    nb_foreign *const self = subject->loader_data;
    if (!nb_settle_missing_returns(subject, error))
        return false;
    if (untimed && nb_uses_missing_value(self))
        return true;
    self->optimised_regardless = true;
    free(subject->objects[NB_BUILD_TIMED]);
    subject->objects[NB_BUILD_TIMED] = NULL;
    nb_error_places places;
    return compile_timed(subject, &places, error);
}

static bool find_call(nb_subject *subject, const nb_load_settings *settings, nb_error *error) {
    nb_foreign *const self = subject->loader_data;
    nb_outcome *const outcome = &subject->availability;
    nb_grounds grounds = NB_GROUNDS_NONE;
    /* A project is not copied, but a recogniser may still supply headers. */
    if (!(self->project ? (self->submission.folder = nb_scratch_folder(error)) != NULL
                        : nb_submission_write(&self->submission, error)) ||
        !supply_headers(self, settings, error) ||
        !nb_describe_functions(self, settings->calling, error) ||
        !try_recognisers(subject, settings, &grounds, error))
        return false;
    if (outcome->status == NB_STATUS_OK && grounds == NB_GROUNDS_NONE)
        report_unrecognised(subject, settings);
    if (outcome->status == NB_STATUS_OK && self->may_lack_value &&
        !settle_missing_returns(subject, settings->untimed, error))
        return false;
    if (outcome->status != NB_STATUS_OK)
        return true;
    if (!nb_subject_describe(subject, error))
        return false;
    nb_demangle_reason(outcome, self->submission.folder);
    if (outcome->status == NB_STATUS_COMPILE_ERROR &&
        (!nb_lacks_definition(outcome) || nb_calling_has_calls(settings->calling)))
        ask_for_call(outcome, outcome->reason, self);
    return true;
}

static void note_compiled(nb_subject *subject, const char *how, const char *what, const char *why) {
    char *const before = subject->assumed;
    subject->assumed = nb_format("%s%scompiled %s %.100s, which %s", before ? before : "",
                                 before ? "; " : "", how, what, why);
    free(before);
}

static void note_how_compiled(nb_subject *subject) {
    const nb_foreign *const self = subject->loader_data;
    if (self->instruction_set)
        note_compiled(subject, "with", self->instruction_set, "its intrinsics need");
    if (self->cxx_standard)
        note_compiled(subject, "with", self->cxx_standard, "it needs in place of gnu++17");
    if (self->submission.misnamed)
        note_compiled(subject, "as", "C++", "it is although its name ends in .c");
    if (self->may_lack_value && !self->optimised_regardless)
        note_compiled(subject, "with", "-O0",
                      "its author probably used, since a function lacks a return");
    if (self->usual_headers)
        note_compiled(subject, "with", "the usual headers", "an online judge supplies");
    for (size_t i = 0; i < self->hidden_names.count; i++)
        note_compiled(subject, "without the library's", self->hidden_names.items[i],
                      nb_why_hidden(self->hidden_names.items[i]));
    for (size_t i = 0; i < self->absent_headers.count; i++) {
        const char *const header = self->absent_headers.items[i];
        note_compiled(subject, nb_stand_in_for(header) ? "with a stand-in for" : "without", header,
                      "was not found");
    }
}

/* Whoever grades cannot choose the flags, and so is told only of --with. */
static void advise_on_missing_files(nb_outcome *outcome, bool is_submission) {
    if (nb_lacks_header(outcome) ? is_submission : nb_lacks_definition(outcome))
        nb_outcome_reword(outcome,
                          "%.700s\nIf the course supplies the header or source that is missing, "
                          "give it with --with FILE",
                          outcome->reason);
    else if (nb_lacks_header(outcome))
        nb_outcome_reword(
            outcome,
            "%.700s\nConfined code sees only the headers in its own folder and below. "
            "If it is your own, give --cflags, as in --cflags -I., and it is compiled "
            "where it lies",
            outcome->reason);
}

static bool read_and_find_call(nb_subject *subject, const nb_load_settings *settings,
                               nb_error *error) {
    nb_foreign *const self = subject->loader_data;
    nb_error fault;
    if (!(self->project ? nb_project_read(self->project, subject->source, &self->submission, &fault)
                        : nb_submission_read(&self->submission, subject->source, &fault)))
        nb_outcome_set(&subject->availability, NB_STATUS_COMPILE_ERROR, "%s", fault.message);
    else if (!nb_calling_has_calls(settings->calling) && is_blank(&self->submission))
        nb_outcome_set(&subject->availability, NB_STATUS_COMPILE_ERROR,
                       "it is empty: there is no C or C++ function, and no nb_descriptor");
    else if (!nb_submission_add_course(&self->submission, settings->calling->with, error))
        return false;
    else if (self->submission.supplied > 0 &&
             !nb_submission_owns(&self->submission, nb_submission_first_source(&self->submission)))
        nb_outcome_set(&subject->availability, NB_STATUS_COMPILE_ERROR,
                       "it has no source but those that the course supplies, which replace it");
    else
        return find_call(subject, settings, error);
    return true;
}

static bool load(nb_subject *subject, const nb_load_settings *settings, nb_error *error) {
    if (subject->options.count > 0)
        return nb_fail(error, "%s is no plugin, so it takes no options", subject->name);
    if (settings->calling->with && nb_building_is_project(settings->building))
        return nb_fail(error, "--with is for confined code; a project has --sources and --cflags");
    nb_foreign *const self = subject->loader_data = nb_allocate(1, sizeof *self);
    subject->source = nb_copy_string(subject->name);
    const bool is_submission = subject->confined;
    subject->confined = true;
    subject->why_no_counts = "it searches a copy of the text that could not be followed";
    subject->why_declined = "it declines it, or the way it is called cannot pass it, as a C string "
                            "cannot hold a NUL";
    nb_buffer flags = {0};
    nb_calling_add_flags(&flags, settings->calling);
    subject->calling_flags = nb_copy_string(nb_buffer_string(&flags));
    nb_buffer_free(&flags);
    if (nb_building_is_project(settings->building) &&
        !(self->project = nb_project_open(subject, settings->building, error)))
        return false;
    const bool ok = subject->availability.status != NB_STATUS_OK ||
                    read_and_find_call(subject, settings, error);
    if (subject->availability.status == NB_STATUS_OK)
        note_how_compiled(subject);
    else if (subject->availability.status == NB_STATUS_COMPILE_ERROR &&
             self->absent_headers.count > 0)
        nb_outcome_reword(&subject->availability, "%.300sGoing on regardless gave:\n%.400s",
                          nb_buffer_string(&self->absences), subject->availability.reason);
    if (subject->availability.status == NB_STATUS_COMPILE_ERROR && !self->project &&
        (self->has_lasting_clash || nb_is_of_dialect(&subject->availability)))
        nb_note_may_compile_elsewhere(&subject->availability);
    if (subject->confined)
        advise_on_missing_files(&subject->availability, is_submission);
    free(subject->name);
    subject->name = nb_copy_string(subject->source);
    subject->counts_alone = false;
    if (!subject->summary) {
        subject->summary = nb_copy_string("");
        subject->citation = nb_copy_string("");
    }
    return ok;
}

static void free_foreign(void *loader_data) {
    nb_foreign *const foreign = loader_data;
    if (!foreign)
        return;
    nb_candidates_clear(&foreign->candidates);
    nb_functions_free(&foreign->functions);
    nb_strings_free(&foreign->absent_headers);
    nb_buffer_free(&foreign->absences);
    nb_strings_free(&foreign->hidden_names);
    nb_submission_free(&foreign->submission);
    nb_project_free(foreign->project);
    free(foreign);
}

static bool make_build(nb_subject *subject, nb_build build, nb_outcome *outcome, nb_error *error) {
    const nb_foreign *const self = subject->loader_data;
    if (self->project) {
        nb_strings flags = {0};
        nb_adapter_add_counting_flags(self, &flags);
        nb_project_count_with(self->project, &flags);
        nb_strings_free(&flags);
    }
    return nb_project_compile(self->project, subject, build, nb_adapter_gather, outcome, NULL,
                              error);
}

static bool list_uses(const nb_subject *subject, nb_strings *names, nb_error *error) {
    return nb_list_used_functions(subject, nb_adapter_gather, names, error);
}

static nb_acceptance takes(nb_target target) {
    if (nb_is_source_name(target.text) || nb_is_header_name(target.text) ||
        nb_is_folder(target.text))
        return NB_TAKES;
    return target.is_path ? NB_TAKES_IF_NO_OTHER : NB_DECLINES;
}

const nb_loader nb_native_loader = {
    .rank = 90,
    .takes = takes,
    .load = load,
    .hooks = {.build = make_build, .uses = list_uses, .free = free_foreign},
};
