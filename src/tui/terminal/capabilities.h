/* What the user's terminal can do, going by TERM and the locale. */
#ifndef TUI_TERMINAL_CAPABILITIES_H
#define TUI_TERMINAL_CAPABILITIES_H

#include <fcidc/base.h>

typedef struct {
    const char *entry; /* the terminfo entry to use: TERM, or a stand-in for an unknown one */
    bool unicode;
    bool mouse;
} capabilities;

fcidc_status capabilities_find(capabilities *found, fcidc_error *error);

/* Once ncurses has started: `first`, then the bytes that give the screen back to the shell. Valid
 * until the next call. */
const char *capabilities_reset(const char *first);

#endif
