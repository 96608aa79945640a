#include "core/base/number.h"
#include "core/metric/batch.h"
#include "core/metric/bits.h"

#include <math.h>

enum { MOST_BITS_SEARCHED = 13, MOST_BASES_SEARCHED = 7, ROWS = 64 };

/* A word of n bits whose maximal alternating segments have lengths s_1 … s_m has a ball of
 * (n + 1 − m)(n − 1) + 2 − Σ (s_i − 1)(s_i − 2)/2 words at t = 1 (see Bar-Lev, Etzion and Yaakobi,
 * "On Levenshtein Balls with Radius One"). The sum is convex, so for each m segments of nearly
 * equal length are best. */
static double largest_for_one_error(double n)
{
    double largest = 0;
    for (unsigned segments = 1; (n + 1 - segments) * (n - 1) + 2 > largest; segments++) {
        const double s = floor(n / segments);
        const double longer = n - s * segments;
        const double size = (n + 1 - segments) * (n - 1) + 2 - longer * s * (s - 1) / 2 -
                            (segments - longer) * (s - 1) * (s - 2) / 2;
        largest = fmax(largest, size);
    }
    return largest;
}

ALWAYS_INLINE void count_close(const uint8_t *restrict lcs, size_t rows, uint8_t least,
                               uint16_t *restrict sizes)
{
    for (size_t i = 0; i < rows; i++) {
        for (size_t j = 0; j < PANEL_WORDS; j++) {
            sizes[j] = (uint16_t)(sizes[j] + (lcs[i * PANEL_WORDS + j] >= least));
        }
    }
}

FOR_EACH_PATH(count_close, (const uint8_t *lcs, size_t rows, uint8_t least, uint16_t *sizes),
              (lcs, rows, least, sizes));

static unsigned largest_around(const fcidc_alphabet *alphabet, const uint64_t centres[PANEL_WORDS],
                               unsigned length, unsigned t)
{
    const uint64_t all = fcidc_word_count(alphabet, length);
    const size_t rows = (size_t)MIN_OF(all, ROWS);
    lcs_panel panel;
    lcs_panel_fill(&panel, vector_best(), alphabet, centres, length);
    uint16_t sizes[PANEL_WORDS] = {0};
    for (uint64_t first = 0; first < all; first += ROWS) {
        uint64_t words[ROWS];
        for (size_t i = 0; i < ROWS; i++) {
            words[i] = first + i;
        }
        uint8_t lcs[ROWS][PANEL_WORDS] __attribute__((aligned(64)));
        lcs_panel_rows(&panel, words, rows, lcs);
        count_close_on[panel.path]((const uint8_t *)lcs, rows, (uint8_t)(length - t), sizes);
    }
    unsigned largest = 0;
    for (size_t j = 0; j < PANEL_WORDS; j++) {
        largest = MAX_OF(largest, sizes[j]);
    }
    return largest;
}

/* The first word in counting order that renaming the symbols makes of the reversed word. */
static uint64_t reversed_and_renamed(unsigned width, fcidc_word word)
{
    uint64_t names[FCIDC_MAX_SYMBOLS] = {0}; /* + 1 */
    uint64_t named = 0;
    uint64_t bits = 0;
    for (unsigned i = word.length; i-- > 0;) {
        uint64_t *name = &names[word_symbol(width, word, i)];
        *name = *name != 0 ? *name : ++named;
        bits = bits << width | (*name - 1);
    }
    return bits;
}

/* Reversal and renaming the symbols keep the size of a ball, so the first centre of each such class
 * is enough. */
static double largest_by_search(const fcidc_alphabet *alphabet, unsigned length, unsigned t)
{
    const uint64_t end = fcidc_word_count(alphabet, length - 1);
    double largest = 0;
    for (fcidc_word centre = {0, length}; centre.bits < end;) {
        uint64_t centres[PANEL_WORDS] = {0};
        for (size_t count = 0; count < PANEL_WORDS && centre.bits < end; centre.bits++) {
            const fcidc_word reversed = {reversed_and_renamed(alphabet->width, centre), length};
            if (centre.bits <= reversed.bits &&
                centre.bits == reversed_and_renamed(alphabet->width, reversed)) {
                centres[count++] = centre.bits;
            }
        }
        largest = fmax(largest, largest_around(alphabet, centres, length, t));
    }
    return largest;
}

/* Lemma 2.12 for a word of n runs: C(n + t − 1, t) · Σ C(n, i) (q − 1)^i over i ≤ t. */
static double lemma_bound(unsigned q, double n, unsigned t)
{
    double deletions = 1;
    double binomial = 1;
    double insertions = 1;
    for (unsigned i = 1; i <= t && isfinite(deletions); i++) {
        deletions = deletions * (n + i - 1) / i;
        binomial = binomial * (n - i + 1) / i * (q - 1);
        insertions += binomial;
    }
    return deletions * insertions;
}

fcidc_largest_ball fcidc_ball_largest_in(const fcidc_alphabet *alphabet, unsigned length,
                                         unsigned t)
{
    const double all = exp2((double)length * alphabet->width);
    if (t == 0) {
        return (fcidc_largest_ball){1, true};
    }
    /* A word that cycles through q symbols holds every word of 1/q its length, rounded down. */
    if (t >= length - length / alphabet->size) {
        return (fcidc_largest_ball){all, true};
    }
    const bool binary = alphabet->kind == FCIDC_BINARY;
    if (t == 1) {
        /* With more than two symbols, the same paper finds n²(q − 1) − n + 2. */
        const double n = length;
        return (fcidc_largest_ball){
            binary ? largest_for_one_error(n) : n * n * (alphabet->size - 1) - n + 2, true};
    }
    if (length <= (binary ? MOST_BITS_SEARCHED : MOST_BASES_SEARCHED)) {
        return (fcidc_largest_ball){largest_by_search(alphabet, length, t), true};
    }
    return (fcidc_largest_ball){fmin(all, lemma_bound(alphabet->size, length, t)), false};
}
