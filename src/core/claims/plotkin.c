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
            const unsigned distance = fcidc_distance(list->words[i], list->words[j]);
            found.sum += distance;
            found.least = MIN_OF(found.least, distance);
            found.hamming_sum += bits_count(list->words[i].bits ^ list->words[j].bits);
        }
    }
    return found;
}

static void expect_length(claim_context *ctx, const word_list *list, double bound)
{
    EXPECT(ctx, list->length >= bound, "%u words of %u bits, from %s on, beat the bound of %.2f",
           list->size, list->length, WORD(list->words[0]), bound);
}

static void test_hamming_plotkin(claim_context *ctx, const word_list *list)
{
    const uint64_t sum = distances_of(list).hamming_sum;
    expect_length(ctx, list, ratio_value(formula_plotkin(list->size, 2 * sum)));
}

void check_hamming_plotkin(claim_context *ctx)
{
    context_part(ctx, "the inequality", witness_nothing());
    for_each_list(ctx, 5, 4, test_hamming_plotkin);
}

static bool has_supersequence(const word_list *list, unsigned length)
{
    for (fcidc_word candidate = {0, length}; candidate.bits >> length == 0; candidate.bits++) {
        unsigned held = 0;
        while (held < list->size && fcidc_lcs(list->words[held], candidate) == list->length) {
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
    for (unsigned n = shortest; n <= shortest + SPARE_BITS; n++) {
        EXPECT(ctx, sum * n <= list->size * list->size * (n - list->length) * list->length,
               "%u words from %s on lie in a word of %u bits, but their distances add up to %u",
               list->size, WORD(list->words[0]), n, sum);
    }
}

void check_supersequence_sum(claim_context *ctx)
{
    context_part(ctx, "the inequality", witness_nothing());
    for_each_list(ctx, 4, 4, test_supersequence_sum);
}

static void test_supersequence_exists(claim_context *ctx, const word_list *list)
{
    const unsigned shortest = shortest_supersequence(list);
    EXPECT(ctx,
           list->length <= shortest && shortest <= list->size * list->length &&
               has_supersequence(list, shortest + SPARE_BITS),
           "%u words from %s on have a shortest supersequence of %u bits", list->size,
           WORD(list->words[0]), shortest);
}

void check_supersequence_exists(claim_context *ctx)
{
    context_part(ctx, "the range of lengths", witness_nothing());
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
    context_part(ctx, "the inequality, under its condition", witness_bound("supersequence"));
    for_each_list(ctx, 4, 4, test_supersequence_bound);
}

static void test_plotkin(claim_context *ctx, const word_list *list)
{
    expect_length(ctx, list, ratio_value(formula_plotkin(list->size, distances_of(list).sum)));
}

void check_plotkin(claim_context *ctx)
{
    context_part(ctx, "the inequality", witness_bound("plotkin-subset"));
    for_each_list(ctx, 5, 4, test_plotkin);
    part_bound(ctx, "as a bound on the optimum", witness_bound("plotkin-subset"), SAMPLE(5, 2));
}

static void test_plotkin_uniform(claim_context *ctx, const word_list *list)
{
    const unsigned distance = distances_of(list).least;
    expect_length(ctx, list, ratio_value(formula_plotkin_uniform(list->size, distance)));
}

void check_plotkin_uniform(claim_context *ctx)
{
    context_part(ctx, "the inequality", witness_command("length -M 3 -d 4"));
    for_each_list(ctx, 5, 4, test_plotkin_uniform);
    const double for_one_word = ratio_value(formula_plotkin_uniform(1, 4));
    const unsigned needed = compute_uniform_length(ctx, 1, 4, 0);
    if (for_one_word > needed) {
        context_note(ctx,
                     "M ≥ 2 is meant: for one word and d = 4 it gives %.0f, and %u bits suffice",
                     for_one_word, needed);
    }
    part_bound(ctx, "for a bijection", witness_bound("plotkin-classical"),
               ONLY("identity", 1, 5, 3));
}
