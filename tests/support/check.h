/* cmocka with the headers it needs, and assertions on statuses and text. */
#ifndef TESTS_SUPPORT_CHECK_H
#define TESTS_SUPPORT_CHECK_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include <fcidc/base.h>

#define TEST(name) static void name(void **state __attribute__((unused)))

/* A sanitizer makes some loops a hundred times slower, so the longest tests do less under one. */
#ifndef __has_feature
#define __has_feature(name) 0 /* NOLINT(bugprone-reserved-identifier): gcc 12 lacks it */
#endif
#if defined(__SANITIZE_THREAD__) || __has_feature(thread_sanitizer)
#define THREAD_SANITIZER true
#else
#define THREAD_SANITIZER false
#endif
#if defined(__SANITIZE_ADDRESS__) || __has_feature(address_sanitizer)
#define ANY_SANITIZER true
#else
#define ANY_SANITIZER THREAD_SANITIZER
#endif

/* cmocka's failures do not return; abort() lets the analyser know. */
#define require(condition, ...)                                                                    \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            fail_msg(__VA_ARGS__);                                                                 \
            abort();                                                                               \
        }                                                                                          \
    } while (0)

#define assert_ok(call) require((call) == FCIDC_OK, "%s failed", #call)
#define assert_contains(text, part)                                                                \
    require(strstr((text), (part)) != NULL, "\"%s\" is not in:\n%s", (part), (text))
#define assert_lacks(text, part)                                                                   \
    require(strstr((text), (part)) == NULL, "\"%s\" is in:\n%s", (part), (text))

#endif
