/* A CSP while it is being made: a set of other nodes for each constraint and node. */
#ifndef CORE_SEARCH_CSP_BUILDER_H
#define CORE_SEARCH_CSP_BUILDER_H

#include "core/search/csp/csp.h"

typedef struct {
    search_worker *worker;
    search_csp *csp;
    size_t limbs;
    uint64_t *holds;
} csp_builder;

/* Lists the constraints, none of which holds yet. */
bool builder_begin(search_worker *worker, size_t nodes, search_csp *csp, csp_builder *builder);

static inline uint64_t *builder_holds(const csp_builder *builder, size_t constraint, size_t node)
{
    return &builder->holds[(constraint * builder->csp->nodes + node) * builder->limbs];
}

/* Adds the constraints with `own_tail`, which mirror the others, drops those that others imply, and
 * makes the arcs. */
bool builder_finish(csp_builder *builder);

#endif
