/* An alignment as two rows of symbols and gaps, wrapped into bands if it is wide. */
#ifndef TUI_WIDGETS_GAPS_H
#define TUI_WIDGETS_GAPS_H

#include "io/write/aligned_pair.h"
#include "tui/widgets/canvas.h"

enum { GAPS_BAND = 5 }; /* rows in a band, with the two for brackets */

typedef struct {
    const aligned_pair *pair;
    const char *names[2];
    /* Bracket the blocks of both words, and mark the matches that cross them. Without it, only a
     * word that has both blocks gets brackets. */
    bool blocks;
    /* For long words: number the bands and highlight the gaps. If the bands do not fit the panel,
     * fold long runs of matches, and then scroll to the cursor or to the first gap. */
    bool folds;
    /* The cursor's word, and its place from 1, which may be just past the end; 0 hides it. */
    unsigned side, cursor;
    /* Optional: a click on a symbol gives this command and its place, from `first_place` on. */
    const char *clicks[2];
    unsigned first_place;
} gap_view;

/* Names a block: x or p above word 0, y or q below word 1. An end out of sight has no corner. */
void draw_block_bracket(panel span, unsigned side, bool message, bool begins, bool ends);

/* A or B; on DNA with a colon, so that it is not read as the word's first base. */
const char *word_name(const fcidc_alphabet *alphabet, unsigned side);

/* The number of columns, if none is folded. */
int gaps_columns(const aligned_pair *pair);

/* Returns the rows used, among them one that explains any folds. */
int gaps_draw(panel area, const gap_view *view);

#endif
