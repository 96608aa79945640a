#include <fcidc/bounds.h>

#include "core/base/control.h"
#include "core/base/number.h"
#include "core/bounds/catalogue.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

struct fcidc_bounds {
    bound_subject subject; /* with a reference to any function */
    unsigned t;
    fcidc_bounds_depth depth;
    shared_work shared;
    fcidc_bound_pair best;
    char definition[];
};

static const fcidc_bound_pair NOTHING_KNOWN = {.upper = UINT_MAX};

const fcidc_choice *fcidc_side_choice(size_t index)
{
    static const fcidc_choice sides[] = {
        [FCIDC_SIDE_LOWER] = {"lower", "no code has less redundancy"},
        [FCIDC_SIDE_UPPER] = {"upper", "some code has no more redundancy"},
    };
    return index < COUNT_OF(sides) ? &sides[index] : NULL;
}

const fcidc_choice *fcidc_standing_choice(size_t index)
{
    static const fcidc_choice standings[] = {
        [FCIDC_SOUND] = {"sound", "it holds wherever it applies"},
        [FCIDC_CONDITIONAL] = {"conditional", "it rests on a hypothesis that is not checked"},
        [FCIDC_UNSOUND] = {"unsound", "as printed, it fails for some k and t"},
    };
    return index < COUNT_OF(standings) ? &standings[index] : NULL;
}

static fcidc_status start(bound_subject subject, unsigned t, fcidc_bounds_depth depth,
                          fcidc_bounds **bounds, fcidc_error *error)
{
    TRY(number_check("t", t, 1, FCIDC_MAX_T, error));
    const size_t size = subject.definition != NULL ? strlen(subject.definition) + 1 : 0;
    fcidc_bounds *made = malloc(sizeof *made + size);
    if (made == NULL) {
        return FAIL_MEMORY(error);
    }
    *made = (fcidc_bounds){.subject = subject, .t = t, .depth = depth, .best = NOTHING_KNOWN};
    fcidc_function_retain(subject.function);
    if (size > 0) {
        made->subject.definition = memcpy(made->definition, subject.definition, size);
    }
    *bounds = made;
    return FCIDC_OK;
}

fcidc_status fcidc_bounds_new(const fcidc_function *function, unsigned t, fcidc_bounds_depth depth,
                              fcidc_bounds **bounds, fcidc_error *error)
{
    return start(subject_of(function), t, depth, bounds, error);
}

fcidc_status fcidc_bounds_new_at(const fcidc_alphabet *alphabet, const char *definition, unsigned k,
                                 unsigned t, fcidc_bounds_depth depth, fcidc_bounds **bounds,
                                 fcidc_error *error)
{
    TRY(number_check("k", k, 1, FCIDC_MAX_BOUND_K, error));
    bound_subject subject;
    TRY(subject_at(alphabet, definition, k, &subject, error));
    return start(subject, t, depth, bounds, error);
}

void fcidc_bounds_free(fcidc_bounds *bounds)
{
    if (bounds != NULL) {
        shared_work_clear(&bounds->shared);
        fcidc_function_release((fcidc_function *)bounds->subject.function);
        free(bounds);
    }
}

/* Ties go to the earlier row, so that the order of evaluation does not matter. */
static void take_into_pair(fcidc_bound_pair *best, const fcidc_bound *bound)
{
    const bool lower = bound->info->side == FCIDC_SIDE_LOWER;
    unsigned *bits = lower ? &best->lower : &best->upper;
    const fcidc_bound_info **from = lower ? &best->lower_from : &best->upper_from;
    const bool better = lower ? bound->bits > *bits : bound->bits < *bits;
    if (*from == NULL || better || (bound->bits == *bits && bound->info < *from)) {
        *bits = bound->bits;
        *from = bound->info;
    }
}

fcidc_status fcidc_bounds_evaluate(fcidc_bounds *bounds, size_t index, const fcidc_control *control,
                                   fcidc_bound *bound, fcidc_error *error)
{
    TRY(number_check("the index of a bound", index, 0, fcidc_bound_count() - 1, error));
    if (!control_keep_going(control, "evaluating bounds", index, fcidc_bound_count())) {
        return FAIL_STOPPED(error);
    }
    const bound_row *row = bound_row_at(index);
    TRY(bound_row_apply(row, &bounds->subject, bounds->t, bounds->depth, &bounds->shared, control,
                        bound, error));
    if (bound->outcome != FCIDC_BOUND_APPLIES) {
        return FCIDC_OK;
    }
    if (row->info.standing == FCIDC_SOUND) {
        take_into_pair(&bounds->best, bound);
    } else if (row->refuter != NULL && bounds->depth == FCIDC_BOUNDS_THOROUGH) {
        bound_check check = {0};
        TRY(row->refuter(row, control, &check, error));
        memcpy(bound->counterexample, check.counterexample, sizeof bound->counterexample);
    }
    return FCIDC_OK;
}

fcidc_bound_pair fcidc_bounds_so_far(const fcidc_bounds *bounds)
{
    return bounds->best;
}

fcidc_status fcidc_bounds_best(const fcidc_function *function, unsigned t, fcidc_bounds_depth depth,
                               const fcidc_control *control, fcidc_bound_pair *pair,
                               fcidc_error *error)
{
    fcidc_bounds *bounds;
    TRY(fcidc_bounds_new(function, t, depth, &bounds, error));
    fcidc_status status = FCIDC_OK;
    for (size_t i = 0; status == FCIDC_OK && i < fcidc_bound_count(); i++) {
        fcidc_bound bound;
        if (fcidc_bound_info_of(i)->standing == FCIDC_SOUND) {
            status = fcidc_bounds_evaluate(bounds, i, control, &bound, error);
        }
    }
    *pair = bounds->best;
    fcidc_bounds_free(bounds);
    return status;
}

fcidc_status fcidc_bounds_identity_in(const fcidc_alphabet *alphabet, unsigned k, unsigned t,
                                      fcidc_bounds_depth depth, const fcidc_control *control,
                                      fcidc_bound_pair *pair, fcidc_error *error)
{
    *pair = NOTHING_KNOWN;
    fcidc_function *identity;
    TRY(fcidc_function_new_in(alphabet, "identity", k, control, &identity, error));
    const fcidc_status status = fcidc_bounds_best(identity, t, depth, control, pair, error);
    fcidc_function_release(identity);
    return status;
}
