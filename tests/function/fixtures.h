/* A function that must exist, and a control that stops after a number of polls. */
#ifndef TESTS_FUNCTION_FIXTURES_H
#define TESTS_FUNCTION_FIXTURES_H

#include "support/check.h"

#include <fcidc/function.h>

static inline fcidc_function *function_of(const char *definition, unsigned k)
{
    fcidc_function *function = NULL;
    assert_ok(fcidc_function_new(definition, k, NULL, &function, NULL));
    return function;
}

/* For fcidc_control: goes on for as many polls as the unsigned at `user`. For one thread only. */
static inline bool count_down(void *user, const fcidc_progress *progress)
{
    (void)progress;
    unsigned *left = user;
    return *left > 0 && (*left)-- > 0;
}

#endif
