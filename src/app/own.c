#include "app/own.h"

#include "app/settings.h"

CHOICE_LIST(own_kind_choice, {"function", "a table of message and value"},
            {"code", "a code, or a bare list of words"}, {"matrix", "a matrix of requirements"})

fcidc_status own_read(own_kind kind, read_source source, const read_options *options, held *loaded,
                      fcidc_error *error)
{
    switch (kind) {
    case OWN_KIND_FUNCTION:
        return read_function(source, options, &loaded->function, error);
    case OWN_KIND_CODE:
        return read_code(source, options, &loaded->code, error);
    default:
        return read_matrix(source, options, &loaded->matrix, error);
    }
}

void own_use(app_state *state, const held *loaded)
{
    held own = state->own;
    own.function = loaded->function != NULL ? loaded->function : own.function;
    own.code = loaded->code != NULL ? loaded->code : own.code;
    own.matrix = loaded->matrix != NULL ? loaded->matrix : own.matrix;
    held_assign(&state->own, &own, sizeof own);
    if (loaded->function != NULL) {
        state_use_function(state, FUNCTION_TABLE);
    } else if (loaded->code != NULL) {
        state_use_construction(state, OWN_CODE);
        state->matrix.kind = FCIDC_MATRIX_SLACK;
        state->unsaved_code = false;
    } else {
        state_use_construction(state, OWN_MATRIX);
        state->uniform_distance = 0;
    }
    state_problem_changed(state);
}

fcidc_status own_use_uniform(app_state *state, size_t size, unsigned distance, fcidc_error *error)
{
    held made = {0};
    TRY(fcidc_matrix_uniform(size, distance, &made.matrix, error));
    own_use(state, &made);
    held_release(&made);
    state->uniform_distance = distance;
    return FCIDC_OK;
}
