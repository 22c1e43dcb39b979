#include "harness/kinds/searcher/native/guesses.h"

#include "harness/base/memory.h"
#include "harness/kinds/searcher/native/from-main.h"
#include "harness/kinds/searcher/native/global-answers.h"
#include "harness/kinds/searcher/native/globals.h"
#include "harness/kinds/searcher/native/makers.h"
#include "harness/kinds/searcher/native/members.h"
#include "harness/kinds/searcher/native/symbols.h"
#include "harness/loaders/compiler/tokens.h"

#include <limits.h>
#include <string.h>

static bool is_main(const nb_function *function) {
    return strcmp(function->name, "main") == 0;
}

static bool is_unknown(nb_type type) {
    return type == NB_TYPE_OTHER || type == NB_TYPE_RECORD;
}

static size_t texts_among(const nb_function *function) {
    size_t texts = 0;
    for (size_t i = 0; i < function->count; i++)
        texts += nb_is_text_type(function->parameters[i].type);
    return texts;
}

/* How many of its parameters could be a text or a pattern; 0 if no call of it can be made up. */
static size_t texts_of(const nb_function *function) {
    for (size_t i = 0; i < function->count; i++)
        if (is_unknown(function->parameters[i].type))
            return 0;
    return function->is_private || function->is_constructor ? 0 : texts_among(function);
}

/* As texts_of, but a record that can be made of a string counts as one. SIZE_MAX if no call
 * can be made up. */
static size_t strings_of(const nb_functions *functions, const nb_function *function) {
    size_t strings = texts_among(function);
    for (size_t i = 0; i < function->count; i++) {
        if (nb_maker_of(functions, &function->parameters[i], function) ||
            nb_members_hold_string(functions, &function->parameters[i]))
            strings++;
        else if (is_unknown(function->parameters[i].type))
            return SIZE_MAX;
    }
    return function->is_private || function->is_constructor ? SIZE_MAX : strings;
}

bool nb_name_has_any(const char *name, const char *parts) {
    nb_strings list = {0};
    nb_strings_split(&list, parts, " ");
    bool found = false;
    for (size_t i = 0; i < list.count; i++)
        found = found || strcasestr(name, list.items[i]);
    nb_strings_free(&list);
    return found;
}

static bool is_used_by_searcher(const nb_functions *functions, const nb_function *function) {
    for (size_t i = 0; i < functions->count; i++) {
        const nb_function *const caller = &functions->items[i];
        const bool searches = texts_among(caller) > 0 ||
                              (texts_among(function) == 0 && strings_of(functions, caller) == 2);
        if (caller != function && searches && !is_main(caller) &&
            nb_mentions(caller->body, function->name))
            return true;
    }
    return false;
}

bool nb_could_search(const nb_function *function) {
    return texts_of(function) == 2;
}

/* The constructor that takes the strings which a member does not; or NULL. */
static const nb_function *constructor_for(const nb_functions *functions,
                                          const nb_function *member) {
    const size_t strings = strings_of(functions, member);
    for (size_t i = 0; strings < 2 && !member->is_static && i < functions->count; i++) {
        const nb_function *const other = &functions->items[i];
        if (other->is_constructor && !other->is_private &&
            strcmp(other->owner, member->owner) == 0 && texts_among(other) + strings == 2)
            return other;
    }
    return NULL;
}

bool nb_could_search_records(const nb_functions *functions, const nb_function *function) {
    return !nb_could_search(function) &&
           (strings_of(functions, function) == 2 || constructor_for(functions, function));
}

bool nb_could_search_globals(const nb_functions *functions, const nb_function *function) {
    const size_t taken = texts_among(function);
    if (is_main(function) || taken > 1 || strings_of(functions, function) != taken)
        return false;
    const nb_global_strings strings = nb_global_strings_of(functions, function, false);
    return strings.text || strings.pattern;
}

bool nb_looks_secondary(const nb_functions *functions, const nb_function *function) {
    return is_used_by_searcher(functions, function) ||
           nb_name_has_any(function->name, "reference check test verify slow");
}

bool nb_is_meant_to_search(const nb_functions *functions, const nb_function *function) {
    bool alone = true;
    for (size_t i = 0; i < functions->count; i++)
        alone = alone && (&functions->items[i] == function || is_main(&functions->items[i]));
    return alone ||
           nb_name_has_any(
               function->name,
               "search find match index locate occur count contain strstr memmem "
               "position substr naive brute kmp knuth morris boyer moore bm horspool rabin karp");
}

/* ---- The setup ---- */

typedef struct {
    nb_buffer *statements;
    nb_strings tables; /* the variables that it has filled */
    size_t tables_used;
    const nb_functions *functions;
    nb_guess guess;
    bool counted;         /* plain strings have their length at index 0 */
    bool widened;         /* the strings are given as symbols.h says */
    bool with_records;    /* a builder may take the pattern as a record */
    nb_strings variables; /* the arguments that name the records and counters made so far */
} preparation;

static nb_buffer *next_statement(const preparation *made) {
    nb_buffer_add_string(made->statements, made->statements->length > 0 ? "; " : "");
    return made->statements;
}

static const char *item_type(const nb_parameter *table) {
    return table->wide ? "size_t" : "int";
}

static const char *new_table(preparation *made, const char *name) {
    nb_strings_printf(&made->tables, "%s_%zu", name, made->tables.count + 1);
    return made->tables.items[made->tables.count - 1];
}

/* Each argument has a record of its own, since a function may change what it is given. */
static const char *new_record(preparation *made, const nb_function *function,
                              const nb_parameter *parameter, bool of_pattern) {
    char *const variable = nb_format("record_%zu", made->variables.count + 1);
    const char *const string = of_pattern ? "pattern" : "text";
    const char *const length = of_pattern ? "m" : "n";
    const nb_function *const maker = nb_maker_of(made->functions, parameter, function);
    nb_buffer *const statement = next_statement(made);
    bool is_pointer = parameter->type == NB_TYPE_CHARS;
    if (is_pointer)
        nb_buffer_printf(statement, "char *%s = nb_from_1(%s, %s)", variable, string, length);
    else if (maker)
        is_pointer = nb_maker_write(statement, made->functions, maker, variable, string, length);
    else
        nb_members_write(statement, made->functions, parameter, variable, string, length,
                         made->guess.from_1);
    nb_strings_printf(&made->variables, "%s%s",
                      is_pointer == (parameter->depth == 1) ? ""
                      : is_pointer                          ? "*"
                                                            : "&",
                      variable);
    free(variable);
    return made->variables.items[made->variables.count - 1];
}

static bool stands_for_string(const nb_parameter *parameter) {
    return nb_is_text_type(parameter->type) || parameter->type == NB_TYPE_RECORD;
}

static const char *string_argument(preparation *made, const nb_function *function,
                                   const nb_parameter *parameter, bool of_pattern) {
    if (made->widened)
        return of_pattern ? NB_PATTERN_SYMBOLS : NB_TEXT_SYMBOLS;
    if (parameter->type == NB_TYPE_RECORD || (made->counted && parameter->type == NB_TYPE_CHARS))
        return new_record(made, function, parameter, of_pattern);
    return of_pattern ? "pattern" : "text";
}

/* Whether the body has these tokens in a row. They are separated by spaces, and "@" is `name`. */
static bool has_tokens(const char *body, const char *tokens, const char *name) {
    nb_strings wanted = {0};
    nb_strings_split(&wanted, tokens, " ");
    size_t agreeing = 0;
    for (nb_token start = {body, 0};
         agreeing < wanted.count && (start = nb_next_token(start)).length > 0;) {
        agreeing = 0;
        for (nb_token token = start;
             agreeing < wanted.count &&
             nb_token_is(token, *wanted.items[agreeing] == '@' ? name : wanted.items[agreeing]);
             token = nb_next_token(token))
            agreeing++;
    }
    const bool found = agreeing == wanted.count;
    nb_strings_free(&wanted);
    return found;
}

static bool measures(const nb_function *function, const char *string) {
    return has_tokens(function->body, "strlen ( @ )", string) ||
           has_tokens(function->body, "@ . size ( )", string) ||
           has_tokens(function->body, "@ . length ( )", string);
}

/* The number up to `most` that main passes for the parameter, or NULL. Main may spell out the
 * lengths of its example, so the function must have every length from elsewhere. */
static const char *passed_by_main(preparation *made, const nb_function *function,
                                  const nb_parameter *parameter, long most) {
    size_t unmeasured = 0;
    size_t lengths = 0;
    for (const nb_parameter *each = function->parameters;
         each < function->parameters + function->count; each++) {
        unmeasured += stands_for_string(each) && !measures(function, each->name);
        lengths += each->type == NB_TYPE_NUMBER && !each->by_reference &&
                   !nb_hash_constant_for(each->name) &&
                   nb_number_from_main(made->functions, function, each) < 0;
    }
    const long number = nb_number_from_main(made->functions, function, parameter);
    if (number < 0 || number > most || lengths < unmeasured || parameter->by_reference ||
        nb_mentions_any(parameter->name, "n m") || texts_among(function) == 0)
        return NULL;
    nb_strings_printf(&made->variables, "%ld", number);
    return made->variables.items[made->variables.count - 1];
}

/* A table is long enough to be indexed by the pattern's positions or by bytes. */
static const char *builder_argument(preparation *made, const nb_function *builder,
                                    const nb_parameter *parameter) {
    if (stands_for_string(parameter))
        return string_argument(made, builder, parameter, true);
    if (!nb_is_table_type(parameter->type)) {
        const char *const number = passed_by_main(made, builder, parameter, UCHAR_MAX + 1);
        return number ? number : "m";
    }
    const char *const table = new_table(made, parameter->name);
    if (parameter->type == NB_TYPE_INTS)
        nb_buffer_printf(next_statement(made), "%s %s[m + 257]", item_type(parameter), table);
    else
        nb_buffer_printf(next_statement(made), "std::vector<%s> %s(m + 257)", item_type(parameter),
                         table);
    return table;
}

/* `object` is the variable whose member the builder is, or NULL. */
static void add_builder(preparation *made, const nb_function *builder, const char *object) {
    nb_buffer arguments = {0};
    for (size_t i = 0; i < builder->count; i++)
        nb_buffer_printf(&arguments, "%s%s", i > 0 ? ", " : "",
                         builder_argument(made, builder, &builder->parameters[i]));
    nb_buffer *const statement = next_statement(made);
    if (nb_is_table_type(builder->returns))
        nb_buffer_printf(statement,
                         "%s%s = ", builder->returns == NB_TYPE_INTS ? "void *" : "auto ",
                         new_table(made, "table"));
    if (object)
        nb_buffer_printf(statement, "%s.", object);
    nb_buffer_printf(statement, "%s(%s)", object ? builder->name : builder->callee,
                     nb_buffer_string(&arguments));
    nb_buffer_free(&arguments);
}

bool nb_names_global_table(const nb_functions *functions, const nb_function *function) {
    for (size_t i = 0; i < functions->global_count; i++)
        if (nb_is_table_type(functions->globals[i].variable.type) &&
            nb_mentions(function->body, functions->globals[i].variable.name))
            return true;
    return false;
}

/* A builder takes one string, has a table or returns nothing, and is left to the caller. */
static bool is_builder(const preparation *made, const nb_function *function) {
    const nb_functions *const functions = made->functions;
    bool has_table = nb_is_table_type(function->returns);
    for (size_t i = 0; i < function->count; i++)
        has_table = has_table || nb_is_table_type(function->parameters[i].type);
    const size_t strings =
        made->with_records && has_table ? strings_of(functions, function) : texts_of(function);
    return strings == 1 && !is_main(function) && !constructor_for(functions, function) &&
           (has_table || function->returns == NB_TYPE_VOID ||
            nb_names_global_table(functions, function)) &&
           !nb_name_has_any(function->name, "print show display dump read input usage") &&
           !is_used_by_searcher(functions, function);
}

/* A faulty builder can make a search fail more easy inputs than an empty table does. So answers do
 * not decide about one that main calls, and whose global table the search uses. */
static bool is_required_builder(const nb_functions *functions, const nb_function *builder,
                                const nb_function *search) {
    const nb_function *const entry = nb_function_named(functions, "main");
    if (!entry || !nb_mentions(entry->body, builder->name) ||
        !nb_mentions(entry->body, search->name))
        return false;
    for (size_t i = 0; i < functions->global_count; i++) {
        const nb_parameter *const global = &functions->globals[i].variable;
        if (nb_is_table_type(global->type) && nb_mentions(builder->body, global->name) &&
            nb_mentions(search->body, global->name))
            return true;
    }
    return false;
}

/* Whether the function takes no string, and may build a table for a search that does not call it.
 * It finds the pattern in the search's object or in a global. */
static bool prepares(const nb_functions *functions, const nb_function *function,
                     const nb_function *search) {
    return function != search && !is_main(function) && strings_of(functions, function) == 0 &&
           strcmp(function->owner, search->owner) == 0 &&
           (function->returns == NB_TYPE_VOID || nb_is_table_type(function->returns)) &&
           !nb_mentions(search->body, function->name) &&
           !nb_mentions(function->body, search->name) &&
           !nb_mentions_any(function->body, "scanf cin gets fgets getline") &&
           !nb_name_has_any(function->name, "print show display dump search find free clear reset");
}

/* A builder may measure the text. Any other use suggests a second search, or an input routine. */
static bool works_on(const nb_function *function, const char *text) {
    return nb_mentions(function->body, text) > (measures(function, text) ? 1U : 0U);
}

static void add_global_builders(preparation *made, const nb_function *search,
                                nb_global_strings strings) {
    for (size_t i = 0; i < made->functions->count; i++) {
        const nb_function *const function = &made->functions->items[i];
        if (prepares(made->functions, function, search) &&
            !(strings.text && works_on(function, strings.text->name)))
            add_builder(made, function, NULL);
    }
}

static bool is_member_builder(const nb_functions *functions, const nb_function *function,
                              const nb_function *search) {
    return prepares(functions, function, search) && !is_used_by_searcher(functions, function);
}

static bool has_member_builder(const nb_functions *functions, const nb_function *search) {
    for (size_t i = 0; i < functions->count; i++)
        if (is_member_builder(functions, &functions->items[i], search))
            return true;
    return false;
}

/* ---- The call ---- */

/* The table that a builder knows by this name, or else the next one; NULL if there is none. */
static const char *table_for(preparation *made, const char *name) {
    const size_t next = made->tables_used++;
    for (size_t i = 0; i < made->tables.count; i++)
        if (strncmp(made->tables.items[i], name, strlen(name)) == 0 &&
            made->tables.items[i][strlen(name)] == '_')
            return made->tables.items[i];
    return next < made->tables.count ? made->tables.items[next] : NULL;
}

static bool names_modulus(const char *name) {
    return strcmp(name, "q") == 0 || nb_name_has_any(name, "prime mod");
}

const char *nb_hash_constant_for(const char *name) {
    if (names_modulus(name))
        return "101";
    return strcmp(name, "d") == 0 || nb_name_has_any(name, "radix base alphabet") ? "256" : NULL;
}

/* The base that main sets, if it does. A greater one could overflow where the author's does not. */
static const char *base_for(preparation *made, const char *name) {
    const nb_function *const entry = nb_function_named(made->functions, "main");
    for (nb_token token = {entry ? entry->body : "", 0};
         (token = nb_next_token(token)).length > 0;) {
        const nb_token value = nb_next_token(nb_next_token(token));
        if (nb_token_is(token, name) && nb_token_is(nb_next_token(token), "=") &&
            strtol(value.start, NULL, 10) > 1 && strchr(";,", *nb_next_token(value).start)) {
            nb_strings_printf(&made->variables, "%.*s", (int)value.length, value.start);
            return made->variables.items[made->variables.count - 1];
        }
    }
    return nb_hash_constant_for(name);
}

/* Whether some function takes the first byte of a string for a bound or a length. */
static bool reads_length_byte(const nb_functions *functions) {
    static const char *const signs[] = {"< = @ [ 0 ]", "< @ [ 0 ]", "return @ [ 0 ] ;"};
    for (const nb_function *each = functions->items; each < functions->items + functions->count;
         each++)
        for (size_t i = 0; i < each->count; i++)
            for (size_t j = 0; each->parameters[i].type == NB_TYPE_CHARS && j < NB_COUNT(signs);
                 j++)
                if (has_tokens(each->body, signs[j], each->parameters[i].name))
                    return true;
    return false;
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
            const char *const value = token.start + 1 + strspn(token.start + 1, " ");
            signs += value[0] == '"' && value[1] == ' ';
        } else if (nb_token_is(token, "strlen")) {
            const nb_token plus = nb_next_token(nb_next_token(nb_next_token(token)));
            signs += nb_token_is(plus, "+") && nb_token_is(nb_next_token(plus), "1");
        }
    }
    return signs >= 2;
}

static bool starts_at_1(const preparation *made, const char *body, const char *name) {
    return !made->guess.from_0 &&
           (made->counted || (made->guess.from_1 && made->with_records) ||
            has_tokens(body, "@ - 1", name) || has_tokens(body, "@ < 1", name));
}

/* What the function's number is given, or NULL for a length. */
static const char *constant_for(preparation *made, const nb_function *function,
                                const nb_parameter *parameter) {
    const char *const name = parameter->name;
    if (nb_name_has_any(name, "print verbose debug trace show display"))
        return "0";
    if (nb_hash_constant_for(name))
        return names_modulus(name) ? nb_hash_constant_for(name) : base_for(made, name);
    if (has_tokens(function->body, "% @", name) && !nb_mentions_any(name, "n m N M") &&
        !nb_name_has_any(name, "len size"))
        return nb_hash_constant_for("modulus");
    if (nb_name_has_any(name, "start from pos offset"))
        return starts_at_1(made, function->body, name) ? "1" : "0";
    if (nb_name_has_any(name, "max cap limit"))
        return "n + 1";
    /* A size may be that of main's own buffer, and a lone string leaves a global to measure. */
    return nb_name_has_any(name, "len size") || texts_among(function) != 2
               ? NULL
               : passed_by_main(made, function, parameter, INT_MAX);
}

/* Whether the function leaves one number in the parameter, which is a reference or a pointer. */
static bool receives_number(const nb_function *function, const nb_parameter *parameter) {
    static const char *const changes[] = {"@ + +", "+ + @", "@ + =", "@ = @ +", "@ = 0"};
    const char *const name = parameter->name;
    if (parameter->type == NB_TYPE_INTS)
        return function->returns == NB_TYPE_VOID &&
               (nb_name_has_any(name, "count cnt num total") ||
                has_tokens(function->body, "( * @ ) + +", name));
    bool changed = false;
    for (size_t i = 0; i < NB_COUNT(changes); i++)
        changed = changed || has_tokens(function->body, changes[i], name);
    return parameter->type == NB_TYPE_NUMBER && parameter->by_reference && changed;
}

/* For such a parameter. The first that does not count work becomes the `answer`, unless the
 * function returns one. */
static const char *counter_for(const nb_function *function, const nb_parameter *parameter,
                               preparation *made, const char **answer) {
    const bool answers = !*answer && function->returns == NB_TYPE_VOID &&
                         !nb_name_has_any(parameter->name, "comp cmp step iter shift oper");
    if (answers)
        *answer = "total";
    nb_strings *const arguments = &made->variables;
    char *const variable =
        answers ? nb_copy_string(*answer) : nb_format("work_%zu", arguments->count + 1);
    nb_buffer_printf(next_statement(made), "%s %s = 0", item_type(parameter), variable);
    nb_strings_printf(arguments, "%s%s", parameter->by_reference ? "" : "&", variable);
    free(variable);
    return arguments->items[arguments->count - 1];
}

/* For a table that no builder fills: a place for the answer. `answer` receives its name if the call
 * is to yield it. */
static const char *receiver_for(const nb_function *function, const nb_parameter *parameter,
                                preparation *made, const char **answer) {
    if (parameter->type == NB_TYPE_VECTOR) {
        nb_buffer_printf(next_statement(made), "std::vector<%s> offsets", item_type(parameter));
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

static char *taking_array(const nb_function *function, nb_guess guess, const preparation *made,
                          const char *call) {
    nb_buffer_printf(next_statement(made), "const %s *offsets",
                     function->returns_wide ? "size_t" : "int");
    const char *const release = guess.keeps_offsets || nb_mentions(function->body, "static") ? ""
                                : nb_mentions(function->body, "new")
                                    ? "delete[] offsets, "
                                    : "__builtin_free((void *)offsets), ";
    return nb_format("offsets = %s, nb_store(offsets, total), %stotal", call, release);
}

bool nb_names_pattern(const char *name) {
    return nb_name_has_any(name, "pat needle sub word key") || nb_mentions_any(name, "p P x w W");
}

static bool names_pattern_first(const nb_function *function) {
    for (size_t i = 0; i < function->count; i++)
        if (stands_for_string(&function->parameters[i]))
            return nb_names_pattern(function->parameters[i].name);
    return false;
}

/* What the arguments so far have settled. */
typedef struct {
    bool pattern_next;
    bool m_next;
    bool returns_array;
    const char *answer; /* the variable that the call is to yield, or NULL */
} arguments;

static void add_arguments(nb_buffer *call, const nb_function *function, preparation *made,
                          arguments *given) {
    nb_buffer_add_byte(call, '(');
    for (size_t i = 0; i < function->count; i++) {
        const nb_parameter *const parameter = &function->parameters[i];
        const char *argument = NULL;
        if (stands_for_string(parameter)) {
            argument = string_argument(made, function, parameter, given->pattern_next);
            given->pattern_next = !given->pattern_next;
        } else if (!given->returns_array && receives_length(function, parameter)) {
            nb_buffer_printf(next_statement(made), "%s total = 0", item_type(parameter));
            argument = parameter->by_reference ? "total" : "&total";
            given->returns_array = true;
        } else if (nb_is_table_type(parameter->type)) {
            argument = table_for(made, parameter->name);
            argument =
                argument ? argument : receiver_for(function, parameter, made, &given->answer);
        } else if (receives_number(function, parameter)) {
            argument = counter_for(function, parameter, made, &given->answer);
        } else if (!(argument = constant_for(made, function, parameter))) {
            argument = given->m_next ? "m" : "n";
            given->m_next = !given->m_next;
        }
        nb_buffer_printf(call, "%s%s", i > 0 ? ", " : "", argument);
    }
    nb_buffer_add_byte(call, ')');
}

/* Moves the construction that `call` holds to the setup, where the object's builders follow it. */
static void keep_object(preparation *made, const nb_function *search, nb_buffer *call) {
    nb_buffer_printf(next_statement(made), "auto " NB_OBJECT " = %s", nb_buffer_string(call));
    for (size_t i = 0; i < made->functions->count; i++)
        if (is_member_builder(made->functions, &made->functions->items[i], search))
            add_builder(made, &made->functions->items[i], NB_OBJECT);
    nb_buffer_truncate(call, 0);
    nb_buffer_add_string(call, NB_OBJECT);
}

void nb_guess_call(const nb_functions *functions, const nb_function *function, nb_guess guess,
                   nb_buffer *setup, nb_buffer *call) {
    const bool widened = nb_could_search_symbols(functions, function);
    const nb_function of_bytes = widened ? nb_symbols_write(setup, function) : *function;
    function = widened ? &of_bytes : function;
    guess.with_builders = guess.with_builders && !widened;
    /* The likelier way comes first, since it wins a tie. */
    const bool counted = gets_strings_from_1(functions, function)
                             ? !guess.from_1
                             : guess.from_1 && reads_length_byte(functions);
    preparation made = {.statements = setup,
                        .widened = widened,
                        .functions = functions,
                        .guess = guess,
                        .counted = counted,
                        .with_records = !nb_could_search(function)};
    const nb_function *const constructor = constructor_for(functions, function);
    if (!constructor && nb_could_search_globals(functions, function)) {
        const nb_global_strings strings =
            nb_global_strings_of(functions, function, guess.strings_swapped);
        nb_globals_write(setup, functions, function, strings);
        if (guess.with_builders)
            add_global_builders(&made, function, strings);
    }
    if (guess.with_builders && nb_could_search(function))
        nb_fills_from_main(setup, functions, function);
    for (size_t i = 0; !widened && i < functions->count; i++) {
        const nb_function *const other = &functions->items[i];
        if (other != function &&
            (guess.with_builders || is_required_builder(functions, other, function)) &&
            is_builder(&made, other))
            add_builder(&made, other, NULL);
    }
    const bool pattern_first =
        names_pattern_first(constructor ? constructor : function) != guess.strings_swapped;
    arguments given = {.pattern_next = pattern_first,
                       .m_next = pattern_first != guess.lengths_crossed};
    if (constructor) {
        nb_buffer_add_string(call, constructor->owner);
        add_arguments(call, constructor, &made, &given);
        if (guess.with_builders && has_member_builder(functions, function))
            keep_object(&made, function, call);
        nb_buffer_add_byte(call, '.');
    }
    nb_buffer_add_string(call, constructor ? function->name : function->callee);
    add_arguments(call, function, &made, &given);
    const char *const answer = given.answer;
    const bool returns_array = given.returns_array;
    nb_buffer_printf(call, "%s%s", answer ? ", " : "", answer ? answer : "");
    char *taking = returns_array ? taking_array(function, guess, &made, nb_buffer_string(call))
                   : guess.keeps_offsets ? nb_taking_global(function, nb_buffer_string(call))
                                         : NULL;
    if (!taking && guess.keeps_offsets && !answer && function->returns == NB_TYPE_VOID)
        taking = nb_taking_counter(functions, function, nb_buffer_string(call));
    if (taking) {
        nb_buffer_truncate(call, 0);
        nb_buffer_add_string(call, taking);
    }
    free(taking);
    nb_strings_free(&made.variables);
    nb_strings_free(&made.tables);
}
