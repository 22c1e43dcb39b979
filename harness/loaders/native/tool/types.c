#include "harness/loaders/native/tool/types.h"

#include "harness/loaders/native/functions.h"

#include <dwarf.h>
#include <stdio.h>
#include <string.h>

enum {
    LONGEST_CHAIN = 64 /* of typedefs, qualifiers and pointers; a forged one may be a circle */
};

bool nb_entry_follow(Dwarf_Die *entry, unsigned attribute, Dwarf_Die *target) {
    Dwarf_Attribute found;
    return dwarf_formref_die(dwarf_attr_integrate(entry, attribute, &found), target) != NULL;
}

Dwarf_Word nb_entry_number(Dwarf_Die *entry, unsigned attribute) {
    Dwarf_Attribute found;
    Dwarf_Word number = 0;
    return dwarf_formudata(dwarf_attr_integrate(entry, attribute, &found), &number) == 0 ? number
                                                                                         : 0;
}

bool nb_entry_is_record(Dwarf_Die *entry) {
    const int tag = dwarf_tag(entry);
    return tag == DW_TAG_structure_type || tag == DW_TAG_class_type || tag == DW_TAG_union_type;
}

/* An entry has no link to its parent, but lies after it and before the parent's next sibling. */
static bool child_toward(Dwarf_Die *parent, Dwarf_Off offset, Dwarf_Die *child) {
    if (dwarf_child(parent, child) != 0)
        return false;
    for (Dwarf_Die next; dwarf_siblingof(child, &next) == 0 && dwarf_dieoffset(&next) <= offset;)
        *child = next;
    return true;
}

bool nb_entry_scope(Dwarf_Die *entry, nb_buffer *scope, Dwarf_Die *parent) {
    const Dwarf_Off offset = dwarf_dieoffset(entry);
    if (!dwarf_diecu(entry, parent, NULL, NULL))
        return false;
    for (Dwarf_Die child; child_toward(parent, offset, &child); *parent = child) {
        if (dwarf_dieoffset(&child) == offset)
            return true;
        const char *const name = dwarf_diename(&child);
        if (dwarf_tag(&child) != DW_TAG_namespace && !(name && nb_entry_is_record(&child)))
            return false;
        if (name)
            nb_buffer_printf(scope, "%s::", name);
    }
    return false;
}

/* A type without its typedefs, qualifiers and pointers. */
typedef struct {
    Dwarf_Die base;
    const char *alias;    /* the innermost typedef, or NULL */
    unsigned alias_depth; /* how many pointers lie outside that */
    unsigned depth;
    bool is_void, by_reference, is_array;
} peeled;

static unsigned bounds_of(Dwarf_Die *array) {
    unsigned count = 0;
    Dwarf_Die bound;
    for (int end = dwarf_child(array, &bound); end == 0; end = dwarf_siblingof(&bound, &bound))
        count++;
    return count;
}

static peeled peel(Dwarf_Die *entry) {
    peeled type = {.base = *entry};
    for (size_t i = 0; i < LONGEST_CHAIN; i++) {
        Dwarf_Die outer = type.base;
        if (!nb_entry_follow(&outer, DW_AT_type, &type.base)) {
            type.is_void = true;
            break;
        }
        const int tag = dwarf_tag(&type.base);
        if (tag == DW_TAG_typedef) {
            type.alias = dwarf_diename(&type.base);
            type.alias_depth = type.depth;
        } else if (tag == DW_TAG_pointer_type) {
            type.depth++;
        } else if (tag == DW_TAG_array_type) {
            type.is_array = type.is_array || type.depth == 0;
            type.depth += bounds_of(&type.base);
        } else if (tag == DW_TAG_reference_type || tag == DW_TAG_rvalue_reference_type) {
            type.by_reference = true;
        } else if (tag != DW_TAG_const_type && tag != DW_TAG_volatile_type &&
                   tag != DW_TAG_restrict_type && tag != DW_TAG_atomic_type) {
            break;
        }
    }
    return type;
}

static bool starts(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

static bool is_c(Dwarf_Die *entry) {
    Dwarf_Die unit;
    const int language = dwarf_diecu(entry, &unit, NULL, NULL) ? dwarf_srclang(&unit) : -1;
    return language == DW_LANG_C89 || language == DW_LANG_C99 || language == DW_LANG_C11 ||
           language == DW_LANG_C;
}

/* Appends nothing if the record has no name that code could use. */
static void spell_record(peeled *type, nb_buffer *spelling) {
    const char *const name = dwarf_diename(&type->base);
    Dwarf_Die parent;
    if (!name && type->alias && type->depth - type->alias_depth <= 1)
        nb_buffer_printf(spelling, type->depth == type->alias_depth ? "%s" : "__typeof__(*(%s)0)",
                         type->alias);
    else if (name && is_c(&type->base))
        nb_buffer_printf(spelling, "%s %s",
                         dwarf_tag(&type->base) == DW_TAG_union_type ? "union" : "struct", name);
    else if (name && nb_entry_scope(&type->base, spelling, &parent))
        nb_buffer_add_string(spelling, name);
    else
        nb_buffer_truncate(spelling, 0);
}

bool nb_entry_record(Dwarf_Die *entry, Dwarf_Die *record, nb_buffer *spelling) {
    peeled type = peel(entry);
    if (type.is_void || !nb_entry_is_record(&type.base))
        return false;
    *record = type.base;
    spell_record(&type, spelling);
    return spelling->length > 0;
}

/* From the name of a type, or of a template whose first argument is that type. */
static void classify_integer(const char *name, nb_parameter *value) {
    const size_t length = strcspn(name, ",");
    value->is_unsigned = memmem(name, length, "unsigned", strlen("unsigned")) != NULL;
    value->is_long_long = memmem(name, length, "long long", strlen("long long")) != NULL;
}

static void classify_record(peeled *type, nb_parameter *value) {
    nb_buffer spelling = {0};
    nb_buffer_add_string(&spelling, "");
    spell_record(type, &spelling);
    const char *const name =
        starts(nb_buffer_string(&spelling), "std::") ? dwarf_diename(&type->base) : NULL;
    nb_type library = NB_TYPE_OTHER;
    if (name && starts(name, "basic_string<char,")) {
        library = NB_TYPE_STRING;
    } else if (name && starts(name, "basic_string_view<char,")) {
        library = NB_TYPE_VIEW;
    } else if (name && starts(name, "vector<char,")) {
        library = NB_TYPE_CHAR_VECTOR;
    } else if (name && starts(name, "vector<")) {
        library = NB_TYPE_VECTOR;
        classify_integer(name, value);
        value->wide = starts(name, "vector<long") || starts(name, "vector<unsigned long");
        value->of_strings = starts(name, "vector<std::__cxx11::basic_string<char,") ||
                            starts(name, "vector<std::basic_string<char,");
    }
    if (library != NB_TYPE_OTHER) {
        value->type = type->depth == 0 ? library : NB_TYPE_OTHER;
    } else if (spelling.length > 0 && spelling.length < sizeof value->record) {
        value->type = NB_TYPE_RECORD;
        memcpy(value->record, spelling.data, spelling.length);
    }
    nb_buffer_free(&spelling);
}

static void classify_number(peeled *type, nb_parameter *value) {
    const Dwarf_Word encoding = nb_entry_number(&type->base, DW_AT_encoding);
    value->is_bool = encoding == DW_ATE_boolean;
    value->is_char = encoding == DW_ATE_signed_char || encoding == DW_ATE_unsigned_char;
    value->wide = encoding != DW_ATE_float && dwarf_bytesize(&type->base) == sizeof(size_t);
    const char *const name = dwarf_diename(&type->base);
    classify_integer(name ? name : "", value);
    if (type->depth == 1)
        value->type = value->is_char ? NB_TYPE_CHARS : NB_TYPE_INTS;
    else if (type->depth == 0 && !value->is_char)
        value->type = NB_TYPE_NUMBER;
}

void nb_print_value(Dwarf_Die *entry, const char *name) {
    peeled type = peel(entry);
    nb_parameter value = {.type = NB_TYPE_OTHER};
    const int tag = type.is_void ? 0 : dwarf_tag(&type.base);
    if (type.is_void && type.depth <= 1)
        value.type = type.depth == 0 ? NB_TYPE_VOID : NB_TYPE_CHARS;
    else if (tag == DW_TAG_base_type || tag == DW_TAG_enumeration_type)
        classify_number(&type, &value);
    else if (!type.is_void && nb_entry_is_record(&type.base))
        classify_record(&type, &value);
    printf("\t%s\t%d\t%u\t-%s%s%s%s%s%s%s%s\t%s", name ? name : "-", (int)value.type, type.depth,
           type.by_reference ? "r" : "", value.wide ? "w" : "", value.is_bool ? "b" : "",
           value.is_char ? "c" : "", type.is_array ? "a" : "", value.of_strings ? "s" : "",
           value.is_unsigned ? "u" : "", value.is_long_long ? "l" : "",
           value.record[0] ? value.record : "-");
}
