/* Lower bounds that need no search. */
#include "core/base/number.h"
#include "core/search/strategies.h"

enum { TRIPLE_ROWS = 96 };

static void bound_by_pairs(search_board *board, unsigned gap)
{
    board_prove(board, gap, "two words must be %u apart", 2 * gap);
}

/* Two of any three words have the same majority bit, and so an LCS of half their length. */
static void bound_by_triples(search_board *board)
{
    const search_problem *problem = &board->problem;
    const size_t rows = MIN_OF(problem->rows, (size_t)TRIPLE_ROWS);
    uint8_t gaps[TRIPLE_ROWS][TRIPLE_ROWS];
    unsigned pair = 0;
    unsigned triple = 0;
    for (size_t a = 1; a < rows; a++) {
        problem_gaps(problem, a, a, gaps[a]);
        for (size_t b = 0; b < a; b++) {
            /* The words must supply what the messages do not (Lemma 3.14). */
            const unsigned given = fcidc_distance(problem_codeword(problem, a, (fcidc_word){0}),
                                                  problem_codeword(problem, b, (fcidc_word){0})) /
                                   2;
            gaps[a][b] = (uint8_t)(gaps[a][b] - MIN_OF(gaps[a][b], given));
            pair = MAX_OF(pair, gaps[a][b]);
            for (size_t c = 0; c < b && gaps[a][b] > triple; c++) {
                const unsigned least = MIN_OF(gaps[a][b], MIN_OF(gaps[a][c], gaps[b][c]));
                triple = MAX_OF(triple, least);
            }
        }
    }
    bound_by_pairs(board, pair);
    board_prove(board, 2 * triple, "three words must be %u apart, and two share a majority bit",
                2 * triple);
}

static double binomial(unsigned n, unsigned chosen)
{
    double result = 1;
    for (unsigned i = 0; i < chosen; i++) {
        result = i < n ? result * (n - i) / (i + 1) : 0;
    }
    return result;
}

/* At least the size of a code of length r for t deletions. A word with ρ runs has at least the
 * descendants of the alternating word of length ρ, and a descendant has no more runs than its
 * ancestor. So if a descendant weighs one over that number, each codeword's weigh 1 or more. */
static double packing_bound(unsigned r, unsigned t)
{
    double weight = 0;
    for (unsigned runs = 1; runs <= r - t; runs++) {
        double descendants = 1;
        for (unsigned i = 1; i <= t && runs > t; i++) {
            descendants += binomial(runs - t, i);
        }
        weight += 2 * binomial(r - t - 1, runs - 1) / descendants;
    }
    const double rounding = 1e-9;
    return weight * (1 + rounding);
}

unsigned counting_length(size_t count, unsigned gap)
{
    unsigned r = count > 1 ? gap : 0;
    while (r >= gap && r <= FCIDC_MAX_LENGTH && packing_bound(r, gap - 1) < (double)count) {
        r++;
    }
    return r;
}

void counting_bounds(search_board *board)
{
    const search_problem *problem = &board->problem;
    if (problem->matrix != NULL && problem->rows <= PROBLEM_MAX_SCANNED) {
        bound_by_pairs(board, problem->widest);
    }
    bound_by_triples(board);
    if (problem->uniform && problem->widest > 0) {
        const unsigned r = counting_length(problem->rows, problem->widest);
        board_prove(board, r, "%u bits leave too few descendants for %zu words", r - 1,
                    problem->rows);
    }
}
