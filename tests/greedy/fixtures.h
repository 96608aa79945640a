/* Making runs and codes, where any failure fails the test. */
#ifndef TESTS_GREEDY_FIXTURES_H
#define TESTS_GREEDY_FIXTURES_H

#include "function/fixtures.h"

#include <fcidc/greedy.h>

static inline fcidc_greedy *run_on_function(const fcidc_function *function,
                                            const fcidc_recipe *recipe)
{
    fcidc_greedy *greedy = NULL;
    assert_ok(fcidc_greedy_new(function, recipe, NULL, &greedy, NULL));
    return greedy;
}

static inline fcidc_greedy *run_on_uniform(size_t rows, unsigned distance,
                                           const fcidc_recipe *recipe)
{
    fcidc_matrix *matrix = NULL;
    fcidc_greedy *greedy = NULL;
    assert_ok(fcidc_matrix_uniform(rows, distance, &matrix, NULL));
    assert_ok(fcidc_greedy_for_matrix(matrix, 0, recipe, &greedy, NULL));
    fcidc_matrix_release(matrix);
    return greedy;
}

static inline fcidc_frame *frame_of(const fcidc_greedy *greedy)
{
    fcidc_frame *frame = NULL;
    assert_ok(fcidc_greedy_frame(greedy, &frame, NULL));
    return frame;
}

/* Runs to the end and frees the run. */
static inline fcidc_frame *last_frame(fcidc_greedy *greedy)
{
    assert_ok(fcidc_greedy_go_to_step(greedy, UINT64_MAX, NULL, NULL));
    fcidc_frame *frame = frame_of(greedy);
    fcidc_greedy_free(greedy);
    return frame;
}

static inline void assert_same_words(const fcidc_frame *a, const fcidc_frame *b)
{
    assert_int_equal(fcidc_frame_state(a).step, fcidc_frame_state(b).step);
    assert_int_equal(fcidc_frame_state(a).position.row, fcidc_frame_state(b).position.row);
    for (size_t row = 0; row < fcidc_frame_state(a).position.row; row++) {
        assert_int_equal(fcidc_frame_word(a, row).bits, fcidc_frame_word(b, row).bits);
    }
}

static inline bool is_valid(const fcidc_code *code, unsigned t)
{
    fcidc_verdict verdict;
    assert_ok(fcidc_verify(code, t, NULL, &verdict, NULL));
    return verdict.valid;
}

#endif
