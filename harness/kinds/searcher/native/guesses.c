#include "harness/kinds/searcher/native/guesses.h"

#include "harness/base/memory.h"
#include "harness/kinds/searcher/native/builders.h"
#include "harness/kinds/searcher/native/constants.h"
#include "harness/kinds/searcher/native/files.h"
#include "harness/kinds/searcher/native/global-answers.h"
#include "harness/kinds/searcher/native/reporters.h"
#include "harness/kinds/searcher/native/result-records.h"
#include "harness/kinds/searcher/native/roles.h"
#include "harness/kinds/searcher/native/symbols.h"
#include "harness/loaders/compiler/tokens.h"

#include <ctype.h>
#include <string.h>

/* Whether it takes the first byte of a string for a bound or a length. */
static bool reads_length_byte(const nb_function *function) {
    static const char *const signs[] = {"< = @ [ 0 ]", "< @ [ 0 ]", "return @ [ 0 ] ;"};
    for (size_t i = 0; i < function->count; i++)
        for (size_t j = 0; function->parameters[i].type == NB_TYPE_CHARS && j < NB_COUNT(signs);
             j++)
            if (nb_has_tokens(function->body, signs[j], function->parameters[i].name))
                return true;
    return false;
}

static bool any_reads_length_byte(const nb_functions *functions) {
    for (size_t i = 0; i < functions->count; i++)
        if (reads_length_byte(&functions->items[i]))
            return true;
    return false;
}

/* Whether it is a literal whose first byte only fills index 0, as in " ab", "#ab" or "0ab". */
static bool is_padded(const char *value) {
    return value[0] == '"' && value[1] &&
           (strchr(" #$_", value[1]) || (value[1] == '0' && isalpha((unsigned char)value[2])));
}

/* How many arguments end as `s + 1` does, in the call that has this parenthesis. */
static size_t arguments_from_1(nb_token open) {
    const char *const end = nb_token_is(open, "(") ? nb_closing_token(open).start : open.start;
    size_t count = 0;
    for (nb_token token = open; token.start < end; token = nb_next_token(token)) {
        const nb_token one = nb_next_token(token);
        count += nb_token_is(token, "+") && nb_token_is(one, "1") &&
                 nb_token_is_among(nb_next_token(one), ",)");
    }
    return count;
}

/* Whether main gives the function strings that start at index 1. A loop from 1 is no sign of that,
 * since it is also a common fault in code that was copied from a textbook. */
static bool gets_strings_from_1(const nb_functions *functions, const nb_function *function) {
    const nb_function *const entry = nb_function_named(functions, "main");
    if (!entry || !nb_mentions(entry->body, function->name))
        return false;
    size_t signs = 0;
    for (nb_token token = {entry->body, 0}; (token = nb_next_token(token)).length > 0;) {
        if (nb_token_is(token, "=")) {
            signs += is_padded(token.start + 1 + strspn(token.start + 1, " {"));
        } else if (nb_token_is_any(token, "strlen scanf gets")) {
            signs += arguments_from_1(nb_next_token(token));
        }
    }
    return signs >= 2;
}

/* A table of shifts has such a name too, but is indexed or passed on. */
static bool counts_work(const nb_function *function, const nb_parameter *parameter) {
    const char *const name = parameter->name;
    return parameter->type == NB_TYPE_INTS && nb_names_work(name) &&
           (nb_has_tokens(function->body, "* @ )", name) ||
            nb_has_tokens(function->body, "* @ =", name) ||
            nb_has_tokens(function->body, "* @ + =", name)) &&
           !nb_has_tokens(function->body, "@ [", name);
}

/* Whether the function leaves one number in the parameter, which is a reference or a pointer. */
static bool receives_number(const nb_function *function, const nb_parameter *parameter) {
    static const char *const changes[] = {"@ + +", "+ + @", "@ + =", "@ = @ +", "@ = 0"};
    const char *const name = parameter->name;
    if (parameter->type == NB_TYPE_INTS)
        return counts_work(function, parameter) ||
               (function->returns == NB_TYPE_VOID &&
                (nb_name_has_any(name, "count cnt num total") ||
                 nb_has_tokens(function->body, "( * @ ) + +", name)));
    bool changed = false;
    for (size_t i = 0; i < NB_COUNT(changes); i++)
        changed = changed || nb_has_tokens(function->body, changes[i], name);
    return parameter->type == NB_TYPE_NUMBER && parameter->by_reference && changed;
}

/* For such a parameter. The first that does not count work becomes the `answer`, unless the
 * function returns one. */
static const char *counter_for(const nb_function *function, const nb_parameter *parameter,
                               nb_call_setup *made, const char **answer) {
    const bool answers =
        !*answer && function->returns == NB_TYPE_VOID && !nb_names_work(parameter->name);
    if (answers)
        *answer = "total";
    nb_strings *const arguments = &made->variables;
    char *const variable =
        answers ? nb_copy_string(*answer) : nb_format("work_%zu", arguments->count + 1);
    nb_buffer_printf(nb_next_statement(made), "%s %s = 0", nb_item_type(parameter), variable);
    nb_strings_printf(arguments, "%s%s", parameter->by_reference ? "" : "&", variable);
    free(variable);
    return arguments->items[arguments->count - 1];
}

/* For a table that no builder fills: a place for the answer. `answer` receives its name if the call
 * is to yield it. */
static const char *receiver_for(const nb_function *function, const nb_parameter *parameter,
                                nb_call_setup *made, const char **answer) {
    if (parameter->type == NB_TYPE_VECTOR) {
        nb_buffer_printf(nb_next_statement(made), "std::vector<%s> offsets",
                         nb_item_type(parameter));
        return *answer = "offsets";
    }
    return receives_number(function, parameter) ? counter_for(function, parameter, made, answer)
                                                : "out";
}

/* Whether the function returns an array of its own, and its length through this parameter. */
static bool receives_length(const nb_function *function, const nb_parameter *parameter) {
    return function->returns == NB_TYPE_INTS &&
           (parameter->type == NB_TYPE_INTS ||
            (parameter->type == NB_TYPE_NUMBER && parameter->by_reference)) &&
           (nb_name_has_any(parameter->name, "count cnt num total size len found match occ") ||
            nb_mentions_any(parameter->name, "c k n"));
}

static char *taking_array(const nb_function *function, nb_guess guess, const nb_call_setup *made,
                          const char *call) {
    nb_buffer_printf(nb_next_statement(made), "const %s *offsets",
                     function->returns_wide ? "size_t" : "int");
    char *const release = nb_releasing(function, "offsets", guess.keeps_offsets);
    char *const taking =
        nb_format("offsets = %s, nb_store(offsets, total), %stotal", call, release);
    free(release);
    return taking;
}

/* What the arguments so far have settled. */
typedef struct {
    bool pattern_next;
    bool m_next;
    bool has_length;
    bool returns_array;
    const char *answer; /* the variable that the call is to yield, or NULL */
} arguments;

static const char *argument_for(const nb_function *function, const nb_parameter *parameter,
                                nb_call_setup *made, arguments *given) {
    const char *argument = nb_file_argument(made, function, parameter, &given->pattern_next);
    if (argument)
        return argument;
    if (nb_is_left_to_fill(made->functions, function, parameter))
        return nb_empty_record(made, parameter);
    if (nb_is_made_of_pattern(made->functions, function, parameter))
        return nb_string_argument(made, function, parameter, true);
    if (nb_stands_for_string(parameter)) {
        argument = nb_string_argument(made, function, parameter, given->pattern_next);
        given->pattern_next = !given->pattern_next;
    } else if (!given->returns_array && receives_length(function, parameter)) {
        nb_buffer_printf(nb_next_statement(made), "%s total = 0", nb_item_type(parameter));
        argument = parameter->by_reference ? "total" : "&total";
        given->returns_array = true;
    } else if (nb_is_table_type(parameter->type)) {
        argument = counts_work(function, parameter) ? NULL : nb_table_for(made, parameter->name);
        argument = argument ? argument : receiver_for(function, parameter, made, &given->answer);
    } else if (receives_number(function, parameter)) {
        argument = counter_for(function, parameter, made, &given->answer);
    } else if (!(argument = nb_constant_for(made, function, parameter))) {
        if (!given->has_length && nb_gets_second_length(made->functions, function, parameter))
            given->m_next = !given->m_next;
        given->has_length = true;
        argument = given->m_next ? "m" : "n";
        given->m_next = !given->m_next;
    }
    return argument;
}

static void add_arguments(nb_buffer *call, const nb_function *function, nb_call_setup *made,
                          arguments *given) {
    nb_buffer_add_byte(call, '(');
    for (size_t i = 0; i < function->count; i++)
        nb_buffer_printf(call, "%s%s", i > 0 ? ", " : "",
                         argument_for(function, &function->parameters[i], made, given));
    nb_buffer_add_byte(call, ')');
}

/* A caller that prints the number untested, or tests it for a sign, expects no such thing. */
static bool leaves_test_to_callers(const nb_functions *functions, const nb_function *function) {
    for (const nb_function *each = functions->items; each < functions->items + functions->count;
         each++)
        if (each != function && nb_mentions(each->body, function->name) &&
            (!nb_mentions_any(each->body, "if ?") || nb_has_tokens(each->body, "- 1", "") ||
             nb_has_tokens(each->body, "< 0", "") || nb_has_tokens(each->body, "> = 0", "")))
            return false;
    return true;
}

/* Some textbooks' searches end with `return i - j`, the place at which they stopped. That is a
 * match only if the pattern fits there. */
static bool returns_where_it_stopped(const nb_functions *functions, const nb_function *function) {
    return function->returns == NB_TYPE_NUMBER && nb_mentions(function->body, "return") == 1 &&
           nb_has_tokens(function->body, "return i - j ;", "") &&
           leaves_test_to_callers(functions, function);
}

/* For a function that fills an array and keeps their number to itself. No offset is negative. */
static char *taking_filled(nb_call_setup *made, const char *call) {
    nb_buffer_add_string(nb_next_statement(made),
                         "int total = 0; for (int nb_i = 0; nb_i <= n; nb_i++) out[nb_i] = -1");
    return nb_format("%s, ({ while (total < n && out[total] >= 0) total++; total; })", call);
}

/* The call, made to give an answer that the function does not return as it is; or NULL. */
static char *taking_answer(nb_call_setup *made, const nb_function *function, const arguments *given,
                           const char *call) {
    if (given->returns_array)
        return taking_array(function, made->guess, made, call);
    if (returns_where_it_stopped(made->functions, function)) {
        nb_buffer_add_string(nb_next_statement(made), "int stop, last_start = n - m");
        return nb_format("stop = %s, stop > last_start ? -1 : stop", call);
    }
    char *taking = made->guess.keeps_offsets ? nb_taking_global(function, call) : NULL;
    if (!taking && given->answer && made->guess.member == 0)
        taking = nb_format("%s, %s", call, given->answer);
    if (!taking && made->guess.keeps_offsets && function->returns == NB_TYPE_VOID)
        taking = nb_taking_counter(made->functions, function, call);
    if (!taking && made->guess.keeps_offsets && function->returns == NB_TYPE_VOID &&
        nb_mentions(call, "out") == 1 && !nb_mentions_any(function->body, "cout printf"))
        taking = taking_filled(made, call);
    taking = taking ? taking : nb_taking_member(made, function, call);
    /* What it returns may be of a type that cannot be read, and it may print its answer too. */
    if (!taking && made->guess.keeps_offsets && nb_prints(made->functions, function) &&
        (function->returns == NB_TYPE_RECORD || function->returns == NB_TYPE_VECTOR))
        taking = nb_format("(void)%s", call);
    return taking;
}

void nb_guess_call(const nb_functions *functions, const nb_function *function, nb_guess guess,
                   nb_buffer *setup, nb_buffer *call) {
    const bool widened = nb_could_search_symbols(functions, function);
    const nb_function of_bytes = widened ? nb_symbols_write(setup, function) : *function;
    function = widened ? &of_bytes : function;
    guess.with_builders = guess.with_builders && !widened;
    /* The likelier way comes first, since it wins a tie. */
    const bool counted = gets_strings_from_1(functions, function) || reads_length_byte(function)
                             ? !guess.from_1
                             : guess.from_1 && any_reads_length_byte(functions);
    nb_call_setup made = {.statements = setup,
                          .widened = widened,
                          .functions = functions,
                          .guess = guess,
                          .counted = counted,
                          .as_strings = nb_takes_string(function),
                          .with_records = !nb_could_search(function)};
    const nb_function *const constructor = nb_constructor_for(functions, function);
    if (!constructor && nb_could_search_globals(functions, function)) {
        const nb_global_strings strings =
            nb_global_strings_of(functions, function, guess.strings_swapped);
        nb_globals_write(setup, functions, function, strings);
        if (guess.with_builders)
            nb_add_global_builders(&made, function, strings);
    } else {
        nb_global_lengths_write(setup, functions, function, guess.lengths_crossed);
    }
    if (!widened)
        nb_add_builders(&made, function);
    const bool pattern_first =
        nb_takes_pattern_first(functions, constructor ? constructor : function) !=
        guess.strings_swapped;
    arguments given = {.pattern_next = pattern_first,
                       .m_next = pattern_first != guess.lengths_crossed};
    const nb_function *const reporter = nb_reporter_of(functions, function, guess.reporter);
    if (constructor || reporter) {
        nb_buffer_add_string(call, function->owner);
        if (constructor)
            add_arguments(call, constructor, &made, &given);
        else
            nb_buffer_add_string(call, "()");
        if (constructor && nb_texts_among(constructor) == 2)
            given.pattern_next =
                nb_takes_pattern_first(functions, function) != guess.lengths_crossed;
        nb_keep_object(&made, function, call);
        nb_buffer_add_byte(call, '.');
    }
    nb_buffer_add_string(call, constructor || reporter ? function->name : function->callee);
    add_arguments(call, function, &made, &given);
    char *const taking =
        reporter ? nb_format("%s, " NB_OBJECT ".%s()", nb_buffer_string(call), reporter->name)
                 : taking_answer(&made, function, &given, nb_buffer_string(call));
    if (taking) {
        nb_buffer_truncate(call, 0);
        nb_buffer_add_string(call, taking);
    }
    free(taking);
    nb_strings_free(&made.variables);
    nb_strings_free(&made.tables);
    nb_strings_free(&made.results);
}
