/* Statements about vt, runs and maxrun: sections 4 to 6, and Table 1. */
#include "core/base/number.h"
#include "core/bounds/counterexample.h"
#include "core/bounds/formulas.h"
#include "core/claims/checks.h"
#include "core/claims/parts.h"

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
    part_entries(ctx, "type 1 entries", TYPE1_OF_REPRESENTATIVES, ONLY("vt", 1, 14, 4),
                 vt_type1_entry);
    part_entries(ctx, "type 2 entries", TYPE2_OF_VALUES, ONLY("vt", 1, 14, 4), vt_type2_entry);
    part_type1_bound(ctx, "vt-length-lower", FCIDC_OVER_REPRESENTATIVES, ONLY("vt", 1, 4, 2));
    part_type2_bound(ctx, "vt-length-upper", FCIDC_OVER_VALUES, ONLY("vt", 1, 4, 2));
}

static void test_vt_uniform(claim_context *ctx, const function_case *c, const void *detail)
{
    (void)detail;
    expect_lower_bound(ctx, c, compute_uniform(ctx, c->k + 1, 2 * c->t));
    expect_upper_bound(ctx, c, compute_uniform(ctx, c->k + 1, 2 * (c->t + c->k)), c->k);
}

void check_vt_uniform(claim_context *ctx)
{
    context_part(ctx, "both bounds", witness_bound("vt-length-lower"));
    for_each_function(ctx, ONLY("vt", 1, 4, 2), test_vt_uniform, NULL);
}

/* The closed forms, which Table 1 repeats. */
typedef enum { VT_LOWER, VT_UPPER, RUNS_LOWER, RUNS_UPPER, MAXRUN_LOWER, MAXRUN_UPPER } closed_form;

static const struct {
    const char *part, *bound;
    function_range range;
} CLOSED_FORMS[] = {
    [VT_LOWER] = {"vt, lower bound", "vt-lower", {"vt", 2, 6, 3, 1}},
    [VT_UPPER] = {"vt, upper bound", "vt-upper", {"vt", 2, 4, 4, 1}},
    [RUNS_LOWER] = {"runs, simplified lower bound", "runs-simplified", {"runs", 3, 4, 2, 1}},
    [RUNS_UPPER] = {"runs, upper bound", "runs-explicit", {"runs", 3, 8, 3, 1}},
    [MAXRUN_LOWER] = {"maxrun, simplified lower bound",
                      "maxrun-simplified",
                      {"maxrun", 3, 4, 2, 1}},
    [MAXRUN_UPPER] = {"maxrun, upper bound", "maxrun-upper", {"maxrun", 2, 4, 4, 1}},
};

static void part_closed_form(claim_context *ctx, closed_form form)
{
    part_bound(ctx, CLOSED_FORMS[form].part, witness_bound(CLOSED_FORMS[form].bound),
               CLOSED_FORMS[form].range);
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
    part_entries(ctx, "type 1 entries as stated", TYPE1_OF_REPRESENTATIVES,
                 ONLY(function, 1, 14, 4), type1_entry_as_stated);
    context_note(ctx, "the entries must be clamped at 0, as in the proof");
    part_entries(ctx, "type 1 entries clamped at 0", TYPE1_OF_REPRESENTATIVES,
                 ONLY(function, 1, 14, 4), type1_entry_clamped);
    part_type1_bound(ctx, bound, FCIDC_OVER_REPRESENTATIVES, ONLY(function, 1, 6, 2));
}

void check_runs_matrices(claim_context *ctx)
{
    parts_of_representatives(ctx, "runs", "runs-representatives");
    part_entries(ctx, "type 2 entries", TYPE2_OF_VALUES, ONLY("runs", 1, 14, 4), runs_type2_entry);
    part_type2_bound(ctx, "runs-values", FCIDC_OVER_VALUES, ONLY("runs", 1, 5, 2));
}

void check_maxrun_matrix(claim_context *ctx)
{
    parts_of_representatives(ctx, "maxrun", "maxrun-representatives");
}

static void part_bracket(claim_context *ctx, const char *part, const char *function,
                         bool as_printed)
{
    const unsigned max_t = FCIDC_MAX_T;
    context_part(ctx, part, witness_at(TYPE1_OF_REPRESENTATIVES, function, 3, 1));
    context_range(ctx, "%s, k = t + 2, t ≤ %u", function, max_t);
    for (unsigned t = 1; t <= max_t && context_poll(ctx); t++) {
        bound_check outcome;
        if (ATTEMPT(ctx,
                    check_bracket(function, t, as_printed, ctx->control, &outcome, ctx->error))) {
            EXPECT(ctx, !outcome.refuted, "%s", outcome.counterexample);
            if (outcome.refuted) {
                ctx->finding->exhibit = witness_at(ctx->finding->exhibit, function, t + 2, t);
            }
        }
    }
}

static void parts_of_bracket(claim_context *ctx, const char *function, const char *printed_bound)
{
    part_bracket(ctx, "the bracket is the sum of the entries", function, true);
    context_note(ctx, "the sign of ⌈t/2⌉² should be minus");
    part_bracket(ctx, "the same with the sign corrected", function, false);
    part_bound(ctx, "the printed bracket as a bound", witness_bound(printed_bound),
               ONLY(function, 3, 5, 3));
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

static void test_runs_residue(claim_context *ctx, const function_case *c, const void *detail)
{
    (void)detail;
    expect_upper_bound(ctx, c, compute_uniform(ctx, 2 * c->t + 1, 2 * c->t + 2), 0);
}

void check_runs_residue(claim_context *ctx)
{
    part_construction(ctx, FCIDC_RUNS_RESIDUE, ONLY("runs", 1, 12, 3));
    context_part(ctx, "upper bound", witness_bound("runs-residue"));
    for_each_function(ctx, ONLY("runs", 1, 5, 2), test_runs_residue, NULL);
}

void check_runs_explicit(claim_context *ctx)
{
    part_closed_form(ctx, RUNS_UPPER);
}

static void test_maxrun_distance(claim_context *ctx, const function_case *c, const void *detail)
{
    (void)detail;
    fcidc_matrix *matrix = compute_matrix(ctx, c, FCIDC_MATRIX_DISTANCE, FCIDC_OVER_VALUES);
    for (unsigned i = 1; context_open(ctx) && i <= c->k; i++) {
        for (unsigned j = 1; j <= c->k; j++) {
            const int distance = fcidc_matrix_entry(matrix, i - 1, j - 1);
            EXPECT(ctx, distance >= (int)formula_maxrun_distance(i, j),
                   "at k = %u the values %u and %u are only %d apart", c->k, i, j, distance);
        }
    }
    fcidc_matrix_release(matrix);
}

void check_maxrun_distance(claim_context *ctx)
{
    context_part(ctx, "the inequality", witness_matrix(FCIDC_MATRIX_DISTANCE, FCIDC_OVER_VALUES));
    for_each_function(ctx, ONLY("maxrun", 1, 18, 0), test_maxrun_distance, NULL);
}

static int maxrun_distance_entry(const function_case *c, unsigned i, unsigned j)
{
    (void)c;
    return (int)formula_maxrun_distance(i, j);
}

void check_maxrun_tight(claim_context *ctx)
{
    part_entries(ctx, "equality for all values",
                 witness_matrix(FCIDC_MATRIX_DISTANCE, FCIDC_OVER_VALUES), ONLY("maxrun", 1, 18, 0),
                 maxrun_distance_entry);
}

void check_maxrun_closed_form(claim_context *ctx)
{
    part_closed_form(ctx, MAXRUN_UPPER);
    context_note(ctx, "it follows from Thm. 3.39");
}

static void test_both_ends(claim_context *ctx, const function_case *c, const void *detail)
{
    const char *const *names = detail;
    expect_bound(ctx, c, names[0]);
    expect_bound(ctx, c, names[1]);
}

void check_table_1(claim_context *ctx)
{
    for (size_t form = 0; form < COUNT_OF(CLOSED_FORMS); form++) {
        part_closed_form(ctx, (closed_form)form);
    }
    context_part(ctx, "λ = 2, both bounds",
                 witness_at(witness_bound("local2-upper"), "parity", 4, 1));
    for_each_function(ctx, SAMPLE(5, 2), test_both_ends,
                      (const char *const[]){"local2-lower", "local2-upper"});
    context_part(ctx, "λ = 3, both bounds",
                 witness_at(witness_bound("local3-upper"), "runs", 3, 1));
    for_each_function(ctx, SAMPLE(5, 2), test_both_ends,
                      (const char *const[]){"local3-lower", "local3-upper"});
}
