#include "core/search/length/formula.h"

#include "core/base/control.h"
#include "core/base/number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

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

/* The code's words in counting order. */
typedef struct {
    fcidc_word head, tail; /* of the next word to look at */
    unsigned wanted;       /* the tail's sum that completes the head's to 0 */
    uint8_t tail_sums[1 << TAIL_BITS];
} vt_lister;

static void vt_begin(unsigned length, vt_lister *vt)
{
    const unsigned tail_length = MIN_OF(length, (unsigned)TAIL_BITS);
    *vt = (vt_lister){.head.length = length - tail_length, .tail.length = tail_length};
    for (fcidc_word tail = vt->tail; tail.bits < 1U << tail.length; tail.bits++) {
        vt->tail_sums[tail.bits] = (uint8_t)(moment(tail, vt->head.length + 1) % (length + 1));
    }
}

static fcidc_word vt_next(vt_lister *vt)
{
    const unsigned modulus = vt->head.length + vt->tail.length + 1;
    const uint8_t *found;
    while ((found = memchr(&vt->tail_sums[vt->tail.bits], (int)vt->wanted,
                           (1U << vt->tail.length) - vt->tail.bits)) == NULL) {
        vt->head.bits++;
        vt->tail.bits = 0;
        vt->wanted = (modulus - moment(vt->head, 1) % modulus) % modulus;
    }
    vt->tail.bits = (uint64_t)(found - vt->tail_sums);
    const fcidc_word word = fcidc_word_join(vt->head, vt->tail);
    vt->tail.bits++;
    return word;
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

/* `words` holds each row's colour, and gets its word. `inner` has a zero for each colour. */
static void offer_inner_code(search_incumbent *incumbent, const fcidc_control *control,
                             size_t colours, uint64_t *inner, uint64_t *words)
{
    const unsigned gap = incumbent->problem.widest;
    const unsigned plain_bits = (unsigned)ceil(log2((double)colours));
    const unsigned vt_bits = vt_length(colours);
    const bool use_vt = vt_bits * ((gap + 1) / 2) < plain_bits * gap;
    const unsigned bits = use_vt ? vt_bits : plain_bits;
    const unsigned times = use_vt ? (gap + 1) / 2 : gap;
    const unsigned r = MAX_OF(bits * times, incumbent->lower);
    if (r > FCIDC_MAX_LENGTH) {
        return;
    }
    vt_lister vt;
    vt_begin(vt_bits, &vt);
    control_poller poller = poller_start_late(control, PHASE, colours);
    for (size_t colour = 0; colour < colours && gap > 0; colour++) {
        if (!poller_step(&poller, colour, WORDS_PER_POLL)) {
            return;
        }
        inner[colour] = stretch(use_vt ? vt_next(&vt) : (fcidc_word){colour, bits}, times, r);
    }
    for (size_t row = 0; row < incumbent->problem.rows; row++) {
        words[row] = inner[words[row]];
    }
    static const char *const sources[2][2] = {
        {"counting in binary", "counting in binary, each bit repeated"},
        {"a Varshamov-Tenengolts code", "a Varshamov-Tenengolts code, each bit repeated"}};
    incumbent_offer(incumbent, r, words, sources[use_vt][times > 1], control);
}

fcidc_status formula_code(search_incumbent *incumbent, const fcidc_control *control,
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
