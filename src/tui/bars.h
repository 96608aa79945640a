/* What stands round the panes: title, tabs, caption, notices and the key bar. */
#ifndef TUI_BARS_H
#define TUI_BARS_H

#include "tui/widgets/widgets.h"

void draw_title(const app *self, panel line);
void draw_tabs(const app *self, panel line, bool ruled);

/* The rows that the lesson's caption takes at this width; 0 without one. */
int caption_height(const app *self, panel area);
void draw_caption(const app *self, panel area);

/* The last line of the screen, and above it whatever must be told or asked. */
void draw_foot(const app *self, panel whole);

/* The rows that the notice or the question needs, with its rule. */
int note_height(const app *self, panel area);

#endif
