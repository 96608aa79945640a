#include "core/greedy/recipe.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/code/length.h"

const fcidc_choice *fcidc_row_order_choice(size_t index)
{
    static const fcidc_choice orders[] = {
        [FCIDC_ROWS_COUNTING] = {"counting", "from the first row to the last"},
        [FCIDC_ROWS_REVERSE] = {"reverse", "from the last row to the first"},
        [FCIDC_ROWS_BY_VALUE] = {"value", "all messages of one value, then those of the next"},
        [FCIDC_ROWS_GRAY] = {"gray", "Gray code: one bit changes from row to row"},
        [FCIDC_ROWS_RANDOM] = {"random", "shuffled by the seed"},
    };
    return index < COUNT_OF(orders) ? &orders[index] : NULL;
}

const fcidc_choice *fcidc_candidate_order_choice(size_t index)
{
    static const fcidc_choice orders[] = {
        [FCIDC_CANDIDATES_COUNTING] = {"counting", "from all zeros up"},
        [FCIDC_CANDIDATES_REVERSE] = {"reverse", "from all ones down"},
        [FCIDC_CANDIDATES_GRAY] = {"gray", "Gray code: one bit changes from one to the next"},
    };
    return index < COUNT_OF(orders) ? &orders[index] : NULL;
}

fcidc_status recipe_check_orders(const fcidc_recipe *recipe, fcidc_error *error)
{
    if (fcidc_row_order_choice(recipe->rows) == NULL) {
        return FAIL(error, FCIDC_BAD_INPUT, "unknown row order %d", (int)recipe->rows);
    }
    if (fcidc_candidate_order_choice(recipe->candidates) == NULL) {
        return FAIL(error, FCIDC_BAD_INPUT, "unknown candidate order %d", (int)recipe->candidates);
    }
    return FCIDC_OK;
}

fcidc_status recipe_check(const fcidc_recipe *recipe, const fcidc_function *function,
                          fcidc_error *error)
{
    TRY(number_check("t", recipe->t, 1, FCIDC_MAX_T, error));
    if (recipe->fixed_length) {
        TRY(code_check_length_in(fcidc_function_alphabet(function), fcidc_function_k(function),
                                 recipe->r, error));
    }
    return recipe_check_orders(recipe, error);
}
