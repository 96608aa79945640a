/* Align's second view: the LCS table in its four quadrants, with the path and the recurrence. */
#ifndef TUI_PANES_LCS_TABLE_H
#define TUI_PANES_LCS_TABLE_H

#include "app/views/pair.h"
#include "tui/widgets/canvas.h"

void lcs_table_draw(const app *self, panel area, const pair_view *pair);

#endif
