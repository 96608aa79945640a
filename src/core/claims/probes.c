#include "core/claims/probes.h"

#include "core/bounds/exhaust.h"
#include "core/bounds/trial.h"

fcidc_matrix *probe_matrix(inquiry *q, const function_case *c, fcidc_matrix_kind kind,
                           fcidc_matrix_over over)
{
    const fcidc_matrix_spec spec = {.kind = kind, .over = over, .t = c->t, .function = c->function};
    fcidc_matrix *matrix = NULL;
    return ATTEMPT(q, fcidc_matrix_new(&spec, q->control, &matrix, q->error)) ? matrix : NULL;
}

fcidc_matrix *probe_uniform(inquiry *q, size_t size, unsigned distance)
{
    fcidc_matrix *matrix = NULL;
    return ATTEMPT(q, fcidc_matrix_uniform(size, distance, &matrix, q->error)) ? matrix : NULL;
}

fcidc_matrix *probe_estimates(inquiry *q, const function_case *c, distance_estimate estimate)
{
    fcidc_matrix *matrix = NULL;
    return ATTEMPT(q, estimates_matrix(c->function, c->t, estimate, q->control, &matrix, q->error))
               ? matrix
               : NULL;
}

bool probe_locality(inquiry *q, const function_case *c, fcidc_locality *locality)
{
    return ATTEMPT(q, fcidc_function_locality(c->function, c->t, q->control, locality, q->error));
}

unsigned probe_optimum(inquiry *q, const function_case *c)
{
    unsigned r = 0;
    return ATTEMPT(q, exhaust_optimum(c->function, c->t, q->control, &r, q->error)) ? r : 0;
}

unsigned probe_length(inquiry *q, const fcidc_matrix *matrix, unsigned at_least)
{
    unsigned r = 0;
    return ATTEMPT(q, exhaust_length(matrix, at_least, q->control, &r, q->error)) ? r : 0;
}

unsigned probe_uniform_length(inquiry *q, size_t size, unsigned distance, unsigned at_least)
{
    fcidc_matrix *matrix = probe_uniform(q, size, distance);
    const unsigned length = probe_length(q, matrix, at_least);
    fcidc_matrix_release(matrix);
    return length;
}

fcidc_code *probe_code(inquiry *q, const function_case *c, fcidc_construction construction)
{
    const fcidc_recipe recipe = {.construction = construction, .t = c->t};
    fcidc_code *code = NULL;
    if (q->status == FCIDC_OK) {
        const fcidc_status status =
            fcidc_construct(c->function, &recipe, q->control, &code, q->error);
        inquiry_ok(q, status == FCIDC_NOT_APPLICABLE ? FCIDC_OK : status);
    }
    return code;
}

bool probe_valid(inquiry *q, const fcidc_code *code, unsigned t)
{
    fcidc_verdict verdict;
    return ATTEMPT(q, fcidc_verify(code, t, q->control, &verdict, q->error)) && verdict.valid;
}

void expect_lower_bound(inquiry *q, const function_case *c, fcidc_matrix *matrix)
{
    const unsigned length = probe_length(q, matrix, 0);
    fcidc_matrix_release(matrix);
    bool shorter = false;
    if (length == 0 || ATTEMPT(q, exhaust_has_code(c->function, c->t, length - 1, q->control,
                                                   &shorter, q->error))) {
        EXPECT(q, !shorter, "for %s the bound is %u, but a shorter code exists", c->name, length);
    }
}

/* Words that meet a matrix can be made longer (Lemma 3.18), so one length settles the question. */
void expect_upper_bound(inquiry *q, const function_case *c, fcidc_matrix *matrix, unsigned at_least)
{
    const unsigned optimum = probe_optimum(q, c);
    bool shorter = false;
    if (optimum <= at_least ||
        ATTEMPT(q, exhaust_has_words(matrix, optimum - 1, q->control, &shorter, q->error))) {
        EXPECT(q, !shorter, "for %s the bound is below the optimum, %u", c->name, optimum);
    }
    fcidc_matrix_release(matrix);
}

static void test_type1_bound(inquiry *q, const function_case *c, const void *detail)
{
    const fcidc_matrix_over *over = detail;
    expect_lower_bound(q, c, probe_matrix(q, c, FCIDC_MATRIX_TYPE1, *over));
}

void part_type1_bound(inquiry *q, const char *bound, fcidc_matrix_over over, function_range range)
{
    inquiry_part(q, "lower bound", exhibit_bound(bound));
    sweep_functions(q, range, test_type1_bound, &over);
}

static void test_type2_bound(inquiry *q, const function_case *c, const void *detail)
{
    const fcidc_matrix_over *over = detail;
    expect_upper_bound(q, c, probe_matrix(q, c, FCIDC_MATRIX_TYPE2, *over), c->k);
}

void part_type2_bound(inquiry *q, const char *bound, fcidc_matrix_over over, function_range range)
{
    inquiry_part(q, "upper bound", exhibit_bound(bound));
    sweep_functions(q, range, test_type2_bound, &over);
}

static void test_construction(inquiry *q, const function_case *c, const void *detail)
{
    const fcidc_construction *construction = detail;
    fcidc_code *code = probe_code(q, c, *construction);
    if (code != NULL) {
        EXPECT(q, probe_valid(q, code, c->t), "the code for %s is not valid", c->name);
    }
    fcidc_code_release(code);
}

void part_construction(inquiry *q, fcidc_construction construction, function_range range)
{
    inquiry_part(q, "its construction is valid", exhibit_build(construction));
    sweep_functions(q, range, test_construction, &construction);
}

void expect_bound(inquiry *q, const function_case *c, const void *name)
{
    bound_trial trial;
    if (ATTEMPT(q, trial_of_bound(name, c->function, c->t, q->control, &trial, q->error)) &&
        trial.applied) {
        EXPECT(q, !trial.refuted, "%s", trial.counterexample);
    }
}

void part_bound(inquiry *q, const char *part, fcidc_exhibit exhibit, function_range range)
{
    inquiry_part(q, part, exhibit);
    sweep_functions(q, range, expect_bound, exhibit.bound);
}

void expect_entry(inquiry *q, const function_case *c, const fcidc_matrix *matrix, size_t row,
                  size_t column, int printed)
{
    if (!inquiry_open(q)) {
        return;
    }
    const int computed = fcidc_matrix_entry(matrix, row, column);
    EXPECT(q, computed == printed, "for %s entry (%zu, %zu) is %d as printed, and %d computed",
           c->name, row + 1, column + 1, printed, computed);
    if (computed != printed) {
        q->finding->exhibit.row = row;
        q->finding->exhibit.column = column;
    }
}

static void test_entries(inquiry *q, const function_case *c, const void *detail)
{
    entry_formula *const *formula = detail;
    const fcidc_exhibit *exhibit = &q->finding->exhibit;
    fcidc_matrix *matrix = probe_matrix(q, c, exhibit->kind, exhibit->over);
    const unsigned size = matrix != NULL ? (unsigned)fcidc_matrix_size(matrix) : 0;
    for (unsigned row = 0; row < size; row++) {
        for (unsigned column = 0; column < size; column++) {
            expect_entry(q, c, matrix, row, column,
                         row == column ? 0 : (*formula)(c, row + 1, column + 1));
        }
    }
    fcidc_matrix_release(matrix);
}

void part_entries(inquiry *q, const char *part, fcidc_exhibit exhibit, function_range range,
                  entry_formula *formula)
{
    inquiry_part(q, part, exhibit);
    sweep_functions(q, range, test_entries, &formula);
}
