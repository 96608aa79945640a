/* What the cross-block loss costs: the least redundancy under each assumption about it. */
#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/bounds/bound_context.h"
#include "core/search/interval.h"

#include <fcidc/compare.h>

/* A search's first bounds and code do not count as effort, and are slow for longer messages. */
enum { SEARCHED_BITS = 10, SEARCH_EFFORT = 400 };

typedef fcidc_status length_finder(const bound_context *context, fcidc_interval *length);

/* What is too large to compute leaves the interval as it is. */
static fcidc_status unless_too_large(fcidc_status status)
{
    return status == FCIDC_PAST_LIMIT ? FCIDC_OK : status;
}

/* The representatives are some of the rows, so they give a lower end. A word for each value serves
 * all its messages, so the values give an upper end. */
static fcidc_status narrow_over(const bound_context *context, fcidc_matrix_kind kind,
                                fcidc_matrix_over over, fcidc_interval *length)
{
    if (interval_is_exact(length)) {
        return FCIDC_OK;
    }
    const uint32_t messages = fcidc_function_size(context->function);
    const uint64_t rows = over == FCIDC_OVER_MESSAGES ? messages : context->values;
    if (rows > MAX_SEARCHED_ROWS || (over == FCIDC_OVER_VALUES && rows * messages > 1 << 26)) {
        return FCIDC_OK;
    }
    known_length found;
    TRY(length_over(context, kind, over, &found));
    if (over != FCIDC_OVER_VALUES) {
        interval_raise(length, found.interval.lower, found.interval.lower_proof);
    }
    if (over != FCIDC_OVER_REPRESENTATIVES) {
        interval_offer(length, found.interval.upper, found.interval.upper_source);
    }
    return FCIDC_OK;
}

static fcidc_status matrix_length(const bound_context *context, fcidc_matrix_kind kind,
                                  fcidc_interval *length)
{
    static const fcidc_matrix_over order[] = {FCIDC_OVER_REPRESENTATIVES, FCIDC_OVER_VALUES,
                                              FCIDC_OVER_MESSAGES};
    const unsigned at_least = kind == FCIDC_MATRIX_TYPE2 ? context->k : 0;
    /* Unless f is constant, some two messages of different values are 2 apart. */
    const unsigned largest = context->needed - 2 + 2 * at_least;
    bound_context quick = *context;
    quick.quick = true;
    known_length uniform;
    TRY(length_of_uniform(&quick, context->values, largest, at_least, &uniform));
    interval_raise(length, context->values > 1 ? largest / 2 : at_least, "the largest entry");
    interval_offer(length, uniform.interval.upper, uniform.interval.upper_source);
    for (size_t i = 0; i < COUNT_OF(order); i++) {
        TRY(unless_too_large(narrow_over(context, kind, order[i], length)));
    }
    return FCIDC_OK;
}

static fcidc_status without_loss(const bound_context *context, fcidc_interval *length)
{
    TRY(matrix_length(context, FCIDC_MATRIX_TYPE1, length));
    if (!interval_is_exact(length)) {
        const message_subset *subset = NULL;
        known_length some = {0};
        TRY(unless_too_large(hardest_subset(context, &subset, &some)));
        interval_raise(length, some.interval.lower, "a subset of the messages");
    }
    return FCIDC_OK;
}

static fcidc_status with_worst_loss(const bound_context *context, fcidc_interval *length)
{
    return matrix_length(context, FCIDC_MATRIX_TYPE2, length);
}

static fcidc_status of_best_code(const bound_context *context, fcidc_interval *length)
{
    if (context->k * context->alphabet->width > SEARCHED_BITS) {
        fcidc_bound_pair pair;
        TRY(fcidc_bounds_best(context->function, context->t, FCIDC_BOUNDS_THOROUGH,
                              context->control, &pair, context->error));
        interval_raise(length, pair.lower, pair.lower_from->statement);
        interval_offer(length, pair.upper, pair.upper_from->statement);
        return FCIDC_OK;
    }
    const fcidc_search_options options = {.effort = SEARCH_EFFORT};
    fcidc_code *code = NULL;
    const fcidc_status status = fcidc_search_optimal(
        context->function, context->t, &options, context->control, length, &code, context->error);
    fcidc_code_release(code);
    return status;
}

static const struct {
    fcidc_choice about;
    length_finder *find;
    fcidc_cost_kind at_most; /* a length that this one never exceeds (Thm. 3.20), or itself */
    fcidc_metric_kind metric;
} kinds[FCIDC_COST_COUNT] = {
    [FCIDC_COST_NO_LOSS] = {{"no loss", "if distances added (no loss)"},
                            without_loss,
                            FCIDC_COST_BEST_CODE,
                            FCIDC_INSDEL},
    [FCIDC_COST_BEST_CODE] = {{"best code", "the best code"},
                              of_best_code,
                              FCIDC_COST_WORST_LOSS,
                              FCIDC_INSDEL},
    [FCIDC_COST_WORST_LOSS] = {{"worst loss", "allowing for the worst loss"},
                               with_worst_loss,
                               FCIDC_COST_WORST_LOSS,
                               FCIDC_INSDEL},
    [FCIDC_COST_HAMMING] = {{"Hamming", "the best against substitutions"},
                            of_best_code,
                            FCIDC_COST_HAMMING,
                            FCIDC_HAMMING},
};

_Static_assert((int)FCIDC_COST_COUNT <= (int)FCIDC_COST_SLOTS, "a slot for each length");

const fcidc_choice *fcidc_cost_choice(size_t index)
{
    return index < COUNT_OF(kinds) ? &kinds[index].about : NULL;
}

static void narrow_by_order(fcidc_cost *cost)
{
    for (size_t i = 0; i < cost->count; i++) {
        fcidc_interval *const less = &cost->lengths[i];
        fcidc_interval *const more = &cost->lengths[kinds[i].at_most];
        if (kinds[i].at_most < cost->count && more != less) {
            interval_raise(more, less->lower, "Thm. 3.20");
            if (more->has_upper) {
                interval_offer(less, more->upper, "Thm. 3.20");
            }
        }
    }
}

fcidc_status fcidc_cost_extend(const fcidc_function *function, unsigned t,
                               const fcidc_control *control, fcidc_cost *cost, fcidc_error *error)
{
    TRY(number_check("the number of lengths found", cost->count, 0, FCIDC_COST_COUNT - 1, error));
    fcidc_function *same = NULL;
    TRY(fcidc_function_under(function, fcidc_metric_of(kinds[cost->count].metric), &same, error));
    fcidc_bounds *bounds = NULL;
    const fcidc_status started = fcidc_bounds_new(same, t, FCIDC_BOUNDS_THOROUGH, &bounds, error);
    fcidc_function_release(same);
    TRY(started);
    const bound_context context = bounds_context(bounds, control, error);
    fcidc_interval length = {0};
    const fcidc_status status = kinds[cost->count].find(&context, &length);
    fcidc_bounds_free(bounds);
    TRY(status);
    /* What a stopped search has found varies from run to run. */
    TRY(control_check(control, "finding lengths", cost->count, FCIDC_COST_COUNT, error));
    cost->lengths[cost->count++] = length;
    narrow_by_order(cost);
    return FCIDC_OK;
}
