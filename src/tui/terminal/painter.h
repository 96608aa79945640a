/* Drawing on the terminal with ncurses, and the terminal modes that go with it. */
#ifndef TUI_TERMINAL_PAINTER_H
#define TUI_TERMINAL_PAINTER_H

#include "tui/terminal/terminal.h"

/* Sets the locale, and tells whether it can show Unicode. Needs no terminal. */
bool painter_adopt_locale(void);

/* These need an open terminal. The traits may change with the theme. */
void painter_set_theme(theme chosen);
screen_traits painter_traits(void);
void painter_size(int *width, int *height);

/* The rest is for terminal.c. */

fcidc_status painter_open(const terminal_options *options, fcidc_error *error);
void painter_close(void);

/* Hand the terminal back to the shell, and take it over again. Either may be repeated. */
void painter_leave(void);
void painter_enter(void);

/* Adopts the terminal's current size, and makes the next painter_show write every cell. */
void painter_refit(void);

void painter_show(const screen *picture);

#endif
