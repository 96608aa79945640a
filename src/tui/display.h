/* The whole screen: which panes are shown, and where. */
#ifndef TUI_DISPLAY_H
#define TUI_DISPLAY_H

#include "app/app.h"
#include "tui/widgets/canvas.h"

/* What the explorer needs of a screen. The canvas must outlive it. */
front_end display_front_end(canvas *surface);

void display_draw(const app *self, canvas *surface);
/* How many rows of that drawing are the title, the tabs and the panes. */
int display_rows_above_caption(const app *self, canvas *surface);

/* Turns a click into input. */
void display_click(app *self, canvas *surface, int x, int y);

/* The same for a notch of the wheel, which moves in what is under the pointer. */
void display_wheel(app *self, canvas *surface, int x, int y, bool up);

#endif
