#include "harness/kinds/searcher/native/reads.h"

#include "harness/base/memory.h"
#include "harness/kinds/searcher/native/signatures.h"
#include "harness/loaders/compiler/syntax.h"

#include <ctype.h>
#include <string.h>

enum {
    LONGEST_BODY = 1 << 17, /* these two keep the walk short, whatever the code */
    MOST_WORDS = 5000,
    DEEPEST = 24
};

/* The code that a token lies in: a function's body, or within that a loop or an entry of a menu. */
typedef struct scope {
    const struct scope *outer;
    size_t depth;
    const nb_function *function;
    nb_token loop; /* the parenthesis that opens the heading of a loop; or empty */
    size_t entry;
} scope;

typedef struct {
    const nb_submission *submission;
    const nb_functions *functions;
    nb_reads reads;
    size_t words;
    int prompt_signs; /* of a pattern, in what it has printed last since the last read */
    bool is_in_line;  /* the last read left the end of its line unread */
    bool was_flushed; /* since the last read */
    const char *menu; /* the body that has the menu's entries, or NULL */
    size_t choice;    /* and the index of the read that chooses among them */
} walk;

/* ---- Reads ---- */

static void name_read(nb_read *read, nb_token variable) {
    memset(read->name, 0, sizeof read->name);
    memcpy(read->name, variable.start, nb_min(variable.length, sizeof read->name - 1));
    read->pattern_signs +=
        nb_names_pattern(read->name) -
        (nb_name_has_any(read->name, "text txt hay") || nb_mentions_any(read->name, "t T s S str"));
}

static nb_read *note(walk *self, const scope *in, nb_read_kind kind, nb_token variable,
                     bool from_file) {
    nb_reads *const reads = &self->reads;
    reads->count += reads->count < NB_MOST_READS;
    nb_read *const read = &reads->items[reads->count - 1];
    *read = (nb_read){.kind = kind,
                      .entry = in->entry,
                      .pattern_signs = from_file ? 0 : self->prompt_signs,
                      .from_file = from_file};
    name_read(read, variable);
    self->prompt_signs = 0;
    return read;
}

/* As `while (cin >> m)` does. Such a number is read anew for each test, and so counts none. */
static bool reads_in_condition(nb_token open) {
    const char *const end = nb_closing_token(open).start;
    return !memchr(open.start, ';', (size_t)(end - open.start)) &&
           (nb_encloses(open, "cin") || nb_encloses(open, "scanf"));
}

/* The numbers that bound the loops around a string are its length, or say how often it is read. */
static void note_string(walk *self, const scope *in, nb_read_kind kind, nb_token variable,
                        bool from_file, bool by_items) {
    nb_reads *const reads = &self->reads;
    note(self, in, kind, variable, from_file);
    for (; in; in = in->outer) {
        for (nb_read *read = reads->items;
             in->loop.length > 0 && read < reads->items + reads->count; read++) {
            if ((read->kind != NB_READ_NUMBER && read->kind != NB_READ_MODULUS) ||
                !nb_encloses(in->loop, read->name))
                continue;
            if (!by_items && reads_in_condition(in->loop)) {
                read->is_size = true;
            } else {
                read->kind = by_items ? NB_READ_LENGTH : NB_READ_REPEATS;
                read->string = reads->count - 1;
            }
        }
        by_items = by_items && in->loop.length == 0;
    }
}

static bool sizes_memory(const char *body, const char *name) {
    for (nb_token token = {body, 0}; (token = nb_next_token(token)).length > 0;)
        if (nb_token_is(token, "[") ? nb_token_is(nb_next_token(token), name)
                                    : nb_token_is_any(token, "malloc calloc realloc resize") &&
                                          nb_encloses(nb_next_token(token), name))
            return true;
    return false;
}

/* `conversion` is the letter that scanf has for the read, or '[' for a line. */
static void note_conversion(walk *self, const scope *in, char conversion, nb_token variable,
                            bool from_file) {
    const bool takes_spaces = conversion == '[' || conversion == 'c';
    self->reads.flushes |= self->is_in_line && self->was_flushed && takes_spaces;
    self->is_in_line = true;
    self->was_flushed = false;
    const bool is_item = nb_is_indexed(variable) && in->loop.length > 0;
    if (conversion == 's' || conversion == '[') {
        const bool spaced = is_item && variable.start[-1] == '&';
        note_string(self, in, spaced ? NB_READ_SPACED : NB_READ_STRING, variable, from_file,
                    spaced);
    } else if (is_item) {
        note_string(self, in, conversion == 'c' ? NB_READ_STRING : NB_READ_NUMBERS, variable,
                    from_file, true);
    } else {
        nb_read *const read = note(self, in, conversion == 'c' ? NB_READ_LETTER : NB_READ_NUMBER,
                                   variable, from_file);
        read->is_size = sizes_memory(in->function->body, read->name);
        if (read->kind == NB_READ_NUMBER && !nb_mentions_any(read->name, "n m") &&
            nb_has_tokens(in->function->body, "% @", read->name))
            read->kind = NB_READ_MODULUS;
    }
}

static void note_line(walk *self, const scope *in, nb_token variable, bool from_file) {
    note_conversion(self, in, '[', variable, from_file);
    self->is_in_line = false;
}

/* `before` is the token before the format, which is no token itself. */
static void note_format(walk *self, const scope *in, nb_token before, bool from_file) {
    nb_token comma = nb_next_token(before);
    const char *const end = comma.start;
    for (const char *at = before.start; at < end && (at = strchr(at + 1, '%')) && at < end;) {
        const bool is_skipped = at[1] == '*';
        at += 1 + strspn(at + 1, "*0123456789hlLjztI");
        if (is_skipped || at >= end || !nb_token_is(comma, ","))
            continue;
        note_conversion(self, in, *at, nb_variable_after(comma), from_file);
        comma = nb_before_argument(comma, 1);
        /* scanf_s has the size of a string after it. */
        if (nb_token_is(nb_next_token(comma), "sizeof") ||
            isdigit((uint8_t)*nb_next_token(comma).start))
            comma = nb_before_argument(comma, 1);
    }
}

/* The letter with which scanf would read it, by the type before its first mention; or 0. */
static char conversion_by_declaration(const char *code, nb_token variable, bool indexed) {
    char conversion = '\0';
    for (nb_token token = {code, 0}, last = token; (token = nb_next_token(token)).length > 0;
         last = token) {
        if (nb_token_is_among(token, ";{}"))
            conversion = '\0';
        else if (nb_token_is_any(token,
                                 "int long short size_t unsigned ll lli int64_t double float"))
            conversion = 'd';
        else if (nb_token_is_any(token, "char string"))
            conversion = *token.start;
        if (!nb_tokens_equal(token, variable))
            continue;
        const bool is_list =
            nb_token_is(nb_next_token(token), "[") || nb_token_is_among(last, "*>");
        if (conversion == 'c' && is_list && !indexed)
            return 's';
        if (conversion == 's' && indexed && !is_list)
            return 'c';
        return conversion;
    }
    return '\0';
}

static char conversion_of(const walk *self, const scope *in, nb_token variable) {
    const bool indexed = nb_is_indexed(variable);
    const nb_function *const function = in->function;
    for (const nb_parameter *each = function->parameters;
         each < function->parameters + function->count; each++) {
        if (!nb_token_is(variable, each->name))
            continue;
        if (each->type == NB_TYPE_CHARS || each->type == NB_TYPE_STRING)
            return indexed ? 'c' : 's';
        return 'd';
    }
    char conversion = conversion_by_declaration(function->body, variable, indexed);
    for (size_t i = 0; !conversion && i < self->submission->texts.count; i++)
        conversion = conversion_by_declaration(self->submission->texts.items[i], variable, indexed);
    if (!conversion)
        return 'd';
    return conversion;
}

static void note_extractions(walk *self, const scope *in, nb_token stream) {
    for (nb_token mark = nb_next_token(stream); strncmp(mark.start, ">>", 2) == 0;) {
        const nb_token variable = nb_variable_after(nb_next_token(mark));
        if (!nb_token_is_any(variable, "ws std")) {
            note_conversion(self, in, conversion_of(self, in, variable), variable,
                            !nb_token_is(stream, "cin"));
            self->reads.extracts_string |=
                self->reads.items[self->reads.count - 1].kind == NB_READ_STRING;
        }
        mark = nb_next_mark(variable, ">;,)&|");
    }
}

/* A string that is given to `open` was the name of a file. */
static void note_opening(walk *self, nb_token open) {
    for (size_t i = 0; i < self->reads.count; i++)
        if (self->reads.items[i].kind == NB_READ_STRING &&
            nb_encloses(open, self->reads.items[i].name))
            self->reads.items[i].kind = NB_READ_NAME;
}

/* A prompt that speaks of both strings, or of neither, is no sign. */
static void note_prompt(walk *self, nb_token word) {
    char *const statement =
        nb_format("%.*s", (int)(nb_end_of_statement(word).start - word.start), word.start);
    self->prompt_signs =
        nb_name_has_any(statement, "pattern sub key") - nb_name_has_any(statement, "text main");
    free(statement);
}

/* A string that is converted was a number. */
static void note_parsing(walk *self, nb_token open) {
    nb_read *const last = &self->reads.items[self->reads.count - (self->reads.count > 0)];
    if (last->kind == NB_READ_STRING && last->name[0] && nb_encloses(open, last->name))
        last->kind = NB_READ_NUMBER;
}

/* What follows the name in the definition of a macro, to be freed; or NULL. */
static char *definition_of(const walk *self, const scope *in, nb_token name) {
    for (const char *at = self->submission->texts.items[in->function->file];
         (at = strstr(at, "#define"));) {
        at += strlen("#define");
        const nb_token defined = nb_next_token((nb_token){at, 0});
        if (nb_tokens_equal(defined, name))
            return nb_format("%.*s", (int)strcspn(defined.start + name.length, "\n"),
                             defined.start + name.length);
    }
    return NULL;
}

/* A macro that reads is taken to read each of its arguments, or else a number of tests. */
static void note_macro(walk *self, const scope *in, nb_token name) {
    char *const definition = definition_of(self, in, name);
    if (definition && nb_mentions_any(definition, "scanf cin")) {
        if (definition[0] == '(') {
            for (nb_token before = nb_next_token(name); nb_token_is_among(before, "(,");
                 before = nb_before_argument(before, 1))
                note_conversion(self, in, conversion_of(self, in, nb_variable_after(before)),
                                nb_variable_after(before), false);
        } else if (nb_mentions_any(definition, "while for")) {
            note(self, in, NB_READ_REPEATS, name, false);
        }
    }
    free(definition);
}

static bool is_file_stream(const scope *in, nb_token word) {
    for (nb_token token = {in->function->body, 0}; (token = nb_next_token(token)).length > 0;) {
        const nb_token next = nb_next_token(token);
        if (nb_token_is_any(token, "ifstream fstream") && nb_tokens_equal(next, word))
            return true;
    }
    return false;
}

/* Notes what a macro or a word of the library does. `earlier` and `last` come before it. */
static void note_library(walk *self, const scope *in, nb_token earlier, nb_token last,
                         nb_token word) {
    const nb_token next = nb_next_token(word);
    note_macro(self, in, word);
    if (strncmp(next.start, ">>", 2) == 0 && (nb_token_is(word, "cin") || is_file_stream(in, word)))
        note_extractions(self, in, word);
    if (!nb_token_is(next, "("))
        return;
    const bool is_member = nb_token_is(last, ".");
    const bool from_file = is_member ? !nb_token_is(earlier, "cin")
                                     : !nb_encloses(next, "stdin") && !nb_encloses(next, "cin");
    if (nb_token_is_any(word, "scanf scanf_s"))
        note_format(self, in, next, false);
    else if (nb_token_is_any(word, "fscanf fscanf_s"))
        note_format(self, in, nb_before_argument(next, 1), from_file);
    else if (nb_token_is_any(word, "gets gets_s"))
        note_line(self, in, nb_variable_after(next), false);
    else if (nb_token_is_any(word, "fgets fread"))
        note_line(self, in, nb_variable_after(next), from_file);
    else if (nb_token_is(word, "getline"))
        note_line(self, in,
                  nb_variable_after(nb_before_argument(
                      next, !is_member && !nb_token_is(nb_next_token(next), "&"))),
                  from_file);
    else if (nb_token_is_any(word, "fflush sync") && !from_file)
        self->was_flushed = true;
    else if (nb_token_is_any(word, "fopen freopen open") ||
             nb_token_is_any(last, "ifstream fstream"))
        note_opening(self, next);
    else if (nb_token_is_any(word, "atoi stoi"))
        note_parsing(self, next);
    else if (nb_token_is_any(word, "printf puts cout"))
        note_prompt(self, word);
}

/* ---- The menu ---- */

/* Whether entries that test this variable are the menu's. The first such make the menu. */
static bool is_choice(walk *self, const scope *in, nb_token variable) {
    nb_reads *const reads = &self->reads;
    if (self->menu)
        return self->menu == in->function->body && in->entry == 0 &&
               nb_token_is(variable, reads->items[self->choice].name);
    nb_read *const read = &reads->items[reads->count - (reads->count > 0)];
    if ((read->kind != NB_READ_NUMBER && read->kind != NB_READ_LETTER) ||
        !nb_token_is(variable, read->name))
        return false;
    read->kind = NB_READ_CHOICE;
    self->menu = in->function->body;
    self->choice = reads->count - 1;
    return true;
}

/* Appends the words that follow the key in a literal, as in "2. Search" or "2 for KMP". */
static void add_label(nb_buffer *out, const char *code, const char *key) {
    for (const char *at = code; (at = strstr(at + 1, key));) {
        const char *const words = at + strlen(key) + strspn(at + strlen(key), " .):-]>");
        const bool starts = strchr("\" ([,", at[-1]) || (at > code + 1 && at[-2] == '\\');
        if (starts && words > at + strlen(key) && isalpha((uint8_t)*words)) {
            nb_buffer_printf(out, "%.*s ", (int)strcspn(words, "\"\\\n0123456789"), words);
            return;
        }
    }
}

/* The key follows `before` as a number or in quotes. Returns the entry's number, or 0. */
static size_t add_entry(walk *self, const scope *in, nb_token before, const char *end) {
    const char *const at = before.start + before.length + strspn(before.start + before.length, " ");
    const int length = *at == '\'' ? isalnum((uint8_t)at[1]) != 0 : (int)strspn(at, "0123456789");
    nb_reads *const reads = &self->reads;
    if (length == 0 || at > end || reads->keys.count == NB_MOST_ENTRIES)
        return 0;
    nb_strings_printf(&reads->keys, "%.*s", length, at + (*at == '\''));
    nb_buffer label = {0};
    add_label(&label, in->function->body, reads->keys.items[reads->keys.count - 1]);
    nb_strings_printf(&reads->entries, "%s%.*s", nb_buffer_string(&label), (int)(end - at), at);
    nb_buffer_free(&label);
    return reads->keys.count;
}

static size_t comparisons_of(const char *body, nb_token variable) {
    size_t count = 0;
    for (nb_token token = {body, 0}; (token = nb_next_token(token)).length > 0;)
        count +=
            nb_tokens_equal(token, variable) && strncmp(nb_next_token(token).start, "==", 2) == 0;
    return count;
}

/* ---- The walk ---- */

static void walk_between(walk *self, const scope *in, nb_token start, const char *end);

static scope within(const scope *outer) {
    return (scope){outer, outer->depth + 1, outer->function, .loop = {"", 0},
                   .entry = outer->entry};
}

static void walk_entry(walk *self, const scope *in, nb_token before_key, const char *end) {
    scope entry = within(in);
    entry.entry = add_entry(self, in, before_key, end);
    if (entry.entry > 0)
        walk_between(self, &entry, before_key, end);
}

/* Each of these three returns the last token that it has dealt with. */
static nb_token walk_cases(walk *self, const scope *in, nb_token open) {
    const nb_token brace = nb_next_token(nb_closing_token(open));
    const nb_token end = nb_closing_token(brace);
    nb_token label = {"", 0};
    for (nb_token token = brace; token.start < end.start;) {
        token = nb_next_token(
            nb_token_is(token, "{") && token.start > brace.start ? nb_closing_token(token) : token);
        if (!nb_token_is_any(token, "case default") && token.start < end.start)
            continue;
        if (nb_token_is(label, "case"))
            walk_entry(self, in, label, token.start);
        label = token;
    }
    return end;
}

static nb_token walk_condition(walk *self, const scope *in, nb_token open) {
    const nb_token variable = nb_next_token(open);
    const nb_token equals = nb_next_token(variable);
    if (strncmp(equals.start, "==", 2) != 0 || comparisons_of(in->function->body, variable) < 2 ||
        !is_choice(self, in, variable))
        return open;
    const nb_token end = nb_end_of_statement(nb_next_token(nb_closing_token(open)));
    walk_entry(self, in, nb_next_token(equals), end.start);
    return end;
}

static nb_token walk_loop(walk *self, const scope *in, nb_token open) {
    const nb_token close = nb_closing_token(open);
    const nb_token end = nb_end_of_statement(nb_next_token(close));
    const bool by_getchar = nb_encloses(open, "getchar");
    if ((by_getchar || nb_encloses(open, "fgetc") || nb_encloses(open, "getc")) &&
        memchr(open.start, '[', (size_t)(end.start - open.start)))
        note_line(self, in, (nb_token){"", 0}, !by_getchar && !nb_encloses(open, "stdin"));
    scope loop = within(in);
    walk_between(self, &loop, open, close.start);
    loop.loop = open;
    walk_between(self, &loop, close, end.start);
    return end;
}

static void walk_function(walk *self, const scope *in, const nb_function *function) {
    for (const scope *each = in; each; each = each->outer)
        if (each->function == function)
            return;
    scope body = within(in);
    body.function = function;
    if (strlen(function->body) < LONGEST_BODY)
        walk_between(self, &body, (nb_token){function->body, 0}, strchr(function->body, '\0'));
}

/* A class's name stands for its constructor. */
static const nb_function *callee_of(const walk *self, nb_token word) {
    const nb_functions *const functions = self->functions;
    for (const nb_function *each = functions->items; each < functions->items + functions->count;
         each++)
        if (nb_token_is(word, each->name) &&
            (each->is_constructor || nb_token_is(nb_next_token(word), "(")))
            return each;
    return NULL;
}

/* If the function reads one thing, that is known from here on by the variable that receives it. */
static void walk_call(walk *self, const scope *in, const nb_function *callee, nb_token receiver) {
    nb_reads *const reads = &self->reads;
    const size_t before = reads->count;
    walk_function(self, in, callee);
    if (reads->count == before + 1 && nb_token_is_word(receiver))
        name_read(&reads->items[before], receiver);
}

static void walk_between(walk *self, const scope *in, nb_token start, const char *end) {
    nb_token earlier = {"", 0};
    for (nb_token last = start, token;
         in->depth < DEEPEST && (token = nb_next_token(last)).start < end;
         earlier = last, last = token) {
        if (!nb_token_is_word(token))
            continue;
        if (self->words++ >= MOST_WORDS)
            return;
        const nb_token next = nb_next_token(token);
        const nb_function *const callee = callee_of(self, token);
        if (callee)
            walk_call(self, in, callee, nb_token_is(last, "=") ? earlier : (nb_token){"", 0});
        else if (nb_token_is_any(token, "for while"))
            token = walk_loop(self, in, next);
        else if (nb_token_is(token, "switch") && is_choice(self, in, nb_next_token(next)))
            token = walk_cases(self, in, next);
        else if (nb_token_is(token, "if"))
            token = walk_condition(self, in, next);
        else
            note_library(self, in, earlier, last, token);
    }
}

nb_reads nb_reads_of(const nb_submission *submission, const nb_functions *functions,
                     const nb_function *entry) {
    walk self = {.submission = submission, .functions = functions};
    walk_function(&self, &(scope){.loop = {"", 0}}, entry);
    return self.reads;
}

void nb_reads_free(nb_reads *reads) {
    nb_strings_free(&reads->keys);
    nb_strings_free(&reads->entries);
}
