/* The whole screen: which panes are shown, and where. */
#ifndef TUI_DISPLAY_H
#define TUI_DISPLAY_H

#include "app/app.h"
#include "tui/widgets/canvas.h"

/* What the explorer needs of a screen. The canvas must outlive it. */
front_end display_front_end(canvas *sheet);

void display_draw(const app *self, canvas *sheet);

/* Turns a click into input. */
void display_click(app *self, canvas *sheet, int x, int y);

#endif
