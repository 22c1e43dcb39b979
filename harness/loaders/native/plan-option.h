/* How the worker is to call foreign code and read its answer is in the subject's options. */
#pragma once

#include "harness/runtime/worker/subject.h"

/* The rest of the option that has this start, such as "regex="; or NULL. */
const char *nb_subject_option(const nb_subject *subject, const char *start);

/* Its nb_call_plan, or 0 if it has none. */
unsigned nb_plan_of(const nb_subject *subject);
