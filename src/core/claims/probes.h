/* Computations and whole parts that many checks share. After a failure, which the inquiry keeps,
 * each gives NULL, 0 or false; each accepts a NULL matrix. */
#ifndef CORE_CLAIMS_PROBES_H
#define CORE_CLAIMS_PROBES_H

#include "core/bounds/estimates.h"
#include "core/claims/sweep.h"

fcidc_matrix *probe_matrix(inquiry *q, const function_case *c, fcidc_matrix_kind kind,
                           fcidc_matrix_over over);
fcidc_matrix *probe_uniform(inquiry *q, size_t size, unsigned distance);
fcidc_matrix *probe_estimates(inquiry *q, const function_case *c, distance_estimate estimate);
bool probe_locality(inquiry *q, const function_case *c, fcidc_locality *locality);

/* By exhaustive search: the optimal redundancy, and N⁽¹⁾ or N⁽²⁾. */
unsigned probe_optimum(inquiry *q, const function_case *c);
unsigned probe_length(inquiry *q, const fcidc_matrix *matrix, unsigned at_least);
unsigned probe_uniform_length(inquiry *q, size_t size, unsigned distance, unsigned at_least);

/* NULL too if the construction does not apply. */
fcidc_code *probe_code(inquiry *q, const function_case *c, fcidc_construction construction);
bool probe_valid(inquiry *q, const fcidc_code *code, unsigned t);

/* N⁽¹⁾(matrix) ≤ optimum, and optimum ≤ N⁽²⁾(matrix; at_least). They release the matrix. */
void expect_lower_bound(inquiry *q, const function_case *c, fcidc_matrix *matrix);
void expect_upper_bound(inquiry *q, const function_case *c, fcidc_matrix *matrix,
                        unsigned at_least);

/* If the bound whose name is the detail applies, the optimum obeys it. */
function_test expect_bound;

/* Parts: the optimum is at least N⁽¹⁾ of the type 1 matrix, or at most N⁽²⁾ of the type 2 one. */
void part_type1_bound(inquiry *q, const char *bound, fcidc_matrix_over over, function_range range);
void part_type2_bound(inquiry *q, const char *bound, fcidc_matrix_over over, function_range range);
/* A part: wherever the construction applies, its code is valid. */
void part_construction(inquiry *q, fcidc_construction construction, function_range range);
/* A part: wherever the bound of the exhibit applies, the optimum obeys it. */
void part_bound(inquiry *q, const char *part, fcidc_exhibit exhibit, function_range range);

/* The entry in row i and column j, both from 1. */
typedef int entry_formula(const function_case *c, unsigned i, unsigned j);

/* A part: off the diagonal, the matrix of the exhibit has the entries of the formula. */
void part_entries(inquiry *q, const char *part, fcidc_exhibit exhibit, function_range range,
                  entry_formula *formula);

/* Points the exhibit at the entry if it is not the one printed. Row and column count from 0. */
void expect_entry(inquiry *q, const function_case *c, const fcidc_matrix *matrix, size_t row,
                  size_t column, int printed);

#endif
