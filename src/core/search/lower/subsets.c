#include "core/search/lower/subsets.h"

#include "core/base/number.h"
#include "core/search/lower/lower.h"

#include <string.h>

typedef struct {
    search_incumbent incumbent; /* first, so that a worker leads to the rest */
    const uint32_t *messages;
    size_t count;
} given_messages;

static void refute_given(search_worker *worker)
{
    const given_messages *given = (given_messages *)worker->incumbent;
    unsat_core_among(worker, given->messages, given->count);
}

fcidc_status subsets_refute(const fcidc_function *function, unsigned t, unsigned r,
                            const uint32_t *messages, size_t count, uint64_t effort,
                            const fcidc_control *control, message_core *core, fcidc_error *error)
{
    given_messages given = {.messages = messages, .count = MIN_OF(count, (size_t)CSP_MAX_NODES)};
    core->count = 0;
    incumbent_init(&given.incumbent, problem_of_function(function, t),
                   &(fcidc_search_options){.effort = effort}, r, NULL);
    if (count > 0) {
        portfolio_run(&given.incumbent,
                      &(search_strategy){"refuting subsets", refute_given, 1, false}, 1, control);
    }
    const fcidc_certificate *found = given.incumbent.certificate;
    if (found != NULL) {
        core->count = found->message_count;
        memcpy(core->messages, found->messages, core->count * sizeof *core->messages);
    }
    fcidc_interval interval;
    return incumbent_finish(&given.incumbent, &interval, NULL, error);
}
