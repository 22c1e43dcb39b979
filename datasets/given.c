#include "datasets/given.h"

#include "harness/base/escape.h"
#include "harness/base/file.h"
#include "harness/base/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const size_t longest_pattern = 256 * NB_MIB;

size_t nb_given_ways(const nb_given *given) {
    return (size_t)(given->string != NULL) + (given->hex != NULL) + (given->file != NULL);
}

static bool read_argument(const nb_given *given, const char *role, nb_buffer *out,
                          nb_error *error) {
    if (given->string)
        nb_buffer_add_string(out, given->string);
    return !given->hex || nb_hex_decode(out, given->hex, error) ||
           nb_fail(error, "--%s-hex: %s", role, error->message);
}

/* Straight into the region, whose pages cost nothing until they are written. */
static bool read_into(int file, nb_region *text, nb_error *error) {
    struct stat status = {0};
    fstat(file, &status);
    for (size_t length = 0;;) {
        const size_t room = nb_max((size_t)status.st_size + 1, length + length / 4 + NB_MIB);
        if (length == text->length && !nb_region_resize(text, room, error))
            return false;
        const ssize_t got = read(file, text->data + length, text->length - length);
        if (got < 0)
            return nb_fail(error, "%s", strerror(errno));
        if (got == 0)
            return nb_region_resize(text, length, error);
        length += (size_t)got;
    }
}

static bool read_text_file(const char *path, nb_region *text, nb_error *error) {
    const int file = strcmp(path, "-") == 0 ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return nb_fail(error, "cannot read %s: %s", path, strerror(errno));
    const bool ok = read_into(file, text, error);
    close(file);
    return ok || nb_fail(error, "cannot read %s: %s", path, error->message);
}

bool nb_given_text(const nb_given *given, nb_region *text, nb_error *error) {
    if (given->file)
        return read_text_file(given->file, text, error);
    nb_buffer bytes = {0};
    const bool ok = read_argument(given, "text", &bytes, error) &&
                    nb_region_fill(text, nb_buffer_bytes(&bytes), error);
    nb_buffer_free(&bytes);
    return ok;
}

static bool trim_pattern_file(const char *path, nb_progress *notes, nb_buffer *pattern,
                              nb_error *error) {
    const char *const start = nb_buffer_string(pattern);
    if (strncmp(start, "\xff\xfe", 2) == 0 || strncmp(start, "\xfe\xff", 2) == 0)
        return nb_fail(
            error, "%s is UTF-16; save it as UTF-8, or give exact bytes with --pattern-hex", path);
    if (strncmp(start, "\xef\xbb\xbf", 3) == 0) {
        memmove(pattern->data, pattern->data + 3, pattern->length - 3);
        nb_buffer_truncate(pattern, pattern->length - 3);
        nb_progress_note(notes, "the pattern file's byte-order mark is not part of the pattern");
    }
    const size_t length = pattern->length;
    if (length > 0 && start[length - 1] == '\n') {
        nb_buffer_truncate(pattern, length - (length > 1 && start[length - 2] == '\r' ? 2 : 1));
        nb_progress_note(notes, "the pattern file's final newline is not part of the pattern");
    }
    if (pattern->length > 0 && start[pattern->length - 1] == ' ')
        nb_progress_note(notes, "the pattern file ends in a space, which is part of the pattern");
    if (memchr(start, '\n', pattern->length) || memchr(start, '\r', pattern->length))
        nb_progress_note(notes,
                         "the pattern file holds one pattern, and it has a line break in it");
    return true;
}

bool nb_given_pattern(const nb_given *given, nb_progress *notes, nb_buffer *pattern,
                      nb_error *error) {
    const bool ok = given->file ? nb_file_read(given->file, longest_pattern, pattern, error) &&
                                      trim_pattern_file(given->file, notes, pattern, error)
                                : read_argument(given, "pattern", pattern, error);
    return ok && (pattern->length > 0 || nb_fail(error, "the pattern is empty"));
}

void nb_given_flag(nb_buffer *out, const nb_given *given, const char *role) {
    nb_buffer_printf(out, "--%s%s ", role, given->file ? "-file" : given->hex ? "-hex" : "");
    nb_escape_shell(out, given->file ? given->file : given->hex ? given->hex : given->string);
}
