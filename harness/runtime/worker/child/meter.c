#include "harness/runtime/worker/child/meter.h"

#include "harness/runtime/probes/unhooked.h"
#include "harness/runtime/worker/child/block-steps.h"
#include "harness/runtime/worker/child/channel.h"
#include "harness/runtime/worker/zeroed-heap.h"

#include <dlfcn.h>
#include <malloc.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

nb_heap_use nb_heap;

static nb_probe_state *probes;
static const nb_probe_follower *follower;
static void (*observe_visits)(nb_visit_observer *);
static nb_unhooked_state *unhooked;
static bool unchecked;
static bool following;
static bool comparisons_seen;
static bool positions_seen; /* of the comparisons */
static bool runner_counts;
static uint64_t reported[NB_COUNTER_COUNT];

void nb_meter_attach_runner(bool counts) {
    runner_counts = counts;
    nb_heap.followed = false;
}

void nb_meter_report(const uint64_t counts[NB_COUNTER_COUNT]) {
    for (size_t i = 0; i < NB_COUNTER_COUNT; i++)
        if (__builtin_add_overflow(reported[i], counts[i], &reported[i]))
            reported[i] = NB_UNOBSERVED;
}

static nb_meter_counts reported_counts(void) {
    return (nb_meter_counts){.comparisons = reported[NB_COMPARISONS],
                             .preprocess_comparisons = reported[NB_PREPROCESS_COMPARISONS],
                             .reads = reported[NB_READS],
                             .distinct = reported[NB_DISTINCT],
                             .steps = reported[NB_STEPS],
                             .backups = reported[NB_BACKUPS],
                             .delay = NB_UNOBSERVED,
                             .preprocess_steps = reported[NB_PREPROCESS_STEPS]};
}

void nb_meter_attach(void *library, const nb_plugin *plugin) {
    nb_probe_state *const *const exported = dlsym(library, "nb_probes");
    probes = exported && !plugin->unobserved ? *exported : NULL;
    follower = probes ? dlsym(library, "nb_probes_follower") : NULL;
    *(void **)&observe_visits = dlsym(library, "nb_probes_observe_visits");
    nb_unhooked_state *const *const checks = probes ? dlsym(library, "nb_probes_unhooked") : NULL;
    unhooked = checks ? *checks : NULL;
    unchecked = probes && dlsym(library, NB_UNCHECKED_SYMBOL);
    comparisons_seen = plugin->table_driven || follower || dlsym(library, "nb_probes_compare");
    positions_seen = comparisons_seen && !follower;
}

static size_t words_for(size_t length) {
    return length / 64 + 1;
}

/* All zero. A shared mapping, because the limit on the plugin's memory does not count those. */
static uint64_t *bitmap_for(size_t length) {
    static uint64_t *bitmap;
    static size_t size;
    const size_t needed = words_for(length) * sizeof *bitmap;
    if (needed > size) {
        if (bitmap)
            munmap(bitmap, size);
        size = 2 * needed;
        bitmap = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
        if (bitmap == MAP_FAILED)
            nb_die(NB_STATUS_OUT_OF_MEMORY, "there is no room to count reads", 0);
    }
    return bitmap;
}

void nb_meter_start(nb_bytes watched) {
    if (probes) {
        nb_block_steps_stop();
        *probes = (nb_probe_state){.watched = (uintptr_t)watched.data,
                                   .watched_length = watched.length,
                                   .seen = bitmap_for(watched.length)};
        nb_block_steps_start(probes);
    }
    if (runner_counts)
        memset(reported, 0, sizeof reported);
    if (unhooked)
        *unhooked = (nb_unhooked_state){0};
    nb_heap.metering = true;
}

void nb_meter_follow(nb_bytes pattern) {
    following = follower != NULL;
    if (following)
        follower->start(pattern.data, pattern.length);
}

static void drop_unfollowed(nb_meter_counts *reading) {
    const nb_followed followed = following ? follower->stop() : NB_FOLLOWED_ALL;
    following = false;
    if (followed != NB_FOLLOWED_ALL)
        reading->reads = reading->distinct = reading->backups = NB_UNOBSERVED;
    if (followed == NB_FOLLOWED_NOTHING)
        reading->comparisons = reading->preprocess_comparisons = NB_UNOBSERVED;
}

static nb_missed what_was_missed(void) {
    if (unchecked)
        return NB_MISSED_ASSEMBLY;
    if (!unhooked)
        return NB_MISSED_NOTHING;
    if (unhooked->passed_to_library)
        return NB_MISSED_LIBRARY_CALL;
    if (unhooked->missed_load)
        return NB_MISSED_LOAD;
    /* A plugin reports the lanes of its own wide comparisons. */
    return following && unhooked->compared_vectors ? NB_MISSED_VECTOR_COMPARISONS
                                                   : NB_MISSED_NOTHING;
}

static void drop_missed(nb_meter_counts *reading, nb_missed missed) {
    if (missed == NB_MISSED_NOTHING)
        return;
    nb_channel_note_missed(missed);
    reading->comparisons = reading->delay = NB_UNOBSERVED;
    if (follower)
        reading->preprocess_comparisons = NB_UNOBSERVED;
    if (missed != NB_MISSED_VECTOR_COMPARISONS)
        reading->reads = reading->distinct = reading->backups = NB_UNOBSERVED;
    /* The blocks around an unseen load are still seen, but not those of a library. */
    if (missed == NB_MISSED_LIBRARY_CALL || missed == NB_MISSED_TOO_FEW_READS)
        reading->steps = NB_UNOBSERVED;
}

void nb_meter_require_reads(nb_meter_counts *reading, uint64_t least) {
    if (reading->distinct < least || reading->reads < least)
        drop_missed(reading, NB_MISSED_TOO_FEW_READS);
}

void nb_meter_observe(const nb_probe_observer *observer) {
    if (probes)
        probes->observer = observer;
}

void nb_meter_observe_visits(nb_visit_observer *observer) {
    if (observe_visits)
        observe_visits(observer);
}

uint64_t nb_meter_steps(void) {
    if (runner_counts)
        return reported[NB_STEPS];
    return probes ? probes->steps : NB_UNOBSERVED;
}

nb_meter_counts nb_meter_stop(void) {
    nb_heap.metering = false;
    const nb_meter_counts unobserved = {NB_UNOBSERVED, NB_UNOBSERVED, NB_UNOBSERVED, NB_UNOBSERVED,
                                        NB_UNOBSERVED, NB_UNOBSERVED, NB_UNOBSERVED, 0};
    if (!probes)
        return runner_counts ? reported_counts() : unobserved;
    nb_block_steps_stop();
    nb_meter_counts reading = {.comparisons =
                                   comparisons_seen ? probes->comparisons : NB_UNOBSERVED,
                               .preprocess_comparisons = probes->preprocess_comparisons,
                               .reads = probes->reads,
                               .steps = probes->steps,
                               .backups = probes->backups,
                               .delay = positions_seen ? probes->delay : NB_UNOBSERVED};
    for (size_t i = 0; reading.reads > 0 && i < words_for(probes->watched_length); i++) {
        if (probes->seen[i] != 0) {
            reading.distinct += (uint64_t)__builtin_popcountll(probes->seen[i]);
            probes->seen[i] = 0;
        }
    }
    drop_missed(&reading, what_was_missed());
    drop_unfollowed(&reading);
    probes->watched_length = 0;
    probes->observer = NULL;
    return probes->called_library ? unobserved : reading;
}

static bool has_zeroed_heap(void) {
    const char *const settings = getenv(NB_HEAP_VARIABLE);
    return settings && strcmp(settings, NB_HEAP_OF_ZEROS) == 0;
}

__attribute__((noinline)) void nb_leave_junk(void) {
    enum {
        JUNK = 0x5a
    };
    static bool heap_done;
    if (!heap_done && !has_zeroed_heap())
        mallopt(M_PERTURB, JUNK);
    heap_done = true;
    uint8_t stack[1 << 14];
    memset(stack, JUNK, sizeof stack);
    __asm__ volatile("" : : "r"(stack) : "memory");
}
