/* The panes and overlays. They draw the state and its results, and do no mathematics. */
#ifndef TUI_PANES_PANES_H
#define TUI_PANES_PANES_H

#include "tui/widgets/widgets.h"

typedef void pane_drawer(const app *self, panel area);

/* Tells how much the pane would have room for, and returns the rows of its list. */
typedef int pane_measurer(const app *self, panel area, viewport *view);

pane_drawer setup_draw, matrix_draw, build_draw, align_draw, channel_draw, bounds_draw, claims_draw,
    help_draw, lessons_draw;
pane_measurer matrix_measure, build_measure, channel_measure;

/* Views within those panes. */
pane_drawer classes_draw, balls_draw, plot_draw;

#endif
