/* Asking the control from a loop whose steps are too short to ask at each. */
#ifndef CORE_FUNCTION_POLL_H
#define CORE_FUNCTION_POLL_H

#include "core/base/control.h"

static inline bool poll_sometimes(const fcidc_control *control, const char *phase, size_t done,
                                  size_t total)
{
    enum { STEPS_BETWEEN_POLLS = 256 };
    return done % STEPS_BETWEEN_POLLS != 0 || control_keep_going(control, phase, done, total);
}

#endif
