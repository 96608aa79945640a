/* The steps of a fingerprint. Users store fingerprints, so these never change. */
#ifndef CORE_CODE_FINGERPRINT_H
#define CORE_CODE_FINGERPRINT_H

#include <fcidc/code.h>

/* One round of SplitMix64, which is a bijection in each argument. */
static inline uint64_t fingerprint_mix(uint64_t hash, uint64_t next)
{
    return fcidc_random_next(&(fcidc_random){hash ^ next});
}

/* A codeword's term. Terms are added, so that the order of the words does not count. */
uint64_t fingerprint_term(const char *label, uint64_t word);

fcidc_fingerprint fingerprint_finish(const fcidc_alphabet *alphabet, uint64_t sum, size_t length,
                                     unsigned r);

#endif
