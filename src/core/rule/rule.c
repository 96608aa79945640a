/* Making a rule, and reading a message with it. */
#include "core/rule/rule.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/base/text.h"
#include "core/code/code.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static fcidc_status check_table(const fcidc_alphabet *alphabet, const fcidc_rule_table *table,
                                size_t *entries, fcidc_error *error)
{
    TRY(number_check("t", table->t, 1, FCIDC_MAX_T, error));
    TRY(number_check("r", table->r, 0, alphabet->max_length - 1, error));
    TRY(number_check("the modulus", table->modulus, 1, FCIDC_RULE_MAX_MODULUS, error));
    TRY(number_check("the tail", table->tail, 0,
                     (unsigned)__builtin_ctz(FCIDC_RULE_MAX_ENDINGS) / alphabet->width, error));
    *entries = table->modulus * fcidc_word_count(alphabet, table->tail);
    for (size_t i = 0; i < *entries; i++) {
        if (table->words[i] >= fcidc_word_count(alphabet, table->r)) {
            return FAIL(error, FCIDC_BAD_INPUT, "redundancy %zu has more than %u %s", i + 1,
                        table->r, alphabet->units);
        }
    }
    return FCIDC_OK;
}

fcidc_status fcidc_rule_new(const fcidc_alphabet *alphabet, const char *definition,
                            const fcidc_rule_table *table, fcidc_rule **rule, fcidc_error *error)
{
    size_t entries = 0;
    TRY(check_table(alphabet, table, &entries, error));
    fcidc_rule *made = calloc(1, sizeof *made + entries * sizeof *made->words);
    if (made == NULL) {
        return FAIL_MEMORY(error);
    }
    memcpy(made->words, table->words, entries * sizeof *made->words);
    made->table = *table;
    made->table.words = made->words;
    made->definition = strdup(definition);
    const fcidc_status status =
        made->definition == NULL ? FAIL_MEMORY(error)
                                 : counter_init(&made->counter, alphabet, made->definition, error);
    if (status == FCIDC_OK) {
        *rule = made;
    } else {
        fcidc_rule_release(made);
    }
    return status;
}

fcidc_rule *fcidc_rule_retain(const fcidc_rule *rule)
{
    return refcount_retain(rule);
}

void fcidc_rule_release(fcidc_rule *rule)
{
    if (refcount_release(rule)) {
        free(rule->definition);
        free(rule);
    }
}

const fcidc_alphabet *fcidc_rule_alphabet(const fcidc_rule *rule)
{
    return rule->counter.alphabet;
}

const char *fcidc_rule_definition(const fcidc_rule *rule)
{
    return rule->definition;
}

fcidc_function_kind fcidc_rule_counts(const fcidc_rule *rule)
{
    return rule->counter.kind;
}

const fcidc_rule_table *fcidc_rule_table_of(const fcidc_rule *rule)
{
    return &rule->table;
}

fcidc_label fcidc_rule_describe(const fcidc_rule *rule)
{
    const fcidc_function_kind kind = rule->counter.kind;
    const unsigned tail = rule->table.tail;
    fcidc_label said;
    snprintf(said.text, sizeof said.text, "its %s modulo %u",
             kind == FCIDC_FUNCTION_RUNS     ? "number of runs"
             : kind == FCIDC_FUNCTION_WEIGHT ? "weight"
             : kind == FCIDC_FUNCTION_GC     ? "number of G and C"
                                             : "level of maxrun",
             rule->table.modulus);
    if (tail == 1) {
        text_append(said.text, sizeof said.text, " and its last %s", rule->counter.alphabet->unit);
    } else if (tail > 1) {
        text_append(said.text, sizeof said.text, " and its last %u %s", tail,
                    rule->counter.alphabet->units);
    }
    return said;
}

typedef struct {
    const fcidc_rule *rule;
    unsigned k;
} rule_at_k;

static bool redundancy_of(const void *user, size_t message, uint64_t *redundancy)
{
    const rule_at_k *at = user;
    const fcidc_rule_state state = rule_read(at->rule, (fcidc_word){message, at->k});
    *redundancy = fcidc_rule_redundancy(at->rule, state).bits;
    return true;
}

fcidc_status fcidc_rule_code(const fcidc_rule *rule, unsigned k, const fcidc_control *control,
                             fcidc_code **code, fcidc_error *error)
{
    fcidc_function *function = NULL;
    TRY(fcidc_function_new_in(rule->counter.alphabet, rule->definition, k, control, &function,
                              error));
    const fcidc_status status = code_from_source(function, rule->table.r, redundancy_of,
                                                 &(rule_at_k){rule, k}, code, error);
    fcidc_function_release(function);
    return status;
}

fcidc_rule_state fcidc_rule_step(const fcidc_rule *rule, fcidc_rule_state state, unsigned symbol)
{
    return counter_step(&rule->counter, counter_mask(&rule->counter, rule->table.tail), state,
                        symbol);
}

fcidc_rule_state fcidc_rule_feed(const fcidc_rule *rule, fcidc_rule_state state,
                                 const uint8_t *symbols, size_t count)
{
    const unsigned mask = counter_mask(&rule->counter, rule->table.tail);
    for (size_t i = 0; i < count; i++) {
        state = counter_step(&rule->counter, mask, state, symbols[i]);
    }
    return state;
}

fcidc_word fcidc_rule_redundancy(const fcidc_rule *rule, fcidc_rule_state state)
{
    const fcidc_rule_table *table = &rule->table;
    const uint32_t entry = rule_entry(rule->counter.alphabet, table->modulus, table->tail, state);
    return (fcidc_word){table->words[entry], table->r};
}

fcidc_status fcidc_rule_value(const fcidc_rule *rule, fcidc_rule_state state, size_t k,
                              int64_t *value, fcidc_error *error)
{
    return counter_value(&rule->counter, state.count, k, value, error);
}
