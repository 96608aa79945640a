/* Making a matrix ready to be read, which for one over values means computing every entry. */
#include "core/base/error.h"
#include "core/matrix/matrix.h"

fcidc_status fcidc_matrix_new(const fcidc_matrix_spec *spec, const fcidc_control *control,
                              fcidc_matrix **matrix, fcidc_error *error)
{
    fcidc_matrix *made = NULL;
    TRY(matrix_prepare(spec, &made, error));
    const fcidc_status status =
        made->source == MATRIX_STORED ? matrix_fill_values(made, control, error) : FCIDC_OK;
    if (status != FCIDC_OK) {
        fcidc_matrix_release(made);
        return status;
    }
    *matrix = made;
    return FCIDC_OK;
}

fcidc_status matrix_view(const fcidc_matrix *matrix, fcidc_matrix_kind kind, fcidc_matrix_over over,
                         fcidc_matrix_order order, const fcidc_control *control,
                         fcidc_matrix **view, fcidc_error *error)
{
    fcidc_matrix_spec spec = matrix->spec;
    if (kind == spec.kind && over == spec.over && order == spec.order) {
        *view = fcidc_matrix_retain(matrix);
        return FCIDC_OK;
    }
    spec.kind = kind;
    spec.over = over;
    spec.order = order;
    TRY(fcidc_matrix_new(&spec, control, view, error));
    (*view)->path = matrix->path;
    return FCIDC_OK;
}
