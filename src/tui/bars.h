/* What stands round the panes: the title, the tabs, notices, the key bar and a class's bar. */
#ifndef TUI_BARS_H
#define TUI_BARS_H

#include "tui/widgets/widgets.h"

void draw_title(const app *self, panel line);
void draw_tabs(const app *self, panel line, bool ruled);

/* The last line of the screen, and above it whatever must be told or asked. */
void draw_foot(const app *self, panel whole);

/* The rows that the notice or the question needs, with its rule. */
int note_height(const app *self, panel area);

/* The line that a class adds under all the rest. Its height is 0 outside a class. */
int class_bar_height(const app *self);
void draw_class_bar(const app *self, panel line);

#endif
