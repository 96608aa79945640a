#include <fcidc/compare.h>

#include "core/base/control.h"
#include "core/base/error.h"
#include "core/compare/best.h"
#include "core/compare/codes.h"
#include "core/search/interval.h"

#include <assert.h>
#include <string.h>

_Static_assert((int)FCIDC_CONSTRUCTION_COUNT <= (int)FCIDC_CONSTRUCTION_SLOTS,
               "a slot for each construction");

/* On a tie the later evaluation names the end, as its values are the ones that stay listed. */
static void take_pair(fcidc_interval *interval, fcidc_bound_pair pair)
{
    fcidc_interval later = best_of_pair(pair);
    fcidc_interval_narrow(&later, interval);
    *interval = later;
}

static void take_search(fcidc_interval *search, const fcidc_bound *bound)
{
    if (bound->outcome == FCIDC_BOUND_APPLIES && bound->info->side == FCIDC_SIDE_LOWER) {
        interval_raise(search, bound->bits, bound->info->title);
    } else if (bound->outcome == FCIDC_BOUND_APPLIES) {
        interval_offer(search, bound->bits, bound->info->title);
    }
}

/* The formulas come first, then the searches. A bound that does not end in time keeps the value
 * that it had. */
static fcidc_status evaluate_each(fcidc_bounds *evaluation, const fcidc_compare_options *options,
                                  const fcidc_control *control, fcidc_comparison *comparison,
                                  fcidc_error *error)
{
    for (unsigned searches = 0; searches < 2; searches++) {
        for (size_t i = 0; i < fcidc_bound_count(); i++) {
            if (fcidc_bound_is_search(i) != searches ||
                (options->only != NULL && !options->only[i])) {
                continue;
            }
            fcidc_bound bound;
            TRY(fcidc_bounds_evaluate(evaluation, i, control, &bound, error));
            comparison->bounds[i] = bound;
            if (searches) {
                take_search(&comparison->search, &bound);
            } else {
                take_pair(&comparison->of_bounds, fcidc_bounds_so_far(evaluation));
            }
            best_update(comparison, options);
        }
    }
    return FCIDC_OK;
}

static fcidc_status evaluate_at(const compared_problem *problem, fcidc_bounds_depth depth,
                                const fcidc_compare_options *options, const fcidc_control *control,
                                fcidc_comparison *comparison, fcidc_error *error)
{
    fcidc_bounds *evaluation = NULL;
    TRY(problem->function != NULL
            ? fcidc_bounds_new(problem->function, problem->t, depth, &evaluation, error)
            : fcidc_bounds_new_at(problem->alphabet, problem->definition, problem->k, problem->t,
                                  depth, &evaluation, error));
    const fcidc_status status = evaluate_each(evaluation, options, control, comparison, error);
    fcidc_bounds_free(evaluation);
    if (status != FCIDC_OK || options->only != NULL || problem->function == NULL) {
        return status;
    }
    fcidc_bound_pair identity;
    TRY(fcidc_bounds_identity_in(problem->alphabet, problem->k, problem->t, depth, control,
                                 &identity, error));
    take_pair(&comparison->identity, identity);
    best_update(comparison, options);
    return FCIDC_OK;
}

static fcidc_status compare(const compared_problem *problem, const fcidc_compare_options *options,
                            const fcidc_control *control, fcidc_comparison *comparison,
                            fcidc_error *error)
{
    const double started = control_clock();
    memset(comparison, 0, sizeof *comparison);
    comparison->attempt_count = options->with_codes ? FCIDC_CONSTRUCTION_COUNT : 0;
    assert(fcidc_bound_count() <= FCIDC_BOUND_SLOTS);
    fcidc_status status =
        evaluate_at(problem, FCIDC_BOUNDS_QUICK, options, control, comparison, error);
    if (status == FCIDC_OK && options->depth != FCIDC_BOUNDS_QUICK) {
        status = evaluate_at(problem, options->depth, options, control, comparison, error);
    }
    if (options->with_codes && (status == FCIDC_OK || status == FCIDC_STOPPED)) {
        status = codes_compare(problem, options, started, control, comparison, error);
    }
    const fcidc_interval *best = &comparison->best;
    if (best->has_upper && best->lower > best->upper) {
        return FAIL(error, FCIDC_SELF_CHECK_FAILED, "r >= %u by %s, but r <= %u by %s", best->lower,
                    best->lower_proof, best->upper, best->upper_source);
    }
    return status;
}

fcidc_status fcidc_compare(const fcidc_function *function, unsigned t,
                           const fcidc_compare_options *options, const fcidc_control *control,
                           fcidc_comparison *comparison, fcidc_error *error)
{
    const compared_problem problem = {function, fcidc_function_alphabet(function), NULL,
                                      fcidc_function_k(function), t};
    return compare(&problem, options, control, comparison, error);
}

fcidc_status fcidc_compare_at(const fcidc_alphabet *alphabet, const char *definition, unsigned k,
                              unsigned t, const fcidc_compare_options *options,
                              const fcidc_control *control, fcidc_comparison *comparison,
                              fcidc_error *error)
{
    fcidc_function *function = NULL;
    memset(comparison, 0, sizeof *comparison);
    if (k <= alphabet->max_k) {
        TRY(fcidc_function_new_in(alphabet, definition, k, control, &function, error));
    }
    const fcidc_status status = compare(&(compared_problem){function, alphabet, definition, k, t},
                                        options, control, comparison, error);
    fcidc_function_release(function);
    return status;
}
