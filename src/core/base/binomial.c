#include "core/base/binomial.h"

#include "core/base/number.h"

#include <math.h>

double binomial(unsigned n, unsigned chosen)
{
    double value = 1;
    for (unsigned i = 1; i <= chosen; i++) {
        value = value * (n - chosen + i) / i;
    }
    return value;
}

double binomial_ball(unsigned q, unsigned n, unsigned t)
{
    double term = 1;
    double sum = 1;
    for (unsigned i = 0; i < MIN_OF(n, t) && isfinite(sum); i++) {
        term = term * (n - i) / (i + 1) * (q - 1);
        sum += term;
    }
    return sum;
}

double binomial_sum(unsigned n, unsigned t)
{
    return binomial_ball(2, n, t);
}
