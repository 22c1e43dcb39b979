/* A slow subject costs a bounded time. These use allowances that are empty or vast, so that the
 * machine's speed decides nothing. */
#include "harness/base/memory.h"
#include "harness/engines/verify/verify.h"
#include "tests/support/program.h"

/* A brute force that runs `statements` first. */
static nb_subject *brute_force(const char *statements) {
    static nb_subjects subjects = {
        .calling = {.call = "find(text, n, pattern, m)", .result = "first"}};
    const char *const path = nb_test_file(
        "ada.c", nb_format("#include <string.h>\n#include <time.h>\n"
                           "int find(const char *t, int n, const char *p, int m) {\n%s\n"
                           "for (int i = 0; i + m <= n; i++) if (!memcmp(t + i, p, m)) return i;\n"
                           "return -1; }\n",
                           statements));
    nb_error error;
    cr_assert(nb_catalog_add_file(&subjects, path, &error), "%s", error.message);
    return subjects.items;
}

static nb_verification verified(nb_subject *subject, const char *groups, nb_allowance *allowance) {
    nb_verify_options options = {.conditions = {NB_VERIFY_SECONDS, NB_DEFAULT_MEMORY, 1},
                                 .allowed = NB_SANITIZER_FAULTS | NB_FAULT_BIT(NB_FAULT_LEAK),
                                 .first_fault_only = true,
                                 .allowance = allowance};
    nb_strings_split(&options.groups, groups, " ");
    nb_verification verification;
    nb_error error;
    cr_assert(nb_verify_subject(subject, &options, &verification, &error), "%s", error.message);
    return verification;
}

Test(verify_pace, cases_use_up_the_allowance_and_then_each_group_gets_one) {
    nb_subject *const slow =
        brute_force("for (clock_t start = clock(); clock() - start < CLOCKS_PER_SEC / 200;) {}");
    nb_allowance allowance = {.left = 1000};
    cr_expect_eq(verified(slow, "overlaps restarts", &allowance).cases, 12);
    cr_expect_lt(allowance.left, 1000 - 0.05);
    cr_expect_eq(allowance.skipped, 0);
    allowance.left = 0;
    cr_expect_eq(verified(slow, "overlaps restarts", &allowance).cases, 2);
    cr_expect_eq(allowance.skipped, 10);
}

Test(verify_pace, shrinking_ends_with_the_time) {
    nb_subject *const wrong = brute_force("if (n > 0) return -1;");
    const nb_verification shrunk = verified(wrong, "overlaps", &(nb_allowance){.left = 1000});
    cr_expect_str_eq(nb_buffer_string(&shrunk.counterexample.strings[NB_SHOWN_TEXT]), "a");
    const nb_verification whole = verified(wrong, "overlaps", &(nb_allowance){0});
    cr_expect_str_eq(nb_buffer_string(&whole.counterexample.strings[NB_SHOWN_TEXT]), "zaaazz");
}

Test(verify_pace, a_failure_at_the_start_of_a_portion_keeps_the_case_before_it) {
    nb_subject *const stale = brute_force("static int first; if (!first) first = n;\n"
                                          "if (n != first) return -1;");
    const nb_verification found = verified(stale, "overlaps", &(nb_allowance){.left = 1000});
    cr_expect(found.counterexample.has_string[NB_SHOWN_EARLIER_TEXT]);
}
