#include "harness/loaders/native/plan-option.h"

#include <stdlib.h>
#include <string.h>

const char *nb_subject_option(const nb_subject *subject, const char *start) {
    for (size_t i = 0; i < subject->options.count; i++)
        if (strncmp(subject->options.items[i], start, strlen(start)) == 0)
            return subject->options.items[i] + strlen(start);
    return NULL;
}

unsigned nb_plan_of(const nb_subject *subject) {
    const char *const plan = subject->calling_flags ? nb_subject_option(subject, "plan=") : NULL;
    return plan ? (unsigned)strtoul(plan, NULL, 10) : 0;
}
