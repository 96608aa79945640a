/* The worked examples. The figures here are the printed ones, each compared with a computation. */
#include "core/bounds/formulas.h"
#include "core/claims/parts.h"
#include "core/claims/statements.h"

#include <stdio.h>
#include <string.h>

/* The function of Example 3.9. */
#define EQUAL_BITS ONE_CASE("x1 == x2", 2, 1)

enum { MAX_ORDER = 5 };

typedef struct {
    const char *words[MAX_ORDER]; /* the representatives, or a code, where the example gives them */
    int entries[MAX_ORDER][MAX_ORDER];
    unsigned length; /* N⁽¹⁾ or N⁽²⁾ */
} printed_figures;

static fcidc_word word_from(const char *text)
{
    fcidc_word word = {0, 0};
    fcidc_word_parse_in(&fcidc_binary, text, &word, NULL);
    return word;
}

#define PRINTED_FIGURE "it is a printed figure"

static void expect_figure(claim_context *ctx, const char *what, const char *of, unsigned computed,
                          unsigned printed)
{
    EXPECT(ctx, true, computed == printed + mutated(ctx, "a figure raised by 1"),
           "%s of %s is %u as printed, and %u computed", what, of, printed, computed);
}

static void part_of_example(claim_context *ctx, const char *part, fcidc_exhibit witness)
{
    context_part(ctx, part, PRINTED_FIGURE, witness);
    context_range(ctx, "the example");
}

static void expect_distance(claim_context *ctx, const char *a, const char *b, unsigned printed)
{
    char pair[2 * FCIDC_MAX_LENGTH + 8];
    snprintf(pair, sizeof pair, "%s and %s", a, b);
    expect_figure(ctx, "the distance", pair, binary_distance(word_from(a), word_from(b)), printed);
}

static void expect_runs(claim_context *ctx, const char *word, unsigned printed)
{
    expect_figure(ctx, "the number of runs", word,
                  fcidc_word_runs_in(&fcidc_binary, word_from(word)), printed);
}

/* Compares the entries, and releases the matrix. */
static void expect_printed(claim_context *ctx, const function_case *c, fcidc_matrix *matrix,
                           const printed_figures *printed)
{
    for (size_t row = 0; context_open(ctx) && row < fcidc_matrix_size(matrix); row++) {
        for (size_t column = 0; column < fcidc_matrix_size(matrix); column++) {
            expect_entry(ctx, c, matrix, row, column, printed->entries[row][column]);
        }
    }
    fcidc_matrix_release(matrix);
}

static void test_printed_matrix(claim_context *ctx, const function_case *c)
{
    const printed_figures *printed = c->detail;
    for (uint32_t value = 0; value < MAX_ORDER && printed->words[value] != NULL; value++) {
        const fcidc_word computed = fcidc_function_representative(c->function, value);
        EXPECT(ctx, false, strcmp(WORD(computed), printed->words[value]) == 0,
               "representative %u is %s, not %s", value + 1, WORD(computed), printed->words[value]);
    }
    const fcidc_exhibit *witness = &ctx->finding->exhibit;
    expect_printed(ctx, c, compute_matrix(ctx, c, witness->kind, witness->over), printed);
}

static void part_matrix(claim_context *ctx, fcidc_matrix_kind kind, fcidc_matrix_over over,
                        function_range range, printed_figures printed)
{
    context_part(ctx, kind == FCIDC_MATRIX_TYPE1 ? "type 1 matrix" : "type 2 matrix", OFF_DIAGONAL,
                 witness_matrix(kind, over));
    for_each_function(ctx, range, test_printed_matrix, &printed);
}

void check_example_distance(claim_context *ctx)
{
    part_of_example(ctx, "the distance", witness_align("101", "010"));
    expect_distance(ctx, "101", "010", 2);
}

void check_example_runs_tight(claim_context *ctx)
{
    part_of_example(ctx, "even difference", witness_align("0000", "0100"));
    expect_runs(ctx, "0100", 3);
    expect_distance(ctx, "0000", "0100", formula_runs_distance(2));
    part_of_example(ctx, "odd difference", witness_align("0000", "0001"));
    expect_runs(ctx, "0001", 2);
    expect_distance(ctx, "0000", "0001", formula_runs_distance(1));
}

void check_example_matrices(claim_context *ctx)
{
    part_matrix(
        ctx, FCIDC_MATRIX_TYPE1, FCIDC_OVER_MESSAGES, EQUAL_BITS,
        (printed_figures){.entries = {{0, 2, 2, 0}, {2, 0, 0, 2}, {2, 0, 0, 2}, {0, 2, 2, 0}}});
    part_matrix(
        ctx, FCIDC_MATRIX_TYPE2, FCIDC_OVER_MESSAGES, EQUAL_BITS,
        (printed_figures){.entries = {{0, 6, 6, 0}, {6, 0, 0, 6}, {6, 0, 0, 6}, {0, 6, 6, 0}}});
}

static void test_printed_code(claim_context *ctx, const function_case *c)
{
    const printed_figures *printed = c->detail;
    const fcidc_matrix_kind kind = ctx->finding->exhibit.kind;
    fcidc_matrix *matrix = compute_matrix(ctx, c, kind, FCIDC_OVER_MESSAGES);
    for (size_t row = 0; context_open(ctx) && row < fcidc_matrix_size(matrix); row++) {
        ctx->evidence->code[row] = printed->words[row];
        for (size_t column = 0; column < row; column++) {
            const char *a = printed->words[row];
            const char *b = printed->words[column];
            const int entry = fcidc_matrix_entry(matrix, row, column);
            const int raised = 2 * (int)mutated(ctx, "the entries raised by 2");
            EXPECT(ctx, entry > 0,
                   (int)binary_distance(word_from(a), word_from(b)) >= entry + raised,
                   "%s and %s are too close", a, b);
        }
    }
    const unsigned length = compute_length(ctx, matrix, kind == FCIDC_MATRIX_TYPE1 ? 0 : c->k);
    expect_figure(ctx, "the shortest length", "a code", length, printed->length);
    fcidc_matrix_release(matrix);
}

void check_example_codes(claim_context *ctx)
{
    context_part(ctx, "type 1 code", "it is the length, or a positive entry",
                 witness_matrix(FCIDC_MATRIX_TYPE1, FCIDC_OVER_MESSAGES));
    for_each_function(ctx, EQUAL_BITS, test_printed_code,
                      &(printed_figures){.words = {"0", "1", "1", "0"}, .length = 1});
    context_part(ctx, "type 2 code", "it is the length, or a positive entry",
                 witness_matrix(FCIDC_MATRIX_TYPE2, FCIDC_OVER_MESSAGES));
    for_each_function(ctx, EQUAL_BITS, test_printed_code,
                      &(printed_figures){.words = {"000", "111", "111", "000"}, .length = 3});
}

void check_example_worst_loss(claim_context *ctx)
{
    part_of_example(ctx, "the three distances", witness_align("0000,10111", "1111,00000"));
    expect_distance(ctx, "0000", "1111", 8);
    expect_distance(ctx, "10111", "00000", 8);
    expect_distance(ctx, "000010111", "111100000", 8);
}

static void test_example_sandwich(claim_context *ctx, const function_case *c)
{
    const unsigned optimum = compute_optimum(ctx, c);
    const unsigned lower = 1 + 2 * mutated(ctx, "the lower bound raised by 2 bits");
    const unsigned upper = 3 - 2 * mutated(ctx, "the upper bound lowered by 2 bits");
    EXPECT(ctx, true, lower <= optimum && optimum <= upper, "the optimum is %u", optimum);
    context_note(ctx, "the computed optimum is %u", optimum);
}

void check_example_sandwich(claim_context *ctx)
{
    context_part(ctx, "1 ≤ r ≤ 3", PRINTED_FIGURE, witness_bound("type2-length"));
    context_untested(ctx, "an error of 1 bit in either bound, as neither is met");
    for_each_function(ctx, EQUAL_BITS, test_example_sandwich, NULL);
}

void check_example_type1_fails(claim_context *ctx)
{
    part_of_example(ctx, "the three distances",
                    witness_at(witness_align("0000,101110", "1111,000000"), "weight", 4, 4));
    expect_distance(ctx, "0000", "1111", 8);
    expect_distance(ctx, "101110", "000000", 8);
    expect_distance(ctx, "0000101110", "1111000000", 8);
}

void check_example_vt(claim_context *ctx)
{
    part_matrix(ctx, FCIDC_MATRIX_TYPE2, FCIDC_OVER_VALUES, ONE_CASE("vt", 2, 1),
                (printed_figures){.entries = {{0, 6, 6}, {6, 0, 6}, {6, 6, 0}}});
    part_matrix(ctx, FCIDC_MATRIX_TYPE1, FCIDC_OVER_REPRESENTATIVES, ONE_CASE("vt", 2, 1),
                (printed_figures){.words = {"00", "10", "01"},
                                  .entries = {{0, 2, 2}, {2, 0, 2}, {2, 2, 0}}});
    part_of_example(ctx, "the code", witness_align("000111", "110100"));
    expect_distance(ctx, "000000", "000111", 6);
    expect_distance(ctx, "000000", "110100", 6);
    expect_distance(ctx, "000111", "110100", 6);
}

void check_example_runs(claim_context *ctx)
{
    part_of_example(ctx, "the number of runs", witness_command("encode 0100101 -f runs -k 7"));
    expect_runs(ctx, "0100101", 6);
}

void check_example_runs_matrices(claim_context *ctx)
{
    part_matrix(ctx, FCIDC_MATRIX_TYPE2, FCIDC_OVER_VALUES, ONE_CASE("runs", 4, 1),
                (printed_figures){
                    .entries = {{0, 10, 10, 8}, {10, 0, 10, 10}, {10, 10, 0, 10}, {8, 10, 10, 0}}});
    printed_figures type1 = {.words = {"0000", "0001", "0010", "0101"},
                             .entries = {{0, 2, 2, 0}, {2, 0, 2, 2}, {2, 2, 0, 2}, {2, 2, 2, 0}}};
    part_matrix(ctx, FCIDC_MATRIX_TYPE1, FCIDC_OVER_REPRESENTATIVES, ONE_CASE("runs", 4, 1), type1);
    context_repair(ctx, "entry (4, 1) must be 0, like entry (1, 4)",
                   witness_matrix(FCIDC_MATRIX_TYPE1, FCIDC_OVER_REPRESENTATIVES));
    type1.entries[3][0] = 0;
    for_each_function(ctx, ONE_CASE("runs", 4, 1), test_printed_matrix, &type1);
}

/* The values of maxrun are 1 … k, in that order. */
static unsigned longest_run(const function_case *c, const char *word)
{
    return fcidc_function_values(c->function)[word_from(word).bits] + 1;
}

static void test_example_maxrun(claim_context *ctx, const function_case *c)
{
    expect_figure(ctx, "the longest run", c->detail, longest_run(c, c->detail), 4);
}

void check_example_maxrun(claim_context *ctx)
{
    context_part(ctx, "the longest run", PRINTED_FIGURE,
                 witness_command("encode 0000101 -f maxrun -k 7"));
    for_each_function(ctx, ONE_CASE("maxrun", 7, 0), test_example_maxrun, "0000101");
}

static void test_example_maxrun_tight(claim_context *ctx, const function_case *c)
{
    static const char *const words[] = {"00000", "00001", "00010", "00100", "01010"};
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        for (size_t j = 0; j < i; j++) {
            expect_distance(
                ctx, words[i], words[j],
                formula_maxrun_distance(longest_run(c, words[i]), longest_run(c, words[j])));
        }
    }
}

void check_example_maxrun_tight(claim_context *ctx)
{
    context_part(ctx, "all ten distances", PRINTED_FIGURE,
                 witness_matrix(FCIDC_MATRIX_DISTANCE, FCIDC_OVER_VALUES));
    for_each_function(ctx, ONE_CASE("maxrun", 5, 0), test_example_maxrun_tight, NULL);
}

static void test_printed_estimates(claim_context *ctx, const function_case *c)
{
    expect_printed(ctx, c, compute_estimates(ctx, c, ESTIMATE_BY_MAXRUN), c->detail);
}

void check_example_maxrun_matrices(claim_context *ctx)
{
    context_part(ctx, "matrix of Lemma 6.6", OFF_DIAGONAL,
                 witness_matrix(FCIDC_MATRIX_TYPE2, FCIDC_OVER_VALUES));
    for_each_function(
        ctx, ONE_CASE("maxrun", 4, 1), test_printed_estimates,
        &(printed_figures){
            .entries = {{0, 10, 10, 8}, {10, 0, 10, 10}, {10, 10, 0, 10}, {8, 10, 10, 0}}});
    part_matrix(
        ctx, FCIDC_MATRIX_TYPE1, FCIDC_OVER_REPRESENTATIVES, ONE_CASE("maxrun", 4, 1),
        (printed_figures){.words = {"0101", "0010", "0001", "0000"},
                          .entries = {{0, 2, 2, 0}, {2, 0, 2, 2}, {2, 2, 0, 2}, {0, 2, 2, 0}}});
}
