#include "tests/support/grades.h"

#include "harness/base/memory.h"
#include "tests/support/program.h"

const char *nb_expect_grade(const char *rubric, const char *name, const char *source, double score,
                            double at_stake) {
    const json_t *const row =
        ROW(0, "grade", "--rubric",
            nb_test_file("r.ini", nb_format("[rubric]\ncases = 20\n%s", rubric)),
            nb_test_file(name, source));
    const char *const all = json_dumps(row, 0);
    cr_expect_eq(nb_row_number(row, "score"), score, "%s", all);
    cr_expect_eq(json_number_value(json_object_get(row, "points_at_stake")), at_stake, "%s", all);
    return all;
}
