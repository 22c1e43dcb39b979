#include "harness/base/memory.h"
#include "tests/support/program.h"

#include <string.h>

/* It is wrong for a byte that is no capital, and for a pattern of over 8. */
static void write_project(const char *more_keys) {
    nb_test_file("find.c",
                 "#include <stddef.h>\n"
                 "size_t count(const char *t, size_t n, const char *p, size_t m) {\n"
                 "    size_t found = 0;\n"
                 "    for (size_t i = 0; i + m <= n; i++) {\n"
                 "        size_t j = 0;\n"
                 "        while (j < m && j < LONGEST && t[i + j] == p[j] && p[j] <= 'Z') j++;\n"
                 "        found += j == m;\n"
                 "    }\n"
                 "    return found;\n"
                 "}\n");
    nb_test_file("needlebench.ini", nb_format("[mine]\nfile = find.c\ncflags = -DLONGEST=8\n"
                                              "call = count(text, n, pattern, m)\nresult = count\n"
                                              "alphabet = ACGT\nwhere = m <= 8\n%s",
                                              more_keys));
}

static const json_t *rows_of(int exit_code, const char *script) {
    const nb_run run = nb_run_shell(nb_format("%s --json", script));
    cr_assert_eq(run.exit_code, exit_code, "%s\n%s%s", script, run.output, run.errors);
    return json_object_get(json_loads(run.output, 0, NULL), "rows");
}

static const json_t *row_of(int exit_code, const char *script) {
    return json_array_get(rows_of(exit_code, script), 0);
}

Test(catalog_named_subject, verify_keeps_to_its_domain_and_a_flag_wins_and_is_replayed) {
    write_project("");
    const json_t *row = row_of(0, "mkdir .git below && cd below && "
                                  "needlebench verify mine --group high-bytes");
    cr_expect_str_eq(nb_row_text(row, "algorithm"), "mine");
    cr_expect_str_eq(nb_row_text(row, "domain"), "alphabet ACGT, m <= 8");
    row = row_of(
        1,
        "needlebench verify mine --cflags -DLONGEST=1 --assignment kmp --text ACAC --pattern AC");
    const char *const replay = nb_row_text(row, "replay");
    nb_assert_contains(replay,
                       "needlebench verify mine --cflags -DLONGEST=1 --assignment kmp --text");
    cr_expect_eq(nb_run_shell(replay).exit_code, 1);
}

Test(catalog_named_subject, its_inputs_are_defaults_and_one_outside_its_domain_is_no_finding) {
    write_project("dataset = dna\ndataset = english\nn = 1k\nm = 4, 9\n");
    const json_t *const rows = rows_of(0, "needlebench count mine");
    static const char *const statuses[] = {"ok", "unsupported", "unsupported", "unsupported"};
    cr_assert_eq(json_array_size(rows), NB_COUNT(statuses));
    for (size_t i = 0; i < NB_COUNT(statuses); i++)
        cr_expect_str_eq(nb_row_text(json_array_get(rows, i), "status"), statuses[i]);
    const json_t *const timed = rows_of(0, "needlebench bench mine -m 2 --repetitions 1");
    cr_assert_eq(json_array_size(timed), 2);
    cr_expect_eq(nb_row_number(json_array_get(timed, 0), "m"), 2);
    cr_expect_str_eq(nb_row_text(json_array_get(timed, 1), "status"), "unsupported");
    const json_t *const own = row_of(0, "needlebench count mine --text ACAC --pattern AC");
    cr_expect_eq(nb_row_number(own, "matches"), 2);
    nb_assert_refused(nb_run_shell("needlebench trace mine --text acac --pattern ac"),
                      "outside its domain");
}

Test(catalog_named_subject, worst_and_claims_keep_to_its_domain) {
    write_project("");
    cr_expect_str_eq(
        nb_row_text(row_of(0, "needlebench worst mine -n 40 -m 4 --budget 200"), "status"), "ok");
    nb_assert_refused(nb_run_shell("needlebench worst mine"), "takes only inputs where m <= 8");
    const json_t *const wider =
        row_of(0, "needlebench worst mine -n 40 -m 4 --budget 200 --alphabet XY");
    cr_expect_str_eq(nb_row_text(row_of(0, nb_row_text(wider, "replay")), "status"), "ok");
    nb_test_file("p.claims", "[quadratic]\nalgorithm = mine\nbound = reads <= n*m\n"
                             "dataset = all-match\nn = 100\nm = 4, 16\n");
    cr_expect_str_eq(nb_row_text(row_of(0, "needlebench claims p.claims"), "verdict"), "confirmed");
}

Test(catalog_named_subject, a_baseline_remembers_its_name_and_takes_its_inputs) {
    write_project("dataset = dna\nn = 1k\nm = 4\n");
    cr_assert_eq(json_array_size(rows_of(0, "needlebench gate --baseline b.json --update mine")),
                 1);
    const json_t *const row = row_of(
        1, "sed -i s/LONGEST=8/LONGEST=2/ needlebench.ini && needlebench gate --baseline b.json");
    nb_assert_contains(nb_row_text(row, "replay"), "needlebench count mine --dataset dna");
}

Test(catalog_named_subject, allowed_stray_reads_are_mentioned_by_verify_and_do_not_stop_measuring) {
    nb_test_file("peek.c",
                 "#include <string.h>\n"
                 "size_t count(const char *t, size_t n, const char *p, size_t m) {\n"
                 "    size_t found = 0;\n"
                 "    (void)(((volatile char *)t)[n] + ((volatile char *)p)[m]);\n"
                 "    for (size_t i = 0; i + m <= n; i++) found += !memcmp(t + i, p, m);\n"
                 "    return found;\n"
                 "}\n");
    nb_test_file("needlebench.ini",
                 "[needlebench]\nfile = peek.c\ncall = count(text, n, pattern, m)\nresult = count\n"
                 "dataset = all-match\nn = 64k\nm = 4\n[strict]\n[lenient]\nallow = stray-reads\n");
    const json_t *const rows = rows_of(1, "needlebench count strict lenient");
    cr_expect_str_neq(nb_row_text(json_array_get(rows, 0), "status"), "ok");
    cr_expect_str_eq(nb_row_text(json_array_get(rows, 1), "status"), "ok");
    cr_expect_str_eq(nb_row_text(row_of(0, "needlebench bench lenient --repetitions 1"), "status"),
                     "ok");
    const json_t *const verified = row_of(0, "needlebench verify lenient --text aa --pattern a");
    cr_expect_not_null(json_object_get(verified, "allowed"));
}

Test(catalog_named_subject, subjects_with_different_inputs_are_not_measured_together) {
    nb_test_file("needlebench.ini", "[needlebench]\nfile = p.c\n[a]\ndataset = dna\n"
                                    "[b]\ndataset = english\n");
    nb_assert_refused(nb_run_shell("needlebench new p >&2 && needlebench count a b"),
                      "gives b other inputs");
}

Test(catalog_named_subject, grade_reads_no_project_file) {
    static const char script[] =
        "mkdir ada && cp \"$SOURCE/tests/grade/fixtures/kmp/good-lps.c\" ada/kmp.c &&"
        "printf '[ada]\\nfile = kmp.c\\ncflags = -include absent.h\\nartifact = a.a\\n"
        "build = touch %s/obeyed\\n[kmp]\\n' \"$PWD\" | tee ada/needlebench.ini >needlebench.ini &&"
        "printf '[rubric]\\n[right]\\ntype = answers\\nweight = 1\\ngroups = examples\\n' >r.ini &&"
        "needlebench grade --rubric r.ini ada";
    const json_t *const row = row_of(0, script);
    cr_expect_eq(nb_row_number(row, "score"), nb_row_number(row, "max_score"));
    cr_expect_eq(nb_run_shell("test ! -e obeyed").exit_code, 0);
}
