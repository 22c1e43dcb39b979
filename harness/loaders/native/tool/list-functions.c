/* list-functions OBJECT [FILE...] prints the listing that listing.h defines, from the DWARF of an
 * object file. A submission can put any bytes there with inline assembly, so libdw reads them in
 * this program, which runs in the sandbox, and never in the harness. For a project, the real paths
 * of the files whose functions are wanted are given. */
#include "harness/base/memory.h"
#include "harness/loaders/native/tool/types.h"

#include <dwarf.h>
#include <elfutils/libdwfl.h>
#include <stdio.h>
#include <string.h>

enum {
    DEEPEST_SCOPE = 16,
    MOST_MEMBERS = 4, /* of a parameter's record whose members are listed */
    MOST_RETURNED_MEMBERS = 8
};

typedef struct {
    const char *directory; /* where the compiler ran */
    char *const *paths;    /* those that were given, up to a NULL */
} own_files;

static const char *given_path(const char *file, char *const *paths) {
    char *const real = file ? realpath(file, NULL) : NULL;
    while (*paths && (!real || strcmp(*paths, real) != 0))
        paths++;
    free(real);
    return *paths;
}

/* A submission's files name themselves by #line with a relative path, and the system's headers have
 * absolute ones. NULL for the latter. */
static const char *own_file(Dwarf_Die *entry, const own_files *own) {
    const char *const file = dwarf_decl_file(entry);
    if (own->paths[0])
        return given_path(file, own->paths);
    const char *const directory = own->directory;
    const size_t length = strlen(directory);
    if (file && strncmp(file, directory, length) == 0 && file[length] == '/')
        return file + length + 1;
    return file && file[0] != '/' ? file : NULL;
}

/* The entry that lies in the namespace or class, where that of a definition may not. */
static Dwarf_Die declaration_of(Dwarf_Die *entry) {
    Dwarf_Die declaration = *entry;
    if (!nb_entry_follow(entry, DW_AT_specification, &declaration))
        nb_entry_follow(entry, DW_AT_abstract_origin, &declaration);
    return declaration;
}

static bool is_written(Dwarf_Die *entry) {
    return !dwarf_hasattr_integrate(entry, DW_AT_artificial);
}

static bool is_private(Dwarf_Die *member, Dwarf_Die *owner) {
    const Dwarf_Word access = nb_entry_number(member, DW_AT_accessibility);
    return access ? access != DW_ACCESS_public : dwarf_tag(owner) == DW_TAG_class_type;
}

static void print_function(Dwarf_Die *function, const char *name, const char *scope,
                           Dwarf_Die *parent) {
    const bool member = nb_entry_is_record(parent);
    const size_t length = strcspn(name, "<");
    const char *const owner = member ? dwarf_diename(parent) : "";
    const bool constructor = strcspn(owner, "<") == length && strncmp(owner, name, length) == 0;
    printf("\t%s\t-%s%s%s%s", scope[0] ? scope : "-", member ? "m" : "", constructor ? "c" : "",
           member && !dwarf_hasattr_integrate(function, DW_AT_object_pointer) ? "s" : "",
           member && is_private(function, parent) ? "p" : "");
    /* A template's arguments are left for the compiler to deduce again. */
    char *const plain = nb_format("%.*s", (int)length, name);
    nb_print_value(function, plain);
    free(plain);
    Dwarf_Die child;
    for (int end = dwarf_child(function, &child); end == 0; end = dwarf_siblingof(&child, &child))
        if (dwarf_tag(&child) == DW_TAG_formal_parameter && is_written(&child))
            nb_print_value(&child, dwarf_diename(&child));
}

static bool is_small_and_public(Dwarf_Die *record, size_t most) {
    size_t count = 0;
    Dwarf_Die child;
    for (int end = dwarf_child(record, &child); end == 0; end = dwarf_siblingof(&child, &child))
        if (dwarf_tag(&child) == DW_TAG_member && (++count > most || is_private(&child, record)))
            return false;
    return true;
}

/* The members get the function's place, since their own may be in a header of the course. */
static void print_members(Dwarf_Die *value, size_t most, const char *file, int line) {
    static nb_strings listed;
    nb_buffer spelling = {0};
    Dwarf_Die record;
    if (nb_entry_record(value, &record, &spelling) && is_small_and_public(&record, most) &&
        !nb_strings_contain(&listed, nb_buffer_string(&spelling))) {
        nb_strings_add(&listed, nb_buffer_string(&spelling));
        Dwarf_Die child;
        for (int end = dwarf_child(&record, &child); end == 0;
             end = dwarf_siblingof(&child, &child)) {
            if (dwarf_tag(&child) != DW_TAG_member)
                continue;
            printf("member\t%s\t%d\t%s\t-", file, line, nb_buffer_string(&spelling));
            nb_print_value(&child, dwarf_diename(&child));
            putchar('\n');
        }
    }
    nb_buffer_free(&spelling);
}

static bool returns_record(Dwarf_Die *function) {
    Dwarf_Die type;
    Dwarf_Die plain;
    return nb_entry_follow(function, DW_AT_type, &type) && dwarf_peel_type(&type, &plain) == 0 &&
           nb_entry_is_record(&plain);
}

static bool is_constant(Dwarf_Die *variable) {
    Dwarf_Die type;
    return nb_entry_follow(variable, DW_AT_type, &type) && dwarf_tag(&type) == DW_TAG_const_type;
}

static bool has_plain_name(const char *name) {
    static const char word[] = "operator";
    const size_t length = sizeof word - 1;
    return name && name[0] != '~' &&
           (strncmp(name, word, length) != 0 || !strchr(" ()[]<>=!+-*/%&|^~,\"", name[length]));
}

static void print_entry(Dwarf_Die *entry, bool function, const own_files *own) {
    const char *const file = own_file(entry, own);
    const char *const name = dwarf_diename(entry);
    int line = 0;
    if (!file || !has_plain_name(name) || !is_written(entry) || dwarf_decl_line(entry, &line) != 0)
        return;
    Dwarf_Die declaration = declaration_of(entry);
    Dwarf_Die parent;
    nb_buffer scope = {0};
    if (nb_entry_scope(&declaration, &scope, &parent) &&
        (function || (!nb_entry_is_record(&parent) && !is_constant(entry)))) {
        printf("%s\t%s\t%d", function ? "function" : "global", file, line);
        if (function) {
            print_function(entry, name, nb_buffer_string(&scope), &parent);
        } else {
            nb_buffer_add_string(&scope, name);
            printf("\t-\t-");
            nb_print_value(entry, nb_buffer_string(&scope));
        }
        putchar('\n');
        Dwarf_Die child;
        for (int end = dwarf_child(entry, &child); end == 0; end = dwarf_siblingof(&child, &child))
            if (dwarf_tag(&child) == DW_TAG_formal_parameter && is_written(&child))
                print_members(&child, MOST_MEMBERS, file, line);
        if (function && returns_record(entry))
            print_members(entry, MOST_RETURNED_MEMBERS, file, line);
    }
    nb_buffer_free(&scope);
}

static void print_scope(Dwarf_Die *scope, const own_files *own, size_t depth) {
    Dwarf_Die entry;
    for (int end = dwarf_child(scope, &entry); end == 0; end = dwarf_siblingof(&entry, &entry)) {
        const int tag = dwarf_tag(&entry);
        if (tag == DW_TAG_subprogram &&
            (dwarf_hasattr(&entry, DW_AT_low_pc) || dwarf_hasattr(&entry, DW_AT_ranges)))
            print_entry(&entry, true, own);
        else if (tag == DW_TAG_variable && dwarf_hasattr(&entry, DW_AT_location))
            print_entry(&entry, false, own);
        else if ((tag == DW_TAG_namespace || nb_entry_is_record(&entry)) && depth < DEEPEST_SCOPE)
            print_scope(&entry, own, depth + 1);
    }
}

int main(int argc, char **argv) {
    /* libdwfl applies the relocations that a linker has not. This way of finding further debugging
     * information needs a build ID, which an object lacks. */
    static const Dwfl_Callbacks callbacks = {.find_debuginfo = dwfl_build_id_find_debuginfo,
                                             .section_address = dwfl_offline_section_address};
    Dwfl *const session = argc >= 2 ? dwfl_begin(&callbacks) : NULL;
    if (!session || !dwfl_report_offline(session, "", argv[1], -1) ||
        dwfl_report_end(session, NULL, NULL) != 0)
        return 2;
    Dwarf_Addr bias = 0;
    for (Dwarf_Die *unit = NULL; (unit = dwfl_nextcu(session, unit, &bias));) {
        Dwarf_Attribute found;
        const char *const directory = dwarf_formstring(dwarf_attr(unit, DW_AT_comp_dir, &found));
        print_scope(unit, &(own_files){directory ? directory : ".", argv + 2}, 0);
    }
    dwfl_end(session);
    return fflush(stdout) == 0 ? 0 : 2;
}
