#include "harness/results/table.h"
#include "tests/support/program.h"

static nb_buffer out;

Test(results_table, columns_align_and_reasons_follow) {
    const json_t *const rows = json_loads(
        "[{\"algorithm\": \"é\\u001b\", \"n\": 4194304, \"t\": 1270000, \"c\": 159760},"
        " {\"algorithm\": \"b\", \"n\": 10000, \"t\": 999.7, \"c\": null, \"reason\": \"why\"}]",
        0, NULL);
    const nb_column columns[] = {
        {"algorithm", "name", NB_SHOW_TEXT}, {"n", "n", NB_SHOW_SIZE},
        {"unused", "unused", NB_SHOW_TEXT},  {"t", "time", NB_SHOW_DURATION},
        {"c", "count", NB_SHOW_COUNT},       {0}};
    nb_table_text(&out, rows, columns);
    cr_assert_str_eq(nb_buffer_string(&out), "name        n     time    count\n"
                                             "é\\x1b      4M  1.27 ms  159,760\n"
                                             "b      10,000  1.00 µs        -\n"
                                             "\n"
                                             "b: why\n");
}

Test(results_table, csv_quotes_fields_and_defuses_formulas) {
    nb_table_csv(&out, json_loads("[{\"a\": \"=1,\\\"x\\\"\", \"b\": -1},"
                                  " {\"c\": [1, 2], \"b\": null}]",
                                  0, NULL));
    cr_assert_str_eq(nb_buffer_string(&out), "a,b,c\n\"'=1,\"\"x\"\"\",-1,\n,,\"[1, 2]\"\n");
}
