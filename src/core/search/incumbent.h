/* The best code so far, with the best lower bound. Any thread may read or improve them. */
#ifndef CORE_SEARCH_INCUMBENT_H
#define CORE_SEARCH_INCUMBENT_H

#include <fcidc/search.h>

#include "core/base/error.h"
#include "core/search/certificate.h"
#include "core/search/problem.h"

#include <limits.h>
#include <pthread.h>
#include <stdatomic.h>

#define INCUMBENT_NO_GOAL UINT_MAX

typedef struct {
    search_problem problem;
    fcidc_search_options options;
    unsigned goal; /* the one length to decide, if only one is asked for */

    /* The interval, for reading without the lock. Without a code, upper is past the longest. */
    atomic_uint lower, upper;
    atomic_uint version; /* counts the changes */
    atomic_bool failed;
    atomic_bool sealed; /* the search has halted; later results would depend on timing */

    pthread_mutex_t lock; /* guards the rest */
    fcidc_interval interval;
    fcidc_code *code;               /* the best for a function */
    uint64_t *words;                /* the best for a matrix, a word a row */
    fcidc_certificate *certificate; /* of the lower end, or NULL */
    fcidc_error failure;
} search_incumbent;

/* `options` may be NULL. A matrix's best code is kept in `words`. */
void incumbent_init(search_incumbent *incumbent, search_problem problem,
                    const fcidc_search_options *options, unsigned goal, uint64_t *words);
/* Hands over the interval, and the code unless `code` is NULL, or else reports a failure. */
fcidc_status incumbent_finish(search_incumbent *incumbent, fcidc_interval *interval,
                              fcidc_code **code, fcidc_error *error);
/* Hands over the certificate, which incumbent_finish() would free. NULL after a failure. */
fcidc_certificate *incumbent_take_certificate(search_incumbent *incumbent);

/* Whether the search ends by its control and not after a fixed effort, so that it need not repeat.
 */
static inline bool incumbent_is_timed(const search_incumbent *incumbent)
{
    return incumbent->options.effort == 0;
}

/* Whether nothing is left to find out. */
bool incumbent_closed(const search_incumbent *incumbent);
/* Whether it is unknown if a code of length r exists. */
bool incumbent_open_at(const search_incumbent *incumbent, unsigned r);
/* The length at which to look for a code next, and the one at which to look for a proof. */
unsigned incumbent_length_to_find(const search_incumbent *incumbent);
unsigned incumbent_length_to_refute(const search_incumbent *incumbent);

/* Records that no code is shorter than `lower`, if that is an improvement. */
void incumbent_prove(search_incumbent *incumbent, unsigned lower, const char *proof, ...)
    PRINTF_LIKE(3, 4);
/* The same, and for a function it keeps a copy of the certificate, with k and r filled in. */
void incumbent_certify(search_incumbent *incumbent, unsigned lower, fcidc_certificate certificate,
                       const char *proof, ...) PRINTF_LIKE(4, 5);
/* Verifies a code and keeps it, if it is the shortest so far. An invalid one fails the search, and
 * one that cannot be verified, for want of time or memory, is dropped. */
void incumbent_offer(search_incumbent *incumbent, unsigned r, const uint64_t *words,
                     const char *source, const fcidc_control *control);
/* The same for a function's code that is already made. */
void incumbent_offer_code(search_incumbent *incumbent, const fcidc_code *code, const char *source,
                          const fcidc_control *control);
/* Copies the best code and returns its length, which is past the longest if there is none. */
unsigned incumbent_best(search_incumbent *incumbent, uint64_t *words);
/* Ends the search with this error, unless it has one. */
void incumbent_fail(search_incumbent *incumbent, const fcidc_error *error);

#endif
