/* Build, for a code that is not greedy: by classes in three stages, or else whole. */
#ifndef TUI_PANES_CLASSES_H
#define TUI_PANES_CLASSES_H

#include "tui/widgets/widgets.h"

void classes_draw(const app *self, panel area);

#endif
