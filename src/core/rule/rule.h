/* The inside of a fcidc_rule. A rule gives a message its redundancy at every k, from a table
 * that is indexed by the residue of a count and by the message's last few symbols, its tail. */
#ifndef CORE_RULE_RULE_H
#define CORE_RULE_RULE_H

#include "core/base/refcount.h"
#include "core/rule/counter.h"

struct fcidc_rule {
    refcount references;
    char *definition;
    rule_counter counter;
    fcidc_rule_table table;
    uint64_t words[];
};

/* The place in the table of a message that ends in this state. */
static inline uint32_t rule_entry(const fcidc_alphabet *alphabet, unsigned modulus, unsigned tail,
                                  fcidc_rule_state state)
{
    const unsigned bits = tail * alphabet->width;
    return state.count % modulus << bits | (state.ending & ((1U << bits) - 1));
}

static inline fcidc_rule_state rule_read(const fcidc_rule *rule, fcidc_word message)
{
    return counter_read(&rule->counter, counter_mask(&rule->counter, rule->table.tail),
                        (fcidc_rule_state){0}, message);
}

#endif
