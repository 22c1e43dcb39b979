/* Whole programs whose form of input is learnt from their reads, and whose answer from their words.
 */
#include "harness/base/memory.h"
#include "harness/loaders/compiler/source-files.h"
#include "tests/support/program.h"

#define INPUT "--text", "abaabab", "--pattern", "ab"

static const char *program(const char *code) {
    return nb_test_file("a.c", nb_format("#include <stdio.h>\n#include <stdlib.h>\n"
                                         "#include <string.h>\nchar t[99], p[99], r[99];\n"
                                         "#define MATCHES !strncmp(t + i, p, strlen(p))\n"
                                         "#define EACH for (int i = 0; t[i]; i++) if (MATCHES)\n"
                                         "#define ANSWER EACH printf(\"at %%d\\n\", i)\n%s\n",
                                         code));
}

static void expect_offsets(nb_run run, const char *assumed) {
    cr_expect_str_eq(run.output, "0\n3\n5\n", "%s", run.errors);
    nb_assert_contains(run.errors, assumed);
}

static void expect_assumed(const char *code, const char *assumed) {
    expect_offsets(NEEDLEBENCH("find", program(code), INPUT), assumed);
}

Test(foreign_programs, numbers_are_told_by_the_loops_that_they_bound) {
    expect_assumed("int a, b, w[99];\n"
                   "void one(void) { scanf(\"%d\", &a); for (int i = 0; i < a; i++)\n"
                   "  { scanf(\"%d\", &w[i]); p[i] = w[i]; }\n"
                   "  scanf(\"%d\", &b); for (int i = 0; i < b; i++) scanf(\"%s\", &t[i]); }\n"
                   "int main() { int k = 0; scanf(\"%d\", &k); while (k--) { one(); ANSWER; } }",
                   "'1\\n{m}\\n{pattern-numbers}\\n{n}\\n{text-spaced}\\n'");
}

Test(foreign_programs, a_macro_may_read_and_a_line_may_be_a_number) {
    expect_assumed("#define get(x) scanf(\"%s\", x)\n"
                   "int main() { get(r); int n = atoi(r); get(t); get(p); t[n] = 0; ANSWER; }",
                   "'{n}\\n{text}\\n{pattern}\\n'");
}

Test(foreign_programs, a_number_that_sizes_nothing_is_first_taken_for_a_count) {
    const char *const file = program("int main() { int n = 0; scanf(\"%d\", &n);\n"
                                     "do { scanf(\"%s%s\", t, p); int k = 0; EACH k++; "
                                     "printf(\"%d\\n\", k); } while (--n > 0); }");
    nb_assert_contains(NEEDLEBENCH("find", file, INPUT).errors, "'1\\n{text}\\n{pattern}\\n'");
}

Test(foreign_programs, a_number_that_starts_each_test_is_first_taken_for_a_length) {
    expect_assumed("int main() { int k; while (scanf(\"%d\", &k) == 1) { scanf(\"%s%s\", p, t);\n"
                   "*(p + k) = 0; ANSWER; } }",
                   "'{m}\\n{pattern}\\n{text}\\n'");
}

Test(foreign_programs, a_flush_of_the_input_drops_the_end_of_a_line) {
    expect_assumed("int main() { scanf(\"%s\", t); fflush(stdin); scanf(\"%[^\\n]\", p); ANSWER; }",
                   "'{flush}{text}\\n{pattern}\\n'");
}

/* The assigned algorithm is the one that is wrong, as it passes over the first byte. */
Test(foreign_programs, the_assigned_entry_of_a_menu_is_chosen_after_those_that_read) {
    const char *const file = program(
        "int ask(void) { int c = 0; scanf(\"%d\", &c); return c; }\n"
        "int main() { for (;;) { puts(\"1. Text\\n2. Pattern\\n3. Naive\\n4. KMP\\n5. Exit\");\n"
        "  int chosen = ask(); switch (chosen) {\n"
        "  case 1: scanf(\"%s\", t); break; case 2: { scanf(\"%s\", p); break; }\n"
        "  case 3: ANSWER; break; case 4: t[0] = '?'; ANSWER; break; case 5: exit(0); } } }");
    const char *const form = "1\\n{text}\\n2\\n{pattern}\\n3\\n{wait}";
    expect_offsets(NEEDLEBENCH("find", file, "--assignment", "brute-force", INPUT), form);
    expect_offsets(NEEDLEBENCH("find", file, "--stdin", form, INPUT), form);
    const nb_run run = NEEDLEBENCH("find", file, "--assignment", "kmp", INPUT);
    cr_expect_str_eq(run.output, "3\n5\n", "%s", run.errors);
}

#define REPLACER(step)                                                                             \
    "int main() { scanf(\"%s%s%s\", t, p, r); printf(\"We replace it by %s.\\nNow:\\n\", r);\n"    \
    "for (int i = 0; i < strlen(t);) if (MATCHES) { fputs(r, stdout); " step " }\n"                \
    "else putchar(t[i++]); }"

Test(foreign_programs, replacements_show_where_the_matches_were) {
    const char *const file = program(REPLACER("i += strlen(p);"));
    expect_offsets(NEEDLEBENCH("find", file, INPUT), "Now:{replaced}");
    cr_expect_str_eq(NEEDLEBENCH("find", file, "--text", "~aaa~", "--pattern", "aa").output,
                     "1\n2\n");
}

Test(foreign_programs, a_match_that_is_left_after_a_replacement_is_missed) {
    const char *const file = program(REPLACER("i += strlen(p); if (t[i]) putchar(t[i++]);"));
    cr_expect_str_eq(NEEDLEBENCH("find", file, INPUT).output, "0\n3\n");
}

Test(foreign_programs, wrong_offsets_are_not_excused_by_a_right_replacement) {
    const char *const file =
        program("int main() { scanf(\"%s%s%s\", t, p, r); puts(\"Replaced:\");\n"
                "for (int i = 0; t[i];) if (MATCHES) { putchar(*r); i += strlen(p); } else "
                "putchar(t[i++]);\n"
                "EACH printf(\"\\nfound at %d\", i + 2); }");
    cr_expect_str_eq(NEEDLEBENCH("find", file, INPUT).output, "2\n5\n7\n");
}

Test(foreign_programs, a_wrong_replacement_is_not_excused_by_a_right_verdict) {
    const char *const file = program(
        "int main() { scanf(\"%s%s%s\", t, p, r); char *at = strstr(t, p);\n"
        "if (!at) return puts(\"Nothing to replace\"); at[2] = *r; printf(\"Found: %s\", t); }");
    nb_assert_contains(NEEDLEBENCH("find", file, INPUT).errors, "'Found: {replaced}'");
}

Test(foreign_programs, a_program_that_replaces_nothing_is_read_by_its_source) {
    const char *const file =
        program("int main() { scanf(\"%s%s%s\", t, p, r);\n"
                "if (!*p) printf(\"\\nAfter replacing: %s\", t); else puts(\"No result\"); }");
    nb_assert_contains(NEEDLEBENCH("find", file, INPUT).errors, "'After replacing: {replaced}'");
}

Test(foreign_programs, a_file_may_be_named_on_standard_input_or_in_an_argument) {
    expect_assumed("int main() { scanf(\"%s%s\", p, r); FILE *f = fopen(r, \"r\");\n"
                   "fread(t, 1, 98, f); if (*r == 'n') ANSWER; }",
                   "'{pattern}\\n{text-file}\\n'");
    expect_assumed("int main(int argc, char **argv) { if (argc != 3) return 1;\n"
                   "FILE *a = fopen(argv[2], \"r\"), *b = fopen(argv[1], \"r\");\n"
                   "fread(p, 1, 98, a); fread(t, 1, 98, b); ANSWER; }",
                   "--arguments '{text-file} {pattern-file}'");
}

Test(foreign_programs, one_argument_may_name_all_the_input_and_another_the_output) {
    expect_assumed(
        "int main(int c, char **v) { if (c != 3) return 1; int n; char *to = v[2];\n"
        "fscanf(fopen(v[1], \"r\"), \"%d%s%s\", &n, t, p); t[n] = 0; FILE *f = fopen(to, \"w\");\n"
        "EACH fprintf(f, \"%d\\n\", i); }",
        "'{n}\\n{text}\\n{pattern}\\n' --arguments 'in.txt out.txt'");
}

Test(foreign_programs, arguments_may_name_the_algorithm_and_give_a_modulus) {
    const char *const file = program(
        "int main(int argc, char **argv) { if (argc != 5) return 1;\n"
        "int prime = atoi(argv[4]); strcpy(t, argv[2]); strcpy(p, argv[3]);\n"
        "if (!strcmp(argv[1], \"naive\")) ANSWER; if (!strcmp(argv[1], \"kmp\")) ANSWER; }");
    expect_offsets(NEEDLEBENCH("find", file, "--assignment", "kmp", INPUT),
                   "--arguments 'kmp {text} {pattern} 101'");
}

Test(foreign_programs, a_text_that_is_read_as_a_block_is_followed) {
    const char *const file = program("int main(int argc, char **argv) { char *q = argv[2];\n"
                                     "int n = fread(t, 1, 98, fopen(argv[1], \"r\"));\n"
                                     "for (int i = 0; i < n - 1; i++) if (t[i] == q[0] && t[i + 1] "
                                     "== q[1]) printf(\"%d \", i); }");
    const json_t *const row = ROW(0, "count", file, "--arguments", "{text-file} {pattern}", INPUT);
    cr_expect_geq(nb_row_number(row, "reads"), 7);
}

Test(foreign_programs, one_string_may_be_in_a_file_and_the_other_typed) {
    expect_assumed("int main() { FILE *f = fopen(\"book\", \"r\"); fread(t, 1, 98, f);\n"
                   "scanf(\"%s\", p); ANSWER; }",
                   "or the second on standard input");
}

#define READS "int main() { scanf(\"%s%s\", t, p); "

Test(foreign_programs, a_list_of_offsets_is_told_from_other_numbers_by_its_heading) {
    expect_assumed(READS "printf(\"Tabla: 0 1 2\\nLugares:\\n[\"); EACH printf(\"%d, \", i + 1);\n"
                         "puts(\"]\\n7 pasos\"); }",
                   "--base 1 --print-regex 'Lugares:{numbers}'");
}

Test(foreign_programs, a_list_with_no_heading_is_told_from_numbers_that_have_one) {
    expect_assumed(READS "EACH printf(\"%d \", i); puts(\"\\nsteps: 12\"); }", "'^{numbers}'");
}

#define TABLE "for (int j = 0; p[j]; j++) printf(\"%d \", j / 2); puts(\"\");"

Test(foreign_programs, a_table_with_no_label_is_passed_over_even_if_it_has_one_item) {
    expect_assumed(READS TABLE "EACH printf(\"%d \", i); }", "{not-first}");
    const char *const file = program(READS "EACH printf(\"%d\\n\", i);" TABLE "}");
    cr_expect_str_eq(NEEDLEBENCH("find", file, "--text", "aba", "--pattern", "b").output, "1\n");
}

Test(foreign_programs, an_offset_may_lie_between_other_numbers) {
    expect_assumed(READS
                   "int k = 0; EACH printf(\"%d. %s desde %d hasta %d\\n\", ++k, p, i, i + 9); }",
                   "'desde (-?[0-9]+)'");
}

Test(foreign_programs, numbers_that_run_together_are_told_apart_and_that_is_replayed) {
    const char *const file = program(READS "EACH printf(\"%d\", i); }");
    expect_offsets(NEEDLEBENCH("find", file, INPUT), "'-?[0-9]+{apart}'");
    expect_offsets(NEEDLEBENCH("find", file, "--print-regex", "-?[0-9]+{apart}", INPUT), "{apart}");
}

Test(foreign_programs, the_pattern_may_stand_under_each_match_in_the_text) {
    const char *const file = program(READS "puts(t); EACH printf(\"%*s%s\\n\", i, \"\", p); }");
    expect_offsets(NEEDLEBENCH("find", file, INPUT), "'^{indent}'");
    cr_expect_str_eq(NEEDLEBENCH("find", file, "--text", "ab", "--pattern", "ab").output, "0\n");
    expect_assumed(READS
                   "printf(\"in:   %s\\n\", t); EACH printf(\"here: %*s%s\\n\", i, \"\", p); }",
                   "'^here: {indent}'");
}

Test(foreign_programs, a_pattern_that_stands_beside_its_match_is_wrong) {
    const char *const file = program(READS "puts(t); EACH printf(\" %*s%s\\n\", i, \"\", p); }");
    cr_expect_str_eq(NEEDLEBENCH("find", file, INPUT).output, "1\n4\n6\n");
}

Test(foreign_programs, the_number_of_a_line_is_no_count_and_no_offset) {
    nb_run run = NEEDLEBENCH("find", program(READS "EACH printf(\"1: %s\\n\", t); }"), INPUT);
    nb_assert_contains(run.errors, "--result count");
    cr_expect_eq(run.exit_code, 0);
    run = NEEDLEBENCH("find", program(READS "if (strstr(t, p)) printf(\"Found at line %d\", 1); }"),
                      INPUT);
    nb_assert_contains(run.errors, "--result found");
    cr_expect_eq(run.exit_code, 0);
}

Test(foreign_programs, names_and_prompts_give_the_order_if_no_answer_does) {
    const char *const codes[] = {
        "int main() { scanf(\"%s%s\", p, t); }",
        "int main() { char a[99], b[99]; puts(\"Pattern?\"); gets(a); puts(\"Text?\"); gets(b); }",
        "int main(int argc, char **argv) { char *text = argv[2], *pattern = argv[1]; }"};
    for (size_t i = 0; i < NB_COUNT(codes); i++)
        nb_assert_contains(NEEDLEBENCH("find", program(codes[i]), INPUT).errors,
                           "with the pattern and then the text");
}

Test(foreign_programs, a_program_that_finds_nothing_is_read_by_what_it_would_print) {
    const char *file = program("void cari(void) { for (int i = 0, j; t[i]; i++) if (j = 0) "
                               "printf(\"ada di %d\", i); }\n" READS "cari(); }");
    nb_assert_contains(NEEDLEBENCH("find", file, INPUT).errors, "printed --print-regex 'ada di ");
    file = program(READS "printf(\"the index is %d\", -1); }");
    nb_assert_contains(NEEDLEBENCH("find", file, INPUT).errors, "first --print-regex 'index is ");
}

/* With the strings swapped, it would say no only to the pattern "xyz", which is right. */
Test(foreign_programs, a_yes_by_chance_does_not_outweigh_the_names) {
    const char *const file = program(READS "puts(strcmp(t, \"xyz\") ? \"yes\" : \"no\"); }");
    nb_assert_contains(NEEDLEBENCH("find", file, INPUT).errors,
                       "with the text and then the pattern");
}

Test(foreign_programs, a_file_stream_may_pass_between_sources) {
    nb_test_file(
        "a.cpp",
        "#include <fstream>\n#include <iostream>\n"
        "std::string line_of(std::ifstream &in);\n"
        "int main() { std::ifstream in(\"t\"); std::string t = line_of(in), p; std::cin >> p;\n"
        "for (int i = -1; (i = t.find(p, i + 1)) >= 0;) std::cout << i << ' '; }");
    const char *const other = nb_test_file(
        "b.cpp", "#include <fstream>\n"
                 "std::string line_of(std::ifstream &in) { std::string s; in >> s; return s; }");
    expect_offsets(
        NEEDLEBENCH("find", nb_path_beside(other, ""), "--stdin", "{text} {pattern}", INPUT),
        "assumed");
}

Test(foreign_programs, a_constant_1_is_a_yes_but_a_count_that_stops_at_1_is_wrong) {
    const char *file = program(READS "puts(strstr(t, p) ? \"1\" : \"0\"); }");
    nb_assert_contains(NEEDLEBENCH("find", file, INPUT).errors, "--result found");
    file = program(READS "int k = 0; EACH { k++; break; } printf(\"%d\", k); }");
    nb_assert_contains(NEEDLEBENCH("find", file, INPUT).errors, "--result count");
}

Test(foreign_programs, the_words_for_a_match_are_learnt_in_any_language) {
    const nb_run run = NEEDLEBENCH(
        "find", program(READS "puts(strstr(t, p) ? \"Pola ada\" : \"Pola tidak ada\"); }"), INPUT);
    nb_assert_contains(run.errors, "--result found --print-regex 'Pola ada'");
    cr_expect_eq(run.exit_code, 0);
}

Test(foreign_programs, a_runner_is_refused_the_fields_that_it_cannot_fill) {
    nb_assert_refused(NEEDLEBENCH("find", nb_test_file("a.py", "print(0)\n"), "--stdin",
                                  "{text} {pattern}{wait}", INPUT),
                      "only for C and C++");
}

Test(foreign_programs, the_pattern_may_be_an_argument_and_the_text_in_a_fixed_file) {
    expect_assumed(
        "int main(int argc, char **argv) { if (argc != 2) return 1; strcpy(p, argv[1]);\n"
        "fgets(t, 99, fopen(\"book\", \"r\")); ANSWER; }",
        "--arguments '{pattern}'");
}

Test(foreign_programs, a_main_that_only_writes_files_is_not_taken_for_a_search) {
    const char *const file = program("int main() { fputs(\"found\", fopen(\"plot\", \"w\")); }");
    nb_assert_contains(NEEDLEBENCH("find", file, INPUT).errors, "no function that searches");
}
