/* The user's own function, code and matrix: reading them, and putting them in the state. */
#include "app/state/settings.h"

#include <stdlib.h>

CHOICE_LIST(user_data_kind_choice, {"function", "a table of message and value"},
            {"code", "a code, or a bare list of words"}, {"matrix", "a matrix of requirements"});

fcidc_status user_data_read(user_data_kind kind, read_source source, const read_options *options,
                            references *loaded, fcidc_error *error)
{
    switch (kind) {
    case USER_DATA_FUNCTION:
        return read_function(source, options, &loaded->function, error);
    case USER_DATA_CODE:
        return options != NULL && options->rule_k > 0
                   ? read_code_or_rule(source, options, &loaded->code, NULL, error)
                   : read_code(source, options, &loaded->code, error);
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
        state_use_alphabet(state, fcidc_function_alphabet(loaded->function)->kind);
        state_use_function(state, FUNCTION_TABLE);
    } else if (loaded->code != NULL) {
        state_use_alphabet(state, fcidc_code_alphabet(loaded->code)->kind);
        state_use_construction(state, USER_CODE);
        state->matrix.kind = FCIDC_MATRIX_SLACK;
        state->unsaved_code = false;
    } else {
        state_use_construction(state, USER_MATRIX);
        state->uniform_distance = 0;
    }
    state_problem_changed(state);
}

void user_data_take(app_state *state, const references *loaded)
{
    const fcidc_alphabet *const alphabet =
        loaded->function != NULL ? fcidc_function_alphabet(loaded->function)
        : loaded->code != NULL   ? fcidc_code_alphabet(loaded->code)
                                 : fcidc_matrix_alphabet(loaded->matrix);
    /* A file that names none is read as insdel, and so tells nothing. */
    if (fcidc_alphabet_metric(alphabet)->kind != FCIDC_INSDEL) {
        state->metric = fcidc_alphabet_metric(alphabet)->kind;
    }
    user_data_use(state, loaded);
}

fcidc_status user_data_use_uniform(app_state *state, size_t size, unsigned distance,
                                   fcidc_error *error)
{
    references made = {0};
    /* Substitutions keep an odd distance as it is, so it outlasts a change of the metric. */
    const fcidc_metric *const metric =
        distance % 2 != 0 && distance < FCIDC_MAX_LENGTH ? &fcidc_hamming : state_metric(state);
    TRY(fcidc_matrix_uniform_in(fcidc_alphabet_under(state_alphabet(state), metric), size, distance,
                                &made.matrix, error));
    user_data_use(state, &made);
    references_release(&made);
    state->uniform_distance = distance;
    return FCIDC_OK;
}

fcidc_status user_data_matrix_in(const fcidc_alphabet *alphabet, const fcidc_matrix *given,
                                 fcidc_matrix **matrix, fcidc_error *error)
{
    const size_t size = fcidc_matrix_size(given);
    unsigned distance = 0;
    if (fcidc_matrix_alphabet(given) == alphabet) {
        *matrix = fcidc_matrix_retain(given);
        return FCIDC_OK;
    }
    if (fcidc_matrix_is_uniform(given, &distance)) {
        return fcidc_matrix_uniform_in(alphabet, size, distance, matrix, error);
    }
    uint8_t *const entries = calloc(size, size);
    fcidc_label *const labels = calloc(size, sizeof *labels);
    const char **const names = calloc(size, sizeof *names);
    const bool room = entries != NULL && labels != NULL && names != NULL;
    for (size_t row = 0; room && row < size; row++) {
        labels[row] = fcidc_matrix_label(given, row);
        names[row] = labels[row].text;
        for (size_t column = 0; column < size; column++) {
            entries[row * size + column] = (uint8_t)fcidc_matrix_entry(given, row, column);
        }
    }
    const fcidc_status status =
        room ? fcidc_matrix_from_entries_in(alphabet, size, entries, names, matrix, error)
             : FAIL_MEMORY(error);
    free(entries);
    free(labels);
    free(names);
    return status;
}
