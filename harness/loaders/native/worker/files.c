#include "harness/loaders/native/worker/files.h"

#include "harness/base/memory.h"
#include "harness/loaders/input-form.h"
#include "harness/runtime/worker/child/channel.h"

#include <limits.h>
#include <stdio.h>
#include <stdio_ext.h>
#include <string.h>

typedef struct {
    FILE *stream;
    nb_bytes content;
    size_t position;
    char buffer[BUFSIZ]; /* else the first read would allocate */
} file;

static file files[2];
static char first_path[PATH_MAX];

static ssize_t give(void *cookie, char *bytes, size_t wanted) {
    file *const self = cookie;
    if (self->position >= self->content.length)
        return 0;
    const size_t length = nb_min(wanted, self->content.length - self->position);
    memcpy(bytes, self->content.data + self->position, length);
    self->position += length;
    return (ssize_t)length;
}

static int seek(void *cookie, off64_t *offset, int whence) {
    file *const self = cookie;
    const size_t origin = whence == SEEK_END   ? self->content.length
                          : whence == SEEK_CUR ? self->position
                                               : 0;
    if (__builtin_add_overflow(*offset, origin, offset) || *offset < 0)
        return -1;
    self->position = (size_t)*offset;
    return 0;
}

static void *open_input(const char *path) {
    if (!first_path[0])
        snprintf(first_path, sizeof first_path, "%s", path);
    const bool is_second = strstr(path, NB_PATTERN_FILE) ||
                           (!strstr(path, NB_TEXT_FILE) && strcmp(path, first_path) != 0);
    file *const opened = &files[is_second];
    __fpurge(opened->stream);
    clearerr_unlocked(opened->stream);
    opened->position = 0;
    return opened->stream;
}

void nb_files_attach(struct nb_job *job) {
    for (size_t i = 0; i < NB_COUNT(files); i++) {
        FILE *const stream =
            fopencookie(&files[i], "r", (cookie_io_functions_t){.read = give, .seek = seek});
        if (!stream)
            nb_die(NB_STATUS_OUT_OF_MEMORY, "there is no room for the program's files", 0);
        setvbuf(stream, files[i].buffer, _IOFBF, BUFSIZ);
        job->nb_inputs[i] = files[i].stream = stream;
    }
    job->nb_open_input = open_input;
}

void nb_files_begin(nb_bytes first, nb_bytes second) {
    files[0].content = first;
    files[1].content = second;
    first_path[0] = '\0';
}
