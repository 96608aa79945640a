/* Statements about words, balls and the distance between them. */
#include "core/base/number.h"
#include "core/bounds/formulas.h"
#include "core/claims/parts.h"
#include "core/claims/statements.h"
#include "core/metric/bits.h"

#include <math.h>
#include <stdlib.h>

enum { MAX_ERRORS = 3, MAX_BALL_WORD = 6, MAX_MARKED = MAX_BALL_WORD + MAX_ERRORS };

#define UNDEFINED_PAST_THE_LENGTH                                                                  \
    "t beyond the length of a word is outside the paper's definitions: a word cannot lose more "   \
    "bits than it has"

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
    if (fcidc_word_parse_in(&fcidc_binary, text, &word, NULL) == FCIDC_OK) {
        marks->repeated = marks->repeated || marks->has[word.bits];
        marks->has[word.bits] = true;
    }
    return true;
}

static bool balls_meet(fcidc_ball_kind kind, fcidc_word x, fcidc_word y, unsigned t)
{
    word_marks marks = {0};
    fcidc_ball_visit_in(&fcidc_binary, kind, x, t, mark, &marks);
    fcidc_ball_visit_in(&fcidc_binary, kind, y, t, mark, &marks);
    return marks.repeated;
}

static bool can_arrive_alike(fcidc_word x, fcidc_word y, unsigned t)
{
    for (unsigned n = x.length - MIN_OF(t, x.length); n <= x.length + t; n++) {
        for (fcidc_word received = {0, n}; received.bits >> n == 0; received.bits++) {
            if (binary_distance(x, received) <= t && binary_distance(y, received) <= t) {
                return true;
            }
        }
    }
    return false;
}

static void part_for_each_t(claim_context *ctx, const char *part, const char *nontrivial_if,
                            fcidc_exhibit witness, pair_test *test)
{
    context_part(ctx, part, nontrivial_if, witness);
    for_each_pair(ctx, MAX_BALL_WORD, test);
    context_range(ctx, "all pairs of n ≤ %d bits, t ≤ min(n, %d)", MAX_BALL_WORD, MAX_ERRORS);
    context_note(ctx, UNDEFINED_PAST_THE_LENGTH);
}

/* Whether to go on to t errors. If so, the witness takes that t. */
static bool admits_errors(claim_context *ctx, fcidc_word x, fcidc_word y, unsigned t)
{
    if (!context_open(ctx)) {
        return false;
    }
    const bool admitted = x.bits != y.bits && t <= MAX_ERRORS && t <= x.length;
    ctx->finding->exhibit.t = admitted ? t : 1;
    return admitted;
}

static void test_mixed_errors(claim_context *ctx, fcidc_word x, fcidc_word y)
{
    const unsigned more = mutated(ctx, "one more mixed error");
    for (unsigned t = 1; admits_errors(ctx, x, y, t); t++) {
        const bool disjoint = !balls_meet(FCIDC_BALL_DELETIONS, x, y, t);
        EXPECT(ctx, disjoint, !disjoint || !can_arrive_alike(x, y, t + more),
               "%s and %s have disjoint deletion balls at t = %u, but can arrive alike", WORD(x),
               WORD(y), t);
    }
}

void check_mixed_errors(claim_context *ctx)
{
    part_for_each_t(ctx, "deletions cover mixed errors", "the deletion balls are disjoint",
                    witness_command("ball 0110 -t 1"), test_mixed_errors);
}

#define AT_THRESHOLD "the distance is 2t or 2t + 2"

static bool at_threshold(unsigned distance, unsigned t)
{
    return distance == 2 * t || distance == 2 * t + 2;
}

static void test_equivalence(claim_context *ctx, fcidc_word x, fcidc_word y)
{
    const unsigned distance = binary_distance(x, y);
    const unsigned fewer_deletions = mutated(ctx, "t − 1 deletions");
    const unsigned fewer_insertions = mutated(ctx, "t − 1 insertions");
    const unsigned farther = 2 * mutated(ctx, "d > 2t + 2");
    for (unsigned t = 1; admits_errors(ctx, x, y, t); t++) {
        const bool close = distance <= 2 * t + farther;
        const bool deletions = balls_meet(FCIDC_BALL_DELETIONS, x, y, t - fewer_deletions);
        const bool insertions = balls_meet(FCIDC_BALL_INSERTIONS, x, y, t - fewer_insertions);
        EXPECT(ctx, at_threshold(distance, t), deletions == close && insertions == close,
               "at t = %u, %s and %s are %u apart; their deletion balls %s and their insertion "
               "balls %s",
               t, WORD(x), WORD(y), distance, deletions ? "meet" : "are disjoint",
               insertions ? "meet" : "are disjoint");
    }
}

void check_equivalence(claim_context *ctx)
{
    part_for_each_t(ctx, "the three conditions agree", AT_THRESHOLD, witness_align("0110", "1010"),
                    test_equivalence);
}

static void test_hamming(claim_context *ctx, fcidc_word x, fcidc_word y)
{
    const unsigned hamming = bits_count(x.bits ^ y.bits);
    EXPECT(ctx, 0 < hamming && hamming < x.length,
           binary_distance(x, y) + 2 * mutated(ctx, "the bound lowered by 2") <= 2 * hamming,
           "%s and %s are %u apart", WORD(x), WORD(y), binary_distance(x, y));
}

void check_hamming(claim_context *ctx)
{
    context_part(ctx, "the inequality", "the words differ in some bits but not in all",
                 witness_align("0101", "1010"));
    for_each_pair(ctx, 10, test_hamming);
}

static void test_runs_distance(claim_context *ctx, fcidc_word x, fcidc_word y)
{
    const unsigned gap = (unsigned)abs((int)fcidc_word_runs_in(&fcidc_binary, x) -
                                       (int)fcidc_word_runs_in(&fcidc_binary, y));
    const unsigned raised = 2 * mutated(ctx, gap % 2 == 0 ? "2 more for an even difference"
                                                          : "2 more for an odd difference");
    EXPECT(ctx, gap > 2, binary_distance(x, y) >= formula_runs_distance(gap) + raised,
           "%s and %s are only %u apart", WORD(x), WORD(y), binary_distance(x, y));
}

void check_runs_distance(claim_context *ctx)
{
    context_part(ctx, "the inequality", "the bound exceeds 2",
                 witness_matrix(FCIDC_MATRIX_DISTANCE, FCIDC_OVER_VALUES));
    for_each_pair(ctx, 10, test_runs_distance);
}

static void test_ball_size(claim_context *ctx, fcidc_word x)
{
    const unsigned runs = fcidc_word_runs_in(&fcidc_binary, x) - mutated(ctx, "one run fewer");
    uint64_t size;
    for (unsigned t = 1; t <= x.length && runs > 0; t++) {
        if (ATTEMPT(ctx, fcidc_ball_size_in(&fcidc_binary, FCIDC_BALL_INSDEL, x, t, ctx->control,
                                            &size, ctx->error))) {
            const double bound = formula_ball_by_runs(x.length, runs, t);
            EXPECT(ctx, bound < ldexp(1, (int)x.length), (double)size <= bound,
                   "round %s at t = %u the ball has %.0f words, and the bound is %.0f", WORD(x), t,
                   (double)size, bound);
        }
    }
}

static void test_ball_closed_form(claim_context *ctx, fcidc_word x)
{
    const unsigned runs = fcidc_word_runs_in(&fcidc_binary, x);
    const double divisor = mutated(ctx, "e² replaced by e") ? M_E : 1;
    for (unsigned t = 1; t <= x.length; t++) {
        const double by_runs = formula_ball_by_runs(x.length, runs, t);
        const double closed = formula_ball_closed(x.length, t) / pow(divisor, t);
        EXPECT(ctx, runs == x.length, by_runs <= closed,
               "round %s at t = %u the two bounds are %.0f and %.1f", WORD(x), t, by_runs, closed);
    }
}

void check_ball_size(claim_context *ctx)
{
    const unsigned max_k = 8;
    const fcidc_exhibit witness = witness_command("ball 01010101 -t 2");
    context_part(ctx, "the bound by runs", "the bound is below 2ᵏ", witness);
    for_each_word(ctx, max_k, test_ball_size);
    context_range(ctx, "all words, t ≤ k ≤ %u", max_k);
    context_part(ctx, "the closed form is no smaller", "the word has k runs", witness);
    for_each_word(ctx, max_k, test_ball_closed_form);
    context_range(ctx, "all words, t ≤ k ≤ %u", max_k);
}

static bool mark_insertions(void *user, const char *text)
{
    word_marks *marks = user;
    fcidc_word word;
    if (fcidc_word_parse_in(&fcidc_binary, text, &word, NULL) == FCIDC_OK) {
        fcidc_ball_visit_in(&fcidc_binary, FCIDC_BALL_INSERTIONS, word, marks->t, mark, marks);
    }
    return true;
}

static void test_ball_by_edits(claim_context *ctx, fcidc_word x)
{
    const unsigned wider = 2 * mutated(ctx, "radius 2t + 2");
    const unsigned narrower = 2 * mutated(ctx, "radius 2t − 2");
    for (unsigned t = 1; t <= x.length; t++) {
        word_marks marks = {.t = t};
        fcidc_ball_visit_in(&fcidc_binary, FCIDC_BALL_DELETIONS, x, t, mark_insertions, &marks);
        for (fcidc_word y = {0, x.length}; y.bits >> y.length == 0; y.bits++) {
            const unsigned distance = binary_distance(x, y);
            EXPECT(ctx, at_threshold(distance, t),
                   marks.has[y.bits] == (distance <= 2 * t + wider - narrower),
                   "the two balls round %s at t = %u differ in %s", WORD(x), t, WORD(y));
        }
    }
}

void check_ball_by_edits(claim_context *ctx)
{
    const unsigned max_k = 7;
    context_part(ctx, "the two descriptions agree", AT_THRESHOLD,
                 witness_command("ball 0110 -t 1"));
    for_each_word(ctx, max_k, test_ball_by_edits);
    context_range(ctx, "all words, t ≤ k ≤ %u", max_k);
    context_note(ctx, UNDEFINED_PAST_THE_LENGTH);
}

enum { MAX_CODE_LENGTH = 6 }; /* so that a set of words fits in 64 bits */

/* Branch and bound: the largest clique that adds some of `candidates` to `size` words, or `best`
 * if that is more. */
static unsigned largest_clique(const uint64_t *adjacent, uint64_t candidates, unsigned size,
                               unsigned best)
{
    best = MAX_OF(best, size);
    while (size + bits_count(candidates) > best) {
        const unsigned word = bits_lowest(candidates);
        candidates &= candidates - 1;
        best = largest_clique(adjacent, candidates & adjacent[word], size + 1, best);
    }
    return best;
}

static unsigned largest_code(unsigned length, unsigned distance)
{
    uint64_t far_from[1 << MAX_CODE_LENGTH] = {0};
    for (fcidc_word x = {0, length}; x.bits >> length == 0; x.bits++) {
        for (fcidc_word y = {0, length}; y.bits >> length == 0; y.bits++) {
            far_from[x.bits] |= (uint64_t)(binary_distance(x, y) >= distance) << y.bits;
        }
    }
    return largest_clique(far_from, bits_mask(1U << length), 0, 0);
}

void check_singleton(claim_context *ctx)
{
    context_part(ctx, "the size of the largest code", "d ≥ 4, so the bound is below 2ⁿ",
                 witness_command("length -M 4 -d 4"));
    context_range(ctx, "all codes of n ≤ %d bits", MAX_CODE_LENGTH);
    const unsigned lowered = mutated(ctx, "the exponent lowered by 1");
    for (unsigned n = 1; n <= MAX_CODE_LENGTH; n++) {
        for (unsigned distance = 2; distance <= 2 * n && context_poll(ctx); distance += 2) {
            const unsigned size = largest_code(n, distance);
            EXPECT(ctx, distance >= 4, size <= 1U << (n - distance / 2 + 1 - lowered),
                   "%u words of %u bits are %u apart", size, n, distance);
        }
    }
    part_bound(ctx, "as a bound on the optimum", witness_bound("singleton"), MANY_FUNCTIONS(5, 3),
               1);
}

static bool both_blocks_differ(const split_pair *pair)
{
    return pair->x.bits != pair->y.bits && pair->p.bits != pair->q.bits;
}

static void part_of_blocks(claim_context *ctx, const char *part, split_test *test)
{
    context_part(ctx, part, "the words differ in both blocks",
                 witness_align("0000,10111", "1111,00000"));
    for_each_split_pair(ctx, 10, test);
}

static void test_block_lcs(claim_context *ctx, const split_pair *pair)
{
    const unsigned sum = fcidc_lcs_in(&fcidc_binary, pair->x, pair->y) +
                         fcidc_lcs_in(&fcidc_binary, pair->p, pair->q);
    const unsigned whole = fcidc_lcs_in(&fcidc_binary, pair->xp, pair->yq);
    const unsigned least = sum + mutated(ctx, "the lower bound raised by 1");
    const unsigned most =
        sum + MIN_OF(pair->x.length, pair->p.length) - mutated(ctx, "the upper bound lowered by 1");
    EXPECT(ctx, both_blocks_differ(pair), least <= whole && whole <= most,
           "the blocks of %s and %s have %u in common, and the words %u", WORD(pair->xp),
           WORD(pair->yq), sum, whole);
}

void check_block_lcs(claim_context *ctx)
{
    part_of_blocks(ctx, "both inequalities", test_block_lcs);
}

static void test_block_distance(claim_context *ctx, const split_pair *pair)
{
    const unsigned sum = binary_distance(pair->x, pair->y) + binary_distance(pair->p, pair->q);
    const unsigned whole = binary_distance(pair->xp, pair->yq);
    const unsigned least_loss = 2 * mutated(ctx, "the loss is at least 2");
    const unsigned most_loss = 2 * (MIN_OF(pair->x.length, pair->p.length) -
                                    mutated(ctx, "the greatest loss lowered by 2"));
    EXPECT(ctx, both_blocks_differ(pair), whole + least_loss <= sum && sum <= whole + most_loss,
           "the blocks of %s and %s are %u apart in all, and the words %u", WORD(pair->xp),
           WORD(pair->yq), sum, whole);
}

void check_block_distance(claim_context *ctx)
{
    part_of_blocks(ctx, "the loss is at most 2·min(k, r)", test_block_distance);
}

static void test_block_floor(claim_context *ctx, const split_pair *pair)
{
    const unsigned whole = binary_distance(pair->xp, pair->yq);
    const unsigned first =
        binary_distance(pair->x, pair->y) + 2 * mutated(ctx, "2 more than the first block");
    const unsigned second =
        binary_distance(pair->p, pair->q) + 2 * mutated(ctx, "2 more than the second block");
    EXPECT(ctx, both_blocks_differ(pair), whole >= first && whole >= second,
           "%s and %s are only %u apart", WORD(pair->xp), WORD(pair->yq), whole);
}

void check_block_floor(claim_context *ctx)
{
    part_of_blocks(ctx, "the inequality", test_block_floor);
}
