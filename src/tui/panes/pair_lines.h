/* Align's first view: the blocks aligned apart, and the whole words aligned together. */
#ifndef TUI_PANES_PAIR_LINES_H
#define TUI_PANES_PAIR_LINES_H

#include "app/views/pair.h"
#include "tui/widgets/widgets.h"

/* The columns in which the pictures stand side by side at ease. */
int pair_lines_width(const pair_view *pair);

void pair_lines_draw(const app *self, panel area, const pair_view *pair);

#endif
