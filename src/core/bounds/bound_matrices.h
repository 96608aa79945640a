/* Two kinds of matrix of requirements that the bounds make for themselves. */
#ifndef CORE_BOUNDS_BOUND_MATRICES_H
#define CORE_BOUNDS_BOUND_MATRICES_H

#include <fcidc/matrix.h>

/* Small sets of messages that are hard to keep apart, for Cor. 3.24. */

enum { SUBSET_MAX = 16 };

typedef struct {
    unsigned size;
    uint32_t messages[SUBSET_MAX];
    uint64_t sum; /* of their type 1 entries above the diagonal */
} message_subset;

typedef struct {
    message_subset plotkin; /* the best found for Lemma 3.34 */
    message_subset dense;   /* the one with the largest sum, for a search */
} chosen_subsets;

/* The type 1 matrix of the messages (Def. 3.7). */
fcidc_status subset_matrix(const fcidc_function *function, unsigned t, const message_subset *subset,
                           fcidc_matrix **matrix, fcidc_error *error);

/* Grows subsets greedily: one among the representatives, and one among the neighbours of each of
 * up to `centres` messages. The function must not be constant. */
chosen_subsets subset_choose(const fcidc_function *function, unsigned t, uint32_t centres);

typedef struct {
    bool found;
    bool certain; /* if none was found: there is none */
    message_subset subset;
} close_triple;

/* Looks among the neighbours of up to `centres` messages for three of different values, pairwise
 * 2 apart. */
fcidc_status subset_find_triple(const fcidc_function *function, uint32_t centres,
                                const fcidc_control *control, close_triple *triple,
                                fcidc_error *error);

typedef struct {
    char text[SUBSET_MAX * (FCIDC_MAX_K + 2)];
} subset_text;

/* The messages, with commas between them. */
subset_text subset_format(const fcidc_function *function, const message_subset *subset);

/* Type 2 matrices made from lower estimates of the function distances (Lemma 3.29). */

typedef enum {
    ESTIMATE_BY_RANGES, /* of weights and of numbers of runs within each value; any function */
    ESTIMATE_BY_RUNS,   /* Lemma 2.10; runs only */
    ESTIMATE_BY_MAXRUN  /* Lemma 6.3; maxrun only */
} distance_estimate;

fcidc_status estimates_matrix(const fcidc_function *function, unsigned t,
                              distance_estimate estimate, const fcidc_control *control,
                              fcidc_matrix **matrix, fcidc_error *error);

#endif
