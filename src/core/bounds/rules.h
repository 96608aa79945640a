/* The rule behind each row of the catalogue. */
#ifndef CORE_BOUNDS_RULES_H
#define CORE_BOUNDS_RULES_H

#include "core/bounds/context.h"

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

#endif
