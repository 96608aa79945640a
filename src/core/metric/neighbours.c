#include "core/metric/neighbours.h"

#include "core/base/number.h"
#include "core/metric/descendants.h"
#include "core/metric/lcs.h"

typedef struct {
    lcs_pattern centre;
    unsigned k, t;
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
    ball->work += 2;
    for (unsigned bit = 0; bit < 2; bit++) {
        const fcidc_word longer = {head.bits * 2 + bit, head.length + 1};
        const lcs_state next = lcs_step(&ball->centre, state, bit);
        if (longer.bits << (ball->k - longer.length) < ball->end &&
            lcs_of_prefix(next, longer.length) + ball->t >= longer.length &&
            !visit_below(ball, longer, next)) {
            return false;
        }
    }
    return true;
}

uint64_t neighbours_visit(fcidc_word centre, unsigned t, size_t end, neighbours_visitor *visit,
                          void *user)
{
    ball_traversal ball = {lcs_pattern_of(centre), centre.length, t, end, visit, user, 0};
    visit_below(&ball, (fcidc_word){0, 0}, LCS_START);
    return ball.work;
}

/* Each deletion, with an insertion after it, reaches a word in about three ways or has no run of
 * its own to act on. */
size_t neighbours_estimate(unsigned k, unsigned t)
{
    const uint64_t all = UINT64_C(1) << k;
    if (4 * t > k) {
        return (size_t)all;
    }
    uint64_t size = descendants_most(k, t) * supersequences_count(k - t, t);
    for (unsigned i = 0; i < t; i++) {
        size /= 3;
    }
    return (size_t)MIN_OF(size, all);
}
