#include "core/bounds/row.h"

#include <assert.h>
#include <stdio.h>
#include <string.h>

static bool is_about(const bound_row *row, const bound_subject *subject)
{
    const fcidc_choice *built_in = fcidc_function_choices(&fcidc_binary)(subject->kind);
    return row->about == NULL || (built_in != NULL && strcmp(built_in->name, row->about) == 0);
}

const fcidc_bound_info *bound_row_info(const bound_row *row, const fcidc_alphabet *alphabet)
{
    return alphabet->kind == FCIDC_DNA && row->dna_info.name != NULL ? &row->dna_info : &row->info;
}

fcidc_status bound_row_apply(const bound_row *row, const bound_subject *subject, unsigned t,
                             fcidc_bounds_depth depth, shared_work *shared,
                             const fcidc_control *control, fcidc_bound *bound, fcidc_error *error)
{
    const fcidc_alphabet *alphabet = subject->alphabet;
    *bound = (fcidc_bound){.info = bound_row_info(row, alphabet)};
    if (!is_about(row, subject)) {
        bound->outcome = FCIDC_BOUND_OTHER_FUNCTION;
        snprintf(bound->reason, sizeof bound->reason, "it is about %s", row->about);
        return FCIDC_OK;
    }
    if (!row->any_alphabet && alphabet->kind != FCIDC_BINARY) {
        bound->outcome = FCIDC_BOUND_UNMET;
        snprintf(bound->reason, sizeof bound->reason, "it is binary only");
        return FCIDC_OK;
    }
    if (!row->any_k && subject->function == NULL) {
        bound->outcome = FCIDC_BOUND_SKIPPED;
        snprintf(bound->reason, sizeof bound->reason, "it is computed only up to k = %u",
                 alphabet->max_k);
        return FCIDC_OK;
    }
    fcidc_error cause = {0};
    const bound_context context = {.function = subject->function,
                                   .definition = subject->definition,
                                   .alphabet = alphabet,
                                   .kind = subject->kind,
                                   .k = subject->k,
                                   .t = t,
                                   .values = subject->values,
                                   .quick = depth == FCIDC_BOUNDS_QUICK,
                                   .shared = shared,
                                   .control = control,
                                   .error = &cause,
                                   .bound = bound};
    const fcidc_status status = row->rule(&context);
    assert(status != FCIDC_OK || bound->working[0] != '\0');
    if (status == FCIDC_NOT_APPLICABLE || status == FCIDC_PAST_LIMIT) {
        bound->outcome = status == FCIDC_PAST_LIMIT ? FCIDC_BOUND_SKIPPED : FCIDC_BOUND_UNMET;
        snprintf(bound->reason, sizeof bound->reason, "%s", cause.message);
        return FCIDC_OK;
    }
    return status == FCIDC_OK ? FCIDC_OK : FAIL(error, status, "%s", cause.message);
}
