#include "harness/base/statistics.h"

#include "harness/base/memory.h"

static int ascending(const void *a, const void *b) {
    const double left = *(const double *)a;
    const double right = *(const double *)b;
    return (left > right) - (left < right);
}

double nb_quantile(double *values, size_t count, double fraction) {
    qsort(values, count, sizeof *values, ascending);
    const double position = fraction * (double)(count - 1);
    const size_t below = (size_t)position;
    const size_t above = nb_min(below + 1, count - 1);
    return values[below] + (position - (double)below) * (values[above] - values[below]);
}
