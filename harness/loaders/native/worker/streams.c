#include "harness/loaders/native/worker/streams.h"

#include "harness/base/memory.h"
#include "harness/runtime/worker/child/channel.h"
#include "harness/runtime/worker/child/meter.h"

#include <ctype.h>
#include <stdio.h>
#include <stdio_ext.h>
#include <string.h>

enum {
    FREE_OUTPUT = 4 << 20,
    LINE = 128,
    MOST_KEPT = 1 << 28
};

static nb_bytes unread;
static nb_buffer kept;
static size_t allowance;
static void (*on_waiting)(void);
static bool allows_flushing;
static bool keeps_numbers_apart;

static ssize_t give(void *cookie, char *bytes, size_t wanted) {
    (void)cookie;
    if (unread.length == 0 && on_waiting)
        on_waiting();
    size_t length = nb_min(wanted, unread.length);
    const uint8_t *const end = allows_flushing && length ? memchr(unread.data, '\n', length) : NULL;
    if (end)
        length = (size_t)(end - unread.data) + 1;
    if (length > 0) {
        memcpy(bytes, unread.data, length);
        unread = (nb_bytes){unread.data + length, unread.length - length};
    }
    return (ssize_t)length;
}

/* To flush, the C library seeks back over what it has buffered, and drops that if it succeeds. */
static int seek(void *cookie, off64_t *offset, int whence) {
    (void)cookie;
    const bool is_flush = allows_flushing && whence == SEEK_CUR && *offset < 0;
    *offset = 0;
    return is_flush ? 0 : -1;
}

static ssize_t take(void *keeper, const char *bytes, size_t length) {
    if (length > allowance || kept.length > MOST_KEPT)
        nb_die(NB_STATUS_OUTPUT_LIMIT, "printed far more than any answer needs", 0);
    allowance -= length;
    const bool metering = nb_heap.metering;
    nb_heap.metering = false;
    if (keeper && keeps_numbers_apart && length > 0 && kept.length > 0 &&
        isdigit(kept.data[kept.length - 1]) && isdigit((uint8_t)bytes[0]))
        nb_buffer_add_byte(keeper, ' ');
    if (keeper)
        nb_buffer_add(keeper, bytes, length);
    nb_heap.metering = metering;
    return (ssize_t)length;
}

static FILE *open_stream(nb_buffer *keeper, const char *mode, char *buffer) {
    FILE *const stream = fopencookie(
        keeper, mode, (cookie_io_functions_t){.read = give, .write = take, .seek = seek});
    if (!stream)
        nb_die(NB_STATUS_OUT_OF_MEMORY, "there is no room for the standard streams", 0);
    setvbuf(stream, buffer, _IOFBF, BUFSIZ);
    return stream;
}

void nb_streams_replace(bool keep_output) {
    static char buffers[3][BUFSIZ]; /* else a first printf would allocate, and seem to leak */
    stdin = open_stream(NULL, "r", buffers[0]);
    stdout = open_stream(keep_output ? &kept : NULL, "w", buffers[1]);
    stderr = open_stream(NULL, "w", buffers[2]);
}

void nb_streams_on_waiting(void (*leave)(void)) {
    on_waiting = leave;
}

void nb_streams_allow_flushing(void) {
    allows_flushing = true;
}

void nb_streams_keep_numbers_apart(void) {
    keeps_numbers_apart = true;
    setvbuf(stdout, NULL, _IONBF, 0);
}

void nb_streams_begin(nb_bytes input, size_t n, size_t m) {
    __fpurge(stdin);
    clearerr_unlocked(stdin);
    unread = input;
    allowance = FREE_OUTPUT + LINE * nb_min(n * m, SIZE_MAX / 2 / LINE);
    nb_buffer_truncate(&kept, 0);
}

nb_bytes nb_streams_end(void) {
    if (__fpending(stdout) > 0)
        fflush(stdout);
    return nb_buffer_bytes(&kept);
}

void nb_streams_forget(void) {
    nb_buffer_truncate(&kept, 0);
}
