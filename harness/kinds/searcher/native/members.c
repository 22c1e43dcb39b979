#include "harness/kinds/searcher/native/members.h"

#include <string.h>

bool nb_members_hold_string(const nb_functions *functions, const nb_parameter *record) {
    size_t strings = 0;
    for (size_t i = 0; i < functions->member_count; i++) {
        const nb_member *const member = &functions->members[i];
        if (strcmp(member->owner, record->record) != 0)
            continue;
        if (member->variable.type == NB_TYPE_CHARS && member->variable.is_char)
            strings++;
        else if (member->variable.type != NB_TYPE_NUMBER)
            return false;
    }
    return record->type == NB_TYPE_RECORD && record->depth <= 1 && strings == 1;
}

bool nb_members_hold_numbers(const nb_functions *functions, const nb_parameter *record) {
    size_t numbers = 0;
    for (size_t i = 0; i < functions->member_count; i++) {
        const nb_parameter *const member = &functions->members[i].variable;
        if (strcmp(functions->members[i].owner, record->record) != 0)
            continue;
        if (member->type != NB_TYPE_NUMBER && member->type != NB_TYPE_VECTOR &&
            !(member->type == NB_TYPE_INTS && member->is_array))
            return false;
        numbers++;
    }
    return record->type == NB_TYPE_RECORD && record->depth <= 1 && numbers > 0;
}

void nb_members_write(nb_buffer *out, const nb_functions *functions, const nb_parameter *record,
                      const char *variable, const char *string, const char *length, bool from_1) {
    nb_buffer_printf(out, "%s %s = {}", record->record, variable);
    for (size_t i = 0; i < functions->member_count; i++) {
        const nb_parameter *const member = &functions->members[i].variable;
        if (strcmp(functions->members[i].owner, record->record) != 0)
            continue;
        if (member->is_array)
            nb_buffer_printf(out, "; %s(%s.%s, %s, %s)", from_1 ? "nb_fill_from_1" : "nb_fill",
                             variable, member->name, string, length);
        else if (member->type == NB_TYPE_CHARS && from_1)
            nb_buffer_printf(out, "; %s.%s = nb_from_1(%s, %s)", variable, member->name, string,
                             length);
        else
            nb_buffer_printf(out, "; %s.%s = %s", variable, member->name,
                             member->type == NB_TYPE_CHARS ? string : length);
    }
}
