/* Bounds for vt, runs, maxrun and locally bounded functions: sections 4 to 7. */
#include "core/bounds/estimates.h"
#include "core/bounds/length.h"
#include "core/bounds/rules.h"

#include <inttypes.h>
#include <stdio.h>

fcidc_status rule_representatives(const bound_job *job)
{
    fcidc_matrix *matrix;
    TRY(job_matrix(job, FCIDC_MATRIX_TYPE1, FCIDC_OVER_REPRESENTATIVES, &matrix));
    return length_give_matrix(job, matrix, "type 1 matrix of the representatives", 0, "");
}

fcidc_status rule_vt_length_lower(const bound_job *job)
{
    return length_give_uniform(job, job->k + 1, 2 * job->t, 0, "");
}

fcidc_status rule_vt_lower(const bound_job *job)
{
    TRY(job_needs_k(job, 2));
    const ratio bound = {2 * job->t * job->k, job->k + 1};
    return job_give_ratio(job, bound, 0, "r ≥ 2·%u·%u/%u = %.2f", job->t, job->k, job->k + 1,
                          ratio_value(bound));
}

static fcidc_status give_bracket(const bound_job *job, uint64_t sum, const char *sign)
{
    const unsigned t = job->t;
    const unsigned half = (t + 1) / 2;
    TRY(job_needs_k(job, t + 2));
    const ratio bound = {2 * sum, (t + 2) * (t + 2)};
    return job_give_ratio(
        job, bound, 0, "r ≥ (2/%u²)·[5·%u·%u·%u/6 + %u·%u %s %u²] = 2·%" PRIu64 "/%u² = %.2f",
        t + 2, t, t + 1, t + 2, half, t + 1, sign, half, sum, t + 2, ratio_value(bound));
}

fcidc_status rule_bracket(const bound_job *job)
{
    return give_bracket(job, formula_bracket_corrected(job->t), "−");
}

fcidc_status rule_bracket_printed(const bound_job *job)
{
    return give_bracket(job, formula_bracket(job->t), "+");
}

fcidc_status rule_simplified(const bound_job *job)
{
    const unsigned t = job->t;
    TRY(job_needs_k(job, t + 2));
    const ratio bound = formula_simplified(t);
    const bool odd = t % 2 == 1;
    return job_give_ratio(job, bound, 0, "r ≥ (10·%u³ + 39·%u² + %d·%u%s)/(3·%u²) = %.2f", t, t,
                          odd ? 38 : 26, t, odd ? " + 29" : "", t + 2, ratio_value(bound));
}

/* For runs the estimates of Lemma 2.10 are the function distances, and much cheaper. */
fcidc_status rule_runs_values(const bound_job *job)
{
    fcidc_matrix *matrix;
    TRY(estimates_matrix(job->function, job->t, ESTIMATE_BY_RUNS, job->control, &matrix,
                         job->error));
    return length_give_matrix(job, matrix, "type 2 matrix of the values", job->k, "");
}

fcidc_status rule_runs_residue(const bound_job *job)
{
    return length_give_uniform(job, 2 * job->t + 1, 2 * job->t + 2, 0, "");
}

fcidc_status rule_runs_explicit(const bound_job *job)
{
    const unsigned t = job->t;
    TRY(job_needs_k(job, t + 2));
    const maximum terms = formula_runs_explicit(t);
    return job_give(job, maximum_value(terms),
                    "r ≤ max{2·log₂ %u + %u, (%u/ln 2)·ln(%u/ln 2)} = max{%.2f, %.2f}", 2 * t + 1,
                    12 * t, 8 * t, 8 * t, terms.first, terms.second);
}

fcidc_status rule_maxrun_estimates(const bound_job *job)
{
    fcidc_matrix *matrix;
    TRY(estimates_matrix(job->function, job->t, ESTIMATE_BY_MAXRUN, job->control, &matrix,
                         job->error));
    return length_give_matrix(job, matrix, "matrix of Lemma 6.3's estimates", job->k, "");
}

static fcidc_status needs_contiguity(const bound_job *job, const fcidc_locality *locality)
{
    if (locality->contiguous) {
        return FCIDC_OK;
    }
    return JOB_UNMET(job, "the function ball round %s skips a value, in ascending order",
                     fcidc_word_format((fcidc_word){locality->gapped, job->k}).text);
}

static fcidc_status needs_lambda(const bound_job *job, unsigned most, fcidc_locality *locality)
{
    TRY(job_locality(job, locality));
    if (locality->lambda <= most) {
        return FCIDC_OK;
    }
    return JOB_UNMET(job, "it needs λ ≤ %u, but the function ball round %s has %u values", most,
                     fcidc_word_format((fcidc_word){locality->widest, job->k}).text,
                     locality->lambda);
}

fcidc_status rule_local(const bound_job *job)
{
    fcidc_locality locality;
    TRY(job_locality(job, &locality));
    TRY(needs_contiguity(job, &locality));
    char premise[24];
    snprintf(premise, sizeof premise, "λ = %u", locality.lambda);
    return length_give_uniform(job, locality.lambda, 2 * job->t + 2, 0, premise);
}

fcidc_status rule_local2_lower(const bound_job *job)
{
    fcidc_locality locality;
    TRY(job_needs_two_values(job));
    TRY(needs_lambda(job, 2, &locality));
    return job_give(job, job->t, "λ = 2: r ≥ %u", job->t);
}

fcidc_status rule_local2_upper(const bound_job *job)
{
    fcidc_locality locality;
    TRY(job_needs_two_values(job));
    TRY(needs_lambda(job, 2, &locality));
    return job_give(job, job->t + 1, "λ = 2: r ≤ %u + 1 = %u", job->t, job->t + 1);
}

fcidc_status rule_local3_upper(const bound_job *job)
{
    fcidc_locality locality;
    TRY(needs_lambda(job, 3, &locality));
    TRY(needs_contiguity(job, &locality));
    const unsigned value = 2 * job->t + 2;
    return job_give(job, value, "λ = %u: r ≤ 2·%u + 2 = %u", locality.lambda, job->t, value);
}

fcidc_status rule_local3_lower(const bound_job *job)
{
    fcidc_locality locality;
    subset_text triple;
    TRY(job_triple(job, &triple));
    TRY(needs_lambda(job, 3, &locality));
    const unsigned value = ratio_ceiling((ratio){3 * job->t, 2});
    return job_give(job, value, "%s: r ≥ ⌈3·%u/2⌉ = %u", triple.text, job->t, value);
}

fcidc_status rule_runs_local(const bound_job *job)
{
    return length_give_uniform(job, 4 * job->t + 1, 2 * job->t + 2, 0, "");
}
