/* What a greedy run and its frames share: the requirements, the orders and the kept words. */
#ifndef CORE_CONSTRUCT_PLAN_H
#define CORE_CONSTRUCT_PLAN_H

#include "core/base/refcount.h"
#include "core/metric/bits.h"

#include <fcidc/greedy.h>

/* Immutable. A "row" is a place in the row order, and an "item" a row of the matrix. */
typedef struct {
    refcount references;
    fcidc_function *function; /* NULL in a run on a matrix */
    fcidc_matrix *matrix;     /* in greedy-direct, its positive entries mark the pairs to check */
    fcidc_recipe recipe;
    size_t rows;
    uint32_t *items, *places; /* the item of each row and the reverse; NULL in counting order */
    unsigned first_r, last_r;
    unsigned prefix;  /* message bits that count in a distance: k in greedy-direct, else 0 */
    size_t ball_cost; /* from this many entries on, a message's ball is quicker than its row */
    unsigned uniform; /* if positive, what every pair needs */
} greedy_plan;

fcidc_status plan_for_function(const fcidc_function *function, const fcidc_recipe *recipe,
                               const fcidc_control *control, greedy_plan **plan,
                               fcidc_error *error);
fcidc_status plan_for_matrix(const fcidc_matrix *matrix, unsigned at_least,
                             const fcidc_recipe *recipe, greedy_plan **plan, fcidc_error *error);
void plan_release(greedy_plan *plan);

/* Explains why a run has ended with no word of r bits for `row`. */
fcidc_status plan_failure(const greedy_plan *plan, unsigned r, size_t row, fcidc_error *error);

static inline size_t plan_item(const greedy_plan *plan, size_t row)
{
    return plan->items != NULL ? plan->items[row] : row;
}

static inline size_t plan_row(const greedy_plan *plan, size_t item)
{
    return plan->places != NULL ? plan->places[item] : item;
}

/* The word whose distances count, if `row` gets `redundancy`. */
static inline fcidc_word plan_word(const greedy_plan *plan, size_t row, fcidc_word redundancy)
{
    const uint64_t message = plan->prefix > 0 ? plan_item(plan, row) << redundancy.length : 0;
    return (fcidc_word){message | redundancy.bits, plan->prefix + redundancy.length};
}

/* In every order the first j bits of a rank decide the first j bits of its candidate, so that the
 * candidates with a common prefix are consecutive. */
static inline fcidc_word plan_candidate(const greedy_plan *plan, unsigned r, uint64_t rank)
{
    switch (plan->recipe.candidates) {
    case FCIDC_CANDIDATES_REVERSE:
        return (fcidc_word){bits_mask(r) - rank, r};
    case FCIDC_CANDIDATES_GRAY:
        return (fcidc_word){rank ^ rank >> 1, r};
    default:
        return (fcidc_word){rank, r};
    }
}

uint64_t plan_rank(const greedy_plan *plan, fcidc_word candidate);

/* The words kept at one length. Only ever appended to, so frames share it with the run. */
typedef struct {
    refcount references;
    uint64_t at[];
} kept_words;

void kept_words_release(kept_words *words);

/* The row whose word is being chosen, after the words of the rows before it. */
typedef struct {
    const greedy_plan *plan;
    unsigned r;
    size_t row;
    const uint64_t *words;
} greedy_turn;

/* A search for the first free candidate among the ranks `next` … `last`. */
typedef struct {
    uint64_t next, last;
    bool found;
} rank_search;

#endif
