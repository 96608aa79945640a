/* What the shell offers at Tab, from the tables of commands and options. */
#ifndef CLI_COMPLETE_H
#define CLI_COMPLETE_H

#include <stdbool.h>
#include <stddef.h>

/* Prints the completions of the last of `words`, one a line. False if a file name is due. */
bool complete_print(char *const *words, size_t count);

#endif
