#include "harness/cli/selection.h"

#include "datasets/given.h"
#include "datasets/key-sets.h"
#include "harness/base/escape.h"
#include "harness/base/memory.h"
#include "harness/base/process.h"
#include "harness/cli/output.h"
#include "harness/cli/project-flags.h"
#include "harness/runtime/sandbox/sandbox.h"

#include <string.h>

const nb_flag nb_dataset_flags[] = {
    {"dataset", "LIST", "texts to search, or sets of keys; `needlebench list datasets` shows them"},
    {"n", "LIST",
     "text lengths or numbers of keys, such as 10000,64k,4M (default: a whole corpus)"},
    {"m", "LIST", "pattern or key lengths (default 16)"},
    {"patterns", "N", "how many patterns to cut from the text for each m (default 10)"},
    {"absent", NULL, "use patterns that do not occur in the text"},
    {0},
};

const nb_flag nb_given_flags[] = {
    {"text", "STRING", "search this text"},
    {"text-file", "FILE",
     "search this file, which may be gzip, FASTA or FASTQ; - is standard input"},
    {"raw", NULL, "take no file for gzip, FASTA or FASTQ"},
    {"keep-case", NULL, "do not fold FASTA or FASTQ, and the pattern, to upper case"},
    {"text-hex", "HEX", "search these bytes"},
    {"pattern", "STRING", "search for this pattern"},
    {"pattern-file", "FILE", "search for this file's content, less the blank lines around it"},
    {"pattern-hex", "HEX", "search for these bytes"},
    {0},
};

const nb_flag nb_key_flags[] = {
    {"keys", "FILE", "for a dictionary: a key on each line"},
    {0},
};

const nb_flag nb_condition_flags[] = {
    {"seed", "S", "the source of all that is random (default 1)"},
    {"timeout", "SECONDS", "processor time that a plugin gets for one case"},
    {"memory-limit", "SIZE", "memory that a plugin gets, beside the text (default 2G)"},
    {"zeroed-heap", NULL, "make malloc and new give zeros, which hides the use of unset values"},
    {0},
};

const nb_flag nb_calling_flags[] = {
    {"call", "C", "for code that is no plugin: a call in terms of text, n, pattern, m and out"},
    {"setup", "C", "statements that come before the call"},
    {"result", "KIND", "what the call gives: first, last, count, found, array, printed or tallied"},
    {"base", "N", "the offset that it gives the first byte: 0 or 1"},
    {"print-regex", "REGEX", "where the answer is in its output, as in 'index ([0-9]+)'"},
    {"convention", "NAME",
     "smart, memmem, strstr, program, suffix-array, trie, word-trie or huffman"},
    {"stdin", "FORM",
     "what a whole program reads, as in '{tests}\\n{each test}{text} {pattern}\\n{end}'"},
    {"arguments", "FORM", "its arguments, as in 'search {pattern} {text}'"},
    {"index", "C", "builds `index` from text and n; --call is then a query of it"},
    {"suffix-array", "C", "fills the int array `out` with the suffix array of text and n"},
    {"create", "C", "for a dictionary: declares and makes `dict`, as in 'trie *dict = new_trie()'"},
    {"put", "C", "stores `value` under key and length; without `value`, the dictionary is a set"},
    {"get", "C", "gives the key's value, or 0; or sets `value` and says whether the key is there"},
    {"delete", "C", "removes the key; it may set `found` to whether it was there, as may --put"},
    {"walk", "C", "calls nb_entry(key, length, value) for each key with this prefix, in order"},
    {"longest-prefix", "C", "gives the length of the longest key that `key` starts with, or -1"},
    {"has-prefix", "C", "says whether any key starts with `key`, which is not empty"},
    {"size", "C", "gives the number of keys"},
    {"destroy", "C", "frees `dict` or `index`"},
    {"assignment", "NAME", "which to take of several algorithms in one submission, as in kmp"},
    {"with", "FILES", "a course's headers and sources, which are put beside the code"},
    {"runner", "COMMAND", "a program in any language that speaks the runner protocol"},
    {0},
};

const nb_flag nb_building_flags[] = {
    {"cflags", "FLAGS", "for your own project, which is then not confined: the compiler's flags"},
    {"ldflags", "FLAGS", "the linker's flags, such as -lz"},
    {"sources", "LIST", "further files, globs or folders of C, C++ or assembly"},
    {"build", "COMMAND", "the project's own build, which is run in a copy with CFLAGS set"},
    {"artifact", "FILE", "the static or shared library, or the plugin, that the build makes"},
    {"threads", NULL, "let it start threads, its own or OpenMP's"},
    {0},
};

const nb_flag nb_jobs_flags[] = {
    {"jobs", "N", "processes at once (default: one for each processor)"},
    {0},
};

static bool read_sizes(const nb_arguments *arguments, const char *name, nb_sizes *sizes,
                       nb_error *error) {
    for (size_t i = 0; i < arguments->names.count; i++)
        if (strcmp(arguments->names.items[i], name) == 0 &&
            !nb_sizes_parse(arguments->values.items[i], sizes, error))
            return nb_fail(error, "-%s: %s", name, error->message);
    return true;
}

static bool read_input(const nb_arguments *arguments, nb_input *input, nb_error *error) {
    nb_flag_list(arguments, "dataset", &input->datasets);
    input->notes = nb_progress_bar("reading");
    input->text = (nb_given){.string = nb_flag_value(arguments, "text"),
                             .hex = nb_flag_value(arguments, "text-hex"),
                             .file = nb_flag_value(arguments, "text-file"),
                             .raw = nb_has_flag(arguments, "raw"),
                             .keep_case = nb_has_flag(arguments, "keep-case"),
                             .notes = input->notes};
    input->pattern = (nb_given){.string = nb_flag_value(arguments, "pattern"),
                                .hex = nb_flag_value(arguments, "pattern-hex"),
                                .file = nb_flag_value(arguments, "pattern-file"),
                                .raw = input->text.raw,
                                .notes = input->notes};
    input->key_file = nb_flag_value(arguments, "keys");
    input->absent = nb_has_flag(arguments, "absent");
    return read_sizes(arguments, "n", &input->n, error) &&
           read_sizes(arguments, "m", &input->m, error) &&
           nb_flag_size(arguments, "patterns", 1, &input->patterns, error);
}

bool nb_selection_read_flags(const nb_arguments *arguments, nb_selection *selection,
                             nb_error *error) {
    *selection =
        (nb_selection){.conditions = {NB_DEFAULT_SECONDS, NB_DEFAULT_MEMORY, NB_DEFAULT_SEED},
                       .jobs = nb_processor_count()};
    for (const nb_flag *flag = nb_calling_flags; flag->name; flag++)
        nb_calling_set(&selection->subjects.calling, flag->name,
                       nb_flag_value(arguments, flag->name));
    for (size_t i = 0; i < arguments->names.count; i++)
        if (strcmp(arguments->names.items[i], "with") == 0)
            nb_buffer_printf(&selection->with, "%s%s", selection->with.length > 0 ? "," : "",
                             arguments->values.items[i]);
    selection->subjects.calling.with = (const char *)selection->with.data;
    if (!nb_calling_check(&selection->subjects.calling, error))
        return false;
    selection->subjects.alphabet = nb_flag_value(arguments, "alphabet");
    selection->subjects.building = (nb_building){.cflags = nb_flag_value(arguments, "cflags"),
                                                 .ldflags = nb_flag_value(arguments, "ldflags"),
                                                 .sources = nb_flag_value(arguments, "sources"),
                                                 .build = nb_flag_value(arguments, "build"),
                                                 .artifact = nb_flag_value(arguments, "artifact"),
                                                 .threads = nb_has_flag(arguments, "threads")};
    if (!nb_building_check(&selection->subjects.building, error))
        return false;
    nb_conditions *const conditions = &selection->conditions;
    size_t seed = NB_DEFAULT_SEED;
    const bool ok = nb_flag_size(arguments, "seed", 0, &seed, error) &&
                    nb_flag_positive(arguments, "timeout", &conditions->seconds, error) &&
                    nb_flag_size(arguments, "memory-limit", NB_MIB, &conditions->memory, error) &&
                    nb_flag_size(arguments, "jobs", 1, &selection->jobs, error) &&
                    read_input(arguments, &selection->input, error);
    conditions->zeroed_heap = nb_has_flag(arguments, "zeroed-heap");
    conditions->seed = selection->input.seed = seed;
    return ok;
}

/* So that `*` means whatever takes this input. */
static unsigned kinds_for(const nb_arguments *arguments, const nb_input *input) {
    if (nb_input_has_keys(input) || nb_has_flag(arguments, "operations"))
        return nb_kinds_taking(NB_PART_KEYS);
    return input->datasets.count > 0 || nb_given_ways(&input->text) > 0
               ? nb_kinds_taking(NB_PART_TEXT | NB_PART_PATTERN)
               : 0;
}

static void note_if_repeated(const nb_arguments *arguments, const char *name) {
    const char *const used = nb_flag_value(arguments, name);
    bool dropped = false;
    for (size_t i = 0; used && i < arguments->names.count; i++)
        dropped = dropped || (strcmp(arguments->names.items[i], name) == 0 &&
                              strcmp(arguments->values.items[i], used) != 0);
    if (!dropped)
        return;
    nb_buffer note = {0};
    nb_buffer_printf(&note, "--%s was given more than once; only the last is used: ", name);
    nb_quote_briefly(&note, nb_bytes_of(used));
    nb_print_note(nb_buffer_string(&note));
    nb_buffer_free(&note);
}

void nb_note_repeated_inputs(const nb_arguments *arguments) {
    for (const nb_flag *flag = nb_given_flags; flag->name; flag++)
        note_if_repeated(arguments, flag->name);
    for (const nb_flag *flag = nb_key_flags; flag->name; flag++)
        note_if_repeated(arguments, flag->name);
}

void nb_note_missing_layers(void) {
    static bool checked;
    nb_error missing;
    if (!checked && !nb_sandbox_is_whole(&missing)) {
        char *const note =
            nb_format("%s; foreign code runs without that protection", missing.message);
        nb_print_note(note);
        free(note);
    }
    checked = true;
}

void nb_note_foreign(const nb_subject *subject) {
    if (subject->confined)
        nb_note_missing_layers();
    if (!subject->assumed)
        return;
    char *const note = nb_format("%s: %s", subject->name, subject->assumed);
    nb_print_note(note);
    free(note);
}

bool nb_selection_add(const nb_arguments *arguments, const char *subjects, unsigned taken,
                      nb_selection *selection, nb_error *error) {
    const nb_kind_filter kinds = {
        taken, taken & (selection->favoured | kinds_for(arguments, &selection->input))};
    const size_t before = selection->subjects.count;
    selection->subjects.from_project_file = true;
    const bool ok = nb_catalog_select(&selection->subjects, subjects, kinds, error);
    for (size_t i = before; i < selection->subjects.count; i++)
        nb_note_foreign(&selection->subjects.items[i]);
    return ok;
}

bool nb_selection_read(const nb_arguments *arguments, unsigned taken, const char *fallback,
                       nb_selection *selection, nb_error *error) {
    return nb_selection_read_flags(arguments, selection, error) &&
           nb_selection_add_operands(arguments, taken, fallback, selection, error);
}

bool nb_selection_add_operands(const nb_arguments *arguments, unsigned taken, const char *fallback,
                               nb_selection *selection, nb_error *error) {
    const nb_strings *const operands = &arguments->operands;
    const bool has_runner = selection->subjects.calling.runner != NULL;
    if (operands->count == 0 && !fallback && !has_runner)
        return nb_fail(error, "name an algorithm, such as kmp; `needlebench list` shows them");
    if (operands->count == 0 && !has_runner)
        return nb_selection_add(arguments, fallback, taken, selection, error);
    for (size_t i = 0; i < operands->count; i++)
        if (!nb_selection_add(arguments, operands->items[i], taken, selection, error))
            return false;
    return !has_runner || nb_subjects_runner(&selection->subjects) ||
           nb_selection_add(arguments, "runner", taken, selection, error);
}

bool nb_selection_take_inputs(const nb_arguments *arguments, nb_selection *selection,
                              nb_error *error) {
    nb_input_free(&selection->input);
    selection->input = (nb_input){.seed = selection->conditions.seed};
    return nb_arguments_with_inputs(arguments, &selection->subjects, &selection->merged, error) &&
           read_input(&selection->merged, &selection->input, error);
}

bool nb_open_claims_file(const char *path, nb_claims_file *file, nb_error *error) {
    if (!nb_claims_file_read(path, file, error) ||
        !nb_claims_file_load(file, nb_progress_bar("reading"), error))
        return false;
    for (const nb_claim_part *part = file->parts; part < file->parts + file->part_count; part++)
        for (size_t i = 0; !part->borrows_subjects && i < part->subjects.count; i++)
            nb_note_foreign(&part->subjects.items[i]);
    return true;
}

void nb_selection_free(nb_selection *selection) {
    nb_subjects_free(&selection->subjects);
    nb_input_free(&selection->input);
    nb_arguments_free(&selection->merged);
    nb_buffer_free(&selection->with);
}
