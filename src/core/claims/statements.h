/* The check behind each statement of the paper, listed by the file that holds it, and a way to
 * run one with a mutation, which shows that it can fail. */
#ifndef CORE_CLAIMS_STATEMENTS_H
#define CORE_CLAIMS_STATEMENTS_H

#include "core/claims/claim_context.h"

/* fcidc_claim_examine. With a mutation, only the finding of the mutated part means anything. */
fcidc_status statement_examine(size_t index, claim_mutation mutation, const fcidc_control *control,
                               fcidc_claim_report *report, fcidc_error *error);

/* distances.c */
claim_check check_mixed_errors, check_equivalence, check_hamming, check_runs_distance,
    check_ball_size, check_ball_by_edits, check_singleton, check_block_lcs, check_block_distance,
    check_block_floor;

/* redundancy.c */
claim_check check_decoder, check_type1_is_not_enough, check_short_redundancy, check_append,
    check_sandwich, check_subsets, check_bijective_singleton, check_values,
    check_estimates_dominate, check_estimates, check_maxrun_estimates;

/* length_bounds.c */
claim_check check_hamming_plotkin, check_supersequence_sum, check_supersequence_exists,
    check_supersequence_bound, check_plotkin, check_plotkin_uniform, check_counting,
    check_classical_counting, check_type2_closed_form, check_type1_closed_form, check_largest_entry;

/* named_functions.c */
claim_check check_vt_matrices, check_vt_uniform, check_vt_closed_forms, check_runs_matrices,
    check_maxrun_matrix, check_runs_plotkin, check_maxrun_plotkin, check_runs_residue,
    check_runs_explicit, check_maxrun_distance, check_maxrun_tight, check_maxrun_closed_form,
    check_table_1;

/* locally_bounded.c */
claim_check check_hamming_colouring, check_colouring, check_local_bound, check_runs_contiguous,
    check_two_values, check_three_values_upper, check_three_values_lower, check_runs_lambda,
    check_runs_as_local;

/* examples.c */
claim_check check_example_distance, check_example_runs_tight, check_example_matrices,
    check_example_codes, check_example_worst_loss, check_example_sandwich,
    check_example_type1_fails, check_example_vt, check_example_runs, check_example_runs_matrices,
    check_example_maxrun, check_example_maxrun_tight, check_example_maxrun_matrices;

#endif
