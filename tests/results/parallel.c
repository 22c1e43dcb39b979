#include "harness/results/parallel.h"
#include "tests/support/program.h"

#include <unistd.h>

static bool add_index(size_t index, void *failing, nb_results *results, nb_error *error) {
    usleep(index == 0 ? 20000 : 0);
    nb_row_set_count(nb_results_add(results, "task"), "index", index);
    return index != *(size_t *)failing || nb_fail(error, "task %zu failed", index);
}

static const char *name(size_t index, void *context) {
    (void)index, (void)context;
    return "a task";
}

Test(results_parallel, rows_keep_the_order_of_the_tasks) {
    size_t failing = SIZE_MAX;
    nb_results results = nb_results_new(1);
    nb_error error;
    cr_assert(nb_tasks_run(&(nb_tasks){7, 3, add_index, name, &failing, NULL}, &results, &error));
    cr_assert_eq(json_array_size(results.rows), 7);
    for (size_t i = 0; i < 7; i++)
        cr_assert_eq(nb_row_number(json_array_get(results.rows, i), "index"), (double)i);
}

Test(results_parallel, the_error_of_a_task_reaches_the_caller) {
    size_t failing = 4;
    nb_results results = nb_results_new(1);
    nb_error error;
    cr_assert_not(
        nb_tasks_run(&(nb_tasks){7, 3, add_index, name, &failing, NULL}, &results, &error));
    cr_assert_str_eq(error.message, "task 4 failed");
}
