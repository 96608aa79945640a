/* Lists a ball by growing its words from the left, and never grows a prefix that leads nowhere. */
#include "core/metric/lcs.h"

typedef struct {
    fcidc_ball_kind kind;
    lcs_pattern pattern;
    unsigned t, length;
    fcidc_ball_visitor *visit;
    void *user;
    char text[FCIDC_MAX_LENGTH + FCIDC_MAX_T + 1];
} ball_walk;

/* Whether some word of the ball starts with the `done` bits that led to `state`. */
static bool leads_on(const ball_walk *walk, lcs_state state, unsigned done)
{
    switch (walk->kind) {
    case FCIDC_BALL_DELETIONS:
        return lcs_of_prefix(state, done + walk->t) == done;
    case FCIDC_BALL_INSERTIONS:
        return done <= walk->t || lcs_of_prefix(state, done - walk->t) == done - walk->t;
    default:
        return lcs_of_prefix(state, done) + walk->t >= done;
    }
}

static bool grow(ball_walk *walk, lcs_state state, unsigned done)
{
    if (done == walk->length) {
        return walk->visit(walk->user, walk->text);
    }
    for (unsigned bit = 0; bit < 2; bit++) {
        const lcs_state next = lcs_step(&walk->pattern, state, bit);
        walk->text[done] = (char)('0' + bit);
        if (leads_on(walk, next, done + 1) && !grow(walk, next, done + 1)) {
            return false;
        }
    }
    return true;
}

void fcidc_ball_visit(fcidc_ball_kind kind, fcidc_word centre, unsigned t,
                      fcidc_ball_visitor *visit, void *user)
{
    if (t > FCIDC_MAX_T || (kind == FCIDC_BALL_DELETIONS && t > centre.length)) {
        return;
    }
    ball_walk walk = {kind, lcs_pattern_of(centre), t, centre.length, visit, user, ""};
    if (kind == FCIDC_BALL_DELETIONS) {
        walk.length -= t;
    } else if (kind == FCIDC_BALL_INSERTIONS) {
        walk.length += t;
    }
    grow(&walk, LCS_START, 0);
}
