/* The two lines under the heatmap: the formula of the entry at the cursor, and what it means. */
#ifndef TUI_PANES_MATRIX_ENTRY_H
#define TUI_PANES_MATRIX_ENTRY_H

#include "app/views/heat_layout.h"
#include "tui/widgets/widgets.h"

void draw_matrix_entry(const app *self, panel lines, const heat_layout *layout);

#endif
