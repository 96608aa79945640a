#include "core/bounds/job.h"

#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>

static void give(const bound_job *job, double value, unsigned bits, const char *format,
                 va_list arguments) PRINTF_LIKE(4, 0);

static void give(const bound_job *job, double value, unsigned bits, const char *format,
                 va_list arguments)
{
    fcidc_bound *bound = job->bound;
    bound->value = value;
    bound->bits = bits;
    bound->exact = true;
    vsnprintf(bound->working, sizeof bound->working, format, arguments);
}

fcidc_status job_give(const bound_job *job, double value, const char *format, ...)
{
    const double whole = job->bound->info->side == FCIDC_SIDE_LOWER ? ceil(value) : floor(value);
    va_list arguments;
    va_start(arguments, format);
    give(job, value, (unsigned)fmax(whole, 0), format, arguments);
    va_end(arguments);
    return FCIDC_OK;
}

fcidc_status job_give_ratio(const bound_job *job, ratio fraction, unsigned less, const char *format,
                            ...)
{
    const unsigned whole = ratio_ceiling(fraction);
    va_list arguments;
    va_start(arguments, format);
    give(job, ratio_value(fraction) - less, whole > less ? whole - less : 0, format, arguments);
    va_end(arguments);
    return FCIDC_OK;
}

fcidc_status job_needs_two_values(const bound_job *job)
{
    return job->values >= 2 ? FCIDC_OK : JOB_UNMET(job, "the function is constant");
}

fcidc_status job_needs_k(const bound_job *job, unsigned least)
{
    return job->k >= least ? FCIDC_OK : JOB_UNMET(job, "it needs k ≥ %u", least);
}

fcidc_status job_needs_search(const bound_job *job)
{
    return job->quick ? JOB_SKIP(job, "it needs a search, and this evaluation is quick") : FCIDC_OK;
}

fcidc_status job_limit(const bound_job *job, const char *name, uint64_t size, uint64_t quick_limit,
                       uint64_t thorough_limit)
{
    const uint64_t limit = job->quick ? quick_limit : thorough_limit;
    if (size > limit) {
        return JOB_SKIP(job, "%s = %" PRIu64 "; it is computed only up to %" PRIu64 "%s", name,
                        size, limit, job->quick ? " in a quick evaluation" : "");
    }
    return FCIDC_OK;
}

fcidc_status job_matrix(const bound_job *job, fcidc_matrix_kind kind, fcidc_matrix_over over,
                        fcidc_matrix **matrix)
{
    const fcidc_matrix_spec spec = {
        .kind = kind, .over = over, .t = job->t, .function = job->function};
    return fcidc_matrix_new(&spec, job->control, matrix, job->error);
}

fcidc_status job_subsets(const bound_job *job, const chosen_subsets **subsets)
{
    shared_work *shared = job->shared;
    TRY(job_needs_two_values(job));
    if (!shared->has_subsets) {
        shared->subsets = subset_choose(job->function, job->t, job->quick ? 8 : 64);
        shared->has_subsets = true;
    }
    *subsets = &shared->subsets;
    return FCIDC_OK;
}

fcidc_status job_triple(const bound_job *job, subset_text *triple)
{
    shared_work *shared = job->shared;
    const uint32_t centres = job->quick ? 128 : 4096;
    if (!shared->has_triple) {
        TRY(subset_find_triple(job->function, centres, job->control, &shared->triple, job->error));
        shared->has_triple = true;
    }
    if (shared->triple.found) {
        *triple = subset_format(&shared->triple.subset, job->k);
        return FCIDC_OK;
    }
    if (shared->triple.certain) {
        return JOB_UNMET(job, "no three messages of different values are pairwise 2 apart");
    }
    return JOB_SKIP(job, "no such three messages were found round a sample of %u", centres);
}

fcidc_status job_locality(const bound_job *job, fcidc_locality *locality)
{
    shared_work *shared = job->shared;
    if (job->values <= 2) {
        /* Some message borders on the other value, and two values leave no gap. */
        *locality = (fcidc_locality){.lambda = job->values, .contiguous = true};
        return FCIDC_OK;
    }
    if (!shared->has_locality) {
        TRY(job_limit(job, "E·2ᵏ", (uint64_t)job->values << job->k, 1 << 16, 1 << 26));
        TRY(fcidc_function_locality(job->function, job->t, job->control, &shared->locality,
                                    job->error));
        shared->has_locality = true;
    }
    *locality = shared->locality;
    return FCIDC_OK;
}

fcidc_status job_value_matrix(const bound_job *job, const fcidc_matrix **matrix)
{
    shared_work *shared = job->shared;
    if (shared->value_matrix == NULL) {
        TRY(job_limit(job, "E", job->values, 64, 1024));
        TRY(job_limit(job, "E·2ᵏ", (uint64_t)job->values << job->k, 1 << 16, 1 << 26));
        TRY(job_matrix(job, FCIDC_MATRIX_TYPE2, FCIDC_OVER_VALUES, &shared->value_matrix));
    }
    *matrix = shared->value_matrix;
    return FCIDC_OK;
}

void shared_work_clear(shared_work *shared)
{
    fcidc_matrix_release(shared->value_matrix);
    for (size_t i = 0; i < shared->search_count; i++) {
        fcidc_matrix_release(shared->searches[i].matrix);
    }
}
