/* The part of a comparison that makes codes: a short search, and every construction. */
#ifndef CORE_COMPARE_CODES_H
#define CORE_COMPARE_CODES_H

#include <fcidc/compare.h>

/* `started` is when options->seconds began to run, by control_clock. After a stop it still goes
 * through the constructions, so that each has its reason. */
fcidc_status codes_compare(const fcidc_function *function, unsigned t,
                           const fcidc_compare_options *options, double started,
                           const fcidc_control *control, fcidc_comparison *comparison,
                           fcidc_error *error);

#endif
