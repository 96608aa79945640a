/* Lemma 3.37: the first length at which the balls round the earlier words cannot cover all words.
 */
#ifndef CORE_BOUNDS_BALL_COUNTING_H
#define CORE_BOUNDS_BALL_COUNTING_H

#include <fcidc/matrix.h>

enum { MAX_HALF_ENTRY = FCIDC_MAX_ENTRY / 2 };

/* How many earlier rows must be 2h away from a row, for each h. */
typedef struct {
    uint32_t earlier[MAX_HALF_ENTRY + 1];
} row_profile;

/* All that the counting and Plotkin bounds need to know of a matrix of requirements. */
typedef struct {
    size_t size;
    uint64_t sum; /* above the diagonal */
    unsigned largest;
    bool uniform;
    row_profile *rows;
} matrix_profile;

/* Free profile->rows with free(). */
fcidc_status profile_matrix(const fcidc_matrix *matrix, const fcidc_control *control,
                            matrix_profile *profile, fcidc_error *error);

typedef struct {
    unsigned length;
    double blocked;   /* at that length, for the worst row */
    bool exact_balls; /* otherwise some come from Lemma 2.12 */
} counted_length;

counted_length count_rows(const fcidc_alphabet *alphabet, const row_profile *rows, size_t count,
                          unsigned at_least);

/* For `size` words, pairwise an even `distance` apart (Cor. 3.38). */
counted_length count_uniform(const fcidc_alphabet *alphabet, uint32_t size, unsigned distance,
                             unsigned at_least);

#endif
