/* What the entries of a table of one shape demand of each other, for the rule to be valid. */
#ifndef CORE_RULE_DEMANDS_H
#define CORE_RULE_DEMANDS_H

#include "core/rule/pairs.h"

enum { DEMANDS_MAX_ENTRIES = 64 };

typedef struct {
    const fcidc_alphabet *alphabet;
    unsigned t, entries;
    bool hopeless; /* two messages within 2t have different values and one entry */
    /* For each ordered pair of entries, and each overhang by length and then counting order: 1 more
     * than the largest slack of a close pair, or 0 if there is none. */
    size_t overhangs;
    uint8_t *slacks;
    /* Pairs of entries with the same slacks both ways share a relation, named by one such pair. */
    unsigned relations;
    uint16_t relation_of[DEMANDS_MAX_ENTRIES][DEMANDS_MAX_ENTRIES];
    uint8_t example[DEMANDS_MAX_ENTRIES * DEMANDS_MAX_ENTRIES][2];
} rule_demands;

/* Free them with demands_free, also after a failure. */
fcidc_status demands_init(rule_demands *demands, const pair_query *query,
                          const fcidc_control *control, fcidc_error *error);
void demands_free(rule_demands *demands);

enum { DEMANDS_MAX_BITS = 12 }; /* of a redundancy */

/* For each relation, adds to a set of the words of r symbols those that the second entry cannot
 * have while the first has `word`. Returns the work done. */
uint64_t demands_bar(const rule_demands *demands, fcidc_word word, uint64_t *sets);

#endif
