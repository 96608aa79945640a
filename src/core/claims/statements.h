/* Checking a statement in a mutated form, which shows that its check can fail. */
#ifndef CORE_CLAIMS_STATEMENTS_H
#define CORE_CLAIMS_STATEMENTS_H

#include "core/claims/context.h"

/* fcidc_claim_examine. With a mutation, only the finding of the mutated part means anything. */
fcidc_status statement_examine(size_t index, claim_mutation mutation, const fcidc_control *control,
                               fcidc_claim_report *report, fcidc_error *error);

#endif
