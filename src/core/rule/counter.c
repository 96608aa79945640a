#include "core/rule/counter.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/sequence/lanes.h"

#include <string.h>

enum { MAX_SETTLED = 255 };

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
    if (expression_builtin(parsed) != FCIDC_FUNCTION_CUSTOM) {
        return no_rule(counter,
                       "maxrun takes ever more values on messages 2 apart, so its redundancy "
                       "must grow with k, as that of the construction append does",
                       error);
    }
    if (expression_reads_length(parsed)) {
        return no_rule(counter, "a threshold on maxrun cannot depend on k", error);
    }
    if (expression_period_from(parsed, FCIDC_RULE_MAX_RUN) != 1) {
        _Static_assert(FCIDC_RULE_MAX_RUN == 32, "the message gives the limit");
        return no_rule(counter, "its form does not prove it constant from maxrun = 32 on", error);
    }
    for (unsigned run = 1; run <= FCIDC_RULE_MAX_RUN; run++) {
        int64_t value = 0;
        TRY(expression_evaluate_count(parsed, run, run, &value, error));
        counter->top += run > 1 && value != counter->value_of[counter->top];
        counter->value_of[counter->top] = value;
        counter->level_of[run] = (uint8_t)counter->top;
    }
    counter->settled = counter->top + 1;
    counter->period = 1;
    return FCIDC_OK;
}

/* With k in it, the values below `settled` could change from one k to the next. */
static void find_period(rule_counter *counter)
{
    if (expression_reads_length(&counter->parsed)) {
        return;
    }
    for (unsigned least = 0; least <= MAX_SETTLED; least = least * 2 + 1) {
        counter->period = expression_period_from(&counter->parsed, least);
        if (counter->period > 0) {
            counter->settled = least;
            return;
        }
    }
}

fcidc_status counter_parse(rule_counter *counter, const fcidc_alphabet *alphabet,
                           const char *definition, fcidc_error *error)
{
    *counter = (rule_counter){.alphabet = fcidc_alphabet_of(alphabet->kind)};
    TRY(fcidc_require_insdel(alphabet, "a rule", error));
    TRY(expression_parse(alphabet, definition, alphabet->max_k, &counter->parsed, error));
    TRY(find_kind(counter, error));
    find_period(counter);
    return FCIDC_OK;
}

fcidc_status counter_init(rule_counter *counter, const fcidc_alphabet *alphabet,
                          const char *definition, fcidc_error *error)
{
    TRY(counter_parse(counter, alphabet, definition, error));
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

fcidc_status counter_differs(const rule_counter *counter, uint32_t a, uint32_t b, size_t k,
                             bool *differs, fcidc_error *error)
{
    *differs = a != b;
    if (*differs && (k > 0 || counter->period > 0)) {
        int64_t values[2];
        TRY(counter_value(counter, a, k, &values[0], error));
        TRY(counter_value(counter, b, k, &values[1], error));
        *differs = values[0] != values[1];
    }
    return FCIDC_OK;
}

void counter_rivals(const rule_counter *counter, unsigned t, unsigned modulus, uint64_t *rivals)
{
    const bool runs = counter->kind == FCIDC_FUNCTION_RUNS;
    const bool levels = counter->kind == FCIDC_FUNCTION_MAXRUN;
    const unsigned last =
        levels ? counter->top : counter->settled + number_lcm(modulus, MAX_OF(counter->period, 1));
    memset(rivals, 0, modulus * sizeof *rivals);
    for (unsigned a = runs; a <= last; a++) {
        for (unsigned b = a + 1; b <= (levels ? last : a + (runs ? 2 * t : t)); b++) {
            bool differs = true;
            if (counter_differs(counter, a, b, 0, &differs, NULL) != FCIDC_OK || differs) {
                rivals[a % modulus] |= UINT64_C(1) << b % modulus;
            }
        }
    }
}

fcidc_status fcidc_rule_check(const fcidc_alphabet *alphabet, const char *definition,
                              fcidc_error *error)
{
    rule_counter counter;
    return counter_init(&counter, alphabet, definition, error);
}

/* Counting a whole message is most of the time that encoding takes, so it reads 16 symbols at
 * once. */

/* Of weight, gc or runs. For runs it counts where the next symbol differs, so it reads one more. */
static inline uint32_t count_places(fcidc_function_kind kind, const uint8_t *symbols, size_t length)
{
    static const lanes place = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    uint32_t count = 0;
    for (size_t at = 0; at < length;) {
        lanes sums = {0};
        for (unsigned block = 0; block < UINT8_MAX && at < length; block++, at += LANES) {
            const size_t first = MIN_OF(at, length - LANES);
            const lanes read = lanes_load(symbols + first);
            const lanes counted = kind == FCIDC_FUNCTION_RUNS
                                      ? (lanes)(read != lanes_load(symbols + first + 1))
                                  : kind == FCIDC_FUNCTION_GC ? (lanes)(read - 1 < 2)
                                                              : (lanes)(read != 0);
            sums -= counted & (lanes)(place >= (uint8_t)(at - first));
        }
        count += lanes_sum(sums);
    }
    return count;
}

uint32_t counter_count(const rule_counter *counter, const uint8_t *symbols, size_t length)
{
    switch (length > LANES ? counter->kind : FCIDC_FUNCTION_CUSTOM) {
    case FCIDC_FUNCTION_RUNS:
        return count_places(FCIDC_FUNCTION_RUNS, symbols, length - 1) + 1;
    case FCIDC_FUNCTION_GC:
        return count_places(FCIDC_FUNCTION_GC, symbols, length);
    case FCIDC_FUNCTION_WEIGHT:
        return count_places(FCIDC_FUNCTION_WEIGHT, symbols, length);
    default:
        break;
    }
    const unsigned mask = counter_mask(counter, 0);
    fcidc_rule_state state = {0};
    for (size_t i = 0; i < length; i++) {
        state = counter_step(counter, mask, state, symbols[i]);
    }
    return state.count;
}

uint32_t counter_longest_run(const uint8_t *symbols, size_t length)
{
    uint32_t longest = length > 0;
    uint32_t run = 1;
    for (size_t i = 1; i < length; i++) {
        run = run * (symbols[i] == symbols[i - 1]) + 1;
        longest = MAX_OF(longest, run);
    }
    return longest;
}
