/* The paper's statements, checked one after another. */
#include "app/jobs/kinds.h"
#include "core/base/number.h"

static bool ask_claims(const app *self, void *request)
{
    (void)self;
    (void)request;
    return true;
}

static fcidc_status check_claims(work *task, const void *request, void *result, fcidc_error *error)
{
    (void)request;
    claims_result *const found = result;
    while (found->count < MIN_OF(fcidc_claim_count(), MAX_CLAIMS)) {
        TRY(fcidc_claim_examine(found->count, &task->control, &found->of[found->count], error));
        found->count++;
        work_publish(task, found);
    }
    return FCIDC_OK;
}

const job_kind claims_job = {
    .doing = "checking the paper's claims",
    .work = {sizeof(references), sizeof(claims_result), check_claims, NULL},
    .persistent = true,
    .ask = ask_claims,
};
