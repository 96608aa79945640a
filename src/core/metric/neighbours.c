#include "core/metric/neighbours.h"

#include "core/base/number.h"
#include "core/metric/descendants.h"
#include "core/metric/lcs.h"

typedef struct {
    lcs_pattern centre;
    unsigned width, k, t;
    size_t end;
    neighbours_visitor *visit;
    void *user;
    uint64_t work;
} ball_traversal;

static bool visit_below(ball_traversal *ball, fcidc_word head, lcs_state state)
{
    if (head.length == ball->k) {
        return ball->visit(ball->user, (uint32_t)head.bits, 2 * (ball->k - lcs_length(state)));
    }
    const unsigned width = ball->width;
    ball->work += 1U << width;
    for (unsigned symbol = 0; symbol >> width == 0; symbol++) {
        const fcidc_word longer = {head.bits << width | symbol, head.length + 1};
        const lcs_state next = lcs_step_in(width, &ball->centre, state, symbol);
        if (longer.bits << (ball->k - longer.length) * width < ball->end &&
            lcs_of_prefix(next, longer.length) + ball->t >= longer.length &&
            !visit_below(ball, longer, next)) {
            return false;
        }
    }
    return true;
}

uint64_t neighbours_visit_in(const fcidc_alphabet *alphabet, fcidc_word centre, unsigned t,
                             size_t end, neighbours_visitor *visit, void *user)
{
    ball_traversal ball = {lcs_pattern_in(alphabet->width, centre),
                           alphabet->width,
                           centre.length,
                           t,
                           end,
                           visit,
                           user,
                           0};
    visit_below(&ball, (fcidc_word){0, 0}, LCS_START);
    return ball.work;
}

/* Each deletion, with an insertion after it, reaches a word of bits in about three ways or has no
 * run of its own to act on. With bases that is half as frequent. */
size_t neighbours_estimate_in(const fcidc_alphabet *alphabet, unsigned k, unsigned t)
{
    const uint64_t all = fcidc_word_count(alphabet, k);
    if (4 * t > k * alphabet->width) {
        return (size_t)all;
    }
    uint64_t size =
        descendants_most_in(alphabet, k, t) * supersequences_count_in(alphabet, k - t, t);
    for (unsigned i = 0; i < t; i++) {
        size = size * alphabet->width / 3;
    }
    return (size_t)MIN_OF(size, all);
}
