#include "harness/kinds/dictionary/worker/word-file.h"

#include "harness/base/memory.h"
#include "harness/kinds/dictionary/native/plan.h"
#include "harness/loaders/native/worker/fresh.h"
#include "harness/loaders/native/worker/lifetime.h"
#include "harness/runtime/worker/child/channel.h"
#include "harness/runtime/worker/child/meter.h"

#include <setjmp.h>
#include <stdio.h>
#include <stdio_ext.h>
#include <string.h>

static nb_buffer text;
static bool has_changed;

/* Of a main that reads the file. */
static struct {
    struct nb_job *job; /* NULL if some other function does */
    nb_operation_call *call;
    FILE *input;
    jmp_buf asked;
    bool has_ended;
} program;

/* Main is left with its files open. The code's fclose passes over the job's inputs, so that they
 * can be closed here whether it has called that or not. */
static void *open_words(void) {
    FILE *const file = fmemopen(text.data, text.length, "r");
    for (size_t i = 0; program.job && i < NB_COUNT(program.job->nb_inputs); i++)
        if (!program.job->nb_inputs[i])
            return program.job->nb_inputs[i] = file;
    return file;
}

static ssize_t leave_main(void *cookie, char *bytes, size_t wanted) {
    (void)cookie;
    (void)bytes;
    (void)wanted;
    longjmp(program.asked, 1);
}

static void prepare_for_main(struct nb_job *job) {
    static char buffer[BUFSIZ];
    program.job = job;
    program.input = fopencookie(NULL, "r", (cookie_io_functions_t){.read = leave_main});
    if (!program.input)
        nb_die(NB_STATUS_OUT_OF_MEMORY, "there is no room for the standard streams", 0);
    setvbuf(program.input, buffer, _IOFBF, sizeof buffer);
    __fsetlocking(program.input, FSETLOCKING_BYCALLER); /* since no read returns to unlock it */
}

static void run_main(struct nb_access *access) {
    FILE *const usual_input = stdin;
    stdin = program.input;
    program.has_ended = false;
    if (setjmp(program.asked) == 0) {
        program.call(access);
        program.has_ended = true;
    }
    stdin = usual_input;
    for (size_t i = 0; i < NB_COUNT(program.job->nb_inputs); i++) {
        if (program.job->nb_inputs[i])
            fclose(program.job->nb_inputs[i]);
        program.job->nb_inputs[i] = NULL;
    }
}

static void ignore(void *block) {
    (void)block;
}

void nb_word_file_attach(struct nb_job *job, unsigned plan) {
    const bool reads = plan & NB_KEYS_PUT_READS_FILE;
    if (plan & NB_KEYS_PUT_RUNS_MAIN)
        prepare_for_main(job);
    job->nb_open_words = open_words;
    job->hold = reads ? nb_fresh_hold : ignore;
    job->drop = reads ? nb_fresh_drop : ignore;
}

void nb_word_file_add(nb_bytes word) {
    size_t place = 0;
    while (place < text.length) {
        const uint8_t *const line = text.data + place;
        const size_t length = (size_t)((const uint8_t *)rawmemchr(line, '\n') - line);
        const int order = memcmp(line, word.data, length < word.length ? length : word.length);
        if (order == 0 && length == word.length)
            return;
        if (order > 0 || (order == 0 && length > word.length))
            break;
        place += length + 1;
    }
    const size_t moved = text.length - place;
    const bool metering = nb_heap.metering;
    nb_heap.metering = false;
    nb_buffer_add(&text, word.data, word.length);
    nb_buffer_add_byte(&text, '\n');
    nb_heap.metering = metering;
    memmove(text.data + place + word.length + 1, text.data + place, moved);
    memcpy(text.data + place, word.data, word.length);
    text.data[place + word.length] = '\n';
    has_changed = true;
}

bool nb_word_file_is_empty(void) {
    return text.length == 0;
}

bool nb_word_file_load(const struct nb_structure *structure, void *state) {
    if (!has_changed)
        return true;
    nb_fresh_sweep();
    nb_lifetime_restart(state);
    program.call = structure->calls[NB_CALL_PUT];
    has_changed = !nb_lifetime_call(program.job ? run_main : program.call,
                                    &(struct nb_access){.nb_state = state});
    if (program.has_ended && !has_changed) /* It may well have freed its words. */
        nb_die(NB_STATUS_UNSUPPORTED, "its main ended without reading standard input", 0);
    return !has_changed;
}

/* Such code may assume that it has read a word before it is asked to free them. */
void nb_word_file_destroy(const struct nb_structure *structure, void *state) {
    if (structure->frees && nb_word_file_is_empty())
        nb_word_file_add(nb_bytes_of("a"));
    if (structure->frees)
        nb_word_file_load(structure, state);
    nb_lifetime_destroy(state);
    if (structure->frees)
        nb_fresh_drop_all();
    nb_fresh_sweep();
    nb_buffer_truncate(&text, 0);
    has_changed = false;
}
