/* Counts for code that was written for no harness.
 *
 * The hook of a comparison is given two values and no addresses, so it is the loads before it that
 * say what was compared. A compiler may keep either character in a register for many comparisons.
 */
#include "harness/runtime/probes/foreign/copies.h"

extern void *__libc_stack_end;

typedef struct {
    size_t offset;
    uint8_t value;
    bool made;
    bool pending;   /* no comparison of bytes or of ints has come since */
    unsigned fresh; /* how many, since the last comparison of characters */
} load;

/* Stores that have each put the original's next byte at the next address. */
typedef struct {
    const uint8_t *start;
    size_t length;
} partial_copy;

enum {
    WIDEST_LOAD = 64,       /* a longer range that is read or written at once is a structure */
    MOST_SCANNED = 1 << 24, /* bytes of the stack, in one search */
    DEEPEST_STACK = 1 << 26 /* a frame that lies lower is another thread's */
};

static struct search {
    load last[NB_ELSEWHERE + 1];
    partial_copy partial[NB_ELSEWHERE];
    partial_copy stored;  /* the latest stores to neighbouring bytes, of whatever came from input */
    bool measured;        /* the free pass to find the text's end is spent */
    bool copied;          /* and the free copy */
    bool excerpted;       /* part of the text was copied, which counted as reads */
    uint64_t unplaced;    /* comparisons in which no byte was known to be the text's */
    const void *assigned; /* the structure that is about to be written */
    size_t assigned_length;
    size_t scanned;
    const uint8_t *end; /* follows the text's last byte, in the copy where that was read */
    bool at_end;        /* the text has been read only as a strlen would read it */
    bool values[NB_ELSEWHERE][UINT8_MAX + 1]; /* which have been read from each original */
    uint64_t widened; /* comparisons of ints that may be of copies of both */
} search;

static load *const text = &search.last[NB_IN_TEXT];
static load *const pattern = &search.last[NB_IN_PATTERN];
static load *const other = &search.last[NB_ELSEWHERE];

static void start(const uint8_t *bytes, size_t m) {
    search = (struct search){0};
    // NOLINTNEXTLINE(performance-no-int-to-ptr): kept as a number for the sake of range tests
    const uint8_t *const watched = (const uint8_t *)nb_counters.watched;
    nb_copies_start((nb_original){watched, nb_counters.watched_length}, (nb_original){bytes, m});
}

/* Code that copies both strings to arrays of int reads each byte once, as the best search would,
 * and then compares only those numbers. A search of them has a comparison in every window. */
static bool searched_widened_copies(void) {
    const size_t m = nb_originals[NB_IN_PATTERN].length;
    return nb_counters.comparisons == 0 && search.widened > 1 && m > 0 &&
           search.widened >= nb_originals[NB_IN_TEXT].length / m;
}

static nb_followed stop(void) {
    const bool hidden = searched_widened_copies();
    const bool must_read = nb_originals[NB_IN_TEXT].length >= nb_originals[NB_IN_PATTERN].length;
    nb_copies_start((nb_original){0}, (nb_original){0});
    if (hidden || (must_read && !text->made && !search.at_end))
        return NB_FOLLOWED_NOTHING;
    const bool lost = !search.excerpted && search.unplaced > nb_counters.comparisons / 2;
    return lost ? NB_FOLLOWED_COMPARISONS : NB_FOLLOWED_ALL;
}

const nb_probe_follower nb_probes_follower = {start, stop};

/* ---- Loads ---- */

bool nb_probe_is_watched(const void *address) {
    return nb_place_of(address).origin == NB_IN_TEXT;
}

static bool is_on_stack(const void *address) {
    const uintptr_t lowest = (uintptr_t)__builtin_frame_address(0);
    const uintptr_t highest = (uintptr_t)__libc_stack_end;
    return (uintptr_t)address > lowest && (uintptr_t)address < highest &&
           highest - lowest < DEEPEST_STACK;
}

/* No hook tells of the copy that passing a structure by value makes. So if the text has been
 * copied but not yet read, the stack is searched for it around a byte that is loaded from there. */
static nb_place place_on_stack(const uint8_t *address) {
    const size_t n = nb_originals[NB_IN_TEXT].length;
    const uintptr_t lowest = (uintptr_t)__builtin_frame_address(0);
    if (n > 1 && (uintptr_t)address > lowest && is_on_stack(address) &&
        search.scanned < MOST_SCANNED) {
        const size_t below = (uintptr_t)address - lowest;
        const size_t above = (uintptr_t)__libc_stack_end - (uintptr_t)address;
        const size_t before = below < n ? below : n - 1;
        const size_t length = before + (above < n ? above : n);
        search.scanned += length;
        nb_copies_find_text(address - before, length);
    }
    return nb_place_of(address);
}

static void forget_reads(void) {
    *text = (load){0};
    nb_counters.reads = nb_counters.backups = nb_counters.furthest = 0;
    for (size_t i = 0; i * 64 < nb_originals[NB_IN_TEXT].length; i++)
        ((volatile uint64_t *)nb_counters.seen)[i] = 0; /* A call of memset would be counted. */
}

/* A loop may have been a strlen if it read each byte once and then the NUL, and compared nothing.
 * What is compared before the text is read again then belongs to the tables. */
static void note_end(void) {
    if (!search.measured && nb_counters.reads == nb_originals[NB_IN_TEXT].length &&
        nb_counters.backups + nb_counters.comparisons == 0) {
        search.at_end = true;
        *text = (load){0};
    }
}

/* It was one if a search then begins in the first window. */
static void forgive_first_measuring(const uint8_t *address, size_t offset) {
    if (search.at_end && offset < nb_originals[NB_IN_PATTERN].length) {
        forget_reads();
        search.measured = true;
    }
    search.at_end = false;
    if (offset + 1 == nb_originals[NB_IN_TEXT].length)
        search.end = address + 1;
}

void __tsan_read1(const void *address) {
    nb_place place = nb_place_of(address);
    if (address == search.end)
        note_end();
    if (place.origin == NB_ELSEWHERE && search.copied && !text->made)
        place = place_on_stack(address);
    load *const last = &search.last[place.origin];
    if (place.origin == NB_IN_TEXT) {
        forgive_first_measuring(address, place.offset);
        nb_count_read(place.offset);
    }
    if (place.origin != NB_ELSEWHERE) {
        last->value = *(const uint8_t *)address; /* any other address may be a wild one */
        search.values[place.origin][last->value] = true;
    }
    last->offset = place.offset;
    last->made = last->pending = true;
    last->fresh++;
}

void nb_probe_read(const void *address, size_t length) {
    for (size_t i = 0; i < length; i++)
        __tsan_read1((const uint8_t *)address + i);
}

/* A number may lie where a dead copy did, so every byte must be the text's. */
static void read_wide(const uint8_t *address, size_t length) {
    const nb_place place = nb_place_of(address);
    if (place.origin != NB_IN_TEXT)
        return;
    const nb_original whole = nb_originals[NB_IN_TEXT];
    for (size_t i = 1; i < length && place.offset + i < whole.length; i++)
        if (address[i] != whole.data[place.offset + i])
            return;
    nb_probe_read(address, length);
}

#define WIDE_READ(size)                                                                            \
    void __tsan_read##size(const void *address) {                                                  \
        read_wide(address, size);                                                                  \
    }                                                                                              \
    void __tsan_unaligned_read##size(const void *address) {                                        \
        read_wide(address, size);                                                                  \
    }

WIDE_READ(2)
WIDE_READ(4)
WIDE_READ(8)
WIDE_READ(16)

/* With clang, loads are reported by the coverage instrumentation instead. */
#define LOAD(size)                                                                                 \
    void __sanitizer_cov_load##size(const void *address) __attribute__((alias("__tsan_"            \
                                                                              "read" #size)))

LOAD(1);
LOAD(2);
LOAD(4);
LOAD(8);
LOAD(16);

/* ---- Passes that are no part of the algorithm: the first of each kind is free ---- */

/* Takes constant time, so that a strlen in a loop can be counted. */
static void charge_pass(bool *spent, size_t length, size_t of_text) {
    if (*spent) {
        nb_counters.steps += length;
        nb_counters.reads += of_text;
    }
    *spent = true;
}

void nb_probe_measure(const void *string, size_t length) {
    if (length == 0)
        return;
    if (nb_place_of(string).origin == NB_ELSEWHERE)
        nb_copies_recognise(string, length - 1);
    const nb_place place = nb_place_of(string);
    if (place.origin != NB_IN_TEXT) {
        nb_counters.steps += length;
        return;
    }
    const size_t rest = nb_originals[NB_IN_TEXT].length - place.offset;
    charge_pass(&search.measured, length, length < rest ? length : rest);
}

/* A string or a vector that grows takes its bytes to a larger block. */
static void move_partial(partial_copy *copy, const void *target, const void *source) {
    if (copy->start == source)
        copy->start = target;
}

void nb_probe_copy(const void *target, const void *source, size_t length) {
    if (length == 0)
        return;
    /* A string that lacks only its last byte has passed for whole, with its NUL in that place. */
    const size_t n = nb_originals[NB_IN_TEXT].length;
    if (source == search.stored.start && search.stored.length == n && length == n - 1 &&
        ((const uint8_t *)source)[length] == '\0')
        nb_copies_forget(source, length);
    move_partial(&search.partial[NB_IN_TEXT], target, source);
    move_partial(&search.partial[NB_IN_PATTERN], target, source);
    move_partial(&search.stored, target, source);
    const bool from_text = nb_place_of(source).origin == NB_IN_TEXT;
    if (nb_copies_follow(target, source, length)) {
        charge_pass(&search.copied, length, n);
        return;
    }
    nb_counters.steps += length;
    if (from_text) {
        search.excerpted = true;
        nb_probe_read(source, length);
    }
}

void nb_probe_input(const void *bytes, size_t length) {
    if (nb_copies_recognise(bytes, length))
        charge_pass(&search.copied, length, nb_originals[NB_IN_TEXT].length);
}

/* ---- Assignments of structures, of which gcc tells the target, if at all, and then the source */

void __tsan_write_range(const void *address, size_t length) {
    search.assigned = address;
    search.assigned_length = length;
}

void __tsan_read_range(const void *address, size_t length) {
    const void *const target = search.assigned_length == length ? search.assigned : NULL;
    search.assigned_length = 0;
    const size_t offset = (uintptr_t)address - (uintptr_t)nb_originals[NB_IN_TEXT].data;
    if (length <= WIDEST_LOAD || offset < nb_originals[NB_IN_TEXT].length) {
        nb_probe_read(address, length);
        return;
    }
    if (!nb_copies_have_text(address, length))
        return;
    if (target)
        nb_copies_follow(target, address, length);
    /* A local that is returned dies, and the pattern may be passed in its place. One that lives on
     * is found again. */
    if (is_on_stack(address) && !text->made)
        nb_copies_forget(address, length);
    charge_pass(&search.copied, length, nb_originals[NB_IN_TEXT].length);
}

/* ---- Copies that a loop makes, which only gcc's builds show ---- */

/* Before any comparison, all that was read served to measure and to copy the text. As with the
 * library's copies, the first is free and a later one counts only as reads. */
static void forgive_copy(void) {
    const uint64_t charged = search.copied ? nb_counters.reads : 0;
    if (nb_counters.comparisons == 0) {
        forget_reads();
        nb_counters.reads = charged;
    }
    search.copied = true;
}

/* A std::string puts a NUL after each byte that it is given. */
static bool follows_first_byte(const partial_copy *copy, nb_origin origin, const uint8_t *address) {
    return copy->length == 1 && address == copy->start + 1 &&
           *copy->start == nb_originals[origin].data[0];
}

static void extend_copy(nb_origin origin, const uint8_t *address) {
    const load *const last = &search.last[origin];
    partial_copy *const copy = &search.partial[origin];
    if (!last->made || !last->fresh)
        return;
    /* Bytes may have been missed, since a full vector stores the new one before it moves. */
    if (copy->length > 0 && last->offset >= copy->length && address == copy->start + last->offset)
        copy->length = last->offset + 1;
    else if (last->offset == 0 && !follows_first_byte(copy, origin, address))
        *copy = (partial_copy){address, 1};
    else
        return;
    if (copy->length != nb_originals[origin].length)
        return;
    const bool in_place = copy->length > 1 && nb_place_of(copy->start).origin == origin;
    if ((in_place || nb_copies_complete(copy->start, origin)) && origin == NB_IN_TEXT)
        forgive_copy();
}

/* A program that reads with getchar stores the text without loading it. A pattern with its line's
 * end and a NUL could pass for a text of that length. */
static void extend_input(const uint8_t *address) {
    partial_copy *const run = &search.stored;
    const size_t n = nb_originals[NB_IN_TEXT].length;
    if (run->length > 0 && address == run->start + run->length)
        run->length++;
    else if (run->length == 0 || address != run->start + run->length - 1) /* a string's NUL */
        *run = (partial_copy){address, 1};
    if (run->length == n && n > nb_originals[NB_IN_PATTERN].length + 2)
        nb_copies_complete(run->start, NB_IN_TEXT);
}

void __tsan_write1(const void *address) {
    if (!text->made && !search.copied && !search.at_end)
        extend_input(address);
    extend_copy(NB_IN_TEXT, address);
    extend_copy(NB_IN_PATTERN, address);
}

/* ---- Comparisons ---- */

static void settle(void) {
    text->fresh = pattern->fresh = other->fresh = 0;
    text->pending = pattern->pending = false;
}

static void show(size_t i, size_t j) {
    if (nb_counters.observer)
        nb_counters.observer->single(nb_originals[NB_IN_TEXT].data + i, j);
}

static void count_text_with_pattern(void) {
    nb_counters.comparisons++;
    if (pattern->made)
        show(text->offset, pattern->offset);
}

/* Until the text is first read, only tables are being built. */
static void count_without_text(size_t length, bool of_unknown_bytes) {
    if (text->made && of_unknown_bytes) {
        nb_counters.comparisons += length;
        search.unplaced += length;
    } else {
        nb_counters.preprocess_comparisons += length;
    }
}

void __sanitizer_cov_trace_cmp1(uint8_t a, uint8_t b) {
    const bool others_loaded = pattern->fresh + other->fresh >= 2;
    if (text->made && (a == text->value || b == text->value) && (text->fresh || !others_loaded))
        count_text_with_pattern();
    else
        count_without_text(1, other->fresh > 0);
    settle();
}

static bool is_promoted(uint32_t number, const load *from) {
    return from->pending && (number == from->value || number == (uint32_t)(int8_t)from->value);
}

static bool was_read(uint32_t number, nb_origin origin) {
    return (number == (uint8_t)number || number == (uint32_t)(int8_t)number) &&
           search.values[origin][(uint8_t)number];
}

static bool may_be_widened(uint32_t a, uint32_t b) {
    return nb_counters.comparisons == 0 && nb_counters.backups == 0 &&
           nb_counters.reads >= nb_originals[NB_IN_TEXT].length &&
           ((was_read(a, NB_IN_TEXT) && was_read(b, NB_IN_PATTERN)) ||
            (was_read(b, NB_IN_TEXT) && was_read(a, NB_IN_PATTERN)));
}

/* Characters that differ in sign, or were kept in an int, are compared as ints. */
void __sanitizer_cov_trace_cmp4(uint32_t a, uint32_t b) {
    if ((is_promoted(a, text) && is_promoted(b, pattern)) ||
        (is_promoted(b, text) && is_promoted(a, pattern))) {
        count_text_with_pattern();
        settle();
    }
    search.widened += may_be_widened(a, b);
    text->pending = pattern->pending = false;
}

void nb_probe_compare_with_byte(const void *bytes, size_t length, int byte) {
    const nb_original sought = nb_originals[NB_IN_PATTERN];
    const bool line_end = byte == '\0' || byte == '\n' || byte == '\r';
    if (line_end && !(sought.length > 0 && sought.data[0] == byte)) {
        nb_probe_measure(bytes, length);
        return;
    }
    const bool in_text = length > 0 && nb_place_of(bytes).origin == NB_IN_TEXT;
    const uint64_t reads_before = nb_counters.reads;
    nb_counters.steps += length;
    nb_probe_read(bytes, length);
    if (in_text)
        nb_counters.comparisons += nb_counters.reads - reads_before;
    else if (text->made && (uint8_t)byte == text->value)
        nb_counters.comparisons += length;
    settle();
}

void nb_probe_compare_blocks(const uint8_t *a, const uint8_t *b, size_t length, size_t limit) {
    (void)limit;
    nb_counters.steps += length;
    for (size_t i = 0; i < length; i++) {
        settle();
        __tsan_read1(a + i);
        __tsan_read1(b + i);
        if (text->fresh)
            count_text_with_pattern();
        else if (a[i] != '\0' || other->fresh == 0)
            count_without_text(1, other->fresh > 0);
    }
    settle();
}

/* A test against a constant is no comparison of characters, nor is one of any other width. */

static void ignore(void) {
}

#define IGNORED(name) void __sanitizer_cov_trace_##name(void) __attribute__((alias("ignore")))

IGNORED(cmp2);
IGNORED(cmp8);
IGNORED(cmpf);
IGNORED(cmpd);
IGNORED(const_cmp1);
IGNORED(const_cmp2);
IGNORED(const_cmp4);
IGNORED(const_cmp8);
IGNORED(switch);
