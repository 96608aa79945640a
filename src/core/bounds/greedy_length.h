/* The upper bound that greedy-direct's code gives. */
#ifndef CORE_BOUNDS_GREEDY_LENGTH_H
#define CORE_BOUNDS_GREEDY_LENGTH_H

#include <fcidc/function.h>

/* The redundancy of that code, once it has been verified. */
fcidc_status verified_greedy_length(const fcidc_function *function, unsigned t,
                                    const fcidc_control *control, unsigned *r, fcidc_error *error);

#endif
