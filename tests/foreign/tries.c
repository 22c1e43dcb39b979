#include "harness/base/memory.h"
#include "tests/support/program.h"

#include <string.h>
#include <sys/stat.h>

#define NODE                                                                                       \
    "#include <stdlib.h>\ntypedef struct node { struct node *to[26]; int last; } node;\n"          \
    "#define FOLLOW(t, w) for (; t && *w; w++) t = t->to[*w - 'a']\n"
#define MAKE "node *make(void) { return calloc(1, sizeof(node)); }\n"
#define GROW                                                                                       \
    "{ for (; *w; t = t->to[*w++ - 'a']) if (!t->to[*w - 'a']) t->to[*w - 'a'] = make();\n"        \
    "t->last = 1; }\n"
#define INSERT "void insert(node *t, const char *w)" GROW
#define IS_PREFIX "(node *t, const char *w) { FOLLOW(t, w); return t != 0; }\n"
#define IS_WORD "(node *t, const char *w) { FOLLOW(t, w); return t && t->last; }\n"

/* The row of a grade under a rubric that only compiles, and so only recognises. */
static const char *recognised_by(const char *convention, const char *path) {
    const char *const rubric =
        nb_test_file("a.ini", nb_format("[rubric]\nkind = dictionary\nconvention = "
                                        "%s\n[Compiles]\ntype = compiles\nweight = 1\n",
                                        convention));
    return json_dumps(ROW(0, "grade", "--rubric", rubric, path), 0);
}

static const char *recognised_at(const char *path) {
    return recognised_by("trie", path);
}

static const char *recognised(const char *name, const char *source) {
    return recognised_at(nb_test_file(name, source));
}

static void expect_certain(const char *row, const char *calls) {
    nb_assert_contains(row, calls);
    cr_expect_null(strstr(row, "guess"), "%s", row);
}

Test(foreign_tries, behaviour_tells_the_search_from_a_test_for_a_prefix_whatever_the_names) {
    expect_certain(
        recognised("a.c", NODE MAKE "int f" IS_PREFIX "int g" IS_WORD
                                    "void h(node *t, const char *w)" GROW),
        "--create 'struct node *dict = make()' --put 'h(dict, key)' --get 'g(dict, key)'");
}

Test(foreign_tries, a_test_for_a_prefix_is_taken_only_if_nothing_else_may_be_the_search) {
    expect_certain(
        recognised("a.c", NODE MAKE INSERT "int starts_with" IS_PREFIX "int search" IS_PREFIX),
        "--get 'search(dict, key)'");
    nb_assert_contains(recognised("a.c", NODE MAKE INSERT "int starts_with" IS_PREFIX),
                       "--get 'starts_with(dict, key)' --destroy '{}'. That is a guess");
    const char *const row =
        recognised("a.c", NODE MAKE INSERT "int starts_with" IS_PREFIX
                                           "int f(node *t, char *w) { return 0; }\n");
    nb_assert_contains(row, "no dictionary was recognised");
    nb_assert_contains(row, "--put");
}

Test(foreign_tries, a_faulty_search_is_not_passed_over_for_a_right_count) {
    nb_assert_contains(
        recognised("a.c", NODE MAKE INSERT "int get_count" IS_WORD "int searchWord" IS_PREFIX),
        "--get 'searchWord(dict, key)' --destroy '{}'. That is a guess");
    nb_assert_contains(
        recognised("a.c", NODE MAKE INSERT "int get_value" IS_WORD "int key_exists" IS_PREFIX),
        "--get 'key_exists(dict, key)' --destroy '{}'. That is a guess");
}

Test(foreign_tries, a_search_that_finds_prefixes_for_the_completions_is_a_guess) {
    nb_assert_contains(recognised("a.c", NODE MAKE INSERT
                                  "int search" IS_PREFIX
                                  "void complete(node *t, char *w) { search(t, w); }\n"),
                       "guess");
}

Test(foreign_tries, a_choice_that_nothing_confirms_is_a_guess) {
    nb_assert_contains(recognised("a.c", NODE MAKE INSERT "int f" IS_PREFIX), "guess");
    nb_assert_contains(
        recognised("a.c", NODE MAKE INSERT "int search(node *t, char *w) { return 0; }\n"),
        "guess");
}

Test(foreign_tries, a_root_may_be_global_returned_or_passed_by_address) {
    expect_certain(recognised("a.c", NODE MAKE "node *top;\nint has" IS_WORD
                                               "void add(char *w) { node *t = top; " GROW "}\n"),
                   "--create 'top = make()' --put 'add(key)' --get 'has(top, key)'");
    expect_certain(recognised("a.c",
                              NODE "int has" IS_WORD "node *add(node *t, char *w, int depth) {\n"
                                   "if (!t) t = calloc(1, sizeof *t);\n"
                                   "int c = w[depth] - 'a'; if (c < 0) t->last = 1;\n"
                                   "else t->to[c] = add(t->to[c], w, depth + 1);\n"
                                   "return t; }\n"),
                   "'struct node *dict = 0' --put 'dict = add(dict, key, 0)'");
    expect_certain(recognised("a.c",
                              NODE "int has" IS_WORD "void add(node **t, char *w, int len) {\n"
                                   "if (!*t) *t = calloc(1, sizeof **t);\n"
                                   "if (len) add((*t)->to + *w - 'a', w + 1, len - 1);\n"
                                   "else (*t)->last = 1; }\n"),
                   "--put 'add(&dict, key, __builtin_strlen(key))'");
}

Test(foreign_tries, what_a_faulty_insert_returns_is_not_the_root_if_main_drops_it) {
    nb_assert_contains(recognised("a.c", NODE MAKE
                                  "int has" IS_PREFIX
                                  "node *add(node *top, char *w) { node *t = top; " GROW
                                  "return top; }\nint main(void) { add(make(), \"a\"); }\n"),
                       "--put 'add(dict, key)'");
}

Test(foreign_tries, a_maker_that_takes_a_node_and_allocates_is_given_null_first) {
    expect_certain(recognised("a.c",
                              NODE "node *create(node *t) { return t ?: calloc(1, sizeof *t); }\n"
                                   "#define make() create(0)\n" INSERT "int has" IS_WORD),
                   "*dict = 0; dict = create(dict)'");
}

Test(foreign_tries, there_may_be_a_root_for_each_first_letter) {
    const char *const file = nb_test_file(
        "a.c",
        NODE MAKE "int has(node *t, char *w) { w++; FOLLOW(t, w); return t && t->last; }\n"
                  "void add(node **top, char *w) { node *t = *top ?: (*top = make()); w++;\n" GROW
                  "}\nnode *tops[26]; void keep(char **v) { add(&tops[v[1][0] - 'a'], v[1]); }\n");
    expect_certain(recognised_by("word-trie", file), "has(dict[*key & 255], key)");
}

Test(foreign_tries, the_root_starts_as_null_if_main_leaves_it_so) {
#define STARTING_FROM(root)                                                                        \
    recognised("a.c", NODE MAKE                                                                    \
               "int has" IS_WORD                                                                   \
               "void add(node **top, char *w) { node *t = *top ?: (*top = make());\n" GROW         \
               "}\nint main(void) { node *t = NULL; t = " root "; add(&t, \"a\"); }\n")
    expect_certain(STARTING_FROM("NULL"), "*dict = 0'");
    expect_certain(STARTING_FROM("make()"), "*dict = make()'");
}

Test(foreign_tries, a_maker_is_given_the_constants_that_main_gives_it) {
    expect_certain(
        recognised("a.c", NODE
                   "#define make() calloc(1, sizeof(node))\n"
                   "#define WIDTH 26\nint has" IS_WORD "void add(node *t, char *w, int tam) {\n"
                   "if (w[tam] == 0) " GROW "}\n"
                   "node *nova(node *up, int k, char *title, void (*drop)(void *)) {\n"
                   "return k == 26 && drop ? calloc(1, sizeof *up) : up; }\n"
                   "int main(int n, char **v) { int k = WIDTH; node *t = nova(NULL, k, 0, free);\n"
                   "add(t, *v, strlen(*v)); }\n"),
        "nova(0, WIDTH, \\\"\\\", free)' --put 'add(dict, key, __builtin_strlen(key))'");
}

Test(foreign_tries, a_stream_and_a_value_may_follow_the_word) {
    expect_certain(recognised("a.c",
                              "#include <stdio.h>\n" NODE MAKE "struct item { int price; };\n"
                              "void add(node *t, char *w, struct item a)" GROW
                              "void find(FILE *out, node *t, char *w) { FOLLOW(t, w);\n"
                              "fprintf(out, t && t->last ? \"yes\" : \"no\"); }\n"),
                   "find(stdout, dict, key)");
}

Test(foreign_tries, only_a_function_that_may_write_to_its_word_is_given_a_copy) {
    expect_certain(recognised("a.c", NODE MAKE
                              "void fold(int n, char *s) { while (n--) s[n] |= 32; }\n"
                              "void add(node *t, char *w) { fold(1, w); " GROW "}\n"
                              "int has(node *t, char *w) { if (w[0] == 0 || *w <= 9) return 0;\n"
                              "FOLLOW(t, w); return t && t->last; }\n"),
                   "(length + 1), key))' --get 'has(dict, key)'");
}

Test(foreign_tries, a_word_ends_in_a_newline_only_if_its_caller_leaves_that_of_fgets) {
#define AFTER_READING(statement)                                                                   \
    recognised("a.c", "#include <stdio.h>\n#include <string.h>\n" NODE MAKE "int has" IS_WORD      \
                      "void add(node *t, char *w) { int n = strlen(w) - 1; w[n] = 0; " GROW "}\n"  \
                      "int main(void) { char s[40]; fgets(s, 40, stdin); " statement               \
                      " add(make(), s); }\n")
    expect_certain(AFTER_READING(""), "__builtin_strcat");
    nb_assert_contains(AFTER_READING("s[strlen(s) - 1] = 0;"), "guess");
}

Test(foreign_tries, the_word_may_be_in_a_structure) {
    const char *const file =
        nb_test_file("a.c", NODE MAKE
                     "struct text { char letters[40]; int count; };\n"
                     "struct entry { struct text word; void *meaning; };\n"
                     "void add(node *t, struct entry *e) { char *w = e->word.letters; " GROW "}\n"
                     "int find(node *t, struct text s) { for (int i = 0; t && i < s.count; i++)\n"
                     "t = t->to[s.letters[i] - 'a']; return t && t->last; }\n");
    expect_certain(recognised_by("word-trie", file), "nb_item->word.letters");
}

Test(foreign_tries, the_word_and_its_length_may_be_in_globals) {
    expect_certain(
        recognised("a.c", "#include <stdio.h>\n#include <string.h>\n" NODE MAKE
                          "node top; char s[40], q[40]; int n;\n"
                          "void add(void) { node *t = &top; char *w = s; " GROW "}\n"
                          "int ask(void) { node *t = &top;\n"
                          "for (int i = 1; t && i <= n; i++) t = t->to[q[i] - 'a'];\n"
                          "return t && t->last; }\n"
                          "int main(void) { scanf(\"%s%s\", s, q + 1); add(); n = strlen(q + 1);\n"
                          "return ask(); }\n"),
        "s, key), add())' --get '(n = length, __builtin_strcpy((char *)q + 1, key), ask())'");
}

Test(foreign_tries, a_faulty_pair_is_a_guess_if_one_makes_nodes_and_the_other_may_search) {
    nb_assert_contains(recognised("a.c", NODE MAKE
                                  "void f(node *t, char *w)" GROW
                                  "int g(node *t, char *w) { return !t->to[*w - 'a']; }\n"),
                       "--get 'g(dict, key)' --destroy '{}'. That is a guess");
    nb_assert_contains(recognised("a.c", NODE MAKE "void f(node *t, char *w)" GROW
                                                   "int present(node *t, char *w) { return 0; }\n"),
                       "--get 'present(dict, key)' --destroy '{}'. That is a guess");
}

Test(foreign_tries, a_search_may_start_from_a_member_of_what_the_insert_takes) {
    expect_certain(
        recognised("a.c", NODE MAKE
                   "typedef struct trie { node *top; } trie;\nint has" IS_WORD
                   "void add(trie *all, char *w) { node *t = all->top ?: (all->top = make());\n"
                   "if (!has(all->top, w)) " GROW "}\n"),
        "--put 'add(dict, key)' --get 'has(dict->top, key)'");
}

Test(foreign_tries, a_method_is_handed_the_member_that_main_hands_it) {
    expect_certain(
        recognised("a.cc",
                   "struct node { node *to[26]; bool last; };\n"
                   "node *make() { return new node(); }\n"
                   "struct trie { node *top = make(); node *first() { return top; }\n"
                   "void add(node *t, const char *w) " GROW "bool has(node *t, const char *w) {\n"
                   "while (t && *w) t = t->to[*w++ - 'a']; return t && t->last; } };\n"
                   "int main() { trie a; a.add(a.top, \"a\"); a.has(a.first(), \"a\"); }\n"),
        "--put 'dict->add(dict->top, key)' --get 'dict->has(dict->first(), key)'");
}

Test(foreign_tries, the_caller_may_have_to_give_a_structure_its_first_node) {
    expect_certain(recognised("a.c", NODE MAKE
                              "typedef struct trie { node *top; } trie;\n"
                              "int has(trie *all, char *w) { node *t = all->top; FOLLOW(t, w);\n"
                              "return t && t->last; }\n"
                              "void add(trie *all, char *w) { node *t = all->top; if (t) " GROW
                              "}\n"),
                   "; dict->top = make()' --put 'add(dict, key)'");
}

Test(foreign_tries, calls_that_are_right_only_by_chance_are_not_taken_for_vague_names) {
    nb_assert_contains(recognised("a.c", "void add(char *w) {}\n"
                                         "int get_bit(char *w) { return *w & 1; }\n"),
                       "no dictionary was recognised");
}

Test(foreign_tries, a_search_may_print_its_answer_in_any_language) {
    expect_certain(
        recognised("a.c", "#include <stdio.h>\n" NODE MAKE INSERT
                          "void busca(node *t, char *w) { char *s = w; FOLLOW(t, w);\n"
                          "printf(t && t->last ? \"%s existe\\n\" : \"%s nao existe\\n\", s); }\n"),
        "--get '!nb_prints(busca(dict, key), \\\" nao existe\\\")'");
}

Test(foreign_tries, a_search_that_prints_the_opposite_is_not_taken_for_right) {
    nb_assert_contains(recognised("a.c", "#include <stdio.h>\n" NODE MAKE INSERT
                                         "void search(node *t, char *w) { FOLLOW(t, w);\n"
                                         "puts(t && t->last ? \"not found\" : \"found\"); }\n"),
                       "guess");
}

Test(foreign_tries, the_functions_may_read_their_own_words) {
    expect_certain(
        recognised("a.c", "#include <stdio.h>\n" NODE MAKE "node *top;\n"
                          "void add(void) { char s[40], *w = s; node *t = top; getchar();\n"
                          "scanf(\"%39[^\\n]\", s); " GROW "}\n"
                          "void busca(node *t) { char s[40], *w = s; puts(\"Palavra?\");\n"
                          "scanf(\"%39s\", s); FOLLOW(t, w); if (t && t->last) puts(\"sim\"); }\n"),
        "--put 'nb_reads_key(add(), \\\"\\\\n\\\")' --get 'nb_prints(nb_reads_key(busca(top), ");
}

Test(foreign_tries, a_search_may_give_a_node_or_a_code_or_fill_a_buffer) {
    expect_certain(recognised("a.c", NODE MAKE INSERT
                              "node *find(node *t, char *w) { FOLLOW(t, w); return t; }\n"
                              "int main(void) { return find(make(), \"\")->last; }\n"),
                   "nb_node && nb_node->last");
    expect_certain(
        recognised("a.c", NODE MAKE INSERT
                   "int find(node *t, char *w, char *meaning) { FOLLOW(t, w); *meaning = 0;\n"
                   "if (t && t->last) return 0; return -1; }\n"),
        "nb_spare_buffer) == 0'");
}

Test(foreign_tries, a_search_may_leave_its_message_to_a_helper_and_a_getter_gives_the_root) {
    expect_certain(
        recognised("a.cc",
                   "#include <cstdio>\n" NODE
                   "node *make() { return new node(); }\nclass Trie { node *top;\n"
                   "void tell(node *t, const char *w) { FOLLOW(t, w);\n"
                   "puts(t && t->last ? \"yes\" : \"no\"); }\n"
                   "public: Trie(node *t) : top(t) {} node *first() { return top; }\n" INSERT
                   "void find(const char *w) { tell(top, w); } };\n"),
        "--put 'dict->insert(dict->first(), key)' --get 'nb_prints(dict->find(key), ");
}

Test(foreign_tries, a_search_may_return_its_message) {
    expect_certain(recognised("a.c", NODE MAKE INSERT
                              "char *find(node *t, char *w) { FOLLOW(t, w);\n"
                              "if (t && t->last) return \"si\"; return \"niente\"; }\n"),
                   "__builtin_strstr(");
}

Test(foreign_tries, a_member_that_is_only_printed_is_not_taken_for_the_mark_of_a_word) {
    nb_assert_contains(
        recognised("a.c", "#include <stdio.h>\n" NODE MAKE INSERT
                          "node *find(node *t, char *w, char **rest) { FOLLOW(t, w); return t; }\n"
                          "int main(void) { node *t = find(make(), \"\", 0);\n"
                          "if (t) printf(\"found %d\", t->last); }\n"),
        "--get 'find(dict, key, nb_spare_buffer)' --destroy '{}'. That is a guess");
}

Test(foreign_tries, the_function_that_starts_a_recursion_is_called_and_not_the_recursion) {
    expect_certain(
        recognised("a.c", NODE MAKE INSERT
                   "int find_from(node *t, char *w, int i) {\n"
                   "return t && (w[i] ? find_from(t->to[w[i] - 'a'], w, i + 1) : t->last); }\n"
                   "int find_word(node *t, char *w) { return !w[1] || find_from(t, w, 0); }\n"),
        "--get 'find_word(dict, key)'");
}

Test(foreign_tries, another_structure_in_the_folder_is_not_taken_for_the_trie) {
    mkdir(nb_test_path("both"), 0700);
    nb_test_file("both/list.c", "#include <string.h>\nchar all[9][9]; int count;\n"
                                "void list_add(char *w) { strcpy(all[count++], w); }\n"
                                "int list_has(char *w) { for (int i = 0; i < count; i++)\n"
                                "if (!strcmp(all[i], w)) return 1; return 0; }\n");
    nb_test_file("both/trie.c", NODE MAKE INSERT "int has" IS_WORD);
    expect_certain(recognised_at(nb_test_path("both")), "--put 'insert(dict, key)'");
}

Test(foreign_tries, a_folder_may_hold_only_headers) {
    mkdir(nb_test_path("headers"), 0700);
    nb_test_file("headers/node.h", NODE MAKE);
    nb_test_file("headers/trie.h", "#include \"node.h\"\n" INSERT "int has" IS_WORD);
    expect_certain(recognised_at(nb_test_path("headers")), "--put 'insert(dict, key)'");
}

Test(foreign_tries, methods_may_start_from_a_global_root) {
    expect_certain(recognised("a.cc",
                              "struct node { node *to[26]; bool last;\n"
                              "void add(const char *w); bool has(const char *w); } *top;\n"
                              "node *make() { return new node(); }\n"
                              "void node::add(const char *w) { node *t = top; " GROW "}\n"
                              "bool node::has(const char *w) { node *t = top;\n"
                              "while (t && *w) t = t->to[*w++ - 'a']; return t && t->last; }\n"),
                   "--create 'top = make()' --put 'top->add(key)'");
}

Test(foreign_tries, main_may_set_up_global_arrays_and_the_words_may_be_capitals) {
    expect_certain(
        recognised(
            "a.c",
            "#include <string.h>\nint to[99][26], last[99], used;\n"
            "void add(char *w) { int t = 0; for (; *w; t = to[t][*w++ - 'A']) {\n"
            "if (*w > 'Z') return; if (to[t][*w - 'A'] < 0) to[t][*w - 'A'] = used++; } last[t] = "
            "1; }\n"
            "int has(char *w) { int t = 0; while (t >= 0 && *w && *w <= 'Z') t = to[t][*w++ - "
            "'A'];\n"
            "return t >= 0 && last[t]; }\n"
            "int main(void) { used = 1; memset(to, -1, sizeof to); add(\"A\"); used = 9; }\n"),
        "--create 'used = 1; memset(to, -1, sizeof to)' --put 'add(key)' --get 'has(key)' "
        "--destroy '{}'. It works on capitals");
}

Test(foreign_tries, large_global_arrays_start_each_case_empty) {
    const char *const file =
        nb_test_file("a.c", "int to[60000][26], last[60000], used = 1;\n"
                            "void add(char *w) { int t = 30000; for (; *w; t = to[t][*w++ - 'a'])\n"
                            "if (!to[t][*w - 'a']) to[t][*w - 'a'] = used++; last[t] = 1; }\n"
                            "int has(char *w) { int t = 30000; while (t && *w) t = to[t][*w++ - "
                            "'a']; return last[t]; }\n");
    cr_expect_gt(
        nb_row_number(ROW(0, "verify", file, "--convention", "word-trie", "--group", "few-words"),
                      "cases"),
        45);
}

Test(foreign_tries, a_faulty_class_is_not_passed_over_for_its_node_and_its_listing_is_found) {
    expect_certain(
        recognised("a.cc",
                   "#include <string>\n#include <vector>\n"
                   "using words = std::vector<std::string>;\n"
                   "struct Node { words all; void add(const char *w) { all.push_back(w); }\n"
                   "bool has(const char *w) { for (auto &s : all) if (s == w) return true; return "
                   "false; } };\n"
                   "struct Trie { Node *top; Trie() : top(new Node) {}\n"
                   "void insert(const char *w) { top->add(w); }\n"
                   "bool search(const char *w) { return !w[1] || top->has(w); }\n"
                   "words f(const char *) { return top->all; }\n"
                   "words g(const char *w) { words r;\n"
                   "for (auto &s : top->all) if (!s.find(w)) r.push_back(s); return r; } };\n"),
        "--get 'dict->search(key)' --walk 'for (const std::string &nb_listed : dict->g(key))");
}

#define SPELLER                                                                                    \
    "#include <stdio.h>\n" NODE MAKE INSERT "node *top;\n"                                         \
    "int load(char *path) { FILE *f = fopen(path, \"r\"); char w[46]; top = make();\n"             \
    "while (fscanf(f, \"%s\", w) == 1) insert(top, w); return !fclose(f); }\n"                     \
    "int check(char *w) { node *t = top; FOLLOW(t, w); return t && t->last; }\n"
#define RELEASE                                                                                    \
    "void libera(node *t) { for (int i = 0; i < 26; i++) if (t->to[i]) libera(t->to[i]); "         \
    "free(t); }\n"

static const json_t *graded_for_leaks(const char *source) {
    const char *const rubric = nb_test_file(
        "leaks.ini", "[rubric]\nkind = dictionary\nalphabet = lowercase\nwhere = m >= 1\n"
                     "[No leaks]\ntype = leaks\ngroups = few-words\nweight = 1\n");
    return ROW(0, "grade", "--rubric", rubric, nb_test_file("a.c", source));
}

Test(foreign_tries, words_may_be_loaded_from_a_file_and_must_be_freed_from_a_global) {
    const json_t *const row =
        graded_for_leaks(SPELLER RELEASE "void unload(void) { libera(top); }\n");
    expect_certain(
        json_dumps(row, 0),
        "--put 'load(nb_word_file)' --get 'check(key)' --destroy 'unload(); nb_all_is_freed'");
    cr_expect_eq(nb_row_number(row, "score"), 1);
    nb_assert_contains(
        json_dumps(graded_for_leaks(SPELLER "void unload(void) { free(top); }\n"), 0), "leaked");
}

#define LOADING_MAIN(ending)                                                                       \
    "#include <cs50.h>\n" NODE MAKE RELEASE "node *top;\n"                                         \
    "int check(char *w) { node *t = top; FOLLOW(t, w); return t && t->last; }\n"                   \
    "void unload(void) { libera(top); }\n"                                                         \
    "int main(int argc, char **argv) { FILE *f = fopen(argv[1], \"r\"); char s[46]; top = "        \
    "make();\n"                                                                                    \
    "while (fscanf(f, \"%s\", s) == 1) { node *t = top; char *w = s; " GROW "}\n" ending           \
    " unload(); }\n"

Test(foreign_tries, a_main_that_loads_words_is_run_until_it_asks_for_one) {
    const json_t *const row =
        graded_for_leaks(LOADING_MAIN("check(get_string(\"? \")); fclose(f);"));
    expect_certain(json_dumps(row, 0),
                   "--put 'nb_main_until_input(nb_word_file)' --get 'check(key)'");
    cr_expect_eq(nb_row_number(row, "score"), 1);
    nb_assert_contains(recognised("a.c", LOADING_MAIN("check(\"cat\"); fclose(f);")), "guess");
}

Test(foreign_tries, a_trie_that_nothing_frees_leaks) {
    nb_assert_contains(json_dumps(graded_for_leaks(NODE MAKE INSERT "int has" IS_WORD), 0),
                       "leaked");
}

Test(foreign_tries, behaviour_finds_the_other_operations_whatever_their_names) {
    expect_certain(recognised("a.c", NODE MAKE RELEASE INSERT
                              "int search" IS_WORD "int f" IS_PREFIX
                              "void g(node *t, char *w) { FOLLOW(t, w); if (t) t->last = 0; }\n"),
                   "--delete 'g(dict, key)' --has-prefix 'f(dict, key)' --destroy 'libera(dict)'");
}

/* The recursion goes on below a word only if `goes_on` holds. */
#define COMPLETER(goes_on)                                                                         \
    "#include <stdio.h>\n#include <string.h>\n" NODE MAKE RELEASE INSERT                           \
    "void below(node *t, char *s, int n) { s[n] = 0; if (t->last) printf(\"word: %s, \", s);\n"    \
    "for (int i = 0; i < 26 && " goes_on "; i++)\n"                                                \
    "if (t->to[i]) s[n] = 'a' + i, below(t->to[i], s, n + 1); }\n"                                 \
    "void show(node *t, char *s) { char *w = s; printf(\"Words with %s:\\n\", s); FOLLOW(t, w);\n" \
    "if (t) below(t, s, strlen(s)); else puts(\"There are none\"); }\n"

#define PRINTED_LISTING(goes_on) COMPLETER(goes_on) "int search" IS_WORD

Test(foreign_tries, right_completions_stand_for_a_search_only_if_there_is_none) {
    nb_assert_contains(recognised("a.c", COMPLETER("1")),
                       "--get 'nb_prints_entries(show(dict, key), ");
    const char *const others[] = {COMPLETER("!t->last"), COMPLETER("1") "int f" IS_PREFIX};
    for (size_t i = 0; i < NB_COUNT(others); i++)
        cr_expect_null(strstr(recognised("a.c", others[i]), "--get 'nb_prints_entries"));
}

Test(foreign_tries, a_printed_listing_is_judged_without_its_labels_and_messages) {
#define WALK(status, source)                                                                       \
    ROW(status, "verify", nb_test_file("a.c", source), "--convention", "trie", "--operations",     \
        "put:61:1,put:6162:1,put:776f7264:1,walk:61,walk:77,walk:62")
    cr_expect_eq(nb_row_number(WALK(0, PRINTED_LISTING("1")), "declined"), 0);
    nb_assert_contains(nb_row_text(WALK(1, PRINTED_LISTING("!t->last")), "reason"),
                       "wrong answer to walk");
}

Test(foreign_tries, a_test_for_a_prefix_is_judged) {
    const char *const file = nb_test_file("a.c", NODE MAKE RELEASE INSERT
                                          "int search" IS_WORD "int starts_with" IS_WORD);
    const json_t *const row =
        ROW(1, "verify", file, "--convention", "trie", "--operations", "put:6162:1,has-prefix:61");
    nb_assert_contains(nb_row_text(row, "reason"), "wrong answer to has-prefix");
    cr_expect_eq(nb_row_number(ROW(0, "verify", "trie", "--group", "prefix-tests"), "declined"), 0);
}

Test(foreign_tries, a_class_is_constructed_and_its_methods_are_called) {
    expect_certain(
        recognised("a.cc", "#include <string>\nclass Trie { Trie *to[26] = {}; bool last = false;\n"
                           "public: ~Trie() { for (Trie *t : to) delete t; }\n"
                           "void add(std::string w) { Trie *t = this; for (char c : w) {\n"
                           "if (!t->to[c - 'a']) t->to[c - 'a'] = new Trie;\n"
                           "t = t->to[c - 'a']; } t->last = true; }\n"
                           "bool has(std::string &w) { Trie *t = this;\n"
                           "for (char c : w) if (!(t = t->to[c - 'a'])) return false;\n"
                           "return t->last; } };\n"),
        "dict->has(nb_word); })' --destroy 'delete dict'");
}

Test(foreign_tries, a_class_template_that_nothing_uses_is_given_types_and_its_search_may_throw) {
    const char *const row =
        recognised("a.cc", NODE "namespace course { template <class V, int N = 3> struct Trie {\n"
                                "node *top = make(); node *make() { return new node(); }\n"
                                "void add(const char *w, const V &v) { node *t = top; " GROW "}\n"
                                "V find(const char *w, V &v) { node *t = top; FOLLOW(t, w);\n"
                                "if (!t || !t->last) throw 0; return v = 0; } }; }\n");
    expect_certain(row, "new course::Trie<int, 3>()");
    nb_assert_contains(row, "catch (...)");
}

Test(foreign_tries, a_faulty_delete_is_judged_unless_only_words_are_asked_for) {
    const char *const file =
        nb_test_file("a.c", NODE MAKE INSERT "int search" IS_WORD
                                             "void erase(node *t, char *w) { t->last = 0; }\n");
#define VERIFY(status, convention)                                                                 \
    ROW(status, "verify", file, "--convention", convention, "--operations",                        \
        "put:61:1,delete:61,get:61")
    nb_assert_contains(nb_row_text(VERIFY(1, "trie"), "reason"), "wrong answer to get");
    cr_expect_eq(nb_row_number(VERIFY(0, "word-trie"), "declined"), 1);
}

Test(foreign_tries, a_method_that_prints_is_taken_if_its_helper_needs_a_private_node) {
    expect_certain(recognised("a.cc",
                              "#include <cstdio>\n" NODE "node *make() { return new node(); }\n"
                              "class Trie { node *top = make(); public:\n"
                              "void insert(const char *w) { node *t = top; " GROW "}\n"
                              "bool search_from" IS_WORD "void search(const char *w) {\n"
                              "puts(search_from(top, w) ? \"found\" : \"absent\"); } };\n"),
                   "nb_prints(dict->search(key)");
}
