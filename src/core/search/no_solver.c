/* Stands in for solver.c in a build without CaDiCaL. */
#include "core/search/solver.h"

bool fcidc_search_has_solver(void)
{
    return false;
}

fcidc_answer solver_decide(search_worker *worker, const search_network *network,
                           const network_tables *tables, uint64_t work,
                           uint16_t *choice) /* NOLINT(readability-non-const-parameter) */
{
    (void)worker, (void)network, (void)tables, (void)work, (void)choice;
    return FCIDC_UNDECIDED;
}
