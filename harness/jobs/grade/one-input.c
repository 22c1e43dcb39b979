#include "harness/jobs/grade/one-input.h"

#include <string.h>

bool nb_verify_one_input(const nb_marking *marking, nb_verify_options options, nb_bytes text,
                         nb_bytes pattern, nb_verification *verification, nb_error *error) {
    nb_region region = {0};
    if (!nb_region_resize(&region, text.length, error))
        return false;
    memcpy(region.data, text.data, text.length);
    const nb_workload workload = {
        "text", &region, &pattern, .pattern_count = 1, .n = text.length, .m = pattern.length};
    options.given.workload = &workload;
    nb_verification_free(verification);
    const bool ok = nb_verify_subject(marking->submission, &options, verification, error);
    nb_region_free(&region);
    return ok;
}
