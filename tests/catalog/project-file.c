#include "harness/engines/catalog/project-file.h"
#include "harness/base/ini-values.h"
#include "harness/base/memory.h"
#include "harness/engines/catalog/project-keys.h"
#include "tests/support/program.h"

#include <string.h>

static const char *fault_of(const char *text) {
    nb_project_file file;
    nb_error error;
    cr_assert_not(nb_project_file_read(nb_test_file("p.ini", text), &file, &error), "%s", text);
    return nb_copy_string(error.message);
}

Test(catalog_project_file, a_fault_is_given_with_its_line) {
    static const char *const faults[][2] = {
        {"[a]\nfile = a.c\ncflag = -O2\n", ":3: there is no key 'cflag'; did you mean 'cflags'?"},
        {"[a]\nfile = a.c\nfile = b.c\n", ":3: this key is given twice: file"},
        {"[a]\nfile = a.c\n[a]\n", ":3: there is already a section a"},
        {"[needlebench]\nformat = 2\nnovelty = 1\n", ":2: format 2 is from a later needlebench"},
        {"[a]\nfile = a.c\nformat = 1\n", ":3: format belongs in the section [needlebench]"},
        {"\n[a]\ncall = f(text)\n", ":2: [a] needs a line such as `file = "},
        {"[needlebench]\n", ":1: there are no subjects"},
        {"[a.c]\nfile = a.c\n", ":1: 'a.c' will not do as a name"},
        {"[claims]\nfile = a.c\n", ":1: 'claims' has a meaning of its own"},
        {"[a]\nfile = a.c\ncall = 'f(text)'\n", ":3: write call without quotes"},
        {"[a]\nfile = a.c\nresult = frist\n", ":3: --result: 'frist' is not one of"},
        {"[a]\nfile = a.c\nbuild = make\n", ":3: --build needs --artifact"},
        {"[a]\nfile = a.c\nthreads = 4\n", ":3: threads '4' is not one of no, yes"},
        {"[needlebench]\nwhere = m <\n[a]\nfile = a.c\n", ":2: --where"},
        {"[a]\nfile = a.c\nallow = all\n", ":3: "},
        {"[a]\nfile = a.c\ndataset = englsh\n", "did you mean 'english'?"},
        {"[a]\nfile = a.c\nn = lots\n", ":3: n: "},
        {"[a]\nfile a.c\n", ":2: this is neither"},
    };
    for (size_t i = 0; i < NB_COUNT(faults); i++)
        nb_assert_contains(fault_of(faults[i][0]), faults[i][1]);
}

Test(catalog_project_file, lines_add_up_and_shared_keys_yield_to_a_subjects_own) {
    const char *const path =
        nb_test_file("p.ini", "\xef\xbb\xbf[needlebench]\r\nm = 4\r\nn = 1k\r\nalphabet = dna\r\n"
                              "[a]\r\nfile = a.c\r\nM = 8\r\nalphabet =\r\nsources = 'x y.c'\r\n"
                              "build = cmake .\r\nbuild = make\r\nartifact = a.a\r\n");
    nb_project_file file;
    nb_error error;
    cr_assert(nb_project_file_read(path, &file, &error), "%s", error.message);
    const nb_ini_section *const settings = &nb_project_subject_named(&file, "a")->settings;
    cr_expect_str_eq(nb_ini_text(settings, "m", ""), "8");
    cr_expect_str_eq(nb_ini_text(settings, "n", ""), "1k");
    cr_expect_str_eq(nb_ini_text(settings, "build", ""), "cmake . && make");
    cr_expect_null(nb_ini_text(settings, "alphabet", NULL));
    nb_project_file_free(&file);
}

/* So a new flag must become a key, or be listed here as one that belongs to a single run. */
Test(catalog_project_file, each_flag_of_a_subject_is_a_key_and_each_key_is_in_the_manual) {
    static const char of_a_run[] =
        " baseline update algorithm junit action-json bencher-json json csv markdown latex output "
        "seed timeout memory-limit zeroed-heap jobs shard group all-findings budget "
        "fail-allocations "
        "operations earlier-text-hex earlier-pattern-hex ";
    nb_strings keys = {0}, flags = {0};
    nb_project_list_keys(&keys);
    nb_strings_split(&flags,
                     nb_run_shell("{ needlebench gate --help; needlebench verify --help; } | "
                                  "awk '/^  -/ { sub(/^--?/, \"\", $1); print $1 }'")
                         .output,
                     "\n");
    cr_assert_gt(flags.count, keys.count);
    for (size_t i = 0; i < flags.count; i++)
        cr_expect(nb_strings_contain(&keys, flags.items[i]) ||
                      strstr(of_a_run, nb_format(" %s ", flags.items[i])),
                  "--%s is no key", flags.items[i]);
    for (size_t i = 0; i < keys.count; i++)
        nb_assert_contains(nb_test_read("docs/project-file.md"), nb_format("`%s`", keys.items[i]));
}

Test(catalog_project_file, it_is_found_above_only_inside_the_repository) {
    nb_test_file(NB_PROJECT_FILE_NAME, "[outer]\nfile = a.c\n");
    nb_assert_refused(nb_run_shell("mkdir -p a/b && cd a/b && needlebench list subjects"),
                      "there is no needlebench.ini");
    nb_assert_contains(nb_run_shell("mkdir .git && cd a/b && needlebench list subjects").output,
                       "outer");
    nb_assert_refused(nb_run_shell("cd a/b && needlebench list outer"),
                      "../../needlebench.ini:2: cannot read ../../a.c");
    nb_assert_refused(nb_run_shell("touch a/.git && cd a/b && needlebench list subjects"),
                      "there is no needlebench.ini");
}

Test(catalog_project_file, a_broken_one_stops_only_the_commands_that_need_it) {
    nb_test_file(NB_PROJECT_FILE_NAME, "[mine]\nthis is no key\n");
    cr_expect_eq(nb_run_shell("needlebench count 'kmp*' --text aa --pattern a").exit_code, 0);
    nb_assert_refused(nb_run_shell("needlebench verify mine"), "needlebench.ini:2: ");
    nb_assert_refused(nb_run_shell("mkdir mine && needlebench verify mine"), "needlebench.ini:2: ");
}

Test(catalog_project_file, a_built_in_name_is_refused_and_a_misspelt_one_is_suggested) {
    nb_test_file(NB_PROJECT_FILE_NAME, "[kmp]\nfile = a.c\n");
    nb_assert_refused(nb_run_shell("needlebench verify kmp"),
                      "needlebench.ini:1: kmp is a built-in plugin");
    nb_test_file(NB_PROJECT_FILE_NAME, "[my-search]\nfile = a.c\n");
    nb_assert_refused(nb_run_shell("needlebench verify my-serch"), "did you mean 'my-search'?");
    nb_assert_refused(nb_run_shell("needlebench verify horspol"), "did you mean 'horspool'?");
}
