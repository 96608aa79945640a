#include "core/search/csp/pairs.h"

#include "core/base/bitset.h"

/* The kinds form a trie: each has the constraints of its parent, and one more. Kind 0 has none. */
typedef struct {
    uint32_t parent, first_child, next_sibling;
    uint16_t constraint;
} pair_kind;

static uint32_t child_of(pair_kind *kinds, uint32_t *count, uint32_t parent, uint16_t constraint)
{
    uint32_t *link = &kinds[parent].first_child;
    while (*link != 0 && kinds[*link].constraint != constraint) {
        link = &kinds[*link].next_sibling;
    }
    if (*link == 0) {
        *link = (*count)++;
        kinds[*link] = (pair_kind){.parent = parent, .constraint = constraint};
    }
    return *link;
}

bool csp_pairs_of(search_worker *worker, const search_csp *csp, const csp_relations *relations,
                  csp_pairs *pairs)
{
    const size_t limbs = relations->limbs;
    pair_kind *kinds = worker_alloc(worker, csp->first[csp->nodes] + 1, sizeof *kinds);
    pairs->place = worker_alloc(worker, csp->nodes * csp->nodes, sizeof *pairs->place);
    if (kinds == NULL || pairs->place == NULL) {
        return false;
    }
    uint32_t count = 1;
    for (size_t node = 0; node < csp->nodes; node++) {
        for (size_t arc = csp->first[node]; arc < csp->first[node + 1]; arc++) {
            uint32_t *place = &pairs->place[node * csp->nodes + csp->arcs[arc].other];
            *place = (uint32_t)limbs *
                     child_of(kinds, &count, *place / (uint32_t)limbs, csp->arcs[arc].constraint);
        }
    }
    pairs->row = count * limbs;
    pairs->allowed = worker_alloc(worker, relations->count, pairs->row * sizeof *pairs->allowed);
    /* Estimated, not measured: a few links for each arc, and a load and a store for each limb. */
    bool going = pairs->allowed != NULL && worker_spend(worker, 10 * csp->first[csp->nodes]);
    for (size_t candidate = 0; candidate < relations->count && going; candidate++) {
        uint64_t *row = &pairs->allowed[candidate * pairs->row];
        bitset_fill(row, relations->count);
        for (size_t kind = 1; kind < count; kind++) {
            bitset_subtract(&row[kind * limbs], &row[kinds[kind].parent * limbs],
                            csp_forbidden(relations, kinds[kind].constraint, candidate), limbs);
        }
        going = worker_spend(worker, relations->count + 2 * pairs->row);
    }
    return going;
}
