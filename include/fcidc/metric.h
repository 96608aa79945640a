/* Words and their distances. The metric is that of insertions and deletions,
 * d(a, b) = |a| + |b| − 2·LCS(a, b), unless the alphabet says otherwise.
 *
 * An alphabet carries its metric, so whatever is made from fcidc_alphabet_under(&fcidc_binary,
 * &fcidc_hamming) is about substitutions: its functions, codes, matrices, bounds and searches.
 * Where a contract says 2t + 2, read fcidc_distance_needed. What is proved for insertions and
 * deletions only gives FCIDC_NOT_APPLICABLE under another metric. */
#ifndef FCIDC_METRIC_H
#define FCIDC_METRIC_H

#include <fcidc/alphabet.h>

typedef enum { FCIDC_INSDEL, FCIDC_HAMMING } fcidc_metric_kind;

/* A way to count errors, each of which moves a word by distance 1. Only the library makes these. */
typedef struct {
    fcidc_metric_kind kind;
    /* Words of one length are `step` apart for each symbol of one that has no match in the other.
     * Insertions and deletions come in pairs there, so their step is 2. */
    unsigned step;
    const char *error, *errors; /* "substitution" and "substitutions" */
} fcidc_metric;

extern const fcidc_metric fcidc_insdel, fcidc_hamming;

/* The names of the kinds: "insdel" and "hamming". */
const fcidc_choice *fcidc_metric_choice(size_t index);
const fcidc_metric *fcidc_metric_of(fcidc_metric_kind kind);

/* The metric that an alphabet carries. fcidc_binary and fcidc_dna carry fcidc_insdel. */
const fcidc_metric *fcidc_alphabet_metric(const fcidc_alphabet *alphabet);
/* The alphabet of the same kind that carries `metric`. It does not take digits for bases. */
const fcidc_alphabet *fcidc_alphabet_under(const fcidc_alphabet *alphabet,
                                           const fcidc_metric *metric);
/* FCIDC_NOT_APPLICABLE under another metric, with a message that `what` is for insertions and
 * deletions only. */
fcidc_status fcidc_require_insdel(const fcidc_alphabet *alphabet, const char *what,
                                  fcidc_error *error);

/* Up to t errors in each of two words can make them equal just when they are within this distance
 * of one another. That holds in every metric. */
static inline unsigned fcidc_confusion_radius(unsigned t)
{
    return 2 * t;
}

/* How far apart codewords of different values must be to correct t errors: the least distance
 * beyond that radius. It is 2t + 2 for insertions and deletions, and 2t + 1 for substitutions. */
static inline unsigned fcidc_distance_needed(const fcidc_metric *metric, unsigned t)
{
    return fcidc_confusion_radius(t) + metric->step;
}

/* The same in the metric that an alphabet carries. */
static inline unsigned fcidc_distance_needed_in(const fcidc_alphabet *alphabet, unsigned t)
{
    return fcidc_distance_needed(fcidc_alphabet_metric(alphabet), t);
}

/* The most unmatched symbols in a word that t errors can confuse with another of its length: t for
 * insertions and deletions, and 2t for substitutions. */
static inline unsigned fcidc_confusable_unmatched(const fcidc_alphabet *alphabet, unsigned t)
{
    return fcidc_confusion_radius(t) / fcidc_alphabet_metric(alphabet)->step;
}

/* `length` symbols in the low bits, the first the most significant. The other bits are 0, so that
 * `bits` is the word's place in counting order. */
typedef struct {
    uint64_t bits;
    unsigned length;
} fcidc_word;

/* Returned by value, so that fcidc_word_format(word).text can be an argument. */
typedef struct {
    char text[FCIDC_MAX_LENGTH + 1];
} fcidc_word_text;

/* Reads up to 64 bits or 32 bases. The error gives the place of a character that is neither. */
fcidc_status fcidc_word_parse_in(const fcidc_alphabet *alphabet, const char *text, fcidc_word *word,
                                 fcidc_error *error);
/* Writes a word first symbol leftmost. */
fcidc_word_text fcidc_word_format_in(const fcidc_alphabet *alphabet, fcidc_word word);
/* The symbol at `position`, counted from 0 at the left. */
unsigned fcidc_word_symbol_in(const fcidc_alphabet *alphabet, fcidc_word word, unsigned position);
/* The word with the symbol at `position` changed to the next, and the last to the first. */
fcidc_word fcidc_word_flip_in(const fcidc_alphabet *alphabet, fcidc_word word, unsigned position);
/* `head` followed by `tail`; together at most max_length symbols. */
fcidc_word fcidc_word_join_in(const fcidc_alphabet *alphabet, fcidc_word head, fcidc_word tail);
/* The `length` symbols from position `first` on, which must lie inside the word. */
fcidc_word fcidc_word_slice_in(const fcidc_alphabet *alphabet, fcidc_word word, unsigned first,
                               unsigned length);
/* The number of runs; 0 for the empty word. */
unsigned fcidc_word_runs_in(const fcidc_alphabet *alphabet, fcidc_word word);

/* The length of a longest common subsequence. The lengths of the words may differ. */
unsigned fcidc_lcs_in(const fcidc_alphabet *alphabet, fcidc_word a, fcidc_word b);
/* The most symbols that the metric can match: the LCS, or under substitutions the places, counted
 * from the left, at which the words agree. */
unsigned fcidc_matches_in(const fcidc_alphabet *alphabet, fcidc_word a, fcidc_word b);
/* The fewest errors that turn a into b. Under substitutions, each symbol by which one word is
 * longer counts as one. */
unsigned fcidc_distance_in(const fcidc_alphabet *alphabet, fcidc_word a, fcidc_word b);
/* Sets lcs[i] = LCS(a, others[i]) for i below `count`, with vector code. `others` holds the bits of
 * words of `length` symbols each. */
void fcidc_lcs_many_in(const fcidc_alphabet *alphabet, fcidc_word a, const uint64_t *others,
                       unsigned length, size_t count, uint8_t *lcs);
/* The same for fcidc_matches_in, which follows the metric. */
void fcidc_matches_many_in(const fcidc_alphabet *alphabet, fcidc_word a, const uint64_t *others,
                           unsigned length, size_t count, uint8_t *matches);

/* at[i][j] is the LCS of the first i symbols of a and the first j symbols of b. */
typedef struct {
    uint8_t at[FCIDC_MAX_LENGTH + 1][FCIDC_MAX_LENGTH + 1];
} fcidc_lcs_table;

/* Fills rows 0 … |a| and columns 0 … |b| by the textbook recurrence. */
void fcidc_lcs_table_fill_in(const fcidc_alphabet *alphabet, fcidc_word a, fcidc_word b,
                             fcidc_lcs_table *table);

/* A word cut into message and redundancy. With split = word.length it is all message. */
typedef struct {
    fcidc_word word;
    unsigned split;
} fcidc_blocks;

/* Reads a word in which one comma, | or │ may mark the split: "0000,101110". */
fcidc_status fcidc_blocks_parse_in(const fcidc_alphabet *alphabet, const char *text,
                                   fcidc_blocks *blocks, fcidc_error *error);

typedef struct {
    uint8_t a, b; /* positions, counted from 0 */
} fcidc_match;

typedef struct {
    unsigned lcs, distance;
    unsigned message_distance, redundancy_distance;
    unsigned loss;               /* message_distance + redundancy_distance − distance */
    unsigned n11, n12, n21, n22; /* nij: matches of block i of a with block j of b */
    fcidc_word common;           /* the matched symbols: what both words become by deletions */
    fcidc_match matches[FCIDC_MAX_LENGTH]; /* the first `lcs`, left to right */
    uint64_t count;                        /* optimal alignments in all; UINT64_MAX if more */
} fcidc_alignment;

/* Optimal alignment number `index` (modulo their count). They are ordered by cross-block matches,
 * fewest first, so alignment 0 crosses exactly when the loss is positive. Under substitutions there
 * is one, which matches each place with itself; `lcs` counts its matches, and words or messages of
 * different lengths are FCIDC_BAD_INPUT. */
fcidc_status fcidc_align_in(const fcidc_alphabet *alphabet, fcidc_blocks a, fcidc_blocks b,
                            uint64_t index, fcidc_alignment *alignment, fcidc_error *error);

/* The most matches that stay within the blocks, left to right: message with message, redundancy
 * with redundancy. Of all such sets it shares most with `joined`, an alignment of a and b.
 * Returns their number, which is joined->lcs less half the loss. */
unsigned fcidc_align_apart_in(const fcidc_alphabet *alphabet, fcidc_blocks a, fcidc_blocks b,
                              const fcidc_alignment *joined, fcidc_match matches[FCIDC_MAX_LENGTH]);

typedef enum {
    FCIDC_BALL_DELETIONS,    /* D_t: exactly t deletions; empty if t exceeds the length */
    FCIDC_BALL_INSERTIONS,   /* I_t: exactly t insertions */
    FCIDC_BALL_INSDEL,       /* words of the same length within distance 2t, in either metric */
    FCIDC_BALL_SUBSTITUTIONS /* words within t substitutions */
} fcidc_ball_kind;

/* The exact size of a ball, without listing it; t is 0 … 16. Only FCIDC_BALL_INSDEL of a long word
 * at large t takes time: seconds at 64 bits and t = 16, within the control's memory limit.
 * FCIDC_PAST_LIMIT if it is 2^64 or more. Under substitutions D_t and I_t are FCIDC_NOT_APPLICABLE,
 * and fcidc_ball_visit_in visits nothing of them. */
fcidc_status fcidc_ball_size_in(const fcidc_alphabet *alphabet, fcidc_ball_kind kind,
                                fcidc_word centre, unsigned t, const fcidc_control *control,
                                uint64_t *size, fcidc_error *error);

/* Gets each word as text, since insertions can take it past 64 bits. Returns false to end early. */
typedef bool fcidc_ball_visitor(void *user, const char *word);

/* Visits each word of a ball once, in counting order, in time proportional to those visited; t is
 * 0 … 16. `user` is passed to `visit`. */
void fcidc_ball_visit_in(const fcidc_alphabet *alphabet, fcidc_ball_kind kind, fcidc_word centre,
                         unsigned t, fcidc_ball_visitor *visit, void *user);

typedef struct {
    double size; /* at most the number of words */
    bool exact;  /* otherwise an upper bound, by Lemma 2.12 */
} fcidc_largest_ball;

/* The largest ball of radius 2t among words of a length, for any t ≥ 0 and any length: exact
 * at t ≤ 1, at t ≥ ½ of the bits, at t ≥ ¾ of the bases, and up to 13 bits or 7 bases, where it
 * takes a few milliseconds at most. Under substitutions all balls have one size, which is exact. */
fcidc_largest_ball fcidc_ball_largest_in(const fcidc_alphabet *alphabet, unsigned length,
                                         unsigned t);

#define FCIDC_BINARY_FORMS_OF_METRIC
#include <fcidc/binary.h>

#endif
