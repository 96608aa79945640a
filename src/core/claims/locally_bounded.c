/* Statements about locally bounded functions: Lemma 2.18 and section 7. */
#include "core/base/number.h"
#include "core/claims/parts.h"
#include "core/claims/statements.h"
#include "core/metric/bits.h"

/* Up to this k a set of values fits in one 64-bit number. */
enum { MAX_K = 6, MAX_MESSAGES = 1 << MAX_K };

/* The metric of a ball: how many errors lie between two words, and what one error can make of a
 * word. The lemmas on colours hold for any symmetric relation, so each ball is found in both ways.
 */
typedef struct {
    unsigned (*errors)(fcidc_word x, fcidc_word y);
    uint64_t (*after_one_error)(fcidc_word x); /* a set of messages */
} error_model;

static unsigned substitutions(fcidc_word x, fcidc_word y)
{
    return bits_count(x.bits ^ y.bits);
}

static uint64_t after_substitution(fcidc_word x)
{
    uint64_t reached = 0;
    for (unsigned place = 0; place < x.length; place++) {
        reached |= UINT64_C(1) << (x.bits ^ UINT64_C(1) << place);
    }
    return reached;
}

static unsigned insdel_pairs(fcidc_word x, fcidc_word y)
{
    return binary_distance(x, y) / 2;
}

static uint64_t after_insdel_pair(fcidc_word x)
{
    uint64_t reached = 0;
    for (unsigned deleted = 0; deleted < x.length; deleted++) {
        const uint64_t rest = x.bits >> (deleted + 1) << deleted | (x.bits & bits_mask(deleted));
        for (unsigned inserted = 0; inserted < x.length; inserted++) {
            const uint64_t with_zero =
                rest >> inserted << (inserted + 1) | (rest & bits_mask(inserted));
            reached |= UINT64_C(1) << with_zero | UINT64_C(1)
                                                      << (with_zero | UINT64_C(1) << inserted);
        }
    }
    return reached;
}

static const error_model HAMMING = {substitutions, after_substitution};
static const error_model INSDEL = {insdel_pairs, after_insdel_pair};

/* The function balls of radius t in the Hamming metric, or 2t in the insdel metric. */
typedef struct {
    uint64_t around[MAX_MESSAGES];
    unsigned lambda;
    bool contiguous;
} function_balls;

static function_balls balls_of(const function_case *c, const error_model *model)
{
    const uint32_t *values = fcidc_function_values(c->function);
    function_balls balls = {.contiguous = true};
    for (fcidc_word x = {0, c->k}; x.bits >> c->k == 0; x.bits++) {
        uint64_t ball = 0;
        for (fcidc_word y = {0, c->k}; y.bits >> c->k == 0; y.bits++) {
            ball |= (uint64_t)(model->errors(x, y) <= c->t) << values[y.bits];
        }
        const unsigned size = bits_count(ball);
        balls.around[x.bits] = ball;
        balls.lambda = MAX_OF(balls.lambda, size);
        balls.contiguous = balls.contiguous && bits_width(ball) - bits_lowest(ball) == size;
    }
    return balls;
}

/* The values of the messages that up to t errors make of x. */
static uint64_t values_after_errors(const function_case *c, const error_model *model, fcidc_word x)
{
    uint64_t reached = UINT64_C(1) << x.bits;
    for (unsigned error = 0; error < c->t; error++) {
        for (uint64_t left = reached; left != 0; left &= left - 1) {
            reached |= model->after_one_error((fcidc_word){bits_lowest(left), c->k});
        }
    }
    uint64_t values = 0;
    for (; reached != 0; reached &= reached - 1) {
        values |= UINT64_C(1) << fcidc_function_values(c->function)[bits_lowest(reached)];
    }
    return values;
}

static unsigned difference_as_numbers(fcidc_word x, fcidc_word y)
{
    return (unsigned)(MAX_OF(x.bits, y.bits) - MIN_OF(x.bits, y.bits));
}

#define COLOUR_REUSED "the balls are contiguous and 2 ≤ λ < E, so a colour is used twice"

static void test_colouring(claim_context *ctx, const function_case *c)
{
    error_model model = *(const error_model *)c->detail;
    if (mutated(ctx, "balls in the metric |x − y|")) {
        model.errors = difference_as_numbers;
    }
    const function_balls balls = balls_of(c, &model);
    const uint32_t *values = fcidc_function_values(c->function);
    const bool reused = balls.lambda >= 2 && balls.lambda < fcidc_function_value_count(c->function);
    const unsigned colours = balls.lambda - (mutated(ctx, "λ − 1 colours") && reused);
    for (fcidc_word x = {0, c->k}; balls.contiguous && x.bits >> c->k == 0; x.bits++) {
        /* The colour of a value is its place modulo the number of colours. */
        uint64_t same_colour = 0;
        for (unsigned value = values[x.bits] % colours; value < MAX_MESSAGES; value += colours) {
            same_colour |= UINT64_C(1) << value;
        }
        const uint64_t near = values_after_errors(c, &model, x);
        EXPECT(ctx, reused, near == balls.around[x.bits] && bits_count(near & same_colour) == 1,
               "for %s, errors lead from %s out of its ball or to another value of its colour",
               c->name, WORD(x));
    }
}

void check_hamming_colouring(claim_context *ctx)
{
    context_part(ctx, "λ colours suffice, with ρ = t", COLOUR_REUSED, witness_nothing());
    for_each_function(ctx, MANY_FUNCTIONS(MAX_K, 3), test_colouring, &HAMMING);
}

void check_colouring(claim_context *ctx)
{
    context_part(ctx, "λ colours suffice, with ρ = 2t", COLOUR_REUSED, witness_build(FCIDC_LOCAL));
    for_each_function(ctx, MANY_FUNCTIONS(MAX_K, 3), test_colouring, &INSDEL);
}

static fcidc_matrix *word_for_each_colour(claim_context *ctx, const function_case *c)
{
    const function_balls balls = balls_of(c, &INSDEL);
    return balls.contiguous ? compute_uniform(ctx, balls.lambda, 2 * c->t + 2) : NULL;
}

void check_local_bound(claim_context *ctx)
{
    parts_upper_bound(ctx, CLASSICAL_BOUND, "local", word_for_each_colour, MANY_FUNCTIONS(3, 3));
    part_construction(ctx, FCIDC_LOCAL, MANY_FUNCTIONS(5, 2));
}

static void test_contiguous(claim_context *ctx, const function_case *c)
{
    fcidc_locality locality;
    if (compute_locality(ctx, c, &locality)) {
        EXPECT(ctx, locality.lambda < c->k, locality.contiguous,
               "for %s the ball round %s skips a value", c->name,
               WORD(((fcidc_word){locality.gapped, c->k})));
    }
}

void check_runs_contiguous(claim_context *ctx)
{
    context_part(ctx, "no ball skips a value", "no ball holds all k values",
                 witness_build(FCIDC_LOCAL));
    const char *function =
        mutated(ctx, "the value 2 ordered last") ? "runs + k * (runs == 2)" : "runs";
    for_each_function(ctx, ONE_FUNCTION(function, 1, 16, 4), test_contiguous, NULL);
}

/* Two close messages of different values have the same ball, and only one has its larger value. */
static void test_larger_value_code(claim_context *ctx, const function_case *c)
{
    const function_balls balls = balls_of(c, &INSDEL);
    if (balls.lambda != 2) {
        return;
    }
    const uint32_t *values = fcidc_function_values(c->function);
    const unsigned r = c->t + 1 - mutated(ctx, "t bits in place of t + 1");
    uint64_t redundancy[MAX_MESSAGES];
    for (uint32_t x = 0; x >> c->k == 0; x++) {
        redundancy[x] = bits_width(balls.around[x]) == values[x] + 1 ? bits_mask(r) : 0;
    }
    fcidc_code *code = NULL;
    if (ATTEMPT(ctx, fcidc_code_new(c->function, r, redundancy, &code, ctx->error))) {
        EXPECT(ctx, c->k > 1, compute_valid(ctx, code, c->t), "the code for %s is not valid",
               c->name);
    }
    fcidc_code_release(code);
}

void check_two_values(claim_context *ctx)
{
    context_part(ctx, "upper bound, contiguous or not", "λ = 2 and k ≥ 2",
                 witness_at(witness_bound("local2-upper"), "parity", 4, 1));
    for_each_function(ctx, MANY_FUNCTIONS(MAX_K, 3), test_larger_value_code, NULL);
    context_note(ctx, "stronger than printed: section 7 assumes contiguous balls, and the bound "
                      "holds without. Each message repeats t + 1 times whether its value "
                      "is the larger in its ball");
    part_bound(ctx, "lower bound", witness_at(witness_bound("local2-lower"), "parity", 4, 1),
               MANY_FUNCTIONS(MAX_K, 3), 1);
}

static fcidc_word repeated(fcidc_word piece, unsigned times)
{
    fcidc_word word = {0, 0};
    for (unsigned i = 0; i < times; i++) {
        word = fcidc_word_join_in(&fcidc_binary, word, piece);
    }
    return word;
}

void check_three_values_upper(claim_context *ctx)
{
    part_bound(ctx, "upper bound", witness_at(witness_bound("local3-upper"), "runs", 3, 1),
               MANY_FUNCTIONS(5, 2), 2);
    context_part(ctx, "the three words of the proof", "it is a pair of them",
                 witness_align("0000", "0101"));
    context_range(ctx, "t ≤ %d", FCIDC_MAX_T);
    static const fcidc_word pieces[] = {{0, 2}, {1, 2}, {3, 2}};
    for (unsigned t = 1; t <= FCIDC_MAX_T; t++) {
        for (size_t i = 0; i < COUNT_OF(pieces); i++) {
            const fcidc_word a = repeated(pieces[i], t + 1);
            const fcidc_word b = repeated(pieces[(i + 1) % COUNT_OF(pieces)], t + 1);
            EXPECT(ctx, true, binary_distance(a, b) >= 2 * (t + 1 + mutated(ctx, "2t + 4 apart")),
                   "%s and %s are too close", WORD(a), WORD(b));
        }
    }
}

void check_three_values_lower(claim_context *ctx)
{
    part_bound(ctx, "lower bound", witness_at(witness_bound("local3-lower"), "runs", 3, 1),
               MANY_FUNCTIONS(5, 3), 1);
    part_bound(ctx, "the same with 2t, for any λ", witness_bound("three-messages"),
               MANY_FUNCTIONS(4, 2), 1);
    context_note(ctx, "not in the paper: two of any three words share a majority bit, so "
                      "N⁽¹⁾(3, 2t) = 2t");
}

static void test_runs_lambda(claim_context *ctx, const function_case *c)
{
    fcidc_locality locality;
    if (compute_locality(ctx, c, &locality)) {
        EXPECT(ctx, c->k > 4 * c->t + 1, locality.lambda + mutated(ctx, "λ ≤ 4t") <= 4 * c->t + 1,
               "for %s λ is %u", c->name, locality.lambda);
    }
}

void check_runs_lambda(claim_context *ctx)
{
    context_part(ctx, "λ ≤ 4t + 1", "there are more than 4t + 1 values",
                 witness_at(witness_build(FCIDC_LOCAL), "runs", 8, 1));
    for_each_function(ctx, ONE_FUNCTION("runs", 1, 16, 4), test_runs_lambda, NULL);
}

static fcidc_matrix *word_for_each_colour_of_runs(claim_context *ctx, const function_case *c)
{
    return compute_uniform(ctx, 4 * c->t + 1, 2 * c->t + 2);
}

void check_runs_as_local(claim_context *ctx)
{
    part_sufficiency(ctx, CLASSICAL_BOUND, "runs-local", word_for_each_colour_of_runs, "runs");
    context_part(ctx, "Thm. 5.6 is sharper", "both lengths are exact",
                 witness_bound("runs-residue"));
    context_range(ctx, "t = 1");
    const unsigned residue = compute_uniform_length(ctx, 3, 4, 0);
    const unsigned local = compute_uniform_length(ctx, 5, 4, 0);
    EXPECT(ctx, true, residue + mutated(ctx, "sharper by 2 bits") < local,
           "N⁽¹⁾(3, 4) is %u, and N⁽¹⁾(5, 4) is %u", residue, local);
}
