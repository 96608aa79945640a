/* Comparing the printed entries of a matrix with the computed ones. */
#ifndef CORE_CLAIMS_ENTRIES_H
#define CORE_CLAIMS_ENTRIES_H

#include "core/claims/compute.h"

/* What makes an entry non-trivial. */
#define OFF_DIAGONAL "the entry is off the diagonal"

/* Points the witness at the entry if it is not the one printed. Row and column count from 0. */
void expect_entry(claim_context *ctx, const function_case *c, const fcidc_matrix *matrix,
                  size_t row, size_t column, int printed);

/* The entry in row i and column j, both from 1. */
typedef int entry_formula(const function_case *c, unsigned i, unsigned j);

/* Off the diagonal, the matrix of the witness has the entries of the formula. */
void expect_entries(claim_context *ctx, function_range range, entry_formula *formula);
/* That, as a part. */
void part_entries(claim_context *ctx, const char *part, fcidc_exhibit witness, function_range range,
                  entry_formula *formula);

#endif
