/* Witnesses: where a counterexample, or else an instance, can be seen. Each is for runs at k = 4, t
 * = 1 until witness_at says otherwise. */
#ifndef CORE_CLAIMS_WITNESS_H
#define CORE_CLAIMS_WITNESS_H

#include <fcidc/claims.h>

fcidc_exhibit witness_nothing(void);
fcidc_exhibit witness_matrix(fcidc_matrix_kind kind, fcidc_matrix_over over);
fcidc_exhibit witness_build(fcidc_construction construction);
fcidc_exhibit witness_bound(const char *name);
/* Well-formed words, in which a comma may mark the split. */
fcidc_exhibit witness_align(const char *a, const char *b);
/* No view, only `fcidc` with these arguments. */
fcidc_exhibit witness_command(const char *arguments);

fcidc_exhibit witness_at(fcidc_exhibit witness, const char *function, unsigned k, unsigned t);

/* Fills in the command that shows the same as the view. */
void witness_write_command(fcidc_exhibit *witness);

#endif
