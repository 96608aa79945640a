/* Drawing with ncurses, and the terminal modes that go with it. */
#ifndef TUI_TERMINAL_DISPLAY_H
#define TUI_TERMINAL_DISPLAY_H

#include "tui/terminal/terminal.h"

typedef struct display display;

fcidc_status display_open(const terminal_options *options, display **opened, fcidc_error *error);
void display_close(display *output);

/* Hand the terminal back to the shell, and take it over again. Either may be repeated. */
void display_leave(display *output);
void display_enter(display *output);

/* Adopts the terminal's present size, and forgets what it shows. */
void display_refit(void);

screen_traits display_traits(const display *output);
void display_size(int *width, int *height);
void display_show(display *output, const screen *picture);

#endif
