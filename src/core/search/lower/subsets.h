/* Refuting a length by forward checking on a subset of the messages, without CaDiCaL. */
#ifndef CORE_SEARCH_LOWER_SUBSETS_H
#define CORE_SEARCH_LOWER_SUBSETS_H

#include "core/search/lower/growth.h"

/* Messages that have no code of some length, even without the others. */
typedef struct {
    size_t count; /* 0 if none were found */
    uint32_t messages[GROWTH_MAX_NODES];
} message_core;

/* Looks for such messages among `count` distinct ones, of which it uses at most CSP_MAX_NODES. It
 * ends when it has them, or after `effort`, which is positive and counted as in
 * fcidc_search_options, so the result repeats. Finding none, or a stop, is no failure. */
fcidc_status subsets_refute(const fcidc_function *function, unsigned t, unsigned r,
                            const uint32_t *messages, size_t count, uint64_t effort,
                            const fcidc_control *control, message_core *core, fcidc_error *error);

#endif
