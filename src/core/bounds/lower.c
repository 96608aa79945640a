/* Lower bounds for any function. */
#include "core/bounds/length.h"
#include "core/bounds/rules.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>

/* A longer list of messages would crowd out the rest of a working. */
enum { MAX_LISTED_COLUMNS = 160 };

fcidc_status rule_singleton(const bound_job *job)
{
    TRY(job_needs_two_values(job));
    const double value = job->t + log2(job->values) - job->k;
    return job_give(job, value, "r ≥ %u + log₂ %u − %u = %.2f", job->t, job->values, job->k, value);
}

fcidc_status rule_two_messages(const bound_job *job)
{
    TRY(job_needs_two_values(job));
    return length_give_uniform(job, 2, 2 * job->t, 0, "");
}

fcidc_status rule_three_messages(const bound_job *job)
{
    subset_text triple;
    TRY(job_triple(job, &triple));
    return length_give_uniform(job, 3, 2 * job->t, 0, triple.text);
}

static fcidc_status length_of_subset(const bound_job *job, const message_subset *subset,
                                     known_length *length)
{
    fcidc_matrix *matrix;
    TRY(subset_matrix(job->function, job->t, subset, &matrix, job->error));
    char what[48];
    snprintf(what, sizeof what, "type 1 matrix of %u close messages", subset->size);
    const fcidc_status status = length_of_matrix(job, matrix, what, 0, length);
    fcidc_matrix_release(matrix);
    return status;
}

/* Of the two chosen subsets, the one that is proved to need more bits. */
static fcidc_status hardest_subset(const bound_job *job, const message_subset **subset,
                                   known_length *length)
{
    const chosen_subsets *subsets;
    known_length dense;
    TRY(job_subsets(job, &subsets));
    TRY(length_of_subset(job, &subsets->plotkin, length));
    TRY(length_of_subset(job, &subsets->dense, &dense));
    *subset = &subsets->plotkin;
    if (dense.interval.lower > length->interval.lower) {
        *subset = &subsets->dense;
        *length = dense;
    }
    return FCIDC_OK;
}

fcidc_status rule_subset_length(const bound_job *job)
{
    const message_subset *subset;
    known_length length;
    TRY(job_needs_search(job));
    TRY(hardest_subset(job, &subset, &length));
    const bool listed = subset->size * (job->k + 2) <= MAX_LISTED_COLUMNS;
    return length_give(job, &length, 0, listed ? subset_format(subset, job->k).text : "");
}

fcidc_status rule_type1_length(const bound_job *job)
{
    known_length length;
    TRY(length_of_messages(job, FCIDC_MATRIX_TYPE1, &length));
    if (length.interval.lower < length.interval.upper) {
        const message_subset *subset;
        known_length of_subset;
        TRY(hardest_subset(job, &subset, &of_subset));
        length_raise(&length.interval, of_subset.interval.lower, "a subset of the messages");
    }
    return length_give(job, &length, 0, "");
}

fcidc_status rule_supersequence(const bound_job *job)
{
    const chosen_subsets *subsets;
    TRY(job_subsets(job, &subsets));
    const unsigned size = subsets->plotkin.size;
    const uint64_t sum = subsets->plotkin.sum;
    const unsigned n = formula_least_supersequence(size, sum);
    const double value = formula_supersequence(size, sum, n);
    return job_give(job, value, "if N = %u: r ≥ (%u − √(%u² − 4·%" PRIu64 "·%u/%u²))/2 = %.2f", n,
                    n, n, sum, n, size, value);
}

static fcidc_status give_plotkin(const bound_job *job, uint64_t size, uint64_t sum,
                                 const char *messages)
{
    const ratio bound = formula_plotkin(size, sum);
    const bool odd = size % 2 == 1;
    return job_give_ratio(job, bound, 0, "r ≥ 2·%" PRIu64 "/%s%" PRIu64 "²%s = %.2f, over %s", sum,
                          odd ? "(" : "", size, odd ? " − 1)" : "", ratio_value(bound), messages);
}

fcidc_status rule_plotkin_all(const bound_job *job)
{
    fcidc_matrix_summary summary = {0};
    if (job->values >= 2) {
        fcidc_matrix *matrix;
        TRY(job_limit(job, "k", job->k, 9, 13));
        TRY(job_matrix(job, FCIDC_MATRIX_TYPE1, FCIDC_OVER_MESSAGES, &matrix));
        const fcidc_status status =
            fcidc_matrix_summarise(matrix, job->control, &summary, job->error);
        fcidc_matrix_release(matrix);
        TRY(status);
    }
    return give_plotkin(job, UINT64_C(1) << job->k, (uint64_t)summary.sum / 2, "all messages");
}

fcidc_status rule_plotkin_subset(const bound_job *job)
{
    const chosen_subsets *subsets;
    TRY(job_subsets(job, &subsets));
    const message_subset *best = &subsets->plotkin;
    return give_plotkin(job, best->size, best->sum, subset_format(best, job->k).text);
}

fcidc_status rule_plotkin_classical(const bound_job *job)
{
    TRY(job_needs_two_values(job));
    const unsigned distance = 2 * job->t + 2;
    const ratio length = formula_plotkin_uniform(job->values, distance);
    return job_give_ratio(job, length, job->k, "r ≥ %" PRIu64 "·%u/%" PRIu64 " − %u = %.2f",
                          length.numerator / distance, distance, length.denominator, job->k,
                          ratio_value(length) - job->k);
}

fcidc_status rule_classical_length(const bound_job *job)
{
    known_length length;
    TRY(length_of_uniform(job, job->values, 2 * job->t + 2, 0, &length));
    return length_give(job, &length, job->k, "");
}
