#include "core/claims/parts.h"

#include "core/bounds/backtrack.h"
#include "core/bounds/catalogue.h"

fcidc_matrix *compute_matrix(claim_context *ctx, const function_case *c, fcidc_matrix_kind kind,
                             fcidc_matrix_over over)
{
    const fcidc_matrix_spec spec = {.kind = kind, .over = over, .t = c->t, .function = c->function};
    fcidc_matrix *matrix = NULL;
    return ATTEMPT(ctx, fcidc_matrix_new(&spec, ctx->control, &matrix, ctx->error)) ? matrix : NULL;
}

fcidc_matrix *compute_uniform(claim_context *ctx, size_t size, unsigned distance)
{
    fcidc_matrix *matrix = NULL;
    return ATTEMPT(ctx, fcidc_matrix_uniform(size, distance, &matrix, ctx->error)) ? matrix : NULL;
}

fcidc_matrix *compute_estimates(claim_context *ctx, const function_case *c,
                                distance_estimate estimate)
{
    fcidc_matrix *matrix = NULL;
    return ATTEMPT(ctx,
                   estimates_matrix(c->function, c->t, estimate, ctx->control, &matrix, ctx->error))
               ? matrix
               : NULL;
}

bool compute_locality(claim_context *ctx, const function_case *c, fcidc_locality *locality)
{
    return ATTEMPT(ctx,
                   fcidc_function_locality(c->function, c->t, ctx->control, locality, ctx->error));
}

unsigned compute_optimum(claim_context *ctx, const function_case *c)
{
    unsigned r = 0;
    return ATTEMPT(ctx, backtrack_optimum(c->function, c->t, ctx->control, &r, ctx->error)) ? r : 0;
}

unsigned compute_length(claim_context *ctx, const fcidc_matrix *matrix, unsigned at_least)
{
    unsigned r = 0;
    return ATTEMPT(ctx, backtrack_length(matrix, at_least, ctx->control, &r, ctx->error)) ? r : 0;
}

unsigned compute_uniform_length(claim_context *ctx, size_t size, unsigned distance,
                                unsigned at_least)
{
    fcidc_matrix *matrix = compute_uniform(ctx, size, distance);
    const unsigned length = compute_length(ctx, matrix, at_least);
    fcidc_matrix_release(matrix);
    return length;
}

fcidc_code *compute_code(claim_context *ctx, const function_case *c,
                         fcidc_construction construction)
{
    const fcidc_recipe recipe = {.construction = construction, .t = c->t};
    fcidc_code *code = NULL;
    if (ctx->status == FCIDC_OK) {
        const fcidc_status status =
            fcidc_construct(c->function, &recipe, ctx->control, &code, ctx->error);
        context_ok(ctx, status == FCIDC_NOT_APPLICABLE ? FCIDC_OK : status);
    }
    return code;
}

bool compute_valid(claim_context *ctx, const fcidc_code *code, unsigned t)
{
    fcidc_verdict verdict;
    return ATTEMPT(ctx, fcidc_verify(code, t, ctx->control, &verdict, ctx->error)) && verdict.valid;
}

void expect_lower_bound(claim_context *ctx, const function_case *c, fcidc_matrix *matrix)
{
    const unsigned length = compute_length(ctx, matrix, 0);
    fcidc_matrix_release(matrix);
    bool shorter = false;
    if (length == 0 || ATTEMPT(ctx, backtrack_has_code(c->function, c->t, length - 1, ctx->control,
                                                       &shorter, ctx->error))) {
        EXPECT(ctx, !shorter, "for %s the bound is %u, but a shorter code exists", c->name, length);
    }
}

/* Words that meet a matrix can be made longer (Lemma 3.18), so one length settles the question. */
void expect_upper_bound(claim_context *ctx, const function_case *c, fcidc_matrix *matrix,
                        unsigned at_least)
{
    const unsigned optimum = compute_optimum(ctx, c);
    bool shorter = false;
    if (optimum <= at_least || ATTEMPT(ctx, backtrack_has_words(matrix, optimum - 1, ctx->control,
                                                                &shorter, ctx->error))) {
        EXPECT(ctx, !shorter, "for %s the bound is below the optimum, %u", c->name, optimum);
    }
    fcidc_matrix_release(matrix);
}

static void test_type1_bound(claim_context *ctx, const function_case *c, const void *detail)
{
    const fcidc_matrix_over *over = detail;
    expect_lower_bound(ctx, c, compute_matrix(ctx, c, FCIDC_MATRIX_TYPE1, *over));
}

void part_type1_bound(claim_context *ctx, const char *bound, fcidc_matrix_over over,
                      function_range range)
{
    context_part(ctx, "lower bound", witness_bound(bound));
    for_each_function(ctx, range, test_type1_bound, &over);
}

static void test_type2_bound(claim_context *ctx, const function_case *c, const void *detail)
{
    const fcidc_matrix_over *over = detail;
    expect_upper_bound(ctx, c, compute_matrix(ctx, c, FCIDC_MATRIX_TYPE2, *over), c->k);
}

void part_type2_bound(claim_context *ctx, const char *bound, fcidc_matrix_over over,
                      function_range range)
{
    context_part(ctx, "upper bound", witness_bound(bound));
    for_each_function(ctx, range, test_type2_bound, &over);
}

static void test_construction(claim_context *ctx, const function_case *c, const void *detail)
{
    const fcidc_construction *construction = detail;
    fcidc_code *code = compute_code(ctx, c, *construction);
    if (code != NULL) {
        EXPECT(ctx, compute_valid(ctx, code, c->t), "the code for %s is not valid", c->name);
    }
    fcidc_code_release(code);
}

void part_construction(claim_context *ctx, fcidc_construction construction, function_range range)
{
    context_part(ctx, "its construction is valid", witness_build(construction));
    for_each_function(ctx, range, test_construction, &construction);
}

void expect_bound(claim_context *ctx, const function_case *c, const void *name)
{
    bound_check outcome;
    if (ATTEMPT(ctx, check_bound(name, c->function, c->t, ctx->control, &outcome, ctx->error)) &&
        outcome.applied) {
        EXPECT(ctx, !outcome.refuted, "%s", outcome.counterexample);
    }
}

void part_bound(claim_context *ctx, const char *part, fcidc_exhibit exhibit, function_range range)
{
    context_part(ctx, part, exhibit);
    for_each_function(ctx, range, expect_bound, exhibit.bound);
}

void expect_entry(claim_context *ctx, const function_case *c, const fcidc_matrix *matrix,
                  size_t row, size_t column, int printed)
{
    if (!context_open(ctx)) {
        return;
    }
    const int computed = fcidc_matrix_entry(matrix, row, column);
    EXPECT(ctx, computed == printed, "for %s entry (%zu, %zu) is %d as printed, and %d computed",
           c->name, row + 1, column + 1, printed, computed);
    if (computed != printed) {
        ctx->finding->exhibit.row = row;
        ctx->finding->exhibit.column = column;
    }
}

static void test_entries(claim_context *ctx, const function_case *c, const void *detail)
{
    entry_formula *const *formula = detail;
    const fcidc_exhibit *exhibit = &ctx->finding->exhibit;
    fcidc_matrix *matrix = compute_matrix(ctx, c, exhibit->kind, exhibit->over);
    const unsigned size = matrix != NULL ? (unsigned)fcidc_matrix_size(matrix) : 0;
    for (unsigned row = 0; row < size; row++) {
        for (unsigned column = 0; column < size; column++) {
            expect_entry(ctx, c, matrix, row, column,
                         row == column ? 0 : (*formula)(c, row + 1, column + 1));
        }
    }
    fcidc_matrix_release(matrix);
}

void part_entries(claim_context *ctx, const char *part, fcidc_exhibit exhibit, function_range range,
                  entry_formula *formula)
{
    context_part(ctx, part, exhibit);
    for_each_function(ctx, range, test_entries, &formula);
}
