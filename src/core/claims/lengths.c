/* Upper bounds on N⁽¹⁾ and N⁽²⁾: Lemma 3.37 to Cor. 3.41. */
#include <fcidc/greedy.h>

#include "core/bounds/counting.h"
#include "core/bounds/formulas.h"
#include "core/claims/checks.h"
#include "core/claims/parts.h"

#include <math.h>
#include <stdlib.h>

static bool words_meet(const fcidc_frame *frame, const fcidc_matrix *matrix)
{
    bool met = fcidc_frame_state(frame).complete;
    for (size_t row = 1; met && row < fcidc_matrix_size(matrix); row++) {
        for (size_t column = 0; met && column < row; column++) {
            met = (int)fcidc_distance(fcidc_frame_word(frame, row),
                                      fcidc_frame_word(frame, column)) >=
                  fcidc_matrix_entry(matrix, row, column);
        }
    }
    return met;
}

/* The lemma promises more than a code: that first fit cannot get stuck at this length. */
static void expect_first_fit(claim_context *ctx, const fcidc_matrix *matrix, unsigned length)
{
    const fcidc_recipe recipe = {.t = 1, .fixed_length = true, .r = length};
    fcidc_greedy *greedy = NULL;
    fcidc_frame *frame = NULL;
    if (ATTEMPT(ctx, fcidc_greedy_for_matrix(matrix, 0, &recipe, &greedy, ctx->error)) &&
        ATTEMPT(ctx, fcidc_greedy_go_to_step(greedy, UINT64_MAX, ctx->control, ctx->error)) &&
        ATTEMPT(ctx, fcidc_greedy_frame(greedy, &frame, ctx->error))) {
        EXPECT(ctx, words_meet(frame, matrix), "first fit does not find %zu words of %u bits",
               fcidc_matrix_size(matrix), length);
    }
    fcidc_frame_release(frame);
    fcidc_greedy_free(greedy);
}

static void test_counting(claim_context *ctx, const fcidc_matrix *matrix, unsigned at_least)
{
    matrix_profile profile;
    if (ATTEMPT(ctx, profile_matrix(matrix, ctx->control, &profile, ctx->error))) {
        expect_first_fit(ctx, matrix, count_rows(profile.rows, profile.size, at_least).length);
        free(profile.rows);
    }
}

void check_counting(claim_context *ctx)
{
    context_part(ctx, "first fit succeeds at that length", witness_build(FCIDC_GREEDY_VALUES));
    for_each_matrix(ctx, 8, 6, test_counting);
    /* A ball of radius 3 − 2 is its centre alone, as for an entry of 2. */
    const unsigned as_printed = count_uniform(2, 2, 0).length;
    const unsigned needed = compute_uniform_length(ctx, 2, 3, 0);
    if (as_printed < needed) {
        context_note(ctx,
                     "odd entries must be rounded up first: for two words 3 apart it gives %u, "
                     "and %u bits are needed",
                     as_printed, needed);
    }
}

static void test_classical_length(claim_context *ctx, const function_case *c, const void *detail)
{
    (void)detail;
    const unsigned length = compute_uniform_length(ctx, (size_t)1 << c->k, 2 * c->t + 2, 0);
    const unsigned optimum = compute_optimum(ctx, c);
    EXPECT(ctx, c->k + optimum >= length, "for %s the optimum is %u, and N⁽¹⁾ is %u", c->name,
           optimum, length);
}

void check_classical_counting(claim_context *ctx)
{
    const unsigned max_size = 16;
    const unsigned max_distance = 6;
    context_part(ctx, "the bound on N⁽¹⁾(M, d)", witness_bound("count-classical"));
    context_range(ctx, "M ≤ %u, d ≤ %u", max_size, max_distance);
    for (unsigned size = 1; size <= max_size; size++) {
        for (unsigned distance = 2; distance <= max_distance && context_poll(ctx); distance += 2) {
            fcidc_matrix *matrix = compute_uniform(ctx, size, distance);
            expect_first_fit(ctx, matrix, count_uniform(size, distance, 0).length);
            fcidc_matrix_release(matrix);
        }
    }
    part_bound(ctx, "r = N⁽¹⁾(2ᵏ, 2t + 2) − k", witness_bound("classical-equality"),
               ONLY("identity", 1, 4, 1));
    context_note(ctx, "only ≥ holds, since a shortest code need not be systematic");
    context_part(ctx, "the same with ≥", witness_bound("classical-length"));
    for_each_function(ctx, ONLY("identity", 1, 3, 1), test_classical_length, NULL);
}

/* Thm. 3.39 for two words. */
static void expect_type2_length(claim_context *ctx, unsigned distance, unsigned at_least,
                                unsigned needed)
{
    const double printed = ceil(formula_type2_length(2, distance, at_least));
    context_command(ctx, "fcidc length -M 2 -d %u --at-least %u", distance, at_least);
    EXPECT(ctx, printed >= needed,
           "for M = 2, d = %u, K = %u it gives %.0f, and %u bits are needed", distance, at_least,
           printed, needed);
}

void check_type2_closed_form(claim_context *ctx)
{
    const unsigned max_distance = 16;
    const unsigned max_at_least = 20;
    context_part(ctx, "as d grows", witness_at(witness_bound("type2-closed-form"), "parity", 2, 4));
    context_range(ctx, "M = 2, 4 ≤ d ≤ %u, K = 2", max_distance);
    for (unsigned distance = 4; distance <= max_distance && context_poll(ctx); distance += 2) {
        /* At k = 2, the bound for a function of two values is the case d = 2t + 4. */
        ctx->finding->exhibit.t = distance > 4 ? distance / 2 - 2 : 1;
        expect_type2_length(ctx, distance, 2, compute_uniform_length(ctx, 2, distance, 2));
    }
    context_note(ctx, "the proof uses ln r ≥ ln K in the wrong direction; use Lemma 3.37");

    context_part(ctx, "as K grows", witness_nothing());
    context_range(ctx, "M = 2, d = 4, 2 ≤ K ≤ %u", max_at_least);
    for (unsigned at_least = 2; at_least <= max_at_least && context_poll(ctx); at_least++) {
        /* 0…0 and 1…1 are far enough apart, so N⁽²⁾ is K. */
        expect_type2_length(ctx, 4, at_least, at_least);
    }
}

void check_type1_closed_form(claim_context *ctx)
{
    const unsigned max_bits = 24;
    const unsigned max_distance = 2 * FCIDC_MAX_T + 2;
    context_part(ctx, "as stated", witness_bound("type1-closed-form"));
    context_range(ctx, "M = 1, 2, 4 … 2^%u, 4 ≤ d ≤ %u, by Lemma 3.37", max_bits, max_distance);
    for (uint32_t size = 1; size <= UINT32_C(1) << max_bits; size *= 2) {
        for (unsigned distance = 4; distance <= max_distance && context_poll(ctx); distance += 2) {
            const double printed = maximum_value(formula_type1_length(size, distance));
            const unsigned counted = count_uniform(size, distance, 0).length;
            EXPECT(ctx, counted <= printed, "for M = %u, d = %u it gives %.2f, and counting %u",
                   size, distance, printed, counted);
        }
    }
    context_note(ctx, "the proof ends with 2(d − 2)·ln 8 where the statement has (d − 2)·ln 8; the "
                      "stronger, stated form is the one checked. It is undefined at d = 2");
}

static void test_largest_entry(claim_context *ctx, const fcidc_matrix *matrix, unsigned at_least)
{
    matrix_profile profile;
    if (ATTEMPT(ctx, profile_matrix(matrix, ctx->control, &profile, ctx->error))) {
        free(profile.rows);
        const unsigned own = compute_length(ctx, matrix, at_least);
        const unsigned uniform =
            compute_uniform_length(ctx, profile.size, profile.largest, at_least);
        EXPECT(ctx, own <= uniform, "a matrix of %zu rows needs %u bits, and the uniform one %u",
               profile.size, own, uniform);
    }
}

void check_largest_entry(claim_context *ctx)
{
    context_part(ctx, "the inequality", witness_bound("largest-entry"));
    for_each_matrix(ctx, 4, 6, test_largest_entry);
}
