#include "harness/loaders/native/call-sites.h"

#include "harness/base/memory.h"

#include <criterion/criterion.h>

static void expect_fate(const char *code, nb_value_fate fate) {
    const nb_call_sites sites = nb_find_calls(code, "f");
    cr_assert_eq(sites.count, 1, "%s", code);
    cr_expect_eq(sites.items[0].fate, fate, "%s", code);
    free(sites.items);
}

Test(loaders_call_sites, a_value_is_dropped) {
    static const char *const codes[] = {"f(a, g(b));",
                                        "if (a) f(); else g();",
                                        "if (a) g(); else f();",
                                        "if (a) (*b).c[i][j]->f();",
                                        "case 'a': A::f();",
                                        "x = 1; A().f();",
                                        "(void)f();",
                                        "x = (f(), 1);",
                                        "g(), f();",
                                        "for (f(); a;) {}",
                                        "for (; a; i++, f()) {}",
                                        "{ ({ f(); }); }",
                                        "x = ({ f(); 1; });"};
    for (size_t i = 0; i < NB_COUNT(codes); i++)
        expect_fate(codes[i], NB_VALUE_DROPPED);
}

Test(loaders_call_sites, a_value_is_used) {
    static const char *const codes[] = {
        "x = f();",         "if (f()) g();", "g(f(), 1);",      "g(1, f());",  "x = (int)f();",
        "x = a ? b : f();", "x = (1, f());", "for (; f();) {}", "f()->x = 1;", "x = ({ a.f(); });",
        "return !f();",     "cout << f();",  "g((f()));",       "x = a[f()];"};
    for (size_t i = 0; i < NB_COUNT(codes); i++)
        expect_fate(codes[i], NB_VALUE_USED);
}

Test(loaders_call_sites, a_value_is_returned) {
    expect_fate("if (a) return b->f(c);", NB_VALUE_RETURNED);
    expect_fate("return (f());", NB_VALUE_RETURNED);
}

Test(loaders_call_sites, declarations_and_broken_code_do_no_harm) {
    cr_expect_eq(nb_find_calls("int f(); /* f(); */ f = 1;", "f").count, 0);
    cr_expect_eq(nb_find_calls("", "f").count, 0);
    expect_fate("]).f(", NB_VALUE_USED);
}
