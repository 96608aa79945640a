/* Bounds as k or t grows: a plot, with its numbers under it. */
#ifndef TUI_PANES_PLOT_H
#define TUI_PANES_PLOT_H

#include "tui/widgets/widgets.h"

void plot_draw(const app *self, panel area);

#endif
