/* Summaries of samples. */
#pragma once

#include <stddef.h>

/* The value below which `fraction` of at least one value lie, interpolated. Sorts the values. */
double nb_quantile(double *values, size_t count, double fraction);
