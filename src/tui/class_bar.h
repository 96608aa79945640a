/* What a class adds to the screen: a last line, and the answers under a question. */
#ifndef TUI_CLASS_BAR_H
#define TUI_CLASS_BAR_H

#include "tui/widgets/widgets.h"

/* 0 outside a class. */
int class_bar_height(const app *self);
void draw_class_bar(const app *self, panel line);

/* What follows the caption of a question: how to answer, or the tally. */
void flow_class_question(const class_state *class, flow *text, bool roomy);

#endif
