#include "harness/engines/catalog/catalog.h"

#include "harness/base/file.h"
#include "harness/base/memory.h"
#include "harness/base/suggest.h"
#include "harness/engines/catalog/named-subject.h"
#include "harness/kinds/kind.h"
#include "harness/kinds/recognisers.h"
#include "harness/loaders/loader.h"
#include "harness/loaders/runner/user-runner.h"

#include <errno.h>
#include <fnmatch.h>
#include <string.h>
#include <unistd.h>

/* One item of a selection, with its options split off. */
typedef struct {
    char *target;
    const char *options; /* ":name=value:name=value", or "" */
    unsigned kinds;
    const nb_loader *loader;
    const nb_named_subject *named; /* if the target is the file of a project's subject */
} request;

static request parse_item(const char *item, unsigned kinds) {
    char *const target = nb_copy_string(item);
    for (char *colon = strrchr(target, ':'); colon && strchr(colon, '=') && !nb_file_exists(target);
         colon = strrchr(target, ':'))
        *colon = '\0';
    return (request){target, item + strlen(target), kinds,
                     .loader = nb_loader_for((nb_target){.text = target})};
}

static bool is_selected(const nb_subjects *subjects, const char *argument) {
    for (size_t i = 0; i < subjects->count; i++)
        if (strcmp(subjects->items[i].argument, argument) == 0)
            return true;
    return false;
}

/* Two plugins of one name, such as a file and the built-in one that it was copied from, would be
 * taken for one in the rows. The file then goes by its path. */
static void append(nb_subjects *subjects, nb_subject *added, bool is_file) {
    for (size_t i = 0; i < subjects->count; i++) {
        nb_subject *const earlier = &subjects->items[i];
        if (strcmp(earlier->name, added->name) != 0)
            continue;
        nb_subject *const renamed = is_file ? added : earlier;
        free(renamed->name);
        renamed->name = nb_copy_string(renamed->argument);
    }
    subjects->items = nb_resize(subjects->items, subjects->count + 1, sizeof *added);
    subjects->items[subjects->count++] = *added;
    *added = (nb_subject){0};
}

/* Loads the subject of this name or path, unless it is there already. `fits` says whether it is of
 * a kind that was asked for; if not, it is left out, and the error says so. */
static bool add(nb_subjects *subjects, const char *name, const request *asked, bool *fits,
                nb_error *error) {
    const char *const word = asked->named ? asked->named->section->name : name;
    nb_subject subject = {
        .name = nb_copy_string(name),
        .argument = nb_format("%s%s%s", word[0] == '-' ? "./" : "", word, asked->options),
        .confined = subjects->confined,
        .hooks = asked->loader->hooks,
        .alphabet = subjects->alphabet,
    };
    nb_strings_split(&subject.options, asked->options, ":");
    nb_load_settings settings = {&subjects->calling, nb_recognisers,
                                 subjects->confined ? &(nb_building){0} : &subjects->building,
                                 subjects->untimed};
    if (asked->named) {
        settings.calling = &asked->named->calling;
        settings.building = &asked->named->building;
    }
    *fits = is_selected(subjects, subject.argument);
    const bool ok = *fits || asked->loader->load(&subject, &settings, error);
    subject.alphabet = NULL; /* From here on, each command keeps to its own domain. */
    if (ok && !*fits) {
        if (asked->named)
            nb_named_subject_apply(asked->named, &subject);
        /* An absent plugin may give a kind that does not exist. */
        const nb_kind_table *const kind = nb_kind_of(&subject);
        subject.kind = kind->kind;
        *fits = !nb_subject_has_kind(&subject) || (asked->kinds & NB_KIND_BIT(subject.kind));
        char *const plain = subject.name;
        subject.name = nb_format("%s%s", plain, asked->options);
        free(plain);
        if (*fits)
            append(subjects, &subject, !asked->loader->match && !asked->named);
        else
            nb_error_set(error, "%s is of the kind %s, which this command does not take",
                         subject.argument, kind->name);
    }
    nb_subject_free(&subject);
    return ok;
}

static bool add_file(nb_subjects *subjects, const request *asked, nb_error *error) {
    bool fits = false;
    return add(subjects, asked->target, asked, &fits, error) && fits;
}

static bool select_file(nb_subjects *subjects, const request *asked, nb_error *error) {
    return access(asked->target, R_OK) == 0 || nb_building_makes(&subjects->building, asked->target)
               ? add_file(subjects, asked, error)
               : nb_fail(error, "cannot read %s: %s", asked->target, strerror(errno));
}

static const nb_loader *loader_of_file(const nb_calling *calling, const char *path) {
    return calling->runner ? &nb_user_runner : nb_loader_for((nb_target){path, .is_path = true});
}

bool nb_catalog_add_file(nb_subjects *subjects, const char *path, nb_error *error) {
    const request asked = {nb_copy_string(path), "", NB_ALL_KINDS,
                           .loader = loader_of_file(&subjects->calling, path)};
    const bool ok = add_file(subjects, &asked, error);
    free(asked.target);
    return ok;
}

/* `asked` gives the options and the kinds. */
static bool add_named(nb_subjects *subjects, const nb_project_subject *section, const char *root,
                      request asked, bool *fits, nb_error *error) {
    nb_named_subject named;
    bool ok = nb_named_subject_open(section, root, &subjects->calling, &subjects->building, &named,
                                    error);
    if (ok) {
        asked.named = &named;
        asked.loader = loader_of_file(&named.calling, named.file);
        ok = add(subjects, named.file, &asked, fits, error) ||
             nb_ini_blame(section->path, section->settings.line, error);
    }
    nb_named_subject_close(&named);
    return ok;
}

bool nb_catalog_add_named(nb_subjects *subjects, const nb_project_subject *named, const char *root,
                          nb_error *error) {
    return add_named(subjects, named, root ? root : named->root,
                     (request){.options = "", .kinds = NB_ALL_KINDS}, &(bool){false}, error);
}

/* A project file is read only for a name that it has or that nothing else has, so that a fault in
 * it stops no command that could do without it. */
static bool is_for_project_file(const request *asked) {
    if (strpbrk(asked->target, "./"))
        return false;
    if (nb_project_file_here_names(asked->target))
        return true;
    nb_strings names = {0};
    nb_error ignored;
    const bool unknown =
        asked->loader->match && !asked->loader->match(asked->target, &names, &ignored);
    nb_strings_free(&names);
    return unknown;
}

/* The loader's error about an unknown name stands, unless the project has one that is near it. */
static bool refuse_name(const nb_project_file *file, const request *asked, nb_error *error) {
    nb_strings names = {0};
    if (asked->loader->match)
        asked->loader->match(asked->target, &names, error);
    else
        nb_error_set(error, "%s has no subject '%s'", file->path, asked->target);
    for (size_t i = 0; i < file->count; i++)
        nb_strings_add(&names, file->subjects[i].name);
    nb_error own;
    nb_error_set(&own, "no plugin and no subject of %s matches '%s'",
                 file->count ? file->path : "a project", asked->target);
    nb_suggest(&own, asked->target, &names, "`needlebench list subjects` shows the project's");
    if (file->count > 0 &&
        (strstr(own.message, "did you mean") || !strstr(error->message, "did you mean")))
        *error = own;
    nb_strings_free(&names);
    return false;
}

static bool select_from_project_file(nb_subjects *subjects, const request *asked, nb_error *error) {
    const nb_project_file *const file = nb_project_file_here(error);
    if (!file)
        return false;
    size_t matching = 0;
    size_t fitting = 0;
    for (const nb_project_subject *each = file->subjects; each < file->subjects + file->count;
         each++) {
        if (fnmatch(asked->target, each->name, 0) != 0)
            continue;
        bool fits = false;
        if (!add_named(subjects, each, each->root, *asked, &fits, error))
            return false;
        matching++;
        fitting += fits;
    }
    return matching > 0 ? fitting > 0 : refuse_name(file, asked, error);
}

static bool select_names(nb_subjects *subjects, const request *asked, nb_error *error) {
    nb_strings names = {0};
    bool ok = asked->loader->match(asked->target, &names, error);
    size_t fitting = 0;
    for (size_t i = 0; ok && i < names.count; i++) {
        bool fits = false;
        ok = add(subjects, names.items[i], asked, &fits, error);
        fitting += fits;
    }
    nb_strings_free(&names);
    return ok && fitting > 0;
}

const nb_subject *nb_subjects_runner(const nb_subjects *subjects) {
    for (size_t i = 0; i < subjects->count; i++)
        if (subjects->items[i].hooks.runner)
            return &subjects->items[i];
    return NULL;
}

static bool names_runner(const nb_subjects *subjects, const request *asked) {
    if (!subjects->calling.runner ||
        (subjects->from_project_file && nb_project_file_here_names(asked->target)))
        return false;
    nb_strings names = {0};
    const bool built_in =
        asked->loader->match && asked->loader->match(asked->target, &names, &(nb_error){""});
    nb_strings_free(&names);
    return !built_in;
}

static bool select_runner(nb_subjects *subjects, request asked, unsigned kinds, nb_error *error) {
    const nb_subject *const earlier = nb_subjects_runner(subjects);
    if (earlier && strcmp(earlier->argument, asked.target) != 0)
        return nb_fail(error,
                       "--runner is one subject, but both %s and %s would name it; give several "
                       "runners their names in needlebench.ini",
                       earlier->argument, asked.target);
    asked.loader = &nb_user_runner;
    asked.kinds = kinds;
    return add_file(subjects, &asked, error);
}

static bool select_item(nb_subjects *subjects, const char *item, nb_kind_filter kinds,
                        nb_error *error) {
    request asked = parse_item(item, kinds.favoured);
    if (names_runner(subjects, &asked)) {
        const bool added = select_runner(subjects, asked, kinds.taken, error);
        free(asked.target);
        return added;
    }
    const bool named = asked.loader->match != NULL;
    const bool own = subjects->from_project_file && is_for_project_file(&asked);
    bool ok = !own && named && kinds.favoured && select_names(subjects, &asked, error);
    asked.kinds = kinds.taken;
    ok = ok || (own     ? select_from_project_file(subjects, &asked, error)
                : named ? select_names(subjects, &asked, error)
                        : select_file(subjects, &asked, error));
    free(asked.target);
    return ok;
}

bool nb_catalog_select(nb_subjects *subjects, const char *selection, nb_kind_filter kinds,
                       nb_error *error) {
    nb_strings items = {0};
    if (!nb_file_exists(selection))
        nb_strings_split(&items, selection, ",");
    if (items.count == 0)
        nb_strings_add(&items, selection);
    bool ok = true;
    for (size_t i = 0; ok && i < items.count; i++)
        ok = select_item(subjects, items.items[i], kinds, error);
    nb_strings_free(&items);
    return ok;
}

nb_subjects nb_subjects_borrow(const nb_subjects *subjects, unsigned kinds) {
    nb_subjects chosen = {.items = nb_allocate(subjects->count, sizeof *chosen.items)};
    for (size_t i = 0; i < subjects->count; i++)
        if (kinds & NB_KIND_BIT(subjects->items[i].kind))
            chosen.items[chosen.count++] = subjects->items[i];
    return chosen;
}

void nb_subjects_free(nb_subjects *subjects) {
    for (size_t i = 0; i < subjects->count; i++)
        nb_subject_free(&subjects->items[i]);
    free(subjects->items);
    *subjects = (nb_subjects){0};
}
