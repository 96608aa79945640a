#include "core/bounds/ball_counting.h"

#include "core/base/binomial.h"
#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/metric/bits.h"

#include <math.h>
#include <stdlib.h>

/* Beyond this the largest ball comes from a formula, and costs nothing. */
enum { MAX_SAMPLED_BITS = 16 };

fcidc_status profile_matrix(const fcidc_matrix *matrix, const fcidc_control *control,
                            matrix_profile *profile, fcidc_error *error)
{
    const size_t size = fcidc_matrix_size(matrix);
    TRY(control_afford(control, (double)size * sizeof(row_profile), "counting the balls", error));
    row_profile *rows = calloc(size, sizeof *rows);
    int16_t *entries = malloc(size * sizeof *entries);
    fcidc_status status = rows != NULL && entries != NULL ? FCIDC_OK : FAIL_MEMORY(error);
    matrix_profile found = {.size = size, .rows = rows};
    for (size_t row = 1; status == FCIDC_OK && row < size; row++) {
        fcidc_matrix_row(matrix, row, 0, row, entries);
        for (size_t column = 0; column < row; column++) {
            const unsigned entry = (unsigned)entries[column];
            rows[row].earlier[entry / 2]++;
            found.sum += entry;
            found.largest = MAX_OF(found.largest, entry);
        }
        if (!control_keep_going(control, "counting the balls", row, size)) {
            status = FAIL_STOPPED(error);
        }
    }
    free(entries);
    if (status != FCIDC_OK) {
        free(rows);
        return status;
    }
    found.uniform = 2 * found.sum == found.largest * size * (size - 1);
    *profile = found;
    return FCIDC_OK;
}

/* balls[h] is the number of words that one earlier row blocks if it must be 2h away. */
static double most_blocked(const row_profile *rows, size_t count, const double *balls, unsigned top)
{
    double most = 0;
    for (size_t row = 0; row < count; row++) {
        double blocked = 0;
        for (unsigned half = 1; half <= top; half++) {
            blocked += rows[row].earlier[half] * balls[half];
        }
        most = fmax(most, blocked);
    }
    return most;
}

/* At most the largest ball: the binary one round 0…0, or that round a cyclic word, which is nearly
 * as large. */
static double sample_ball(const fcidc_alphabet *alphabet, unsigned length, unsigned t, bool cyclic)
{
    const fcidc_word centre = word_cyclic(alphabet->width, length);
    uint64_t size;
    if (cyclic && length * alphabet->width <= MAX_SAMPLED_BITS &&
        fcidc_ball_size_in(alphabet, FCIDC_BALL_INSDEL, centre, t, NULL, &size, NULL) == FCIDC_OK) {
        return (double)size;
    }
    return binomial_sum(length, t);
}

counted_length count_rows(const fcidc_alphabet *alphabet, const row_profile *rows, size_t count,
                          unsigned at_least)
{
    bool occurs[MAX_HALF_ENTRY + 1] = {false};
    unsigned top = 0;
    for (size_t row = 0; row < count; row++) {
        for (unsigned half = 1; half <= MAX_HALF_ENTRY; half++) {
            if (rows[row].earlier[half] > 0) {
                occurs[half] = true;
                top = MAX_OF(top, half);
            }
        }
    }
    double balls[MAX_HALF_ENTRY + 1] = {0};
    for (unsigned length = MAX_OF(at_least, top);; length++) {
        /* Two sample balls rule most lengths out before the largest has to be found. */
        const double words = ldexp(1, (int)(length * alphabet->width));
        bool ruled_out = false;
        for (unsigned sample = 0; sample < 2 && !ruled_out; sample++) {
            for (unsigned half = 1; half <= top; half++) {
                balls[half] =
                    occurs[half] ? sample_ball(alphabet, length, half - 1, sample == 1) : 0;
            }
            ruled_out = most_blocked(rows, count, balls, top) >= words;
        }
        if (ruled_out) {
            continue;
        }
        counted_length counted = {.length = length, .exact_balls = true};
        for (unsigned half = 1; half <= top; half++) {
            if (occurs[half]) {
                const fcidc_largest_ball ball = fcidc_ball_largest_in(alphabet, length, half - 1);
                balls[half] = ball.size;
                counted.exact_balls = counted.exact_balls && ball.exact;
            }
        }
        counted.blocked = most_blocked(rows, count, balls, top);
        if (counted.blocked < words) {
            return counted;
        }
    }
}

counted_length count_uniform(const fcidc_alphabet *alphabet, uint32_t size, unsigned distance,
                             unsigned at_least)
{
    row_profile last = {{0}};
    last.earlier[distance / 2] = size - 1;
    return count_rows(alphabet, &last, 1, at_least);
}
