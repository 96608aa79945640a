/* Statements about vt, runs and maxrun: sections 4 to 6, and Table 1. */
#include "core/base/number.h"
#include "core/bounds/ball_counting.h"
#include "core/bounds/formulas.h"
#include "core/claims/parts.h"
#include "core/claims/statements.h"

#include <stdlib.h>

#define TYPE1_OF_REPRESENTATIVES witness_matrix(FCIDC_MATRIX_TYPE1, FCIDC_OVER_REPRESENTATIVES)
#define TYPE2_OF_VALUES witness_matrix(FCIDC_MATRIX_TYPE2, FCIDC_OVER_VALUES)

static int vt_type1_entry(const function_case *c, unsigned i, unsigned j)
{
    return i == j ? 0 : (int)(2 * c->t);
}

static int vt_type2_entry(const function_case *c, unsigned i, unsigned j)
{
    return i == j ? 0 : (int)(2 * (c->t + c->k));
}

void check_vt_matrices(claim_context *ctx)
{
    part_entries(ctx, "type 1 entries", TYPE1_OF_REPRESENTATIVES, ONE_FUNCTION("vt", 1, 14, 4),
                 vt_type1_entry);
    part_entries(ctx, "type 2 entries", TYPE2_OF_VALUES, ONE_FUNCTION("vt", 1, 14, 4),
                 vt_type2_entry);
    part_lower_bound(ctx, "vt-length-lower", type1_of_representatives, ONE_FUNCTION("vt", 1, 4, 2),
                     1);
    parts_upper_bound(ctx, TYPE2_BOUND, "vt-length-upper", type2_of_values,
                      ONE_FUNCTION("vt", 1, 3, 3));
}

static fcidc_matrix *vt_uniform_type1(claim_context *ctx, const function_case *c)
{
    return compute_uniform(ctx, c->k + 1, 2 * c->t);
}

static fcidc_matrix *vt_uniform_type2(claim_context *ctx, const function_case *c)
{
    return compute_uniform(ctx, c->k + 1, 2 * (c->t + c->k));
}

void check_vt_uniform(claim_context *ctx)
{
    part_lower_bound(ctx, "vt-length-lower", vt_uniform_type1, ONE_FUNCTION("vt", 1, 4, 2), 1);
    parts_upper_bound(ctx, TYPE2_BOUND, "vt-length-upper", vt_uniform_type2,
                      ONE_FUNCTION("vt", 1, 3, 3));
}

/* The closed forms, which Table 1 repeats. */
typedef enum { VT_LOWER, VT_UPPER, RUNS_LOWER, RUNS_UPPER, MAXRUN_LOWER, MAXRUN_UPPER } closed_form;

static const struct {
    const char *part, *bound;
    function_range range;
    unsigned margin;
} CLOSED_FORMS[] = {
    [VT_LOWER] = {"vt, lower bound", "vt-lower", {"vt", 2, 6, 3, 1}, 1},
    [VT_UPPER] = {"vt, upper bound", "vt-upper", {"vt", 2, 4, 4, 1}, 1},
    [RUNS_LOWER] = {"runs, simplified lower bound", "runs-simplified", {"runs", 3, 4, 2, 1}, 1},
    /* It gives 28 bits where 3 do, and beats repetition only from k = 15. */
    [RUNS_UPPER] = {"runs, upper bound", "runs-explicit", {"runs", 3, 15, 1, 1}, 26},
    [MAXRUN_LOWER] = {"maxrun, simplified lower bound",
                      "maxrun-simplified",
                      {"maxrun", 3, 4, 2, 1},
                      1},
    /* At k = 1 maxrun is constant, and Thm. 3.39 does not apply. */
    [MAXRUN_UPPER] = {"maxrun, upper bound", "maxrun-upper", {"maxrun", 2, 4, 4, 1}, 1},
};

static void part_closed_form(claim_context *ctx, closed_form form)
{
    part_bound(ctx, CLOSED_FORMS[form].part, witness_bound(CLOSED_FORMS[form].bound),
               CLOSED_FORMS[form].range, CLOSED_FORMS[form].margin);
}

void check_vt_closed_forms(claim_context *ctx)
{
    part_closed_form(ctx, VT_LOWER);
    part_closed_form(ctx, VT_UPPER);
    context_note(ctx, "it follows from Thm. 3.39");
}

static int type1_entry_as_stated(const function_case *c, unsigned i, unsigned j)
{
    const int gap = abs((int)i - (int)j);
    return (int)(2 * c->t) + (gap % 2 == 1 ? 1 : 2) - gap;
}

static int type1_entry_clamped(const function_case *c, unsigned i, unsigned j)
{
    const int stated = type1_entry_as_stated(c, i, j);
    return MAX_OF(stated, 0);
}

static int runs_type2_entry(const function_case *c, unsigned i, unsigned j)
{
    return type1_entry_as_stated(c, i, j) + (int)(2 * c->k);
}

static void parts_of_representatives(claim_context *ctx, const char *function, const char *bound)
{
    const function_range range = ONE_FUNCTION(function, 1, 14, 4);
    part_entries(ctx, "type 1 entries as stated", TYPE1_OF_REPRESENTATIVES, range,
                 type1_entry_as_stated);
    context_repair(ctx, "the type 1 entries must be clamped at 0, as in the proof",
                   TYPE1_OF_REPRESENTATIVES);
    expect_entries(ctx, range, type1_entry_clamped);
    part_lower_bound(ctx, bound, type1_of_representatives, ONE_FUNCTION(function, 1, 6, 2), 2);
}

void check_runs_matrices(claim_context *ctx)
{
    parts_of_representatives(ctx, "runs", "runs-representatives");
    part_entries(ctx, "type 2 entries", TYPE2_OF_VALUES, ONE_FUNCTION("runs", 1, 14, 4),
                 runs_type2_entry);
    parts_upper_bound(ctx, TYPE2_BOUND, "runs-values", type2_of_values,
                      ONE_FUNCTION("runs", 1, 3, 4));
}

void check_maxrun_matrix(claim_context *ctx)
{
    parts_of_representatives(ctx, "maxrun", "maxrun-representatives");
}

static void test_bracket(claim_context *ctx, const function_case *c)
{
    fcidc_matrix *matrix = type1_of_representatives(ctx, c);
    fcidc_matrix_summary summary;
    if (ATTEMPT(ctx, fcidc_matrix_summarise(matrix, ctx->control, &summary, ctx->error))) {
        const unsigned sum = (unsigned)summary.sum / 2;
        const uint64_t printed = formula_bracket(c->t);
        const uint64_t bracket =
            mutated(ctx, "the printed sign") ? printed : formula_bracket_corrected(c->t);
        EXPECT(ctx, bracket > 0, bracket == sum, "for %s the entries add up to %u", c->name, sum);
        if (c->t == 1) {
            context_note(ctx, "at t = 1 the sum is %u, and the printed bracket is %u", sum,
                         (unsigned)printed);
        }
    }
    fcidc_matrix_release(matrix);
}

static void parts_of_bracket(claim_context *ctx, const char *function, const char *printed_bound)
{
    part_bound(ctx, "the printed bracket as a bound", witness_bound(printed_bound),
               ONE_FUNCTION(function, 3, 5, 3), 2);
    context_note(ctx, "misderived but true: the sum in the proof has − ⌈t/2⌉², but the printed "
                      "value stays below the 2t of three close messages");
    context_part(ctx, "with − ⌈t/2⌉² it is the proof's sum", "the sum is positive",
                 TYPE1_OF_REPRESENTATIVES);
    for (unsigned t = 1; t <= FCIDC_MAX_T && context_open(ctx); t++) {
        for_each_function(ctx, ONE_CASE(function, t + 2, t), test_bracket, NULL);
    }
    context_range(ctx, "%s, k = t + 2, t ≤ %d", function, FCIDC_MAX_T);
    if (context_open(ctx)) {
        ctx->finding->exhibit = witness_at(TYPE1_OF_REPRESENTATIVES, function, 3, 1);
    }
}

void check_runs_plotkin(claim_context *ctx)
{
    part_closed_form(ctx, RUNS_LOWER);
    parts_of_bracket(ctx, "runs", "runs-bracket-printed");
}

void check_maxrun_plotkin(claim_context *ctx)
{
    part_closed_form(ctx, MAXRUN_LOWER);
    parts_of_bracket(ctx, "maxrun", "maxrun-bracket-printed");
}

static fcidc_matrix *word_for_each_residue(claim_context *ctx, const function_case *c)
{
    return compute_uniform(ctx, 2 * c->t + 1, 2 * c->t + 2);
}

void check_runs_residue(claim_context *ctx)
{
    part_construction(ctx, FCIDC_RUNS_RESIDUE, ONE_FUNCTION("runs", 1, 12, 3));
    parts_upper_bound(ctx, CLASSICAL_BOUND, "runs-residue", word_for_each_residue,
                      ONE_FUNCTION("runs", 1, 5, 2));
}

void check_runs_explicit(claim_context *ctx)
{
    part_closed_form(ctx, RUNS_UPPER);
    context_part(ctx, "for every k, by Thm. 5.6 and Lemma 3.37",
                 "counting needs more than t + 1 bits", witness_bound("runs-explicit"));
    context_range(ctx, "t ≤ %d", FCIDC_MAX_T);
    context_untested(ctx, "an error by a small factor, as the bound is that loose");
    const double divisor = mutated(ctx, "a tenth of the bound") ? 10 : 1;
    for (unsigned t = 1; t <= FCIDC_MAX_T && context_poll(ctx); t++) {
        const double printed = maximum_value(formula_runs_explicit(t)) / divisor;
        const unsigned counted = count_uniform(&fcidc_binary, 2 * t + 1, 2 * t + 2, 0).length;
        EXPECT(ctx, counted > t + 1, counted <= printed, "at t = %u it gives %.2f, and counting %u",
               t, printed, counted);
    }
}

static void test_maxrun_distance(claim_context *ctx, const function_case *c)
{
    fcidc_matrix *matrix = compute_matrix(ctx, c, FCIDC_MATRIX_DISTANCE, FCIDC_OVER_VALUES);
    for (unsigned i = 1; context_open(ctx) && i <= c->k; i++) {
        for (unsigned j = 1; j <= c->k; j++) {
            const int distance = fcidc_matrix_entry(matrix, i - 1, j - 1);
            const unsigned bound = formula_maxrun_distance(i, j);
            EXPECT(ctx, bound > 2,
                   distance >= (int)(bound + 2 * mutated(ctx, "the bound raised by 2")),
                   "at k = %u the values %u and %u are only %d apart", c->k, i, j, distance);
        }
    }
    fcidc_matrix_release(matrix);
}

void check_maxrun_distance(claim_context *ctx)
{
    context_part(ctx, "the inequality", "the bound exceeds 2",
                 witness_matrix(FCIDC_MATRIX_DISTANCE, FCIDC_OVER_VALUES));
    for_each_function(ctx, ONE_FUNCTION("maxrun", 1, 18, 0), test_maxrun_distance, NULL);
}

static int maxrun_distance_entry(const function_case *c, unsigned i, unsigned j)
{
    (void)c;
    return (int)formula_maxrun_distance(i, j);
}

void check_maxrun_tight(claim_context *ctx)
{
    part_entries(ctx, "equality for all values",
                 witness_matrix(FCIDC_MATRIX_DISTANCE, FCIDC_OVER_VALUES),
                 ONE_FUNCTION("maxrun", 1, 18, 0), maxrun_distance_entry);
}

void check_maxrun_closed_form(claim_context *ctx)
{
    part_closed_form(ctx, MAXRUN_UPPER);
    context_note(ctx, "it follows from Thm. 3.39");
}

static void part_both_bounds(claim_context *ctx, const char *part, const char *function, unsigned k,
                             named_bound lower, named_bound upper)
{
    context_part(ctx, part, "a lower bound is positive, or an upper one beats repetition",
                 witness_at(witness_bound(upper.name), function, k, 1));
    for_each_function(ctx, MANY_FUNCTIONS(5, 2), expect_bound, &lower);
    for_each_function(ctx, MANY_FUNCTIONS(5, 2), expect_bound, &upper);
}

void check_table_1(claim_context *ctx)
{
    for (size_t form = 0; form < COUNT_OF(CLOSED_FORMS); form++) {
        part_closed_form(ctx, (closed_form)form);
        size_t bound = 0;
        if (!ctx->finding->holds &&
            ATTEMPT(ctx, fcidc_bound_find(CLOSED_FORMS[form].bound, &bound, ctx->error))) {
            context_note(ctx, "this repeats the failure of %s",
                         fcidc_bound_info_of(bound)->statement);
        }
    }
    part_both_bounds(ctx, "λ = 2, both bounds", "parity", 4, (named_bound){"local2-lower", 1},
                     (named_bound){"local2-upper", 1});
    part_both_bounds(ctx, "λ = 3, both bounds", "runs", 3, (named_bound){"local3-lower", 1},
                     (named_bound){"local3-upper", 2});
}
