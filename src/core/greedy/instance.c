/* The problem that a greedy run solves: its checked recipe, the order of its rows, and the
 * distances that earlier rows require of the current one. */
#include "core/greedy/instance.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/base/shuffle.h"
#include "core/code/length.h"
#include "core/greedy/greedy.h"
#include "core/matrix/matrix.h"
#include "core/metric/neighbours.h"
#include <stdlib.h>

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

static fcidc_status recipe_check_orders(const fcidc_recipe *recipe, fcidc_error *error)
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
    made->step = matrix->step;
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
    const bool insdel = alphabet_is_insdel(alphabet);
    const bool type2 = insdel && variant->kind == FCIDC_MATRIX_TYPE2;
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
        (*instance)->direct = variant->whole_codewords;
        (*instance)->prefix = insdel && variant->whole_codewords ? k : 0;
        (*instance)->ball_cost =
            type2 || (*instance)->by_value
                ? SIZE_MAX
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

void kept_words_release(kept_words *words)
{
    if (refcount_release(words)) {
        free(words);
    }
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

enum { CHUNK = 4096, SINGLE_ENTRY_COST = 32 /* relative to an entry of a row read in bulk */ };

typedef struct {
    const greedy_turn *turn;
    requirement_visitor *visit;
    void *user;
    size_t item;
    const uint32_t *values;
} requirement_scan;

static bool offer(const requirement_scan *scan, size_t item, unsigned entry)
{
    const greedy_instance *instance = scan->turn->instance;
    const size_t row = instance_row(instance, item);
    const unsigned needed = instance->prefix > 0
                                ? fcidc_distance_needed_in(instance->alphabet, instance->recipe.t)
                                : entry;
    return row >= scan->turn->row || scan->visit(scan->user, row, needed);
}

static void scan_matrix_row(const requirement_scan *scan, size_t end)
{
    int16_t entries[CHUNK];
    for (size_t first = 0; first < end; first += CHUNK) {
        const size_t count = MIN_OF((size_t)CHUNK, end - first);
        fcidc_matrix_row(scan->turn->instance->matrix, scan->item, first, count, entries);
        for (size_t i = 0; i < count; i++) {
            if (entries[i] > 0 && !offer(scan, first + i, (unsigned)entries[i])) {
                return;
            }
        }
    }
}

static void look_up_entries(const requirement_scan *scan)
{
    const greedy_instance *instance = scan->turn->instance;
    for (size_t row = 0; row < scan->turn->row; row++) {
        const int entry =
            fcidc_matrix_entry(instance->matrix, scan->item, instance_item(instance, row));
        if (entry > 0 && !offer(scan, instance_item(instance, row), (unsigned)entry)) {
            return;
        }
    }
}

/* The entry of the type 1 matrix for a message within 2t. */
static bool offer_neighbour(void *user, uint32_t message, unsigned distance)
{
    const requirement_scan *scan = user;
    const greedy_instance *instance = scan->turn->instance;
    return scan->values[message] == scan->values[scan->item] ||
           offer(scan, message,
                 fcidc_confusion_radius(instance->recipe.t) + instance->step - distance);
}

static uint64_t visit_for(const greedy_turn *turn, size_t row, requirement_visitor *visit,
                          void *user)
{
    const greedy_instance *instance = turn->instance;
    if (turn->row == 0 || turn->row == instance->rows) {
        return 1;
    }
    const size_t end = instance->items == NULL ? turn->row : instance->rows;
    requirement_scan scan = {turn, visit, user, instance_item(instance, row), NULL};
    if (turn->row * SINGLE_ENTRY_COST < MIN_OF(end, instance->ball_cost)) {
        look_up_entries(&scan);
        return turn->row * SINGLE_ENTRY_COST / 2;
    }
    if (end <= instance->ball_cost) {
        scan_matrix_row(&scan, end);
        return end / 2 + 1;
    }
    scan.values = fcidc_function_values(instance->function);
    const fcidc_word message = {scan.item, fcidc_function_k(instance->function)};
    return neighbours_visit_in(instance->alphabet, message, instance->recipe.t, end,
                               offer_neighbour, &scan);
}

uint64_t requirements_visit(const greedy_turn *turn, requirement_visitor *visit, void *user)
{
    return visit_for(turn, turn->row, visit, user);
}

typedef struct {
    const greedy_turn *turn;
    fcidc_word word;
    fcidc_block *block;
    bool found;
} unmet_search;

static bool note_unmet(void *user, size_t row, unsigned needed)
{
    unmet_search *search = user;
    const greedy_turn *turn = search->turn;
    if (search->found && search->block->row < row) {
        return turn->instance->items != NULL; /* in counting order all the rest are later too */
    }
    const fcidc_word word = {turn->words[row], turn->r};
    const unsigned distance = fcidc_distance_in(
        turn->instance->alphabet, instance_word(turn->instance, row, word), search->word);
    if (distance < needed) {
        *search->block = (fcidc_block){row, word, distance, needed};
        search->found = true;
    }
    return true;
}

bool requirements_first_unmet(const greedy_turn *turn, size_t row, fcidc_word candidate,
                              fcidc_block *block)
{
    if (row >= turn->instance->rows) {
        return false;
    }
    unmet_search search = {turn, instance_word(turn->instance, row, candidate), block, false};
    visit_for(turn, row, note_unmet, &search);
    if (search.found && turn->instance->direct && turn->instance->prefix == 0) {
        const unsigned messages =
            matrix_message_distance(turn->instance->matrix, instance_item(turn->instance, row),
                                    instance_item(turn->instance, block->row));
        block->distance += messages;
        block->needed += messages;
    }
    return search.found;
}
