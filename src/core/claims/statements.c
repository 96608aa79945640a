/* Every claim. To add one, write its check and give it a row here and in docs/claims.md. */
#include "core/claims/statements.h"

#include "core/base/number.h"
#include "core/base/text.h"

#include <stdio.h>
#include <string.h>

static const struct {
    fcidc_claim_info info;
    claim_check *check;
} ROWS[] = {
    {{"2.5", "example", "101 and 010 are 2 apart"}, check_example_distance},
    {{"2.7", "remark", "a code for t deletions also corrects any t mixed errors"},
     check_mixed_errors},
    {{"2.8", "lemma", "the distance is at most twice the Hamming distance"}, check_hamming},
    {{"2.10", "lemma", "words whose numbers of runs differ by n are 2⌈n/2⌉ apart or more"},
     check_runs_distance},
    {{"2.11", "example", "Lemma 2.10 is tight for an even and for an odd difference"},
     check_example_runs_tight},
    {{"2.12", "lemma", "two upper bounds on the size of a ball"}, check_ball_size},
    {{"2.13", "remark", "t deletions and then t insertions reach exactly the ball of radius 2t"},
     check_ball_by_edits},
    {{"2.14", "lemma", "a code of length n and distance d has at most 2^(n − d/2 + 1) words"},
     check_singleton},
    {{"2.16", "lemma", "Plotkin's bound for a matrix of Hamming distances"}, check_hamming_plotkin},
    {{"2.18", "lemma", "λ colours separate contiguous Hamming function balls"},
     check_hamming_colouring},
    {{"3.4", "remark", "any codeword within t of what arrives has the value that was sent"},
     check_decoder},
    {{"3.5", "proposition", "disjoint deletion balls, disjoint insertion balls and d > 2t agree"},
     check_equivalence},
    {{"3.8", "remark", "the type 1 requirements alone do not make a valid code"},
     check_type1_is_not_enough},
    {{"3.9", "example", "the type 1 and type 2 matrices of a function of two bits"},
     check_example_matrices},
    {{"3.13", "example", "shortest codes for those matrices have 1 and 3 bits"},
     check_example_codes},
    {{"3.14", "lemma", "matches across the blocks add at most min(k, r) to the LCS"},
     check_block_lcs},
    {{"3.15", "lemma", "the cross-block loss lies between 0 and 2·min(k, r)"},
     check_block_distance},
    {{"3.16", "remark", "redundancy shorter than the message saves nothing"},
     check_short_redundancy},
    {{"3.17", "example", "a pair of words that loses the full 2·min(k, r)"},
     check_example_worst_loss},
    {{"3.18", "lemma", "two words are at least as far apart as either of their blocks"},
     check_block_floor},
    {{"3.19", "corollary", "appending a codeword for each value gives r ≤ N⁽¹⁾(E, 2t + 2)"},
     check_append},
    {{"3.20", "theorem", "r lies between N⁽¹⁾ of the type 1 and N⁽²⁾ of the type 2 matrix"},
     check_sandwich},
    {{"3.21", "example", "the function of Example 3.9 needs 1 to 3 bits"}, check_example_sandwich},
    {{"3.22", "remark", "the upper bound cannot use the type 1 matrix"}, check_type1_is_not_enough},
    {{"3.23", "example", "a pair that meets its type 1 requirement and is still too close"},
     check_example_type1_fails},
    {{"3.24", "corollary", "any subset of the messages gives a lower bound; r ≥ t"}, check_subsets},
    {{"3.25", "remark", "for a bijection the Singleton bound is r ≥ t"}, check_bijective_singleton},
    {{"3.28", "theorem", "r is at most N⁽²⁾ of the type 2 matrix of the values"}, check_values},
    {{"3.29", "lemma", "underestimating function distances cannot shorten the code"},
     check_estimates_dominate},
    {{"3.30", "corollary", "underestimated function distances still give an upper bound"},
     check_estimates},
    {{"3.31", "lemma", "a short common supersequence limits the sum of the distances"},
     check_supersequence_sum},
    {{"3.32", "remark", "M words of n bits have a common supersequence of n to Mn bits"},
     check_supersequence_exists},
    {{"3.33", "lemma", "a lower bound on N⁽¹⁾, given a common supersequence"},
     check_supersequence_bound},
    {{"3.34", "lemma", "Plotkin's bound for a matrix of insdel distances"}, check_plotkin},
    {{"3.35", "corollary", "Plotkin's bound for M words at one distance"}, check_plotkin_uniform},
    {{"3.37", "lemma", "a code exists once the balls of the earlier words cannot cover 2ʳ"},
     check_counting},
    {{"3.38", "corollary", "the same at one distance; for a bijection r = N⁽¹⁾(2ᵏ, 2t + 2) − k"},
     check_classical_counting},
    {{"3.39", "theorem", "a closed-form upper bound on N⁽²⁾(M, d; K)"}, check_type2_closed_form},
    {{"3.40", "theorem", "a closed-form upper bound on N⁽¹⁾(M, d)"}, check_type1_closed_form},
    {{"3.41", "corollary", "raising every entry to the largest cannot shorten the code"},
     check_largest_entry},
    {{"4.2", "lemma", "the two matrices of vt are uniform, and bound its r"}, check_vt_matrices},
    {{"4.3", "remark", "for vt, N⁽¹⁾(k + 1, 2t) ≤ r ≤ N⁽²⁾(k + 1, 2t + 2k; k)"}, check_vt_uniform},
    {{"4.4", "corollary", "closed-form lower and upper bounds for vt"}, check_vt_closed_forms},
    {{"4.5", "example", "the matrices of vt at k = 2, and a code of 6 bits"}, check_example_vt},
    {{"5.2", "example", "0100101 has 6 runs"}, check_example_runs},
    {{"5.3", "lemma", "the entries of the two matrices of runs, which bound its r"},
     check_runs_matrices},
    {{"5.4", "example", "the matrices of runs at k = 4, t = 1"}, check_example_runs_matrices},
    {{"5.5", "corollary", "closed-form lower bounds for runs"}, check_runs_plotkin},
    {{"5.6", "theorem", "runs needs only a codeword for each residue modulo 2t + 1"},
     check_runs_residue},
    {{"5.7", "corollary", "a closed-form upper bound for runs that does not depend on k"},
     check_runs_explicit},
    {{"6.2", "example", "the longest run of 0000101 has 4 bits"}, check_example_maxrun},
    {{"6.3", "lemma", "a lower bound on the function distances of maxrun"}, check_maxrun_distance},
    {{"6.4", "remark", "that bound is met for every two values"}, check_maxrun_tight},
    {{"6.5", "example", "five words of 5 bits that meet it pairwise"}, check_example_maxrun_tight},
    {{"6.6", "lemma", "those distances give an upper bound for maxrun"}, check_maxrun_estimates},
    {{"6.7", "corollary", "a closed-form upper bound for maxrun"}, check_maxrun_closed_form},
    {{"6.8", "lemma", "the entries of a type 1 matrix of maxrun, which bounds its r"},
     check_maxrun_matrix},
    {{"6.9", "corollary", "closed-form lower bounds for maxrun"}, check_maxrun_plotkin},
    {{"6.10", "example", "the matrices of maxrun at k = 4, t = 1"}, check_example_maxrun_matrices},
    {{"7.3", "lemma", "λ colours separate contiguous function balls"}, check_colouring},
    {{"7.4", "theorem", "with contiguous balls of at most λ values, r ≤ N⁽¹⁾(λ, 2t + 2)"},
     check_local_bound},
    {{"7.5", "remark", "the function balls of runs are contiguous"}, check_runs_contiguous},
    {{"7.6", "corollary", "with at most 2 values in a ball, r is t or t + 1"}, check_two_values},
    {{"7.7", "corollary", "with contiguous balls of at most 3 values, r ≤ 2t + 2"},
     check_three_values_upper},
    {{"7.8", "theorem", "with three close messages of different values, r ≥ ⌈3t/2⌉"},
     check_three_values_lower},
    {{"7.9", "proposition", "a function ball of runs has at most 4t + 1 values"},
     check_runs_lambda},
    {{"7.10", "remark", "Thm. 7.4 applies to runs, but Thm. 5.6 is sharper"}, check_runs_as_local},
    {{"table-1", "table", "the summary of the bounds for each function"}, check_table_1},
};

size_t fcidc_claim_count(void)
{
    return COUNT_OF(ROWS);
}

const fcidc_claim_info *fcidc_claim_info_of(size_t index)
{
    return index < COUNT_OF(ROWS) ? &ROWS[index].info : NULL;
}

fcidc_status fcidc_claim_find(const char *id, size_t *index, fcidc_error *error)
{
    char allowed[sizeof error->message] = "";
    for (size_t i = 0; i < COUNT_OF(ROWS); i++) {
        if (strcmp(ROWS[i].info.id, id) == 0) {
            *index = i;
            return FCIDC_OK;
        }
        text_add_item(allowed, sizeof allowed, ", ", ROWS[i].info.id);
    }
    return FAIL(error, FCIDC_BAD_INPUT, "unknown claim '%.40s'; allowed: %s", id, allowed);
}

size_t fcidc_claim_repeated_failures(const fcidc_claim *claim)
{
    const bool summary = strcmp(claim->info->kind, "table") == 0;
    size_t count = 0;
    for (size_t i = 0; summary && i < claim->finding_count; i++) {
        count += !claim->findings[i].holds;
    }
    return count;
}

const fcidc_choice *fcidc_claim_verdict_choice(size_t index)
{
    static const fcidc_choice verdicts[] = {
        [FCIDC_CLAIM_HOLDS] = {"holds", "holds"},
        [FCIDC_CLAIM_REPAIRED] = {"repaired", "holds with a stated repair"},
        [FCIDC_CLAIM_FAILS] = {"fails", "fails"},
    };
    return index < COUNT_OF(verdicts) ? &verdicts[index] : NULL;
}

fcidc_status statement_examine(size_t index, claim_mutation mutation, const fcidc_control *control,
                               fcidc_claim_report *report, fcidc_error *error)
{
    TRY(number_check("the index of a claim", index, 0, COUNT_OF(ROWS) - 1, error));
    *report = (fcidc_claim_report){.claim.info = &ROWS[index].info};
    claim_context ctx = {
        .control = control, .error = error, .report = report, .mutation = mutation};
    ROWS[index].check(&ctx);
    return context_finish(&ctx);
}

fcidc_status fcidc_claim_examine(size_t index, const fcidc_control *control,
                                 fcidc_claim_report *report, fcidc_error *error)
{
    return statement_examine(index, (claim_mutation){0}, control, report, error);
}

fcidc_status fcidc_claim_check(size_t index, const fcidc_control *control, fcidc_claim *claim,
                               fcidc_error *error)
{
    fcidc_claim_report report;
    TRY(fcidc_claim_examine(index, control, &report, error));
    *claim = report.claim;
    return FCIDC_OK;
}
