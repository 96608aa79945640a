/* Statements about words, balls and the distance between them. */
#include "core/base/number.h"
#include "core/bounds/formulas.h"
#include "core/claims/checks.h"
#include "core/claims/probes.h"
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

static void test_mixed_errors(inquiry *q, fcidc_word x, fcidc_word y)
{
    for (unsigned t = 1; t <= MIN_OF(x.length, MAX_ERRORS); t++) {
        EXPECT(q, balls_meet(FCIDC_BALL_DELETIONS, x, y, t) || !can_arrive_alike(x, y, t),
               "%s and %s survive %u deletions, but not as many mixed errors", WORD(x), WORD(y), t);
    }
}

void check_mixed_errors(inquiry *q)
{
    inquiry_part(q, "deletions cover mixed errors", exhibit_command("ball 0110 -t 1"));
    sweep_pairs(q, MAX_BALL_WORD, test_mixed_errors);
    inquiry_range(q, "all pairs of n ≤ %d bits, t ≤ min(n, %d)", MAX_BALL_WORD, MAX_ERRORS);
}

static void test_equivalence(inquiry *q, fcidc_word x, fcidc_word y)
{
    for (unsigned t = 1; t <= MIN_OF(x.length, MAX_ERRORS); t++) {
        const bool close = fcidc_distance(x, y) <= 2 * t;
        EXPECT(q,
               balls_meet(FCIDC_BALL_DELETIONS, x, y, t) == close &&
                   balls_meet(FCIDC_BALL_INSERTIONS, x, y, t) == close,
               "the conditions disagree for %s and %s at t = %u", WORD(x), WORD(y), t);
    }
}

void check_equivalence(inquiry *q)
{
    inquiry_part(q, "the three conditions agree", exhibit_align("0110", "1010"));
    sweep_pairs(q, MAX_BALL_WORD, test_equivalence);
    inquiry_range(q, "all pairs of n ≤ %d bits, t ≤ min(n, %d)", MAX_BALL_WORD, MAX_ERRORS);
    const fcidc_word zero = {0, 1};
    const fcidc_word one = {1, 1};
    if (!balls_meet(FCIDC_BALL_DELETIONS, zero, one, 2)) {
        inquiry_note(q,
                     "t ≤ n is meant: at t = 2 the words 0 and 1 have no descendants to share, "
                     "though they are only %u apart",
                     fcidc_distance(zero, one));
    }
}

static void test_hamming(inquiry *q, fcidc_word x, fcidc_word y)
{
    EXPECT(q, fcidc_distance(x, y) <= 2 * bits_count(x.bits ^ y.bits), "%s and %s are %u apart",
           WORD(x), WORD(y), fcidc_distance(x, y));
}

void check_hamming(inquiry *q)
{
    inquiry_part(q, "the inequality", exhibit_align("0101", "1010"));
    sweep_pairs(q, 10, test_hamming);
}

static void test_runs_distance(inquiry *q, fcidc_word x, fcidc_word y)
{
    const unsigned gap = (unsigned)abs((int)fcidc_word_runs(x) - (int)fcidc_word_runs(y));
    EXPECT(q, fcidc_distance(x, y) >= formula_runs_distance(gap), "%s and %s are only %u apart",
           WORD(x), WORD(y), fcidc_distance(x, y));
}

void check_runs_distance(inquiry *q)
{
    inquiry_part(q, "the inequality", exhibit_matrix(FCIDC_MATRIX_DISTANCE, FCIDC_OVER_VALUES));
    sweep_pairs(q, 10, test_runs_distance);
}

static void test_ball_size(inquiry *q, fcidc_word x)
{
    uint64_t size;
    for (unsigned t = 1; t <= x.length; t++) {
        if (ATTEMPT(q, fcidc_ball_size(FCIDC_BALL_INSDEL, x, t, q->control, &size, q->error))) {
            const double by_runs = formula_ball_by_runs(x.length, fcidc_word_runs(x), t);
            const double closed = formula_ball_closed(x.length, t);
            EXPECT(q, (double)size <= by_runs && by_runs <= closed,
                   "round %s at t = %u the three terms are %.0f, %.0f and %.1f", WORD(x), t,
                   (double)size, by_runs, closed);
        }
    }
}

void check_ball_size(inquiry *q)
{
    const unsigned max_k = 8;
    inquiry_part(q, "both inequalities", exhibit_command("ball 01010101 -t 2"));
    sweep_words(q, max_k, test_ball_size);
    inquiry_range(q, "all words, t ≤ k ≤ %u", max_k);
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

static void test_ball_by_edits(inquiry *q, fcidc_word x)
{
    for (unsigned t = 1; t <= x.length; t++) {
        word_marks marks = {.t = t};
        fcidc_ball_visit(FCIDC_BALL_DELETIONS, x, t, mark_insertions, &marks);
        for (fcidc_word y = {0, x.length}; y.bits >> y.length == 0; y.bits++) {
            EXPECT(q, marks.has[y.bits] == (fcidc_distance(x, y) <= 2 * t),
                   "the two balls round %s at t = %u differ in %s", WORD(x), t, WORD(y));
        }
    }
}

void check_ball_by_edits(inquiry *q)
{
    const unsigned max_k = 7;
    inquiry_part(q, "the two descriptions agree", exhibit_command("ball 0110 -t 1"));
    sweep_words(q, max_k, test_ball_by_edits);
    inquiry_range(q, "all words, t ≤ k ≤ %u", max_k);
}

/* Among more words than the bound allows, two share their first n − d/2 + 1 bits. */
static void test_common_prefix(inquiry *q, fcidc_word x, fcidc_word y)
{
    const unsigned after_prefix = bits_width(x.bits ^ y.bits);
    EXPECT(q, fcidc_distance(x, y) <= 2 * after_prefix,
           "%s and %s differ only in their last %u bits, but are %u apart", WORD(x), WORD(y),
           after_prefix, fcidc_distance(x, y));
}

void check_singleton(inquiry *q)
{
    inquiry_part(q, "no two codewords share a long prefix", exhibit_command("length -M 4 -d 4"));
    sweep_pairs(q, 10, test_common_prefix);
    part_bound(q, "as a bound on the optimum", exhibit_bound("singleton"), SAMPLE(5, 3));
}

static void test_block_lcs(inquiry *q, const split_pair *pair)
{
    const unsigned sum = fcidc_lcs(pair->x, pair->y) + fcidc_lcs(pair->p, pair->q);
    const unsigned whole = fcidc_lcs(pair->xp, pair->yq);
    EXPECT(q, sum <= whole && whole <= sum + MIN_OF(pair->x.length, pair->p.length),
           "the blocks of %s and %s have %u in common, and the words %u", WORD(pair->xp),
           WORD(pair->yq), sum, whole);
}

void check_block_lcs(inquiry *q)
{
    inquiry_part(q, "both inequalities", exhibit_align("0000,10111", "1111,00000"));
    sweep_split_pairs(q, 10, test_block_lcs);
}

static void test_block_distance(inquiry *q, const split_pair *pair)
{
    const unsigned sum = fcidc_distance(pair->x, pair->y) + fcidc_distance(pair->p, pair->q);
    const unsigned whole = fcidc_distance(pair->xp, pair->yq);
    EXPECT(q, whole <= sum && sum <= whole + 2 * MIN_OF(pair->x.length, pair->p.length),
           "the blocks of %s and %s are %u apart in all, and the words %u", WORD(pair->xp),
           WORD(pair->yq), sum, whole);
}

void check_block_distance(inquiry *q)
{
    inquiry_part(q, "the loss is at most 2·min(k, r)", exhibit_align("0000,10111", "1111,00000"));
    sweep_split_pairs(q, 10, test_block_distance);
}

static void test_block_floor(inquiry *q, const split_pair *pair)
{
    const unsigned whole = fcidc_distance(pair->xp, pair->yq);
    EXPECT(q,
           whole >= fcidc_distance(pair->x, pair->y) && whole >= fcidc_distance(pair->p, pair->q),
           "%s and %s are only %u apart", WORD(pair->xp), WORD(pair->yq), whole);
}

void check_block_floor(inquiry *q)
{
    inquiry_part(q, "the inequality", exhibit_align("0000,10111", "1111,00000"));
    sweep_split_pairs(q, 10, test_block_floor);
}
