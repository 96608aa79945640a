/* An alignment as two rows of bits and gaps, folded into bands if it is wide. */
#ifndef TUI_WIDGETS_GAPS_H
#define TUI_WIDGETS_GAPS_H

#include "tui/widgets/canvas.h"

#include <fcidc/metric.h>

typedef struct {
    const fcidc_alphabet *alphabet;
    const fcidc_blocks *words; /* two */
    const fcidc_alignment *alignment;
    const char *names[2];
    bool blocks; /* bracket the blocks, and mark the matches that cross them */
} gapped_pair;

/* Names a block: x or p above word 0, y or q below word 1. An end out of sight has no corner. */
void draw_block_bracket(panel span, unsigned side, bool message, bool begins, bool ends);

/* A or B; on DNA with a colon, so that it is not read as the word's first base. */
const char *word_name(const fcidc_alphabet *alphabet, unsigned side);

int gaps_columns(const gapped_pair *pair);

/* Returns the rows used. */
int gaps_draw(panel area, const gapped_pair *pair);

#endif
