/* The catalogue of bounds: the form of a row, and the function that evaluates each. */
#ifndef CORE_BOUNDS_CATALOGUE_H
#define CORE_BOUNDS_CATALOGUE_H

#include <fcidc/function.h>

#include "core/bounds/bound_context.h"

typedef struct {
    const fcidc_function *function; /* NULL if the messages are too many to list */
    const fcidc_alphabet *alphabet;
    const char *definition; /* NULL for a table */
    fcidc_function_kind kind;
    unsigned k;
    uint32_t values;
} bound_subject;

bound_subject subject_of(const fcidc_function *function);

/* For vt, or an expression of one count, without a table. It points at `definition`. */
fcidc_status subject_at(const fcidc_alphabet *alphabet, const char *definition, unsigned k,
                        bound_subject *subject, fcidc_error *error);

/* The outcome of checking a bound against the truth. */
typedef struct {
    bool refuted;
    char counterexample[FCIDC_MAX_BOUND_TEXT + 1];
} bound_check;

typedef struct bound_row bound_row;

/* Finds the smallest case with k ≥ 2 in which an unsound bound fails. */
typedef fcidc_status bound_refuter(const bound_row *row, const fcidc_control *control,
                                   bound_check *check, fcidc_error *error);

struct bound_row {
    fcidc_bound_info info;
    bound_rule *rule;
    const char *about; /* the one built-in function that it is about; NULL for any */
    bound_refuter *refuter;
    bool any_k;                /* it needs no table of all messages */
    bool any_alphabet;         /* otherwise it is binary only */
    fcidc_bound_info dna_info; /* only if the formula reads differently on DNA */
};

const fcidc_bound_info *bound_row_info(const bound_row *row, const fcidc_alphabet *alphabet);

/* Applies a row's rule; a bound that does not apply is no failure. Leaves the counterexample out.
 */
fcidc_status bound_row_apply(const bound_row *row, const bound_subject *subject, unsigned t,
                             fcidc_bounds_depth depth, shared_work *shared,
                             const fcidc_control *control, fcidc_bound *bound, fcidc_error *error);

/* NULL past the last. */
const bound_row *bound_row_at(size_t index);

/* lower.c: sections 2 and 3 */
bound_rule rule_singleton, rule_type1_length, rule_two_messages, rule_three_messages,
    rule_subset_length, rule_supersequence, rule_plotkin_all, rule_plotkin_subset,
    rule_plotkin_classical, rule_classical_length;

/* upper.c: sections 2 and 3 */
bound_rule rule_ball_closed_form, rule_ball_colours, rule_greedy_direct, rule_append,
    rule_type2_length, rule_values_length, rule_estimates_length, rule_count_messages,
    rule_count_values, rule_count_classical, rule_classical_equality, rule_type2_closed_form,
    rule_type2_closed_form_any_k, rule_type1_closed_form, rule_largest_entry;

/* special.c: sections 4 to 7 */
bound_rule rule_representatives, rule_moving_one, rule_vt_lower, rule_bracket, rule_bracket_printed,
    rule_simplified, rule_runs_values, rule_runs_residue, rule_runs_explicit, rule_maxrun_estimates,
    rule_local, rule_local2_lower, rule_local2_upper, rule_local3_lower, rule_local3_upper,
    rule_runs_local;

/* every_k.c */
bound_rule rule_carried, rule_found_rule;

/* The redundancy of that code, once it has been verified. */
fcidc_status verified_greedy_length(const fcidc_function *function, unsigned t,
                                    const fcidc_control *control, unsigned *r, fcidc_error *error);

/* Compares an evaluated bound that applies with the optimum, by exhaustive search. */
fcidc_status check_bound(const fcidc_bound *bound, const fcidc_function *function, unsigned t,
                         const fcidc_control *control, bound_check *check, fcidc_error *error);

bound_refuter refute_by_optimum, refute_for_identity;

#endif
