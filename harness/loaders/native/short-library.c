#include "harness/loaders/native/short-library.h"

#include "harness/base/file.h"
#include "harness/base/memory.h"
#include "harness/loaders/compiler/tokens.h"

#include <string.h>

#define WHOLE "bits/stdc++.h"

/* This looks within macros too, which tokens would not. A sign in a comment only costs time. */
static bool has_text(const nb_submission *submission, const char *text) {
    for (size_t i = 0; i < submission->texts.count; i++)
        if (strstr(submission->texts.items[i], text))
            return true;
    return false;
}

bool nb_includes_whole_library(const nb_submission *submission) {
    return has_text(submission, WHOLE);
}

/* What follows "include" in the directive at `mark`; empty if it is another directive. */
static const char *included_at(const char *mark) {
    static const char word[] = "include";
    const char *const name = mark + 1 + strspn(mark + 1, " \t");
    if (strncmp(name, word, strlen(word)) != 0)
        return "";
    return name + strlen(word) + strspn(name + strlen(word), " \t");
}

bool nb_starts_with_whole_library(const char *text) {
    /* The text starts with its #line. */
    for (const char *mark = strchrnul(text, '\n'); (mark = strchr(mark, '#')); mark++) {
        const char *const header = included_at(mark);
        if (header[0] != '<')
            return false;
        if (strncmp(header, "<" WHOLE ">", strlen("<" WHOLE ">")) != 0)
            continue;
        /* A word in its place is the first token, unless that follows code or is in a comment. */
        char *const before = nb_format("%.*sword", (int)(mark - text), text);
        const bool first = nb_next_token((nb_token){before, 0}).start == before + (mark - text);
        free(before);
        return first;
    }
    return false;
}

static bool has_sign(const nb_submission *submission, const char *signs) {
    nb_strings list = {0};
    nb_strings_split(&list, signs, "|");
    bool found = false;
    for (size_t i = 0; !found && i < list.count; i++)
        found = has_text(submission, list.items[i]);
    nb_strings_free(&list);
    return found;
}

bool nb_shorten_library(const nb_submission *submission, nb_compilation *job, nb_error *error) {
    static const struct {
        const char *header, *signs;
    } parts[] = {
        {"bitset", "bitset"},
        {"chrono", "chrono"},
        {"complex", "complex<|arg(|conj(|imag(|norm(|polar(|proj(|real("},
        {"deque", "deque"},
        {"fstream", "fstream"},
        {"functional", "function<|bind(|invoke(|ref(|_searcher"},
        {"iomanip", "quoted(|setfill|setprecision|setw"},
        {"list", "list<|list <"},
        {"map", "map<|map <"},
        {"memory", "_ptr<|make_shared|make_unique"},
        {"optional", "optional<"},
        {"queue", "queue"},
        {"random", "mt19937|random_device|_distribution"},
        {"set", "set<|set <"},
        {"sstream", "stringstream"},
        {"stack", "stack"},
        {"unordered_map", "unordered_map"},
        {"unordered_set", "unordered_set"},
    };
    char *const folder = nb_format("%s/bits", job->folder);
    char *const header = nb_format("%s/" WHOLE, job->folder);
    nb_buffer text = {0};
    nb_buffer_add_string(&text, "#include <cassert>\n#include <nb-library.h>\n");
    for (size_t i = 0; i < NB_COUNT(parts); i++)
        if (has_sign(submission, parts[i].signs))
            nb_buffer_printf(&text, "#include <%s>\n", parts[i].header);
    const bool ok =
        nb_folder_create(folder, error) && nb_file_write(header, nb_buffer_bytes(&text), error);
    nb_buffer_free(&text);
    nb_strings_printf(&job->flags, "-I%s", job->folder);
    free(header);
    free(folder);
    return ok;
}
