/* A channel with random errors at given rates, and how a code fares on it (docs/strands.md).
 * Under substitutions both are FCIDC_NOT_APPLICABLE. */
#ifndef FCIDC_SIMULATION_H
#define FCIDC_SIMULATION_H

#include <fcidc/codec.h>

/* Probabilities for each symbol sent. A uniform symbol may be inserted before it; independently of
 * that it may be deleted, or else replaced by another. They are rounded to multiples of 2^−32. */
typedef struct {
    double deletion, insertion, substitution;
} fcidc_rates;

/* Each must be 0 to 1, and so must the sum of deletion and substitution. */
fcidc_status fcidc_rates_check(fcidc_rates rates, fcidc_error *error);

/* Sends a word, and adds what arrives to the end of `received`, which is another sequence. Adds the
 * errors made to `*errors`, a substitution as two. */
fcidc_status fcidc_transmit(const fcidc_alphabet *alphabet, fcidc_rates rates,
                            const fcidc_sequence *sent, fcidc_random *random,
                            fcidc_sequence *received, size_t *errors, fcidc_error *error);

typedef struct {
    uint64_t right, refused, wrong;
} fcidc_tally;

typedef struct {
    uint64_t trials;
    uint64_t within_t; /* trials with at most t errors, all right if the code is valid */
    fcidc_tally coded;
    /* The same messages with the same errors, and no redundancy. The receiver takes the value of
     * what arrives, and refuses it if it is no message, as when its length is not k. */
    fcidc_tally bare;
} fcidc_simulation;

/* Sends uniform random messages; of a list, uniform codewords. A seed gives the same counts on
 * every machine. On FCIDC_STOPPED they cover the trials that were finished. */
fcidc_status fcidc_simulate(const fcidc_codec *codec, fcidc_rates rates, uint64_t trials,
                            uint64_t seed, const fcidc_control *control,
                            fcidc_simulation *simulation, fcidc_error *error);

typedef struct {
    double share, low, high;
} fcidc_estimate;

/* The share count / trials, with Wilson's 95% confidence interval. With no trials it is 0, and the
 * interval is 0 to 1. */
fcidc_estimate fcidc_estimate_share(uint64_t count, uint64_t trials);

#endif
