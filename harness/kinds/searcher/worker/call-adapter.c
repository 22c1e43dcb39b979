/* Presents a compiled call of foreign code as a matcher or, if another call builds what it
 * searches, as an index. A worker has at most one. */
#include "harness/base/memory.h"
#include "harness/loaders/input-form.h"
#include "harness/loaders/native/reading.h"
#include "harness/loaders/native/templates/nb-job.h"
#include "harness/loaders/native/worker/files.h"
#include "harness/loaders/native/worker/fresh.h"
#include "harness/loaders/native/worker/lifetime.h"
#include "harness/loaders/native/worker/options.h"
#include "harness/loaders/native/worker/repeats.h"
#include "harness/loaders/native/worker/streams.h"
#include "harness/loaders/native/worker/unwinding.h"
#include "harness/runtime/worker/child/adapter.h"
#include "harness/runtime/worker/child/channel.h"
#include "harness/runtime/worker/child/guard.h"

#include <limits.h>
#include <setjmp.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum {
    SPARE_OFFSETS = 1024, /* lets `out` serve as a table, and hold a few matches too many */
    COSTLY_GLOBALS = 1 << 15
};

static struct {
    nb_adapted_call *call;
    unsigned plan;
    nb_reading_rule rule;
    nb_trace_starter *start_trace;
    size_t checks;

    nb_bytes pattern; /* a state that takes no time to allocate */
    bool pattern_is_held;

    struct nb_job job;
    bool running;
    bool holding;  /* what is allocated now is the worker's to free */
    bool has_left; /* some call has ended by exit */
    jmp_buf exit;
    uint64_t setup_steps;
    nb_meter_counts searching;
    nb_buffer offsets;

    /* A program's. */
    const char *input_form;
    bool replaces; /* its forms have a replacement */
    nb_strings argument_forms;
    nb_buffer input; /* its standard input, and then its arguments */
    char **argv;
} self;

/* A program's arguments are copies, and it is those that it reads. One that is `taken` is passed
 * over, since the text and the pattern may be equal. */
static nb_bytes as_argument(const char *start, int length, const uint8_t *taken) {
    const nb_bytes input = {(const uint8_t *)start, (size_t)length};
    for (int i = 1; i < self.job.argc; i++) {
        const nb_bytes argument = nb_bytes_of(self.job.argv[i]);
        if (argument.data != taken && nb_bytes_equal(argument, input))
            return argument;
    }
    return input;
}

static void begin(const char *start, const char *sought) {
    const nb_bytes text = as_argument(start, self.job.length[0], NULL);
    const nb_bytes pattern = as_argument(sought, self.job.length[1], text.data);
    self.setup_steps = 0;
    self.running = self.holding = true;
    nb_meter_start(text);
    nb_meter_follow(pattern);
    if (self.checks > 0)
        self.start_trace(text, pattern, self.checks);
    /* The calls above have used the stack on which main will have its variables. */
    if (self.plan & NB_PLAN_PROGRAM)
        nb_fresh_renew_junk();
}

static void prepared(int was_preprocessing) {
    if (was_preprocessing)
        self.setup_steps = nb_meter_steps();
    self.holding = false;
}

static void end(void) {
    if (self.running)
        self.searching = nb_meter_stop();
    self.running = false;
}

static void leave(void) {
    self.has_left = true;
    longjmp(self.exit, 1);
}

static void overflow(const char *string, size_t size) {
    char reason[128];
    snprintf(reason, sizeof reason, "the %s overflows its buffer of %zu bytes", string, size);
    nb_die(NB_STATUS_CRASH, reason, 0);
}

static void hold(void *block) {
    if (self.holding)
        nb_fresh_hold(block);
}

/* In a memory file, so that the limit on memory counts only the pages that a call writes. */
static void make_room_for_offsets(size_t count) {
    struct nb_job *const job = &self.job;
    if (count <= job->capacity)
        return;
    if (job->offsets)
        munmap(job->offsets, job->capacity * sizeof(int));
    job->capacity = 2 * count;
    const size_t size = job->capacity * sizeof(int);
    const int file = memfd_create("offsets", MFD_CLOEXEC);
    job->offsets = file >= 0 && ftruncate(file, (off_t)size) == 0
                       ? mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0)
                       : MAP_FAILED;
    if (job->offsets == MAP_FAILED)
        nb_die(NB_STATUS_OUT_OF_MEMORY, "there is no room for the offsets", 0);
    close(file);
}

/* The first line is the form of the arguments, and the rest that of the standard input. */
static void set_forms(const char *given) {
    const char *const forms = given ? given : nb_usual_forms(self.plan);
    const size_t line = strcspn(forms, "\n");
    char *const arguments = nb_format("program %.*s", (int)line, forms);
    nb_strings_split(&self.argument_forms, arguments, " ");
    free(arguments);
    self.input_form = forms + line + 1;
    self.replaces = strstr(forms, NB_FORM_REPLACEMENT);
    self.argv = (char **)nb_allocate(self.argument_forms.count + 1, sizeof *self.argv);
}

static nb_bytes input_of(size_t which) {
    return (nb_bytes){(uint8_t *)self.job.input[which], (size_t)self.job.length[which]};
}

static void add_form(const char *form) {
    nb_form_fill(&self.input, nb_bytes_of(form), input_of(0), input_of(1));
}

/* Returns its standard input. */
static nb_bytes start_program(void) {
    const size_t count = self.argument_forms.count;
    nb_buffer_truncate(&self.input, 0);
    add_form(self.input_form);
    const size_t length = self.input.length;
    for (size_t i = 0; i < count; i++) {
        add_form(self.argument_forms.items[i]);
        nb_buffer_add_byte(&self.input, '\0');
    }
    char *next = (char *)self.input.data + length;
    for (size_t i = 0; i < count; i++, next += strlen(next) + 1)
        self.argv[i] = next;
    self.job.argc = (int)count;
    self.job.argv = self.argv;
    nb_fresh_restore();
    return (nb_bytes){self.input.data, length};
}

static nb_response respond(void) {
    struct nb_job *const job = &self.job;
    const size_t n = (size_t)job->length[0];
    const size_t m = (size_t)job->length[1];
    nb_meter_stop();
    make_room_for_offsets(n + m + SPARE_OFFSETS);
    job->returns = NB_RETURNS_NOTHING;
    job->value = 0;
    if (self.plan & NB_PLAN_FILES) {
        const bool swapped = self.plan & NB_PLAN_PATTERN_FIRST;
        nb_files_begin(input_of(swapped), input_of(!swapped));
    }
    nb_streams_begin(self.plan & NB_PLAN_PROGRAM ? start_program() : (nb_bytes){0}, n, m);
    if (self.plan & NB_PLAN_PROGRAM)
        nb_fresh_reset_stack();
    if (setjmp(self.exit) == 0)
        self.call(job);
    end();
    nb_fresh_sweep();
    return (nb_response){(nb_return)job->returns, job->value,  job->offsets, job->capacity,
                         nb_streams_end(),        input_of(0), input_of(1)};
}

static nb_result prepare(const uint8_t *pattern, size_t m, const nb_setup *setup, void **state) {
    (void)setup;
    if (!self.pattern_is_held) {
        self.pattern_is_held = true;
        self.pattern = (nb_bytes){pattern, m};
        *state = &self.pattern;
        return NB_OK;
    }
    /* Timing prepares several patterns before it searches, so each needs a state of its own. */
    const bool metering = nb_heap.metering;
    nb_heap.metering = false;
    nb_bytes *const kept = *state = nb_allocate(1, sizeof *kept);
    *kept = (nb_bytes){pattern, m};
    nb_heap.metering = metering;
    return NB_OK;
}

static void release(void *state) {
    if (state == &self.pattern)
        self.pattern_is_held = false;
    else
        free(state);
}

static void set_input(size_t which, nb_bytes bytes) {
    self.job.input[which] = (char *)bytes.data;
    self.job.length[which] = (int)bytes.length;
}

/* An index that was built although an allocation failed may be incomplete, and is not searched. */
static nb_result build_index(const uint8_t *text, size_t n, const nb_setup *setup, void **state) {
    (void)setup;
    set_input(0, (nb_bytes){text, n});
    set_input(1, (nb_bytes){0});
    struct nb_access access = {.nb_start = (char *)text, .nb_length = n};
    const nb_result result = nb_lifetime_create(&access);
    *state = access.nb_state;
    if (result != NB_OK || !access.nb_out_of_memory)
        return result;
    nb_lifetime_destroy(*state);
    return NB_NO_MEMORY;
}

/* A matcher is given the text, and an index the pattern. */
static nb_response respond_to(const void *state, const uint8_t *given, size_t length) {
    const bool index = self.plan & NB_PLAN_INDEX;
    set_input(index, (nb_bytes){given, length});
    if (index)
        self.job.nb_state = (void *)state;
    else
        set_input(1, *(const nb_bytes *)state);
    return respond();
}

static nb_result count(const void *state, const uint8_t *given, size_t length, size_t *matches) {
    const nb_response response = respond_to(state, given, length);
    *matches = nb_read_response(&self.rule, &response, (size_t)self.job.length[0], &self.offsets);
    const bool lists = self.rule.extent == NB_TELLS_ALL || response.returns == NB_RETURNS_LIST;
    nb_repeats_note(&self.job, lists ? nb_min(*matches, response.capacity) : 0);
    return (self.plan & NB_PLAN_SMART) && response.value == -1 ? NB_UNSUPPORTED : NB_OK;
}

static nb_result search(const void *state, const uint8_t *given, size_t length, nb_sink *sink) {
    size_t matches = 0;
    const nb_result result = count(state, given, length, &matches);
    const size_t *const offsets = (const size_t *)self.offsets.data;
    for (size_t i = 0; i < matches && nb_report(sink, offsets[i]); i++)
        continue;
    return result;
}

static nb_result report_raw(const void *state, const uint8_t *given, size_t length, nb_sink *sink) {
    const nb_response response = respond_to(state, given, length);
    nb_report_raw(&response, sink);
    memset(self.job.offsets, 0, NB_RAW_ITEMS * sizeof *self.job.offsets);
    return NB_OK;
}

static bool has_ending(nb_regex_ending ending) {
    return self.rule.lines && nb_line_reader_ending(self.rule.lines) == ending;
}

static const nb_plugin *attach(void *library, char *const *options) {
    static nb_plugin plugin = {
        .abi = NB_ABI_VERSION,
        .name = "foreign",
        .summary = "code written for no harness",
        .options = {"call", "plan", "regex", "forms"},
        .matcher = {prepare, search, release, .count = count},
    };
    nb_adapted_call *const *const call = nb_chosen_call(library, options, "plan");
    if (!call)
        return NULL;
    self.call = *call;
    self.plan = nb_number_option(options, "plan");
    self.rule = nb_rule_of_plan(self.plan, nb_option(options, "regex"));
    self.job = (struct nb_job){.begin = begin,
                               .prepared = prepared,
                               .end = end,
                               .leave = leave,
                               .hold = hold,
                               .drop = nb_fresh_drop,
                               .nb_overflow = overflow};
    if (self.plan & NB_PLAN_RAW)
        plugin.matcher.search = report_raw;
    if (self.plan & NB_PLAN_SMART) {
        nb_guard_allow_writing();
        nb_guard_align_texts();
    }
    if (self.plan & NB_PLAN_PROGRAM) {
        set_forms(nb_option(options, "forms"));
        plugin.costly_prepare = nb_fresh_remember(call) > COSTLY_GLOBALS;
    }
    if (self.plan & NB_PLAN_FILES)
        nb_files_attach(&self.job);
    nb_streams_replace(self.plan & (NB_PLAN_PRINTED | NB_PLAN_RAW));
    if (self.input_form && strstr(self.input_form, NB_FORM_FLUSH))
        nb_streams_allow_flushing();
    if (has_ending(NB_ENDING_APART))
        nb_streams_keep_numbers_apart();
    if (self.plan & NB_PLAN_WAITS)
        nb_streams_on_waiting(nb_unwinding_before(leave, library));
    if (self.plan & NB_PLAN_INDEX) {
        plugin.kind = NB_INDEX;
        plugin.index.prepare = build_index;
        plugin.index.release = nb_lifetime_destroy;
        nb_lifetime_attach(&self.job, call);
    }
    return &plugin;
}

/* Only a pattern that can be seen, under a text of one line, shows where its matches are. */
static bool takes(nb_bytes text, nb_bytes pattern) {
    const unsigned plan =
        self.plan | (has_ending(NB_ENDING_INDENT) ? NB_PLAN_LINES | NB_PLAN_C_STRINGS : 0U);
    return nb_plan_can_pass(plan, text) && nb_plan_can_pass(plan, pattern) &&
           (pattern.length > 0 || !has_ending(NB_ENDING_INDENT)) &&
           (!self.replaces || nb_replacement_for(text, pattern) != 0);
}

static bool only_counts(void) {
    return !nb_tells_offsets(self.rule.extent);
}

static size_t pattern_padding(void) {
    return (self.plan & (NB_PLAN_C_STRINGS | NB_PLAN_TERMINATED | NB_PLAN_SMART)) != 0;
}

static size_t text_padding(size_t m) {
    return self.plan & NB_PLAN_SMART ? 2 * m + 2 : pattern_padding();
}

static void trace(nb_trace_starter *start, size_t limit) {
    self.start_trace = start;
    self.checks = limit;
}

static void correct_counts(nb_meter_counts *preparing, nb_meter_counts *searching) {
    *searching = self.searching;
    /* No pattern is followed while an index is built, so its comparisons cannot be told. */
    if (self.plan & NB_PLAN_INDEX) {
        preparing->comparisons = NB_UNOBSERVED;
        return;
    }
    *preparing = (nb_meter_counts){.steps = self.setup_steps};
    if (searching->steps == NB_UNOBSERVED)
        preparing->steps = NB_UNOBSERVED;
    else
        searching->steps -= self.setup_steps;
}

static void build_and_search_again(void *context) {
    (void)context;
    const nb_bytes pattern = input_of(1);
    void *state = NULL;
    self.checks = 0;
    nb_meter_start((nb_bytes){0});
    if (build_index((uint8_t *)self.job.input[0], (size_t)self.job.length[0], NULL, &state) ==
        NB_OK) {
        if (pattern.data)
            respond_to(state, pattern.data, pattern.length);
        nb_lifetime_destroy(state);
    }
    nb_meter_stop();
}

/* A table that a global keeps for the next call is no leak, so only a loss that repeats counts. */
static uint64_t leaked(uint64_t held) {
    if (self.plan & NB_PLAN_INDEX)
        return nb_lifetime_leaked(held, build_and_search_again, NULL);
    if (held == 0 || (self.plan & NB_PLAN_PROGRAM))
        return 0;
    const uint64_t before = nb_heap.held;
    self.checks = 0;
    respond();
    return nb_heap.held - nb_min(nb_heap.held, before);
}

static void begin_unmetered(const char *start, const char *sought) {
    (void)start, (void)sought;
    self.holding = true;
}

static bool run_repeats(uint64_t times) {
    if (setjmp(self.exit) != 0)
        return false;
    return nb_repeats_run(self.call, &self.job, times);
}

/* A program or a file must be reset before each run, and a printed answer must be read. */
static nb_repetition repeat(uint64_t times) {
    if (!nb_repeats_end() || self.has_left ||
        (self.plan & (NB_PLAN_PROGRAM | NB_PLAN_FILES | NB_PLAN_PRINTED | NB_PLAN_RAW)))
        return NB_NOT_REPEATED;
    nb_streams_begin((nb_bytes){0}, INT_MAX, INT_MAX); /* What it prints is dropped anyway. */
    self.job.begin = begin_unmetered;
    const bool alike = run_repeats(times);
    self.job.begin = begin;
    nb_streams_end();
    return alike ? NB_REPEATED_ALIKE : NB_REPEATED_OTHERWISE;
}

const nb_adapter nb_call_adapter = {
    .attach = attach,
    .takes = takes,
    .only_counts = only_counts,
    .text_padding = text_padding,
    .pattern_padding = pattern_padding,
    .trace = trace,
    .correct_counts = correct_counts,
    .leaked = leaked,
    .is_spent = nb_lifetime_is_spent,
    .note_searches = nb_repeats_begin,
    .repeat = repeat,
};
