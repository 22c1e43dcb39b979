#include "harness/loaders/native/worker/fresh.h"

#include "harness/base/memory.h"
#include "harness/runtime/worker/child/meter.h"

#include <dlfcn.h>
#include <errno.h>
#include <link.h>
#include <stdio.h>
#include <string.h>
#include <sys/auxv.h>
#include <sys/mman.h>
#include <unistd.h>

enum {
    LARGE_ARRAY_BYTES = 4 << 20,
    MOST_LARGE_ARRAYS = 16,
    STACK_BYTES = 8 << 20, /* a worker's limit */
    JUNK_BYTES = 1 << 14,
    JUNK = 0x5a
};

/* Of words among the globals. */
typedef struct {
    size_t start, end;
} range;

static uint64_t *globals;
static uint64_t *original;
static size_t words;
static size_t words_from_file; /* the pages after these are zeros when they are first used */
static range large_arrays[MOST_LARGE_ARRAYS];
static size_t large_array_count;

static void **held;
static size_t held_count;
static size_t held_capacity;

/* The globals are the writable segment, less its start, which is read-only once it is relocated. */
static int find_globals(struct dl_phdr_info *library, size_t size, void *address) {
    (void)size;
    const uintptr_t wanted = (uintptr_t)address - library->dlpi_addr;
    uintptr_t start = 0;
    uintptr_t end = 0;
    uintptr_t file_end = 0;
    bool found = false;
    for (size_t i = 0; i < library->dlpi_phnum; i++) {
        const ElfW(Phdr) *const segment = &library->dlpi_phdr[i];
        found =
            found || (segment->p_type == PT_LOAD && wanted - segment->p_vaddr < segment->p_memsz);
        if (segment->p_type == PT_GNU_RELRO)
            start = nb_max(start, segment->p_vaddr + segment->p_memsz);
        if (segment->p_type == PT_LOAD && (segment->p_flags & PF_W)) {
            start = nb_max(start, segment->p_vaddr);
            end = segment->p_vaddr + segment->p_memsz;
            file_end = segment->p_vaddr + segment->p_filesz;
        }
    }
    if (found && end > start) {
        start -= start % sizeof *globals;
        globals = (uint64_t *)((char *)address - wanted + start);
        words = (end - start + sizeof *globals - 1) / sizeof *globals;
        words_from_file = (nb_max(file_end, start) - start) / sizeof *globals + 1;
    }
    return found;
}

/* Not memcpy, which AddressSanitizer stops at the gaps between globals. Writing only what differs
 * leaves untouched pages unallocated. */
static void copy_words(volatile uint64_t *target, const uint64_t *source, range part) {
    for (size_t i = part.start; i < part.end; i++)
        if (target[i] != source[i])
            target[i] = source[i];
}

static bool is_zero(const uint64_t *page, size_t length) {
    uint64_t any = 0;
    for (size_t i = 0; i < length; i += 4)
        any |= page[i] | page[i + 1] | page[i + 2] | page[i + 3];
    return any == 0;
}

static void find_large_arrays(void) {
    const size_t page = (size_t)sysconf(_SC_PAGESIZE) / sizeof *globals;
    const size_t offset = ((uintptr_t)globals / sizeof *globals + words_from_file) % page;
    const size_t first = words_from_file + (page - offset) % page;
    large_array_count = 0;
    for (size_t at = first; at < words && large_array_count < MOST_LARGE_ARRAYS; at += page) {
        const size_t start = at;
        while (at + page <= words && is_zero(globals + at, page))
            at += page;
        if ((at - start) * sizeof *globals >= LARGE_ARRAY_BYTES)
            large_arrays[large_array_count++] = (range){start, at};
    }
}

/* The word after this one, passing over the large arrays. None starts at the first word. */
static size_t next_word(size_t word) {
    for (size_t i = 0; i < large_array_count; i++)
        if (large_arrays[i].start == word + 1)
            return large_arrays[i].end;
    return word + 1;
}

size_t nb_fresh_remember(const void *address) {
    dl_iterate_phdr(find_globals, (void *)address);
    find_large_arrays();
    original = nb_allocate(words + 1, sizeof *original);
    /* The copy starts as zeros, so only the pages that differ need be touched. */
    const volatile uint64_t *const present = globals;
    for (size_t i = 0; i < words; i = next_word(i))
        if (present[i] != 0)
            original[i] = present[i];
    return words * sizeof *globals;
}

void nb_fresh_restore(void) {
    size_t restored = 0;
    for (const range *array = large_arrays; array < large_arrays + large_array_count; array++) {
        if (madvise(globals + array->start, (array->end - array->start) * sizeof *globals,
                    MADV_DONTNEED) == 0) {
            copy_words(globals, original, (range){restored, array->start});
            restored = array->end;
        }
    }
    copy_words(globals, original, (range){restored, words});
}

__attribute__((noinline, no_sanitize_address)) void nb_fresh_renew_junk(void) {
    uint8_t stack[JUNK_BYTES];
    memset(stack, JUNK, JUNK_BYTES);
    __asm__ volatile("" : : "r"(stack) : "memory");
}

/* The deep pages are given back to the kernel, which costs only as much as was used of them. The
 * page below the junk is cleared instead, as every run touches it and would fault it in again. The
 * stack's top is known from the program's name, which lies there. */
void nb_fresh_reset_stack(void) {
    const size_t page = (size_t)sysconf(_SC_PAGESIZE);
    char *const junk = (char *)__builtin_frame_address(0) - JUNK_BYTES;
    const size_t zeros = (uintptr_t)junk % page + page;
    const size_t depth = getauxval(AT_EXECFN) - (uintptr_t)junk + 3 * page;
    nb_fresh_renew_junk();
    explicit_bzero(junk - zeros, zeros);
    if (depth < STACK_BYTES) {
        const size_t length = (STACK_BYTES - depth) / page * page;
        madvise(junk - zeros - length, length, MADV_DONTNEED);
        /* Pages that the stack has not grown to give ENOMEM, which a crash would be blamed on. */
        errno = 0;
    }
}

bool nb_fresh_has_changed(void) {
    const volatile uint64_t *const present = globals;
    for (size_t i = 0; i < words; i++)
        if (present[i] != original[i])
            return true;
    return false;
}

/* Such an address is aligned, is in no library, and is about as high as the heap or the libraries
 * are. Two small numbers side by side, such as a line and a column, make a much lower word. The
 * standard streams, which an adapter in C++ points to, are never freed. */
static bool is_heap_address(uint64_t word) {
    const uint64_t lowest = nb_min((uintptr_t)original, (uintptr_t)globals) / 2;
    const uint64_t highest = UINT64_C(1) << 48;
    // NOLINTNEXTLINE(performance-no-int-to-ptr): whether it is a pointer is the question
    const void *const address = (const void *)word;
    return word >= lowest && word < highest && word % (2 * sizeof word) == 0 && address != stdin &&
           address != stdout && address != stderr && !dladdr(address, &(Dl_info){0});
}

bool nb_fresh_points_to_heap(void) {
    for (size_t i = 0; i < words; i = next_word(i))
        if (is_heap_address(original[i]))
            return true;
    return false;
}

bool nb_fresh_has_left_heap(void) {
    const volatile uint64_t *const present = globals;
    for (size_t i = 0; i < words; i = next_word(i))
        if (present[i] == original[i] && is_heap_address(original[i]))
            return false;
    return true;
}

void nb_fresh_hold(void *block) {
    if (held_count == held_capacity) {
        const bool metering = nb_heap.metering;
        nb_heap.metering = false;
        held_capacity = 2 * held_capacity + 16;
        held = nb_resize(held, held_capacity, sizeof *held);
        nb_heap.metering = metering;
    }
    held[held_count++] = block;
}

void nb_fresh_drop(void *block) {
    for (size_t i = held_count; i-- > 0;) {
        if (held[i] == block) {
            held[i] = held[--held_count];
            return;
        }
    }
}

void nb_fresh_drop_all(void) {
    held_count = 0;
}

void nb_fresh_sweep(void) {
    while (held_count > 0)
        free(held[--held_count]);
}
