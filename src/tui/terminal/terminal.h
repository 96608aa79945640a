/* The real terminal: opening it, showing a screen, and waiting for keys, clicks and signals. Only
 * this folder uses ncurses or catches the explorer's signals. One terminal can be open at a time.
 */
#ifndef TUI_TERMINAL_H
#define TUI_TERMINAL_H

#include "app/input/keys.h"
#include "app/state/settings.h"
#include "tui/screen.h"

#include <fcidc/base.h>

typedef struct terminal terminal;

typedef struct {
    theme colours;
    bool ascii;
    bool mouse;
    bool may_suspend; /* on Ctrl-Z; a restricted user has no shell to go back to */
} terminal_options;

fcidc_status terminal_open(const terminal_options *options, terminal **opened, fcidc_error *error);

/* Leaves the terminal as it was found. */
void terminal_close(terminal *term);

/* Writes only what differs from the screen shown before. */
void terminal_show(terminal *term, const screen *picture);

typedef enum {
    EVENT_KEY,
    EVENT_PASTE,
    EVENT_CLICK,
    EVENT_WHEEL_UP,
    EVENT_WHEEL_DOWN,
    EVENT_REDRAW, /* resized, continued after Ctrl-Z, or Ctrl-L */
    EVENT_WAKE,   /* a descriptor given to terminal_wait can be read */
    EVENT_TIMEOUT,
    EVENT_TERMINATED /* by Ctrl-C, a signal, or the loss of the terminal */
} event_kind;

typedef struct {
    event_kind kind;
    key_code key;
    const char *pasted; /* UTF-8, valid until the next wait */
    int x, y;
    int signal_number; /* what terminated it; SIGHUP for a lost terminal */
} terminal_event;

enum { TERMINAL_WAKE_DESCRIPTORS = 3 };

/* Sleeps until something happens, for ever if `timeout_ms` is negative. Input comes before a wake.
 * An unknown escape sequence is swallowed whole. */
terminal_event terminal_wait(terminal *term, const int wake[TERMINAL_WAKE_DESCRIPTORS],
                             int timeout_ms);

#endif
