/* Binomial coefficients, as doubles so that they cannot wrap. */
#ifndef CORE_BASE_BINOMIAL_H
#define CORE_BASE_BINOMIAL_H

double binomial(unsigned n, unsigned chosen);
/* C(n, 0) + … + C(n, t). */
double binomial_sum(unsigned n, unsigned t);
/* The words of n symbols out of q that differ from one of them in at most t places. */
double binomial_ball(unsigned q, unsigned n, unsigned t);

#endif
