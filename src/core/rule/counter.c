#include "core/rule/counter.h"

#include "core/base/error.h"

#define RULES_ARE_FOR                                                                              \
    "rules are for runs, weight or gc, an expression of one of them and k, "                       \
    "or a threshold such as 'maxrun > 3'"

static fcidc_status no_rule(const rule_counter *counter, const char *why, fcidc_error *error)
{
    return FAIL(error, FCIDC_NOT_APPLICABLE, "no rule for '%.100s': %s; " RULES_ARE_FOR,
                counter->parsed.text, why);
}

/* Finds the one count that the expression reads. */
static fcidc_status find_kind(rule_counter *counter, fcidc_error *error)
{
    counter->kind = FCIDC_FUNCTION_CUSTOM;
    for (unsigned i = 0; i < counter->parsed.count; i++) {
        const expression_node *node = &counter->parsed.nodes[i];
        if (node->kind == NODE_SYMBOL) {
            return no_rule(counter, "it reads a symbol by its position", error);
        }
        if (node->kind != NODE_BUILTIN) {
            continue;
        }
        fcidc_function_kind kind = (fcidc_function_kind)node->number;
        if (kind == FCIDC_FUNCTION_VT || kind == FCIDC_FUNCTION_IDENTITY) {
            return no_rule(counter,
                           kind == FCIDC_FUNCTION_VT
                               ? "vt takes ever more values on messages 2 apart, so its redundancy "
                                 "must grow with k, as that of the construction append does"
                               : "identity takes ever more values on messages 2 apart, so its "
                                 "redundancy must grow with k",
                           error);
        }
        if (kind == FCIDC_FUNCTION_PARITY || kind == FCIDC_FUNCTION_MAJORITY) {
            kind = FCIDC_FUNCTION_WEIGHT;
        }
        if (counter->kind != FCIDC_FUNCTION_CUSTOM && counter->kind != kind) {
            return no_rule(counter, "it depends on more than one count", error);
        }
        counter->kind = kind;
    }
    return counter->kind == FCIDC_FUNCTION_CUSTOM
               ? no_rule(counter, "it does not depend on the message", error)
               : FCIDC_OK;
}

static fcidc_status find_levels(rule_counter *counter, fcidc_error *error)
{
    const expression *parsed = &counter->parsed;
    if (parsed->nodes[parsed->root].kind == NODE_BUILTIN) {
        return no_rule(counter,
                       "maxrun takes ever more values on messages 2 apart, so its redundancy "
                       "must grow with k, as that of the construction append does",
                       error);
    }
    if (expression_reads_length(parsed)) {
        return no_rule(counter, "a threshold on maxrun cannot depend on k", error);
    }
    if (!expression_constant_from(parsed, FCIDC_RULE_MAX_RUN)) {
        _Static_assert(FCIDC_RULE_MAX_RUN == 32, "the message gives the limit");
        return no_rule(counter, "it is not seen to be constant from maxrun = 32 on", error);
    }
    for (unsigned run = 1; run <= FCIDC_RULE_MAX_RUN; run++) {
        int64_t value = 0;
        TRY(expression_evaluate_count(parsed, run, run, &value, error));
        counter->top += run > 1 && value != counter->value_of[counter->top];
        counter->value_of[counter->top] = value;
        counter->level_of[run] = (uint8_t)counter->top;
    }
    return FCIDC_OK;
}

fcidc_status counter_init(rule_counter *counter, const fcidc_alphabet *alphabet,
                          const char *definition, fcidc_error *error)
{
    *counter = (rule_counter){.alphabet = fcidc_alphabet_of(alphabet->kind)};
    TRY(expression_parse(alphabet, definition, alphabet->max_k, &counter->parsed, error));
    TRY(find_kind(counter, error));
    return counter->kind == FCIDC_FUNCTION_MAXRUN ? find_levels(counter, error) : FCIDC_OK;
}

fcidc_status counter_value(const rule_counter *counter, uint32_t count, size_t k, int64_t *value,
                           fcidc_error *error)
{
    if (counter->kind == FCIDC_FUNCTION_MAXRUN) {
        *value = counter->value_of[count];
        return FCIDC_OK;
    }
    return expression_evaluate_count(&counter->parsed, count, (int64_t)k, value, error);
}

fcidc_status fcidc_rule_check(const fcidc_alphabet *alphabet, const char *definition,
                              fcidc_error *error)
{
    rule_counter counter;
    return counter_init(&counter, alphabet, definition, error);
}
