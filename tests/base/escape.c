#include "harness/base/escape.h"
#include "tests/support/program.h"

static nb_buffer out;

Test(base_escape, terminal_controls_and_stray_bytes_are_spelled_out) {
    nb_escape_line(&out, nb_bytes_of("\033[2Jé\xc2\x9b\xff\n\xed\xa0\x80\xc3"));
    cr_assert_str_eq(nb_buffer_string(&out), "\\x1b[2Jé\\xc2\\x9b\\xff\\x0a\\xed\\xa0\\x80\\xc3");
}

Test(base_escape, markup_stays_text) {
    nb_escape_markup(&out, "<b>\"x&'\x01");
    cr_assert_str_eq(nb_buffer_string(&out), "&lt;b&gt;&quot;x&amp;&#39;\\x01");
}

Test(base_escape, a_shell_word_is_quoted_only_where_needed) {
    nb_escape_shell(&out, "a/b.c");
    nb_escape_shell(&out, "it's $x");
    nb_escape_shell(&out, "");
    cr_assert_str_eq(nb_buffer_string(&out), "a/b.c'it'\\''s $x'''");
}

Test(base_escape, hex_is_read_in_pairs) {
    nb_error error;
    cr_assert(nb_hex_decode(&out, "00fF", &error));
    cr_assert(nb_bytes_equal(nb_buffer_bytes(&out), (nb_bytes){(const uint8_t *)"\0\xff", 2}));
    cr_assert_not(nb_hex_decode(&out, "abc", &error));
    nb_assert_contains(error.message, "column 3");
}
