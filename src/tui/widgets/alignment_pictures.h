/* The two pictures of an alignment: with gaps (gaps.c), and with lines (match_lines.c). */
#ifndef TUI_WIDGETS_ALIGNMENT_PICTURES_H
#define TUI_WIDGETS_ALIGNMENT_PICTURES_H

#include "io/write/aligned_pair.h"
#include "tui/widgets/canvas.h"

#include <fcidc/metric.h>

/* With gaps: two rows of symbols and gaps. If they are too wide, they wrap; each stretch of
 * the two rows, with its marks, is a band. */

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

/* With lines: two words, one above the other with their blocks fixed, and a line for each match. */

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
