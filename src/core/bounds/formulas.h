/* The paper's closed forms, exactly as printed unless the name says otherwise. */
#ifndef CORE_BOUNDS_FORMULAS_H
#define CORE_BOUNDS_FORMULAS_H

#include <fcidc/alphabet.h>

typedef struct {
    uint64_t numerator, denominator;
} ratio;

double ratio_value(ratio fraction);
unsigned ratio_ceiling(ratio fraction);

/* The fewest symbols that tell `count` ≥ 1 things apart. */
unsigned symbols_to_count(const fcidc_alphabet *alphabet, uint64_t count);

/* Lemma 2.10: the least distance of two words whose numbers of runs differ by `gap`. */
unsigned formula_runs_distance(unsigned gap);
/* Lemma 2.12, for a centre with `runs` runs and for any centre; 1 ≤ t ≤ length. */
double formula_ball_by_runs(unsigned length, unsigned runs, unsigned t);
double formula_ball_closed(unsigned length, unsigned t);

/* Lemma 3.33, for `size` words whose requirements above the diagonal add up to `sum`. */
double formula_supersequence(uint64_t size, uint64_t sum, unsigned supersequence);
/* The shortest supersequence that Lemma 3.33 admits: ⌈4S / M²⌉. */
unsigned formula_least_supersequence(uint64_t size, uint64_t sum);
/* Lemma 3.34 and Cor. 3.35; size ≥ 2. */
ratio formula_plotkin(uint64_t size, uint64_t sum);
ratio formula_plotkin_uniform(uint64_t size, unsigned distance);

/* Thm. 3.39 before its ceiling; distance ≥ 4. Cor. 4.4 and 6.7 are cases of it. */
double formula_type2_length(uint64_t size, unsigned distance, unsigned at_least);

/* The two terms of a maximum. */
typedef struct {
    double first, second;
} maximum;

double maximum_value(maximum terms);
/* Thm. 3.40; distance ≥ 4. */
maximum formula_type1_length(uint64_t size, unsigned distance);
/* Cor. 5.7. */
maximum formula_runs_explicit(unsigned t);

/* The bracket of Cor. 5.5 and 6.9, and the sum that it stands for. */
uint64_t formula_bracket(unsigned t);
uint64_t formula_bracket_corrected(unsigned t);
/* Their simplified forms. */
ratio formula_simplified(unsigned t);

/* Lemma 6.3: the least distance of two words whose longest runs are i and j. */
unsigned formula_maxrun_distance(unsigned i, unsigned j);

#endif
