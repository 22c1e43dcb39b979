#include "harness/loaders/native/instances.h"

#include "harness/base/file.h"
#include "harness/base/memory.h"
#include "harness/loaders/compiler/syntax.h"

#include <string.h>

typedef struct {
    char *name;    /* with its namespace; NULL if there is none */
    nb_token open; /* the < before its parameters */
    size_t file;
} class_template;

static bool is_named_like_trie(nb_token name) {
    char *const text = nb_format("%.*s", (int)name.length, name.start);
    const bool is = (strcasestr(text, "trie") || strcasestr(text, "prefix")) &&
                    !strcasestr(text, "node") && !strcasestr(text, "iter");
    free(text);
    return is;
}

static class_template template_in(const char *text, size_t file) {
    nb_token space = {text, 0};
    const char *end_of_space = text;
    for (nb_token token = {text, 0}; (token = nb_next_token(token)).length > 0;) {
        const nb_token next = nb_next_token(token);
        if (nb_token_is(token, "namespace") && nb_token_is(nb_next_token(next), "{")) {
            space = next;
            end_of_space = nb_closing_token(nb_next_token(next)).start;
        }
        if (!nb_token_is(token, "template"))
            continue;
        const nb_token key = nb_next_token(nb_next_mark(next, ">"));
        const nb_token name = nb_next_token(key);
        const int qualifier = token.start < end_of_space ? (int)space.length : 0;
        if (nb_token_is_any(key, "class struct") && is_named_like_trie(name) &&
            nb_token_is_any(nb_next_token(name), "{ : final"))
            return (class_template){nb_format("%.*s%s%.*s", qualifier, space.start,
                                              qualifier ? "::" : "", (int)name.length, name.start),
                                    next, file};
    }
    return (class_template){0};
}

static bool is_method_of(const nb_function *function, const char *name) {
    return strncmp(function->owner, name, strlen(name)) == 0 &&
           function->owner[strlen(name)] == '<';
}

static bool can_be_called(const nb_functions *functions, const char *name) {
    size_t count = 0;
    for (size_t i = 0; i < functions->count; i++) {
        const nb_function *const method = &functions->items[i];
        bool takes_word = false;
        for (size_t j = 0; j < method->count; j++)
            takes_word |= method->parameters[j].type == NB_TYPE_CHARS ||
                          method->parameters[j].type == NB_TYPE_STRING ||
                          method->parameters[j].type == NB_TYPE_VIEW;
        count += takes_word && !method->is_private && is_method_of(method, name);
    }
    return count >= 2;
}

/* The first type is `first`, and any other is that of a value. A number is the alphabet's size. */
static void add_instance(nb_strings *instances, const class_template *found, const char *first) {
    nb_buffer arguments = {0};
    for (nb_token before = found->open; nb_token_is_among(before, "<,");) {
        const bool is_type = nb_token_is_any(nb_next_token(before), "class typename");
        before = nb_next_mark(nb_next_token(before), ",=>");
        if (!nb_token_is(before, "="))
            nb_buffer_printf(&arguments, "%s%s", arguments.length > 0 ? ", " : "",
                             is_type ? first : "128");
        first = is_type ? "int" : first;
    }
    char *const instance = nb_format("%s<%s>", found->name, nb_buffer_string(&arguments));
    if (!nb_strings_contain(instances, instance))
        nb_strings_add(instances, instance);
    free(instance);
    nb_buffer_free(&arguments);
}

/* The code's own choice comes first. The type may be that of a value, a letter or a word. */
static nb_strings instances_of(const class_template *found, const nb_functions *functions) {
    static const char *const types[] = {"int", "char", "std::string"};
    nb_strings instances = {0};
    for (size_t i = 0; i < functions->count && instances.count == 0; i++)
        if (is_method_of(&functions->items[i], found->name))
            nb_strings_add(&instances, functions->items[i].owner);
    for (size_t i = 0; i < NB_COUNT(types); i++)
        add_instance(&instances, found, types[i]);
    return instances;
}

/* The source that has the template, or else the first that includes its header. */
static size_t source_for(const nb_submission *submission, size_t file) {
    if (nb_is_source_name(submission->names.items[file]))
        return file;
    for (size_t i = 0; i < submission->names.count; i++)
        if (nb_is_source_name(submission->names.items[i]) &&
            strstr(submission->texts.items[i], nb_file_name(submission->names.items[file])))
            return i;
    return nb_submission_first_source(submission);
}

static bool write_source(const nb_submission *submission, size_t file, const char *instance,
                         nb_error *error) {
    char *const path = nb_format("%s/%s", submission->folder, submission->names.items[file]);
    char *const text =
        instance ? nb_format("%stemplate class %s;\n", submission->texts.items[file], instance)
                 : nb_copy_string(submission->texts.items[file]);
    const bool ok = nb_file_write(path, nb_bytes_of(text), error);
    free(text);
    free(path);
    return ok;
}

bool nb_describe_trie_template(nb_foreign *foreign, nb_describer *describe, void *context,
                               nb_error *error) {
    const nb_submission *const submission = &foreign->submission;
    class_template found = {0};
    for (size_t i = 0; !found.name && nb_submission_owns(submission, i); i++)
        found = template_in(submission->texts.items[i], i);
    if (!found.name)
        return true;
    const size_t file = source_for(submission, found.file);
    nb_strings instances = instances_of(&found, &foreign->functions);
    bool ok = true;
    for (size_t i = 0; ok && i < instances.count && !can_be_called(&foreign->functions, found.name);
         i++)
        ok = write_source(submission, file, instances.items[i], error) &&
             describe(foreign, context, error) && write_source(submission, file, NULL, error);
    nb_strings_free(&instances);
    free(found.name);
    return ok;
}
