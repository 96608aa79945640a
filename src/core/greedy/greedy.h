/* Starting a greedy run without the table of constructions, for the layers that lie below it. */
#ifndef CORE_GREEDY_GREEDY_H
#define CORE_GREEDY_GREEDY_H

#include <fcidc/construct.h>
#include <fcidc/greedy.h>

/* What tells one greedy construction from another. */
typedef struct {
    fcidc_matrix_kind kind;
    fcidc_matrix_over over;
    bool whole_codewords; /* their true distance counts, and the matrix only marks the pairs */
} greedy_variant;

/* greedy-direct, from which the bounds and the search also take a code. */
extern const greedy_variant GREEDY_DIRECT;

/* As fcidc_greedy_new. The recipe's construction is not read. */
fcidc_status greedy_for_function(const greedy_variant *variant, const fcidc_function *function,
                                 const fcidc_recipe *recipe, const fcidc_control *control,
                                 fcidc_greedy **greedy, fcidc_error *error);

/* The code of such a run, taken to its end. */
fcidc_status greedy_code(const greedy_variant *variant, const fcidc_function *function,
                         const fcidc_recipe *recipe, const fcidc_control *control,
                         fcidc_code **code, fcidc_error *error);

/* Checks of every field of a recipe but its construction. */

fcidc_status recipe_check(const fcidc_recipe *recipe, const fcidc_function *function,
                          fcidc_error *error);

#endif
