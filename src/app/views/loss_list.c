#include "app/views/loss_list.h"

#include "core/base/number.h"

job_id loss_list_job(loss_view view)
{
    static const job_id jobs[] = {[LOSS_PAIRS] = JOB_LOSS,
                                  [LOSS_BY_CONSTRUCTION] = JOB_LOSS_BY_CONSTRUCTION,
                                  [LOSS_BY_R] = JOB_LOSS_BY_R};
    return jobs[view];
}

size_t loss_list_pairs(const fcidc_loss *loss, const fcidc_loss_pair **pairs)
{
    *pairs = loss->listed > 0 ? loss->fatal_pairs : &loss->worst;
    return loss->listed > 0 ? loss->listed : loss->max > 0;
}

size_t loss_list_length(const app *self)
{
    const void *const result = job_result(self, loss_list_job(self->state.loss.view));
    const fcidc_loss_pair *pairs = NULL;
    if (result == NULL) {
        return 0;
    }
    return self->state.loss.view == LOSS_PAIRS
               ? loss_list_pairs(&((const loss_result *)result)->loss, &pairs)
               : ((const loss_table *)result)->count;
}

size_t loss_list_cursor(const app *self)
{
    const size_t length = loss_list_length(self);
    return MIN_OF(self->state.loss.row, length - (length > 0));
}
