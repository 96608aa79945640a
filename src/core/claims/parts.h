/* Parts that many checks share: bounds on the optimum, and the codes behind them. */
#ifndef CORE_CLAIMS_PARTS_H
#define CORE_CLAIMS_PARTS_H

#include "core/claims/compute.h"

/* The matrix of requirements that a statement gives for a case, which the caller releases; NULL if
 * the statement does not apply. */
typedef fcidc_matrix *matrix_source(claim_context *ctx, const function_case *c);

matrix_source type1_of_representatives, type2_of_values;

/* N⁽¹⁾(matrix) ≤ optimum. The witness shows the bound called `bound`. Tightened by `margin`
 * bits, the bound must be false somewhere in the range. */
void part_lower_bound(claim_context *ctx, const char *bound, matrix_source *source,
                      function_range range, unsigned margin);

/* Two parts: optimum ≤ N⁽²⁾(matrix; k), and the reason for it, that any words that meet the matrix
 * make a valid code. The second shows errors that the slack of the first would hide. */
void parts_type2_bound(claim_context *ctx, const char *bound, matrix_source *source,
                       function_range range);
/* The same for N⁽¹⁾(M, 2t + 2), where the value in place v takes word v mod M. */
void parts_classical_bound(claim_context *ctx, const char *bound, matrix_source *source,
                           function_range range);

/* The second of those parts alone. */
void part_classical_sufficiency(claim_context *ctx, const char *bound, matrix_source *source,
                                const char *definition);

/* Wherever the construction applies, its code is valid. */
void part_construction(claim_context *ctx, fcidc_construction construction, function_range range);

typedef struct {
    const char *name;
    unsigned margin; /* as for part_lower_bound */
} named_bound;

/* If the named_bound that is the detail applies, the optimum obeys it. */
function_test expect_bound;
/* That, as a part, for the bound of the witness. */
void part_bound(claim_context *ctx, const char *part, fcidc_exhibit witness, function_range range,
                unsigned margin);

#endif
