/* The shortest code for a matrix of requirements: a first code from a formula, and then a
 * portfolio of searches for a shorter one. */
#include <fcidc/search.h>

#include "core/base/control.h"
#include "core/base/number.h"
#include "core/metric/syndrome.h"
#include "core/search/incumbent.h"
#include "core/search/lower/lower.h"
#include "core/search/upper/upper.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A code for any matrix, without search. Rows get colours, so that two of one colour need no gap,
 * and each colour a word of a known code. Repeating every symbol s times multiplies all gaps by s,
 * since every s-th match of the longer words gives a match of the shorter. Under
 * substitutions it repeats each difference. */

enum { TAIL_BITS = 10, WORDS_PER_POLL = 1 << 13 };

static const char PHASE[] = "listing a code";

/* First fit. Returns the number of colours, or 0 if it was stopped. */
static size_t colour_by_gaps(const search_problem *problem, const fcidc_control *control,
                             uint64_t *colours)
{
    uint8_t gaps[PROBLEM_MAX_SCANNED];
    bool taken[PROBLEM_MAX_SCANNED];
    size_t count = 0;
    control_poller poller = poller_start_late(control, PHASE, problem->rows);
    for (size_t row = 0; row < problem->rows; row++) {
        if (!poller_step(&poller, row, PROBLEM_ROWS_PER_POLL)) {
            return 0;
        }
        problem_gaps(problem, row, row, gaps);
        memset(taken, 0, count + 1);
        for (size_t other = 0; other < row; other++) {
            taken[colours[other]] |= gaps[other] > 0;
        }
        for (colours[row] = 0; taken[colours[row]];) {
            colours[row]++;
        }
        count += colours[row] == count;
    }
    return count;
}

static size_t colour_rows(const search_problem *problem, const fcidc_control *control,
                          uint64_t *colours)
{
    if (!problem->uniform && problem->rows <= PROBLEM_MAX_SCANNED) {
        return colour_by_gaps(problem, control, colours);
    }
    const fcidc_matrix_spec *spec = fcidc_matrix_spec_of(problem->matrix);
    const bool by_value = spec != NULL && spec->function != NULL &&
                          spec->over == FCIDC_OVER_MESSAGES &&
                          (spec->kind == FCIDC_MATRIX_TYPE1 || spec->kind == FCIDC_MATRIX_TYPE2);
    for (size_t row = 0; row < problem->rows; row++) {
        colours[row] =
            by_value
                ? fcidc_function_values(spec->function)[fcidc_matrix_item(problem->matrix, row)]
                : row;
    }
    return by_value ? fcidc_function_value_count(spec->function) : problem->rows;
}

/* The least length at which the Varshamov–Tenengolts code, whose gap is 2, has `count` words. */
static unsigned vt_length(unsigned width, size_t count)
{
    for (unsigned length = 1;; length++) {
        const unsigned modulus = syndrome_count(width, length);
        uint64_t ways[2][SYNDROME_MAX_COUNT] = {{1}};
        for (unsigned position = 1; position <= length; position++) {
            const uint64_t *before = ways[(position - 1) % 2];
            uint64_t *after = memset(ways[position % 2], 0, sizeof ways[0]);
            for (unsigned sum = 0; sum < modulus; sum++) {
                for (unsigned term = 0; term < 1U << width; term++) {
                    after[(sum + position * term) % modulus] += before[sum];
                }
            }
        }
        if (ways[length % 2][0] >= count) {
            return length;
        }
    }
}

/* The code's words, in the counting order of their terms. */
typedef struct {
    const fcidc_alphabet *alphabet;
    fcidc_word head, tail; /* of the next word to look at */
    unsigned wanted;       /* the tail's sum that completes the head's to 0 */
    uint8_t tail_sums[1 << TAIL_BITS];
} vt_lister;

static void vt_begin(const fcidc_alphabet *alphabet, unsigned length, vt_lister *vt)
{
    const unsigned width = alphabet->width;
    const unsigned tail_length = MIN_OF(length, TAIL_BITS / width);
    *vt = (vt_lister){
        .alphabet = alphabet, .head.length = length - tail_length, .tail.length = tail_length};
    for (fcidc_word tail = vt->tail; tail.bits < 1U << tail.length * width; tail.bits++) {
        vt->tail_sums[tail.bits] = (uint8_t)(syndrome_moment(width, tail, vt->head.length + 1) %
                                             syndrome_count(width, length));
    }
}

static fcidc_word vt_next(vt_lister *vt)
{
    const unsigned width = vt->alphabet->width;
    const unsigned modulus = syndrome_count(width, vt->head.length + vt->tail.length);
    const uint8_t *found;
    while ((found = memchr(&vt->tail_sums[vt->tail.bits], (int)vt->wanted,
                           (1U << vt->tail.length * width) - vt->tail.bits)) == NULL) {
        vt->head.bits++;
        vt->tail.bits = 0;
        vt->wanted = (modulus - syndrome_moment(width, vt->head, 1) % modulus) % modulus;
    }
    vt->tail.bits = (uint64_t)(found - vt->tail_sums);
    const fcidc_word word = fcidc_word_join_in(vt->alphabet, vt->head, vt->tail);
    vt->tail.bits++;
    return syndrome_word(width, word);
}

/* Under substitutions a check symbol, the XOR of the others, gives a gap of 2. */
static fcidc_word with_check_symbol(const fcidc_alphabet *alphabet, fcidc_word word)
{
    fcidc_word check = {0, 1};
    for (unsigned i = 0; i < word.length; i++) {
        check.bits ^= word_symbol(alphabet->width, word, i);
    }
    return fcidc_word_join_in(alphabet, word, check);
}

/* Repeats each symbol `times` times, and adds zeros up to `length`. */
static uint64_t stretch(const fcidc_alphabet *alphabet, fcidc_word word, unsigned times,
                        unsigned length)
{
    if (times > 1 && word.length > 0) {
        const fcidc_word original = word;
        word = (fcidc_word){0};
        for (unsigned i = 0; i < original.length; i++) {
            word = fcidc_word_join_in(
                alphabet, word,
                word_constant(alphabet->width, fcidc_word_symbol_in(alphabet, original, i), times));
        }
    }
    return fcidc_word_join_in(alphabet, word, (fcidc_word){0, length - word.length}).bits;
}

/* `words` holds each row's colour, and gets its word. `inner` has a zero for each colour. */
static void offer_inner_code(search_incumbent *incumbent, const fcidc_control *control,
                             size_t colours, uint64_t *inner, uint64_t *words)
{
    const fcidc_alphabet *alphabet = incumbent->problem.alphabet;
    const unsigned gap = incumbent->problem.widest;
    const unsigned plain_symbols = (unsigned)ceil(log2((double)colours) / alphabet->width);
    const bool insdel = problem_is_insdel(&incumbent->problem);
    const unsigned checked_symbols =
        insdel ? vt_length(alphabet->width, colours) : plain_symbols + 1;
    const bool checked = checked_symbols * ((gap + 1) / 2) < plain_symbols * gap;
    const unsigned symbols = checked ? checked_symbols : plain_symbols;
    const unsigned times = checked ? (gap + 1) / 2 : gap;
    const unsigned r = MAX_OF(symbols * times, incumbent->lower);
    if (r > alphabet->max_length) {
        return;
    }
    vt_lister vt;
    vt_begin(alphabet, checked_symbols, &vt);
    control_poller poller = poller_start_late(control, PHASE, colours);
    for (size_t colour = 0; colour < colours && gap > 0; colour++) {
        if (!poller_step(&poller, colour, WORDS_PER_POLL)) {
            return;
        }
        fcidc_word word = {colour, plain_symbols};
        if (checked) {
            word = insdel ? vt_next(&vt) : with_check_symbol(alphabet, word);
        }
        inner[colour] = stretch(alphabet, word, times, r);
    }
    for (size_t row = 0; row < incumbent->problem.rows; row++) {
        words[row] = inner[words[row]];
    }
    const char *counting =
        alphabet->kind == FCIDC_BINARY ? "counting in binary" : "counting in base 4";
    char source[80];
    const char *checking = insdel ? "a Varshamov-Tenengolts code" : "a parity-check code";
    const char *code = checked ? checking : counting;
    snprintf(source, sizeof source, "%s, each %s repeated", code, alphabet->unit);
    incumbent_offer(incumbent, r, words, times > 1 ? source : code, control);
}

static fcidc_status formula_code(search_incumbent *incumbent, const fcidc_control *control,
                                 fcidc_error *error)
{
    const size_t rows = incumbent->problem.rows;
    TRY(control_afford(control, 2.0 * (double)rows * sizeof(uint64_t), "the search", error));
    uint64_t *words = calloc(2 * rows, sizeof *words);
    if (words == NULL) {
        return FAIL_MEMORY(error);
    }
    const size_t colours = colour_rows(&incumbent->problem, control, words);
    if (colours > 0) {
        offer_inner_code(incumbent, control, colours, words + rows, words);
    }
    free(words);
    return FCIDC_OK;
}

static void clique_run(search_worker *worker)
{
    const search_problem *problem = worker->problem;
    fcidc_answer answer = FCIDC_NO_CODE_EXISTS;
    while (problem->uniform && answer == FCIDC_NO_CODE_EXISTS) {
        const unsigned r = worker->incumbent->lower;
        uint64_t words[CLIQUE_MAX_WORDS];
        answer = clique_decide(worker, problem->rows, r, problem->widest, words);
        if (answer == FCIDC_CODE_EXISTS) {
            worker_offer(worker, r, words, "a clique search");
        } else if (answer == FCIDC_NO_CODE_EXISTS) {
            incumbent_prove(worker->incumbent, r + 1,
                            "a complete clique search finds no %zu words of %u %s", problem->rows,
                            r, problem->alphabet->units);
        }
    }
}

/* Inner codes depend on these shares and on the order of the rows, so both are frozen. Every
 * row serves either alphabet and metric: it works from the matches of words alone. */
static const search_strategy strategies[] = {
    {"searching for a clique", clique_run, 4, false},
    {"local search", local_search_on_words_run, 4, true},
    {"refuting subsets", unsat_core_run, 4, true},
    {"local search", families_by_partial_assignment_run, 2, true},
    {"local search", families_by_min_conflicts_run, 2, true},
    {"solving", families_by_solver_run, 2, false},
    {"first fit", first_fit_run, 1, false},
};

fcidc_status fcidc_search_length(const fcidc_matrix *matrix, unsigned at_least,
                                 const fcidc_search_options *options, const fcidc_control *control,
                                 fcidc_interval *interval, uint64_t *words, fcidc_error *error)
{
    TRY(number_check("the least length", at_least, 0, fcidc_matrix_alphabet(matrix)->max_length,
                     error));
    search_incumbent incumbent;
    incumbent_init(&incumbent, problem_of_matrix(matrix), options, INCUMBENT_NO_GOAL, words);
    incumbent_prove(&incumbent, at_least, "the length must be at least K = %u", at_least);
    counting_bounds(&incumbent);
    fcidc_error failure;
    if (formula_code(&incumbent, control, &failure) != FCIDC_OK) {
        incumbent_fail(&incumbent, &failure);
    }
    portfolio_run(&incumbent, strategies, COUNT_OF(strategies), control);
    return incumbent_finish(&incumbent, interval, NULL, error);
}
