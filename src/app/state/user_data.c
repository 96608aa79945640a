#include "app/state/user_data.h"

#include "app/state/settings.h"

CHOICE_LIST(user_data_kind_choice, {"function", "a table of message and value"},
            {"code", "a code, or a bare list of words"}, {"matrix", "a matrix of requirements"});

fcidc_status user_data_read(user_data_kind kind, read_source source, const read_options *options,
                            references *loaded, fcidc_error *error)
{
    switch (kind) {
    case USER_DATA_FUNCTION:
        return read_function(source, options, &loaded->function, error);
    case USER_DATA_CODE:
        return read_code(source, options, &loaded->code, error);
    default:
        return read_matrix(source, options, &loaded->matrix, error);
    }
}

void user_data_use(app_state *state, const references *loaded)
{
    references merged = state->user_data;
    merged.function = loaded->function != NULL ? loaded->function : merged.function;
    merged.code = loaded->code != NULL ? loaded->code : merged.code;
    merged.matrix = loaded->matrix != NULL ? loaded->matrix : merged.matrix;
    references_assign(&state->user_data, &merged, sizeof merged);
    if (loaded->function != NULL) {
        state_use_function(state, FUNCTION_TABLE);
    } else if (loaded->code != NULL) {
        state_use_construction(state, USER_CODE);
        state->matrix.kind = FCIDC_MATRIX_SLACK;
        state->unsaved_code = false;
    } else {
        state_use_construction(state, USER_MATRIX);
        state->uniform_distance = 0;
    }
    state_problem_changed(state);
}

fcidc_status user_data_use_uniform(app_state *state, size_t size, unsigned distance,
                                   fcidc_error *error)
{
    references made = {0};
    TRY(fcidc_matrix_uniform(size, distance, &made.matrix, error));
    user_data_use(state, &made);
    references_release(&made);
    state->uniform_distance = distance;
    return FCIDC_OK;
}
