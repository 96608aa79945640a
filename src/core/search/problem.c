#include "core/search/problem.h"

#include "core/base/number.h"

#include <assert.h>

/* A step is 1 or 2, so a shift divides by it. */
static unsigned gap_of_entry(int entry, unsigned step)
{
    return entry > 0 ? ((unsigned)entry + step - 1) >> (step - 1) : 0;
}

search_problem problem_of_function(const fcidc_function *function, unsigned t)
{
    const fcidc_alphabet *alphabet = fcidc_function_alphabet(function);
    return (search_problem){.alphabet = alphabet,
                            .rows = fcidc_function_size(function),
                            .k = fcidc_function_k(function),
                            .t = t,
                            .widest = fcidc_confusable_unmatched(alphabet, t) + 1,
                            .function = function};
}

search_problem problem_of_matrix(const fcidc_matrix *matrix)
{
    search_problem problem = {.alphabet = fcidc_matrix_alphabet(matrix),
                              .rows = fcidc_matrix_size(matrix),
                              .matrix = matrix};
    unsigned distance;
    if (problem.rows > 1 && fcidc_matrix_is_uniform(matrix, &distance)) {
        problem.widest = gap_of_entry((int)distance, problem_step(&problem));
        problem.uniform = true;
        return problem;
    }
    if (problem.rows > PROBLEM_MAX_SCANNED) {
        int low;
        int high;
        fcidc_matrix_range(matrix, &low, &high);
        problem.widest = gap_of_entry(high, problem_step(&problem));
        return problem;
    }
    unsigned narrowest = UINT8_MAX;
    uint8_t gaps[PROBLEM_MAX_SCANNED];
    for (size_t row = 1; row < problem.rows; row++) {
        problem_gaps(&problem, row, row, gaps);
        for (size_t other = 0; other < row; other++) {
            narrowest = MIN_OF(narrowest, gaps[other]);
            problem.widest = MAX_OF(problem.widest, gaps[other]);
        }
    }
    problem.uniform = narrowest == problem.widest;
    return problem;
}

void problem_gaps(const search_problem *problem, size_t row, size_t count, uint8_t *gaps)
{
    assert(row < problem->rows && count <= problem->rows && count <= PROBLEM_MAX_SCANNED);
    if (problem->function != NULL) {
        const uint32_t *values = fcidc_function_values(problem->function);
        for (size_t other = 0; other < count; other++) {
            gaps[other] = values[other] != values[row] ? (uint8_t)problem->widest : 0;
        }
        return;
    }
    const unsigned step = problem_step(problem);
    int16_t entries[PROBLEM_MAX_SCANNED];
    fcidc_matrix_row(problem->matrix, row, 0, count, entries);
    for (size_t other = 0; other < count; other++) {
        gaps[other] = other != row ? (uint8_t)gap_of_entry(entries[other], step) : 0;
    }
}

fcidc_word problem_codeword(const search_problem *problem, size_t row, fcidc_word word)
{
    return problem->k > 0
               ? fcidc_word_join_in(problem->alphabet, (fcidc_word){row, problem->k}, word)
               : word;
}

unsigned problem_longest(const search_problem *problem)
{
    return problem->alphabet->max_length - problem->k;
}
