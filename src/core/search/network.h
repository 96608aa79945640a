/* A problem as a network of constraints, for lengths whose words can be listed.
 *
 * An alignment of (x, p) with (y, q) comes to the end of one message, say x, while a tail s of the
 * other is still unread. So the codewords are too close exactly when, for some tail,
 *
 *     LCS(p, s·q) ≥ r − slack,  where  slack = t − (k − LCS(x, y without s)).
 *
 * The messages only choose which of these few rules apply, and one table of words against words
 * for each rule serves every pair. A matrix has only rules with an empty tail. */
#ifndef CORE_SEARCH_NETWORK_H
#define CORE_SEARCH_NETWORK_H

#include "core/search/team.h"

enum { NETWORK_MAX_NODES = 4096, NETWORK_MAX_WORDS = 4096, NETWORK_MAX_LENGTH = 16 };

typedef struct {
    fcidc_word tail;
    unsigned slack;
    bool own_tail;   /* the tail is of this node's message, and not of the other's */
    uint16_t mirror; /* the same rule as the other node sees it */
} network_rule;

typedef struct {
    uint16_t other, rule;
} network_link;

/* A node is a row, or a class of messages of one value that must all take the same word. The
 * network holds for every length. */
typedef struct {
    size_t nodes, rule_count;
    network_rule *rules;
    bool *used;          /* by any link, for each rule */
    size_t *first;       /* node n has links first[n] … first[n + 1] − 1 */
    network_link *links; /* those to one node are adjacent */
    uint16_t *node_of;   /* each row, or each message after the prefix; NULL in a part */
} search_network;

/* The messages that begin with `prefix`, each class being those with one value and the same last
 * `depth` bits. The prefix changes no distance. */
typedef struct {
    fcidc_word prefix;
    unsigned depth;
} network_classes;

/* Whether the problem's rules are few enough. No network can be made otherwise. */
bool network_suits(const search_problem *problem);

/* These return false if the network is too large or the search is over. Its memory is the
 * worker's. All networks of a problem number their rules alike. */
bool network_of_matrix(search_worker *worker, size_t rows, search_network *network);
bool network_of_classes(search_worker *worker, network_classes classes, search_network *network);
/* Some nodes of a network, numbered as listed. It can use the whole one's tables. */
bool network_part(search_worker *worker, const search_network *whole, const uint16_t *nodes,
                  size_t count, search_network *part);

static inline size_t network_link_count(const search_network *network, size_t node)
{
    return network->first[node + 1] - network->first[node];
}

/* Counts a node's neighbours, and lists them in the order of its links unless `list` is NULL. */
size_t network_neighbours(const search_network *network, size_t node, uint16_t *list);

/* The rules at one length. */
typedef struct {
    unsigned r;
    size_t count, limbs;
    uint64_t *words;  /* the candidates, those with fewest descendants first */
    uint64_t **table; /* for each rule, `count` sets of candidates */
} network_tables;

/* The candidates are all 2^r words, or the first `most` of them. */
bool network_tabulate(search_worker *worker, const search_network *network, unsigned r, size_t most,
                      network_tables *tables);

/* The other node's candidates that a rule bars when this node takes `candidate`. */
static inline const uint64_t *network_barred(const network_tables *tables, size_t rule,
                                             size_t candidate)
{
    return &tables->table[rule][candidate * tables->limbs];
}

#endif
