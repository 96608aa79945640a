/* Statements about the codes and the optimal redundancy of any function: Remark 3.4 to Cor. 3.30.
 */
#include <fcidc/channel.h>

#include "core/bounds/exhaust.h"
#include "core/bounds/subset.h"
#include "core/claims/checks.h"
#include "core/claims/probes.h"

/* Where exhaustive search finds the optimum of every function of the sample quickly. */
#define SOLVED SAMPLE(3, 3)

static void test_decoder(inquiry *q, const function_case *c, const void *detail)
{
    (void)detail;
    fcidc_code *code = probe_code(q, c, FCIDC_GREEDY_DIRECT);
    fcidc_trial trial;
    if (ATTEMPT(q, fcidc_try_all_errors(code, c->t, q->control, &trial, q->error))) {
        EXPECT(q, trial.correct == trial.cases, "for %s, %s is not decoded", c->name,
               trial.failed_word.text);
    }
    fcidc_code_release(code);
}

void check_decoder(inquiry *q)
{
    inquiry_part(q, "every pattern of errors is decoded", exhibit_build(FCIDC_GREEDY_DIRECT));
    inquiry_command(q, "fcidc decode 000110 -f runs -k 4 -t 1");
    sweep_functions(q, SAMPLE(6, 2), test_decoder, NULL);
}

static void test_type1_fails(inquiry *q, const function_case *c, const void *detail)
{
    (void)detail;
    fcidc_code *code = probe_code(q, c, FCIDC_GREEDY_TYPE1);
    EXPECT(q, !probe_valid(q, code, c->t), "the type 1 code for %s is valid", c->name);
    fcidc_code_release(code);
}

void check_type1_is_not_enough(inquiry *q)
{
    inquiry_part(q, "some type 1 code is not valid", exhibit_build(FCIDC_GREEDY_TYPE1));
    sweep_functions(q, JUST("runs", 4, 1), test_type1_fails, NULL);
}

static void test_no_short_code(inquiry *q, const function_case *c, const void *detail)
{
    (void)detail;
    bool exists = false;
    if (fcidc_function_value_count(c->function) >= 2 &&
        ATTEMPT(q, exhaust_has_code(c->function, c->t, c->k - 1, q->control, &exists, q->error))) {
        EXPECT(q, !exists,
               "%s has a code with r = %u, though messages of different values are 2 apart",
               c->name, c->k - 1);
    }
}

void check_short_redundancy(inquiry *q)
{
    inquiry_part(q, "r < k saves nothing", exhibit_build(FCIDC_GREEDY_DIRECT));
    sweep_functions(q, SAMPLE(4, 1), test_no_short_code, NULL);
    inquiry_note(q, "this is true only of the remark's sufficient condition, not of codes; the "
                    "introduction and the conclusion repeat it");
    inquiry_part(q, "the same for runs", exhibit_build(FCIDC_GREEDY_DIRECT));
    sweep_functions(q, ONLY("runs", 1, 6, 1), test_no_short_code, NULL);
    /* The sufficient condition is Lemma 3.15's lower bound, rearranged. */
    check_block_distance(q);
}

static void test_append(inquiry *q, const function_case *c, const void *detail)
{
    (void)detail;
    const uint32_t values = fcidc_function_value_count(c->function);
    expect_upper_bound(q, c, probe_uniform(q, values, 2 * c->t + 2), 0);
}

void check_append(inquiry *q)
{
    inquiry_part(q, "upper bound", exhibit_bound("append"));
    sweep_functions(q, SOLVED, test_append, NULL);
    part_construction(q, FCIDC_APPEND, SAMPLE(4, 1));
}

void check_sandwich(inquiry *q)
{
    part_type1_bound(q, "type1-length", FCIDC_OVER_MESSAGES, SOLVED);
    part_type2_bound(q, "type2-length", FCIDC_OVER_MESSAGES, SOLVED);
    part_construction(q, FCIDC_GREEDY_TYPE2, SAMPLE(4, 2));
}

static void test_subset(inquiry *q, const function_case *c, const void *detail)
{
    (void)detail;
    if (fcidc_function_value_count(c->function) < 2) {
        return;
    }
    const message_subset subset = subset_choose(c->function, c->t, 4).plotkin;
    fcidc_matrix *matrix = NULL;
    if (ATTEMPT(q, subset_matrix(c->function, c->t, &subset, &matrix, q->error))) {
        expect_lower_bound(q, c, matrix);
    }
}

void check_subsets(inquiry *q)
{
    const unsigned max_t = 8;
    inquiry_part(q, "on a chosen subset", exhibit_bound("subset-length"));
    sweep_functions(q, SAMPLE(5, 2), test_subset, NULL);
    part_bound(q, "r ≥ t", exhibit_bound("two-messages"), SAMPLE(5, 4));
    inquiry_part(q, "N⁽¹⁾(2, 2t) = t", exhibit_command("length -M 2 -d 6"));
    inquiry_range(q, "t ≤ %u", max_t);
    for (unsigned t = 1; t <= max_t; t++) {
        const unsigned length = probe_uniform_length(q, 2, 2 * t, 0);
        EXPECT(q, length == t, "N⁽¹⁾(2, %u) is %u", 2 * t, length);
    }
}

void check_bijective_singleton(inquiry *q)
{
    part_bound(q, "r ≥ t", exhibit_bound("singleton"), ONLY("identity", 1, 6, 4));
}

void check_values(inquiry *q)
{
    part_type2_bound(q, "values-length", FCIDC_OVER_VALUES, SOLVED);
    part_construction(q, FCIDC_GREEDY_VALUES, SAMPLE(4, 2));
}

/* Whatever meets the larger requirements meets the smaller ones. */
static void test_estimates_dominate(inquiry *q, const function_case *c, const void *detail)
{
    (void)detail;
    fcidc_matrix *exact = probe_matrix(q, c, FCIDC_MATRIX_TYPE2, FCIDC_OVER_VALUES);
    fcidc_matrix *estimated = probe_estimates(q, c, ESTIMATE_BY_RANGES);
    for (size_t row = 0; inquiry_open(q) && row < fcidc_matrix_size(exact); row++) {
        for (size_t column = 0; column < row; column++) {
            EXPECT(q,
                   fcidc_matrix_entry(exact, row, column) <=
                       fcidc_matrix_entry(estimated, row, column),
                   "for %s the estimate asks less in entry (%zu, %zu)", c->name, row + 1,
                   column + 1);
        }
    }
    fcidc_matrix_release(exact);
    fcidc_matrix_release(estimated);
}

void check_estimates_dominate(inquiry *q)
{
    inquiry_part(q, "no entry gets smaller", exhibit_bound("estimates-length"));
    sweep_functions(q, SAMPLE(8, 3), test_estimates_dominate, NULL);
}

static void test_estimates(inquiry *q, const function_case *c, const void *detail)
{
    const distance_estimate *estimate = detail;
    expect_upper_bound(q, c, probe_estimates(q, c, *estimate), c->k);
}

void check_estimates(inquiry *q)
{
    inquiry_part(q, "upper bound", exhibit_bound("estimates-length"));
    sweep_functions(q, SOLVED, test_estimates, &(distance_estimate){ESTIMATE_BY_RANGES});
}

void check_maxrun_estimates(inquiry *q)
{
    inquiry_part(q, "upper bound", exhibit_bound("maxrun-estimates"));
    sweep_functions(q, ONLY("maxrun", 1, 5, 2), test_estimates,
                    &(distance_estimate){ESTIMATE_BY_MAXRUN});
}
