#include "harness/kinds/dictionary/native/trie-calls.h"

#include "harness/base/memory.h"
#include "harness/loaders/compiler/tokens.h"

#include <string.h>

#define SEARCH_PARTS                                                                               \
    "search find look contain check exist has member present query occur isword isaword is_word "  \
    "busca pesquis procur cherch cerca cauta suche szuk poisk"

static bool has_any_part(const char *name, const char *parts) {
    nb_strings list = {0};
    nb_strings_split(&list, parts, " ");
    bool has = false;
    for (size_t i = 0; i < list.count; i++)
        has = has || strcasestr(name, list.items[i]);
    nb_strings_free(&list);
    return has;
}

bool nb_is_named_for(const nb_function *function, nb_trie_role role) {
    static const char search[] = SEARCH_PARTS " get";
    static const char *const parts[] = {
        [NB_ROLE_INSERT] = "inser add push store adicion agreg ajout adaug dodaj",
        [NB_ROLE_SEARCH] = search,
        [NB_ROLE_PREFIX_TEST] = "prefi start begin",
        [NB_ROLE_LIST] = "prefi start complet",
        [NB_ROLE_DELETE] = "delet remov erase",
        [NB_ROLE_FREE] = "free destroy dealloc unload release dispose delet clear clean",
        [NB_ROLE_INITIALISE] = "init inicia inizia create new make setup reset",
    };
    const bool puts = role == NB_ROLE_INSERT && has_any_part(function->name, "put") &&
                      !has_any_part(function->name, "comput input output");
    return puts || has_any_part(function->name, parts[role]);
}

bool nb_is_named_for_search(const nb_function *function) {
    return nb_is_named_for(function, NB_ROLE_SEARCH) &&
           !nb_is_named_for(function, NB_ROLE_PREFIX_TEST);
}

bool nb_is_named_for_insert(const nb_function *function) {
    return nb_is_named_for(function, NB_ROLE_INSERT) || nb_reads_file(function);
}

bool nb_is_plainly_named_search(const nb_function *function) {
    const char *const get = strcasestr(function->name, "get");
    return nb_is_named_for_search(function) &&
           (has_any_part(function->name, SEARCH_PARTS " val mean count freq") ||
            (get && strcasecmp(get, "get") == 0));
}

bool nb_are_plainly_named(nb_trie_pair pair) {
    const bool inserts =
        nb_is_named_for(pair.insert, NB_ROLE_INSERT) ||
        (nb_reads_file(pair.insert) &&
         (nb_is_main(pair.insert) || has_any_part(pair.insert->name, "load build dict")));
    return inserts && nb_is_plainly_named_search(pair.search);
}

/* What main keeps on its stack does not outlast it. */
static bool stores_address(const char *body) {
    for (nb_token token = {body, 0}; (token = nb_next_token(token)).length > 0;)
        if (nb_token_is(token, "=") && nb_token_is(nb_next_token(token), "&"))
            return true;
    return false;
}

bool nb_reads_file(const nb_function *function) {
    return nb_mentions(function->body, "fopen") &&
           nb_mentions_any(function->body, "fscanf fgets fgetc getc fread getline") &&
           (nb_is_main(function) ? !stores_address(function->body)
                                 : has_any_part(function->name, "load read build")) &&
           !has_any_part(function->name, "unload");
}

bool nb_is_word(const nb_parameter *parameter) {
    return parameter->type == NB_TYPE_CHARS || parameter->type == NB_TYPE_STRING ||
           parameter->type == NB_TYPE_VIEW;
}

size_t nb_words_taken(const nb_function *function) {
    size_t count = 0;
    for (size_t i = 0; i < function->count; i++)
        count += nb_is_word(&function->parameters[i]);
    return count;
}

bool nb_takes_global_word(const nb_function *function) {
    return function->count > 0 && function->parameters[function->count - 1].is_global;
}

bool nb_reads_own_word(const nb_function *function) {
    return nb_words_taken(function) == 0 && !nb_is_main(function) && !function->is_constructor &&
           nb_mentions_any(function->body, "scanf scanf_s gets stdin cin") &&
           !nb_is_named_for(function, NB_ROLE_INITIALISE) &&
           !nb_mentions_any(function->body, "switch fopen ifstream");
}

/* Code that skips a character before it reads a line expects the end of the menu's line. */
static char *with_input(const nb_function *function, const char *call) {
    const bool skips = nb_mentions_any(function->body, "ignore getchar");
    return nb_format("nb_reads_key(%s), \"%s\")", call, skips ? "\\n" : "");
}

static bool needs_object(const nb_function *function) {
    return function->owner[0] && !function->is_static && !function->is_constructor;
}

const char *nb_record_taken(const nb_function *function) {
    for (size_t i = 0; !needs_object(function) && i < function->count; i++)
        if (function->parameters[i].type == NB_TYPE_RECORD)
            return function->parameters[i].record;
    return needs_object(function) ? function->owner : "";
}

bool nb_takes_root_by_address(const nb_function *function) {
    for (size_t i = 0; !needs_object(function) && i < function->count; i++)
        if (function->parameters[i].type == NB_TYPE_RECORD)
            return function->parameters[i].depth + function->parameters[i].by_reference == 2;
    return false;
}

bool nb_returns_root(const nb_function *function, nb_trie_root root) {
    return root.pointer && function->returns == NB_TYPE_RECORD && function->returns_depth == 1 &&
           strcmp(function->returns_record, root.record) == 0;
}

/* As an insert does, and not a function that only keeps a name. */
static bool reads_letters(const nb_function *function) {
    static const char *const signs[] = {"@[", "*@", ": @)", "@.at(", "@ +"};
    for (size_t i = 0; i < function->count; i++)
        for (size_t j = 0; nb_is_word(&function->parameters[i]) && j < NB_COUNT(signs); j++)
            if (nb_has_tokens(function->body, signs[j], function->parameters[i].name))
                return true;
    return false;
}

bool nb_may_make_root(const nb_function *function) {
    if (function->is_constructor)
        return true;
    if (nb_is_named_for_insert(function) || nb_is_named_for(function, NB_ROLE_DELETE))
        return false;
    const bool gives_record = function->returns == NB_TYPE_RECORD;
    if (nb_words_taken(function) == 0)
        return gives_record || nb_is_named_for(function, NB_ROLE_INITIALISE);
    return gives_record && nb_mentions_any(function->body, "malloc calloc new") &&
           !reads_letters(function);
}

char *nb_allocation_of(const char *record, bool is_cxx) {
    return is_cxx ? nb_format("new %s()", record)
                  : nb_format("(%s *)__builtin_calloc(1, sizeof(%s))", record, record);
}

const char *nb_length_for(const nb_function *function) {
    for (size_t i = 0; i < function->count; i++)
        if (function->parameters[i].type == NB_TYPE_CHARS)
            return "__builtin_strlen(key)";
    return "length";
}

static bool may_be_depth(const nb_function *function, const char *name) {
    static const char *const signs[] = {"[@", "@ +", "++@", "@ <", "@ ==", "@ !=", "@ -"};
    bool may = has_any_part(name, "pos ind idx dep lev start") || nb_mentions_any(name, "i j k d");
    for (size_t i = 0; i < NB_COUNT(signs); i++)
        may = may || nb_has_tokens(function->body, signs[i], name);
    return may;
}

/* Beside a word, a number is its length, a value to store, or the depth at which to start. The
 * capacity that the callers ask for may be too small for the checks. */
static const char *number_for(const nb_function *function, const nb_parameter *parameter) {
    const char *const passed = parameter->argument;
    if (function->is_constructor && has_any_part(parameter->name, "max cap"))
        return "20000";
    if (nb_words_taken(function) == 0)
        return passed ? passed : has_any_part(parameter->name, "size alpha") ? "26" : "0";
    if (has_any_part(parameter->name, "len size") || nb_mentions_any(parameter->name, "n m l sz"))
        return nb_length_for(function);
    if (has_any_part(parameter->name, "exact whole prefix partial")) /* which search is wanted */
        return has_any_part(parameter->name, "exact whole") ? "1" : "0";
    const bool is_value =
        has_any_part(parameter->name, "val data count freq weight line mean score prior info") ||
        nb_mentions_any(parameter->name, "id cnt num number");
    if (passed && !is_value)
        return passed;
    const bool inserts = nb_is_named_for(function, NB_ROLE_INSERT);
    return is_value || (inserts && !may_be_depth(function, parameter->name)) ? "1" : "0";
}

/* The key is read-only, so code that may change it is given a copy, with room for any mark that
 * it appends. */
static const char *word_for(const nb_function *function, const nb_parameter *parameter) {
    if (parameter->argument)
        return parameter->argument;
    if (nb_reads_file(function))
        return "nb_word_file";
    if (parameter->type != NB_TYPE_CHARS)
        return parameter->by_reference ? "nb_word" : "std::string(key, length)";
    if (!parameter->is_written)
        return "key";
    return nb_mentions(function->body, "strcat")
               ? "__builtin_strcpy((char *)__builtin_alloca(length + 2), key)"
               : "__builtin_strcpy((char *)__builtin_alloca(length + 1), key)";
}

/* A method that takes a node expects the object's own root, which is mostly called so. */
static bool add_root(nb_buffer *out, const nb_function *function, const nb_parameter *parameter,
                     nb_trie_root root) {
    static const char *const operators[] = {"*", "", "&"};
    const bool same = strcmp(parameter->record, root.record) == 0;
    if (!root.pointer || parameter->depth >= NB_COUNT(operators) ||
        !(same || needs_object(function)))
        return false;
    nb_buffer_printf(out, "%s%s", operators[parameter->depth], root.pointer);
    if (!same)
        nb_buffer_printf(out, "->%s", parameter->is_member ? parameter->name : "root");
    return true;
}

/* As `int *count` and `char **meaning` are. */
static bool is_for_result(const nb_parameter *parameter) {
    return parameter->type == NB_TYPE_INTS ||
           (parameter->type == NB_TYPE_OTHER && parameter->depth == 2);
}

static bool add_argument(nb_buffer *out, const nb_function *function, const nb_parameter *parameter,
                         nb_trie_root root) {
    if (parameter->type == NB_TYPE_RECORD)
        return add_root(out, function, parameter, root);
    if (nb_is_word(parameter))
        nb_buffer_add_string(out, word_for(function, parameter));
    else if (parameter->argument && parameter->type != NB_TYPE_NUMBER)
        nb_buffer_add_string(out, parameter->argument);
    else if (is_for_result(parameter) && nb_words_taken(function) > 0)
        nb_buffer_add_string(out, "nb_spare_buffer");
    else if (parameter->depth > 0 || !(parameter->type == NB_TYPE_NUMBER || parameter->is_char))
        return false;
    else
        nb_buffer_add_string(out, number_for(function, parameter));
    return true;
}

static const char *blank_for(const nb_parameter *parameter) {
    if (parameter->type == NB_TYPE_CHARS)
        return "(nb_chars)nb_spare_buffer";
    return parameter->by_reference ? "std::string().append(\"\")" : "std::string()";
}

/* Each assignment is followed by a comma. */
static void add_globals(nb_buffer *out, const nb_function *function) {
    for (size_t i = 0; i < function->count; i++) {
        const nb_parameter *const global = &function->parameters[i];
        if (global->is_global && global->type == NB_TYPE_CHARS)
            nb_buffer_printf(out, "__builtin_strcpy((char *)%s, key), ", global->name);
        else if (global->is_global)
            nb_buffer_printf(out, "%s = %s, ", global->name,
                             nb_is_word(global) ? "std::string(key, length)" : "length");
    }
}

char *nb_trie_call(const nb_function *function, nb_trie_root root) {
    return nb_trie_call_with_blank(function, root, 0);
}

char *nb_trie_call_with_blank(const nb_function *function, nb_trie_root root, size_t blank) {
    if (nb_is_main(function))
        return nb_reads_file(function) ? nb_copy_string("nb_main_until_input(nb_word_file)") : NULL;
    nb_buffer call = {0};
    const bool has_globals = nb_takes_global_word(function);
    nb_buffer_add_string(&call, has_globals ? "(" : "");
    add_globals(&call, function);
    bool ok = !function->is_private;
    if (function->is_constructor) {
        nb_buffer_printf(&call, "new %s(", function->owner);
    } else if (needs_object(function)) {
        ok = ok && root.pointer && strcmp(function->owner, root.record) == 0;
        nb_buffer_printf(&call, "%s->%s(", ok ? root.pointer : "", function->name);
    } else {
        nb_buffer_printf(&call, "%s(", function->callee);
    }
    for (size_t i = 0, words = 0; ok && i < function->count && !function->parameters[i].is_global;
         i++) {
        nb_buffer_add_string(&call, i > 0 ? ", " : "");
        if (nb_is_word(&function->parameters[i]) && ++words == blank)
            nb_buffer_add_string(&call, blank_for(&function->parameters[i]));
        else
            ok = add_argument(&call, function, &function->parameters[i], root);
    }
    nb_buffer_add_string(&call, has_globals ? ")" : "");
    const char *const text = nb_buffer_string(&call);
    char *const whole = !ok                           ? NULL
                        : nb_reads_own_word(function) ? with_input(function, text)
                        : nb_mentions(text, "nb_word")
                            ? nb_format("({ std::string nb_word(key, length); %s); })", text)
                            : nb_format("%s)", text);
    nb_buffer_free(&call);
    return whole;
}
