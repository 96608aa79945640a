/* Lists a ball by growing its words from the left, and never grows a prefix that leads nowhere. */
#include "core/metric/lcs.h"

typedef struct {
    const fcidc_alphabet *alphabet;
    fcidc_ball_kind kind;
    lcs_pattern pattern;
    unsigned t, length;
    fcidc_ball_visitor *visit;
    void *user;
    char text[FCIDC_MAX_LENGTH + FCIDC_MAX_T + 1];
} ball_traversal;

/* Whether some word of the ball starts with the `done` symbols that led to `state`. */
static bool can_complete(const ball_traversal *ball, lcs_state state, unsigned done)
{
    switch (ball->kind) {
    case FCIDC_BALL_DELETIONS:
        return lcs_of_prefix(state, done + ball->t) == done;
    case FCIDC_BALL_INSERTIONS:
        return done <= ball->t || lcs_of_prefix(state, done - ball->t) == done - ball->t;
    default:
        return lcs_of_prefix(state, done) + ball->t >= done;
    }
}

static bool grow(ball_traversal *ball, lcs_state state, unsigned done)
{
    if (done == ball->length) {
        return ball->visit(ball->user, ball->text);
    }
    for (unsigned symbol = 0; symbol < ball->alphabet->size; symbol++) {
        const lcs_state next = lcs_step_in(ball->alphabet->width, &ball->pattern, state, symbol);
        ball->text[done] = ball->alphabet->letters[symbol];
        if (can_complete(ball, next, done + 1) && !grow(ball, next, done + 1)) {
            return false;
        }
    }
    return true;
}

void fcidc_ball_visit_in(const fcidc_alphabet *alphabet, fcidc_ball_kind kind, fcidc_word centre,
                         unsigned t, fcidc_ball_visitor *visit, void *user)
{
    if (t > FCIDC_MAX_T || (kind == FCIDC_BALL_DELETIONS && t > centre.length)) {
        return;
    }
    ball_traversal ball = {
        alphabet, kind, lcs_pattern_in(alphabet->width, centre), t, centre.length, visit, user, ""};
    if (kind == FCIDC_BALL_DELETIONS) {
        ball.length -= t;
    } else if (kind == FCIDC_BALL_INSERTIONS) {
        ball.length += t;
    }
    grow(&ball, LCS_START, 0);
}
