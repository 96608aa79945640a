/* D_t and I_t as integers: the distinct words that exactly t deletions, or exactly t insertions,
 * make of a word. Two words of one length are closer than 2t + 2 exactly when they share a
 * descendant (Prop. 3.5), provided that t is at most their length. Each word comes once, in
 * constant time on average, in no particular order. */
#ifndef CORE_METRIC_DESCENDANTS_H
#define CORE_METRIC_DESCENDANTS_H

#include <fcidc/metric.h>

/* The words within t substitutions of one of n symbols: Σ C(n, i) (q − 1)^i over i ≤ t, or
 * UINT64_MAX if that is more. */
uint64_t hamming_volume(unsigned q, unsigned n, unsigned t);

/* |D_t|, in about t·length steps; 0 if t exceeds the length. */
uint64_t descendants_count_in(const fcidc_alphabet *alphabet, fcidc_word word, unsigned t);
/* The largest |D_t| among words of a length, which those that cycle through the alphabet have:
 * room for any list. */
uint64_t descendants_most_in(const fcidc_alphabet *alphabet, unsigned length, unsigned t);
/* Writes D_t, words of length − t symbols, and returns how many there are. */
size_t descendants_list_in(const fcidc_alphabet *alphabet, fcidc_word word, unsigned t,
                           uint64_t *list);

/* |I_t|, which is the same for all words of a length; UINT64_MAX if it is more. */
uint64_t supersequences_count_in(const fcidc_alphabet *alphabet, unsigned length, unsigned t);
/* Writes I_t, words of length + t ≤ max_length symbols, and returns how many there are. */
size_t supersequences_list_in(const fcidc_alphabet *alphabet, fcidc_word word, unsigned t,
                              uint64_t *list);

#endif
