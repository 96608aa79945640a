/* Statements about locally bounded functions: Lemma 2.18 and section 7. */
#include "core/base/number.h"
#include "core/claims/checks.h"
#include "core/claims/parts.h"
#include "core/metric/bits.h"

/* Up to this k a set of values fits in one 64-bit number. */
enum { MAX_K = 6, MAX_MESSAGES = 1 << MAX_K };

typedef enum { HAMMING_METRIC, INSDEL_METRIC } metric_kind;

/* The function balls of radius t in the Hamming metric, or 2t in the insdel metric. */
typedef struct {
    uint64_t round[MAX_MESSAGES];
    unsigned lambda;
    bool contiguous;
} function_balls;

static function_balls balls_of(const function_case *c, metric_kind metric)
{
    const uint32_t *values = fcidc_function_values(c->function);
    function_balls balls = {.contiguous = true};
    for (fcidc_word x = {0, c->k}; x.bits >> c->k == 0; x.bits++) {
        uint64_t ball = 0;
        for (fcidc_word y = {0, c->k}; y.bits >> c->k == 0; y.bits++) {
            const unsigned errors =
                metric == HAMMING_METRIC ? bits_count(x.bits ^ y.bits) : fcidc_distance(x, y) / 2;
            ball |= (uint64_t)(errors <= c->t) << values[y.bits];
        }
        const unsigned size = bits_count(ball);
        balls.round[x.bits] = ball;
        balls.lambda = MAX_OF(balls.lambda, size);
        balls.contiguous = balls.contiguous && bits_width(ball) - bits_lowest(ball) == size;
    }
    return balls;
}

static void test_colouring(claim_context *ctx, const function_case *c, const void *detail)
{
    const function_balls balls = balls_of(c, *(const metric_kind *)detail);
    const uint32_t *values = fcidc_function_values(c->function);
    for (fcidc_word x = {0, c->k}; balls.contiguous && x.bits >> c->k == 0; x.bits++) {
        /* The colour of a value is its place modulo λ. */
        uint64_t same_colour = 0;
        for (unsigned value = values[x.bits] % balls.lambda; value < MAX_MESSAGES;
             value += balls.lambda) {
            same_colour |= UINT64_C(1) << value;
        }
        EXPECT(ctx, bits_count(balls.round[x.bits] & same_colour) == 1,
               "for %s, %s has the colour of another value in its ball", c->name, WORD(x));
    }
}

void check_hamming_colouring(claim_context *ctx)
{
    context_part(ctx, "λ colours suffice, with ρ = t", witness_nothing());
    for_each_function(ctx, SAMPLE(MAX_K, 3), test_colouring, &(metric_kind){HAMMING_METRIC});
}

void check_colouring(claim_context *ctx)
{
    context_part(ctx, "λ colours suffice, with ρ = 2t", witness_build(FCIDC_LOCAL));
    for_each_function(ctx, SAMPLE(MAX_K, 3), test_colouring, &(metric_kind){INSDEL_METRIC});
}

static void test_local_bound(claim_context *ctx, const function_case *c, const void *detail)
{
    (void)detail;
    const function_balls balls = balls_of(c, INSDEL_METRIC);
    if (balls.contiguous) {
        expect_upper_bound(ctx, c, compute_uniform(ctx, balls.lambda, 2 * c->t + 2), 0);
    }
}

void check_local_bound(claim_context *ctx)
{
    context_part(ctx, "upper bound", witness_bound("local"));
    for_each_function(ctx, SAMPLE(3, 3), test_local_bound, NULL);
    part_construction(ctx, FCIDC_LOCAL, SAMPLE(5, 2));
}

static void test_contiguous(claim_context *ctx, const function_case *c, const void *detail)
{
    (void)detail;
    fcidc_locality locality;
    if (compute_locality(ctx, c, &locality)) {
        EXPECT(ctx, locality.contiguous, "for %s the ball round %s skips a value", c->name,
               WORD(((fcidc_word){locality.gapped, c->k})));
    }
}

void check_runs_contiguous(claim_context *ctx)
{
    context_part(ctx, "no ball skips a value", witness_build(FCIDC_LOCAL));
    for_each_function(ctx, ONLY("runs", 1, 16, 4), test_contiguous, NULL);
}

/* Two close messages of different values have the same ball, and only one has its larger value. */
static void test_larger_value_code(claim_context *ctx, const function_case *c, const void *detail)
{
    (void)detail;
    const function_balls balls = balls_of(c, INSDEL_METRIC);
    if (balls.lambda != 2) {
        return;
    }
    const uint32_t *values = fcidc_function_values(c->function);
    uint64_t redundancy[MAX_MESSAGES];
    for (uint32_t x = 0; x >> c->k == 0; x++) {
        redundancy[x] = bits_width(balls.round[x]) == values[x] + 1 ? bits_mask(c->t + 1) : 0;
    }
    fcidc_code *code = NULL;
    if (ATTEMPT(ctx, fcidc_code_new(c->function, c->t + 1, redundancy, &code, ctx->error))) {
        EXPECT(ctx, compute_valid(ctx, code, c->t), "the code for %s is not valid", c->name);
    }
    fcidc_code_release(code);
}

void check_two_values(claim_context *ctx)
{
    context_part(ctx, "upper bound, contiguous or not",
                 witness_at(witness_bound("local2-upper"), "parity", 4, 1));
    for_each_function(ctx, SAMPLE(MAX_K, 3), test_larger_value_code, NULL);
    context_note(ctx, "the proof needs contiguous balls, but the bound does not: each message "
                      "repeats t + 1 times whether its value is the larger in its ball");
    part_bound(ctx, "lower bound", witness_at(witness_bound("local2-lower"), "parity", 4, 1),
               SAMPLE(MAX_K, 3));
}

static fcidc_word repeated(fcidc_word piece, unsigned times)
{
    fcidc_word word = {0, 0};
    for (unsigned i = 0; i < times; i++) {
        word = fcidc_word_join(word, piece);
    }
    return word;
}

void check_three_values_upper(claim_context *ctx)
{
    part_bound(ctx, "upper bound", witness_at(witness_bound("local3-upper"), "runs", 3, 1),
               SAMPLE(5, 2));
    context_part(ctx, "the three words of the proof", witness_align("0000", "0101"));
    context_range(ctx, "t ≤ %d", FCIDC_MAX_T);
    static const fcidc_word pieces[] = {{0, 2}, {1, 2}, {3, 2}};
    for (unsigned t = 1; t <= FCIDC_MAX_T; t++) {
        for (size_t i = 0; i < COUNT_OF(pieces); i++) {
            const fcidc_word a = repeated(pieces[i], t + 1);
            const fcidc_word b = repeated(pieces[(i + 1) % COUNT_OF(pieces)], t + 1);
            EXPECT(ctx, fcidc_distance(a, b) >= 2 * t + 2, "%s and %s are too close", WORD(a),
                   WORD(b));
        }
    }
}

void check_three_values_lower(claim_context *ctx)
{
    part_bound(ctx, "lower bound", witness_at(witness_bound("local3-lower"), "runs", 3, 1),
               SAMPLE(5, 3));
    part_bound(ctx, "the same with 2t, for any λ", witness_bound("three-messages"), SAMPLE(4, 2));
    context_note(ctx, "not in the paper: two of any three words share a majority bit, so "
                      "N⁽¹⁾(3, 2t) = 2t");
}

static void test_runs_lambda(claim_context *ctx, const function_case *c, const void *detail)
{
    (void)detail;
    fcidc_locality locality;
    if (compute_locality(ctx, c, &locality)) {
        EXPECT(ctx, locality.lambda <= 4 * c->t + 1, "for %s λ is %u", c->name, locality.lambda);
    }
}

void check_runs_lambda(claim_context *ctx)
{
    context_part(ctx, "λ ≤ 4t + 1", witness_at(witness_build(FCIDC_LOCAL), "runs", 8, 1));
    for_each_function(ctx, ONLY("runs", 1, 16, 4), test_runs_lambda, NULL);
}

static void test_runs_as_local(claim_context *ctx, const function_case *c, const void *detail)
{
    (void)detail;
    expect_upper_bound(ctx, c, compute_uniform(ctx, 4 * c->t + 1, 2 * c->t + 2), 0);
}

void check_runs_as_local(claim_context *ctx)
{
    context_part(ctx, "upper bound", witness_bound("runs-local"));
    for_each_function(ctx, ONLY("runs", 1, 5, 2), test_runs_as_local, NULL);
    context_part(ctx, "Thm. 5.6 is sharper", witness_bound("runs-residue"));
    context_range(ctx, "t = 1");
    const unsigned residue = compute_uniform_length(ctx, 3, 4, 0);
    const unsigned local = compute_uniform_length(ctx, 5, 4, 0);
    EXPECT(ctx, residue < local, "N⁽¹⁾(3, 4) is %u, and N⁽¹⁾(5, 4) is %u", residue, local);
}
