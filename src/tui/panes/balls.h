/* Channel's second view: D_t, I_t and the ball of a word, side by side. */
#ifndef TUI_PANES_BALLS_H
#define TUI_PANES_BALLS_H

#include "tui/widgets/widgets.h"

void balls_draw(const app *self, panel area);

#endif
