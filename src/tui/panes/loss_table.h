/* Codes side by side, each with its largest loss against the limit 2·min(k, r). */
#ifndef TUI_PANES_LOSS_TABLE_H
#define TUI_PANES_LOSS_TABLE_H

#include "tui/widgets/widgets.h"

/* `view` is by construction or by r. */
void loss_table_draw(const app *self, panel area, loss_view view);

#endif
