/* What both searches solve: give each row a word of r symbols, so that every two codewords are as
 * far apart as they must be. For a function a row is a message, and its codeword starts with it.
 * For a matrix the word is the whole codeword.
 *
 * Distances are counted in unmatched symbols: a gap of g means length − g matches, and a distance
 * of g steps of the metric. Comments speak of insertions and deletions, where the matches are the
 * LCS; what holds for them alone asks problem_is_insdel. */
#ifndef CORE_SEARCH_PROBLEM_H
#define CORE_SEARCH_PROBLEM_H

#include <fcidc/matrix.h>

#include "core/metric/word.h"

enum {
    PROBLEM_MAX_SCANNED = 4096, /* rows of a problem whose pairs can all be looked at */
    PROBLEM_ROWS_PER_POLL = 256 /* of such a scan */
};

typedef struct {
    const fcidc_alphabet *alphabet;
    size_t rows;
    unsigned k, t;   /* 0 for a matrix */
    unsigned widest; /* no two rows need a greater gap; t + 1 or 2t + 1 for a function */
    bool uniform;    /* a matrix in which all pairs need exactly that */
    const fcidc_function *function;
    const fcidc_matrix *matrix; /* exactly one of the two is set */
} search_problem;

search_problem problem_of_function(const fcidc_function *function, unsigned t);
search_problem problem_of_matrix(const fcidc_matrix *matrix);

static inline bool problem_is_insdel(const search_problem *problem)
{
    return alphabet_is_insdel(problem->alphabet);
}

/* The distance for each symbol of a gap. */
static inline unsigned problem_step(const search_problem *problem)
{
    return fcidc_alphabet_metric(problem->alphabet)->step;
}

/* The gaps that `row` needs from rows 0 … count − 1, for a count up to PROBLEM_MAX_SCANNED. */
void problem_gaps(const search_problem *problem, size_t row, size_t count, uint8_t *gaps);

fcidc_word problem_codeword(const search_problem *problem, size_t row, fcidc_word word);

/* The bits that so many symbols take. The limits of the strategies are on these. */
static inline unsigned problem_bits(const search_problem *problem, unsigned length)
{
    return length * problem->alphabet->width;
}

/* The number of words of a length that is within such a limit. */
static inline size_t problem_words(const search_problem *problem, unsigned length)
{
    return (size_t)1 << problem_bits(problem, length);
}

/* The longest word that leaves a codeword within the alphabet's limit. */
unsigned problem_longest(const search_problem *problem);

#endif
