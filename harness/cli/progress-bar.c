#include "harness/base/escape.h"
#include "harness/base/file.h"
#include "harness/base/memory.h"
#include "harness/base/process.h"
#include "harness/cli/output.h"

#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum {
    BAR_WIDTH = 24
};

/* Work that ends sooner than this needs no bar. */
static const double quiet_seconds = 0.3;

static const char *stage_name;
static double first_asked;
static bool drawn;

void nb_progress_wipe(void) {
    if (drawn)
        nb_write_all(STDERR_FILENO, nb_bytes_of("\r\033[K"));
    drawn = false;
}

static void draw(nb_progress *progress, size_t done, size_t total, const char *what) {
    (void)progress;
    const char *const terminal = getenv("TERM");
    struct winsize window;
    if (ioctl(STDERR_FILENO, TIOCGWINSZ, &window) != 0 || (terminal && !strcmp(terminal, "dumb")) ||
        nb_seconds_now() - first_asked < quiet_seconds)
        return;
    total = nb_max(total, 1);
    nb_buffer line = {0};
    nb_buffer_printf(&line, "\r%s [", stage_name);
    for (size_t i = 0; i < BAR_WIDTH; i++)
        nb_buffer_add_byte(&line, i * total < done * BAR_WIDTH ? '#' : '.');
    nb_buffer_printf(&line, "] %3zu%% ", 100 * done / total);
    nb_escape_bytes(&line, nb_bytes_of(what));
    nb_buffer_truncate(&line, window.ws_col > 0 ? window.ws_col : 80);
    nb_buffer_add_string(&line, "\033[K");
    drawn = nb_write_all(STDERR_FILENO, nb_buffer_bytes(&line));
    nb_buffer_free(&line);
}

static void note(nb_progress *progress, const char *message) {
    (void)progress;
    nb_print_note(message);
}

nb_progress *nb_progress_bar(const char *stage) {
    static nb_progress bar = {draw, note};
    if (!stage_name)
        first_asked = nb_seconds_now();
    stage_name = stage;
    return &bar;
}
