/* What a greedy run and its frames share: the requirements, the orders and the kept words. */
#ifndef CORE_GREEDY_INSTANCE_H
#define CORE_GREEDY_INSTANCE_H

#include "core/base/refcount.h"
#include "core/greedy/greedy.h"
#include "core/greedy/instance.h"
#include "core/metric/bits.h"
#include "core/metric/word.h"
#include <fcidc/greedy.h>

enum { ENTRIES_PER_BALL_WORD = 20 }; /* matrix entries that cost as much as one word of a ball */

/* Immutable. A "row" is a place in the row order, and an "item" a row of the matrix. */
typedef struct {
    refcount references;
    const fcidc_alphabet *alphabet;
    fcidc_function *function; /* NULL in a run on a matrix */
    fcidc_matrix *matrix;     /* in greedy-direct, its positive entries mark the pairs to check */
    fcidc_recipe recipe;
    bool by_value; /* a row is a value of the function */
    size_t rows;
    uint32_t *items, *places; /* the item of each row and the reverse; NULL in counting order */
    unsigned first_r, last_r;
    unsigned step; /* the metric's */
    bool direct;   /* a block is told by the distance of whole codewords */
    /* The message symbols that a search must read: k in greedy-direct, and otherwise 0. Under
     * substitutions it is always 0, since the distances of the blocks add up. */
    unsigned prefix;
    size_t ball_cost; /* a message's ball takes as long to list as this many entries */
    unsigned uniform; /* if positive, what every pair needs */
    bool type2;       /* its matrix is of type 2, and differs from type 1 */
} greedy_instance;

fcidc_status instance_for_function(const greedy_variant *variant, const fcidc_function *function,
                                   const fcidc_recipe *recipe, const fcidc_control *control,
                                   greedy_instance **instance, fcidc_error *error);
fcidc_status instance_for_matrix(const fcidc_matrix *matrix, unsigned at_least,
                                 const fcidc_recipe *recipe, greedy_instance **instance,
                                 fcidc_error *error);
void instance_release(greedy_instance *instance);

static inline size_t instance_item(const greedy_instance *instance, size_t row)
{
    return instance->items != NULL ? instance->items[row] : row;
}

static inline size_t instance_row(const greedy_instance *instance, size_t item)
{
    return instance->places != NULL ? instance->places[item] : item;
}

/* The word whose distances count, if `row` gets `redundancy`. */
static inline fcidc_word instance_word(const greedy_instance *instance, size_t row,
                                       fcidc_word redundancy)
{
    const uint64_t message = instance->prefix > 0
                                 ? instance_item(instance, row)
                                       << redundancy.length * instance->alphabet->width
                                 : 0;
    return (fcidc_word){message | redundancy.bits, instance->prefix + redundancy.length};
}

/* The rank of the last candidate of length r. */
static inline uint64_t instance_last_rank(const greedy_instance *instance, unsigned r)
{
    return bits_mask(r * instance->alphabet->width);
}

/* In every order the first j bits of a rank decide the first j bits of its candidate, so that the
 * candidates with a common prefix are consecutive. */
static inline fcidc_word instance_candidate(const greedy_instance *instance, unsigned r,
                                            uint64_t rank)
{
    switch (instance->recipe.candidates) {
    case FCIDC_CANDIDATES_REVERSE:
        return (fcidc_word){instance_last_rank(instance, r) - rank, r};
    case FCIDC_CANDIDATES_GRAY:
        return (fcidc_word){rank ^ rank >> 1, r};
    default:
        return (fcidc_word){rank, r};
    }
}

uint64_t instance_rank(const greedy_instance *instance, fcidc_word candidate);

/* The words kept at one length. Only ever appended to, so frames share it with the run. */
typedef struct {
    refcount references;
    uint64_t at[];
} kept_words;

void kept_words_release(kept_words *words);

/* The row whose word is being chosen, after the words of the rows before it. */
typedef struct {
    const greedy_instance *instance;
    unsigned r;
    size_t row;
    const uint64_t *words;
} greedy_turn;

/* A search for the first free candidate among the ranks `next` … `last`. */
typedef struct {
    uint64_t next, last;
    bool found;
} rank_search;

/* Passes over the ranks up to `blocked`. Returns true if that ends the search. */
static inline bool rank_search_skip(rank_search *search, uint64_t blocked)
{
    const bool over = blocked >= search->last;
    search->next = over ? search->last : blocked + 1;
    return over;
}

/* What the earlier rows of a greedy run require of the current one. */

/* The current word must be at least `needed` from that of `row`. Returns false to end early. */
typedef bool requirement_visitor(void *user, size_t row, unsigned needed);

/* Visits each earlier row that needs a positive distance, and returns the work done. Only
 * with the rows in counting order are they sure to come in order. */
uint64_t requirements_visit(const greedy_turn *turn, requirement_visitor *visit, void *user);

/* Finds the first row before the current one that is too close to a candidate for `row`, which is
 * the current row or a later one. */
bool requirements_first_unmet(const greedy_turn *turn, size_t row, fcidc_word candidate,
                              fcidc_block *block);

/* Words of one length are closer than `needed` when at most this many symbols are unmatched. */
static inline unsigned requirement_radius(const greedy_instance *instance, unsigned needed)
{
    return (needed - 1) / instance->step;
}

/* A snapshot of a greedy run. */
struct fcidc_frame {
    refcount references;
    fcidc_greedy_state state;
    greedy_instance *instance;
    kept_words *words;
};

#endif
