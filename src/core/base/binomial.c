#include "core/base/binomial.h"

#include "core/base/number.h"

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
    double sum = 0;
    double changes = 1;
    for (unsigned i = 0; i <= MIN_OF(n, t); i++) {
        sum += binomial(n, i) * changes;
        changes *= q - 1;
    }
    return sum;
}

double binomial_sum(unsigned n, unsigned t)
{
    return binomial_ball(2, n, t);
}
