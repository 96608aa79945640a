/* The colours and emphasis of each role and shade. Plain data, free of ncurses. */
#ifndef TUI_TERMINAL_THEME_H
#define TUI_TERMINAL_THEME_H

#include "app/state/settings.h"
#include "tui/screen.h"

enum { OWN_COLOUR = -1 }; /* the terminal's own foreground or background */
enum { BOLD = 1, UNDERLINED = 2, REVERSED = 4 };

typedef struct {
    short ink, paper; /* foreground and background, as numbers in xterm's palette */
    uint8_t emphasis;
} style;

/* On a terminal with this many colours. */
style theme_role_style(theme chosen, int colours, role part);

/* For 256 colours; see screen_cell for what the two shades mean. */
style theme_shade_style(theme chosen, unsigned ink, unsigned paper);

#endif
