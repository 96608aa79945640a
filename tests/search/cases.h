/* Problems for the tests of the search, and checks of its results from the definitions. */
#ifndef TESTS_SEARCH_CASES_H
#define TESTS_SEARCH_CASES_H

#include <fcidc/search.h>

/* Up to six bits, with values drawn from so many. */
fcidc_function *case_random_function(fcidc_random *random, unsigned k, unsigned values);
/* Up to 16 rows, with even entries up to `largest`. */
fcidc_matrix *case_random_matrix(fcidc_random *random, size_t rows, unsigned largest);

void case_check_code(const fcidc_code *code, unsigned t, unsigned r);
void case_check_words(const fcidc_matrix *matrix, const uint64_t *words, unsigned r);
/* The interval must hold the truth, and must be nothing more in a build that has the solver. */
void case_check_interval(const fcidc_interval *interval, unsigned truth);

/* Enough to close a small case with the solver, and not long to wait without it. */
fcidc_search_options case_options(void);

/* A control that allows `*polls` polls, from any threads. */
fcidc_control case_stop_after(_Atomic long *polls, unsigned threads);

#endif
