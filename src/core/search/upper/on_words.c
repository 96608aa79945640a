/* Local search on the symbols of the words, for lengths whose words are too many to list. It
 * drops a symbol from the best code and resolves the conflicts that follow, by one small change
 * to one word at a time. */
#include "core/base/number.h"
#include "core/search/local/conflicts.h"
#include "core/search/upper/upper.h"

#include <stdio.h>

enum {
    PROPOSALS = 12,    /* changes tried for a row at a time */
    FIRST_TRY = 1 << 9 /* steps for each row before the first fresh start */
};

typedef struct {
    search_worker *worker;
    const fcidc_alphabet *alphabet;
    size_t rows;
    unsigned r;
    uint64_t *words, *codewords;
    uint8_t *gaps; /* rows × rows */
    weighted_conflicts conflicts;
    uint8_t matches[CONFLICTS_MAX_ROWS];
} word_search;

static unsigned below(word_search *search, size_t bound)
{
    return (unsigned)fcidc_random_below(&search->worker->random, bound);
}

static fcidc_word without_symbol(const fcidc_alphabet *alphabet, fcidc_word word, unsigned position)
{
    return fcidc_word_join_in(
        alphabet, fcidc_word_slice_in(alphabet, word, 0, position),
        fcidc_word_slice_in(alphabet, word, position + 1, word.length - position - 1));
}

static fcidc_word with_symbol(const fcidc_alphabet *alphabet, fcidc_word word, unsigned position,
                              unsigned symbol)
{
    const fcidc_word head = fcidc_word_join_in(
        alphabet, fcidc_word_slice_in(alphabet, word, 0, position), (fcidc_word){symbol, 1});
    return fcidc_word_join_in(
        alphabet, head, fcidc_word_slice_in(alphabet, word, position, word.length - position));
}

/* A bit has only one other, which takes no draw. */
static unsigned other_symbol(word_search *search, unsigned symbol)
{
    const unsigned size = search->alphabet->size;
    return (symbol + 1 + (size > 2 ? below(search, size - 1) : 0)) % size;
}

/* Words of few runs are far from most others, so the number of runs is drawn first. */
static fcidc_word random_runs(word_search *search)
{
    const unsigned size = search->alphabet->size;
    const unsigned changes = below(search, search->r * (size - 1) / size + 1);
    fcidc_word word = {0};
    for (unsigned symbol = below(search, size); word.length < search->r;) {
        symbol = below(search, search->r) < changes ? other_symbol(search, symbol) : symbol;
        word = fcidc_word_join_in(search->alphabet, word, (fcidc_word){symbol, 1});
    }
    return word;
}

static fcidc_word propose(word_search *search, fcidc_word word)
{
    const fcidc_alphabet *alphabet = search->alphabet;
    const unsigned position = below(search, word.length);
    /* Under substitutions a shift changes many places, and few runs are of no use. */
    switch (problem_is_insdel(search->worker->problem) ? below(search, 8) : 2) {
    case 0:
        return random_runs(search);
    case 1:
        return (fcidc_word){search->words[below(search, search->rows)], word.length};
    case 2:
    case 3:
        return with_symbol(alphabet, without_symbol(alphabet, word, position), position,
                           other_symbol(search, fcidc_word_symbol_in(alphabet, word, position)));
    default: { /* one run loses a symbol and another gains one */
        const unsigned other = below(search, word.length);
        return with_symbol(alphabet, without_symbol(alphabet, word, position), other,
                           fcidc_word_symbol_in(alphabet, word, other));
    }
    }
}

/* The weighted shortfall of `word` in `row`. Leaves its matches with every row in search->matches.
 */
static unsigned cost_of(word_search *search, size_t row, fcidc_word word)
{
    const fcidc_word codeword = problem_codeword(search->worker->problem, row, word);
    const uint8_t *gaps = &search->gaps[row * search->rows];
    const uint16_t *weights = &search->conflicts.weights[row * search->rows];
    fcidc_matches_many_in(search->alphabet, codeword, search->codewords, codeword.length,
                          search->rows, search->matches);
    unsigned cost = 0;
    for (size_t other = 0; other < search->rows; other++) {
        const int shortfall = search->matches[other] + gaps[other] - (int)codeword.length;
        cost += (unsigned)MAX_OF(shortfall, 0) * weights[other];
    }
    worker_spend(search->worker, 120 + search->rows * (codeword.length + 16) / 16);
    return cost;
}

static void set_word(word_search *search, size_t row, fcidc_word word)
{
    const fcidc_word codeword = problem_codeword(search->worker->problem, row, word);
    search->words[row] = word.bits;
    search->codewords[row] = codeword.bits;
    cost_of(search, row, word);
    for (size_t other = 0; other < search->rows; other++) {
        const bool conflict = search->matches[other] + search->gaps[row * search->rows + other] >
                              (int)codeword.length;
        if (conflict != conflicts_has(&search->conflicts, row, other)) {
            conflicts_toggle(&search->conflicts, row, other);
        }
    }
}

static void step(word_search *search)
{
    const size_t row =
        search->conflicts.pairs[below(search, search->conflicts.count)][below(search, 2)];
    const fcidc_word current = {search->words[row], search->r};
    const unsigned current_cost = cost_of(search, row, current);
    fcidc_word best = current;
    unsigned best_cost = current_cost;
    for (unsigned i = 0; i < PROPOSALS && best_cost > 0; i++) {
        const fcidc_word word = propose(search, current);
        const unsigned cost = word.bits != current.bits ? cost_of(search, row, word) : UINT_MAX;
        if (cost <= best_cost) {
            best = word;
            best_cost = cost;
        }
    }
    if (best.bits != current.bits) {
        set_word(search, row, best);
    }
    if (best_cost == current_cost) {
        conflicts_add_weight(search->worker, &search->conflicts);
    }
}

/* Starts from the best code less one column, or from random words if there is none. */
static bool restart(word_search *search)
{
    const search_problem *problem = search->worker->problem;
    const unsigned best = incumbent_best(search->worker->incumbent, search->words);
    if (best < 2) {
        return false;
    }
    search->r = best - 1;
    const unsigned column = below(search, best);
    for (size_t row = 0; row < search->rows; row++) {
        const fcidc_word word =
            best > problem_longest(problem)
                ? random_runs(search)
                : without_symbol(search->alphabet, (fcidc_word){search->words[row], best}, column);
        search->words[row] = word.bits;
        search->codewords[row] = problem_codeword(problem, row, word).bits;
    }
    for (size_t row = 0; row < search->rows && worker_spend(search->worker, search->rows); row++) {
        set_word(search, row, (fcidc_word){search->words[row], search->r});
    }
    return worker_spend(search->worker, 0);
}

/* Returns whether it is worth another try. */
static bool try_shorter(word_search *search, uint64_t *patience)
{
    search_worker *worker = search->worker;
    if (!conflicts_begin(worker, search->rows, &search->conflicts) || !restart(search)) {
        return false;
    }
    uint64_t steps = 0;
    while (search->conflicts.count > 0 && steps++ < *patience &&
           worker_spend_at(worker, search->r, 0)) {
        step(search);
    }
    if (search->conflicts.count == 0) {
        char source[48];
        snprintf(source, sizeof source, "local search on the %s of the words",
                 search->alphabet->units);
        worker_offer(worker, search->r, search->words, source);
    } else if (steps > *patience) {
        *patience += *patience / 4;
    }
    return true;
}

void local_search_on_words_run(search_worker *worker)
{
    word_search search = {
        .worker = worker, .alphabet = worker->problem->alphabet, .rows = worker->problem->rows};
    if (search.rows > CONFLICTS_MAX_ROWS) {
        return;
    }
    search.words = worker_alloc(worker, search.rows, sizeof *search.words);
    search.codewords = worker_alloc(worker, search.rows, sizeof *search.codewords);
    search.gaps = worker_alloc(worker, search.rows, search.rows);
    bool going = search.words != NULL && search.codewords != NULL && search.gaps != NULL;
    for (size_t row = 0; row < search.rows && going; row++) {
        problem_gaps(worker->problem, row, search.rows, &search.gaps[row * search.rows]);
        going = worker_spend(worker, 2 * search.rows);
    }
    for (uint64_t patience = FIRST_TRY * search.rows; going;) {
        const worker_block *mark = worker_mark(worker);
        going = try_shorter(&search, &patience);
        worker_release(worker, mark);
    }
}
