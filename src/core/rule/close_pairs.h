/* The pairs of messages, of any one length, whose codewords may end within 2t. */
#ifndef CORE_RULE_CLOSE_PAIRS_H
#define CORE_RULE_CLOSE_PAIRS_H

#include "core/rule/counter.h"

typedef struct pair_graph pair_graph;

/* Two messages of different values, aligned up to the end of the first. With redundancies p and q,
 * their codewords are too close if `slack` deletions make p a subsequence of `overhang` and q. */
typedef struct {
    uint32_t entries[2]; /* their places in the table */
    fcidc_word overhang; /* the end of the second message, which is not aligned yet */
    unsigned slack;
    const pair_graph *graph;
    uint32_t node;
} close_pair;

/* Returns false to end the walk. */
typedef bool pair_visitor(void *user, const close_pair *pair);

typedef struct {
    const rule_counter *counter;
    unsigned t, modulus, tail;
    unsigned max_k; /* 0 for every k, and then values differ as counter_differs has it for k = 0 */
} pair_query;

/* Visits every kind of close pair, in the order of the least k at which it occurs. */
fcidc_status pairs_visit(const pair_query *query, pair_visitor *visit, void *user,
                         const fcidc_control *control, fcidc_error *error);

/* The k of a pair that is being visited. */
size_t pair_length(const close_pair *pair);
/* Writes its two messages, a symbol in each byte. */
void pair_messages(const close_pair *pair, uint8_t *const messages[2]);

#endif
