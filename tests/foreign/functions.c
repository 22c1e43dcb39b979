#include "harness/base/memory.h"
#include "harness/loaders/native/described.h"
#include "harness/loaders/native/listing.h"
#include "tests/support/program.h"

#include <string.h>

#define INPUT "--text", "aab", "--pattern", "b"

static nb_functions described(const char *path) {
    nb_foreign foreign = {0};
    nb_error error = {""};
    cr_assert(nb_submission_read(&foreign.submission, path, &error) &&
                  nb_submission_write(&foreign.submission, &error) &&
                  nb_describe_functions(&foreign, &(nb_calling){0}, &error),
              "%s", error.message);
    cr_assert_not(foreign.usual_headers);
    return foreign.functions;
}

static const char *callees(const nb_functions *functions) {
    nb_buffer names = {0};
    for (size_t i = 0; i < functions->count; i++)
        nb_buffer_printf(&names, "%s ", functions->items[i].callee);
    return nb_buffer_string(&names);
}

Test(foreign_functions, c_is_seen_as_the_compiler_sees_it) {
    nb_run_shell("mkdir own");
    nb_test_file("own/node.h", "typedef struct node { struct node *next; } *Link;\n"
                               "static inline void grow(Link *root, char c) {}\n");
    const nb_functions found = described(nb_test_file(
        "a.c", "#include <stdlib.h>\n#include \"own/node.h\"\n"
               "typedef const unsigned char *Word;\ntypedef struct { int x; } Box;\n"
               "Link roots[2]; const int fixed = 1;\n"
               "#if 0\nint gone(char *t, char *p) {\n#endif\n"
               "static _Bool unused(Word t, size_t n, long table[]) { return fixed; }\n"
               "Box *boxed(void) { static int calls; return 0; }\n"));
    cr_assert_str_eq(callees(&found), "unused boxed grow ");
    const nb_function *const unused = &found.items[0];
    cr_assert(unused->returns_bool && unused->count == 3);
    cr_assert(unused->parameters[0].type == NB_TYPE_CHARS);
    cr_assert(unused->parameters[1].type == NB_TYPE_NUMBER && unused->parameters[1].wide);
    cr_assert(unused->parameters[2].type == NB_TYPE_INTS);
    cr_assert_str_eq(unused->body, "{ return fixed; ");
    cr_assert_str_eq(found.items[1].returns_record, "Box");
    const nb_parameter *const root = found.items[2].parameters;
    cr_assert(root->type == NB_TYPE_RECORD && root->depth == 2 && root[1].is_char);
    cr_assert_str_eq(root->record, "struct node");
    cr_assert_eq(found.global_count, 1);
    cr_assert_str_eq(found.globals->variable.name, "roots");
    cr_assert(found.globals->variable.is_array);
}

Test(foreign_functions, cxx_has_members_namespaces_defaults_and_the_templates_that_it_uses) {
    const nb_functions found = described(nb_test_file(
        "a.cpp", "#include <vector>\nusing Text = const std::string &;\nnamespace n {\n"
                 "class Set {\n  int hidden() { return 1'000; }\npublic:\n"
                 "  Set(int size) {}\n  ~Set() {}\n"
                 "  std::vector<std::string> all(Text t, int from = 0) { return {}; }\n"
                 "  static Set *make();\n};\n}\nn::Set *n::Set::make() { return 0; }\n"
                 "template <class T> int used(T t) { return [] { return 0; }(); }\n"
                 "template <class T> int idle(T t) { return 0; }\n"
                 "int main() { return used(1); }\n"));
    cr_assert_str_eq(callees(&found),
                     "n::Set().hidden n::Set().Set n::Set().all n::Set::make used main ");
    cr_assert(found.items[0].is_private && found.items[1].is_constructor);
    cr_assert_str_eq(found.items[0].body, "{ return 1'000; ");
    const nb_function *const all = &found.items[2];
    cr_assert(!all->is_private && all->returns_strings && all->count == 1);
    cr_assert(all->parameters[0].type == NB_TYPE_STRING && all->parameters[0].by_reference);
    cr_assert_str_eq(found.items[3].returns_record, "n::Set");
}

Test(foreign_functions, a_forged_listing_gives_only_what_is_well_formed) {
    nb_submission submission;
    cr_assert(nb_submission_read(&submission, nb_test_file("a.c", "int x;"), &(nb_error){""}));
    nb_functions found = {0};
    nb_listing_read("function\ta.c\t99999999999999999999\t-\t-\tkept\t77\t-1\t-\t-\n"
                    "function\tb.c\t1\t-\t-\telsewhere\t1\t0\t-\t-\n"
                    "function\ta.c\t1\t-\t-\tshort\t1\t0\t-\n"
                    "function\ta.c\t1\t-\t-\t\x1b[2J\t1\t0\t-\t-\nfunction\n",
                    &submission, 0, &found);
    cr_assert_str_eq(callees(&found), "kept ");
    cr_assert_eq(found.items[0].returns, NB_TYPE_OTHER);
}

Test(foreign_functions, a_typedef_or_dead_code_hides_no_search) {
    const char *const file =
        nb_test_file("a.c", "#include <string.h>\ntypedef char *Line;\n"
                            "#if 0\nint first(char *t, char *p) {\n#endif\n"
                            "Line second(Line t, Line p) { return strstr(t, p); }\n");
    cr_assert_str_eq(NEEDLEBENCH("find", file, INPUT).output, "2\n");
}

Test(foreign_functions, code_from_an_online_judge_gets_its_headers) {
    const nb_run run =
        NEEDLEBENCH("find",
                    nb_test_file("a.cpp", "int where(string t, string p) {\n"
                                          "  vector<int> at(1, t.find(p)); return at[0]; }\n"),
                    INPUT);
    cr_assert_str_eq(run.output, "2\n", "%s", run.errors);
    nb_assert_contains(run.errors, "compiled with the usual headers");
    const char *const broken = nb_test_file("b.c", "int f(char *t, char *p) { return lost; }");
    nb_assert_contains(nb_row_text(ROW(1, "count", broken, INPUT), "reason"), "lost");
}

Test(foreign_functions, code_may_count_on_what_the_headers_of_visual_studio_hold) {
    const char *const file = nb_test_file(
        "a.cpp", "#include <algorithm>\n#include <iostream>\nusing namespace std;\n"
                 "int where(string t, string p) { istream_iterator<int> unused;\n"
                 "transform(t.begin(), t.end(), t.begin(), tolower); return t.find(p); }\n");
    const nb_run run = NEEDLEBENCH("find", file, INPUT);
    cr_assert_str_eq(run.output, "2\n", "%s", run.errors);
}

Test(foreign_functions, code_that_includes_the_whole_library_may_use_any_part_of_it) {
    const char *const sources[] = {
        "std::vector<int> common(std::string t) { return {}; }\n",
        "int rare(std::string t) { return std::valarray<int>().size(); }\n"};
    for (size_t i = 0; i < NB_COUNT(sources); i++) {
        const nb_functions found =
            described(nb_test_file("a.cpp", nb_format("#include <bits/stdc++.h>\n%s", sources[i])));
        cr_assert_str_eq(callees(&found), i == 0 ? "common " : "rare ");
        cr_assert(found.items[0].parameters[0].type == NB_TYPE_STRING);
    }
}

Test(foreign_functions, a_given_call_may_use_a_part_of_the_whole_library_that_the_code_does_not) {
    const char *const file = nb_test_file("a.cpp", "#include <bits/stdc++.h>\n"
                                                   "int two(char *t, char *p) { return 2; }\n");
    const nb_run run =
        NEEDLEBENCH("find", file, "--call", "std::atomic<int>(two(text, pattern)) + 0", "--result",
                    "first", INPUT);
    cr_assert_str_eq(run.output, "2\n", "%s", run.errors);
}

Test(foreign_functions, a_given_call_gets_the_headers_and_the_types_that_it_needs) {
    const char *const file =
        nb_test_file("a.cpp", "#include \"stdafx.h\"\ntypedef std::string Text;\n"
                              "int where(Text &t, Text &p) { return t.find(p) + strlen(\"\"); }\n");
    const nb_run run =
        NEEDLEBENCH("find", file, "--call", "where(text, pattern)", "--result", "first", INPUT);
    cr_assert_str_eq(run.output, "2\n", "%s", run.errors);
}

Test(foreign_functions, a_given_call_reaches_an_unused_template_in_a_later_source) {
    cr_assert_eq(nb_run_shell("mkdir own && echo 'int other;' >own/a.cpp").exit_code, 0);
    nb_test_file("own/b.cpp", "#include <cstring>\n#include <string>\nstd::string name;\n"
                              "template <class T> T *where(T *t, T *p) { return strstr(t, p); }\n");
    const nb_run run = NEEDLEBENCH("find", nb_test_path("own"), "--call", "where(text, pattern)",
                                   "--result", "first", INPUT);
    cr_assert_str_eq(run.output, "2\n", "%s", run.errors);
}

Test(foreign_functions, a_source_may_be_included_in_other_case) {
    cr_assert_eq(nb_run_shell("mkdir own").exit_code, 0);
    nb_test_file("own/find.c", "#include <string.h>\n"
                               "static char *where(char *t, char *p) { return strstr(t, p); }\n");
    nb_test_file("own/main.c", "#include \"Find.c\"\nchar *(*const chosen)() = where;\n");
    const nb_run run = NEEDLEBENCH("find", nb_test_path("own"), INPUT);
    cr_assert_str_eq(run.output, "2\n", "%s", run.errors);
}

/* The macro gives a wrong place if the text is moved into it. */
static const char unlisted[] =
    "#include <string>\nusing std::string;\n"
    "template <class R = int> R changing(string &t, string &p) { return t.find(p); }\n"
    "int length(string t) { return t.size(); }\n"
    "#define LAST(t, p) (length(t) * 2 - length(t) - length(p))\n";

Test(foreign_functions, a_given_call_of_what_is_not_listed_gets_the_strings_that_it_takes) {
    const char *const file = nb_test_file("a.cpp", unlisted);
    const char *const calls[] = {"changing(text, pattern)", "LAST(text, pattern)"};
    for (size_t i = 0; i < NB_COUNT(calls); i++) {
        const nb_run run =
            NEEDLEBENCH("find", file, "--call", calls[i], "--result", "first", INPUT);
        cr_assert_str_eq(run.output, "2\n", "%s: %s", calls[i], run.errors);
    }
}

Test(foreign_functions, an_unlisted_member_that_takes_the_text_by_value_is_charged_no_copy) {
    const char *const file = nb_test_file(
        "a.cpp", "#include <string>\nusing std::string;\n"
                 "template <class R> struct Finder {\n"
                 "  R in(string t, int n, const string &p, int m) { return t.find(p); }\n};\n");
    const json_t *const row =
        ROW(0, "count", file, "--call", "Finder<int>().in(text, n, pattern, m)", "--result",
            "first", "--text", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaab", "--pattern", "b");
    cr_assert(json_is_integer(json_object_get(row, "peak_bytes")));
    cr_assert_eq(json_integer_value(json_object_get(row, "peak_bytes")), 0);
}
