#include "harness/loaders/native/candidates.h"

#include "harness/base/memory.h"
#include "harness/loaders/compiler/tokens.h"

#include <stdlib.h>
#include <string.h>

void nb_candidates_add_described(nb_candidates *candidates, const nb_calling *calling) {
    nb_candidate *const added = &candidates->items[candidates->count++];
    *added = (nb_candidate){.credible = true};
    added->described = nb_calling_copy(calling, &added->texts);
}

static size_t source_that_mentions(const nb_submission *submission, const char *name) {
    size_t file = 0;
    while (nb_submission_owns(submission, file) &&
           !(nb_is_source_name(submission->names.items[file]) &&
             nb_mentions(submission->texts.items[file], name)))
        file++;
    return file;
}

size_t nb_file_that_is_called(const nb_submission *submission, const nb_functions *functions,
                              const char *call) {
    for (size_t i = 0; i < functions->count; i++)
        if (nb_mentions(call, functions->items[i].name))
            return functions->items[i].file;
    /* The compiler describes no template that the code itself does not use. */
    for (nb_token token = {call ? call : "", 0}; (token = nb_next_called_word(token)).length > 0;) {
        char *const name = nb_format("%.*s", (int)token.length, token.start);
        const size_t file = source_that_mentions(submission, name);
        free(name);
        if (nb_submission_owns(submission, file))
            return file;
    }
    return nb_submission_first_source(submission);
}

void nb_candidates_remove(nb_candidates *candidates, size_t index) {
    nb_candidate *const gone = &candidates->items[index];
    nb_strings_free(&gone->texts);
    free(gone->call);
    free(gone->setup);
    memmove(gone, gone + 1, (--candidates->count - index) * sizeof *gone);
}

void nb_candidates_clear(nb_candidates *candidates) {
    while (candidates->count > 0)
        nb_candidates_remove(candidates, candidates->count - 1);
    candidates->tentative = false;
}
