#include "core/claims/parts.h"

#include "core/base/number.h"
#include "core/bounds/backtrack.h"
#include "core/bounds/catalogue.h"

#include <stdlib.h>

fcidc_matrix *compute_matrix(claim_context *ctx, const function_case *c, fcidc_matrix_kind kind,
                             fcidc_matrix_over over)
{
    const fcidc_matrix_spec spec = {.kind = kind, .over = over, .t = c->t, .function = c->function};
    fcidc_matrix *matrix = NULL;
    return ATTEMPT(ctx, fcidc_matrix_new(&spec, ctx->control, &matrix, ctx->error)) ? matrix : NULL;
}

fcidc_matrix *compute_uniform(claim_context *ctx, size_t size, unsigned distance)
{
    fcidc_matrix *matrix = NULL;
    return ATTEMPT(ctx, fcidc_matrix_uniform_in(&fcidc_binary, size, distance, &matrix, ctx->error))
               ? matrix
               : NULL;
}

fcidc_matrix *compute_estimates(claim_context *ctx, const function_case *c,
                                distance_estimate estimate)
{
    fcidc_matrix *matrix = NULL;
    return ATTEMPT(ctx,
                   estimates_matrix(c->function, c->t, estimate, ctx->control, &matrix, ctx->error))
               ? matrix
               : NULL;
}

bool compute_locality(claim_context *ctx, const function_case *c, fcidc_locality *locality)
{
    return ATTEMPT(ctx,
                   fcidc_function_locality(c->function, c->t, ctx->control, locality, ctx->error));
}

/* The quick value of the bound called `name`. False too if it does not apply. */
static bool compute_bound(claim_context *ctx, const function_case *c, const char *name,
                          fcidc_bound *bound)
{
    size_t index;
    fcidc_bounds *bounds = NULL;
    const bool evaluated =
        ATTEMPT(ctx, fcidc_bound_find(name, &index, ctx->error)) &&
        ATTEMPT(ctx,
                fcidc_bounds_new(c->function, c->t, FCIDC_BOUNDS_QUICK, &bounds, ctx->error)) &&
        ATTEMPT(ctx, fcidc_bounds_evaluate(bounds, index, ctx->control, bound, ctx->error));
    fcidc_bounds_free(bounds);
    return evaluated && bound->outcome == FCIDC_BOUND_APPLIES;
}

unsigned compute_optimum(claim_context *ctx, const function_case *c)
{
    unsigned r = 0;
    return ATTEMPT(ctx, backtrack_optimum(c->function, c->t, ctx->control, &r, ctx->error)) ? r : 0;
}

unsigned compute_length(claim_context *ctx, const fcidc_matrix *matrix, unsigned at_least)
{
    unsigned r = 0;
    return ATTEMPT(ctx, backtrack_length(matrix, at_least, ctx->control, &r, ctx->error)) ? r : 0;
}

unsigned compute_uniform_length(claim_context *ctx, size_t size, unsigned distance,
                                unsigned at_least)
{
    fcidc_matrix *matrix = compute_uniform(ctx, size, distance);
    const unsigned length = compute_length(ctx, matrix, at_least);
    fcidc_matrix_release(matrix);
    return length;
}

fcidc_code *compute_code(claim_context *ctx, const function_case *c,
                         fcidc_construction construction)
{
    const fcidc_recipe recipe = {.construction = construction, .t = c->t};
    fcidc_code *code = NULL;
    if (ctx->status == FCIDC_OK) {
        const fcidc_status status =
            fcidc_construct(c->function, &recipe, ctx->control, &code, ctx->error);
        context_ok(ctx, status == FCIDC_NOT_APPLICABLE ? FCIDC_OK : status);
    }
    return code;
}

bool compute_valid(claim_context *ctx, const fcidc_code *code, unsigned t)
{
    fcidc_verdict verdict;
    return ATTEMPT(ctx, fcidc_verify(code, t, ctx->control, &verdict, ctx->error)) && verdict.valid;
}

fcidc_matrix *compute_shifted(claim_context *ctx, const fcidc_matrix *matrix, int shift)
{
    if (ctx->status != FCIDC_OK) {
        return NULL;
    }
    const size_t size = fcidc_matrix_size(matrix);
    uint8_t *entries = calloc(size, size);
    if (entries == NULL) {
        context_ok(ctx, FAIL_MEMORY(ctx->error));
        return NULL;
    }
    for (size_t i = 0; i < size * size; i++) {
        const int entry = fcidc_matrix_entry(matrix, i / size, i % size);
        entries[i] = (uint8_t)(entry > 0 ? MAX_OF(entry + shift, 0) : 0);
    }
    fcidc_matrix *shifted = NULL;
    context_ok(ctx, fcidc_matrix_from_entries_in(&fcidc_binary, size, entries, NULL, &shifted,
                                                 ctx->error));
    free(entries);
    return shifted;
}

void expect_entry(claim_context *ctx, const function_case *c, const fcidc_matrix *matrix,
                  size_t row, size_t column, int printed)
{
    if (!context_open(ctx)) {
        return;
    }
    const int computed = fcidc_matrix_entry(matrix, row, column);
    const bool raised = mutated(ctx, "one entry raised by 2") && row == 2 && column == 0;
    EXPECT(ctx, row != column, computed == printed + 2 * raised,
           "for %s entry (%zu, %zu) is %d as printed, and %d computed", c->name, row + 1,
           column + 1, printed, computed);
    if (!ctx->finding->holds) {
        ctx->finding->exhibit.row = row;
        ctx->finding->exhibit.column = column;
    }
}

static void test_entries(claim_context *ctx, const function_case *c)
{
    entry_formula *const *formula = c->detail;
    const fcidc_exhibit *witness = &ctx->finding->exhibit;
    fcidc_matrix *matrix = compute_matrix(ctx, c, witness->kind, witness->over);
    const unsigned size = matrix != NULL ? (unsigned)fcidc_matrix_size(matrix) : 0;
    for (unsigned row = 0; row < size; row++) {
        for (unsigned column = 0; column < size; column++) {
            expect_entry(ctx, c, matrix, row, column,
                         row == column ? 0 : (*formula)(c, row + 1, column + 1));
        }
    }
    fcidc_matrix_release(matrix);
}

void expect_entries(claim_context *ctx, function_range range, entry_formula *formula)
{
    for_each_function(ctx, range, test_entries, &formula);
}

void part_entries(claim_context *ctx, const char *part, fcidc_exhibit witness, function_range range,
                  entry_formula *formula)
{
    context_part(ctx, part, OFF_DIAGONAL, witness);
    expect_entries(ctx, range, formula);
}

fcidc_matrix *type1_of_representatives(claim_context *ctx, const function_case *c)
{
    return compute_matrix(ctx, c, FCIDC_MATRIX_TYPE1, FCIDC_OVER_REPRESENTATIVES);
}

fcidc_matrix *type2_of_values(claim_context *ctx, const function_case *c)
{
    return compute_matrix(ctx, c, FCIDC_MATRIX_TYPE2, FCIDC_OVER_VALUES);
}

/* By how many bits the mutation tightens a bound with this margin. */
static unsigned tightening(claim_context *ctx, fcidc_side side, unsigned margin)
{
    static const char *const names[2][2] = {
        [FCIDC_SIDE_LOWER] = {"the lower bound raised by 1 bit",
                              "the lower bound raised past the optimum"},
        [FCIDC_SIDE_UPPER] = {"the upper bound lowered by 1 bit",
                              "the upper bound lowered past the optimum"}};
    if (margin > 1) {
        context_untested(
            ctx, "an error of less than %u bits in the %s bound, which is never met in the range",
            margin, fcidc_side_choice(side)->name);
    }
    return margin * mutated(ctx, names[side][margin > 1]);
}

typedef struct {
    matrix_source *source;
    unsigned margin;
} lower_bound;

static void test_lower_bound(claim_context *ctx, const function_case *c)
{
    const lower_bound *lower = c->detail;
    fcidc_matrix *matrix = lower->source(ctx, c);
    if (matrix == NULL) {
        return;
    }
    const unsigned length = compute_length(ctx, matrix, 0);
    const unsigned bound = length + tightening(ctx, FCIDC_SIDE_LOWER, lower->margin);
    fcidc_matrix_release(matrix);
    bool shorter = false;
    if (bound == 0 || ATTEMPT(ctx, backtrack_has_code(c->function, c->t, bound - 1, ctx->control,
                                                      &shorter, ctx->error))) {
        EXPECT(ctx, length > c->t, !shorter, "for %s the bound is %u, but a shorter code exists",
               c->name, bound);
    }
}

void part_lower_bound(claim_context *ctx, const char *bound, matrix_source *source,
                      function_range range, unsigned margin)
{
    context_part(ctx, "lower bound", "the bound exceeds the t of two messages",
                 witness_bound(bound));
    for_each_function(ctx, range, test_lower_bound, &(lower_bound){source, margin});
}

typedef struct {
    matrix_source *source;
    bool type2; /* otherwise the entries are 2t + 2, and the words may be of any length */
} upper_bound;

/* By how much the mutation lowers the entries. */
static unsigned mutation_of_entries(claim_context *ctx, const function_case *c,
                                    const upper_bound *bound)
{
    return bound->type2 ? 2 * c->k * mutated(ctx, "2k dropped")
                        : 2 * mutated(ctx, "2t + 2 replaced by 2t");
}

/* Words that meet a matrix can be made longer (Lemma 3.18), so one length settles the question. */
static void test_upper_bound(claim_context *ctx, const function_case *c)
{
    const upper_bound *bound = c->detail;
    fcidc_matrix *printed = bound->source(ctx, c);
    if (printed == NULL) {
        return;
    }
    fcidc_matrix *matrix = compute_shifted(ctx, printed, -(int)mutation_of_entries(ctx, c, bound));
    const unsigned at_least = bound->type2 ? c->k : 0;
    const unsigned optimum = compute_optimum(ctx, c);
    bool shorter = false;
    fcidc_matrix_summary entries;
    if (ATTEMPT(ctx, fcidc_matrix_summarise(printed, NULL, &entries, ctx->error)) &&
        (optimum <= at_least || ATTEMPT(ctx, backtrack_has_words(matrix, optimum - 1, ctx->control,
                                                                 &shorter, ctx->error)))) {
        EXPECT(ctx, optimum > at_least && 2 * optimum > (unsigned)entries.max, !shorter,
               "for %s the bound is below the optimum, %u", c->name, optimum);
    }
    fcidc_matrix_release(printed);
    fcidc_matrix_release(matrix);
}

static size_t row_of_message(const function_case *c, const fcidc_matrix *matrix, uint64_t message)
{
    return fcidc_matrix_spec_of(matrix) != NULL
               ? fcidc_matrix_row_of(matrix, message)
               : fcidc_function_values(c->function)[message] % fcidc_matrix_size(matrix);
}

/* Tries all words p and q of r bits that are `needed` apart or more. */
static void expect_codewords_apart(claim_context *ctx, const function_case *c, fcidc_word x,
                                   fcidc_word y, unsigned r, unsigned needed)
{
    const bool close = binary_distance(x, y) <= 2 * c->t;
    for (fcidc_word p = {0, r}; p.bits >> r == 0 && context_open(ctx); p.bits++) {
        for (fcidc_word q = {0, r}; q.bits >> r == 0; q.bits++) {
            if (binary_distance(p, q) >= needed) {
                const unsigned distance = binary_distance(fcidc_word_join_in(&fcidc_binary, x, p),
                                                          fcidc_word_join_in(&fcidc_binary, y, q));
                EXPECT(ctx, close, distance > 2 * c->t,
                       "for %s, %s,%s and %s,%s meet the matrix but are %u apart", c->name, WORD(x),
                       WORD(p), WORD(y), WORD(q), distance);
            }
        }
    }
}

enum { MAX_PAIR_K = 4, MAX_PAIR_T = 2, MAX_PAIR_R = 5 };

static void test_sufficiency(claim_context *ctx, const function_case *c)
{
    const upper_bound *bound = c->detail;
    const uint32_t *values = fcidc_function_values(c->function);
    fcidc_matrix *matrix = bound->source(ctx, c);
    unsigned lowered = mutation_of_entries(ctx, c, bound);
    /* Where all values are 2 apart, as for vt, 2 in place of 2k leaves 2t + 2, which is enough. */
    if (bound->type2 && fcidc_function_kind_of(c->function) != FCIDC_FUNCTION_VT) {
        lowered += (2 * c->k - 2) * mutated(ctx, "2k replaced by 2");
    }
    for (fcidc_word x = {0, c->k}; matrix != NULL && x.bits >> c->k == 0; x.bits++) {
        for (fcidc_word y = {0, c->k}; y.bits < x.bits && context_poll(ctx); y.bits++) {
            if (values[x.bits] != values[y.bits]) {
                const unsigned entry = (unsigned)fcidc_matrix_entry(
                    matrix, row_of_message(c, matrix, x.bits), row_of_message(c, matrix, y.bits));
                const unsigned needed = MAX_OF(entry, lowered) - lowered;
                for (unsigned r = MAX_OF(bound->type2 ? c->k : 1, needed / 2); r <= MAX_PAIR_R;
                     r++) {
                    expect_codewords_apart(ctx, c, x, y, r, needed);
                }
            }
        }
    }
    fcidc_matrix_release(matrix);
}

void part_sufficiency(claim_context *ctx, upper_bound_kind kind, const char *name,
                      matrix_source *source, const char *definition)
{
    const upper_bound bound = {source, kind == TYPE2_BOUND};
    context_part(ctx, "any such words make a valid code", "the two messages are within 2t",
                 witness_bound(name));
    for_each_function(ctx, ONE_FUNCTION(definition, 1, MAX_PAIR_K, MAX_PAIR_T), test_sufficiency,
                      &bound);
    const fcidc_finding enumerated = *ctx->finding;
    context_range(ctx, "%s, r ≤ %d", enumerated.range, MAX_PAIR_R);
}

void parts_upper_bound(claim_context *ctx, upper_bound_kind kind, const char *name,
                       matrix_source *source, function_range range)
{
    const upper_bound bound = {source, kind == TYPE2_BOUND};
    context_part(ctx, "upper bound",
                 bound.type2 ? "the optimum exceeds t + k, which one entry demands"
                             : "the optimum exceeds t + 1, which one entry demands",
                 witness_bound(name));
    for_each_function(ctx, range, test_upper_bound, &bound);
    part_sufficiency(ctx, kind, name, source, range.definition);
}

static void test_construction(claim_context *ctx, const function_case *c)
{
    fcidc_construction construction = *(const fcidc_construction *)c->detail;
    unsigned t = c->t;
    /* The type 2 matrix of the messages asks so much that its code survives one more error. */
    if (construction != FCIDC_GREEDY_TYPE2) {
        t += mutated(ctx, "one more error");
    } else if (mutated(ctx, "type 1 in place of type 2")) {
        construction = FCIDC_GREEDY_TYPE1;
    }
    fcidc_code *code = compute_code(ctx, c, construction);
    if (code != NULL) {
        EXPECT(ctx, fcidc_function_value_count(c->function) > 1, compute_valid(ctx, code, t),
               "the code for %s is not valid", c->name);
    }
    fcidc_code_release(code);
}

void part_construction(claim_context *ctx, fcidc_construction construction, function_range range)
{
    context_part(ctx, "its construction is valid", "f is not constant",
                 witness_build(construction));
    for_each_function(ctx, range, test_construction, &construction);
}

void expect_bound(claim_context *ctx, const function_case *c)
{
    const named_bound *named = c->detail;
    fcidc_bound bound;
    if (!compute_bound(ctx, c, named->name, &bound)) {
        return;
    }
    const unsigned bits = tightening(ctx, bound.info->side, named->margin);
    if (bits > 0) {
        bound.value =
            bound.info->side == FCIDC_SIDE_LOWER ? bound.bits + bits : (double)bound.bits - bits;
        bound.bits = (unsigned)MAX_OF(bound.value, 0);
    }
    /* Repeating each bit of the message t + 1 times protects any function. */
    const bool nontrivial =
        bound.info->side == FCIDC_SIDE_LOWER ? bound.bits > 0 : bound.bits < c->k * (c->t + 1);
    bound_check outcome;
    if (ATTEMPT(ctx, check_bound(&bound, c->function, c->t, ctx->control, &outcome, ctx->error))) {
        EXPECT(ctx, nontrivial, !outcome.refuted, "%s", outcome.counterexample);
    }
}

void part_bound(claim_context *ctx, const char *part, fcidc_exhibit witness, function_range range,
                unsigned margin)
{
    size_t index = 0;
    const bool upper = ATTEMPT(ctx, fcidc_bound_find(witness.bound, &index, ctx->error)) &&
                       fcidc_bound_info_of(index)->side == FCIDC_SIDE_UPPER;
    context_part(ctx, part,
                 upper ? "the bound beats the k(t + 1) of repetition" : "the bound is positive",
                 witness);
    for_each_function(ctx, range, expect_bound, &(named_bound){witness.bound, margin});
}
