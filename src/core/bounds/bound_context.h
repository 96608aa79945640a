/* The evaluation of one bound: what its evaluator is given, the results that several bounds
 * share, and the ways in which it can answer. */
#ifndef CORE_BOUNDS_BOUND_CONTEXT_H
#define CORE_BOUNDS_BOUND_CONTEXT_H

#include <fcidc/bounds.h>
#include <fcidc/rule.h>
#include <fcidc/search.h>

#include "core/base/error.h"
#include "core/bounds/bound_matrices.h"
#include "core/bounds/formulas.h"

enum { MAX_SEARCHES = 24, MAX_SEARCHED_ROWS = 256 };

typedef struct {
    fcidc_matrix *matrix;
    unsigned at_least;
    fcidc_interval interval;
} finished_search;

/* What several bounds need, computed when the first one asks. */
typedef struct {
    bool has_subsets, has_triple, has_locality;
    chosen_subsets subsets;
    close_triple triple;
    fcidc_locality locality;
    fcidc_matrix *value_matrix;
    fcidc_rule *rule;
    size_t search_count;
    finished_search searches[MAX_SEARCHES];
} shared_work;

typedef struct {
    const fcidc_function *function; /* may be NULL, but only for a row with `any_k` */
    const char *definition;         /* NULL for a table */
    const fcidc_alphabet *alphabet;
    fcidc_function_kind kind;
    unsigned k, t;
    unsigned needed; /* the distance between codewords of different values */
    uint32_t values; /* how many the function takes: E in the paper */
    bool quick;      /* no searches, and lower limits on sizes */
    shared_work *shared;
    const fcidc_control *control;
    fcidc_error *error;
    fcidc_bound *bound; /* gets the answer */
} bound_context;

/* The context of an evaluation, for one call. It has no `bound` yet. */
bound_context bounds_context(const fcidc_bounds *bounds, const fcidc_control *control,
                             fcidc_error *error);

/* Evaluates one bound. It returns through bound_give() or one of its kin if the bound applies,
 * BOUND_UNMET if a hypothesis fails, or BOUND_SKIP if it would cost too much. Any other status
 * is a failure. */
typedef fcidc_status bound_evaluator(const bound_context *context);

/* The bound applies and has this value. The text shows the calculation. */
fcidc_status bound_give(const bound_context *context, double value, const char *format, ...)
    PRINTF_LIKE(3, 4);
/* The same for a lower bound of fraction − `less`, whose ceiling is taken in integers. */
fcidc_status bound_give_ratio(const bound_context *context, ratio fraction, unsigned less,
                              const char *format, ...) PRINTF_LIKE(4, 5);

#define BOUND_UNMET(context, ...) FAIL((context)->error, FCIDC_NOT_APPLICABLE, __VA_ARGS__)
#define BOUND_SKIP(context, ...) FAIL((context)->error, FCIDC_PAST_LIMIT, __VA_ARGS__)

/* Hypotheses and limits, for use with TRY. */
fcidc_status bound_needs_two_values(const bound_context *context);
fcidc_status bound_needs_k(const bound_context *context, unsigned least);
fcidc_status bound_needs_search(const bound_context *context);
/* Skips the bound if `size` is past the limit for the evaluation's depth. */
fcidc_status bound_limit(const bound_context *context, const char *name, uint64_t size,
                         uint64_t quick_limit, uint64_t thorough_limit);

/* The same for k, with limits on the bits of a message. */
fcidc_status bound_limit_k(const bound_context *context, unsigned quick_bits,
                           unsigned thorough_bits);

/* A matrix of the context's function and t, which the caller releases. */
fcidc_status context_matrix(const bound_context *context, fcidc_matrix_kind kind,
                            fcidc_matrix_over over, fcidc_matrix **matrix);

/* The shared results. The matrix is type 2 over values, and stays the evaluation's. */
fcidc_status context_subsets(const bound_context *context, const chosen_subsets **subsets);
fcidc_status context_triple(const bound_context *context, subset_text *triple);
fcidc_status context_locality(const bound_context *context, fcidc_locality *locality);
fcidc_status context_value_matrix(const bound_context *context, const fcidc_matrix **matrix);

/* Intervals for N⁽¹⁾ and N⁽²⁾: from formulas, and from a search in a thorough evaluation. */

typedef struct {
    char name[96]; /* such as "N⁽¹⁾(3, 4)" */
    fcidc_interval interval;
} known_length;

/* `at_least` is K for N⁽²⁾, and 0 for N⁽¹⁾. */
fcidc_status length_of_uniform(const bound_context *context, uint32_t size, unsigned distance,
                               unsigned at_least, known_length *length);
/* `what` names the matrix. */
fcidc_status length_of_matrix(const bound_context *context, const fcidc_matrix *matrix,
                              const char *what, unsigned at_least, known_length *length);

/* N⁽¹⁾ of a type 1 matrix, or N⁽²⁾ of a type 2 one with K = k, over all messages, the values or
 * the representatives. */
fcidc_status length_over(const bound_context *context, fcidc_matrix_kind kind,
                         fcidc_matrix_over over, known_length *length);
/* The same over all messages, within limits on k, and with the lower end of the representatives. */
fcidc_status length_of_messages(const bound_context *context, fcidc_matrix_kind kind,
                                known_length *length);

/* Of the two chosen subsets of the messages, the one that is proved to need more symbols. */
fcidc_status hardest_subset(const bound_context *context, const message_subset **subset,
                            known_length *length);

/* Answers with the length less `less`, taking the end of the interval that suits the bound's side.
 * `premise` is put before the working and may be empty. */
fcidc_status length_give(const bound_context *context, const known_length *length, unsigned less,
                         const char *premise);

/* Finds a length and answers with it. */
fcidc_status length_give_uniform(const bound_context *context, uint32_t size, unsigned distance,
                                 unsigned at_least, const char *premise);
/* The same for N⁽²⁾, with K = k, of the matrix of estimates that `what` names. */
fcidc_status length_give_estimates(const bound_context *context, distance_estimate estimate,
                                   const char *what);

#endif
