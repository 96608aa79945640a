/* The mark that a list is cut. */
#ifndef TUI_WIDGETS_SCROLLBAR_H
#define TUI_WIDGETS_SCROLLBAR_H

#include "tui/widgets/canvas.h"

/* `rows` shows a list of `count` lines from line `first` on, without its heading. If some are out
 * of sight, the last column of `rows` gets a bar, with ▴ or ▾ at each end where the list goes on.
 * Call it after drawing the lines, which should leave that column empty. */
void draw_scrollbar(panel rows, uint64_t first, uint64_t count);

#endif
