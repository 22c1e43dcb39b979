/* Code is not charged for the names that its author's library has or lacks. */
#include "harness/base/memory.h"
#include "tests/support/grades.h"
#include "tests/support/program.h"

#define HEADERS "#include <math.h>\n#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n"
#define FIND(result) "int find(char *t, char *p) { return " result "; }\n"
#define COMPILES "[Compiles]\ntype = compiles\nweight = 1\n"
#define PLAIN "[Plain]\ntype = answers\ngroups = plain\nweight = 1\n"
#define READS                                                                                      \
    "[Reads]\ntype = bound\nformula = reads <= 99*n\ndatasets = no-match\nn = 96\nm = 4\nweight "  \
    "= 1\n"

static const char *expect(const char *check, const char *name, const char *source, double score,
                          double at_stake) {
    return nb_expect_grade(nb_format("call = find(text, pattern)\nresult = first\n%s", check), name,
                           source, score, at_stake);
}

/* A call of its getline from another source must not be counted as one of the library's. */
Test(grade_clashes, c_has_its_own_variables_functions_types_and_constants) {
    const char *const other =
        nb_test_file("other.c", "int getline(char *s, unsigned i) { return s[i]; }\n");
    const char *const said =
        expect(nb_format("with = %s\n" PLAIN READS, other), "a.c",
               "typedef char *key_t;\n" HEADERS "int index;\nconst int BIG_ENDIAN = -1;\n"
               "int getline(key_t s, uint i);\n"
               "int find(char *t, char *p) { for (int i = 0;; i++) {\n"
               "for (index = 0; p[index] && getline(t, i + index) == p[index];) index++;\n"
               "if (!p[index]) return i;\nif (!t[i]) return BIG_ENDIAN; } }\n",
               2, 0);
    nb_assert_contains(said, "without the library's getline");
    cr_expect_null(strstr(said, "uint"), "%s", said);
}

Test(grade_clashes, cxx_has_the_names_that_were_free_before_2011) {
    const char *const said =
        expect(COMPILES, "a.cpp",
               "#include <iostream>\nusing namespace std;\nint next[9];\n" FIND("next[0]"), 1, 0);
    nb_assert_contains(said, "without the library's next, which C++98 does not have");
}

Test(grade_clashes, cxx_has_them_beside_the_streams) {
    expect(COMPILES, "a.cpp",
           "#include <cmath>\n#include <iostream>\n#include <unistd.h>\n"
           "int y1, read;\n" FIND("std::cin.read(t, y1 + read).gcount()"),
           1, 0);
}

Test(grade_clashes, the_error_that_neither_hiding_nor_the_usual_headers_mend_is_shown) {
    const char *const said =
        expect(COMPILES, "a.c", "bool seen;\nint index;\n" FIND("unknown"), 0, 0);
    nb_assert_contains(said, "'unknown'");
    cr_expect(!strstr(said, "'bool'") && !strstr(said, "'index'"), "%s", said);
}

Test(grade_clashes, what_compiles_nowhere_still_fails) {
    expect(COMPILES, "a.c", HEADERS "int strlen;\n" FIND("0"), 0, 0);
    expect(COMPILES, "b.c", HEADERS FIND("index = 1"), 0, 0);
    expect(COMPILES, "c.c", HEADERS FIND("random(t)"), 0, 0);
}

Test(grade_clashes, a_name_that_only_windows_has_needs_review) {
    nb_assert_contains(expect(COMPILES, "a.c", "__int64 total;\n" FIND("0"), 0, 1),
                       "may well compile for its author");
}

/* math.h makes the name of a macro of this one. */
Test(grade_clashes, a_name_that_cannot_be_hidden_needs_review) {
    nb_assert_contains(expect(COMPILES, "a.c",
                              "#define _GNU_SOURCE\n" HEADERS "int sincos;\n" FIND("M_PIl"), 0, 1),
                       "may well compile for its author");
}
