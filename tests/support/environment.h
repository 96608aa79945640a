/* The environment variables that change what the tests do. */
#ifndef TESTS_SUPPORT_ENVIRONMENT_H
#define TESTS_SUPPORT_ENVIRONMENT_H

#include "support/check.h"

/* `usual` if the variable is unset or empty. Anything but a number fails the test. */
static inline uint64_t environment_count(const char *name, uint64_t usual)
{
    const char *const value = getenv(name);
    if (value == NULL || value[0] == '\0') {
        return usual;
    }
    require(value[strspn(value, "0123456789")] == '\0', "%s must be a number, not '%s'", name,
            value);
    return strtoull(value, NULL, 10);
}

/* Off if unset, empty or 0. */
static inline bool environment_switch(const char *name)
{
    return environment_count(name, 0) != 0;
}

#endif
