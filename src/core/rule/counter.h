/* The automaton that keeps a function's count while a message is read: its runs, its weight or
 * its number of G and C. For a threshold on maxrun it keeps a level instead, which rises by 1
 * wherever a longer run changes the value. */
#ifndef CORE_RULE_COUNTER_H
#define CORE_RULE_COUNTER_H

#include <fcidc/rule.h>

#include "core/function/expression.h"
#include "core/metric/bits.h"

typedef struct {
    const fcidc_alphabet *alphabet;
    fcidc_function_kind kind; /* runs, weight, gc or maxrun */
    /* From a count of `settled` on, the values repeat. Both are 0 unless the form proves it. */
    unsigned settled, period;
    /* For a threshold: */
    unsigned top;                             /* the highest level */
    uint8_t level_of[FCIDC_RULE_MAX_RUN + 1]; /* by maxrun */
    int64_t value_of[FCIDC_RULE_MAX_RUN];     /* by level */
    expression parsed;
} rule_counter;

/* The counter points at `definition`. FCIDC_NOT_APPLICABLE says why the function has none. */
fcidc_status counter_init(rule_counter *counter, const fcidc_alphabet *alphabet,
                          const char *definition, fcidc_error *error);

/* The same for any expression of maxrun too, but without levels, so that it cannot step. */
fcidc_status counter_parse(rule_counter *counter, const fcidc_alphabet *alphabet,
                           const char *definition, fcidc_error *error);

/* The count after a whole message, with a symbol in each byte. For maxrun that is a level. */
uint32_t counter_count(const rule_counter *counter, const uint8_t *symbols, size_t length);
/* maxrun itself, which needs no levels. */
uint32_t counter_longest_run(const uint8_t *symbols, size_t length);

/* The value of the messages of k symbols with this count. */
fcidc_status counter_value(const rule_counter *counter, uint32_t count, size_t k, int64_t *value,
                           fcidc_error *error);

/* Whether two counts have different values at k. With k = 0, whether they may at some k: that is
 * exact if there is a period, and otherwise true of any two counts. */
fcidc_status counter_differs(const rule_counter *counter, uint32_t a, uint32_t b, size_t k,
                             bool *differs, fcidc_error *error);

/* For each residue, the set of residues of the larger counts that a message within 2t may have,
 * with another value. */
void counter_rivals(const rule_counter *counter, unsigned t, unsigned modulus, uint64_t *rivals);

/* The bits of a state's ending that are kept for a tail. */
static inline unsigned counter_mask(const rule_counter *counter, unsigned tail)
{
    const bool of_runs =
        counter->kind == FCIDC_FUNCTION_RUNS || counter->kind == FCIDC_FUNCTION_MAXRUN;
    return (1U << (tail == 0 && of_runs ? 1 : tail) * counter->alphabet->width) - 1;
}

static inline fcidc_rule_state counter_step(const rule_counter *counter, unsigned mask,
                                            fcidc_rule_state state, unsigned symbol)
{
    const bool repeats =
        (state.run > 0) & (symbol == (state.ending & (counter->alphabet->size - 1)));
    switch (counter->kind) {
    case FCIDC_FUNCTION_WEIGHT:
        state.count += symbol != 0;
        break;
    case FCIDC_FUNCTION_GC:
        state.count += symbol - 1 < 2;
        break;
    case FCIDC_FUNCTION_RUNS:
        state.count += !repeats;
        state.run = 1;
        break;
    default:
        state.run = repeats ? (uint16_t)(state.run + 1) : 1;
        if (counter->level_of[state.run] > state.count) {
            state.count = counter->level_of[state.run];
        }
        if (state.count == counter->top) {
            state.run = 1;
        }
    }
    state.ending = (uint16_t)(((unsigned)state.ending << counter->alphabet->width | symbol) & mask);
    return state;
}

static inline fcidc_rule_state counter_read(const rule_counter *counter, unsigned mask,
                                            fcidc_rule_state state, fcidc_word word)
{
    for (unsigned i = 0; i < word.length; i++) {
        state = counter_step(counter, mask, state, word_symbol(counter->alphabet->width, word, i));
    }
    return state;
}

#endif
