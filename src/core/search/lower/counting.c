/* Lower bounds that need no search: from pairs and triples of rows, from a message's neighbours,
 * and from counting descendants, or under substitutions balls and columns. */
#include "core/base/binomial.h"
#include "core/base/number.h"
#include "core/metric/bits.h"
#include "core/metric/word.h"
#include "core/search/lower/lower.h"

#include <math.h>

enum { TRIPLE_ROWS = 96, NEIGHBOURHOODS = 1024 };

#define PAIR_PROOF "two words must be %u apart"

/* The bound by triples is for insertions and deletions of bits: two of any three words have the
 * same majority bit, and so an LCS of half their length. */
static void bound_by_triples(search_incumbent *incumbent)
{
    const search_problem *problem = &incumbent->problem;
    const size_t rows = MIN_OF(problem->rows, (size_t)TRIPLE_ROWS);
    uint8_t gaps[TRIPLE_ROWS][TRIPLE_ROWS];
    unsigned pair = 0;
    unsigned triple = 0;
    uint32_t two[2] = {0};
    uint32_t three[3] = {0};
    for (size_t a = 1; a < rows; a++) {
        problem_gaps(problem, a, a, gaps[a]);
        for (size_t b = 0; b < a; b++) {
            /* The words must supply what the messages do not (Lemma 3.14). */
            const unsigned given =
                fcidc_distance_in(problem->alphabet, problem_codeword(problem, a, (fcidc_word){0}),
                                  problem_codeword(problem, b, (fcidc_word){0})) /
                problem_step(problem);
            gaps[a][b] = (uint8_t)(gaps[a][b] - MIN_OF(gaps[a][b], given));
            if (gaps[a][b] > pair) {
                pair = gaps[a][b];
                two[0] = (uint32_t)a, two[1] = (uint32_t)b;
            }
            for (size_t c = 0; c < b && gaps[a][b] > triple; c++) {
                const unsigned least = MIN_OF(gaps[a][b], MIN_OF(gaps[a][c], gaps[b][c]));
                if (least > triple) {
                    triple = least;
                    three[0] = (uint32_t)a, three[1] = (uint32_t)b, three[2] = (uint32_t)c;
                }
            }
        }
    }
    incumbent_certify(incumbent, pair, certificate_of(two, 2), PAIR_PROOF,
                      problem_step(problem) * pair);
    if (problem->alphabet->kind == FCIDC_BINARY && problem_is_insdel(problem)) {
        incumbent_certify(incumbent, 2 * triple, certificate_of(three, 3),
                          "three words must be %u apart, and two share a majority bit", 2 * triple);
    }
}

/* Binary only. At length t, two messages that are 2 apart and differ in value can only take all
 * zeros and all ones. Whether the message's neighbours rule out both for it. */
static bool neighbours_disagree(const search_problem *problem, size_t message)
{
    const uint32_t *values = fcidc_function_values(problem->function);
    const fcidc_word zeros = {0, problem->widest - 1};
    const fcidc_word words[] = {zeros, word_complement(zeros)};
    bool ruled_out[] = {false, false};
    for (unsigned bit = 0; bit < problem->k; bit++) {
        const size_t other = message ^ (size_t)1 << bit;
        for (size_t i = 0; i < 2 && values[other] != values[message]; i++) {
            ruled_out[i] |=
                fcidc_distance_in(problem->alphabet, problem_codeword(problem, message, words[i]),
                                  problem_codeword(problem, other, words[1 - i])) <
                2 * problem->widest;
        }
    }
    return ruled_out[0] && ruled_out[1];
}

static void bound_by_neighbours(search_incumbent *incumbent)
{
    const search_problem *problem = &incumbent->problem;
    const size_t stride = problem->rows / NEIGHBOURHOODS | 1;
    for (size_t message = 0; message < problem->rows && incumbent->lower < problem->widest;
         message += stride) {
        if (neighbours_disagree(problem, message)) {
            uint32_t messages[FCIDC_MAX_K + 1] = {(uint32_t)message};
            for (unsigned bit = 0; bit < problem->k; bit++) {
                messages[bit + 1] = (uint32_t)message ^ 1U << bit;
            }
            incumbent_certify(incumbent, problem->widest, certificate_of(messages, problem->k + 1),
                              "at length %u, the neighbours of %s leave it no word",
                              problem->widest - 1,
                              message_text(problem->alphabet, message, problem->k).text);
        }
    }
}

/* An upper bound on the size of a code of length r for t deletions. A word with ρ runs has at
 * least as many descendants as the alternating word of length ρ, and a descendant has no more
 * runs than its ancestor. So if each descendant weighs one over that number, those of a codeword
 * weigh 1 or more together, and the total weight bounds the size. This holds for bases too: as
 * in the alternating word, a descendant can begin with the first run or the second. */
static double packing_bound(unsigned symbols, unsigned r, unsigned t)
{
    double weight = 0;
    double words = symbols; /* of length r − t, with that many runs */
    for (unsigned runs = 1; runs <= r - t; runs++) {
        weight += words / (runs > t ? binomial_sum(runs - t, t) : 1);
        words = words * (symbols - 1) * (r - t - runs) / runs;
    }
    const double rounding = 1e-9;
    return weight * (1 + rounding);
}

unsigned pigeonhole_length(const fcidc_alphabet *alphabet, size_t count, unsigned gap)
{
    const unsigned q = alphabet->size;
    return count > q ? (q * gap + q - 2) / (q - 1) : 0;
}

unsigned counting_length(const fcidc_alphabet *alphabet, size_t count, unsigned gap)
{
    unsigned r = count > 1 ? gap : 0;
    while (r >= gap && r <= alphabet->max_length &&
           packing_bound(alphabet->size, r, gap - 1) < (double)count) {
        r++;
    }
    return r;
}

unsigned sphere_packing_length(const fcidc_alphabet *alphabet, size_t count, unsigned radius)
{
    /* Perfect codes meet the bound exactly, so rounding must not count against them. */
    const double rounding = 1e-12;
    unsigned n = 0;
    while ((double)count * binomial_ball(alphabet->size, n, radius) >
           ldexp(1 + rounding, (int)(n * alphabet->width))) {
        n++;
    }
    return n;
}

/* Words that are all d apart under substitutions; docs/optimal.md has the proofs. */
static void bound_classical_code(search_incumbent *incumbent)
{
    const fcidc_alphabet *alphabet = incumbent->problem.alphabet;
    const size_t count = incumbent->problem.rows;
    const unsigned d = incumbent->problem.widest;
    incumbent_prove(incumbent, sphere_packing_length(alphabet, count, 0) + d - 1,
                    "the Singleton bound for %zu words", count);
    incumbent_prove(incumbent, sphere_packing_length(alphabet, count, (d - 1) / 2) + (d + 1) % 2,
                    "sphere packing for %zu words", count);
    if (alphabet->kind == FCIDC_BINARY) {
        /* A parity bit makes an odd distance even. */
        const uint64_t half = (count + 1) / 2;
        const uint64_t needed = (d + d % 2) * (2 * half - 1);
        incumbent_prove(incumbent, (unsigned)((needed + half - 1) / half) - d % 2,
                        "the Plotkin bound for %zu words (Lemma 2.16)", count);
    }
}

void counting_bounds(search_incumbent *incumbent)
{
    const search_problem *problem = &incumbent->problem;
    if (problem->matrix != NULL && problem->rows <= PROBLEM_MAX_SCANNED) {
        incumbent_prove(incumbent, problem->widest, PAIR_PROOF,
                        problem_step(problem) * problem->widest);
    }
    bound_by_triples(incumbent);
    if (!problem_is_insdel(problem)) {
        if (problem->uniform && problem->widest > 0) {
            bound_classical_code(incumbent);
        }
        return;
    }
    if (problem->function != NULL && problem->alphabet->kind == FCIDC_BINARY) {
        bound_by_neighbours(incumbent);
    }
    if (problem->uniform && problem->widest > 0) {
        incumbent_prove(
            incumbent, pigeonhole_length(problem->alphabet, problem->rows, problem->widest),
            "two of %zu words share their commonest %s", problem->rows, problem->alphabet->unit);
        const unsigned r = counting_length(problem->alphabet, problem->rows, problem->widest);
        incumbent_prove(incumbent, r, "%u %s leave too few descendants for %zu words", r - 1,
                        problem->alphabet->units, problem->rows);
    }
}
