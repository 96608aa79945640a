/* Tab completion. The script in cli/completion runs "fcidc --complete WORD...", and offers what
 * that prints. */
#ifndef CLI_ARGS_COMPLETE_H
#define CLI_ARGS_COMPLETE_H

#include "cli/args/request.h"

/* Prints the completions of the last of `words`, one a line. False if that word should be a file
 * name, which the shell completes by itself. */
bool complete_print(const command *commands, char *const *words, size_t count);

#endif
