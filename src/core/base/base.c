/* What fcidc/base.h promises: error messages, named choices, random numbers and the version. */
#include "core/base/error.h"
#include "core/base/nearest.h"
#include "core/base/text.h"
#include <fcidc/base.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void error_set(fcidc_error *error, fcidc_status status, const char *format, ...)
{
    if (error == NULL) {
        return;
    }
    fcidc_error fresh = {.status = status};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(fresh.message, sizeof fresh.message, format, arguments);
    va_end(arguments);
    *error = fresh;
}

fcidc_status fcidc_choose(fcidc_choice_list *list, const char *what, const char *name,
                          size_t *index, fcidc_error *error)
{
    char allowed[sizeof error->message] = "";
    for (size_t i = 0; list(i) != NULL; i++) {
        if (strcmp(list(i)->name, name) == 0) {
            *index = i;
            return FCIDC_OK;
        }
        text_add_item(allowed, sizeof allowed, ", ", list(i)->name);
    }
    const name_search search = nearest_choice(list, name);
    /* Beside a likely correction, a list too long to read is left out. */
    const bool listed = search.nearest == NULL || strlen(allowed) < sizeof allowed / 2;
    return FAIL(error, FCIDC_BAD_INPUT, "unknown %s %s%s%s", what, nearest_quote(&search).text,
                listed ? "; allowed: " : "", listed ? allowed : "");
}

/* SplitMix64, by Steele, Lea and Flood. */
uint64_t fcidc_random_next(fcidc_random *random)
{
    random->state += UINT64_C(0x9e3779b97f4a7c15);
    uint64_t mixed = random->state;
    mixed = (mixed ^ (mixed >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    mixed = (mixed ^ (mixed >> 27)) * UINT64_C(0x94d049bb133111eb);
    return mixed ^ (mixed >> 31);
}

uint64_t fcidc_random_below(fcidc_random *random, uint64_t bound)
{
    uint64_t draw = fcidc_random_next(random);
    /* Draws below 2^64 mod bound would favour small remainders. The first test spares a division.
     */
    while (draw < bound && draw < (0 - bound) % bound) {
        draw = fcidc_random_next(random);
    }
    return draw % bound;
}

const char *fcidc_version(void)
{
    return PACKAGE_VERSION;
}
