#include "harness/kinds/searcher/native/writing.h"

#include "harness/base/memory.h"
#include "harness/base/template.h"
#include "harness/loaders/compiler/tokens.h"
#include "harness/loaders/native/structure.h"

/* Moving the text into a parameter keeps its bytes where the meter watches them. */
static char *expression_of(const nb_candidate *candidate) {
    const char *const call = candidate->call;
    if (!call)
        return nb_copy_string("nb_main(nb_job->argc, nb_job->argv)");
    nb_token token = {call, 0};
    while (candidate->moves && !nb_token_is(token, "text"))
        token = nb_next_token(token);
    return candidate->moves ? nb_format("%.*snb_moved(text)%s", (int)(token.start - call), call,
                                        token.start + token.length)
                            : nb_copy_string(call);
}

/* A macro may use its argument twice, so the text is not moved in a call that has one. */
static void write_check_of_strings(nb_buffer *out, const char *setup, const char *call) {
    nb_buffer_printf(out, "NB_CHECK_STRINGS(%s; (void)(%s);)\n", setup, call);
    for (nb_token token = {call, 0}; (token = nb_next_called_word(token)).length > 0;)
        nb_buffer_printf(out,
                         "#ifdef %.*s\n#undef nb_moved\n#define nb_moved(string) string\n#endif\n",
                         (int)token.length, token.start);
}

/* A call's own variables hide globals of the same names, so nb_global reaches those by pointers. */
static void write_global_pointers(nb_buffer *out, const char *code, size_t number) {
    for (nb_token token = {code, 0}; (token = nb_next_called_word(token)).length > 0;) {
        if (!nb_token_is(token, "nb_global"))
            continue;
        const nb_token word = nb_next_token(nb_next_token(token));
        char *const name = nb_format("%.*s", (int)word.length, word.start);
        nb_buffer_printf(out,
                         "#ifndef nb_has_%s\n#define nb_has_%s\n#line 1 \"<call %zu>\"\n"
                         "NB_GLOBAL_POINTER(%s)\n#endif\n",
                         name, name, number, name);
        free(name);
    }
}

static bool write_call(nb_buffer *out, const nb_candidate *candidate, const char *setup,
                       const char *call, size_t number, nb_error *error) {
    char *const numeral = nb_format("%zu", number);
    char *const query = nb_format("NB_STRUCTURE_QUERY(%zu)", number);
    const bool index = candidate->described.index;
    /* A setup that is given the text, or follows the building of an index, is part of the search.
     */
    const char *const prepared = !candidate->setup || index   ? ""
                                 : nb_mentions(setup, "text") ? "nb_job->prepared(0);"
                                                              : "nb_job->prepared(1);";
    const nb_slot slots[] = {
        {"@NUMBER@", numeral},
        {"@STRUCTURE@", index ? query : ""},
        {"@INPUT@", candidate->strings ? "NB_STRINGS" : "NB_POINTERS"},
        {"@SETUP@", setup},
        {"@PREPARED@", prepared},
        {"@CALL@", call},
        {0},
    };
    write_global_pointers(out, setup, number);
    write_global_pointers(out, call, number);
    if (candidate->only_strings)
        write_check_of_strings(out, setup, candidate->call);
    const bool ok =
        nb_template_fill(out, "harness/kinds/searcher/native/templates/call.in", slots, error);
    free(query);
    free(numeral);
    return ok;
}

static bool write_index(nb_buffer *out, const nb_candidate *candidate, size_t number,
                        nb_error *error) {
    const nb_calling *const calling = &candidate->described;
    const nb_described_call calls[] = {{"index", calling->index, false},
                                       {"destroy", calling->destroy, false}};
    char *const query = nb_format("%s; %s", calling->setup ? calling->setup : "", calling->call);
    const nb_structure_description description = {
        "index", "text", "n", "nb_int", calls, NB_COUNT(calls), query, .frees = calling->destroy};
    char *const setup = nb_structure_code(candidate->setup, "index", number);
    char *const call = nb_structure_code(candidate->call, "index", number);
    const bool ok = nb_structure_write(out, &description, number, error) &&
                    write_call(out, candidate, setup, call, number, error);
    free(call);
    free(setup);
    free(query);
    return ok;
}

bool nb_write_search(nb_buffer *out, const nb_candidate *candidate, size_t number,
                     nb_error *error) {
    if (candidate->described.index)
        return write_index(out, candidate, number, error);
    char *const call = expression_of(candidate);
    const bool ok =
        write_call(out, candidate, candidate->setup ? candidate->setup : "", call, number, error);
    free(call);
    return ok;
}
