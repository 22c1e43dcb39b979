#include "harness/report/plots.h"

static double every_window_in_full(double n, double m) {
    return m * (n - m + 1);
}

static double twice_the_text(double n, double m) {
    (void)m;
    return 2 * n;
}

static double one_in_m(double n, double m) {
    (void)n;
    return 1 / m;
}

const nb_plot nb_plots[] = {
    {"time-by-m", "Time against pattern length",
     "Median time to prepare and search for one pattern. Lower is faster.", "bench", "m", "time_ns",
     .y = {"time for one pattern", NB_SHOW_DURATION}},
    {"time-by-n", "Time against text length",
     "Median time to prepare and search for one pattern. Lower is faster.", "bench", "n", "time_ns",
     .y = {"time for one pattern", NB_SHOW_DURATION}},
    {"comparisons-by-n",
     "Comparisons against text length",
     "Exact counts, over broad bands for the textbook's bounds.",
     "count",
     "n",
     "comparisons",
     {"character comparisons", NB_SHOW_COUNT},
     {{"m(n-m+1)", every_window_in_full}, {"2n", twice_the_text}}},
    {"probe-rate-by-m",
     "Probe rate against pattern length",
     "The share of the text that is read at all. The band is the best case, 1/m.",
     "count",
     "m",
     "probe_rate",
     {"share of text bytes read", NB_SHOW_PERCENT},
     {{"1/m", one_in_m}}},
    {0},
};
