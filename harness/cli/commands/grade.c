#include "harness/base/file.h"
#include "harness/base/memory.h"
#include "harness/cli/domain-flags.h"
#include "harness/cli/grade-outputs.h"
#include "harness/cli/grade-sandbox.h"

#include "harness/cli/output.h"
#include "harness/cli/selection.h"
#include "harness/cli/sharding.h"
#include "harness/jobs/grade/banned.h"
#include "harness/jobs/grade/grading.h"
#include "harness/jobs/grade/languages.h"
#include "harness/jobs/grade/reference.h"
#include "harness/jobs/gradebook/autograder.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

static const nb_flag flags[] = {
    {"rubric", "NAME-OR-FILE",
     "brute-force, kmp, boyer-moore, horspool, rabin-karp, trie, word-trie, suffix-array, huffman, "
     "or a file"},
    {"print-rubric", NULL, "print the rubric, to edit, instead of grading"},
    {"reference", "FILE",
     "first check that your own solution gets full marks; with --print-rubric, set bounds from it"},
    {"autograder", "FILE.zip", "write a Gradescope autograder instead of grading"},
    {"allow-unconfined", NULL, "grade even if this kernel lacks a layer of the sandbox"},
    {0},
};

static const nb_flag limit_flags[] = {
    {"longest-text", "N", "the assignment promises texts of at most so many bytes"},
    {"longest-pattern", "N", "and patterns of at most so many"},
    {0},
};

static nb_terms terms_of(const nb_arguments *arguments) {
    return (nb_terms){nb_flag_value(arguments, "alphabet"), nb_flag_value(arguments, "where"),
                      nb_flag_value(arguments, "longest-text"),
                      nb_flag_value(arguments, "longest-pattern")};
}

static bool is_of_call(const nb_flag *flag) {
    return strcmp(flag->name, "with") != 0 && strcmp(flag->name, "assignment") != 0;
}

/* A mistake in the course's files is the teacher's, and is found before any student is graded. */
static bool check_course_files(const nb_rubric *rubric, nb_error *error) {
    nb_submission files = {0};
    const bool ok = nb_add_native_course_files(&files, rubric->calling.with, error);
    nb_submission_free(&files);
    return ok;
}

/* Flags win over the rubric. Any flag about the call replaces all that the rubric says of it. */
static bool override(nb_rubric *rubric, const nb_arguments *arguments,
                     const nb_selection *selection, nb_error *error) {
    nb_calling calling = rubric->calling;
    const char *const with =
        (nb_has_flag(arguments, "with") ? &selection->subjects.calling : &rubric->calling)->with;
    for (const nb_flag *flag = nb_calling_flags; flag->name; flag++)
        if (is_of_call(flag) && nb_has_flag(arguments, flag->name))
            calling = selection->subjects.calling;
    calling.with = with;
    calling.assignment = nb_has_flag(arguments, "assignment")
                             ? selection->subjects.calling.assignment
                             : rubric->calling.assignment;
    if (nb_has_flag(arguments, "seed"))
        rubric->conditions.seed = selection->conditions.seed;
    if (nb_has_flag(arguments, "timeout"))
        rubric->conditions.seconds = selection->conditions.seconds;
    if (nb_has_flag(arguments, "memory-limit"))
        rubric->conditions.memory = selection->conditions.memory;
    rubric->conditions.zeroed_heap = selection->conditions.zeroed_heap;
    return nb_rubric_set_calling(rubric, calling, error);
}

static bool write_autograder(const nb_arguments *arguments, const nb_rubric *rubric,
                             nb_error *error) {
    nb_strings words = {0};
    for (const nb_flag *flag = nb_calling_flags; flag->name; flag++)
        if (is_of_call(flag) || strcmp(flag->name, "assignment") == 0)
            nb_flags_spell(arguments, (nb_flag[]){*flag, {0}}, &words);
    nb_flags_spell(arguments, nb_condition_flags, &words);
    nb_flags_spell(arguments, nb_domain_flags, &words);
    nb_flags_spell(arguments, limit_flags, &words);
    if (nb_has_flag(arguments, "allow-unconfined"))
        nb_strings_add(&words, "--allow-unconfined");
    const bool ok =
        nb_autograder_write(nb_flag_value(arguments, "autograder"), rubric, &words, error);
    nb_strings_free(&words);
    return ok;
}

/* The rubric's text is a part of the job, as its file may be edited between two shards. */
static bool read_shard(const nb_arguments *arguments, const nb_rubric *rubric, nb_shard *shard,
                       nb_results *results, nb_error *error) {
    if (!nb_shard_read(arguments, "grade", shard, results, error))
        return false;
    if (shard->count == 0)
        return true;
    nb_results_extend_job(results, "rubric", nb_buffer_string(&rubric->source));
    return !(nb_has_flag(arguments, "gradescope") || nb_has_flag(arguments, "classroom")) ||
           nb_fail(error,
                   "a shard may have no submission: give --gradescope or --classroom to merge");
}

static nb_exit grade(const nb_arguments *arguments, const nb_rubric *rubric, size_t jobs,
                     nb_error *error) {
    const char *const folder = nb_flag_value(arguments, "out");
    char *const cache = folder ? nb_format("%s/.graded", folder) : NULL;
    nb_grade_options options = {jobs, cache, .progress = nb_progress_bar("grading")};
    nb_results results = nb_results_new(rubric->conditions.seed);
    const bool ok =
        (arguments->operands.count > 0 || nb_fail(error, "name the files or folders to grade")) &&
        read_shard(arguments, rubric, &options.shard, &results, error) &&
        nb_grade_outputs_check(arguments, arguments->operands.count, error) &&
        nb_grade_sandbox_check(arguments, &results, error) &&
        nb_grade_class(rubric, &arguments->operands, &options, &results, error);
    const nb_exit status = ok ? nb_grade_outputs_write(arguments, &results, error) : NB_EXIT_ERROR;
    nb_results_free(&results);
    free(cache);
    return status;
}

/* The names in a built-in rubric are known to be right, and checking them takes a moment. */
static bool check_banned(const char *name, const nb_rubric *rubric, nb_error *error) {
    return !nb_rubric_is_file(name) || nb_banned_check(&rubric->banned, error) ||
           nb_fail(error, "the rubric %s: %s", name, error->message);
}

static nb_exit use_rubric(const nb_arguments *arguments, const nb_rubric *rubric, size_t jobs,
                          nb_error *error) {
    if (nb_has_flag(arguments, "print-rubric"))
        return nb_print(nb_buffer_bytes(&rubric->source), error) ? NB_EXIT_OK : NB_EXIT_ERROR;
    if (!check_course_files(rubric, error))
        return NB_EXIT_ERROR;
    if (nb_has_flag(arguments, "autograder"))
        return write_autograder(arguments, rubric, error) ? NB_EXIT_OK : NB_EXIT_ERROR;
    return grade(arguments, rubric, jobs, error);
}

/* Alone, the solution is shown like any submission. Otherwise the findings go to standard error. */
static bool show_calibration(const nb_arguments *arguments, nb_calibration *calibration, bool alone,
                             nb_results *results, nb_error *error) {
    nb_grade *const solution = &calibration->grade;
    if (alone) {
        solution->student = nb_file_name(solution->submission);
        nb_results_add_grade(results, solution);
        return nb_grade_outputs_write(arguments, results, error) != NB_EXIT_ERROR;
    }
    for (size_t i = solution->notes.count - calibration->findings; i < solution->notes.count; i++)
        nb_print_note(solution->notes.items[i]);
    return nb_print(nb_buffer_bytes(&calibration->rubric), error);
}

/* Nobody is graded by a rubric that the teacher's own solution does not satisfy. */
static nb_exit calibrate(const nb_arguments *arguments, const nb_rubric *rubric, size_t jobs,
                         nb_error *error) {
    const nb_reference reference = {.path = nb_flag_value(arguments, "reference"),
                                    .rubric_name = nb_flag_value(arguments, "rubric"),
                                    .terms = terms_of(arguments),
                                    .sets_bounds = nb_has_flag(arguments, "print-rubric")};
    const bool alone = !reference.sets_bounds && arguments->operands.count == 0 &&
                       !nb_has_flag(arguments, "autograder");
    nb_results results = nb_results_new(rubric->conditions.seed);
    nb_calibration calibration = {0};
    const bool ok = (stat(reference.path, &(struct stat){0}) == 0 ||
                     nb_fail(error, "cannot read %s: %s", reference.path, strerror(errno))) &&
                    check_course_files(rubric, error) &&
                    (!alone || nb_grade_outputs_check(arguments, 1, error)) &&
                    nb_grade_sandbox_check(arguments, &results, error) &&
                    nb_calibrate(rubric, &reference, &results, &calibration, error) &&
                    show_calibration(arguments, &calibration, alone, &results, error);
    const bool accepted = calibration.accepted;
    nb_calibration_free(&calibration);
    nb_results_free(&results);
    if (!ok || !accepted)
        return ok ? NB_EXIT_FINDING : NB_EXIT_ERROR;
    return alone || reference.sets_bounds ? NB_EXIT_OK : use_rubric(arguments, rubric, jobs, error);
}

static nb_exit run(const nb_arguments *arguments, nb_error *error) {
    nb_selection selection;
    nb_rubric rubric = {0};
    const char *const name = nb_flag_value(arguments, "rubric");
    nb_exit status = NB_EXIT_ERROR;
    if (nb_selection_read_flags(arguments, &selection, error) &&
        (name || nb_fail(error, "give a rubric, as in `--rubric kmp`")) &&
        nb_rubric_load(name, terms_of(arguments), &rubric, error) &&
        check_banned(name, &rubric, error) && override(&rubric, arguments, &selection, error)) {
        status = nb_has_flag(arguments, "reference")
                     ? calibrate(arguments, &rubric, selection.jobs, error)
                     : use_rubric(arguments, &rubric, selection.jobs, error);
    }
    nb_rubric_free(&rubric);
    nb_selection_free(&selection);
    return status;
}

const nb_command nb_grade_command = {
    .name = "grade",
    .rank = 120,
    .operands = "--rubric NAME-OR-FILE SUBMISSION...",
    .summary = "score students' files as they are, with feedback",
    .details = "A submission is a C, C++, Java or Python file, or a folder of sources, and runs in "
               "a sandbox. With --out, running the command again grades only what is new or "
               "changed. The exit "
               "status is 0 once all is graded, and 1 if the --reference lacks full marks.",
    .flags = {flags, nb_domain_flags, limit_flags, nb_grade_output_flags, nb_calling_flags,
              nb_condition_flags, nb_jobs_flags, nb_shard_flags, nb_output_flags},
    .examples = {"grade --rubric kmp kmp.c", "grade --rubric kmp class/*/kmp.c --out graded",
                 "grade --rubric kmp --print-rubric",
                 "grade --rubric mine.ini --autograder autograder.zip"},
    .run = run,
};
