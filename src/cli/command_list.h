/* The one list of commands, which is passed down to parsing, help and completion. */
#ifndef CLI_COMMAND_LIST_H
#define CLI_COMMAND_LIST_H

#include "cli/args/command.h"

extern const command command_list[];

#endif
