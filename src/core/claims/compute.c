#include "core/claims/compute.h"

#include "core/base/number.h"
#include "core/bounds/backtrack.h"

#include <stdlib.h>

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
    return ATTEMPT(ctx, fcidc_matrix_uniform_in(&fcidc_binary, size, distance, &matrix, ctx->error))
               ? matrix
               : NULL;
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

bool compute_bound(claim_context *ctx, const function_case *c, const char *name, fcidc_bound *bound)
{
    size_t index;
    fcidc_bounds *bounds = NULL;
    const bool evaluated =
        ATTEMPT(ctx, fcidc_bound_find(name, &index, ctx->error)) &&
        ATTEMPT(ctx,
                fcidc_bounds_new(c->function, c->t, FCIDC_BOUNDS_QUICK, &bounds, ctx->error)) &&
        ATTEMPT(ctx, fcidc_bounds_evaluate(bounds, index, ctx->control, bound, ctx->error));
    fcidc_bounds_free(bounds);
    return evaluated && bound->outcome == FCIDC_BOUND_APPLIES;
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

fcidc_matrix *compute_shifted(claim_context *ctx, const fcidc_matrix *matrix, int shift)
{
    if (ctx->status != FCIDC_OK) {
        return NULL;
    }
    const size_t size = fcidc_matrix_size(matrix);
    uint8_t *entries = calloc(size, size);
    if (entries == NULL) {
        context_ok(ctx, FAIL_MEMORY(ctx->error));
        return NULL;
    }
    for (size_t i = 0; i < size * size; i++) {
        const int entry = fcidc_matrix_entry(matrix, i / size, i % size);
        entries[i] = (uint8_t)(entry > 0 ? MAX_OF(entry + shift, 0) : 0);
    }
    fcidc_matrix *shifted = NULL;
    context_ok(ctx, fcidc_matrix_from_entries_in(&fcidc_binary, size, entries, NULL, &shifted,
                                                 ctx->error));
    free(entries);
    return shifted;
}
