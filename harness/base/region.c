#include "harness/base/region.h"

#include "harness/base/memory.h"

#include <errno.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

/* mmap refuses a length of 0. */
static size_t mapped_length(size_t length) {
    return nb_max(length, 1);
}

static bool create(nb_region *region) {
    const int descriptor = memfd_create("needlebench", MFD_CLOEXEC | MFD_ALLOW_SEALING);
    if (descriptor < 0)
        return false;
    void *const data = mmap(NULL, 1, PROT_READ | PROT_WRITE, MAP_SHARED, descriptor, 0);
    if (data == MAP_FAILED) {
        close(descriptor);
        return false;
    }
    *region = (nb_region){.data = data, .descriptor = descriptor};
    return true;
}

bool nb_region_resize(nb_region *region, size_t length, nb_error *error) {
    static uint64_t last_serial;
    const size_t installed = (size_t)sysconf(_SC_PHYS_PAGES) * (size_t)sysconf(_SC_PAGESIZE);
    if (length > installed / 4 * 3)
        return nb_fail(error, "%zu bytes are over three quarters of this machine's memory", length);
    void *data = MAP_FAILED;
    if ((region->data || create(region)) && ftruncate(region->descriptor, (off_t)length) == 0)
        data = mremap(region->data, mapped_length(region->length), mapped_length(length),
                      MREMAP_MAYMOVE);
    if (data == MAP_FAILED)
        return nb_fail(error, "cannot hold %zu bytes in memory: %s", length, strerror(errno));
    *region = (nb_region){data, length, region->descriptor, ++last_serial};
    return true;
}

bool nb_region_fill(nb_region *region, nb_bytes bytes, nb_error *error) {
    if (!nb_region_resize(region, bytes.length, error))
        return false;
    memcpy(region->data, bytes.data, bytes.length);
    return true;
}

nb_bytes nb_region_bytes(const nb_region *region) {
    return (nb_bytes){region->data, region->length};
}

void nb_region_free(nb_region *region) {
    if (region->data) {
        munmap(region->data, mapped_length(region->length));
        close(region->descriptor);
    }
    *region = (nb_region){0};
}
