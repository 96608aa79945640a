/* What the shell offers at Tab, from the lists of commands and options. */
#ifndef CLI_ARGS_COMPLETE_H
#define CLI_ARGS_COMPLETE_H

#include "cli/args/request.h"

/* Prints the completions of the last of `words`, one a line. False if a file name is due. */
bool complete_print(const command *commands, char *const *words, size_t count);

#endif
