/* What the checks of many claims share: computations, and whole parts of a check. */
#ifndef CORE_CLAIMS_PARTS_H
#define CORE_CLAIMS_PARTS_H

#include <fcidc/bounds.h>

#include "core/bounds/bound_matrices.h"
#include "core/claims/enumerate.h"

/* Computations. After a failure, which the context keeps, each gives NULL, 0 or false, and
 * accepts a NULL matrix. */

fcidc_matrix *compute_matrix(claim_context *ctx, const function_case *c, fcidc_matrix_kind kind,
                             fcidc_matrix_over over);
fcidc_matrix *compute_uniform(claim_context *ctx, size_t size, unsigned distance);
fcidc_matrix *compute_estimates(claim_context *ctx, const function_case *c,
                                distance_estimate estimate);
/* A copy with `shift` added to each positive entry, and clamped at 0. */
fcidc_matrix *compute_shifted(claim_context *ctx, const fcidc_matrix *matrix, int shift);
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

/* Comparing the printed entries of a matrix with the computed ones. */

/* What makes an entry non-trivial. */
#define OFF_DIAGONAL "the entry is off the diagonal"

/* Points the witness at the entry if it is not the one printed. Row and column count from 0. */
void expect_entry(claim_context *ctx, const function_case *c, const fcidc_matrix *matrix,
                  size_t row, size_t column, int printed);

/* The entry in row i and column j, both from 1. */
typedef int entry_formula(const function_case *c, unsigned i, unsigned j);

/* Off the diagonal, the matrix of the witness has the entries of the formula. */
void expect_entries(claim_context *ctx, function_range range, entry_formula *formula);
/* Starts a part, and calls expect_entries(). */
void part_entries(claim_context *ctx, const char *part, fcidc_exhibit witness, function_range range,
                  entry_formula *formula);

/* Parts about bounds on the optimum, and about the codes behind them. */

/* The matrix of requirements that a statement gives for a case, which the caller releases; NULL if
 * the statement does not apply. */
typedef fcidc_matrix *matrix_source(claim_context *ctx, const function_case *c);

matrix_source type1_of_representatives, type2_of_values;

/* N⁽¹⁾(matrix) ≤ optimum. The witness shows the bound called `bound`. Tightened by `margin`
 * bits, the bound must be false somewhere in the range. */
void part_lower_bound(claim_context *ctx, const char *bound, matrix_source *source,
                      function_range range, unsigned margin);

typedef enum {
    TYPE2_BOUND, /* optimum ≤ N⁽²⁾(matrix; k) */
    CLASSICAL_BOUND /* optimum ≤ N⁽¹⁾(M, 2t + 2), where the value in place v takes word v mod M */
} upper_bound_kind;

/* Two parts: the upper bound, and the reason for it, that any words that meet the matrix make a
 * valid code. The second shows errors that the slack of the first would hide. */
void parts_upper_bound(claim_context *ctx, upper_bound_kind kind, const char *name,
                       matrix_source *source, function_range range);
/* The second of those parts alone. */
void part_sufficiency(claim_context *ctx, upper_bound_kind kind, const char *name,
                      matrix_source *source, const char *definition);

/* Wherever the construction applies, its code is valid. */
void part_construction(claim_context *ctx, fcidc_construction construction, function_range range);

typedef struct {
    const char *name;
    unsigned margin; /* as for part_lower_bound */
} named_bound;

/* The detail is a named_bound. If that bound applies, the optimum must obey it. */
function_test expect_bound;
/* Starts a part, and runs expect_bound() on the bound that the witness names. */
void part_bound(claim_context *ctx, const char *part, fcidc_exhibit witness, function_range range,
                unsigned margin);

#endif
