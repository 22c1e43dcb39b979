#include "harness/loaders/compiler/syntax.h"

#include <ctype.h>
#include <string.h>

bool nb_encloses(nb_token open, const char *word) {
    const char *const end = nb_closing_token(open).start;
    for (nb_token token = open; (token = nb_next_token(token)).start < end;)
        if (nb_token_is(token, word))
            return true;
    return false;
}

nb_token nb_next_mark(nb_token token, const char *marks) {
    for (; token.length > 0 && !nb_token_is_among(token, marks); token = nb_next_token(token))
        if (nb_token_is(token, "("))
            token = nb_closing_token(token);
    return token;
}

nb_token nb_end_of_statement(nb_token token) {
    for (size_t open_ifs = 0;; open_ifs--) {
        for (; nb_token_is_any(token, "for while if");
             token = nb_next_token(nb_closing_token(nb_next_token(token))))
            open_ifs += nb_token_is(token, "if");
        token = nb_next_mark(token, ";{");
        token = nb_token_is(token, "{") ? nb_closing_token(token) : token;
        if (open_ifs == 0 || !nb_token_is(nb_next_token(token), "else"))
            return token;
        token = nb_next_token(nb_next_token(token));
    }
}

nb_token nb_before_argument(nb_token open, size_t index) {
    for (size_t i = 0; i < index && !nb_token_is(open, ")"); i++)
        open = nb_next_mark(nb_next_token(open), ",)");
    return open;
}

nb_token nb_variable_after(nb_token before) {
    nb_token token = nb_next_token(before);
    while (nb_token_is_among(token, "&*("))
        token = nb_next_token(token);
    for (;;) {
        nb_token next = nb_next_token(token);
        if (strncmp(next.start, "->", 2) == 0)
            next = nb_next_token(next);
        else if (!nb_token_is(next, "."))
            return token;
        token = nb_next_token(next);
    }
}

bool nb_is_indexed(nb_token variable) {
    const nb_token bracket = nb_next_token(variable);
    return nb_token_is(bracket, "[") && !isdigit((unsigned char)*nb_next_token(bracket).start);
}
