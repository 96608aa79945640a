/* Upper bounds on N⁽¹⁾ and N⁽²⁾: Lemma 3.37 to Cor. 3.41. */
#include <fcidc/greedy.h>

#include "core/bounds/counting.h"
#include "core/bounds/formulas.h"
#include "core/claims/checks.h"
#include "core/claims/probes.h"

#include <math.h>
#include <stdlib.h>

static bool words_meet(const fcidc_frame *frame, const fcidc_matrix *matrix)
{
    bool met = fcidc_frame_state(frame).complete;
    for (size_t row = 1; met && row < fcidc_matrix_size(matrix); row++) {
        for (size_t column = 0; met && column < row; column++) {
            met = (int)fcidc_distance(fcidc_frame_word(frame, row),
                                      fcidc_frame_word(frame, column)) >=
                  fcidc_matrix_entry(matrix, row, column);
        }
    }
    return met;
}

/* The lemma promises more than a code: that first fit cannot get stuck at this length. */
static void expect_first_fit(inquiry *q, const fcidc_matrix *matrix, unsigned length)
{
    const fcidc_recipe recipe = {.t = 1, .fixed_length = true, .r = length};
    fcidc_greedy *greedy = NULL;
    fcidc_frame *frame = NULL;
    if (ATTEMPT(q, fcidc_greedy_for_matrix(matrix, 0, &recipe, &greedy, q->error)) &&
        ATTEMPT(q, fcidc_greedy_go_to_step(greedy, UINT64_MAX, q->control, q->error)) &&
        ATTEMPT(q, fcidc_greedy_frame(greedy, &frame, q->error))) {
        EXPECT(q, words_meet(frame, matrix), "first fit does not find %zu words of %u bits",
               fcidc_matrix_size(matrix), length);
    }
    fcidc_frame_release(frame);
    fcidc_greedy_free(greedy);
}

static void test_counting(inquiry *q, const fcidc_matrix *matrix, unsigned at_least)
{
    matrix_profile profile;
    if (ATTEMPT(q, profile_matrix(matrix, q->control, &profile, q->error))) {
        expect_first_fit(q, matrix, count_rows(profile.rows, profile.size, at_least).length);
        free(profile.rows);
    }
}

void check_counting(inquiry *q)
{
    inquiry_part(q, "first fit succeeds at that length", exhibit_build(FCIDC_GREEDY_VALUES));
    sweep_matrices(q, 8, 6, test_counting);
    /* A ball of radius 3 − 2 is its centre alone, as for an entry of 2. */
    const unsigned as_printed = count_uniform(2, 2, 0).length;
    const unsigned needed = probe_uniform_length(q, 2, 3, 0);
    if (as_printed < needed) {
        inquiry_note(q,
                     "odd entries must be rounded up first: for two words 3 apart it gives %u, "
                     "and %u bits are needed",
                     as_printed, needed);
    }
}

static void test_classical_length(inquiry *q, const function_case *c, const void *detail)
{
    (void)detail;
    const unsigned length = probe_uniform_length(q, (size_t)1 << c->k, 2 * c->t + 2, 0);
    const unsigned optimum = probe_optimum(q, c);
    EXPECT(q, c->k + optimum >= length, "for %s the optimum is %u, and N⁽¹⁾ is %u", c->name,
           optimum, length);
}

void check_classical_counting(inquiry *q)
{
    const unsigned max_size = 16;
    const unsigned max_distance = 6;
    inquiry_part(q, "the bound on N⁽¹⁾(M, d)", exhibit_bound("count-classical"));
    inquiry_range(q, "M ≤ %u, d ≤ %u", max_size, max_distance);
    for (unsigned size = 1; size <= max_size; size++) {
        for (unsigned distance = 2; distance <= max_distance && inquiry_poll(q); distance += 2) {
            fcidc_matrix *matrix = probe_uniform(q, size, distance);
            expect_first_fit(q, matrix, count_uniform(size, distance, 0).length);
            fcidc_matrix_release(matrix);
        }
    }
    part_bound(q, "r = N⁽¹⁾(2ᵏ, 2t + 2) − k", exhibit_bound("classical-equality"),
               ONLY("identity", 1, 4, 1));
    inquiry_note(q, "only ≥ holds, since a shortest code need not be systematic");
    inquiry_part(q, "the same with ≥", exhibit_bound("classical-length"));
    sweep_functions(q, ONLY("identity", 1, 3, 1), test_classical_length, NULL);
}

/* Thm. 3.39 for two words. */
static void expect_type2_length(inquiry *q, unsigned distance, unsigned at_least, unsigned needed)
{
    const double printed = ceil(formula_type2_length(2, distance, at_least));
    inquiry_command(q, "fcidc length -M 2 -d %u --at-least %u", distance, at_least);
    EXPECT(q, printed >= needed, "for M = 2, d = %u, K = %u it gives %.0f, and %u bits are needed",
           distance, at_least, printed, needed);
}

void check_type2_closed_form(inquiry *q)
{
    const unsigned max_distance = 16;
    const unsigned max_at_least = 20;
    inquiry_part(q, "as d grows", exhibit_at(exhibit_bound("type2-closed-form"), "parity", 2, 4));
    inquiry_range(q, "M = 2, 4 ≤ d ≤ %u, K = 2", max_distance);
    for (unsigned distance = 4; distance <= max_distance && inquiry_poll(q); distance += 2) {
        /* At k = 2, the bound for a function of two values is the case d = 2t + 4. */
        q->finding->exhibit.t = distance > 4 ? distance / 2 - 2 : 1;
        expect_type2_length(q, distance, 2, probe_uniform_length(q, 2, distance, 2));
    }
    inquiry_note(q, "the proof uses ln r ≥ ln K in the wrong direction; use Lemma 3.37");

    inquiry_part(q, "as K grows", exhibit_nothing());
    inquiry_range(q, "M = 2, d = 4, 2 ≤ K ≤ %u", max_at_least);
    for (unsigned at_least = 2; at_least <= max_at_least && inquiry_poll(q); at_least++) {
        /* 0…0 and 1…1 are far enough apart, so N⁽²⁾ is K. */
        expect_type2_length(q, 4, at_least, at_least);
    }
}

void check_type1_closed_form(inquiry *q)
{
    const unsigned max_bits = 24;
    const unsigned max_distance = 2 * FCIDC_MAX_T + 2;
    inquiry_part(q, "as stated", exhibit_bound("type1-closed-form"));
    inquiry_range(q, "M = 1, 2, 4 … 2^%u, 4 ≤ d ≤ %u, by Lemma 3.37", max_bits, max_distance);
    for (uint32_t size = 1; size <= UINT32_C(1) << max_bits; size *= 2) {
        for (unsigned distance = 4; distance <= max_distance && inquiry_poll(q); distance += 2) {
            const double printed = maximum_value(formula_type1_length(size, distance));
            const unsigned counted = count_uniform(size, distance, 0).length;
            EXPECT(q, counted <= printed, "for M = %u, d = %u it gives %.2f, and counting %u", size,
                   distance, printed, counted);
        }
    }
    inquiry_note(q, "the proof ends with 2(d − 2)·ln 8 where the statement has (d − 2)·ln 8; the "
                    "stronger, stated form is the one checked. It is undefined at d = 2");
}

static void test_largest_entry(inquiry *q, const fcidc_matrix *matrix, unsigned at_least)
{
    matrix_profile profile;
    if (ATTEMPT(q, profile_matrix(matrix, q->control, &profile, q->error))) {
        free(profile.rows);
        const unsigned own = probe_length(q, matrix, at_least);
        const unsigned uniform = probe_uniform_length(q, profile.size, profile.largest, at_least);
        EXPECT(q, own <= uniform, "a matrix of %zu rows needs %u bits, and the uniform one %u",
               profile.size, own, uniform);
    }
}

void check_largest_entry(inquiry *q)
{
    inquiry_part(q, "the inequality", exhibit_bound("largest-entry"));
    sweep_matrices(q, 4, 6, test_largest_entry);
}
