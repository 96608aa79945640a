/* Two words, one above the other with their blocks fixed, and a line for each match. */
#ifndef TUI_WIDGETS_MATCH_LINES_H
#define TUI_WIDGETS_MATCH_LINES_H

#include "tui/widgets/canvas.h"

#include <fcidc/metric.h>

enum { MATCH_LINES_MAX_PITCH = 13, MATCH_LINES_MAX_ROWS = 24 };

typedef struct {
    const fcidc_alphabet *alphabet;
    const fcidc_blocks *words; /* two */
    const fcidc_match *matches;
    unsigned count;
    bool blocks;  /* tell message from redundancy, and mark the matches that cross */
    bool divided; /* a rule between the blocks, which no match crosses */
    unsigned cursor_side, cursor; /* a bit from 1, or 0 for none */
    int pitch;                    /* columns from one bit to the next */
    int rows;                     /* between the words; at least 2 */
    bool brackets;                /* name the blocks, on a row above and a row below */
} matched_pair;

int match_lines_width(const matched_pair *pair);
int match_lines_height(const matched_pair *pair);

/* Whether every match gets a line of its own. Otherwise each run of slanted matches has one letter
 * at both ends, a capital if it crosses the blocks, and a line if there is room. */
bool match_lines_fit(const matched_pair *pair);

/* A picture wider than the panel follows the cursor. A click on a bit flips it. */
void match_lines_draw(panel area, const matched_pair *pair);

#endif
