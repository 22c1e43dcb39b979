#include "harness/loaders/native/worker/lifetime.h"

#include "harness/base/memory.h"
#include "harness/loaders/native/worker/fresh.h"
#include "harness/loaders/native/worker/streams.h"
#include "harness/runtime/worker/child/meter.h"

#include <errno.h>
#include <malloc.h>

/* Only the checked worker has it, and there the C library's heap is not used. */
__attribute__((weak)) size_t __sanitizer_get_current_allocated_bytes(void);

enum {
    MOST_LOST_BYTES = 32 << 20,
    OUTPUT_SCALE = 1024 /* a structure may print as much as a search of this n and m */
};

static struct {
    const struct nb_structure *structure;
    bool restorable;
    bool used;
    bool repeating;
    size_t alive;
    size_t copied_bytes; /* the copy of the globals, which is not lost */
} self;

const struct nb_structure *nb_lifetime_attach(struct nb_job *job, nb_adapted_call *const *call) {
    job->structure = NULL;
    (*call)(job);
    self.copied_bytes = nb_fresh_remember(call);
    self.restorable = !nb_fresh_points_to_heap();
    return self.structure = job->structure;
}

bool nb_lifetime_call(nb_operation_call *call, struct nb_access *access) {
    const uint64_t before = nb_heap.allocations;
    errno = 0;
    call(access);
    const uint64_t failing = nb_heap.failing_allocation;
    return !access->nb_out_of_memory && errno != ENOMEM &&
           !(before < failing && failing <= nb_heap.allocations);
}

/* The counters of the counted build are among the globals. */
static void restore_globals(void) {
    const bool metering = nb_heap.metering;
    nb_meter_stop();
    nb_fresh_restore();
    if (metering)
        nb_meter_start((nb_bytes){0});
}

/* A pointer alone is what a plugin would hand back, and so is not counted as memory. */
static void *allocate_block(void) {
    const bool metering = nb_heap.metering;
    nb_heap.metering = metering && !self.structure->is_pointer && self.structure->size > 0;
    void *const block = calloc(1, nb_max(self.structure->size, 1));
    nb_heap.metering = metering;
    return block;
}

static bool is_global(void) {
    return self.structure->size == 0;
}

nb_result nb_lifetime_create(struct nb_access *access) {
    if (self.alive == 1 && (is_global() || nb_fresh_has_changed()))
        return NB_UNSUPPORTED;
    if (self.alive == 0 && self.used && self.restorable && !self.repeating)
        restore_globals();
    self.used = true;
    nb_streams_begin((nb_bytes){0}, OUTPUT_SCALE, OUTPUT_SCALE);
    access->nb_state = allocate_block();
    if (!access->nb_state)
        return NB_NO_MEMORY;
    nb_operation_call *const create = self.structure->calls[NB_CALL_CREATE];
    const bool short_of_memory = create && !nb_lifetime_call(create, access);
    const bool is_null = self.structure->is_pointer && !*(void **)access->nb_state;
    if (short_of_memory && (is_null || access->nb_out_of_memory)) {
        free(access->nb_state);
        return NB_NO_MEMORY;
    }
    access->nb_out_of_memory = (char)short_of_memory;
    self.alive++;
    return NB_OK;
}

void nb_lifetime_note_assignment(void) {
    self.restorable = self.restorable || (is_global() && nb_fresh_has_left_heap());
}

void nb_lifetime_restart(void *state) {
    if (self.restorable)
        restore_globals();
    if (self.structure->calls[NB_CALL_CREATE])
        self.structure->calls[NB_CALL_CREATE](&(struct nb_access){.nb_state = state});
}

void nb_lifetime_destroy(void *state) {
    nb_operation_call *const destroy = self.structure->calls[NB_CALL_DESTROY];
    if (destroy)
        destroy(&(struct nb_access){.nb_state = state});
    free(state);
    self.alive--;
}

uint64_t nb_lifetime_leaked(uint64_t held, void (*repeat)(void *context), void *context) {
    if (!self.structure || held == 0)
        return held;
    /* A global structure may rely on a new process to be empty, and so cannot be made twice. */
    if (!self.structure->frees || (is_global() && self.structure->calls[NB_CALL_DESTROY]))
        return 0;
    const uint64_t before = nb_heap.held;
    self.repeating = true;
    repeat(context);
    self.repeating = false;
    return nb_heap.held - nb_min(nb_heap.held, before);
}

static size_t allocated_bytes(void) {
    if (__sanitizer_get_current_allocated_bytes)
        return __sanitizer_get_current_allocated_bytes();
    const struct mallinfo2 heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
}

bool nb_lifetime_is_spent(void) {
    if (!self.used)
        return false;
    return (!self.restorable && (is_global() || nb_fresh_has_changed())) ||
           allocated_bytes() > MOST_LOST_BYTES + self.copied_bytes;
}
