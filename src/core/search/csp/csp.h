/* A problem as a binary constraint satisfaction problem (CSP), for lengths whose words can be
 * listed. Its variables are the nodes of the constraint graph, and their values the candidate
 * words.
 *
 * An alignment of (x, p) with (y, q) comes to the end of one message, say x, while a tail s of the
 * other is still unread. So the codewords are too close exactly when, for some tail,
 *
 *     LCS(p, s·q) ≥ r − slack,  where  slack = t − (k − LCS(x, y without s)).
 *
 * The messages only choose which of these few constraints apply, and one relation between words for
 * each constraint serves every pair. A matrix of requirements has only constraints with an empty
 * tail. So has every problem under substitutions, where no match crosses from message to
 * redundancy: its slack is 2t − d(x, y). */
#ifndef CORE_SEARCH_CSP_CSP_H
#define CORE_SEARCH_CSP_CSP_H

#include "core/search/portfolio.h"

enum { CSP_MAX_NODES = 4096, CSP_MAX_WORDS = 4096, CSP_MAX_BITS = 16 };
enum { CSP_MAX_TAIL_BITS = 8 }; /* the constraints double with each bit */

typedef struct {
    fcidc_word tail;
    unsigned slack;
    bool own_tail;   /* the tail is of this node's message, and not of the other's */
    uint16_t mirror; /* the same constraint as the other node sees it */
} csp_constraint;

typedef struct {
    uint16_t other, constraint;
} csp_arc;

/* A node is a row, or a class of messages of one value that must all take the same word. The
 * CSP holds for every length. */
typedef struct {
    size_t nodes, constraint_count;
    csp_constraint *constraints;
    bool *used;        /* by any arc, for each constraint */
    size_t *first;     /* node n has arcs first[n] … first[n + 1] − 1 */
    csp_arc *arcs;     /* those to one node are adjacent */
    uint16_t *node_of; /* each row, or each message after the prefix; NULL in a part */
    /* If not NULL, a set of candidates for each node, to which the solver keeps. */
    const uint64_t *given;
} search_csp;

/* The messages that begin with `prefix`, each class being those with one value and the same last
 * `depth` symbols. The prefix changes no distance. */
typedef struct {
    fcidc_word prefix;
    unsigned depth;
} csp_classes;

/* Whether the problem's constraints are few enough. No CSP can be made otherwise. */
bool csp_suits(const search_problem *problem);

/* These return false if the CSP is too large or the search is over. Its memory is the
 * worker's. All CSPs of a problem number their constraints alike. */
bool csp_of_matrix(search_worker *worker, size_t rows, search_csp *csp);
bool csp_of_classes(search_worker *worker, csp_classes classes, search_csp *csp);
/* About the work of csp_of_classes without a prefix. */
double csp_of_classes_work(const search_problem *problem);
/* A node for each of some distinct messages, and no `node_of`. */
bool csp_of_messages(search_worker *worker, const uint32_t *messages, size_t count,
                     search_csp *csp);
/* The CSP that some distinct nodes induce, numbered as listed. It can use the whole one's
 * relations. */
bool csp_induced(search_worker *worker, const search_csp *whole, const uint16_t *nodes,
                 size_t count, search_csp *part);

static inline size_t csp_arc_count(const search_csp *csp, size_t node)
{
    return csp->first[node + 1] - csp->first[node];
}

/* Counts a node's neighbours, and lists them in the order of its arcs unless `list` is NULL. */
size_t csp_neighbours(const search_csp *csp, size_t node, uint16_t *list);

/* The constraints at one length. */
typedef struct {
    unsigned r;
    size_t count, limbs;
    uint64_t *words;      /* the candidates, the most useful first */
    uint64_t **forbidden; /* for each constraint, `count` sets of candidates */
} csp_relations;

/* The candidates are all words of length r, or the first `most` of them. */
bool csp_relations_at(search_worker *worker, const search_csp *csp, unsigned r, size_t most,
                      csp_relations *relations);

/* The other node's candidates that a constraint forbids when this node takes `candidate`. */
static inline const uint64_t *csp_forbidden(const csp_relations *relations, size_t constraint,
                                            size_t candidate)
{
    return &relations->forbidden[constraint][candidate * relations->limbs];
}

#endif
