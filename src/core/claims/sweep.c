#include "core/claims/sweep.h"

#include "core/base/number.h"

#include <stdio.h>

/* The built-in functions, and some whose balls are narrow, gapped or trivial. */
static const char *const SAMPLE_FUNCTIONS[] = {
    "vt",         "runs",       "maxrun",   "weight",
    "parity",     "majority",   "identity", "runs % 3",
    "weight / 2", "maxrun > 2", "0",        "2 * (weight == 0) + (weight == k)",
};

enum { SAMPLED_MATRICES = 100, MAX_SAMPLED_SIZE = 8, MAX_SAMPLED_AT_LEAST = 4 };

static void state_range(inquiry *q, function_range range)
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
    inquiry_range(q, "%s, %s%s", functions, ks, ts);
}

static void try_function(inquiry *q, const char *definition, unsigned k, unsigned t,
                         function_test *test, const void *detail)
{
    fcidc_function *function;
    if (!inquiry_poll(q) ||
        !inquiry_ok(q, fcidc_function_new(definition, k, q->control, &function, q->error))) {
        return;
    }
    function_case c = {.function = function, .k = k, .t = t};
    snprintf(c.name, sizeof c.name, "%s at k = %u, t = %u", definition, k, t);
    test(q, &c, detail);
    fcidc_function_release(function);
    if (!q->finding->holds) {
        q->finding->exhibit = exhibit_at(q->finding->exhibit, definition, k, t);
    }
}

void sweep_functions(inquiry *q, function_range range, function_test *test, const void *detail)
{
    const bool sample = range.definition == NULL;
    const char *const *definitions = sample ? SAMPLE_FUNCTIONS : &range.definition;
    const size_t count = sample ? COUNT_OF(SAMPLE_FUNCTIONS) : 1;
    const unsigned min_t = MAX_OF(range.min_t, 1);
    state_range(q, range);
    if (!sample) {
        fcidc_exhibit *exhibit = &q->finding->exhibit;
        const unsigned k = MIN_OF(MAX_OF(exhibit->k, range.min_k), range.max_k);
        *exhibit = exhibit_at(*exhibit, range.definition, k, min_t);
    }
    for (unsigned k = range.min_k; k <= range.max_k; k++) {
        for (unsigned t = min_t; t <= MAX_OF(range.max_t, 1); t++) {
            for (size_t i = 0; i < count; i++) {
                try_function(q, definitions[i], k, t, test, detail);
            }
        }
    }
}

void sweep_words(inquiry *q, unsigned max_length, word_test *test)
{
    inquiry_range(q, "all words of up to %u bits", max_length);
    for (unsigned n = 1; n <= max_length; n++) {
        for (uint64_t x = 0; x >> n == 0 && inquiry_poll(q); x++) {
            test(q, (fcidc_word){x, n});
        }
    }
}

static void point_at_failure(inquiry *q, fcidc_word a, fcidc_word b, unsigned split)
{
    if (!q->finding->holds) {
        fcidc_exhibit *exhibit = &q->finding->exhibit;
        *exhibit = exhibit_align("", "");
        exhibit->a = (fcidc_blocks){a, split};
        exhibit->b = (fcidc_blocks){b, split};
    }
}

static void try_splits(inquiry *q, fcidc_word a, fcidc_word b, split_test *test)
{
    for (unsigned k = 1; k < a.length && inquiry_open(q); k++) {
        const unsigned r = a.length - k;
        const split_pair pair = {fcidc_word_slice(a, 0, k),
                                 fcidc_word_slice(b, 0, k),
                                 fcidc_word_slice(a, k, r),
                                 fcidc_word_slice(b, k, r),
                                 a,
                                 b};
        test(q, &pair);
        point_at_failure(q, a, b, k);
    }
}

/* Runs whichever test is not NULL. */
static void try_pairs(inquiry *q, unsigned max_length, pair_test *whole, split_test *split)
{
    for (unsigned n = 1; n <= max_length; n++) {
        for (fcidc_word a = {0, n}; a.bits >> n == 0 && inquiry_poll(q); a.bits++) {
            for (fcidc_word b = a; b.bits >> n == 0 && inquiry_open(q); b.bits++) {
                if (whole != NULL) {
                    whole(q, a, b);
                    point_at_failure(q, a, b, n);
                } else if (split != NULL) {
                    try_splits(q, a, b, split);
                }
            }
        }
    }
}

void sweep_pairs(inquiry *q, unsigned max_length, pair_test *test)
{
    inquiry_range(q, "all pairs of up to %u bits", max_length);
    try_pairs(q, max_length, test, NULL);
}

void sweep_split_pairs(inquiry *q, unsigned max_length, split_test *test)
{
    inquiry_range(q, "all pairs with k + r ≤ %u", max_length);
    try_pairs(q, max_length, NULL, test);
}

/* Completes the list from word `filled` on, in every ascending way. */
static void try_lists(inquiry *q, word_list *list, unsigned filled, list_test *test)
{
    if (filled == list->size) {
        test(q, list);
        return;
    }
    fcidc_word next = {filled > 0 ? list->words[filled - 1].bits : 0, list->length};
    for (; next.bits >> list->length == 0 && inquiry_poll(q); next.bits++) {
        list->words[filled] = next;
        try_lists(q, list, filled + 1, test);
    }
}

void sweep_lists(inquiry *q, unsigned max_size, unsigned max_length, list_test *test)
{
    inquiry_range(q, "all lists of 2 to %u words of up to %u bits", max_size, max_length);
    for (unsigned size = 2; size <= max_size; size++) {
        for (unsigned length = 1; length <= max_length; length++) {
            word_list list = {.size = size, .length = length};
            try_lists(q, &list, 0, test);
        }
    }
}

void sweep_matrices(inquiry *q, unsigned max_size, unsigned max_entry, matrix_test *test)
{
    inquiry_range(q, "%d seeded matrices, M ≤ %u, even entries ≤ %u, K ≤ %d", SAMPLED_MATRICES,
                  max_size, max_entry, MAX_SAMPLED_AT_LEAST);
    fcidc_random random = {1};
    for (unsigned i = 0; i < SAMPLED_MATRICES && inquiry_poll(q); i++) {
        const size_t size = 2 + i * (max_size - 1) / SAMPLED_MATRICES;
        uint8_t entries[MAX_SAMPLED_SIZE * MAX_SAMPLED_SIZE] = {0};
        for (size_t row = 0; row < size; row++) {
            for (size_t column = 0; column < row; column++) {
                entries[row * size + column] = entries[column * size + row] =
                    (uint8_t)(2 * fcidc_random_below(&random, max_entry / 2 + 1));
            }
        }
        fcidc_matrix *matrix;
        if (inquiry_ok(q, fcidc_matrix_from_entries(size, entries, NULL, &matrix, q->error))) {
            test(q, matrix, i % (MAX_SAMPLED_AT_LEAST + 1));
            fcidc_matrix_release(matrix);
        }
    }
}
