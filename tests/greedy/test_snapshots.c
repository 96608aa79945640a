/* What a frame says about its candidates, against the model. */
#include "core/base/error.h"
#include "core/base/number.h"
#include "greedy/fixtures.h"
#include "greedy/model.h"
#include "support/naive.h"

enum { PROBLEMS = 210, FRAMES = 4, MOST_STRETCHES = 64 };

static void check_stretch(const fcidc_frame *frame, const greedy_model *model, uint64_t first,
                          const fcidc_stretch *stretch)
{
    const fcidc_position at = fcidc_frame_state(frame).position;
    uint64_t free_count = 0;
    for (uint64_t rank = first; rank < first + stretch->size; rank++) {
        const fcidc_word candidate = model_candidate(model, at.r, rank);
        assert_int_equal(fcidc_frame_candidate(frame, rank).bits, candidate.bits);
        assert_int_equal(fcidc_frame_rank(frame, candidate), rank);
        fcidc_block is;
        fcidc_block due;
        const bool blocked = model_blocked(model, at.row, candidate, &due);
        assert_int_equal(fcidc_frame_blocked(frame, candidate, &is), blocked);
        if (blocked) {
            assert_true(is.row == due.row && is.word.bits == due.word.bits &&
                        is.distance == due.distance && is.needed == due.needed);
            assert_true(rank > first + free_count || stretch->blocker == due.row);
        } else {
            assert_true(free_count++ > 0 || stretch->first_free == rank);
        }
    }
    assert_int_equal(stretch->seen, stretch->size);
    assert_int_equal(stretch->free_count, free_count);
}

static void check_ball_bound(const fcidc_frame *frame, const greedy_model *model, uint64_t blocked)
{
    const fcidc_position at = fcidc_frame_state(frame).position;
    double rows_by_radius[MODEL_LENGTHS] = {0};
    for (size_t row = 0; row < at.row && at.row < model->rows; row++) {
        const unsigned needed = model_needed(model, at.row, row);
        const fcidc_word x = {model->items[at.row], model->prefix};
        const fcidc_word y = {model->items[row], model->prefix};
        if (needed > naive_distance_in(model->alphabet, x, y)) {
            rows_by_radius[needed / 2 - 1]++;
        }
    }
    double due = 0;
    for (unsigned radius = 0; radius < MODEL_LENGTHS; radius++) {
        if (rows_by_radius[radius] > 0) {
            due +=
                rows_by_radius[radius] * fcidc_ball_largest_in(model->alphabet, at.r, radius).size;
        }
    }
    fcidc_largest_ball bound;
    assert_ok(fcidc_frame_ball_bound(frame, NULL, &bound, NULL));
    assert_true(bound.size == due && bound.size >= (double)blocked);
}

/* Against every distance between a candidate and an earlier word. */
static void check_forbidden(const fcidc_frame *frame, const greedy_model *model, uint64_t blocked)
{
    enum { ROOM = 3 };
    const fcidc_position at = fcidc_frame_state(frame).position;
    const fcidc_alphabet *const alphabet = model->alphabet;
    const uint64_t all = fcidc_word_count(alphabet, at.r);
    const uint64_t stretch = MAX_OF(all / FCIDC_FORBIDDEN_STRETCHES, 1);
    fcidc_forbidden listed[ROOM];
    fcidc_forbidden_sum sum;
    assert_ok(fcidc_frame_forbidden(frame, ROOM, NULL, listed, &sum, NULL));
    size_t rows = 0;
    uint64_t total = 0;
    for (size_t row = 0; row < at.row && at.row < model->rows; row++) {
        const fcidc_word x = {model->prefix > 0 ? model->items[at.row] : 0, model->prefix};
        const fcidc_word y = {model->prefix > 0 ? model->items[row] : 0, model->prefix};
        const fcidc_word other =
            fcidc_word_join_in(alphabet, y, (fcidc_word){model->words[at.r][row], at.r});
        uint64_t counts[FCIDC_FORBIDDEN_STRETCHES] = {0};
        uint64_t count = 0;
        for (uint64_t rank = 0; rank < all; rank++) {
            const fcidc_word word =
                fcidc_word_join_in(alphabet, x, model_candidate(model, at.r, rank));
            const bool close =
                fcidc_distance_in(alphabet, word, other) < model_needed(model, at.row, row);
            counts[rank / stretch] += close;
            count += close;
        }
        if (count > 0 && rows < ROOM) {
            assert_true(listed[rows].row == row && listed[rows].exact &&
                        listed[rows].count == (double)count);
            for (size_t i = 0; i < all / stretch; i++) {
                assert_true(listed[rows].shares[i] == (float)counts[i] / (float)stretch);
            }
        }
        rows += count > 0;
        total += count;
    }
    assert_true(sum.exact && sum.rows == rows && sum.listed == MIN_OF(rows, ROOM));
    assert_true(sum.sum == (double)total && sum.guarantees == (total < all));
    assert_true(!sum.guarantees || blocked < all);
}

static void check_frame(const fcidc_frame *frame, const greedy_model *model, fcidc_random *random)
{
    const fcidc_position at = fcidc_frame_state(frame).position;
    for (size_t row = 0; row < at.row; row++) {
        assert_int_equal(fcidc_frame_word(frame, row).bits, model->words[at.r][row]);
    }
    fcidc_stretch stretches[MOST_STRETCHES];
    const size_t count =
        (size_t)1 << fcidc_random_below(random, MIN_OF(at.r * model->alphabet->width, 6U) + 1);
    assert_ok(fcidc_frame_map(frame, count, NULL, stretches, NULL));
    uint64_t blocked = 0;
    for (size_t i = 0; i < count; i++) {
        assert_int_equal(stretches[i].size * count, fcidc_word_count(model->alphabet, at.r));
        check_stretch(frame, model, i * stretches[i].size, &stretches[i]);
        blocked += stretches[i].size - stretches[i].free_count;
    }
    check_ball_bound(frame, model, blocked);
    check_forbidden(frame, model, blocked);
}

TEST(frames_outlive_their_run_and_agree_with_the_model)
{
    for (unsigned number = 0; number < PROBLEMS; number++) {
        fcidc_greedy *greedy = NULL;
        greedy_model *model = model_draw(number, &greedy);
        fcidc_random random = {number};
        fcidc_frame *frames[FRAMES];
        for (size_t i = 0; i < FRAMES; i++) {
            const uint64_t step = fcidc_random_below(&random, model->state_count * 9 / 8 + 1);
            assert_ok(fcidc_greedy_go_to_step(greedy, step, NULL, NULL));
            frames[i] = frame_of(greedy);
        }
        const unsigned r = fcidc_frame_state(frames[0]).position.r;
        assert_ok(fcidc_greedy_set_picks(greedy, &(fcidc_pick){r, 0, r > 0}, 1, NULL));
        fcidc_frame_release(last_frame(greedy));
        for (size_t i = 0; i < FRAMES; i++) {
            check_frame(frames[i], model, &random);
            fcidc_frame_release(frames[i]);
        }
        model_free(model);
    }
}

static fcidc_frame *uniform_frame(unsigned r, unsigned distance, size_t row)
{
    const fcidc_recipe recipe = {.fixed_length = true, .r = r};
    fcidc_greedy *greedy = run_on_uniform(row + 1, distance, &recipe);
    assert_ok(fcidc_greedy_go_to(greedy, (fcidc_position){r, row, 0}, NULL, NULL));
    fcidc_frame *frame = frame_of(greedy);
    fcidc_greedy_free(greedy);
    return frame;
}

/* 0…0 blocks the words with fewer than d / 2 ones. */
TEST(the_map_is_exact_at_20_bits)
{
    fcidc_frame *frame = uniform_frame(20, 20, 1);
    fcidc_stretch stretch;
    assert_ok(fcidc_frame_map(frame, 1, NULL, &stretch, NULL));
    assert_int_equal(stretch.seen, 1 << 20);
    assert_int_equal(stretch.free_count, ((1 << 20) + 184756) / 2);
    assert_int_equal(stretch.first_free, 1023);

    fcidc_error error;
    unsigned polls = 2;
    const fcidc_control control = {.keep_going = count_down, .user = &polls};
    assert_int_equal(fcidc_frame_map(frame, 1, &control, &stretch, NULL), FCIDC_STOPPED);
    assert_int_equal(fcidc_frame_map(frame, 3, NULL, &stretch, &error), FCIDC_BAD_INPUT);
    assert_contains(error.message, "power of two");
    assert_int_equal(fcidc_frame_map(frame, 1 << 21, NULL, &stretch, NULL), FCIDC_BAD_INPUT);
    fcidc_frame_release(frame);
}

TEST(a_long_map_is_a_fair_sample_unless_counting_is_quick)
{
    fcidc_stretch stretches[MOST_STRETCHES];
    fcidc_frame *frame = uniform_frame(63, 64, 1);
    assert_ok(fcidc_frame_map(frame, MOST_STRETCHES, NULL, stretches, NULL));
    double share = 0;
    for (size_t i = 0; i < MOST_STRETCHES; i++) {
        assert_in_range(stretches[i].seen, 1, stretches[i].size - 1);
        assert_false(fcidc_frame_blocked(
            frame, fcidc_frame_candidate(frame, stretches[i].first_free), NULL));
        share += (double)stretches[i].free_count / (double)stretches[i].seen / MOST_STRETCHES;
    }
    assert_true(share > 0.47 && share < 0.53);
    fcidc_frame_release(frame);

    frame = uniform_frame(64, 4, 1);
    assert_ok(fcidc_frame_map(frame, 2, NULL, stretches, NULL));
    assert_int_equal(stretches[0].seen - stretches[0].free_count, 64);
    assert_int_equal(stretches[1].seen - stretches[1].free_count, 1);
    assert_int_equal(stretches[1].seen, UINT64_C(1) << 63);
    fcidc_frame_release(frame);
}

/* Too many candidates to count: what is reported may be too much, but never too little. */
TEST(a_forbidden_count_that_is_not_exact_is_an_upper_bound)
{
    enum { R = 40, RADIUS = 9 };
    fcidc_matrix *matrix = NULL;
    fcidc_greedy *greedy = NULL;
    fcidc_frame *frame = NULL;
    const fcidc_pick pick = {R, 0, UINT64_C(0x5a3c96e1b4)};
    assert_ok(fcidc_matrix_uniform(2, 2 * RADIUS + 2, &matrix, NULL));
    assert_ok(fcidc_greedy_for_matrix(matrix, R, &(fcidc_recipe){.t = 1}, &greedy, NULL));
    assert_ok(fcidc_greedy_set_picks(greedy, &pick, 1, NULL));
    assert_ok(fcidc_greedy_move(greedy, FCIDC_BY_CODEWORD, 1, NULL, NULL));
    assert_ok(fcidc_greedy_frame(greedy, &frame, NULL));
    uint64_t size = 0;
    assert_ok(
        fcidc_ball_size(FCIDC_BALL_INSDEL, (fcidc_word){pick.word, R}, RADIUS, NULL, &size, NULL));
    for (size_t room = 0; room < 2; room++) {
        fcidc_forbidden set;
        fcidc_forbidden_sum sum;
        assert_ok(fcidc_frame_forbidden(frame, room, NULL, &set, &sum, NULL));
        assert_true(!sum.exact && sum.rows == 1 && sum.listed == room && sum.sum >= (double)size);
        assert_true(room == 0 || (set.sampled && !set.exact && set.count == sum.sum));
    }
    fcidc_frame_release(frame);
    fcidc_greedy_free(greedy);
    fcidc_matrix_release(matrix);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_forbidden_count_that_is_not_exact_is_an_upper_bound),
        cmocka_unit_test(frames_outlive_their_run_and_agree_with_the_model),
        cmocka_unit_test(the_map_is_exact_at_20_bits),
        cmocka_unit_test(a_long_map_is_a_fair_sample_unless_counting_is_quick),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
