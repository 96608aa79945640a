/* Two words of any length with an optimal alignment, in the one form that the writers and the
 * explorer display. A walk turns it into columns, each a match or a symbol opposite a gap:
 *
 *     A  0 1 1 - 0        gap_walk walk = {&pair};
 *        |   |   |        for (gap_column column; gap_next(&walk, &column);) { ... }
 *     B  0 - 1 0 0
 *
 * Under substitutions there are no gaps, and a column that is no match has two different symbols.
 * Side 0 is word A, and side 1 is word B. Positions count from 0. */
#ifndef IO_WRITE_ALIGNED_PAIR_H
#define IO_WRITE_ALIGNED_PAIR_H

#include <fcidc/sequence.h>

typedef struct {
    char *letters;
    unsigned length, split; /* the message is the first `split` letters; the rest is redundancy */
} aligned_word;

typedef struct {
    const fcidc_alphabet *alphabet;
    aligned_word words[2];
    fcidc_match_run *runs; /* the matches, left to right */
    size_t run_count;
    char *common; /* the matched letters */
    /* Its distances and numbers of matches are always set. Its `count`, `matches` and `common`, and
     * `blocks` below, are set only for a short pair, and are otherwise zero. */
    fcidc_alignment alignment;
    fcidc_blocks blocks[2];
} aligned_pair;

/* Aligns two words, and keeps a copy of them. With an `index`, words that fit a fcidc_word make a
 * short pair: their optimal alignments are counted, and that one is chosen, modulo the count.
 * Any others get the one of fcidc_sequence_align. Under substitutions a pair is always short,
 * and longer words are FCIDC_NOT_APPLICABLE. On failure there is nothing to free. */
fcidc_status aligned_pair_find(const fcidc_alphabet *alphabet, const fcidc_sequence words[2],
                               const size_t splits[2], const uint64_t *index,
                               const fcidc_control *control, aligned_pair *pair,
                               fcidc_error *error);
/* Harmless on a zeroed pair. */
void aligned_pair_free(aligned_pair *pair);

bool aligned_pair_is_short(const aligned_pair *pair);
/* Whether each place is compared only with itself, as under substitutions. */
bool aligned_pair_is_straight(const aligned_pair *pair);

/* Whether a match of position `a` of A with position `b` of B joins a message to a redundancy. */
bool aligned_pair_crosses(const aligned_pair *pair, size_t a, size_t b);

typedef enum { LINK_NONE, LINK_WITHIN, LINK_ACROSS } link_kind;

typedef struct {
    size_t at[2];    /* each word's position; at a gap, that of its next symbol */
    bool has[2];     /* false at a gap */
    char letters[2]; /* '-' at a gap */
    link_kind link;  /* no match, a match within the blocks, or one across them */
    size_t folded;   /* if not 0, this column stands for so many matches, from `at` on */
    bool differs;    /* a substitution: both words have a symbol, and `link` is LINK_NONE */
} gap_column;

/* Folding replaces the middle of a long run of matches by one column. */
typedef struct {
    size_t context;      /* matches that stay at each end of a fold; 0 for no folding */
    size_t least;        /* the fewest matches that are worth folding */
    size_t side, cursor; /* the symbol of that word, counted from 1, stays in sight; 0 for none */
} gap_folding;

/* Set the pair, and the folding if any. The rest starts as zeros. */
typedef struct {
    const aligned_pair *pair;
    gap_folding folding;
    size_t run, at[2]; /* the run of the next match, and each word's next position */
} gap_walk;

/* False after the last column. Between two matches, unmatched symbols of messages come before those
 * of redundancies, so that the blocks of the two words line up where they can. */
bool gap_next(gap_walk *walk, gap_column *column);

#endif
