#include "harness/engines/verify/pace.h"

#include <math.h>

enum {
    /* A group's later cases may be slower, so a portion is at most so many times all before it. */
    MOST_GROWTH = 8,
    /* A portion should take at most so many limits on a case, as a worker limits a batch too. */
    LIMITS_PER_PORTION = 4
};

size_t nb_pace_portion(nb_pace *pace, const nb_examination *examination, size_t waiting) {
    const nb_verify_options *const options = examination->options;
    if (!options->allowance || waiting == 0)
        return waiting;
    if (pace->cases == 0) {
        pace->allowed = nb_examination_time_left(examination);
        return 1;
    }
    if (pace->spent >= pace->allowed) {
        options->allowance->skipped += waiting;
        return 0;
    }
    const double seconds =
        fmin(pace->allowed - pace->spent, LIMITS_PER_PORTION * options->conditions.seconds);
    const double growth = pace->spent * MOST_GROWTH > seconds ? seconds / pace->spent : MOST_GROWTH;
    return (size_t)fmin(fmax(1, growth * (double)pace->cases), (double)waiting);
}
