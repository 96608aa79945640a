/* The way into a greedy run from the folders below the table of constructions. */
#ifndef CORE_GREEDY_GREEDY_H
#define CORE_GREEDY_GREEDY_H

#include <fcidc/greedy.h>

/* As fcidc_greedy_new, for a recipe whose construction is known to be a greedy one. */
fcidc_status greedy_for_function(const fcidc_function *function, const fcidc_recipe *recipe,
                                 const fcidc_control *control, fcidc_greedy **greedy,
                                 fcidc_error *error);

/* The code of such a run, taken to its end. */
fcidc_status greedy_code(const fcidc_function *function, const fcidc_recipe *recipe,
                         const fcidc_control *control, fcidc_code **code, fcidc_error *error);

#endif
