#include "harness/loaders/compiler/demangle.h"

#include "harness/base/memory.h"
#include "harness/runtime/sandbox/sandbox.h"

#include <string.h>

enum {
    DEMANGLING_SECONDS = 10
};

void nb_demangle_reason(nb_outcome *outcome, const char *folder) {
    const char *const said = strstr(outcome->reason, "undefined symbol: _Z");
    if (!said)
        return;
    const char *const start = strchr(said, '_');
    const size_t length = strcspn(start, " ,\n");
    char *const symbol = nb_format("%.*s", (int)length, start);
    char *const argv[] = {"c++filt", "--no-params", symbol, NULL};
    nb_finished finished = {0};
    if (nb_sandbox_run(&(nb_program){.argv = argv}, NULL, folder, DEMANGLING_SECONDS, &finished,
                       &(nb_error){""}) &&
        finished.exit_code == 0) {
        const char *const name = nb_buffer_string(&finished.output);
        nb_outcome_reword(outcome, "%.*s%.*s%s", (int)(start - outcome->reason), outcome->reason,
                          (int)strcspn(name, "\n"), name, start + length);
    }
    nb_finished_free(&finished);
    free(symbol);
}
