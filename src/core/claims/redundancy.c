/* Statements about the codes and the optimal redundancy of any function: Remark 3.4 to Cor. 3.30.
 */
#include <fcidc/channel.h>

#include "core/bounds/backtrack.h"
#include "core/bounds/bound_matrices.h"
#include "core/claims/parts.h"
#include "core/claims/statements.h"

/* Where exhaustive search finds the optimum of every function of the sample quickly. */
#define SMALL_CASES MANY_FUNCTIONS(3, 3)

static void test_decoder(claim_context *ctx, const function_case *c)
{
    fcidc_code *code = compute_code(ctx, c, FCIDC_GREEDY_DIRECT);
    fcidc_trial trial;
    if (ATTEMPT(ctx, fcidc_try_all_errors(code, c->t + mutated(ctx, "one more error"), ctx->control,
                                          &trial, ctx->error))) {
        EXPECT(ctx, trial.shared > 0 && fcidc_function_value_count(c->function) > 1,
               trial.correct == trial.cases, "for %s, %s is not decoded", c->name,
               trial.failed_word.text);
    }
    fcidc_code_release(code);
}

void check_decoder(claim_context *ctx)
{
    context_part(ctx, "every pattern of errors is decoded",
                 "f is not constant, and several codewords fit some received word",
                 witness_build(FCIDC_GREEDY_DIRECT));
    context_command(ctx, "fcidc decode 000110 -f runs -k 4 -t 1");
    for_each_function(ctx, MANY_FUNCTIONS(6, 2), test_decoder, NULL);
}

static void test_type1_fails(claim_context *ctx, const function_case *c)
{
    fcidc_code *code = compute_code(ctx, c,
                                    mutated(ctx, "type 2 in place of type 1") ? FCIDC_GREEDY_TYPE2
                                                                              : FCIDC_GREEDY_TYPE1);
    EXPECT(ctx, true, !compute_valid(ctx, code, c->t), "the type 1 code for %s is valid", c->name);
    fcidc_code_release(code);
}

void check_type1_is_not_enough(claim_context *ctx)
{
    context_part(ctx, "some type 1 code is not valid", "the code meets the type 1 matrix",
                 witness_build(FCIDC_GREEDY_TYPE1));
    for_each_function(ctx, ONE_CASE("runs", 4, 1), test_type1_fails, NULL);
}

static void test_no_short_code(claim_context *ctx, const function_case *c)
{
    bool exists = false;
    if (fcidc_function_value_count(c->function) >= 2 &&
        ATTEMPT(ctx, backtrack_has_code(c->function, c->t, c->k - 1, ctx->control, &exists,
                                        ctx->error))) {
        EXPECT(ctx, c->k > c->t, !exists,
               "%s has a code with r = %u, though messages of different values are 2 apart",
               c->name, c->k - 1);
    }
}

void check_short_redundancy(claim_context *ctx)
{
    context_part(ctx, "r < k saves nothing", "k > t, so r ≥ t leaves room",
                 witness_build(FCIDC_GREEDY_DIRECT));
    for_each_function(ctx, MANY_FUNCTIONS(4, 1), test_no_short_code, NULL);
    context_note(ctx, "this is true only of the remark's sufficient condition, not of codes; the "
                      "introduction and the conclusion repeat it");
    context_part(ctx, "the same for runs", "k > t, so r ≥ t leaves room",
                 witness_build(FCIDC_GREEDY_DIRECT));
    for_each_function(ctx, ONE_FUNCTION("runs", 1, 6, 1), test_no_short_code, NULL);
    /* The sufficient condition is Lemma 3.15's lower bound, rearranged. */
    check_block_distance(ctx);
}

static fcidc_matrix *word_for_each_value(claim_context *ctx, const function_case *c)
{
    return compute_uniform(ctx, fcidc_function_value_count(c->function), 2 * c->t + 2);
}

void check_append(claim_context *ctx)
{
    parts_upper_bound(ctx, CLASSICAL_BOUND, "append", word_for_each_value, SMALL_CASES);
    part_construction(ctx, FCIDC_APPEND, MANY_FUNCTIONS(4, 1));
}

static fcidc_matrix *type1_of_messages(claim_context *ctx, const function_case *c)
{
    return compute_matrix(ctx, c, FCIDC_MATRIX_TYPE1, FCIDC_OVER_MESSAGES);
}

static fcidc_matrix *type2_of_messages(claim_context *ctx, const function_case *c)
{
    return compute_matrix(ctx, c, FCIDC_MATRIX_TYPE2, FCIDC_OVER_MESSAGES);
}

void check_sandwich(claim_context *ctx)
{
    part_lower_bound(ctx, "type1-length", type1_of_messages, SMALL_CASES, 1);
    parts_upper_bound(ctx, TYPE2_BOUND, "type2-length", type2_of_messages, SMALL_CASES);
    part_construction(ctx, FCIDC_GREEDY_TYPE2, MANY_FUNCTIONS(4, 2));
}

static fcidc_matrix *type1_of_subset(claim_context *ctx, const function_case *c)
{
    if (fcidc_function_value_count(c->function) < 2) {
        return NULL;
    }
    const message_subset subset = subset_choose(c->function, c->t, 4).plotkin;
    fcidc_matrix *matrix = NULL;
    return ATTEMPT(ctx, subset_matrix(c->function, c->t, &subset, &matrix, ctx->error)) ? matrix
                                                                                        : NULL;
}

void check_subsets(claim_context *ctx)
{
    const unsigned max_t = 8;
    part_lower_bound(ctx, "subset-length", type1_of_subset, MANY_FUNCTIONS(5, 2), 1);
    part_bound(ctx, "r ≥ t", witness_bound("two-messages"), MANY_FUNCTIONS(5, 4), 1);
    context_part(ctx, "N⁽¹⁾(2, 2t) = t", "t ≥ 2", witness_command("length -M 2 -d 6"));
    context_range(ctx, "t ≤ %u", max_t);
    for (unsigned t = 1; t <= max_t; t++) {
        const unsigned length = compute_uniform_length(ctx, 2, 2 * t, 0);
        EXPECT(ctx, t >= 2, length == t + mutated(ctx, "t + 1 in place of t"), "N⁽¹⁾(2, %u) is %u",
               2 * t, length);
    }
}

void check_bijective_singleton(claim_context *ctx)
{
    part_bound(ctx, "r ≥ t", witness_bound("singleton"), ONE_FUNCTION("identity", 1, 6, 4), 1);
}

void check_values(claim_context *ctx)
{
    parts_upper_bound(ctx, TYPE2_BOUND, "values-length", type2_of_values, SMALL_CASES);
    part_construction(ctx, FCIDC_GREEDY_VALUES, MANY_FUNCTIONS(4, 2));
}

static fcidc_matrix *estimated_by_ranges(claim_context *ctx, const function_case *c)
{
    return compute_estimates(ctx, c, ESTIMATE_BY_RANGES);
}

static fcidc_matrix *estimated_by_maxrun(claim_context *ctx, const function_case *c)
{
    return compute_estimates(ctx, c, ESTIMATE_BY_MAXRUN);
}

/* Exhaustive search finds these lengths quickly for up to this many words. */
enum { MAX_COMPARED_VALUES = 4 };

/* Every estimate is 2 below its function distance. */
static void test_estimated_length(claim_context *ctx, const function_case *c)
{
    if (fcidc_function_value_count(c->function) > MAX_COMPARED_VALUES) {
        return;
    }
    fcidc_matrix *exact = type2_of_values(ctx, c);
    fcidc_matrix *estimated =
        compute_shifted(ctx, exact, mutated(ctx, "estimates 2 above the distances") ? -2 : 2);
    const unsigned own = compute_length(ctx, exact, c->k);
    const unsigned by_estimates = compute_length(ctx, estimated, c->k);
    EXPECT(ctx, own != by_estimates, own <= by_estimates,
           "for %s the distances need %u bits, and the estimates %u", c->name, own, by_estimates);
    fcidc_matrix_release(exact);
    fcidc_matrix_release(estimated);
}

static void test_estimates_dominate(claim_context *ctx, const function_case *c)
{
    fcidc_matrix *exact = type2_of_values(ctx, c);
    fcidc_matrix *estimated = estimated_by_ranges(ctx, c);
    const int raised = 2 * (int)mutated(ctx, "the estimates raised by 2");
    for (size_t row = 0; context_open(ctx) && row < fcidc_matrix_size(exact); row++) {
        for (size_t column = 0; column < row; column++) {
            const int entry = fcidc_matrix_entry(estimated, row, column);
            EXPECT(ctx, entry < (int)(2 * (c->t + c->k)),
                   fcidc_matrix_entry(exact, row, column) <= entry - raised,
                   "for %s the estimate asks less in entry (%zu, %zu)", c->name, row + 1,
                   column + 1);
        }
    }
    fcidc_matrix_release(exact);
    fcidc_matrix_release(estimated);
}

void check_estimates_dominate(claim_context *ctx)
{
    const function_range range = MANY_FUNCTIONS(3, 1);
    context_part(ctx, "the two shortest lengths", "the two lengths differ",
                 witness_bound("estimates-length"));
    for_each_function(ctx, range, test_estimated_length, NULL);
    context_range(ctx, "sample functions with E ≤ %d, k ≤ %u, t = %u", MAX_COMPARED_VALUES,
                  range.max_k, range.max_t);
    context_part(ctx, "no entry gets smaller", "the estimate exceeds 2",
                 witness_bound("estimates-length"));
    for_each_function(ctx, MANY_FUNCTIONS(8, 3), test_estimates_dominate, NULL);
}

void check_estimates(claim_context *ctx)
{
    parts_upper_bound(ctx, TYPE2_BOUND, "estimates-length", estimated_by_ranges, SMALL_CASES);
}

void check_maxrun_estimates(claim_context *ctx)
{
    parts_upper_bound(ctx, TYPE2_BOUND, "maxrun-estimates", estimated_by_maxrun,
                      ONE_FUNCTION("maxrun", 1, 3, 4));
}
