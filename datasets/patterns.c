#include "datasets/patterns.h"

#include "harness/base/random.h"

#include <string.h>

enum {
    NEAR_MISSES = 32
};

void nb_cut_pattern(uint8_t *pattern, size_t m, nb_bytes text, uint64_t seed, size_t index) {
    nb_random random = nb_random_stream(seed + nb_mix(m), index);
    if (m <= text.length) {
        memcpy(pattern, text.data + nb_random_below(&random, text.length - m + 1), m);
        return;
    }
    for (size_t j = 0; j < m; j++)
        pattern[j] = text.length > 0 ? text.data[j % text.length] : 'a';
}

bool nb_make_absent(uint8_t *pattern, size_t m, nb_bytes text, uint64_t seed, nb_error *error) {
    nb_random random = {seed};
    for (size_t attempt = 0; memmem(text.data, text.length, pattern, m); attempt++) {
        if (attempt == NEAR_MISSES + 256)
            return nb_fail(error, "--absent: found no pattern of length %zu that the text lacks",
                           m);
        const size_t j = nb_random_below(&random, m);
        pattern[j] = attempt < NEAR_MISSES ? text.data[nb_random_below(&random, text.length)]
                                           : (uint8_t)('z' + attempt - NEAR_MISSES);
    }
    return true;
}
