/* The lesson's caption: under the panes, or on a large screen beside the one that it describes. */
#ifndef TUI_CAPTION_H
#define TUI_CAPTION_H

#include "tui/widgets/widgets.h"

/* The columns that it takes from `area` if it stands at the side, and the rows if it stands below.
 * The other is 0, as both are without a lesson. */
int caption_width(const app *self, panel area);
int caption_height(const app *self, panel area);

void draw_caption_below(const app *self, panel area);
void draw_caption_beside(const app *self, panel area);

#endif
