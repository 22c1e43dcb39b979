#include "harness/loaders/runner/runner.h"

#include "harness/base/memory.h"
#include "harness/loaders/describe.h"
#include "harness/loaders/input-form.h"
#include "harness/loaders/native/recogniser.h"
#include "harness/loaders/repeated-form.h"
#include "harness/loaders/runner/replies.h"
#include "harness/runtime/worker/greeting-records.h"
#include "harness/runtime/worker/runner-command.h"
#include "harness/runtime/worker/worker.h"

#include <string.h>

enum {
    LISTED_CALLS = 4
};

static const char *sought_by(const nb_calling *calling) {
    if (calling->put || nb_calling_seeks_trie(calling))
        return "dictionary";
    if (calling->suffix_array || nb_calling_follows(calling, "suffix-array"))
        return "suffix-array";
    return calling->index ? "index" : "matcher";
}

void nb_runner_add_arguments(nb_strings *argv, const nb_calling *calling) {
    char *const input = calling->input ? nb_form_single(calling->input) : NULL;
    const char *const given[][2] = {
        {"convention", calling->convention},
        {"stdin", input},
        {"arguments", calling->arguments},
        {"index", calling->index},
        {"suffix-array", calling->suffix_array},
        {"setup", calling->setup},
        {"call", calling->call},
        {"create", calling->create},
        {"put", calling->put},
        {"get", calling->get},
        {"delete", calling->remove},
        {"walk", calling->walk},
        {"longest-prefix", calling->longest_prefix},
        {"has-prefix", calling->has_prefix},
        {"size", calling->size},
        {"destroy", calling->destroy},
        {"assignment", nb_assignment_of(calling)},
    };
    nb_strings_add(argv, sought_by(calling));
    for (size_t i = 0; i < NB_COUNT(given); i++) {
        if (given[i][1]) {
            nb_strings_printf(argv, "--%s", given[i][0]);
            nb_strings_add(argv, given[i][1]);
        }
    }
    free(input);
}

/* The worker has found the lines sound, or has died of them. */
static bool greet(nb_subject *subject, nb_greeting *greeting, nb_error *error) {
    nb_worker *const worker = nb_worker_new(subject, NB_BUILD_TIMED, (nb_conditions){0});
    nb_buffer lines = {0};
    nb_outcome outcome;
    const bool ok = nb_worker_call(
        worker, &(nb_call){.request = NB_REQUEST_GREETING, .reply = &lines}, &outcome, error);
    if (ok && outcome.status != NB_STATUS_OK) {
        nb_worker_locate(worker, &outcome);
        subject->availability = outcome;
    }
    nb_runner_reply reply = {0};
    for (nb_reader reader = {.rest = nb_buffer_bytes(&lines)};
         reader.rest.length > 0 && !reader.failed;)
        nb_runner_read_line(&reply, greeting, nb_take_bytes(&reader));
    nb_runner_reply_free(&reply);
    nb_buffer_free(&lines);
    nb_worker_free(worker);
    return ok;
}

static void report_unrecognised(nb_subject *subject, const nb_greeting *greeting,
                                const nb_recogniser *recogniser) {
    nb_buffer tried = {0};
    for (size_t i = 0; i < nb_min(greeting->call_count, LISTED_CALLS); i++)
        nb_buffer_printf(&tried, "%s%.150s", i > 0 ? "; " : "", greeting->calls[i].description);
    nb_outcome_set(&subject->availability, NB_STATUS_COMPILE_ERROR,
                   "no %s was recognised; calls tried: %s. Say how to call it, as in %s",
                   recogniser->sought, tried.length > 0 ? nb_buffer_string(&tried) : "none",
                   recogniser->example_in_runner ? recogniser->example_in_runner
                                                 : recogniser->example);
    nb_buffer_free(&tried);
}

void nb_runner_pin_call(nb_subject *subject) {
    const char *const flags = subject->assumed ? strstr(subject->assumed, " --") : NULL;
    if (!flags)
        return;
    /* A doubt about the reading may follow the flags, as a sentence with no quotes. */
    const char *const quote = strrchr(flags, '\'');
    const char *const doubt = strstr(quote ? quote : flags, ". ");
    char *const before = subject->calling_flags;
    subject->calling_flags =
        nb_format("%s%.*s", before, (int)(doubt ? (size_t)(doubt - flags) : strlen(flags)), flags);
    free(before);
}

static bool choose_call(nb_subject *subject, const nb_greeting *greeting,
                        const nb_load_settings *settings, nb_error *error) {
    const nb_recogniser *const *each = settings->recognisers;
    while (*each && !((*each)->choose_in_runner && (*each)->applies(settings->calling)))
        each++;
    if (!*each) {
        nb_outcome_set(&subject->availability, NB_STATUS_COMPILE_ERROR,
                       "such code is recognised only in C and C++");
        return true;
    }
    nb_grounds grounds = NB_GROUNDS_NONE;
    if (greeting->call_count > 0 &&
        !(*each)->choose_in_runner(subject, greeting, settings->calling, &grounds, error))
        return false;
    if (grounds == NB_GROUNDS_NONE && subject->availability.status == NB_STATUS_OK)
        report_unrecognised(subject, greeting, *each);
    if (greeting->call_count > 0 && (greeting->calls[0].traits & NB_RUNNER_ASSIGNED))
        nb_runner_pin_call(subject);
    return true;
}

static void replace(char **string, const char *value) {
    free(*string);
    *string = nb_copy_string(value);
}

static bool describe(nb_subject *subject, const nb_greeting *greeting, nb_error *error) {
    char *const name = nb_copy_string(subject->name);
    const bool ok = nb_subject_describe(subject, error);
    free(subject->name);
    subject->name = name;
    subject->counts_alone = false;
    if (greeting->name[0])
        replace(&subject->summary, greeting->name);
    return ok;
}

static bool meet(nb_subject *subject, const nb_load_settings *settings, nb_greeting *greeting,
                 nb_error *error) {
    if (!greet(subject, greeting, error))
        return false;
    if (subject->availability.status != NB_STATUS_OK)
        return true;
    if (settings->calling->runner && greeting->language[0])
        replace(&subject->language, greeting->language);
    subject->why_no_steps = subject->why_no_counts = greeting->can & NB_RUNNER_COUNT
                                                         ? "its runner does not tell this count"
                                                         : "its runner does not say `can count`";
    subject->extent = greeting->extent;
    if (greeting->wraps && !choose_call(subject, greeting, settings, error))
        return false;
    return subject->availability.status != NB_STATUS_OK || describe(subject, greeting, error);
}

bool nb_runner_load(nb_subject *subject, const nb_load_settings *settings, nb_error *error) {
    if (subject->options.count > 0)
        return nb_fail(error, "%s is no plugin, so it takes no options", subject->name);
    if (!nb_form_suits_runner(settings->calling->input) ||
        !nb_form_suits_runner(settings->calling->arguments))
        return nb_fail(error, "--stdin or --arguments has a field that is only for C and C++");
    replace(&subject->objects[NB_BUILD_TIMED], NB_RUNNER_OBJECT);
    replace(&subject->objects[NB_BUILD_COUNTED], NB_RUNNER_OBJECT);
    subject->why_declined = "its runner declines it, it is over 64 MiB, or the way it is called "
                            "cannot pass it, as a line cannot hold a line break";
    nb_buffer flags = {0};
    nb_calling_add_flags(&flags, settings->calling);
    replace(&subject->calling_flags, nb_buffer_string(&flags));
    nb_buffer_free(&flags);
    nb_greeting *const greeting = nb_allocate(1, sizeof *greeting);
    const bool ok =
        subject->availability.status != NB_STATUS_OK || meet(subject, settings, greeting, error);
    free(greeting);
    if (!subject->summary) {
        subject->summary = nb_copy_string("");
        subject->citation = nb_copy_string("");
    }
    return ok;
}

const char *nb_runner_chosen_call(const nb_subject *subject) {
    static const char key[] = "call=";
    for (size_t i = 0; i < subject->options.count; i++)
        if (strncmp(subject->options.items[i], key, strlen(key)) == 0)
            return subject->options.items[i] + strlen(key);
    return "0";
}
