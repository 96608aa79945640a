/* The catalogue of bounds: the form of a row, and the function that evaluates each. */
#ifndef CORE_BOUNDS_CATALOGUE_H
#define CORE_BOUNDS_CATALOGUE_H

#include "core/bounds/bound_context.h"

typedef struct {
    fcidc_bound_info info;
    bound_evaluator *evaluate;
    const char *about; /* the one built-in function that it is about; NULL for any */
    /* Only for an unsound bound: where to look for a counterexample. */
    struct {
        const char *function;
        unsigned max_t;
    } refuted_by;
    fcidc_metric_kind metric;  /* the one that it is proved for */
    bool any_k;                /* it needs no table of all messages */
    bool any_alphabet;         /* otherwise it is binary only */
    fcidc_bound_info dna_info; /* only if the formula reads differently on DNA */
} bound_row;

/* The rows are in the order of fcidc_bound_info_of(). NULL past the last. */
const bound_row *bound_row_at(size_t index);

/* Lower bounds for any function, in general_bounds.c. */
bound_evaluator evaluate_singleton, evaluate_type1_length, evaluate_two_messages,
    evaluate_three_messages, evaluate_subset_length, evaluate_supersequence, evaluate_plotkin_all,
    evaluate_plotkin_subset, evaluate_plotkin_classical, evaluate_classical_length;

/* Upper bounds for any function, likewise. */
bound_evaluator evaluate_ball_closed_form, evaluate_ball_colours, evaluate_greedy_direct,
    evaluate_append, evaluate_type2_length, evaluate_values_length, evaluate_estimates_length,
    evaluate_count_messages, evaluate_count_values, evaluate_count_classical,
    evaluate_classical_equality, evaluate_type2_closed_form, evaluate_type2_closed_form_any_k,
    evaluate_type1_closed_form, evaluate_largest_entry;

/* Bounds under substitutions, likewise. */
bound_evaluator evaluate_neighbours, evaluate_sphere_packing, evaluate_gv_values,
    evaluate_gv_messages;

/* Bounds for particular functions, in special_bounds.c. */
bound_evaluator evaluate_representatives, evaluate_moving_one, evaluate_vt_lower, evaluate_bracket,
    evaluate_bracket_printed, evaluate_simplified, evaluate_runs_values, evaluate_runs_residue,
    evaluate_runs_explicit, evaluate_maxrun_estimates, evaluate_local, evaluate_local2_lower,
    evaluate_local2_upper, evaluate_local3_lower, evaluate_local3_upper, evaluate_runs_local;

/* Bounds from a search that holds for every k, likewise. */
bound_evaluator evaluate_carried, evaluate_rule;

/* The redundancy of greedy-direct's code, once it has been verified. */
fcidc_status verified_greedy_length(const fcidc_function *function, unsigned t,
                                    const fcidc_control *control, unsigned *r, fcidc_error *error);

typedef struct {
    bool refuted;
    char counterexample[FCIDC_MAX_BOUND_TEXT + 1];
} bound_check;

/* Compares an evaluated bound that applies with the optimum, by exhaustive search. */
fcidc_status check_bound(const fcidc_bound *bound, const fcidc_function *function, unsigned t,
                         const fcidc_control *control, bound_check *check, fcidc_error *error);

#endif
