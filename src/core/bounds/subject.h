/* What a bound may know of a function. */
#ifndef CORE_BOUNDS_SUBJECT_H
#define CORE_BOUNDS_SUBJECT_H

#include <fcidc/function.h>

typedef struct {
    const fcidc_function *function; /* NULL if the messages are too many to list */
    const fcidc_alphabet *alphabet;
    const char *definition; /* NULL for a table */
    fcidc_function_kind kind;
    unsigned k;
    uint32_t values;
} bound_subject;

bound_subject subject_of(const fcidc_function *function);

/* For vt, or an expression of one count, without a table. It points at `definition`. */
fcidc_status subject_at(const fcidc_alphabet *alphabet, const char *definition, unsigned k,
                        bound_subject *subject, fcidc_error *error);

#endif
