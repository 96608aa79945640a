/* Statements about N⁽¹⁾ and N⁽²⁾, the least lengths of words that meet a matrix of requirements. */
#include <fcidc/greedy.h>

#include "core/base/number.h"
#include "core/bounds/ball_counting.h"
#include "core/bounds/formulas.h"
#include "core/claims/parts.h"
#include "core/claims/statements.h"
#include "core/metric/bits.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>

/* The Plotkin-like bounds. The hardest matrix that a list of words meets is the matrix of its own
 * distances, so trying every list tries every matrix that has a code of that size. */

/* Supersequences are tried up to this much longer than the shortest. */
enum { SPARE_BITS = 2 };

typedef struct {
    unsigned sum, hamming_sum, least;
} pair_distances;

static pair_distances distances_of(const word_list *list)
{
    pair_distances found = {.least = UINT_MAX};
    for (unsigned i = 0; i < list->size; i++) {
        for (unsigned j = 0; j < i; j++) {
            const unsigned distance = binary_distance(list->words[i], list->words[j]);
            found.sum += distance;
            found.least = MIN_OF(found.least, distance);
            found.hamming_sum += bits_count(list->words[i].bits ^ list->words[j].bits);
        }
    }
    return found;
}

#define RULES_OUT "the bound rules out the next shorter length"

static void expect_length(claim_context *ctx, const word_list *list, double bound)
{
    const unsigned raised =
        mutated(ctx, list->size % 2 == 0 ? "1 bit more for even M" : "1 bit more for odd M");
    EXPECT(ctx, list->length > 1 && bound > list->length - 1, list->length >= bound + raised,
           "%u words of %u bits, from %s on, beat the bound of %.2f", list->size, list->length,
           WORD(list->words[0]), bound);
}

#define UNDEFINED_FOR_ONE_WORD "at M = 1 the formula is undefined"

static void test_hamming_plotkin(claim_context *ctx, const word_list *list)
{
    const uint64_t sum = distances_of(list).hamming_sum;
    expect_length(ctx, list, ratio_value(formula_plotkin(list->size, 2 * sum)));
}

void check_hamming_plotkin(claim_context *ctx)
{
    context_part(ctx, "the inequality", RULES_OUT, witness_nothing());
    for_each_list(ctx, 5, 4, test_hamming_plotkin);
    context_note(ctx, UNDEFINED_FOR_ONE_WORD);
}

static bool has_supersequence(const word_list *list, unsigned length)
{
    for (fcidc_word candidate = {0, length}; candidate.bits >> length == 0; candidate.bits++) {
        unsigned held = 0;
        while (held < list->size &&
               fcidc_lcs_in(&fcidc_binary, list->words[held], candidate) == list->length) {
            held++;
        }
        if (held == list->size) {
            return true;
        }
    }
    return false;
}

static unsigned shortest_supersequence(const word_list *list)
{
    unsigned length = 0;
    while (!has_supersequence(list, length)) {
        length++;
    }
    return length;
}

static void test_supersequence_sum(claim_context *ctx, const word_list *list)
{
    const unsigned sum = distances_of(list).sum;
    const unsigned shortest = shortest_supersequence(list);
    const unsigned factor = list->size * (list->size - mutated(ctx, "M² replaced by M(M − 1)"));
    const unsigned greatest_sum = list->size * (list->size - 1) * list->length;
    for (unsigned n = shortest; n <= shortest + SPARE_BITS; n++) {
        const unsigned numerator = factor * (n - list->length) * list->length;
        EXPECT(ctx, sum > 0 && numerator < greatest_sum * n, sum * n <= numerator,
               "%u words from %s on lie in a word of %u bits, but their distances add up to %u",
               list->size, WORD(list->words[0]), n, sum);
    }
}

void check_supersequence_sum(claim_context *ctx)
{
    context_part(ctx, "the inequality", "the words differ, and the bound is below 2n for each pair",
                 witness_nothing());
    for_each_list(ctx, 4, 4, test_supersequence_sum);
}

static void test_supersequence_exists(claim_context *ctx, const word_list *list)
{
    const unsigned shortest = shortest_supersequence(list);
    const unsigned longest = list->size * list->length;
    EXPECT(ctx, shortest == list->length || shortest == longest,
           list->length + mutated(ctx, "at least n + 1 bits") <= shortest &&
               shortest + mutated(ctx, "at most Mn − 1 bits") <= longest &&
               has_supersequence(list, shortest + SPARE_BITS),
           "%u words from %s on have a shortest supersequence of %u bits", list->size,
           WORD(list->words[0]), shortest);
}

void check_supersequence_exists(claim_context *ctx)
{
    context_part(ctx, "the range of lengths", "an end of the range is met", witness_nothing());
    for_each_list(ctx, 4, 4, test_supersequence_exists);
}

static void test_supersequence_bound(claim_context *ctx, const word_list *list)
{
    const unsigned sum = distances_of(list).sum;
    const unsigned shortest = shortest_supersequence(list);
    const unsigned admitted = formula_least_supersequence(list->size, sum);
    const unsigned first = MAX_OF(shortest, admitted);
    for (unsigned n = first; n <= first + SPARE_BITS; n++) {
        expect_length(ctx, list, formula_supersequence(list->size, sum, n));
    }
}

void check_supersequence_bound(claim_context *ctx)
{
    context_part(ctx, "the inequality, under its condition", RULES_OUT,
                 witness_bound("supersequence"));
    for_each_list(ctx, 4, 4, test_supersequence_bound);
}

static void test_plotkin(claim_context *ctx, const word_list *list)
{
    expect_length(ctx, list, ratio_value(formula_plotkin(list->size, distances_of(list).sum)));
}

void check_plotkin(claim_context *ctx)
{
    context_part(ctx, "the inequality", RULES_OUT, witness_bound("plotkin-subset"));
    for_each_list(ctx, 5, 4, test_plotkin);
    context_note(ctx, UNDEFINED_FOR_ONE_WORD);
    part_bound(ctx, "as a bound on the optimum", witness_bound("plotkin-subset"),
               MANY_FUNCTIONS(5, 2), 1);
}

static void test_plotkin_uniform(claim_context *ctx, const word_list *list)
{
    const unsigned distance = distances_of(list).least;
    expect_length(ctx, list, ratio_value(formula_plotkin_uniform(list->size, distance)));
}

void check_plotkin_uniform(claim_context *ctx)
{
    context_part(ctx, "the inequality", RULES_OUT, witness_command("length -M 3 -d 4"));
    for_each_list(ctx, 5, 4, test_plotkin_uniform);
    context_note(ctx, "M = 1 is left out: one word has no distance, and Lemma 3.34, of which this "
                      "is a case, is undefined there");
    part_bound(ctx, "for a bijection", witness_bound("plotkin-classical"),
               ONE_FUNCTION("identity", 1, 5, 3), 1);
}

/* Upper bounds on N⁽¹⁾ and N⁽²⁾: Lemma 3.37 to Cor. 3.41. */

static bool words_meet(const fcidc_frame *frame, const fcidc_matrix *matrix)
{
    bool met = fcidc_frame_state(frame).complete;
    for (size_t row = 1; met && row < fcidc_matrix_size(matrix); row++) {
        for (size_t column = 0; met && column < row; column++) {
            met = (int)binary_distance(fcidc_frame_word(frame, row),
                                       fcidc_frame_word(frame, column)) >=
                  fcidc_matrix_entry(matrix, row, column);
        }
    }
    return met;
}

/* The lemma promises more than a code: that first fit cannot get stuck at this length. */
static void expect_first_fit(claim_context *ctx, const fcidc_matrix *matrix, unsigned length,
                             bool nontrivial)
{
    const fcidc_recipe recipe = {.t = 1, .fixed_length = true, .r = length};
    fcidc_greedy *greedy = NULL;
    fcidc_frame *frame = NULL;
    if (ATTEMPT(ctx, fcidc_greedy_for_matrix(matrix, 0, &recipe, &greedy, ctx->error)) &&
        ATTEMPT(ctx, fcidc_greedy_go_to_step(greedy, UINT64_MAX, ctx->control, ctx->error)) &&
        ATTEMPT(ctx, fcidc_greedy_frame(greedy, &frame, ctx->error))) {
        EXPECT(ctx, nontrivial, words_meet(frame, matrix),
               "the greedy does not find %zu words of %u bits", fcidc_matrix_size(matrix), length);
    }
    fcidc_frame_release(frame);
    fcidc_greedy_free(greedy);
}

#define SOME_ENTRY_ABOVE_2 "an entry exceeds 2, so that a ball is more than its centre"

static void test_counting(claim_context *ctx, const fcidc_matrix *matrix, unsigned at_least)
{
    fcidc_matrix *counted =
        compute_shifted(ctx, matrix, -2 * (int)mutated(ctx, "balls of radius I − 4"));
    matrix_profile profile;
    if (ATTEMPT(ctx, profile_matrix(counted, ctx->control, &profile, ctx->error))) {
        expect_first_fit(ctx, matrix,
                         count_rows(&fcidc_binary, profile.rows, profile.size, at_least).length,
                         profile.largest > 2);
        free(profile.rows);
    }
    fcidc_matrix_release(counted);
}

/* Distances are even, so a ball of odd radius I − 2 is that of I − 3: as printed, an odd entry
 * counts as the even one below it. */
static void expect_any_entries(claim_context *ctx)
{
    const unsigned max_size = 4;
    const unsigned max_entry = 6;
    const unsigned lowered = 2 * mutated(ctx, "balls of radius I − 4");
    context_range(ctx, "M ≤ %u, all entries equal, from 2 to %u", max_size, max_entry);
    for (unsigned size = 2; size <= max_size; size++) {
        for (unsigned entry = 2; entry <= max_entry && context_poll(ctx); entry++) {
            const unsigned even = ctx->repaired ? entry + entry % 2 : entry - entry % 2;
            const unsigned counted = count_uniform(&fcidc_binary, size, even - lowered, 1).length;
            const unsigned needed = compute_uniform_length(ctx, size, entry, 1);
            context_command(ctx, "fcidc length -M %u -d %u", size, entry);
            EXPECT(ctx, entry > 2, counted >= needed,
                   "for %u words %u apart it gives %u, and %u bits are needed", size, entry,
                   counted, needed);
        }
    }
}

void check_counting(claim_context *ctx)
{
    context_part(ctx, "the bound, for any entries", SOME_ENTRY_ABOVE_2, witness_nothing());
    expect_any_entries(ctx);
    context_repair(ctx, "odd entries must be rounded up first", witness_nothing());
    expect_any_entries(ctx);
    context_part(ctx, "the greedy succeeds at that length", SOME_ENTRY_ABOVE_2,
                 witness_build(FCIDC_GREEDY_VALUES));
    for_each_matrix(ctx, 8, 6, test_counting);
}

static void test_classical_length(claim_context *ctx, const function_case *c)
{
    const unsigned length = compute_uniform_length(ctx, (size_t)1 << c->k, 2 * c->t + 2, 0);
    const unsigned optimum = compute_optimum(ctx, c);
    EXPECT(ctx, length > c->k + c->t,
           c->k + optimum >= length + mutated(ctx, "the bound raised by 1 bit"),
           "for %s the optimum is %u, and N⁽¹⁾ is %u", c->name, optimum, length);
}

void check_classical_counting(claim_context *ctx)
{
    const unsigned max_size = 16;
    const unsigned max_distance = 6;
    context_part(ctx, "the bound on N⁽¹⁾(M, d)", "M ≥ 2 and d ≥ 4",
                 witness_bound("count-classical"));
    context_untested(ctx,
                     "the asymptotic form 2t·log₂ k + O(1), which no finite range can contradict");
    const unsigned lowered = 2 * mutated(ctx, "balls of radius d − 4");
    context_range(ctx, "M ≤ %u, d ≤ %u", max_size, max_distance);
    for (unsigned size = 1; size <= max_size; size++) {
        for (unsigned distance = 2; distance <= max_distance && context_poll(ctx); distance += 2) {
            fcidc_matrix *matrix = compute_uniform(ctx, size, distance);
            expect_first_fit(ctx, matrix,
                             count_uniform(&fcidc_binary, size, distance - lowered, 0).length,
                             size >= 2 && distance >= 4);
            fcidc_matrix_release(matrix);
        }
    }
    part_bound(ctx, "r = N⁽¹⁾(2ᵏ, 2t + 2) − k", witness_bound("classical-equality"),
               ONE_FUNCTION("identity", 1, 4, 1), 1);
    context_note(ctx, "only ≥ holds, since a shortest code need not be systematic");
    context_part(ctx, "the same with ≥", "the bound exceeds t", witness_bound("classical-length"));
    for_each_function(ctx, ONE_FUNCTION("identity", 1, 3, 1), test_classical_length, NULL);
}

/* Thm. 3.39 for two words. */
static void expect_type2_length(claim_context *ctx, unsigned distance, unsigned at_least,
                                unsigned needed)
{
    const double printed = ceil(formula_type2_length(2, distance, at_least));
    context_command(ctx, "fcidc length -M 2 -d %u --at-least %u", distance, at_least);
    EXPECT(ctx, needed > 2, printed >= needed,
           "for M = 2, d = %u, K = %u it gives %.0f, and %u bits are needed", distance, at_least,
           printed, needed);
}

void check_type2_closed_form(claim_context *ctx)
{
    const unsigned max_distance = 16;
    const unsigned max_at_least = 20;
    context_part(ctx, "as d grows", "more than 2 bits are needed",
                 witness_at(witness_bound("type2-closed-form"), "parity", 2, 4));
    context_range(ctx, "M = 2, 4 ≤ d ≤ %u, K = 2", max_distance);
    for (unsigned distance = 4; distance <= max_distance && context_poll(ctx); distance += 2) {
        /* At k = 2, the bound for a function of two values is the case d = 2t + 4. */
        ctx->finding->exhibit.t = distance > 4 ? distance / 2 - 2 : 1;
        expect_type2_length(ctx, distance, 2, compute_uniform_length(ctx, 2, distance, 2));
    }
    context_note(ctx, "the proof uses ln r ≥ ln K in the wrong direction; use Lemma 3.37");

    context_part(ctx, "as K grows", "more than 2 bits are needed", witness_nothing());
    context_range(ctx, "M = 2, d = 4, 2 ≤ K ≤ %u", max_at_least);
    for (unsigned at_least = 2; at_least <= max_at_least && context_poll(ctx); at_least++) {
        /* 0…0 and 1…1 are far enough apart, so N⁽²⁾ is K. */
        expect_type2_length(ctx, 4, at_least, at_least);
    }
}

/* Cor. 3.38 for 2^bits words, with balls as large as Lemma 2.12 allows. Both sides of
 * n > bits + log₂ B(n) grow with n, so iterating from below reaches the least n. */
static unsigned length_by_counting(unsigned bits, unsigned t)
{
    unsigned length = 0;
    for (unsigned next = t; next > length;) {
        length = next;
        next = bits + (unsigned)log2(formula_ball_by_runs(length, length, t)) + 1;
    }
    return length;
}

/* The first term is the larger only for very many words: from about 2⁴³⁰ at d = 34. */
void check_type1_closed_form(claim_context *ctx)
{
    const unsigned max_bits = 2048;
    const unsigned max_distance = 2 * FCIDC_MAX_T + 2;
    context_part(ctx, "as stated", "the first term is the larger",
                 witness_bound("type1-closed-form"));
    context_range(ctx, "M = 2, 4, 16 … 2^%u, 4 ≤ d ≤ %u, by Lemmas 2.12 and 3.37", max_bits,
                  max_distance);
    const unsigned coefficient = 2 - mutated(ctx, "2·ln M replaced by ln M");
    const bool dropped = mutated(ctx, "the first term set to 0 for d > 4");
    for (unsigned bits = 1; bits <= max_bits; bits *= 2) {
        for (unsigned distance = 4; distance <= max_distance && context_poll(ctx); distance += 2) {
            const maximum for_one_word = formula_type1_length(1, distance);
            const double first = for_one_word.first + coefficient * bits;
            const double printed = fmax(dropped && distance > 4 ? 0 : first, for_one_word.second);
            const unsigned counted = length_by_counting(bits, distance / 2 - 1);
            EXPECT(ctx, first > for_one_word.second, counted <= printed,
                   "for M = 2^%u, d = %u it gives %.2f, and counting %u", bits, distance, printed,
                   counted);
        }
    }
    context_untested(
        ctx, "the second term, which is far above every length that can be computed exactly");
    context_note(ctx, "the proof ends with 2(d − 2)·ln 8 where the statement has (d − 2)·ln 8; the "
                      "stronger, stated form is the one checked. It is undefined at d = 2");
}

static void test_largest_entry(claim_context *ctx, const fcidc_matrix *matrix, unsigned at_least)
{
    matrix_profile profile;
    if (ATTEMPT(ctx, profile_matrix(matrix, ctx->control, &profile, ctx->error))) {
        free(profile.rows);
        const unsigned own = compute_length(ctx, matrix, at_least);
        const unsigned lowered = 2 * mutated(ctx, "the largest entry lowered by 2");
        const unsigned uniform = compute_uniform_length(
            ctx, profile.size, MAX_OF(profile.largest, lowered) - lowered, at_least);
        EXPECT(ctx, !profile.uniform && own > at_least, own <= uniform,
               "a matrix of %zu rows needs %u bits, and the uniform one %u", profile.size, own,
               uniform);
    }
}

void check_largest_entry(claim_context *ctx)
{
    context_part(ctx, "the inequality", "the entries differ, and more than K bits are needed",
                 witness_bound("largest-entry"));
    for_each_matrix(ctx, 4, 6, test_largest_entry);
}
