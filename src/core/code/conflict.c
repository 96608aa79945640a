#include "core/code/conflict.h"

#include "core/base/error.h"

#include <assert.h>

enum { NOT_WORTH_CHOOSING = 200000 }; /* nanoseconds */

fcidc_status conflict_find(const word_list *list, const fcidc_control *control, size_t *first,
                           fcidc_error *error)
{
    static const conflict_method *const others[] = {&conflict_by_levels, &conflict_by_descendants};
    assert(list->size >= 1 && list->size <= FCIDC_MAX_CODE_SIZE);
    assert(list->length >= 1 && list->t <= list->length);
    const conflict_method *best = &conflict_by_pairs;
    double least = best->cost(list, control);
    for (size_t i = 0; i < COUNT_OF(others) && least > NOT_WORTH_CHOOSING; i++) {
        const double cost = others[i]->cost(list, control);
        if (cost < least) {
            best = others[i];
            least = cost;
        }
    }
    TRY(best->find(list, control, first, error));
    assert(*first >= 1 && *first <= list->size); /* word 0 has no earlier word */
    return FCIDC_OK;
}
