/* Upper bounds for any function. */
#include "core/bounds/counting.h"
#include "core/bounds/estimates.h"
#include "core/bounds/length.h"
#include "core/bounds/rules.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    char text[24];
} count_text;

/* Rounded down: in full up to 12 digits, and as a power of 2 beyond. */
static count_text format_count(double count)
{
    count_text written;
    if (count < 1e12) {
        snprintf(written.text, sizeof written.text, "%.0f", floor(count));
    } else {
        snprintf(written.text, sizeof written.text, "2^%.2f", floor(100 * log2(count)) / 100);
    }
    return written;
}

fcidc_status rule_ball_closed_form(const bound_job *job)
{
    TRY(job_needs_two_values(job));
    const unsigned t = job->t;
    const uint32_t earlier = job->values - 1;
    unsigned n = t;
    while (earlier * formula_ball_closed(n, t) >= ldexp(1, (int)n)) {
        n++;
    }
    return job_give(job, n, "2^%u > %u·(e²·%u·%u/%u²)^%u ≈ %s, so r ≤ %u", n, earlier, n + t, n, t,
                    t, format_count(earlier * formula_ball_closed(n, t)).text, n);
}

fcidc_status rule_ball_colours(const bound_job *job)
{
    const fcidc_largest_ball ball = fcidc_ball_largest(job->k, job->t);
    if (ball.size >= job->values) {
        return JOB_UNMET(job, "a ball may hold %.0f messages, and there are only %u values",
                         ball.size, job->values);
    }
    char premise[48];
    snprintf(premise, sizeof premise, "B(%u, %u) %s %.0f", job->k, 2 * job->t,
             ball.exact ? "=" : "≤", ball.size);
    return length_give_uniform(job, (uint32_t)ball.size, 2 * job->t + 2, 0, premise);
}

fcidc_status rule_greedy_direct(const bound_job *job)
{
    TRY(job_needs_search(job));
    TRY(job_limit(job, "k + 3t", job->k + 3 * job->t, 0, 18));
    unsigned r;
    TRY(trial_greedy_length(job->function, job->t, job->control, &r, job->error));
    return job_give(job, r, "greedy-direct gives a verified code, so r ≤ %u", r);
}

fcidc_status rule_append(const bound_job *job)
{
    return length_give_uniform(job, job->values, 2 * job->t + 2, 0, "");
}

static fcidc_status length_of_values(const bound_job *job, known_length *length)
{
    const fcidc_matrix *matrix;
    TRY(job_value_matrix(job, &matrix));
    return length_of_matrix(job, matrix, "type 2 matrix of the values", job->k, length);
}

fcidc_status rule_type2_length(const bound_job *job)
{
    known_length length;
    known_length of_values;
    TRY(length_of_messages(job, FCIDC_MATRIX_TYPE2, &length));
    TRY(length_of_values(job, &of_values));
    length_offer(&length.interval, of_values.interval.upper, "one word for each value");
    return length_give(job, &length, 0, "");
}

fcidc_status rule_values_length(const bound_job *job)
{
    known_length length;
    TRY(length_of_values(job, &length));
    return length_give(job, &length, 0, "");
}

fcidc_status rule_estimates_length(const bound_job *job)
{
    TRY(job_limit(job, "E", job->values, 64, 1024));
    TRY(job_limit(job, "k", job->k, 14, FCIDC_MAX_K));
    fcidc_matrix *matrix;
    TRY(estimates_matrix(job->function, job->t, ESTIMATE_BY_RANGES, job->control, &matrix,
                         job->error));
    return length_give_matrix(job, matrix, "matrix of the estimates", job->k, "");
}

static fcidc_status give_count(const bound_job *job, counted_length counted)
{
    return job_give(job, counted.length, "2^%u > %s blocked words (%s), so r ≤ %u", counted.length,
                    format_count(counted.blocked).text,
                    counted.exact_balls ? "by the exact largest balls" : "balls by Lemma 2.12",
                    counted.length);
}

static fcidc_status give_count_of(const bound_job *job, const fcidc_matrix *matrix)
{
    matrix_profile profile;
    TRY(profile_matrix(matrix, job->control, &profile, job->error));
    const counted_length counted = count_rows(profile.rows, profile.size, job->k);
    free(profile.rows);
    return give_count(job, counted);
}

fcidc_status rule_count_messages(const bound_job *job)
{
    TRY(job_limit(job, "k", job->k, 7, 11));
    fcidc_matrix *matrix;
    TRY(job_matrix(job, FCIDC_MATRIX_TYPE2, FCIDC_OVER_MESSAGES, &matrix));
    const fcidc_status status = give_count_of(job, matrix);
    fcidc_matrix_release(matrix);
    return status;
}

fcidc_status rule_count_values(const bound_job *job)
{
    const fcidc_matrix *matrix;
    TRY(job_value_matrix(job, &matrix));
    return give_count_of(job, matrix);
}

fcidc_status rule_count_classical(const bound_job *job)
{
    return give_count(job, count_uniform(job->values, 2 * job->t + 2, 0));
}

fcidc_status rule_classical_equality(const bound_job *job)
{
    if (job->values != UINT32_C(1) << job->k) {
        return JOB_UNMET(job, "the function is not bijective");
    }
    return rule_classical_length(job);
}

fcidc_status rule_type2_closed_form_any_k(const bound_job *job)
{
    const unsigned radius = 2 * (job->t + job->k - 1);
    const double inner = formula_type2_length(job->values, radius + 2, job->k);
    const int value = (int)ceil(inner);
    return job_give(job, value, "r ≤ ⌈(ln %u + %u·ln(2e·%u/%u))/ln 2⌉ = ⌈%.2f⌉ = %d", job->values,
                    radius, job->k, radius, inner, value);
}

fcidc_status rule_type2_closed_form(const bound_job *job)
{
    TRY(job_needs_k(job, 2));
    return rule_type2_closed_form_any_k(job);
}

fcidc_status rule_type1_closed_form(const bound_job *job)
{
    const unsigned radius = 2 * job->t;
    const maximum terms = formula_type1_length(job->values, radius + 2);
    return job_give(job, maximum_value(terms),
                    "r ≤ max{(2·ln %u + %u·ln 8)/ln 2, (%u/ln 2)·ln(%u/ln 2)} = max{%.2f, %.2f}",
                    job->values, radius, 4 * radius, 4 * radius, terms.first, terms.second);
}

fcidc_status rule_largest_entry(const bound_job *job)
{
    TRY(job_needs_two_values(job));
    return length_give_uniform(job, job->values, 2 * (job->t + job->k), job->k, "");
}
