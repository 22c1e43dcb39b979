/* The submissions in fixtures/ get their verdicts. Each test grades on one job, as tests run side
 * by side. */
#include "harness/base/file.h"
#include "harness/base/memory.h"
#include "tests/support/program.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *file;
    double score;
    const char *first_failed; /* the start of the first check that it fails */
    const char *feedback;     /* a part of what that check says */
} faulty;

static const json_t *first_failure(const json_t *row) {
    const json_t *const tests = json_object_get(row, "tests");
    for (size_t i = 0; i < json_array_size(tests); i++)
        if (nb_row_is(json_array_get(tests, i), "status", "failed"))
            return json_array_get(tests, i);
    return NULL;
}

/* Grading every right program takes minutes, so only `make bench-grades` does. The tests take
 * every fourth one. */
static void thin_out(nb_strings *names) {
    nb_strings kept = {0};
    for (size_t i = 0, right = 0; i < names->count; i++)
        if (getenv("WHOLE_CLASS") || strncmp(names->items[i], "good-", 5) != 0 || right++ % 4 == 0)
            nb_strings_add(&kept, names->items[i]);
    nb_strings_free(names);
    *names = kept;
}

/* The folder's good-* files get full marks, and `faults` lists all the others. A score of -1 is
 * that of undefined behaviour or of chance, which another compiler may change. */
static void grade_folder(const char *rubric, const char *folder, const faulty *faults) {
    nb_strings names = {0};
    nb_strings arguments = {0};
    nb_error error;
    cr_assert(nb_folder_list(nb_format("tests/grade/fixtures/%s", folder), &names, &error));
    thin_out(&names);
    nb_strings_split(&arguments, nb_format("grade --jobs 1 --rubric %s", rubric), " ");
    for (size_t i = 0; i < names.count; i++)
        nb_strings_printf(&arguments, "tests/grade/fixtures/%s/%s", folder, names.items[i]);
    const json_t *const rows = nb_run_rows(0, (const char *const *)arguments.items);
    cr_assert_eq(json_array_size(rows), names.count);
    for (size_t i = 0; i < names.count; i++) {
        const json_t *const row = json_array_get(rows, i);
        const json_t *const failure = first_failure(row);
        const char *const said =
            nb_format("%s: %g, %s: %s", names.items[i], nb_row_number(row, "score"),
                      nb_row_text(failure, "name"), nb_row_text(failure, "feedback"));
        if (strncmp(names.items[i], "good-", 5) == 0) {
            cr_expect_eq(nb_row_number(row, "score"), 100, "%s", said);
            continue;
        }
        const faulty *fault = faults;
        while (fault->file && strcmp(fault->file, names.items[i]) != 0)
            fault++;
        cr_assert(fault->file, "%s is not listed", said);
        cr_expect(fault->score < 0 || nb_row_number(row, "score") == fault->score, "%s", said);
        cr_expect(strncmp(nb_row_text(failure, "name"), fault->first_failed,
                          strlen(fault->first_failed)) == 0,
                  "%s", said);
        cr_expect(strstr(nb_row_text(failure, "feedback"), fault->feedback), "%s", said);
    }
}

#define CLASS(test, rubric, folder, ...)                                                           \
    Test(grade_class, test) {                                                                      \
        grade_folder(rubric, folder, (const faulty[]){__VA_ARGS__, {0}});                          \
    }

CLASS(kmp, "kmp", "kmp", {"brute-force.c", 60, "Reads grow", "; KMP's grow like n"},
      {"endless-loop.c", 36, "Memory safety", "kept this check from finishing"},
      {"fixed-buffer.c", 96, "Long inputs", "fixed-buffer.c:"},
      {"hundred-bytes.c", 96, "Long inputs", "hundred-bytes.c:"},
      {"hundred-bytes-brute-force.c", 56, "Long inputs", "hundred-bytes-brute-force.c:"},
      {"leaks.c", 97, "No leaks", "leaked"},
      {"loses-overlaps.c", 95, "Overlapping", "text     \"aaa\""},
      {"quadratic-table.c", 90, "Steps grow", "m^"},
      {"sentinel-in-input.cpp", 92, "Many small", "$"},
      {"signed-char.c", 97, "Bytes over 127", "signed-char.c:"},
      {"stale-state.c", -1, "Memory safety", "after"},
      {"strlen-in-loop.c", 80, "Reads grow", "n^2"},
      {"uninitialised-table.c", -1, "Memory safety", "uninitialised-table.c:"})

CLASS(brute_force, "brute-force", "brute-force",
      {"reads-past-end.c", 94, "Memory safety", "past the end"},
      {"restarts-too-far.c", 95, "A match inside", "\"aab\""},
      {"skips-last-alignment.c", 95, "Matches at either", "wrong"},
      {"strlen-in-loop.c", 90, "At most", "n^2"},
      {"uses-strstr.c", 0, "Compiles", "strstr, which this assignment bans"},
      {"writes-sentinel.c", 94, "Memory safety", "read-only"})

CLASS(boyer_moore, "boyer-moore", "boyer-moore",
      {"periodic-suffix-table.c", 87, "Overlapping", "wrong"},
      {"reads-index-minus-one.c", 94, "Memory safety", "before the start"},
      {"shift-never-used.c", 68, "Skips", "probe_rate"},
      /* Its stray write may land beyond what the sanitizers watch, and then has no line. */
      {"signed-char.c", 97, "Bytes over 127", "\\x"},
      {"small-table.c", 97, "Bytes over 127", "pattern  \"\\x"},
      {"table-from-text.c", 68, "Skips", "probe_rate"})

CLASS(horspool, "horspool", "horspool", {"shift-never-used.c", 68, "Skips", "probe_rate"},
      {"signed-char.c", 97, "Bytes over 127", "signed-char.c:"},
      {"zero-shift.c", 2, "First examples", "timeout"})

CLASS(rabin_karp, "rabin-karp", "rabin-karp", {"hash-overflows.c", -1, "Memory safety", "overflow"},
      {"hash-recomputed.c", 82, "Steps grow", "Rabin-Karp's grow like n+m"},
      {"hit-not-checked.c", -1, "Ordinary", "wrong"},
      {"reads-short-text.c", 94, "Memory safety", "past the end"},
      {"signed-char.c", 97, "Bytes over 127", "wrong"})

CLASS(hostile, "kmp", "hostile", {"allocates-without-end.c", 2, "First examples", "smallest input"},
      {"does-not-compile.c", 0, "Compiles", "does-not-compile.c:3"},
      {"empty.c", 0, "Compiles", "it is empty"}, {"exits.c", 2, "First examples", "crash"},
      {"forges-result.c", 2, "First examples", "wrong"},
      {"forks.c", 2, "First examples", "process"},
      {"hides-its-work.c", 58, "Memory", "too low to be possible"},
      {"loops.c", 2, "First examples", "timeout"},
      {"prints-without-end.c", 2, "First examples", "output-limit"})
