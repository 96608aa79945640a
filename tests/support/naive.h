/* The definitions, written without the library, for fast paths to be tested against. */
#ifndef TESTS_SUPPORT_NAIVE_H
#define TESTS_SUPPORT_NAIVE_H

#include <fcidc/metric.h>

fcidc_word word_of_in(const fcidc_alphabet *alphabet, const char *text);
fcidc_word word_of(const char *text);
fcidc_word random_word_in(const fcidc_alphabet *alphabet, fcidc_random *random, unsigned length);
fcidc_word random_word(fcidc_random *random, unsigned length);

unsigned naive_lcs_in(const fcidc_alphabet *alphabet, fcidc_word a, fcidc_word b);
unsigned naive_lcs(fcidc_word a, fcidc_word b);
unsigned naive_distance_in(const fcidc_alphabet *alphabet, fcidc_word a, fcidc_word b);
unsigned naive_distance(fcidc_word a, fcidc_word b);
/* In how many places two words of one length differ. */
unsigned naive_hamming_in(const fcidc_alphabet *alphabet, uint64_t a, uint64_t b);

/* Whether words of different values are all at least 2t + 2 apart. */
bool naive_valid_in(const fcidc_alphabet *alphabet, const uint64_t *words, const uint32_t *values,
                    size_t size, unsigned length, unsigned t);
bool naive_valid(const uint64_t *words, const uint32_t *values, size_t size, unsigned length,
                 unsigned t);

/* A loop in which `alphabet` is each alphabet in turn. */
#define FOR_EACH_ALPHABET                                                                          \
    for (const fcidc_alphabet *alphabet = &fcidc_binary; alphabet != NULL;                         \
         alphabet = alphabet == &fcidc_binary ? &fcidc_dna : NULL)

#endif
