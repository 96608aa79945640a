/* An alignment of long words in bands. What does not fit is folded where the words are equal, and
 * then scrolls with the cursor. */
#ifndef TUI_WIDGETS_LONG_GAPS_H
#define TUI_WIDGETS_LONG_GAPS_H

#include "app/state/long_word.h"
#include "tui/widgets/canvas.h"

enum { LONG_GAPS_BAND = 5 }; /* rows */

typedef struct {
    const long_word *words; /* two */
    const char *names[2];
    bool blocks; /* align by the blocks, and mark the matches that cross them */
    /* The cursor's word, and its place from 1, which may be just past the end; 0 hides it. */
    unsigned side, cursor;
    /* A click on a symbol gives this command and its place, counted from `first_place`. */
    const char *clicks[2];
    unsigned first_place;
} long_gapped_pair;

/* Returns the rows used, among them one that explains any folds. */
int long_gaps_draw(panel area, const long_gapped_pair *pair);

#endif
