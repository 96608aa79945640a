/* The search outside a union of balls, on runs too long for the model's record of every step. */
#include "core/base/error.h"
#include "greedy/fixtures.h"
#include "greedy/model.h"
#include "support/naive.h"

static const char *const definitions[] = {"runs", "vt", "maxrun", "weight", "parity", "x1"};

static fcidc_function *draw_function(const fcidc_alphabet *alphabet, unsigned number, unsigned k)
{
    const char *definition = definitions[number % COUNT_OF(definitions)];
    fcidc_function *function = NULL;
    if (alphabet->kind == FCIDC_DNA && strcmp(definition, "vt") == 0) {
        definition = "gc";
    }
    assert_ok(fcidc_function_new_in(alphabet, definition, k, NULL, &function, NULL));
    return function;
}

static fcidc_recipe draw_recipe(fcidc_random *random, unsigned most_t)
{
    fcidc_recipe recipe = {.construction = FCIDC_GREEDY_TYPE2};
    recipe.t = 1 + (unsigned)fcidc_random_below(random, most_t);
    recipe.rows = (fcidc_row_order)fcidc_random_below(random, FCIDC_ROWS_RANDOM + 1);
    recipe.candidates =
        (fcidc_candidate_order)fcidc_random_below(random, FCIDC_CANDIDATES_GRAY + 1);
    recipe.seed = fcidc_random_next(random);
    return recipe;
}

/* Def. 3.7, with the rows in the order of the run. */
static void require_type2(greedy_model *model, const fcidc_frame *frame)
{
    const unsigned k = fcidc_function_k(model->function);
    const uint32_t *values = fcidc_function_values(model->function);
    model->rows = fcidc_function_size(model->function);
    for (size_t x = 0; x < model->rows; x++) {
        model->items[x] = fcidc_frame_item(frame, x);
        for (size_t y = 0; y < model->rows; y++) {
            const unsigned apart =
                naive_distance_in(model->alphabet, (fcidc_word){x, k}, (fcidc_word){y, k});
            const unsigned needed = 2 * model->recipe.t + 2 + 2 * k - apart;
            model->needed[x][y] = (uint8_t)(values[x] != values[y] ? needed : 0);
        }
    }
}

/* Returns the rows that get a word. */
static size_t try_every_candidate(greedy_model *model, uint64_t *steps)
{
    const unsigned r = model->recipe.r;
    size_t row = 0;
    for (uint64_t rank = 0; row < model->rows && rank < fcidc_word_count(model->alphabet, r);
         ++*steps) {
        const fcidc_word candidate = model_candidate(model, r, rank++);
        if (!model_blocked(model, row, candidate, &(fcidc_block){0})) {
            model->words[r][row++] = candidate.bits;
            rank = 0;
        }
    }
    return row;
}

TEST(words_and_steps_are_those_of_trying_every_candidate)
{
    enum { RUNS = 120 };
    static greedy_model model;
    fcidc_random random = {16};
    unsigned complete = 0;
    for (unsigned i = 0; i < RUNS; i++) {
        model.recipe = draw_recipe(&random, 2);
        model.recipe.fixed_length = true;
        const bool dna = i >= RUNS * 3 / 4;
        model.alphabet = dna ? &fcidc_dna : &fcidc_binary;
        model.recipe.r = (dna ? 4 : 11) + (unsigned)fcidc_random_below(&random, 5);
        model.function = draw_function(model.alphabet, i, dna ? 2 : 4 + i % 5 / 3);
        fcidc_frame *frame = last_frame(run_on_function(model.function, &model.recipe));
        require_type2(&model, frame);
        uint64_t steps = 0;
        const size_t rows = try_every_candidate(&model, &steps);
        assert_int_equal(fcidc_frame_state(frame).position.row, rows);
        assert_int_equal(fcidc_frame_state(frame).step, steps);
        for (size_t row = 0; row < rows; row++) {
            assert_int_equal(fcidc_frame_word(frame, row).bits, model.words[model.recipe.r][row]);
        }
        complete += rows == model.rows;
        fcidc_frame_release(frame);
        fcidc_function_release(model.function);
    }
    assert_in_range(complete, RUNS / 4, RUNS * 3 / 4);
}

/* A run on a matrix searches the prefix tree, with a blocker for every row. */
TEST(longer_runs_equal_those_on_their_matrix)
{
    fcidc_random random = {17};
    for (unsigned i = 0; i < 3 * COUNT_OF(definitions); i++) {
        const fcidc_alphabet *alphabet = i < 2 * COUNT_OF(definitions) ? &fcidc_binary : &fcidc_dna;
        const unsigned k = 6 / alphabet->width;
        const fcidc_recipe recipe = draw_recipe(&random, 1);
        fcidc_function *function = draw_function(alphabet, i, k);
        const fcidc_matrix_spec spec = {
            .kind = FCIDC_MATRIX_TYPE2, .t = recipe.t, .function = function};
        fcidc_matrix *matrix = NULL;
        fcidc_greedy *greedy = NULL;
        assert_ok(fcidc_matrix_new(&spec, NULL, &matrix, NULL));
        assert_ok(fcidc_greedy_for_matrix(matrix, k, &recipe, &greedy, NULL));
        fcidc_frame *by_tree = last_frame(greedy);
        fcidc_frame *by_balls = last_frame(run_on_function(function, &recipe));
        assert_same_words(by_tree, by_balls);
        fcidc_frame_release(by_tree);
        fcidc_frame_release(by_balls);
        fcidc_matrix_release(matrix);
        fcidc_function_release(function);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(words_and_steps_are_those_of_trying_every_candidate),
        cmocka_unit_test(longer_runs_equal_those_on_their_matrix),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
