/* Programs that were written for a terminal, and do not expect their input to end. */
#include "harness/base/memory.h"
#include "tests/support/program.h"

#include <string.h>

#define INPUT "--text", "abaabab", "--pattern", "ab"
#define NOTE "ended where it would wait at a terminal"

/* The body may call `ask` for the two strings, and `answer`. */
static const char *program(const char *body) {
    return nb_test_file("a.c",
                        nb_format("#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n"
                                  "char t[99], p[99];\n"
                                  "void ask(void) { scanf(\"%%98s %%98s\", t, p); }\n"
                                  "#define answer() for (int i = 0; t[i]; i++) \\\n"
                                  "  if (!strncmp(t + i, p, strlen(p))) printf(\"%%d\\n\", i)\n"
                                  "int main() { %s }\n",
                                  body));
}

static void expect_offsets(nb_run run, bool waits) {
    cr_expect_str_eq(run.output, "0\n3\n5\n", "%s", run.errors);
    cr_expect_eq(strstr(run.errors, NOTE) != NULL, waits, "%s", run.errors);
}

Test(foreign_terminal, a_program_that_asks_again_is_ended_unless_its_form_is_given) {
    const char *const file = program("char c = 'y'; while (c != 'n') { ask(); answer();\n"
                                     "printf(\"%60s\", \"Again? (y/n) \"); scanf(\" %c\", &c); }");
    expect_offsets(NEEDLEBENCH("find", file, INPUT), true);
    const nb_run run = NEEDLEBENCH("find", file, "--stdin", "{text}\\n{pattern}\\n", INPUT);
    cr_expect_neq(run.exit_code, 0);
    nb_assert_contains(run.errors, "output-limit");
}

Test(foreign_terminal, a_program_that_prints_after_the_end_of_input_gets_that_end) {
    expect_offsets(
        NEEDLEBENCH("find", program("ask(); while (getchar() != EOF) {} answer();"), INPUT), false);
}

Test(foreign_terminal, an_endless_search_is_still_a_timeout) {
    const char *const file = program(
        "for (;;) { ask(); answer(); for (volatile int i = 0; !strcmp(p, \"ba\"); i++) {} }");
    const nb_run run =
        NEEDLEBENCH("verify", file, "--text", "abab", "--pattern", "ba", "--timeout", "0.1");
    nb_assert_contains(run.output, "timeout");
    nb_assert_contains(run.errors, NOTE);
}

Test(foreign_terminal, a_crash_after_a_pause_is_still_a_crash) {
    const nb_run run =
        NEEDLEBENCH("find", program("ask(); answer(); getchar(); getchar(); abort();"), INPUT);
    nb_assert_contains(run.errors, "crash");
    cr_expect_null(strstr(run.errors, NOTE));
}

/* Its second round would throw. Only a destructor prints, which shows that nothing is left behind.
 */
Test(foreign_terminal, a_wait_in_cin_ends_the_run_and_destroys_its_variables) {
    const char *const file =
        nb_test_file("a.cpp", "#include <iostream>\n"
                              "struct Log { std::string s; ~Log() { std::cout << s; } };\n"
                              "int main() { Log log; while (true) { std::string t, p;\n"
                              "  std::cin >> t >> p; if (p.empty()) throw 1;\n"
                              "  for (size_t i = 0; (i = t.find(p, i)) != t.npos; i++)\n"
                              "    log.s += std::to_string(i) + ' '; } }\n");
    expect_offsets(NEEDLEBENCH("find", file, INPUT), true);
}
