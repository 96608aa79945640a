#include "core/construct/plan.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/construct/nearby.h"
#include "core/construct/recipe.h"
#include "core/construct/shuffle.h"
#include "core/matrix/matrix.h"

#include <stdlib.h>

enum { ENTRIES_PER_BALL_WORD = 20 }; /* that take as long to visit */

uint64_t plan_rank(const greedy_plan *plan, fcidc_word candidate)
{
    if (plan->recipe.candidates != FCIDC_CANDIDATES_GRAY) {
        return plan_candidate(plan, candidate.length, candidate.bits).bits;
    }
    uint64_t rank = 0;
    for (uint64_t rest = candidate.bits; rest != 0; rest >>= 1) {
        rank ^= rest;
    }
    return rank;
}

/* Rows that are not messages are in the order of their values already. */
static void order_by_value(const greedy_plan *plan, uint32_t *items)
{
    const fcidc_matrix_spec *spec = fcidc_matrix_spec_of(plan->matrix);
    if (spec == NULL || spec->function == NULL || spec->over != FCIDC_OVER_MESSAGES) {
        return;
    }
    for (uint32_t value = 0; value < fcidc_function_value_count(spec->function); value++) {
        uint32_t size = 0;
        const uint32_t *messages = fcidc_function_class(spec->function, value, &size);
        for (uint32_t i = 0; i < size; i++) {
            *items++ = (uint32_t)fcidc_matrix_row_of(plan->matrix, messages[i]);
        }
    }
}

static void order_by_gray_code(uint32_t *items, size_t rows)
{
    for (uint32_t rank = 0, filled = 0; filled < rows; rank++) {
        if ((rank ^ rank >> 1) < rows) {
            items[filled++] = rank ^ rank >> 1;
        }
    }
}

static bool order_rows(greedy_plan *plan)
{
    const fcidc_row_order order = plan->recipe.rows;
    const size_t rows = plan->rows;
    if (order == FCIDC_ROWS_COUNTING) {
        return true;
    }
    plan->items = malloc(rows * sizeof *plan->items);
    plan->places = malloc(rows * sizeof *plan->places);
    if (plan->items == NULL || plan->places == NULL) {
        return false;
    }
    for (size_t row = 0; row < rows; row++) {
        plan->items[row] = (uint32_t)(order == FCIDC_ROWS_REVERSE ? rows - 1 - row : row);
    }
    if (order == FCIDC_ROWS_BY_VALUE) {
        order_by_value(plan, plan->items);
    } else if (order == FCIDC_ROWS_GRAY) {
        order_by_gray_code(plan->items, rows);
    } else if (order == FCIDC_ROWS_RANDOM) {
        shuffled_numbers(plan->items, rows, &(fcidc_random){plan->recipe.seed});
    }
    for (size_t row = 0; row < rows; row++) {
        plan->places[plan->items[row]] = (uint32_t)row;
    }
    return true;
}

static fcidc_status plan_new(const fcidc_matrix *matrix, const fcidc_recipe *recipe,
                             unsigned first_r, unsigned last_r, greedy_plan **plan,
                             fcidc_error *error)
{
    greedy_plan *made = calloc(1, sizeof *made);
    if (made == NULL) {
        return FAIL_MEMORY(error);
    }
    made->matrix = fcidc_matrix_retain(matrix);
    made->recipe = *recipe;
    made->ball_cost = SIZE_MAX;
    made->rows = fcidc_matrix_size(matrix);
    made->first_r = recipe->fixed_length ? recipe->r : first_r;
    made->last_r = recipe->fixed_length ? recipe->r : last_r;
    if (!order_rows(made)) {
        plan_release(made);
        return FAIL_MEMORY(error);
    }
    *plan = made;
    return FCIDC_OK;
}

fcidc_status plan_for_function(const fcidc_function *function, const fcidc_recipe *recipe,
                               const fcidc_control *control, greedy_plan **plan, fcidc_error *error)
{
    TRY(recipe_check(recipe, function, error));
    const fcidc_construction construction = recipe->construction;
    if (fcidc_construction_method(construction) != FCIDC_BY_GREEDY) {
        return FAIL(error, FCIDC_BAD_INPUT, "%s is not a greedy construction",
                    fcidc_construction_choice(construction)->name);
    }
    const unsigned k = fcidc_function_k(function);
    const bool type2 = construction == FCIDC_GREEDY_TYPE2 || construction == FCIDC_GREEDY_VALUES;
    const fcidc_matrix_spec spec = {
        .kind = type2 ? FCIDC_MATRIX_TYPE2 : FCIDC_MATRIX_TYPE1,
        .over = construction == FCIDC_GREEDY_VALUES ? FCIDC_OVER_VALUES : FCIDC_OVER_MESSAGES,
        .t = recipe->t,
        .function = function,
    };
    fcidc_matrix *matrix = NULL;
    TRY(fcidc_matrix_new(&spec, control, &matrix, error));
    const fcidc_status status =
        plan_new(matrix, recipe, type2 ? k : 0, FCIDC_MAX_LENGTH - k, plan, error);
    fcidc_matrix_release(matrix);
    if (status == FCIDC_OK) {
        (*plan)->function = fcidc_function_retain(function);
        (*plan)->prefix = construction == FCIDC_GREEDY_DIRECT ? k : 0;
        (*plan)->ball_cost =
            type2 ? SIZE_MAX : ENTRIES_PER_BALL_WORD * nearby_estimate(k, recipe->t);
    }
    return status;
}

fcidc_status plan_for_matrix(const fcidc_matrix *matrix, unsigned at_least,
                             const fcidc_recipe *recipe, greedy_plan **plan, fcidc_error *error)
{
    TRY(recipe_check_orders(recipe, error));
    TRY(number_check("the least length", at_least, 0, FCIDC_MAX_LENGTH, error));
    if (recipe->fixed_length) {
        TRY(number_check("r", recipe->r, at_least, FCIDC_MAX_LENGTH, error));
    }
    TRY(plan_new(matrix, recipe, at_least, FCIDC_MAX_LENGTH, plan, error));
    if (matrix->source == MATRIX_UNIFORM && matrix->size > 1) {
        (*plan)->uniform = (unsigned)fcidc_matrix_entry(matrix, 0, 1);
    }
    return FCIDC_OK;
}

void plan_release(greedy_plan *plan)
{
    if (refcount_release(plan)) {
        fcidc_function_release(plan->function);
        fcidc_matrix_release(plan->matrix);
        free(plan->items);
        free(plan->places);
        free(plan);
    }
}

fcidc_status plan_failure(const greedy_plan *plan, unsigned r, size_t row, fcidc_error *error)
{
    const char *noun = plan->function == NULL                             ? "row"
                       : plan->recipe.construction == FCIDC_GREEDY_VALUES ? "value"
                                                                          : "message";
    const fcidc_label label = fcidc_matrix_label(plan->matrix, plan_item(plan, row));
    if (plan->recipe.fixed_length) {
        return FAIL(
            error, FCIDC_NO_CODE,
            "first fit finds no word of length r = %u for %s %s (%zu of %zu); that does not "
            "prove that no code of this length exists",
            r, noun, label.text, row + 1, plan->rows);
    }
    return FAIL(error, FCIDC_PAST_LIMIT,
                "first fit finds no word of length r = %u for %s %s (%zu of %zu), and one bit more "
                "would pass the limit of %d bits a codeword",
                r, noun, label.text, row + 1, plan->rows, FCIDC_MAX_LENGTH);
}

void kept_words_release(kept_words *words)
{
    if (refcount_release(words)) {
        free(words);
    }
}
