/* Backtracking with forward checking, straight from the definitions, for the smallest cases.
 *
 * The exact search of search.h starts from the bounds, so it cannot be their judge. This one uses
 * no bound and no solver, and gives the same answers in every build. */
#ifndef CORE_BOUNDS_BACKTRACK_H
#define CORE_BOUNDS_BACKTRACK_H

#include <fcidc/sheet.h>

/* Whether the function has a code with r symbols of redundancy (Def. 3.3). */
fcidc_status backtrack_has_code(const fcidc_function *function, unsigned t, unsigned r,
                                const fcidc_control *control, bool *exists, fcidc_error *error);
/* The least such r (Def. 3.6). */
fcidc_status backtrack_optimum(const fcidc_function *function, unsigned t,
                               const fcidc_control *control, unsigned *r, fcidc_error *error);

/* Whether words of r symbols can meet a matrix of requirements (Def. 3.11). */
fcidc_status backtrack_has_words(const fcidc_matrix *matrix, unsigned r,
                                 const fcidc_control *control, bool *exists, fcidc_error *error);
/* The least such r from `at_least` on (Def. 3.12). */
fcidc_status backtrack_length(const fcidc_matrix *matrix, unsigned at_least,
                              const fcidc_control *control, unsigned *r, fcidc_error *error);

/* Whether a worksheet, a code that is partly filled in, can be completed. If so, `words`, unless
 * NULL, gets a word for each row. */
fcidc_status backtrack_complete(const fcidc_sheet *sheet, const fcidc_control *control,
                                bool *exists, uint64_t *words, fcidc_error *error);

#endif
