/* An algorithm portfolio: several strategies improve one incumbent, and share time and memory.
 *
 * Each strategy is plain sequential code on a thread of its own, but only as many run at once as
 * the control allows: the rest wait inside worker_spend(). The next time slice goes to the one that
 * has had least for its share (stride scheduling). Slices are measured in counted work, so a
 * portfolio that runs one strategy at a time does the same on every run.
 *
 * A unit of work stands for a nanosecond. The costs that strategies pass to worker_spend() follow
 * the shape of their loops: a fixed part, and so much for each arc, limb or row. Their constants
 * are rough estimates, and need only be right to a small factor for the shares to be fair. On the
 * paths that a fixed effort takes they must not change, nor the number and the order of the calls:
 * these decide where a slice ends, and so which code is found first. tests/construct/test_frozen
 * holds the codes. */
#ifndef CORE_SEARCH_PORTFOLIO_H
#define CORE_SEARCH_PORTFOLIO_H

#include "core/search/incumbent.h"

typedef struct search_portfolio search_portfolio;
typedef struct worker_block worker_block;

/* One running strategy. */
typedef struct {
    search_incumbent *incumbent;
    const search_problem *problem;
    fcidc_random random;
    fcidc_control control; /* for calls into the rest of the library, whose polls count as work */
    uint64_t spent;        /* all its work so far */

    /* For portfolio.c alone. */
    search_portfolio *portfolio;
    uint64_t unreported;
    bool halted;
    worker_block *blocks;
} search_worker;

typedef struct {
    const char *phase; /* as shown in progress reports */
    void (*run)(search_worker *worker);
    unsigned share; /* of the time, against the others */
    bool random;    /* a second copy with another seed is of use to spare threads */
} search_strategy;

/* Returns when the incumbent is closed, the effort is spent, the control stops it, or no strategy
 * has anything left to try. */
void portfolio_run(search_incumbent *incumbent, const search_strategy *strategies, size_t count,
                   const fcidc_control *control);

/* Counts work, and may wait for the next slice. Once it returns false the search is over, and the
 * strategy must return. */
bool worker_spend(search_worker *worker, uint64_t work);
/* The same, but false also once length r is decided. */
bool worker_spend_at(search_worker *worker, unsigned r, uint64_t work);
/* Sleeps until the incumbent's version is not `seen`. Returns like worker_spend(). */
bool worker_await_change(search_worker *worker, unsigned seen);
/* incumbent_offer() under the portfolio's control. */
void worker_offer(search_worker *worker, unsigned r, const uint64_t *words, const char *source);

/* Zeroed memory from an arena under the portfolio's cap, or NULL. It lasts until worker_release()
 * goes back to an earlier mark, or the strategy returns. */
void *worker_alloc(search_worker *worker, size_t count, size_t size);
/* Counts memory that a library will take against the cap, likewise. */
bool worker_reserve(search_worker *worker, double bytes);
const worker_block *worker_mark(const search_worker *worker);
void worker_release(search_worker *worker, const worker_block *mark);

#endif
