/* Local search on the bits of the words, for lengths whose words are too many to list. It drops a
 * bit from the best code and mends the pairs that are then too close, one small change to one word
 * at a time. */
#include "core/base/number.h"
#include "core/search/clashes.h"
#include "core/search/strategies.h"

enum {
    PROPOSALS = 12,    /* changes tried for a row at a time */
    FIRST_TRY = 1 << 9 /* steps for each row before the first fresh start */
};

typedef struct {
    search_worker *worker;
    size_t rows;
    unsigned r;
    uint64_t *words, *codewords;
    uint8_t *gaps; /* rows × rows */
    clash_set clashes;
    uint8_t lcs[CLASHES_MAX_ROWS];
} walk_state;

static unsigned below(walk_state *walk, size_t bound)
{
    return (unsigned)fcidc_random_below(&walk->worker->random, bound);
}

static fcidc_word without_bit(fcidc_word word, unsigned position)
{
    return fcidc_word_join(fcidc_word_slice(word, 0, position),
                           fcidc_word_slice(word, position + 1, word.length - position - 1));
}

static fcidc_word with_bit(fcidc_word word, unsigned position, unsigned bit)
{
    const fcidc_word head =
        fcidc_word_join(fcidc_word_slice(word, 0, position), (fcidc_word){bit, 1});
    return fcidc_word_join(head, fcidc_word_slice(word, position, word.length - position));
}

/* Words of few runs are far from most others, so the number of runs is drawn first. */
static fcidc_word random_runs(walk_state *walk)
{
    const unsigned changes = below(walk, walk->r / 2 + 1);
    fcidc_word word = {0};
    for (unsigned bit = below(walk, 2); word.length < walk->r;) {
        bit ^= below(walk, walk->r) < changes;
        word = fcidc_word_join(word, (fcidc_word){bit, 1});
    }
    return word;
}

static fcidc_word propose(walk_state *walk, fcidc_word word)
{
    const unsigned position = below(walk, word.length);
    switch (below(walk, 8)) {
    case 0:
        return random_runs(walk);
    case 1:
        return (fcidc_word){walk->words[below(walk, walk->rows)], word.length};
    case 2:
    case 3:
        return with_bit(without_bit(word, position), position, !fcidc_word_bit(word, position));
    default: { /* one run loses a bit and another gains one */
        const unsigned other = below(walk, word.length);
        return with_bit(without_bit(word, position), other, fcidc_word_bit(word, other));
    }
    }
}

/* The weighted shortfall of `word` in `row`. Leaves its LCS with every row in walk->lcs. */
static unsigned cost_of(walk_state *walk, size_t row, fcidc_word word)
{
    const fcidc_word codeword = problem_codeword(walk->worker->problem, row, word);
    const uint8_t *gaps = &walk->gaps[row * walk->rows];
    const uint16_t *weights = &walk->clashes.weights[row * walk->rows];
    fcidc_lcs_many(codeword, walk->codewords, codeword.length, walk->rows, walk->lcs);
    unsigned cost = 0;
    for (size_t other = 0; other < walk->rows; other++) {
        const int shortfall = walk->lcs[other] + gaps[other] - (int)codeword.length;
        cost += (unsigned)MAX_OF(shortfall, 0) * weights[other];
    }
    worker_spend(walk->worker, 120 + walk->rows * (codeword.length + 16) / 16);
    return cost;
}

static void set_word(walk_state *walk, size_t row, fcidc_word word)
{
    const fcidc_word codeword = problem_codeword(walk->worker->problem, row, word);
    walk->words[row] = word.bits;
    walk->codewords[row] = codeword.bits;
    cost_of(walk, row, word);
    for (size_t other = 0; other < walk->rows; other++) {
        const bool clash =
            walk->lcs[other] + walk->gaps[row * walk->rows + other] > (int)codeword.length;
        if (clash != clashes_has(&walk->clashes, row, other)) {
            clashes_toggle(&walk->clashes, row, other);
        }
    }
}

static void step(walk_state *walk)
{
    const size_t row = walk->clashes.pairs[below(walk, walk->clashes.count)][below(walk, 2)];
    const fcidc_word present = {walk->words[row], walk->r};
    const unsigned present_cost = cost_of(walk, row, present);
    fcidc_word best = present;
    unsigned best_cost = present_cost;
    for (unsigned i = 0; i < PROPOSALS && best_cost > 0; i++) {
        const fcidc_word word = propose(walk, present);
        const unsigned cost = word.bits != present.bits ? cost_of(walk, row, word) : UINT_MAX;
        if (cost <= best_cost) {
            best = word;
            best_cost = cost;
        }
    }
    if (best.bits != present.bits) {
        set_word(walk, row, best);
    }
    if (best_cost == present_cost) {
        clashes_add_weight(walk->worker, &walk->clashes);
    }
}

/* Starts from the best code less one column, or from random words if there is none. */
static bool restart(walk_state *walk)
{
    const search_problem *problem = walk->worker->problem;
    const unsigned best = board_best(walk->worker->board, walk->words);
    if (best < 2) {
        return false;
    }
    walk->r = best - 1;
    const unsigned column = below(walk, best);
    for (size_t row = 0; row < walk->rows; row++) {
        const fcidc_word word = best > problem_longest(problem)
                                    ? random_runs(walk)
                                    : without_bit((fcidc_word){walk->words[row], best}, column);
        walk->words[row] = word.bits;
        walk->codewords[row] = problem_codeword(problem, row, word).bits;
    }
    for (size_t row = 0; row < walk->rows && worker_spend(walk->worker, walk->rows); row++) {
        set_word(walk, row, (fcidc_word){walk->words[row], walk->r});
    }
    return worker_spend(walk->worker, 0);
}

/* Returns whether it is worth another try. */
static bool try_shorter(walk_state *walk, uint64_t *patience)
{
    search_worker *worker = walk->worker;
    if (!clashes_begin(worker, walk->rows, &walk->clashes) || !restart(walk)) {
        return false;
    }
    uint64_t steps = 0;
    while (walk->clashes.count > 0 && steps++ < *patience && worker_spend_at(worker, walk->r, 0)) {
        step(walk);
    }
    if (walk->clashes.count == 0) {
        worker_offer(worker, walk->r, walk->words, "local search on the bits of the words");
    } else if (steps > *patience) {
        *patience += *patience / 4;
    }
    return true;
}

void walk_run(search_worker *worker)
{
    walk_state walk = {.worker = worker, .rows = worker->problem->rows};
    if (walk.rows > CLASHES_MAX_ROWS) {
        return;
    }
    walk.words = worker_take(worker, walk.rows, sizeof *walk.words);
    walk.codewords = worker_take(worker, walk.rows, sizeof *walk.codewords);
    walk.gaps = worker_take(worker, walk.rows, walk.rows);
    bool going = walk.words != NULL && walk.codewords != NULL && walk.gaps != NULL;
    for (size_t row = 0; row < walk.rows && going; row++) {
        problem_gaps(worker->problem, row, walk.rows, &walk.gaps[row * walk.rows]);
        going = worker_spend(worker, 2 * walk.rows);
    }
    for (uint64_t patience = FIRST_TRY * walk.rows; going;) {
        const worker_block *mark = worker_mark(worker);
        going = try_shorter(&walk, &patience);
        worker_release(worker, mark);
    }
}
