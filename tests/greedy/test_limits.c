/* Greedy runs that are long, stopped or refused, and the row orders. */
#include "core/base/error.h"
#include "greedy/fixtures.h"

enum { RUNS_WITH_AN_INDEX = 4 }; /* the first of these */

static const struct {
    const char *function;
    unsigned k;
    fcidc_recipe recipe;
} long_runs[] = {
    {"runs", 13, {.construction = FCIDC_GREEDY_DIRECT, .t = 1}},
    {"identity", 12, {.construction = FCIDC_GREEDY_DIRECT, .t = 1, .rows = FCIDC_ROWS_RANDOM}},
    {"maxrun", 10, {.construction = FCIDC_GREEDY_DIRECT, .t = 2, .rows = FCIDC_ROWS_GRAY}},
    {"weight",
     10,
     {.construction = FCIDC_GREEDY_DIRECT, .t = 3, .candidates = FCIDC_CANDIDATES_REVERSE}},
    {"vt", 7, {.construction = FCIDC_GREEDY_DIRECT, .t = 3, .candidates = FCIDC_CANDIDATES_GRAY}},
    {"runs", 9, {.construction = FCIDC_GREEDY_VALUES, .t = 1}},
    {"vt", 6, {.construction = FCIDC_GREEDY_TYPE2, .t = 1}},
};

TEST(a_run_that_is_stopped_again_and_again_ends_the_same)
{
    for (size_t i = 0; i < COUNT_OF(long_runs); i++) {
        fcidc_function *function = function_of(long_runs[i].function, long_runs[i].k);
        fcidc_frame *whole = last_frame(run_on_function(function, &long_runs[i].recipe));
        fcidc_greedy *greedy = run_on_function(function, &long_runs[i].recipe);
        unsigned stops = 0;
        unsigned polls = 1;
        const fcidc_control control = {.keep_going = count_down, .user = &polls};
        while (fcidc_greedy_go_to_step(greedy, UINT64_MAX, &control, NULL) == FCIDC_STOPPED) {
            const fcidc_greedy_state stood = fcidc_greedy_state_of(greedy);
            fcidc_frame *frame = frame_of(greedy);
            assert_true(stood.last != FCIDC_STEP_REJECTED ||
                        fcidc_frame_blocked(frame, stood.candidate, NULL));
            fcidc_frame_release(frame);
            assert_ok(fcidc_greedy_move(greedy, FCIDC_BY_CODEWORD, -3, NULL, NULL));
            assert_in_range(++stops, 1, 5000);
            polls = 1;
        }
        assert_true(stops > 0);
        fcidc_frame *resumed = last_frame(greedy);
        assert_same_words(whole, resumed);
        fcidc_code *code = NULL;
        assert_ok(fcidc_frame_code(resumed, &code, NULL));
        assert_true(is_valid(code, long_runs[i].recipe.t));
        fcidc_code_release(code);
        fcidc_frame_release(whole);
        fcidc_frame_release(resumed);
        fcidc_function_release(function);
    }
}

/* Without room for a deletion index, the run visits the balls of its messages instead. */
TEST(the_code_does_not_depend_on_the_memory)
{
    for (size_t i = 0; i < RUNS_WITH_AN_INDEX; i++) {
        fcidc_function *function = function_of(long_runs[i].function, long_runs[i].k);
        fcidc_frame *roomy = last_frame(run_on_function(function, &long_runs[i].recipe));
        fcidc_greedy *greedy = run_on_function(function, &long_runs[i].recipe);
        fcidc_error error;
        assert_int_equal(fcidc_greedy_go_to_step(greedy, UINT64_MAX,
                                                 &(fcidc_control){.memory_limit = 1}, &error),
                         FCIDC_PAST_LIMIT);
        assert_contains(error.message, "would need");
        const fcidc_control tight = {.memory_limit = (size_t)250000
                                                     << 2 * (long_runs[i].recipe.t / 3)};
        assert_ok(fcidc_greedy_go_to_step(greedy, UINT64_MAX, &tight, NULL));
        fcidc_frame *cramped = last_frame(greedy);
        assert_same_words(roomy, cramped);
        fcidc_frame_release(roomy);
        fcidc_frame_release(cramped);
        fcidc_function_release(function);
    }
}

/* From k = 12 on, the type 1 run visits balls, where a run on the same matrix reads its rows. */
TEST(a_run_on_a_function_equals_the_run_on_its_matrix)
{
    fcidc_function *function = function_of("vt", 12);
    const fcidc_matrix_spec spec = {.kind = FCIDC_MATRIX_TYPE1, .t = 1, .function = function};
    fcidc_matrix *matrix = NULL;
    assert_ok(fcidc_matrix_new(&spec, NULL, &matrix, NULL));
    for (unsigned rows = 0; rows <= FCIDC_ROWS_BY_VALUE; rows += FCIDC_ROWS_BY_VALUE) {
        const fcidc_recipe recipe = {.construction = FCIDC_GREEDY_TYPE1, .t = 1, .rows = rows};
        fcidc_greedy *greedy = NULL;
        assert_ok(fcidc_greedy_for_matrix(matrix, 0, &recipe, &greedy, NULL));
        fcidc_frame *by_rows = last_frame(greedy);
        fcidc_frame *by_balls = last_frame(run_on_function(function, &recipe));
        assert_same_words(by_rows, by_balls);
        fcidc_frame_release(by_rows);
        fcidc_frame_release(by_balls);
    }
    fcidc_matrix_release(matrix);
    fcidc_function_release(function);
}

TEST(a_run_that_would_never_end_can_be_stepped)
{
    fcidc_function *function = function_of("runs", 20);
    const fcidc_recipe recipe = {
        .construction = FCIDC_GREEDY_DIRECT, .t = 12, .fixed_length = true, .r = 44};
    fcidc_greedy *greedy = run_on_function(function, &recipe);
    unsigned polls = 4;
    const fcidc_control control = {.keep_going = count_down, .user = &polls};
    assert_ok(fcidc_greedy_move(greedy, FCIDC_BY_CANDIDATE, 1000, &control, NULL));
    assert_int_equal(fcidc_greedy_state_of(greedy).position.tried, 999);
    assert_int_equal(fcidc_greedy_go_to_step(greedy, UINT64_MAX, &control, NULL), FCIDC_STOPPED);
    assert_ok(fcidc_greedy_go_to_step(greedy, 1, &control, NULL));
    assert_int_equal(fcidc_greedy_state_of(greedy).last, FCIDC_STEP_KEPT);
    fcidc_greedy_free(greedy);
    fcidc_function_release(function);
}

TEST(steps_are_exact_past_2_to_the_64)
{
    fcidc_greedy *greedy = run_on_uniform(3, 128, &(fcidc_recipe){0});
    assert_ok(fcidc_greedy_go_to_step(greedy, UINT64_MAX, NULL, NULL));
    fcidc_greedy_state end = fcidc_greedy_state_of(greedy);
    assert_true(end.ended && end.exhausted && end.step == UINT64_MAX && end.position.r == 64);
    fcidc_frame *frame = frame_of(greedy);
    fcidc_error error;
    assert_int_equal(fcidc_frame_word(frame, 1).bits, UINT64_MAX);
    assert_int_equal(fcidc_frame_code(frame, &(fcidc_code *){NULL}, &error), FCIDC_PAST_LIMIT);
    assert_contains(error.message, "limit of 64 bits");
    fcidc_frame_release(frame);

    assert_ok(fcidc_greedy_move(greedy, FCIDC_BY_CANDIDATE, -1, NULL, NULL));
    end = fcidc_greedy_state_of(greedy);
    assert_true(!end.exhausted && end.candidate.bits == UINT64_MAX - 1);
    assert_ok(fcidc_greedy_move(greedy, FCIDC_BY_CODEWORD, -1, NULL, NULL));
    assert_int_equal(fcidc_greedy_state_of(greedy).last, FCIDC_STEP_KEPT);
    assert_ok(fcidc_greedy_move(greedy, FCIDC_BY_CODEWORD, 1, NULL, NULL));
    assert_true(fcidc_greedy_state_of(greedy).ended);
    fcidc_greedy_free(greedy);
}

TEST(bad_recipes_are_refused_with_the_cause)
{
    const struct {
        fcidc_recipe recipe;
        fcidc_status status;
        const char *cause;
    } cases[] = {
        {{FCIDC_GREEDY_DIRECT, .t = 0}, FCIDC_BAD_INPUT, "t must be"},
        {{FCIDC_CONSTRUCTION_COUNT, .t = 1}, FCIDC_BAD_INPUT, "unknown construction"},
        {{FCIDC_GREEDY_DIRECT, 1, .rows = 9}, FCIDC_BAD_INPUT, "unknown row order"},
        {{FCIDC_GREEDY_DIRECT, 1, .candidates = 9}, FCIDC_BAD_INPUT, "unknown candidate order"},
        {{FCIDC_GREEDY_DIRECT, 1, true, .r = 61}, FCIDC_PAST_LIMIT, "r is at most 60"},
        {{FCIDC_GREEDY_DIRECT, 1, true, .r = 2}, FCIDC_NO_CODE, "r = 2 for message 0010"},
        {{FCIDC_GREEDY_VALUES, 1, true, .r = 6}, FCIDC_NO_CODE, "does not prove"},
    };
    fcidc_function *function = function_of("runs", 4);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        fcidc_code *code = NULL;
        fcidc_error error;
        assert_int_equal(fcidc_construct(function, &cases[i].recipe, NULL, &code, &error),
                         cases[i].status);
        assert_contains(error.message, cases[i].cause);
        assert_null(code);
    }
    fcidc_function_release(function);
}

TEST(bad_picks_are_refused_with_the_cause)
{
    fcidc_function *function = function_of("runs", 4);
    fcidc_greedy *greedy = run_on_function(function, &(fcidc_recipe){FCIDC_GREEDY_DIRECT, .t = 1});
    const fcidc_pick picks[] = {{3, 2, 5}, {3, 1, 1}, {3, 16, 0}, {3, 0, 8}};
    fcidc_error error;
    assert_int_equal(fcidc_greedy_set_picks(greedy, picks, 2, &error), FCIDC_BAD_INPUT);
    assert_contains(error.message, "does not come after");
    assert_int_equal(fcidc_greedy_set_picks(greedy, picks + 2, 1, &error), FCIDC_BAD_INPUT);
    assert_contains(error.message, "from 0 to 15");
    assert_int_equal(fcidc_greedy_set_picks(greedy, picks + 3, 1, &error), FCIDC_BAD_INPUT);
    assert_contains(error.message, "more than 3 bits");
    assert_ok(fcidc_greedy_set_picks(greedy, picks, 1, NULL));
    assert_int_equal(fcidc_greedy_go_to_step(greedy, UINT64_MAX, NULL, &error), FCIDC_BAD_INPUT);
    assert_string_equal(error.message, "101 cannot be picked for 0010: the word 001 of 0001 is in "
                                       "the way, at distance 2 where 4 is needed");
    fcidc_greedy_free(greedy);
    fcidc_function_release(function);
}

static uint32_t items_as_digits(const fcidc_function *function, fcidc_recipe recipe)
{
    fcidc_frame *frame = last_frame(run_on_function(function, &recipe));
    uint32_t digits = 0;
    uint32_t seen = 0;
    for (size_t row = 0; row < fcidc_frame_state(frame).rows; row++) {
        digits = digits * 16 + (uint32_t)fcidc_frame_item(frame, row);
        seen |= 1U << fcidc_frame_item(frame, row);
    }
    assert_int_equal(seen, (1U << fcidc_frame_state(frame).rows) - 1);
    fcidc_frame_release(frame);
    return digits;
}

TEST(rows_come_in_the_order_named)
{
    const uint32_t messages[] = {0x01234567, 0x76543210, 0x07134625, 0x01326754};
    const uint32_t values[] = {0x012, 0x210, 0x012, 0x012};
    fcidc_function *function = function_of("runs", 3);
    for (unsigned rows = 0; rows < COUNT_OF(messages); rows++) {
        assert_int_equal(
            items_as_digits(function, (fcidc_recipe){FCIDC_GREEDY_DIRECT, 1, .rows = rows}),
            messages[rows]);
        assert_int_equal(
            items_as_digits(function, (fcidc_recipe){FCIDC_GREEDY_VALUES, 1, .rows = rows}),
            values[rows]);
    }
    fcidc_recipe recipe = {FCIDC_GREEDY_DIRECT, 1, .rows = FCIDC_ROWS_RANDOM};
    const uint32_t shuffled = items_as_digits(function, recipe);
    assert_int_equal(items_as_digits(function, recipe), shuffled);
    recipe.seed++;
    assert_int_not_equal(items_as_digits(function, recipe), shuffled);
    fcidc_function_release(function);
}

/* The first run has a deletion index. The second visits balls and searches the prefix tree. */
TEST(long_runs_on_bases_agree_by_both_methods)
{
    for (unsigned t = 1; t <= 2; t++) {
        fcidc_function *function = NULL;
        assert_ok(fcidc_function_new_in(&fcidc_dna, "gc", 8 - 2 * t, NULL, &function, NULL));
        const fcidc_recipe recipe = {.construction = FCIDC_GREEDY_DIRECT, .t = t};
        fcidc_frame *roomy = last_frame(run_on_function(function, &recipe));
        fcidc_greedy *greedy = run_on_function(function, &recipe);
        const fcidc_control tight = {.memory_limit = t == 1 ? 100000 : 20000};
        assert_ok(fcidc_greedy_go_to_step(greedy, UINT64_MAX, &tight, NULL));
        fcidc_frame *cramped = last_frame(greedy);
        assert_same_words(roomy, cramped);
        fcidc_code *code = NULL;
        assert_ok(fcidc_frame_code(roomy, &code, NULL));
        assert_ptr_equal(fcidc_code_alphabet(code), &fcidc_dna);
        assert_true(is_valid(code, t));
        fcidc_code_release(code);
        fcidc_frame_release(roomy);
        fcidc_frame_release(cramped);
        fcidc_function_release(function);
    }
}

/* Words with no common base: only the four constant ones. */
TEST(a_run_on_bases_ends_at_32)
{
    fcidc_matrix *matrix = NULL;
    fcidc_greedy *greedy = NULL;
    assert_ok(fcidc_matrix_uniform_in(&fcidc_dna, 5, 64, &matrix, NULL));
    assert_ok(fcidc_greedy_for_matrix(matrix, 0, &(fcidc_recipe){0}, &greedy, NULL));
    fcidc_frame *frame = last_frame(greedy);
    fcidc_error error;
    for (size_t row = 0; row < 4; row++) {
        assert_int_equal(fcidc_frame_word(frame, row).bits, UINT64_MAX / 3 * row);
    }
    assert_int_equal(fcidc_frame_code(frame, &(fcidc_code *){NULL}, &error), FCIDC_PAST_LIMIT);
    assert_contains(error.message, "one base more would pass the limit of 32 bases");
    fcidc_frame_release(frame);
    fcidc_matrix_release(matrix);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_run_that_is_stopped_again_and_again_ends_the_same),
        cmocka_unit_test(the_code_does_not_depend_on_the_memory),
        cmocka_unit_test(a_run_on_a_function_equals_the_run_on_its_matrix),
        cmocka_unit_test(a_run_that_would_never_end_can_be_stepped),
        cmocka_unit_test(steps_are_exact_past_2_to_the_64),
        cmocka_unit_test(bad_recipes_are_refused_with_the_cause),
        cmocka_unit_test(bad_picks_are_refused_with_the_cause),
        cmocka_unit_test(rows_come_in_the_order_named),
        cmocka_unit_test(long_runs_on_bases_agree_by_both_methods),
        cmocka_unit_test(a_run_on_bases_ends_at_32),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
