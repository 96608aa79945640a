/* The Plotkin-like bounds. The hardest matrix that a list of words meets is the matrix of its own
 * distances, so trying every list tries every matrix that has a code of that size. */
#include "core/base/number.h"
#include "core/bounds/formulas.h"
#include "core/claims/checks.h"
#include "core/claims/parts.h"
#include "core/metric/bits.h"

#include <limits.h>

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
            const unsigned distance =
                fcidc_distance_in(&fcidc_binary, list->words[i], list->words[j]);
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
    part_bound(ctx, "as a bound on the optimum", witness_bound("plotkin-subset"), SAMPLE(5, 2), 1);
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
               ONLY("identity", 1, 5, 3), 1);
}
