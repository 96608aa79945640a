/* Computations that many checks share. After a failure, which the context keeps, each gives NULL, 0
 * or false, and accepts a NULL matrix. */
#ifndef CORE_CLAIMS_COMPUTE_H
#define CORE_CLAIMS_COMPUTE_H

#include <fcidc/bounds.h>

#include "core/bounds/estimates.h"
#include "core/claims/enumerate.h"

fcidc_matrix *compute_matrix(claim_context *ctx, const function_case *c, fcidc_matrix_kind kind,
                             fcidc_matrix_over over);
fcidc_matrix *compute_uniform(claim_context *ctx, size_t size, unsigned distance);
fcidc_matrix *compute_estimates(claim_context *ctx, const function_case *c,
                                distance_estimate estimate);
/* A copy with `shift` added to each positive entry, and clamped at 0. */
fcidc_matrix *compute_shifted(claim_context *ctx, const fcidc_matrix *matrix, int shift);
bool compute_locality(claim_context *ctx, const function_case *c, fcidc_locality *locality);

/* The quick value of the bound called `name`. False too if it does not apply. */
bool compute_bound(claim_context *ctx, const function_case *c, const char *name,
                   fcidc_bound *bound);

/* By exhaustive search: the optimal redundancy, and N⁽¹⁾ or N⁽²⁾. */
unsigned compute_optimum(claim_context *ctx, const function_case *c);
unsigned compute_length(claim_context *ctx, const fcidc_matrix *matrix, unsigned at_least);
unsigned compute_uniform_length(claim_context *ctx, size_t size, unsigned distance,
                                unsigned at_least);

/* NULL too if the construction does not apply. */
fcidc_code *compute_code(claim_context *ctx, const function_case *c,
                         fcidc_construction construction);
bool compute_valid(claim_context *ctx, const fcidc_code *code, unsigned t);

#endif
