/* Statements about words, balls and the distance between them. */
#include "core/base/number.h"
#include "core/bounds/formulas.h"
#include "core/claims/checks.h"
#include "core/claims/parts.h"
#include "core/metric/bits.h"

#include <stdlib.h>

enum { MAX_ERRORS = 3, MAX_BALL_WORD = 6, MAX_MARKED = MAX_BALL_WORD + MAX_ERRORS };

/* Words of one length, as the balls visit them. */
typedef struct {
    bool has[1 << MAX_MARKED];
    bool repeated;
    unsigned t;
} word_marks;

static bool mark(void *user, const char *text)
{
    word_marks *marks = user;
    fcidc_word word;
    if (fcidc_word_parse(text, &word, NULL) == FCIDC_OK) {
        marks->repeated = marks->repeated || marks->has[word.bits];
        marks->has[word.bits] = true;
    }
    return true;
}

static bool balls_meet(fcidc_ball_kind kind, fcidc_word x, fcidc_word y, unsigned t)
{
    word_marks marks = {0};
    fcidc_ball_visit(kind, x, t, mark, &marks);
    fcidc_ball_visit(kind, y, t, mark, &marks);
    return marks.repeated;
}

static bool can_arrive_alike(fcidc_word x, fcidc_word y, unsigned t)
{
    for (unsigned n = x.length - t; n <= x.length + t; n++) {
        for (fcidc_word received = {0, n}; received.bits >> n == 0; received.bits++) {
            if (fcidc_distance(x, received) <= t && fcidc_distance(y, received) <= t) {
                return true;
            }
        }
    }
    return false;
}

static void test_mixed_errors(claim_context *ctx, fcidc_word x, fcidc_word y)
{
    for (unsigned t = 1; t <= MIN_OF(x.length, MAX_ERRORS); t++) {
        EXPECT(ctx, balls_meet(FCIDC_BALL_DELETIONS, x, y, t) || !can_arrive_alike(x, y, t),
               "%s and %s survive %u deletions, but not as many mixed errors", WORD(x), WORD(y), t);
    }
}

void check_mixed_errors(claim_context *ctx)
{
    context_part(ctx, "deletions cover mixed errors", witness_command("ball 0110 -t 1"));
    for_each_pair(ctx, MAX_BALL_WORD, test_mixed_errors);
    context_range(ctx, "all pairs of n ≤ %d bits, t ≤ min(n, %d)", MAX_BALL_WORD, MAX_ERRORS);
}

static void test_equivalence(claim_context *ctx, fcidc_word x, fcidc_word y)
{
    for (unsigned t = 1; t <= MIN_OF(x.length, MAX_ERRORS); t++) {
        const bool close = fcidc_distance(x, y) <= 2 * t;
        EXPECT(ctx,
               balls_meet(FCIDC_BALL_DELETIONS, x, y, t) == close &&
                   balls_meet(FCIDC_BALL_INSERTIONS, x, y, t) == close,
               "the conditions disagree for %s and %s at t = %u", WORD(x), WORD(y), t);
    }
}

void check_equivalence(claim_context *ctx)
{
    context_part(ctx, "the three conditions agree", witness_align("0110", "1010"));
    for_each_pair(ctx, MAX_BALL_WORD, test_equivalence);
    context_range(ctx, "all pairs of n ≤ %d bits, t ≤ min(n, %d)", MAX_BALL_WORD, MAX_ERRORS);
    const fcidc_word zero = {0, 1};
    const fcidc_word one = {1, 1};
    if (!balls_meet(FCIDC_BALL_DELETIONS, zero, one, 2)) {
        context_note(ctx,
                     "t ≤ n is meant: at t = 2 the words 0 and 1 have no descendants to share, "
                     "though they are only %u apart",
                     fcidc_distance(zero, one));
    }
}

static void test_hamming(claim_context *ctx, fcidc_word x, fcidc_word y)
{
    EXPECT(ctx, fcidc_distance(x, y) <= 2 * bits_count(x.bits ^ y.bits), "%s and %s are %u apart",
           WORD(x), WORD(y), fcidc_distance(x, y));
}

void check_hamming(claim_context *ctx)
{
    context_part(ctx, "the inequality", witness_align("0101", "1010"));
    for_each_pair(ctx, 10, test_hamming);
}

static void test_runs_distance(claim_context *ctx, fcidc_word x, fcidc_word y)
{
    const unsigned gap = (unsigned)abs((int)fcidc_word_runs(x) - (int)fcidc_word_runs(y));
    EXPECT(ctx, fcidc_distance(x, y) >= formula_runs_distance(gap), "%s and %s are only %u apart",
           WORD(x), WORD(y), fcidc_distance(x, y));
}

void check_runs_distance(claim_context *ctx)
{
    context_part(ctx, "the inequality", witness_matrix(FCIDC_MATRIX_DISTANCE, FCIDC_OVER_VALUES));
    for_each_pair(ctx, 10, test_runs_distance);
}

static void test_ball_size(claim_context *ctx, fcidc_word x)
{
    uint64_t size;
    for (unsigned t = 1; t <= x.length; t++) {
        if (ATTEMPT(ctx,
                    fcidc_ball_size(FCIDC_BALL_INSDEL, x, t, ctx->control, &size, ctx->error))) {
            const double by_runs = formula_ball_by_runs(x.length, fcidc_word_runs(x), t);
            const double closed = formula_ball_closed(x.length, t);
            EXPECT(ctx, (double)size <= by_runs && by_runs <= closed,
                   "round %s at t = %u the three terms are %.0f, %.0f and %.1f", WORD(x), t,
                   (double)size, by_runs, closed);
        }
    }
}

void check_ball_size(claim_context *ctx)
{
    const unsigned max_k = 8;
    context_part(ctx, "both inequalities", witness_command("ball 01010101 -t 2"));
    for_each_word(ctx, max_k, test_ball_size);
    context_range(ctx, "all words, t ≤ k ≤ %u", max_k);
}

static bool mark_insertions(void *user, const char *text)
{
    word_marks *marks = user;
    fcidc_word word;
    if (fcidc_word_parse(text, &word, NULL) == FCIDC_OK) {
        fcidc_ball_visit(FCIDC_BALL_INSERTIONS, word, marks->t, mark, marks);
    }
    return true;
}

static void test_ball_by_edits(claim_context *ctx, fcidc_word x)
{
    for (unsigned t = 1; t <= x.length; t++) {
        word_marks marks = {.t = t};
        fcidc_ball_visit(FCIDC_BALL_DELETIONS, x, t, mark_insertions, &marks);
        for (fcidc_word y = {0, x.length}; y.bits >> y.length == 0; y.bits++) {
            EXPECT(ctx, marks.has[y.bits] == (fcidc_distance(x, y) <= 2 * t),
                   "the two balls round %s at t = %u differ in %s", WORD(x), t, WORD(y));
        }
    }
}

void check_ball_by_edits(claim_context *ctx)
{
    const unsigned max_k = 7;
    context_part(ctx, "the two descriptions agree", witness_command("ball 0110 -t 1"));
    for_each_word(ctx, max_k, test_ball_by_edits);
    context_range(ctx, "all words, t ≤ k ≤ %u", max_k);
}

/* Among more words than the bound allows, two share their first n − d/2 + 1 bits. */
static void test_common_prefix(claim_context *ctx, fcidc_word x, fcidc_word y)
{
    const unsigned after_prefix = bits_width(x.bits ^ y.bits);
    EXPECT(ctx, fcidc_distance(x, y) <= 2 * after_prefix,
           "%s and %s differ only in their last %u bits, but are %u apart", WORD(x), WORD(y),
           after_prefix, fcidc_distance(x, y));
}

void check_singleton(claim_context *ctx)
{
    context_part(ctx, "no two codewords share a long prefix", witness_command("length -M 4 -d 4"));
    for_each_pair(ctx, 10, test_common_prefix);
    part_bound(ctx, "as a bound on the optimum", witness_bound("singleton"), SAMPLE(5, 3));
}

static void test_block_lcs(claim_context *ctx, const split_pair *pair)
{
    const unsigned sum = fcidc_lcs(pair->x, pair->y) + fcidc_lcs(pair->p, pair->q);
    const unsigned whole = fcidc_lcs(pair->xp, pair->yq);
    EXPECT(ctx, sum <= whole && whole <= sum + MIN_OF(pair->x.length, pair->p.length),
           "the blocks of %s and %s have %u in common, and the words %u", WORD(pair->xp),
           WORD(pair->yq), sum, whole);
}

void check_block_lcs(claim_context *ctx)
{
    context_part(ctx, "both inequalities", witness_align("0000,10111", "1111,00000"));
    for_each_split_pair(ctx, 10, test_block_lcs);
}

static void test_block_distance(claim_context *ctx, const split_pair *pair)
{
    const unsigned sum = fcidc_distance(pair->x, pair->y) + fcidc_distance(pair->p, pair->q);
    const unsigned whole = fcidc_distance(pair->xp, pair->yq);
    EXPECT(ctx, whole <= sum && sum <= whole + 2 * MIN_OF(pair->x.length, pair->p.length),
           "the blocks of %s and %s are %u apart in all, and the words %u", WORD(pair->xp),
           WORD(pair->yq), sum, whole);
}

void check_block_distance(claim_context *ctx)
{
    context_part(ctx, "the loss is at most 2·min(k, r)", witness_align("0000,10111", "1111,00000"));
    for_each_split_pair(ctx, 10, test_block_distance);
}

static void test_block_floor(claim_context *ctx, const split_pair *pair)
{
    const unsigned whole = fcidc_distance(pair->xp, pair->yq);
    EXPECT(ctx,
           whole >= fcidc_distance(pair->x, pair->y) && whole >= fcidc_distance(pair->p, pair->q),
           "%s and %s are only %u apart", WORD(pair->xp), WORD(pair->yq), whole);
}

void check_block_floor(claim_context *ctx)
{
    context_part(ctx, "the inequality", witness_align("0000,10111", "1111,00000"));
    for_each_split_pair(ctx, 10, test_block_floor);
}
