/* Moving a greedy run, against the model. */
#include "core/base/error.h"
#include "core/base/number.h"
#include "greedy/fixtures.h"
#include "greedy/model.h"

enum { PROBLEMS = 420, MOVES = 60 };

static void assert_stands_at(const fcidc_greedy *greedy, const greedy_model *model, size_t step)
{
    const fcidc_greedy_state is = fcidc_greedy_state_of(greedy);
    const fcidc_greedy_state *due = &model->states[step];
    require(is.step == step && is.rows == due->rows && is.position.r == due->position.r &&
                is.position.row == due->position.row && is.position.tried == due->position.tried &&
                is.last == due->last && is.candidate.bits == due->candidate.bits &&
                is.candidate.length == due->candidate.length && is.exhausted == due->exhausted &&
                is.complete == due->complete && is.ended == due->ended,
            "problem %u stands at step %zu, or not as the model does at %zu",
            (unsigned)model->recipe.seed, (size_t)is.step, step);
}

TEST(every_step_forwards_and_back_is_the_models)
{
    for (unsigned number = 0; number < PROBLEMS / 2; number++) {
        fcidc_greedy *greedy = NULL;
        greedy_model *model = model_draw(number, &greedy);
        for (size_t step = 0; step < model->state_count; step++) {
            assert_stands_at(greedy, model, step);
            assert_ok(fcidc_greedy_move(greedy, FCIDC_BY_CANDIDATE, 1, NULL, NULL));
        }
        for (size_t step = model->state_count; step-- > 0;) {
            assert_stands_at(greedy, model, step);
            assert_ok(fcidc_greedy_move(greedy, FCIDC_BY_CANDIDATE, -1, NULL, NULL));
        }
        assert_stands_at(greedy, model, 0);
        fcidc_greedy_free(greedy);
        model_free(model);
    }
}

static bool ends_stride(const fcidc_greedy_state *state, fcidc_stride stride)
{
    return stride == FCIDC_BY_CANDIDATE || state->last == FCIDC_STEP_RESTARTED ||
           (stride == FCIDC_BY_CODEWORD && (state->exhausted || state->position.tried == 0));
}

/* The model's state_count stands for any step past its record. */
static size_t step_after(const greedy_model *model, size_t step, fcidc_stride stride, int64_t count)
{
    while (count > 0 && ++step < model->state_count) {
        count -= ends_stride(&model->states[step], stride);
    }
    while (count < 0 && step > 0) {
        count += ends_stride(&model->states[--step], stride);
    }
    return step;
}

static bool is_after(fcidc_position a, fcidc_position b)
{
    return a.r != b.r ? a.r > b.r : a.row != b.row ? a.row > b.row : a.tried > b.tried;
}

static size_t step_of(const greedy_model *model, fcidc_position position)
{
    size_t step = 0;
    while (step + 1 < model->state_count && !is_after(model->states[step + 1].position, position)) {
        step++;
    }
    return step +
           (step + 1 == model->state_count && is_after(position, model->states[step].position));
}

/* Makes one of the three kinds of move, often to or past an end. Returns the step reached. */
static size_t move_at_random(fcidc_greedy *greedy, const greedy_model *model, size_t step,
                             fcidc_random *random)
{
    static const int64_t counts[] = {1, 1, 1, -1, -1, 2, -2, 7, -5, 40, 0, INT64_MAX, INT64_MIN};
    const uint64_t kind = fcidc_random_below(random, 5);
    fcidc_status status = FCIDC_OK;
    if (kind <= FCIDC_BY_LENGTH) {
        const int64_t count = counts[fcidc_random_below(random, COUNT_OF(counts))];
        status = fcidc_greedy_move(greedy, (fcidc_stride)kind, count, NULL, NULL);
        step = step_after(model, step, (fcidc_stride)kind, count);
    } else if (kind == 3) {
        step = (size_t)fcidc_random_below(random, model->state_count + 2);
        status = fcidc_greedy_go_to_step(greedy, step, NULL, NULL);
    } else {
        fcidc_position goal =
            model->states[fcidc_random_below(random, model->state_count)].position;
        goal.r += fcidc_random_below(random, 8) == 0;
        goal.r -= goal.r > 0 && fcidc_random_below(random, 8) == 0;
        goal.row += (size_t)fcidc_random_below(random, 3);
        status = fcidc_greedy_go_to(greedy, goal, NULL, NULL);
        step = step_of(model, goal);
    }
    const size_t last = model->state_count - 1;
    assert_int_equal(status,
                     step > last && !model->states[last].ended ? FCIDC_BAD_INPUT : FCIDC_OK);
    assert_stands_at(greedy, model, MIN_OF(step, last));
    return MIN_OF(step, last);
}

/* Keeps the picks before a random step, and mostly adds one there, which is mostly free. Returns
 * the first step that the change may alter. */
static size_t change_picks(greedy_model *model, fcidc_random *random)
{
    fcidc_position at = model->states[fcidc_random_below(random, model->state_count)].position;
    at = (fcidc_position){at.r, MIN_OF(at.row, model->rows - 1), 0};
    size_t first = SIZE_MAX;
    fcidc_pick *picks = model->picks;
    for (; model->pick_count > 0; model->pick_count--) {
        const fcidc_pick *pick = &picks[model->pick_count - 1];
        const fcidc_position picked = {pick->r, pick->row, 0};
        if (is_after(at, picked)) {
            break;
        }
        first = step_of(model, picked);
    }
    fcidc_word word = {0, at.r};
    fcidc_block block;
    unsigned tries = 0;
    do {
        word.bits = fcidc_random_below(random, fcidc_word_count(model->alphabet, at.r));
    } while (++tries < 20 && model_blocked(model, at.row, word, &block));
    const bool replaces = first == step_of(model, at);
    if (!replaces && model->pick_count < MODEL_PICKS) {
        picks[model->pick_count++] = (fcidc_pick){at.r, at.row, word.bits};
        first = step_of(model, at);
    }
    model_run(model);
    return first;
}

TEST(every_move_with_picks_is_the_models)
{
    size_t blocked = 0;
    for (unsigned number = 0; number < PROBLEMS; number++) {
        fcidc_greedy *greedy = NULL;
        greedy_model *model = model_draw(number, &greedy);
        fcidc_random random = {number};
        size_t step = 0;
        for (unsigned move = 1; move <= MOVES; move++) {
            step = move_at_random(greedy, model, step, &random);
            if (move % 15 == 0) {
                const size_t changed = change_picks(model, &random);
                assert_ok(fcidc_greedy_set_picks(greedy, model->picks, model->pick_count, NULL));
                step = MIN_OF(step, changed);
                assert_stands_at(greedy, model, step);
                blocked += !model->states[model->state_count - 1].ended;
            }
        }
        fcidc_greedy_free(greedy);
        model_free(model);
    }
    assert_in_range(blocked, PROBLEMS / 4, 3 * PROBLEMS);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_step_forwards_and_back_is_the_models),
        cmocka_unit_test(every_move_with_picks_is_the_models),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
