/* The cross-block loss of a whole code. For codewords xp and yq it is
 * d(x, y) + d(p, q) − d(xp, yq), which is even and at most 2·min(k, r) (Lemma 3.15). Under
 * substitutions it is 0, and so is its limit. */
#ifndef FCIDC_LOSS_H
#define FCIDC_LOSS_H

#include <fcidc/code.h>

typedef struct {
    size_t a, b; /* indices of codewords, a < b */
    unsigned message_distance, redundancy_distance, distance, loss;
} fcidc_loss_pair;

enum { FCIDC_LOSS_LISTED = 256 };

/* Over unordered pairs of different value. It owns nothing, and may be copied. */
typedef struct {
    bool sampled; /* all below describes random draws, so `max` is only a lower bound */
    uint64_t pairs, fatal;
    uint64_t histogram[FCIDC_MAX_LENGTH + 1];       /* the pairs with each loss */
    uint64_t fatal_histogram[FCIDC_MAX_LENGTH + 1]; /* the fatal ones among those */
    unsigned max, limit;                            /* the largest loss, and 2·min(k, r) */
    double mean;
    fcidc_loss_pair worst; /* the first pair with the largest loss, if there is any pair */
    size_t listed;
    fcidc_loss_pair fatal_pairs[FCIDC_LOSS_LISTED]; /* the first ones, by a and then by b */
} fcidc_loss;

/* Whether a pair is fatal: its block distances add up to `needed`, usually 2t + 2, and yet its
 * words are closer than that. `distance` is that of the whole words, so the sum is that +
 * `loss`. */
bool fcidc_loss_is_fatal(unsigned distance, unsigned loss, unsigned needed);

/* 2·min(k, r). */
unsigned fcidc_loss_limit(unsigned k, unsigned r);

/* Covers every pair, in time quadratic in the code's size. Any list of words will do, a partial
 * code too. The result does not depend on the number of threads. */
fcidc_status fcidc_loss_count(const fcidc_code *code, unsigned t, const fcidc_control *control,
                              fcidc_loss *loss, fcidc_error *error);

/* Draws `draws` pairs of words uniformly, with replacement, and covers those of different value. A
 * code with no more pairs than that is counted instead. */
fcidc_status fcidc_loss_sample(const fcidc_code *code, unsigned t, uint64_t draws, uint64_t seed,
                               const fcidc_control *control, fcidc_loss *loss, fcidc_error *error);

#endif
