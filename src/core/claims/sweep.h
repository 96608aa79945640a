/* Running a test over a range of cases, smallest first, until one fails. Each sweep states its
 * range in the present part and points the exhibit at a case that fails. */
#ifndef CORE_CLAIMS_SWEEP_H
#define CORE_CLAIMS_SWEEP_H

#include "core/claims/exhibit.h"
#include "core/claims/inquiry.h"

typedef struct {
    const char *definition; /* NULL for the sample of functions in sweep.c */
    unsigned min_k, max_k, max_t;
    unsigned min_t; /* 0 means 1 */
} function_range;

#define SAMPLE(most_k, most_t) ((function_range){.min_k = 1, .max_k = (most_k), .max_t = (most_t)})
#define ONLY(name, least_k, most_k, most_t)                                                        \
    ((function_range){                                                                             \
        .definition = (name), .min_k = (least_k), .max_k = (most_k), .max_t = (most_t)})
#define JUST(name, k, t) ((function_range){(name), (k), (k), (t), (t)})

typedef struct {
    const fcidc_function *function;
    unsigned k, t;
    char name[96]; /* such as "runs at k = 4, t = 1" */
} function_case;

/* `detail` is whatever the sweep was given. */
typedef void function_test(inquiry *q, const function_case *c, const void *detail);

/* With max_t = 0, t plays no part and is 1. */
void sweep_functions(inquiry *q, function_range range, function_test *test, const void *detail);

typedef void word_test(inquiry *q, fcidc_word x);
void sweep_words(inquiry *q, unsigned max_length, word_test *test);

/* Unordered pairs of one length, equal words included. */
typedef void pair_test(inquiry *q, fcidc_word x, fcidc_word y);
void sweep_pairs(inquiry *q, unsigned max_length, pair_test *test);

/* A pair of words cut in two at the same place. */
typedef struct {
    fcidc_word x, y; /* the messages */
    fcidc_word p, q; /* the redundancies */
    fcidc_word xp, yq;
} split_pair;

typedef void split_test(inquiry *q, const split_pair *pair);
void sweep_split_pairs(inquiry *q, unsigned max_length, split_test *test);

enum { MAX_LISTED = 5 };

typedef struct {
    unsigned size, length;
    fcidc_word words[MAX_LISTED];
} word_list;

/* Lists of 2 to max_size words of one length, in which words may repeat. */
typedef void list_test(inquiry *q, const word_list *list);
void sweep_lists(inquiry *q, unsigned max_size, unsigned max_length, list_test *test);

/* A seeded sample of matrices of requirements with even entries. */
typedef void matrix_test(inquiry *q, const fcidc_matrix *matrix, unsigned at_least);
void sweep_matrices(inquiry *q, unsigned max_size, unsigned max_entry, matrix_test *test);

#endif
