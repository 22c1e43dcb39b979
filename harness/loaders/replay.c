#include "harness/loaders/replay.h"

#include "harness/base/escape.h"
#include "harness/base/memory.h"

#include <ctype.h>

void nb_start_replay(nb_buffer *out, const char *command, const nb_subject *subject) {
    nb_buffer_printf(out, "needlebench %s %s", command, subject->argument[0] == '-' ? "./" : "");
    nb_escape_shell(out, subject->argument);
    if (subject->building_flags)
        nb_buffer_add_string(out, subject->building_flags);
    if (subject->calling_flags)
        nb_buffer_add_string(out, subject->calling_flags);
}

void nb_add_bytes_flag(nb_buffer *out, const char *role, nb_bytes bytes) {
    bool plain = true;
    for (size_t i = 0; i < bytes.length; i++)
        plain = plain && isalnum(bytes.data[i]);
    nb_buffer_printf(out, " --%s%s %s", role, plain ? "" : "-hex", bytes.length == 0 ? "''" : "");
    if (plain)
        nb_buffer_add(out, bytes.data, bytes.length);
    else
        nb_hex_encode(out, bytes);
}

void nb_add_limit_flags(nb_buffer *out, nb_conditions conditions, double default_seconds) {
    if (conditions.seconds != default_seconds)
        nb_buffer_printf(out, " --timeout %g", conditions.seconds);
    if (conditions.memory != NB_DEFAULT_MEMORY) {
        nb_buffer_add_string(out, " --memory-limit ");
        nb_size_format(out, conditions.memory);
    }
    if (conditions.zeroed_heap)
        nb_buffer_add_string(out, " --zeroed-heap");
}

char *nb_replay_of_finding(const nb_row_head *head, const nb_subject *subject,
                           nb_conditions conditions, const char *flags) {
    nb_buffer command = {0};
    if (nb_is_finding(head) && subject->availability.status == NB_STATUS_OK) {
        nb_start_replay(&command, nb_row_type_name(head->type), subject);
        nb_buffer_printf(&command, " %s%s", head->input, flags);
        nb_add_limit_flags(&command, conditions, NB_DEFAULT_SECONDS);
    }
    char *const text = nb_copy_string(nb_buffer_string(&command));
    nb_buffer_free(&command);
    return text;
}
