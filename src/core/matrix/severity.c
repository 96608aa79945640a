/* Losses ranked by the harm that they do. The blocks and samples compute the ranks. */
#include "core/base/error.h"
#include "core/matrix/matrix.h"

#include <string.h>

fcidc_status fcidc_matrix_severities(const fcidc_matrix *losses, fcidc_matrix **severities,
                                     fcidc_error *error)
{
    if (!losses->has_spec || losses->spec.kind != FCIDC_MATRIX_LOSS || losses->losses != NULL) {
        return FAIL(error, FCIDC_BAD_INPUT, "only a matrix of losses has severities");
    }
    fcidc_matrix *const view = matrix_allocate(losses->alphabet, losses->source, losses->size);
    if (view == NULL) {
        return FAIL_MEMORY(error);
    }
    /* All but the count of references, which other threads may be changing. */
    const size_t start = sizeof view->references;
    memcpy((char *)view + start, (const char *)losses + start, sizeof *view - start);
    view->losses = fcidc_matrix_retain(losses);
    view->levels = losses->severities;
    view->top = (uint8_t)(losses->top + FATAL_LEVEL);
    *severities = view;
    return FCIDC_OK;
}
