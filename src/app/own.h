/* The user's own function, code and matrix: reading them, and putting them in the state. */
#ifndef APP_OWN_H
#define APP_OWN_H

#include "app/state.h"
#include "io/read/read.h"

typedef enum { OWN_KIND_FUNCTION, OWN_KIND_CODE, OWN_KIND_MATRIX } own_kind;

const fcidc_choice *own_kind_choice(size_t index);

/* Sets the one handle of that kind. */
fcidc_status own_read(own_kind kind, read_source source, const read_options *options, held *loaded,
                      fcidc_error *error);

/* Retains the one handle that is set, and makes it the current choice. */
void own_use(app_state *state, const held *loaded);

fcidc_status own_use_uniform(app_state *state, size_t size, unsigned distance, fcidc_error *error);

#endif
