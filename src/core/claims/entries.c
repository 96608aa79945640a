#include "core/claims/entries.h"

void expect_entry(claim_context *ctx, const function_case *c, const fcidc_matrix *matrix,
                  size_t row, size_t column, int printed)
{
    if (!context_open(ctx)) {
        return;
    }
    const int computed = fcidc_matrix_entry(matrix, row, column);
    const bool raised = mutated(ctx, "one entry raised by 2") && row == 2 && column == 0;
    EXPECT(ctx, row != column, computed == printed + 2 * raised,
           "for %s entry (%zu, %zu) is %d as printed, and %d computed", c->name, row + 1,
           column + 1, printed, computed);
    if (!ctx->finding->holds) {
        ctx->finding->exhibit.row = row;
        ctx->finding->exhibit.column = column;
    }
}

static void test_entries(claim_context *ctx, const function_case *c, const void *detail)
{
    entry_formula *const *formula = detail;
    const fcidc_exhibit *witness = &ctx->finding->exhibit;
    fcidc_matrix *matrix = compute_matrix(ctx, c, witness->kind, witness->over);
    const unsigned size = matrix != NULL ? (unsigned)fcidc_matrix_size(matrix) : 0;
    for (unsigned row = 0; row < size; row++) {
        for (unsigned column = 0; column < size; column++) {
            expect_entry(ctx, c, matrix, row, column,
                         row == column ? 0 : (*formula)(c, row + 1, column + 1));
        }
    }
    fcidc_matrix_release(matrix);
}

void expect_entries(claim_context *ctx, function_range range, entry_formula *formula)
{
    for_each_function(ctx, range, test_entries, &formula);
}

void part_entries(claim_context *ctx, const char *part, fcidc_exhibit witness, function_range range,
                  entry_formula *formula)
{
    context_part(ctx, part, OFF_DIAGONAL, witness);
    expect_entries(ctx, range, formula);
}
