/* Drawing with ncurses, and the terminal modes that go with it. */
#ifndef TUI_TERMINAL_PAINTER_H
#define TUI_TERMINAL_PAINTER_H

#include "tui/terminal/terminal.h"

typedef struct painter painter;

fcidc_status painter_open(const terminal_options *options, painter **opened, fcidc_error *error);
void painter_close(painter *output);

/* Hand the terminal back to the shell, and take it over again. Either may be repeated. */
void painter_leave(painter *output);
void painter_enter(painter *output);

/* Adopts the terminal's present size, and forgets what it shows. */
void painter_refit(void);

void painter_set_theme(painter *output, theme chosen);
screen_traits painter_traits(const painter *output);
void painter_size(int *width, int *height);
void painter_show(painter *output, const screen *picture);

#endif
