/* Making exhibits. Each is for runs at k = 4, t = 1 until exhibit_at says otherwise. */
#ifndef CORE_CLAIMS_EXHIBIT_H
#define CORE_CLAIMS_EXHIBIT_H

#include <fcidc/claims.h>

fcidc_exhibit exhibit_nothing(void);
fcidc_exhibit exhibit_matrix(fcidc_matrix_kind kind, fcidc_matrix_over over);
fcidc_exhibit exhibit_build(fcidc_construction construction);
fcidc_exhibit exhibit_bound(const char *name);
/* Well-formed words, in which a comma may mark the split. */
fcidc_exhibit exhibit_align(const char *a, const char *b);
/* No view, only `fcidc` with these arguments. */
fcidc_exhibit exhibit_command(const char *arguments);

fcidc_exhibit exhibit_at(fcidc_exhibit exhibit, const char *function, unsigned k, unsigned t);

/* Fills in the command that shows the same as the view. */
void exhibit_write_command(fcidc_exhibit *exhibit);

#endif
