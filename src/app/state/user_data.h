/* The user's own function, code and matrix: reading them, and putting them in the state. */
#ifndef APP_STATE_USER_DATA_H
#define APP_STATE_USER_DATA_H

#include "app/state/state.h"
#include "io/read/read.h"

typedef enum { USER_DATA_FUNCTION, USER_DATA_CODE, USER_DATA_MATRIX } user_data_kind;

const fcidc_choice *user_data_kind_choice(size_t index);

/* Sets the one handle of that kind. */
fcidc_status user_data_read(user_data_kind kind, read_source source, const read_options *options,
                            references *loaded, fcidc_error *error);

/* Retains the one handle that is set, and makes it the current choice. */
void user_data_use(app_state *state, const references *loaded);

fcidc_status user_data_use_uniform(app_state *state, size_t size, unsigned distance,
                                   fcidc_error *error);

/* The user's requirements hold for words of either alphabet. Gives a reference to them for one. */
fcidc_status user_data_matrix_in(fcidc_alphabet_kind kind, const fcidc_matrix *given,
                                 fcidc_matrix **matrix, fcidc_error *error);

#endif
