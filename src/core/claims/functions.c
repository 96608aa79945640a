/* Statements about vt, runs and maxrun: sections 4 to 6, and Table 1. */
#include "core/base/number.h"
#include "core/bounds/formulas.h"
#include "core/bounds/trial.h"
#include "core/claims/checks.h"
#include "core/claims/probes.h"

#include <stdlib.h>

#define TYPE1_OF_REPRESENTATIVES exhibit_matrix(FCIDC_MATRIX_TYPE1, FCIDC_OVER_REPRESENTATIVES)
#define TYPE2_OF_VALUES exhibit_matrix(FCIDC_MATRIX_TYPE2, FCIDC_OVER_VALUES)

static int vt_type1_entry(const function_case *c, unsigned i, unsigned j)
{
    return i == j ? 0 : (int)(2 * c->t);
}

static int vt_type2_entry(const function_case *c, unsigned i, unsigned j)
{
    return i == j ? 0 : (int)(2 * (c->t + c->k));
}

void check_vt_matrices(inquiry *q)
{
    part_entries(q, "type 1 entries", TYPE1_OF_REPRESENTATIVES, ONLY("vt", 1, 14, 4),
                 vt_type1_entry);
    part_entries(q, "type 2 entries", TYPE2_OF_VALUES, ONLY("vt", 1, 14, 4), vt_type2_entry);
    part_type1_bound(q, "vt-length-lower", FCIDC_OVER_REPRESENTATIVES, ONLY("vt", 1, 4, 2));
    part_type2_bound(q, "vt-length-upper", FCIDC_OVER_VALUES, ONLY("vt", 1, 4, 2));
}

static void test_vt_uniform(inquiry *q, const function_case *c, const void *detail)
{
    (void)detail;
    expect_lower_bound(q, c, probe_uniform(q, c->k + 1, 2 * c->t));
    expect_upper_bound(q, c, probe_uniform(q, c->k + 1, 2 * (c->t + c->k)), c->k);
}

void check_vt_uniform(inquiry *q)
{
    inquiry_part(q, "both bounds", exhibit_bound("vt-length-lower"));
    sweep_functions(q, ONLY("vt", 1, 4, 2), test_vt_uniform, NULL);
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

static void part_closed_form(inquiry *q, closed_form form)
{
    part_bound(q, CLOSED_FORMS[form].part, exhibit_bound(CLOSED_FORMS[form].bound),
               CLOSED_FORMS[form].range);
}

void check_vt_closed_forms(inquiry *q)
{
    part_closed_form(q, VT_LOWER);
    part_closed_form(q, VT_UPPER);
    inquiry_note(q, "it follows from Thm. 3.39");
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

static void parts_of_representatives(inquiry *q, const char *function, const char *bound)
{
    part_entries(q, "type 1 entries as stated", TYPE1_OF_REPRESENTATIVES, ONLY(function, 1, 14, 4),
                 type1_entry_as_stated);
    inquiry_note(q, "the entries must be clamped at 0, as in the proof");
    part_entries(q, "type 1 entries clamped at 0", TYPE1_OF_REPRESENTATIVES,
                 ONLY(function, 1, 14, 4), type1_entry_clamped);
    part_type1_bound(q, bound, FCIDC_OVER_REPRESENTATIVES, ONLY(function, 1, 6, 2));
}

void check_runs_matrices(inquiry *q)
{
    parts_of_representatives(q, "runs", "runs-representatives");
    part_entries(q, "type 2 entries", TYPE2_OF_VALUES, ONLY("runs", 1, 14, 4), runs_type2_entry);
    part_type2_bound(q, "runs-values", FCIDC_OVER_VALUES, ONLY("runs", 1, 5, 2));
}

void check_maxrun_matrix(inquiry *q)
{
    parts_of_representatives(q, "maxrun", "maxrun-representatives");
}

static void part_bracket(inquiry *q, const char *part, const char *function, bool as_printed)
{
    const unsigned max_t = FCIDC_MAX_T;
    inquiry_part(q, part, exhibit_at(TYPE1_OF_REPRESENTATIVES, function, 3, 1));
    inquiry_range(q, "%s, k = t + 2, t ≤ %u", function, max_t);
    for (unsigned t = 1; t <= max_t && inquiry_poll(q); t++) {
        bound_trial trial;
        if (ATTEMPT(q, trial_of_bracket(function, t, as_printed, q->control, &trial, q->error))) {
            EXPECT(q, !trial.refuted, "%s", trial.counterexample);
            if (trial.refuted) {
                q->finding->exhibit = exhibit_at(q->finding->exhibit, function, t + 2, t);
            }
        }
    }
}

static void parts_of_bracket(inquiry *q, const char *function, const char *printed_bound)
{
    part_bracket(q, "the bracket is the sum of the entries", function, true);
    inquiry_note(q, "the sign of ⌈t/2⌉² should be minus");
    part_bracket(q, "the same with the sign corrected", function, false);
    part_bound(q, "the printed bracket as a bound", exhibit_bound(printed_bound),
               ONLY(function, 3, 5, 3));
}

void check_runs_plotkin(inquiry *q)
{
    part_closed_form(q, RUNS_LOWER);
    parts_of_bracket(q, "runs", "runs-bracket-printed");
}

void check_maxrun_plotkin(inquiry *q)
{
    part_closed_form(q, MAXRUN_LOWER);
    parts_of_bracket(q, "maxrun", "maxrun-bracket-printed");
}

static void test_runs_residue(inquiry *q, const function_case *c, const void *detail)
{
    (void)detail;
    expect_upper_bound(q, c, probe_uniform(q, 2 * c->t + 1, 2 * c->t + 2), 0);
}

void check_runs_residue(inquiry *q)
{
    part_construction(q, FCIDC_RUNS_RESIDUE, ONLY("runs", 1, 12, 3));
    inquiry_part(q, "upper bound", exhibit_bound("runs-residue"));
    sweep_functions(q, ONLY("runs", 1, 5, 2), test_runs_residue, NULL);
}

void check_runs_explicit(inquiry *q)
{
    part_closed_form(q, RUNS_UPPER);
}

static void test_maxrun_distance(inquiry *q, const function_case *c, const void *detail)
{
    (void)detail;
    fcidc_matrix *matrix = probe_matrix(q, c, FCIDC_MATRIX_DISTANCE, FCIDC_OVER_VALUES);
    for (unsigned i = 1; inquiry_open(q) && i <= c->k; i++) {
        for (unsigned j = 1; j <= c->k; j++) {
            const int distance = fcidc_matrix_entry(matrix, i - 1, j - 1);
            EXPECT(q, distance >= (int)formula_maxrun_distance(i, j),
                   "at k = %u the values %u and %u are only %d apart", c->k, i, j, distance);
        }
    }
    fcidc_matrix_release(matrix);
}

void check_maxrun_distance(inquiry *q)
{
    inquiry_part(q, "the inequality", exhibit_matrix(FCIDC_MATRIX_DISTANCE, FCIDC_OVER_VALUES));
    sweep_functions(q, ONLY("maxrun", 1, 18, 0), test_maxrun_distance, NULL);
}

static int maxrun_distance_entry(const function_case *c, unsigned i, unsigned j)
{
    (void)c;
    return (int)formula_maxrun_distance(i, j);
}

void check_maxrun_tight(inquiry *q)
{
    part_entries(q, "equality for all values",
                 exhibit_matrix(FCIDC_MATRIX_DISTANCE, FCIDC_OVER_VALUES), ONLY("maxrun", 1, 18, 0),
                 maxrun_distance_entry);
}

void check_maxrun_closed_form(inquiry *q)
{
    part_closed_form(q, MAXRUN_UPPER);
    inquiry_note(q, "it follows from Thm. 3.39");
}

static void test_both_ends(inquiry *q, const function_case *c, const void *detail)
{
    const char *const *names = detail;
    expect_bound(q, c, names[0]);
    expect_bound(q, c, names[1]);
}

void check_table(inquiry *q)
{
    for (size_t form = 0; form < COUNT_OF(CLOSED_FORMS); form++) {
        part_closed_form(q, (closed_form)form);
    }
    inquiry_part(q, "λ = 2, both bounds",
                 exhibit_at(exhibit_bound("local2-upper"), "parity", 4, 1));
    sweep_functions(q, SAMPLE(5, 2), test_both_ends,
                    (const char *const[]){"local2-lower", "local2-upper"});
    inquiry_part(q, "λ = 3, both bounds", exhibit_at(exhibit_bound("local3-upper"), "runs", 3, 1));
    sweep_functions(q, SAMPLE(5, 2), test_both_ends,
                    (const char *const[]){"local3-lower", "local3-upper"});
}
