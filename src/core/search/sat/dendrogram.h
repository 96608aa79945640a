/* Agglomerative clustering of a node's candidates into a binary tree of groups, in which those that
 * forbid much the same words of the neighbours stand together. */
#ifndef CORE_SEARCH_SAT_DENDROGRAM_H
#define CORE_SEARCH_SAT_DENDROGRAM_H

#include "core/search/csp/consistency.h"

/* The first `leaves` groups are single candidates. Each later one joins two earlier ones, and the
 * last is the whole domain. */
typedef struct {
    size_t leaves, count;
    uint16_t (*halves)[2];
    uint64_t *members; /* a set of candidates for each group */
} dendrogram;

/* The domain must not be empty. Returns false if it could not. */
bool dendrogram_make(search_worker *worker, const csp_domains *domains, size_t node,
                     dendrogram *tree);

#endif
