/* A code for any matrix, without search. Rows get colours, so that two of one colour need no gap,
 * and each colour a word of a known code. Repeating every bit s times multiplies all gaps by s. */
#include "core/base/control.h"
#include "core/base/number.h"
#include "core/search/strategies.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { TAIL_BITS = 10 };

/* First fit. Returns the number of colours. */
static size_t colour_by_gaps(const search_problem *problem, uint64_t *colours)
{
    uint8_t gaps[PROBLEM_MAX_SCANNED];
    bool taken[PROBLEM_MAX_SCANNED];
    size_t count = 0;
    for (size_t row = 0; row < problem->rows; row++) {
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

static size_t colour_rows(const search_problem *problem, uint64_t *colours)
{
    if (!problem->uniform && problem->rows <= PROBLEM_MAX_SCANNED) {
        return colour_by_gaps(problem, colours);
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

/* Σ i·xᵢ, with the word's first bit at position `first`. */
static unsigned moment(fcidc_word word, unsigned first)
{
    unsigned sum = 0;
    for (unsigned i = 0; i < word.length; i++) {
        sum += (first + i) * fcidc_word_bit(word, i);
    }
    return sum;
}

/* The least length at which the Varshamov–Tenengolts code, whose gap is 2, has `count` words. */
static unsigned vt_length(size_t count)
{
    for (unsigned length = 1;; length++) {
        uint64_t ways[2][FCIDC_MAX_LENGTH + 1] = {{1}};
        for (unsigned position = 1; position <= length; position++) {
            const uint64_t *before = ways[(position - 1) % 2];
            for (unsigned sum = 0; sum <= length; sum++) {
                ways[position % 2][sum] =
                    before[sum] + before[(sum + length + 1 - position) % (length + 1)];
            }
        }
        if (ways[length % 2][0] >= count) {
            return length;
        }
    }
}

static void list_vt_code(unsigned length, size_t count, uint64_t *words)
{
    const unsigned tail_length = MIN_OF(length, (unsigned)TAIL_BITS);
    uint8_t tail_sums[1 << TAIL_BITS];
    for (uint64_t tail = 0; tail < 1U << tail_length; tail++) {
        const unsigned sum = moment((fcidc_word){tail, tail_length}, length - tail_length + 1);
        tail_sums[tail] = (uint8_t)(sum % (length + 1));
    }
    size_t listed = 0;
    for (fcidc_word head = {0, length - tail_length}; listed < count; head.bits++) {
        const unsigned wanted = length - (moment(head, 1) + length) % (length + 1);
        for (uint64_t tail = 0; tail < 1U << tail_length && listed < count; tail++) {
            if (tail_sums[tail] == wanted) {
                words[listed++] = fcidc_word_join(head, (fcidc_word){tail, tail_length}).bits;
            }
        }
    }
}

/* Repeats each bit `times` times, and adds zeros up to `length`. */
static uint64_t stretch(fcidc_word word, unsigned times, unsigned length)
{
    if (times > 1 && word.length > 0) {
        const fcidc_word runs[] = {{0, times}, {UINT64_MAX >> (FCIDC_MAX_LENGTH - times), times}};
        const fcidc_word original = word;
        word = (fcidc_word){0};
        for (unsigned i = 0; i < original.length; i++) {
            word = fcidc_word_join(word, runs[fcidc_word_bit(original, i)]);
        }
    }
    return fcidc_word_join(word, (fcidc_word){0, length - word.length}).bits;
}

/* `words` holds each row's colour, and gets its word. */
static void offer_inner_code(search_board *board, size_t colours, uint64_t *inner, uint64_t *words)
{
    const unsigned gap = board->problem.widest;
    const unsigned plain_bits = (unsigned)ceil(log2((double)colours));
    const unsigned vt_bits = vt_length(colours);
    const bool use_vt = vt_bits * ((gap + 1) / 2) < plain_bits * gap;
    const unsigned bits = use_vt ? vt_bits : plain_bits;
    const unsigned times = use_vt ? (gap + 1) / 2 : gap;
    const unsigned r = MAX_OF(bits * times, board->lower);
    if (r > FCIDC_MAX_LENGTH) {
        return;
    }
    if (use_vt) {
        list_vt_code(bits, colours, inner);
    }
    for (size_t colour = 0; colour < colours; colour++) {
        inner[colour] =
            gap > 0 ? stretch((fcidc_word){use_vt ? inner[colour] : colour, bits}, times, r) : 0;
    }
    for (size_t row = 0; row < board->problem.rows; row++) {
        words[row] = inner[words[row]];
    }
    static const char *const sources[2][2] = {
        {"counting in binary", "counting in binary, each bit repeated"},
        {"a Varshamov-Tenengolts code", "a Varshamov-Tenengolts code, each bit repeated"}};
    board_offer(board, r, words, sources[use_vt][times > 1], NULL);
}

fcidc_status formula_code(search_board *board, const fcidc_control *control, fcidc_error *error)
{
    const size_t rows = board->problem.rows;
    TRY(control_afford(control, 2.0 * (double)rows * sizeof(uint64_t), "the search", error));
    uint64_t *words = calloc(2 * rows, sizeof *words);
    if (words == NULL) {
        return FAIL_MEMORY(error);
    }
    offer_inner_code(board, colour_rows(&board->problem, words), words + rows, words);
    free(words);
    return FCIDC_OK;
}
