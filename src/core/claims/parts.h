/* Computations and whole parts that many checks share. After a failure, which the context keeps,
 * each gives NULL, 0 or false; each accepts a NULL matrix. */
#ifndef CORE_CLAIMS_PARTS_H
#define CORE_CLAIMS_PARTS_H

#include "core/bounds/estimates.h"
#include "core/claims/enumerate.h"

fcidc_matrix *compute_matrix(claim_context *ctx, const function_case *c, fcidc_matrix_kind kind,
                             fcidc_matrix_over over);
fcidc_matrix *compute_uniform(claim_context *ctx, size_t size, unsigned distance);
fcidc_matrix *compute_estimates(claim_context *ctx, const function_case *c,
                                distance_estimate estimate);
bool compute_locality(claim_context *ctx, const function_case *c, fcidc_locality *locality);

/* By exhaustive search: the optimal redundancy, and N⁽¹⁾ or N⁽²⁾. */
unsigned compute_optimum(claim_context *ctx, const function_case *c);
unsigned compute_length(claim_context *ctx, const fcidc_matrix *matrix, unsigned at_least);
unsigned compute_uniform_length(claim_context *ctx, size_t size, unsigned distance,
                                unsigned at_least);

/* NULL too if the construction does not apply. */
fcidc_code *compute_code(claim_context *ctx, const function_case *c,
                         fcidc_construction construction);
bool compute_valid(claim_context *ctx, const fcidc_code *code, unsigned t);

/* N⁽¹⁾(matrix) ≤ optimum, and optimum ≤ N⁽²⁾(matrix; at_least). They release the matrix. */
void expect_lower_bound(claim_context *ctx, const function_case *c, fcidc_matrix *matrix);
void expect_upper_bound(claim_context *ctx, const function_case *c, fcidc_matrix *matrix,
                        unsigned at_least);

/* If the bound whose name is the detail applies, the optimum obeys it. */
function_test expect_bound;

/* Parts: the optimum is at least N⁽¹⁾ of the type 1 matrix, or at most N⁽²⁾ of the type 2 one. */
void part_type1_bound(claim_context *ctx, const char *bound, fcidc_matrix_over over,
                      function_range range);
void part_type2_bound(claim_context *ctx, const char *bound, fcidc_matrix_over over,
                      function_range range);
/* A part: wherever the construction applies, its code is valid. */
void part_construction(claim_context *ctx, fcidc_construction construction, function_range range);
/* A part: wherever the bound of the exhibit applies, the optimum obeys it. */
void part_bound(claim_context *ctx, const char *part, fcidc_exhibit exhibit, function_range range);

/* The entry in row i and column j, both from 1. */
typedef int entry_formula(const function_case *c, unsigned i, unsigned j);

/* A part: off the diagonal, the matrix of the exhibit has the entries of the formula. */
void part_entries(claim_context *ctx, const char *part, fcidc_exhibit exhibit, function_range range,
                  entry_formula *formula);

/* Points the exhibit at the entry if it is not the one printed. Row and column count from 0. */
void expect_entry(claim_context *ctx, const function_case *c, const fcidc_matrix *matrix,
                  size_t row, size_t column, int printed);

#endif
