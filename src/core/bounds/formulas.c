#include "core/bounds/formulas.h"

#include "core/base/binomial.h"
#include "core/base/number.h"
#include "core/metric/bits.h"

#include <math.h>

double ratio_value(ratio fraction)
{
    return (double)fraction.numerator / (double)fraction.denominator;
}

unsigned ratio_ceiling(ratio fraction)
{
    return (unsigned)((fraction.numerator + fraction.denominator - 1) / fraction.denominator);
}

unsigned symbols_to_count(const fcidc_alphabet *alphabet, uint64_t count)
{
    return ratio_ceiling((ratio){bits_width(count - 1), alphabet->width});
}

unsigned formula_runs_distance(unsigned gap)
{
    return gap + gap % 2;
}

double formula_ball_by_runs(unsigned length, unsigned runs, unsigned t)
{
    return binomial(runs + t - 1, t) * binomial_sum(length, t);
}

double formula_ball_closed(unsigned length, unsigned t)
{
    return pow(M_E * M_E * (length + t) * length / (t * t), t);
}

double formula_supersequence(uint64_t size, uint64_t sum, unsigned supersequence)
{
    const uint64_t slack = supersequence * size * size - 4 * sum;
    return (supersequence - sqrt((double)(supersequence * slack)) / (double)size) / 2;
}

unsigned formula_least_supersequence(uint64_t size, uint64_t sum)
{
    return ratio_ceiling((ratio){4 * sum, size * size});
}

ratio formula_plotkin(uint64_t size, uint64_t sum)
{
    return (ratio){2 * sum, size * size - size % 2};
}

ratio formula_plotkin_uniform(uint64_t size, unsigned distance)
{
    return size % 2 == 0 ? (ratio){(size - 1) * distance, size}
                         : (ratio){size * distance, size + 1};
}

double formula_type2_length(uint64_t size, unsigned distance, unsigned at_least)
{
    const double radius = distance - 2;
    return log2((double)size) + radius * log2(2 * M_E * at_least / radius);
}

double maximum_value(maximum terms)
{
    return fmax(terms.first, terms.second);
}

maximum formula_type1_length(uint64_t size, unsigned distance)
{
    const double radius = distance - 2;
    const double scaled = 4 * radius / M_LN2;
    return (maximum){2 * log2((double)size) + 3 * radius, scaled * log(scaled)};
}

maximum formula_runs_explicit(unsigned t)
{
    const double scaled = 8 * t / M_LN2;
    return (maximum){2 * log2(2 * t + 1) + 12 * t, scaled * log(scaled)};
}

uint64_t formula_bracket(unsigned t)
{
    const uint64_t half = (t + 1) / 2;
    return UINT64_C(5) * t * (t + 1) * (t + 2) / 6 + half * (t + 1) + half * half;
}

uint64_t formula_bracket_corrected(unsigned t)
{
    const uint64_t half = (t + 1) / 2;
    return formula_bracket(t) - 2 * half * half;
}

ratio formula_simplified(unsigned t)
{
    const uint64_t tail = t % 2 == 0 ? 26 * t : 38 * t + 29;
    return (ratio){10 * t * t * t + 39 * t * t + tail, 3 * (t + 2) * (t + 2)};
}

unsigned formula_maxrun_distance(unsigned i, unsigned j)
{
    const unsigned shorter = MIN_OF(i, j);
    return 2 * ratio_ceiling((ratio){MAX_OF(i, j) - shorter, shorter + 1});
}
