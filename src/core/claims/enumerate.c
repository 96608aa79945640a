#include "core/claims/enumerate.h"

#include "core/base/number.h"

#include <stdio.h>

/* The built-in functions, and some whose balls are narrow, gapped or trivial. */
static const char *const SAMPLE_FUNCTIONS[] = {
    "vt",         "runs",       "maxrun",   "weight",
    "parity",     "majority",   "identity", "runs % 3",
    "weight / 2", "maxrun > 2", "0",        "2 * (weight == 0) + (weight == k)",
};

enum { SAMPLED_MATRICES = 100, MAX_SAMPLED_SIZE = 8, MAX_SAMPLED_AT_LEAST = 4 };

static void state_range(claim_context *ctx, function_range range)
{
    char functions[48];
    char ks[24];
    char ts[24] = "";
    if (range.definition != NULL) {
        snprintf(functions, sizeof functions, "%s", range.definition);
    } else {
        snprintf(functions, sizeof functions, "%zu functions", COUNT_OF(SAMPLE_FUNCTIONS));
    }
    if (range.min_k == range.max_k) {
        snprintf(ks, sizeof ks, "k = %u", range.max_k);
    } else if (range.min_k > 1) {
        snprintf(ks, sizeof ks, "%u ≤ k ≤ %u", range.min_k, range.max_k);
    } else {
        snprintf(ks, sizeof ks, "k ≤ %u", range.max_k);
    }
    if (range.max_t > 0) {
        snprintf(ts, sizeof ts, ", t %s %u", range.max_t == MAX_OF(range.min_t, 1) ? "=" : "≤",
                 range.max_t);
    }
    context_range(ctx, "%s, %s%s", functions, ks, ts);
}

static void try_function(claim_context *ctx, const char *definition, unsigned k, unsigned t,
                         function_test *test, const void *detail)
{
    fcidc_function *function;
    if (!context_poll(ctx) ||
        !context_ok(ctx, fcidc_function_new_in(&fcidc_binary, definition, k, ctx->control,
                                               &function, ctx->error))) {
        return;
    }
    function_case c = {.function = function, .k = k, .t = t, .detail = detail};
    snprintf(c.name, sizeof c.name, "%s at k = %u, t = %u", definition, k, t);
    test(ctx, &c);
    fcidc_function_release(function);
    if (!ctx->finding->holds) {
        ctx->finding->exhibit = witness_at(ctx->finding->exhibit, definition, k, t);
    }
}

void for_each_function(claim_context *ctx, function_range range, function_test *test,
                       const void *detail)
{
    const bool sample = range.definition == NULL;
    const char *const *definitions = sample ? SAMPLE_FUNCTIONS : &range.definition;
    const size_t count = sample ? COUNT_OF(SAMPLE_FUNCTIONS) : 1;
    const unsigned min_t = MAX_OF(range.min_t, 1);
    state_range(ctx, range);
    if (!sample) {
        fcidc_exhibit *witness = &ctx->finding->exhibit;
        const unsigned k = MIN_OF(MAX_OF(witness->k, range.min_k), range.max_k);
        *witness = witness_at(*witness, range.definition, k, min_t);
    }
    for (unsigned k = range.min_k; k <= range.max_k; k++) {
        for (unsigned t = min_t; t <= MAX_OF(range.max_t, 1); t++) {
            for (size_t i = 0; i < count; i++) {
                try_function(ctx, definitions[i], k, t, test, detail);
            }
        }
    }
}

void for_each_word(claim_context *ctx, unsigned max_length, word_test *test)
{
    context_range(ctx, "all words of up to %u bits", max_length);
    for (unsigned n = 1; n <= max_length; n++) {
        for (uint64_t x = 0; x >> n == 0 && context_poll(ctx); x++) {
            test(ctx, (fcidc_word){x, n});
        }
    }
}

static void point_at_failure(claim_context *ctx, fcidc_word a, fcidc_word b, unsigned split)
{
    if (!ctx->finding->holds) {
        fcidc_exhibit *witness = &ctx->finding->exhibit;
        const unsigned t = witness->t;
        *witness = witness_align("", "");
        witness->t = t;
        witness->a = (fcidc_blocks){a, split};
        witness->b = (fcidc_blocks){b, split};
    }
}

static void try_splits(claim_context *ctx, fcidc_word a, fcidc_word b, split_test *test)
{
    for (unsigned k = 1; k < a.length && context_open(ctx); k++) {
        const unsigned r = a.length - k;
        const split_pair pair = {fcidc_word_slice_in(&fcidc_binary, a, 0, k),
                                 fcidc_word_slice_in(&fcidc_binary, b, 0, k),
                                 fcidc_word_slice_in(&fcidc_binary, a, k, r),
                                 fcidc_word_slice_in(&fcidc_binary, b, k, r),
                                 a,
                                 b};
        test(ctx, &pair);
        point_at_failure(ctx, a, b, k);
    }
}

/* Runs whichever test is not NULL. */
static void try_pairs(claim_context *ctx, unsigned max_length, pair_test *whole, split_test *split)
{
    for (unsigned n = 1; n <= max_length; n++) {
        for (fcidc_word a = {0, n}; a.bits >> n == 0 && context_poll(ctx); a.bits++) {
            for (fcidc_word b = a; b.bits >> n == 0 && context_open(ctx); b.bits++) {
                if (whole != NULL) {
                    whole(ctx, a, b);
                    point_at_failure(ctx, a, b, n);
                } else if (split != NULL) {
                    try_splits(ctx, a, b, split);
                }
            }
        }
    }
}

void for_each_pair(claim_context *ctx, unsigned max_length, pair_test *test)
{
    context_range(ctx, "all pairs of up to %u bits", max_length);
    try_pairs(ctx, max_length, test, NULL);
}

void for_each_split_pair(claim_context *ctx, unsigned max_length, split_test *test)
{
    context_range(ctx, "all pairs with k + r ≤ %u", max_length);
    try_pairs(ctx, max_length, NULL, test);
}

/* Completes the list from word `filled` on, in every ascending way. */
static void try_lists(claim_context *ctx, word_list *list, unsigned filled, list_test *test)
{
    if (filled == list->size) {
        test(ctx, list);
        return;
    }
    fcidc_word next = {filled > 0 ? list->words[filled - 1].bits : 0, list->length};
    for (; next.bits >> list->length == 0 && context_poll(ctx); next.bits++) {
        list->words[filled] = next;
        try_lists(ctx, list, filled + 1, test);
    }
}

void for_each_list(claim_context *ctx, unsigned max_size, unsigned max_length, list_test *test)
{
    context_range(ctx, "all lists of 2 to %u words of up to %u bits", max_size, max_length);
    for (unsigned size = 2; size <= max_size; size++) {
        for (unsigned length = 1; length <= max_length; length++) {
            word_list list = {.size = size, .length = length};
            try_lists(ctx, &list, 0, test);
        }
    }
}

void for_each_matrix(claim_context *ctx, unsigned max_size, unsigned max_entry, matrix_test *test)
{
    context_range(ctx, "%d seeded matrices, M ≤ %u, even entries ≤ %u, K ≤ %d", SAMPLED_MATRICES,
                  max_size, max_entry, MAX_SAMPLED_AT_LEAST);
    fcidc_random random = {1};
    for (unsigned i = 0; i < SAMPLED_MATRICES && context_poll(ctx); i++) {
        const size_t size = 2 + i * (max_size - 1) / SAMPLED_MATRICES;
        uint8_t entries[MAX_SAMPLED_SIZE * MAX_SAMPLED_SIZE] = {0};
        for (size_t row = 0; row < size; row++) {
            for (size_t column = 0; column < row; column++) {
                entries[row * size + column] = entries[column * size + row] =
                    (uint8_t)(2 * fcidc_random_below(&random, max_entry / 2 + 1));
            }
        }
        fcidc_matrix *matrix;
        if (context_ok(ctx, fcidc_matrix_from_entries_in(&fcidc_binary, size, entries, NULL,
                                                         &matrix, ctx->error))) {
            test(ctx, matrix, i % (MAX_SAMPLED_AT_LEAST + 1));
            fcidc_matrix_release(matrix);
        }
    }
}
