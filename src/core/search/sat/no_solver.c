/* Stands in for solver.c in a build without CaDiCaL. */
#include "core/search/sat/solver.h"

bool fcidc_search_has_solver(void)
{
    return false;
}

fcidc_answer solver_decide(search_worker *worker, const search_csp *csp,
                           const csp_relations *relations, uint64_t work,
                           uint16_t *choice) /* NOLINT(readability-non-const-parameter) */
{
    (void)worker, (void)csp, (void)relations, (void)work, (void)choice;
    return FCIDC_UNDECIDED;
}
