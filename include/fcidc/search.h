/* Exact search for the shortest code. At every moment it has a proved lower bound and, as soon as
 * any construction gives one, a verified code; the two improve until they meet or it is stopped. */
#ifndef FCIDC_SEARCH_H
#define FCIDC_SEARCH_H

#include <fcidc/matrix.h>

/* Whether the library was built with CaDiCaL. Without it, bounds and heuristics still run. */
bool fcidc_search_has_solver(void);

typedef struct {
    unsigned lower;
    bool has_upper;
    unsigned upper;
    char lower_proof[160];  /* what proves the lower bound, as a phrase */
    char upper_source[160]; /* what found the code */
} fcidc_interval;

typedef struct {
    uint64_t seed;
    /* 0: go on until the bounds meet or the control stops it. Otherwise end after this much work,
     * counted and not timed (a unit is about a millisecond), with a result that is the same on
     * every run and for any number of threads. */
    uint64_t effort;
    /* May be NULL. Called, one call at a time, whenever the interval narrows. `code` is the best
     * so far, or NULL in a search for a length; retain it to keep it. */
    void (*improved)(void *user, const fcidc_interval *interval, const fcidc_code *code);
    void *user;
} fcidc_search_options;

/* The optimal redundancy (Def. 3.6). A stop is no failure: the status is FCIDC_OK, with the
 * interval reached and its code, which is NULL only without an upper end. */
fcidc_status fcidc_search_optimal(const fcidc_function *function, unsigned t,
                                  const fcidc_search_options *options, const fcidc_control *control,
                                  fcidc_interval *interval, fcidc_code **code, fcidc_error *error);

/* N⁽¹⁾ of a matrix of requirements, or N⁽²⁾ with `at_least` = K (Def. 3.12), likewise. `words` has
 * room for a word a row, and gets words of interval.upper bits. */
fcidc_status fcidc_search_length(const fcidc_matrix *matrix, unsigned at_least,
                                 const fcidc_search_options *options, const fcidc_control *control,
                                 fcidc_interval *interval, uint64_t *words, fcidc_error *error);

#endif
