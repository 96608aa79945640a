/* The distinct values in a list, in ascending order: numeric if all are integers, else by bytes. */
#ifndef CORE_FUNCTION_VALUE_SET_H
#define CORE_FUNCTION_VALUE_SET_H

#include <fcidc/function.h>

/* All zeros is the empty set, which may be freed. */
typedef struct {
    uint32_t count;
    int64_t *numbers; /* NULL unless every value is an integer */
    char **texts;     /* otherwise; one allocation with the text itself */
} value_set;

/* Each sets places[i] to the place of item i in the set, for `size` ≥ 1 items. */
fcidc_status value_set_from_numbers(const int64_t *items, uint32_t size,
                                    const fcidc_control *control, uint32_t *places, value_set *set,
                                    fcidc_error *error);
/* A text is an integer only if written as printf would write it, so that "01" and "1" stay two
 * values and every label comes back as it went in. Refuses one longer than FCIDC_MAX_LABEL. */
fcidc_status value_set_from_texts(const char *const *items, uint32_t size, uint32_t *places,
                                  value_set *set, fcidc_error *error);

fcidc_label value_set_label(const value_set *set, uint32_t place);
void value_set_free(value_set *set);

#endif
