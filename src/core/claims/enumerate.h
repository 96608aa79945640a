/* Running a test over a range of cases, smallest first, until one fails. Each for_each function
 * records its range in the current part of the check, and points the part's witness at a case
 * that fails. */
#ifndef CORE_CLAIMS_ENUMERATE_H
#define CORE_CLAIMS_ENUMERATE_H

#include "core/claims/claim_context.h"

typedef struct {
    const char *definition; /* NULL for the sample of functions in enumerate.c */
    unsigned min_k, max_k, max_t;
    unsigned min_t; /* 0 means 1 */
} function_range;

/* The ranges: the sample of functions up to some k and t; one function likewise; and one function
 * at one k and t. */
#define MANY_FUNCTIONS(most_k, most_t)                                                             \
    ((function_range){.min_k = 1, .max_k = (most_k), .max_t = (most_t)})
#define ONE_FUNCTION(name, least_k, most_k, most_t)                                                \
    ((function_range){                                                                             \
        .definition = (name), .min_k = (least_k), .max_k = (most_k), .max_t = (most_t)})
#define ONE_CASE(name, k, t) ((function_range){(name), (k), (k), (t), (t)})

typedef struct {
    const fcidc_function *function;
    unsigned k, t;
    char name[96];      /* such as "runs at k = 4, t = 1" */
    const void *detail; /* whatever for_each_function() was given for the test */
} function_case;

typedef void function_test(claim_context *ctx, const function_case *c);

/* With max_t = 0, t plays no part and is 1. */
void for_each_function(claim_context *ctx, function_range range, function_test *test,
                       const void *detail);

typedef void word_test(claim_context *ctx, fcidc_word x);
void for_each_word(claim_context *ctx, unsigned max_length, word_test *test);

/* Unordered pairs of one length, equal words included. */
typedef void pair_test(claim_context *ctx, fcidc_word x, fcidc_word y);
void for_each_pair(claim_context *ctx, unsigned max_length, pair_test *test);

/* A pair of words cut in two at the same place. */
typedef struct {
    fcidc_word x, y; /* the messages */
    fcidc_word p, q; /* the redundancies */
    fcidc_word xp, yq;
} split_pair;

typedef void split_test(claim_context *ctx, const split_pair *pair);
void for_each_split_pair(claim_context *ctx, unsigned max_length, split_test *test);

enum { MAX_LISTED = 5 };

typedef struct {
    unsigned size, length;
    fcidc_word words[MAX_LISTED];
} word_list;

/* Lists of 2 to max_size words of one length, in which words may repeat. */
typedef void list_test(claim_context *ctx, const word_list *list);
void for_each_list(claim_context *ctx, unsigned max_size, unsigned max_length, list_test *test);

/* A seeded sample of matrices of requirements with even entries. */
typedef void matrix_test(claim_context *ctx, const fcidc_matrix *matrix, unsigned at_least);
void for_each_matrix(claim_context *ctx, unsigned max_size, unsigned max_entry, matrix_test *test);

#endif
