/* For tests that grade a few lines of code by a few lines of rubric. */
#pragma once

/* `rubric` continues the section [rubric]. Expects these points, and gives the row as JSON. */
const char *nb_expect_grade(const char *rubric, const char *name, const char *source, double score,
                            double at_stake);
