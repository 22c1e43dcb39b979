/* --help, made from the commands' own tables. */
#pragma once

#include "harness/cli/command.h"

void nb_help_overview(nb_buffer *out, const nb_command *const *commands, size_t count);
void nb_help_command(nb_buffer *out, const nb_command *command);
