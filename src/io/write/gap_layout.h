/* An alignment as columns: each holds a match, or one symbol opposite a gap. The explorer and the
 * writers both draw from this. */
#ifndef IO_WRITE_GAP_LAYOUT_H
#define IO_WRITE_GAP_LAYOUT_H

#include <fcidc/sequence.h>

enum { GAP = -1, GAP_MAX_COLUMNS = 2 * FCIDC_MAX_LENGTH };

/* The order of the unmatched symbols between two matches. */
typedef enum {
    GAPS_BY_BLOCK, /* the message first, so that the blocks of both words line up where they can */
    GAPS_B_FIRST   /* as a path through the LCS table that goes across before it goes down */
} gap_order;

typedef struct {
    const fcidc_alphabet *alphabet;
    fcidc_blocks words[2];
    int count;
    int at[GAP_MAX_COLUMNS][2]; /* each word's position in each column, or GAP */
} gap_layout;

gap_layout gap_layout_of(const fcidc_alphabet *alphabet, const fcidc_blocks words[2],
                         const fcidc_alignment *alignment, gap_order order);

/* The symbol's letter, or '-'. */
char gap_symbol(const gap_layout *layout, int column, int side);

/* False for a gap. */
bool gap_in_redundancy(const gap_layout *layout, int column, int side);

typedef enum { LINK_NONE, LINK_WITHIN, LINK_ACROSS } link_kind;

/* Whether the column is a match, and if so whether it crosses the blocks. */
link_kind gap_link(const gap_layout *layout, int column);

/* A column of an alignment of long words, or many matches folded into one. */
typedef struct {
    size_t at[2]; /* each word's position; opposite a gap, that of its next symbol */
    bool has[2];
    size_t folded; /* 0 for an ordinary column */
} gap_column;

typedef struct {
    size_t context;    /* matches that stay at each end of a fold */
    size_t least;      /* fewer are not folded */
    size_t side, kept; /* no fold covers this position of that word; SIZE_MAX for none */
} gap_folding;

/* Visits the columns from left to right. */
void gap_walk(const fcidc_sequence_alignment *alignment, const size_t lengths[2],
              gap_folding folding, void (*visit)(void *user, gap_column column), void *user);

#endif
