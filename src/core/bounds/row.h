/* One row of the catalogue of bounds, and how it is applied to a function. */
#ifndef CORE_BOUNDS_ROW_H
#define CORE_BOUNDS_ROW_H

#include "core/bounds/context.h"
#include "core/bounds/subject.h"

/* The outcome of checking a bound against the truth. */
typedef struct {
    bool refuted;
    char counterexample[FCIDC_MAX_BOUND_TEXT + 1];
} bound_check;

typedef struct bound_row bound_row;

/* Finds the smallest case with k ≥ 2 in which an unsound bound fails. */
typedef fcidc_status bound_refuter(const bound_row *row, const fcidc_control *control,
                                   bound_check *check, fcidc_error *error);

struct bound_row {
    fcidc_bound_info info;
    bound_rule *rule;
    const char *about; /* the one built-in function that it is about; NULL for any */
    bound_refuter *refuter;
    bool any_k;                /* it needs no table of all messages */
    bool any_alphabet;         /* otherwise it is binary only */
    fcidc_bound_info dna_info; /* only if the formula reads differently on DNA */
};

const fcidc_bound_info *bound_row_info(const bound_row *row, const fcidc_alphabet *alphabet);

/* Applies a row's rule; a bound that does not apply is no failure. Leaves the counterexample out.
 */
fcidc_status bound_row_apply(const bound_row *row, const bound_subject *subject, unsigned t,
                             fcidc_bounds_depth depth, shared_work *shared,
                             const fcidc_control *control, fcidc_bound *bound, fcidc_error *error);

#endif
