#include "core/code/conflict.h"

#include "core/base/error.h"

enum { NOT_WORTH_CHOOSING = 200000 }; /* nanoseconds */

fcidc_status conflict_find(const word_list *list, const fcidc_control *control, size_t *first,
                           fcidc_error *error)
{
    static const conflict_method *const others[] = {&conflict_by_levels, &conflict_by_descendants};
    const conflict_method *best = &conflict_by_pairs;
    double least = best->cost(list, control);
    for (size_t i = 0; i < COUNT_OF(others) && least > NOT_WORTH_CHOOSING; i++) {
        const double cost = others[i]->cost(list, control);
        if (cost < least) {
            best = others[i];
            least = cost;
        }
    }
    return best->find(list, control, first, error);
}
