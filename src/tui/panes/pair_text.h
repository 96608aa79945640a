/* What Align says of a pair in words and numbers, whichever picture it shows. */
#ifndef TUI_PANES_PAIR_TEXT_H
#define TUI_PANES_PAIR_TEXT_H

#include "app/views/pair.h"
#include "tui/widgets/widgets.h"

/* One row: whether the words are a copy, and the keys of the bit cursor. False if neither holds. */
bool pair_text_editing(const app *self, panel line, const pair_view *pair);

/* Two rows. */
void pair_text_words(const app *self, panel area, const pair_view *pair);

/* Returns the rows used: four if it is `roomy` and the words have blocks, else one. */
int pair_text_sum(panel area, const pair_view *pair, bool roomy);

/* `mark` is how the picture shows a cross-block match. */
void pair_text_explain(const app *self, panel area, const pair_view *pair, const char *mark);

#endif
