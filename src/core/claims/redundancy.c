/* Statements about the codes and the optimal redundancy of any function: Remark 3.4 to Cor. 3.30.
 */
#include <fcidc/channel.h>

#include "core/bounds/backtrack.h"
#include "core/bounds/subset.h"
#include "core/claims/checks.h"
#include "core/claims/parts.h"

/* Where exhaustive search finds the optimum of every function of the sample quickly. */
#define SOLVED SAMPLE(3, 3)

static void test_decoder(claim_context *ctx, const function_case *c, const void *detail)
{
    (void)detail;
    fcidc_code *code = compute_code(ctx, c, FCIDC_GREEDY_DIRECT);
    fcidc_trial trial;
    if (ATTEMPT(ctx, fcidc_try_all_errors(code, c->t, ctx->control, &trial, ctx->error))) {
        EXPECT(ctx, trial.correct == trial.cases, "for %s, %s is not decoded", c->name,
               trial.failed_word.text);
    }
    fcidc_code_release(code);
}

void check_decoder(claim_context *ctx)
{
    context_part(ctx, "every pattern of errors is decoded", witness_build(FCIDC_GREEDY_DIRECT));
    context_command(ctx, "fcidc decode 000110 -f runs -k 4 -t 1");
    for_each_function(ctx, SAMPLE(6, 2), test_decoder, NULL);
}

static void test_type1_fails(claim_context *ctx, const function_case *c, const void *detail)
{
    (void)detail;
    fcidc_code *code = compute_code(ctx, c, FCIDC_GREEDY_TYPE1);
    EXPECT(ctx, !compute_valid(ctx, code, c->t), "the type 1 code for %s is valid", c->name);
    fcidc_code_release(code);
}

void check_type1_is_not_enough(claim_context *ctx)
{
    context_part(ctx, "some type 1 code is not valid", witness_build(FCIDC_GREEDY_TYPE1));
    for_each_function(ctx, JUST("runs", 4, 1), test_type1_fails, NULL);
}

static void test_no_short_code(claim_context *ctx, const function_case *c, const void *detail)
{
    (void)detail;
    bool exists = false;
    if (fcidc_function_value_count(c->function) >= 2 &&
        ATTEMPT(ctx, backtrack_has_code(c->function, c->t, c->k - 1, ctx->control, &exists,
                                        ctx->error))) {
        EXPECT(ctx, !exists,
               "%s has a code with r = %u, though messages of different values are 2 apart",
               c->name, c->k - 1);
    }
}

void check_short_redundancy(claim_context *ctx)
{
    context_part(ctx, "r < k saves nothing", witness_build(FCIDC_GREEDY_DIRECT));
    for_each_function(ctx, SAMPLE(4, 1), test_no_short_code, NULL);
    context_note(ctx, "this is true only of the remark's sufficient condition, not of codes; the "
                      "introduction and the conclusion repeat it");
    context_part(ctx, "the same for runs", witness_build(FCIDC_GREEDY_DIRECT));
    for_each_function(ctx, ONLY("runs", 1, 6, 1), test_no_short_code, NULL);
    /* The sufficient condition is Lemma 3.15's lower bound, rearranged. */
    check_block_distance(ctx);
}

static void test_append(claim_context *ctx, const function_case *c, const void *detail)
{
    (void)detail;
    const uint32_t values = fcidc_function_value_count(c->function);
    expect_upper_bound(ctx, c, compute_uniform(ctx, values, 2 * c->t + 2), 0);
}

void check_append(claim_context *ctx)
{
    context_part(ctx, "upper bound", witness_bound("append"));
    for_each_function(ctx, SOLVED, test_append, NULL);
    part_construction(ctx, FCIDC_APPEND, SAMPLE(4, 1));
}

void check_sandwich(claim_context *ctx)
{
    part_type1_bound(ctx, "type1-length", FCIDC_OVER_MESSAGES, SOLVED);
    part_type2_bound(ctx, "type2-length", FCIDC_OVER_MESSAGES, SOLVED);
    part_construction(ctx, FCIDC_GREEDY_TYPE2, SAMPLE(4, 2));
}

static void test_subset(claim_context *ctx, const function_case *c, const void *detail)
{
    (void)detail;
    if (fcidc_function_value_count(c->function) < 2) {
        return;
    }
    const message_subset subset = subset_choose(c->function, c->t, 4).plotkin;
    fcidc_matrix *matrix = NULL;
    if (ATTEMPT(ctx, subset_matrix(c->function, c->t, &subset, &matrix, ctx->error))) {
        expect_lower_bound(ctx, c, matrix);
    }
}

void check_subsets(claim_context *ctx)
{
    const unsigned max_t = 8;
    context_part(ctx, "on a chosen subset", witness_bound("subset-length"));
    for_each_function(ctx, SAMPLE(5, 2), test_subset, NULL);
    part_bound(ctx, "r ≥ t", witness_bound("two-messages"), SAMPLE(5, 4));
    context_part(ctx, "N⁽¹⁾(2, 2t) = t", witness_command("length -M 2 -d 6"));
    context_range(ctx, "t ≤ %u", max_t);
    for (unsigned t = 1; t <= max_t; t++) {
        const unsigned length = compute_uniform_length(ctx, 2, 2 * t, 0);
        EXPECT(ctx, length == t, "N⁽¹⁾(2, %u) is %u", 2 * t, length);
    }
}

void check_bijective_singleton(claim_context *ctx)
{
    part_bound(ctx, "r ≥ t", witness_bound("singleton"), ONLY("identity", 1, 6, 4));
}

void check_values(claim_context *ctx)
{
    part_type2_bound(ctx, "values-length", FCIDC_OVER_VALUES, SOLVED);
    part_construction(ctx, FCIDC_GREEDY_VALUES, SAMPLE(4, 2));
}

/* Whatever meets the larger requirements meets the smaller ones. */
static void test_estimates_dominate(claim_context *ctx, const function_case *c, const void *detail)
{
    (void)detail;
    fcidc_matrix *exact = compute_matrix(ctx, c, FCIDC_MATRIX_TYPE2, FCIDC_OVER_VALUES);
    fcidc_matrix *estimated = compute_estimates(ctx, c, ESTIMATE_BY_RANGES);
    for (size_t row = 0; context_open(ctx) && row < fcidc_matrix_size(exact); row++) {
        for (size_t column = 0; column < row; column++) {
            EXPECT(ctx,
                   fcidc_matrix_entry(exact, row, column) <=
                       fcidc_matrix_entry(estimated, row, column),
                   "for %s the estimate asks less in entry (%zu, %zu)", c->name, row + 1,
                   column + 1);
        }
    }
    fcidc_matrix_release(exact);
    fcidc_matrix_release(estimated);
}

void check_estimates_dominate(claim_context *ctx)
{
    context_part(ctx, "no entry gets smaller", witness_bound("estimates-length"));
    for_each_function(ctx, SAMPLE(8, 3), test_estimates_dominate, NULL);
}

static void test_estimates(claim_context *ctx, const function_case *c, const void *detail)
{
    const distance_estimate *estimate = detail;
    expect_upper_bound(ctx, c, compute_estimates(ctx, c, *estimate), c->k);
}

void check_estimates(claim_context *ctx)
{
    context_part(ctx, "upper bound", witness_bound("estimates-length"));
    for_each_function(ctx, SOLVED, test_estimates, &(distance_estimate){ESTIMATE_BY_RANGES});
}

void check_maxrun_estimates(claim_context *ctx)
{
    context_part(ctx, "upper bound", witness_bound("maxrun-estimates"));
    for_each_function(ctx, ONLY("maxrun", 1, 5, 2), test_estimates,
                      &(distance_estimate){ESTIMATE_BY_MAXRUN});
}
