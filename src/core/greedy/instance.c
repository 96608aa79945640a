#include "core/greedy/instance.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/base/shuffle.h"
#include "core/greedy/recipe.h"
#include "core/matrix/matrix.h"
#include "core/metric/neighbours.h"

#include <stdlib.h>

enum { ENTRIES_PER_BALL_WORD = 20 }; /* that take as long to visit */

uint64_t instance_rank(const greedy_instance *instance, fcidc_word candidate)
{
    if (instance->recipe.candidates != FCIDC_CANDIDATES_GRAY) {
        return instance_candidate(instance, candidate.length, candidate.bits).bits;
    }
    uint64_t rank = 0;
    for (uint64_t rest = candidate.bits; rest != 0; rest >>= 1) {
        rank ^= rest;
    }
    return rank;
}

/* Rows that are not messages are in the order of their values already. */
static void order_by_value(const greedy_instance *instance, uint32_t *items)
{
    const fcidc_matrix_spec *spec = fcidc_matrix_spec_of(instance->matrix);
    if (spec == NULL || spec->function == NULL || spec->over != FCIDC_OVER_MESSAGES) {
        return;
    }
    for (uint32_t value = 0; value < fcidc_function_value_count(spec->function); value++) {
        uint32_t size = 0;
        const uint32_t *messages = fcidc_function_class(spec->function, value, &size);
        for (uint32_t i = 0; i < size; i++) {
            *items++ = (uint32_t)fcidc_matrix_row_of(instance->matrix, messages[i]);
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

static bool order_rows(greedy_instance *instance)
{
    const fcidc_row_order order = instance->recipe.rows;
    const size_t rows = instance->rows;
    if (order == FCIDC_ROWS_COUNTING) {
        return true;
    }
    instance->items = malloc(rows * sizeof *instance->items);
    instance->places = malloc(rows * sizeof *instance->places);
    if (instance->items == NULL || instance->places == NULL) {
        return false;
    }
    for (size_t row = 0; row < rows; row++) {
        instance->items[row] = (uint32_t)(order == FCIDC_ROWS_REVERSE ? rows - 1 - row : row);
    }
    if (order == FCIDC_ROWS_BY_VALUE) {
        order_by_value(instance, instance->items);
    } else if (order == FCIDC_ROWS_GRAY) {
        order_by_gray_code(instance->items, rows);
    } else if (order == FCIDC_ROWS_RANDOM) {
        shuffled_numbers(instance->items, rows, &(fcidc_random){instance->recipe.seed});
    }
    for (size_t row = 0; row < rows; row++) {
        instance->places[instance->items[row]] = (uint32_t)row;
    }
    return true;
}

static fcidc_status instance_new(const fcidc_matrix *matrix, const fcidc_recipe *recipe,
                                 unsigned first_r, unsigned last_r, greedy_instance **instance,
                                 fcidc_error *error)
{
    greedy_instance *made = calloc(1, sizeof *made);
    if (made == NULL) {
        return FAIL_MEMORY(error);
    }
    made->matrix = fcidc_matrix_retain(matrix);
    made->alphabet = fcidc_matrix_alphabet(matrix);
    made->recipe = *recipe;
    made->ball_cost = SIZE_MAX;
    made->rows = fcidc_matrix_size(matrix);
    made->first_r = recipe->fixed_length ? recipe->r : first_r;
    made->last_r = recipe->fixed_length ? recipe->r : last_r;
    if (!order_rows(made)) {
        instance_release(made);
        return FAIL_MEMORY(error);
    }
    *instance = made;
    return FCIDC_OK;
}

fcidc_status instance_for_function(const greedy_variant *variant, const fcidc_function *function,
                                   const fcidc_recipe *recipe, const fcidc_control *control,
                                   greedy_instance **instance, fcidc_error *error)
{
    TRY(recipe_check(recipe, function, error));
    const fcidc_alphabet *alphabet = fcidc_function_alphabet(function);
    const unsigned k = fcidc_function_k(function);
    const bool type2 = variant->kind == FCIDC_MATRIX_TYPE2;
    const fcidc_matrix_spec spec = {
        .kind = variant->kind,
        .over = variant->over,
        .t = recipe->t,
        .function = function,
    };
    fcidc_matrix *matrix = NULL;
    TRY(fcidc_matrix_new(&spec, control, &matrix, error));
    const fcidc_status status =
        instance_new(matrix, recipe, type2 ? k : 0, alphabet->max_length - k, instance, error);
    fcidc_matrix_release(matrix);
    if (status == FCIDC_OK) {
        (*instance)->function = fcidc_function_retain(function);
        (*instance)->by_value = variant->over == FCIDC_OVER_VALUES;
        (*instance)->type2 = type2;
        (*instance)->prefix = variant->whole_codewords ? k : 0;
        (*instance)->ball_cost =
            type2 ? SIZE_MAX
                  : ENTRIES_PER_BALL_WORD * neighbours_estimate_in(alphabet, k, recipe->t);
    }
    return status;
}

fcidc_status instance_for_matrix(const fcidc_matrix *matrix, unsigned at_least,
                                 const fcidc_recipe *recipe, greedy_instance **instance,
                                 fcidc_error *error)
{
    const unsigned longest = fcidc_matrix_alphabet(matrix)->max_length;
    TRY(recipe_check_orders(recipe, error));
    TRY(number_check("the least length", at_least, 0, longest, error));
    if (recipe->fixed_length) {
        TRY(number_check("r", recipe->r, at_least, longest, error));
    }
    TRY(instance_new(matrix, recipe, at_least, longest, instance, error));
    if (matrix->source == MATRIX_UNIFORM && matrix->size > 1) {
        (*instance)->uniform = (unsigned)fcidc_matrix_entry(matrix, 0, 1);
    }
    return FCIDC_OK;
}

void instance_release(greedy_instance *instance)
{
    if (refcount_release(instance)) {
        fcidc_function_release(instance->function);
        fcidc_matrix_release(instance->matrix);
        free(instance->items);
        free(instance->places);
        free(instance);
    }
}

fcidc_status instance_failure(const greedy_instance *instance, unsigned r, size_t row,
                              fcidc_error *error)
{
    const char *noun = instance->function == NULL ? "row"
                       : instance->by_value       ? "value"
                                                  : "message";
    const fcidc_label label = fcidc_matrix_label(instance->matrix, instance_item(instance, row));
    if (instance->recipe.fixed_length) {
        return FAIL(
            error, FCIDC_NO_CODE,
            "first fit finds no word of length r = %u for %s %s (%zu of %zu); that does not "
            "prove that no code of this length exists",
            r, noun, label.text, row + 1, instance->rows);
    }
    return FAIL(error, FCIDC_PAST_LIMIT,
                "first fit finds no word of length r = %u for %s %s (%zu of %zu), and one %s more "
                "would pass the limit of %u %s a codeword",
                r, noun, label.text, row + 1, instance->rows, instance->alphabet->unit,
                instance->alphabet->max_length, instance->alphabet->units);
}

void kept_words_release(kept_words *words)
{
    if (refcount_release(words)) {
        free(words);
    }
}
